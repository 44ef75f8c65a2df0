//! Unique decoding of a Reed-Solomon code from symbols of varying trust.
//!
//! Each symbol has a trust w between 0, an erasure, and a full trust W. A codeword's *penalty* is the
//! sum of W − w where it agrees and of W + w where it does not. Two codewords at distance d have
//! penalties that add up to at least 2·W·d, so at most one stays below W·d. Forney showed that
//! errors-and-erasures decoding finds it once the least trusted symbols are erased, for some cut.
//!
//! Only a cut between two different trusts needs a trial, so there are at most W of them, and a word
//! with plain erasures takes one. The [trial](key_equation) itself is quasi-linear.

mod cost;
mod key_equation;

use gf::{Cancelled, Field, Watch};
use itertools::Itertools;
use poly::Axis;

pub(crate) use cost::cost;
use key_equation::KeyEquation;

/// Symbols with the trust in each.
#[derive(Clone, Copy)]
pub(crate) struct Trusted<'a, T> {
    pub(crate) symbols: &'a [T],
    pub(crate) trust: &'a [u32],
    pub(crate) full: u32,
}

/// A codeword and its penalty.
pub(crate) type Corrected<T> = (Vec<T>, u64);

/// The codeword whose penalty is below W·d, with that penalty. The dimension is not 0.
pub(crate) fn correct<F: Field>(
    axis: &Axis<F>,
    dimension: usize,
    word: Trusted<F::Elem>,
    watch: &Watch,
) -> Result<Option<Corrected<F::Elem>>, Cancelled> {
    let f = axis.field();
    let Trusted { symbols, trust, full } = word;
    let checks = symbols.len() - dimension;
    let bound = u64::from(full) * (checks as u64 + 1);
    // The penalty of a codeword that agrees everywhere. Each disagreement adds twice its trust.
    let doubt: u64 = trust.iter().map(|&w| u64::from(full - w)).sum();
    if doubt >= bound {
        return Ok(None);
    }
    let mut equation = KeyEquation::new(axis, symbols, checks);
    if equation.is_codeword() {
        return Ok(Some((symbols.to_vec(), doubt)));
    }

    let mut doubtful = Vec::new();
    if doubt > 0 {
        doubtful.extend(trust.iter().positions(|&w| w < full));
        doubtful.sort_unstable_by_key(|&place| trust[place]);
    }
    // The first trial erases the symbols without any trust, and each later one the next least trusted.
    let (untrusted, others) =
        doubtful.split_at(doubtful.partition_point(|&place| trust[place] == 0));
    let cuts = std::iter::once(untrusted).chain(others.chunk_by(|&a, &b| trust[a] == trust[b]));
    for places in cuts {
        watch.check()?;
        if !equation.erase(places) {
            break;
        }
        let Some(errors) = equation.solve(watch)? else { continue };
        let wrong = errors.iter().filter(|error| error.value != f.zero());
        let penalty = doubt + wrong.map(|error| 2 * u64::from(trust[error.place])).sum::<u64>();
        if penalty < bound {
            let mut codeword = symbols.to_vec();
            for error in errors {
                codeword[error.place] = f.sub(codeword[error.place], error.value);
            }
            return Ok(Some((codeword, penalty)));
        }
    }
    Ok(None)
}
