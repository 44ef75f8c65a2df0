//! Listing the entries of a level: every A(x, a) above a threshold, grouped by fibre.
//!
//! Short fibres are searched, all at once and down to the overlap. Long ones are list decoded one by
//! one, which reaches down to about √(s·z).

mod decoding;
mod entries;
mod information_sets;
mod lister;
mod subsets;

pub(super) use decoding::{FibreDecoder, MakeDecoder};
pub(super) use entries::Entries;
pub(super) use lister::Lister;
