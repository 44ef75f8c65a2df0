//! True minimum distances, weight hierarchies and the search for toric codes, on plain labels.
//!
//! ```
//! use workbench::distance::Options;
//! use workbench::{Code, Keys};
//!
//! let code = Code::new(&Keys::new().with("code", "joyner")?)?;
//! let report = code.minimum_distance(&Options::default())?;
//! assert_eq!(report.value(), Some(28));
//! assert_eq!(Some(code.encode(&report.message().unwrap())?), report.codeword());
//! # Ok::<(), workbench::Error>(())
//! ```
//!
//! | for | use |
//! |---|---|
//! | a code | [`Code::minimum_distance`](crate::Code::minimum_distance), [`Code::hierarchy`](crate::Code::hierarchy) |
//! | a generator or parity-check matrix | [`of_matrix`], [`of_parity_checks`] |
//! | several machines | [`Shard`], [`Report::to_json`], [`Report::read_all`], [`Report::combine`] |
//! | good toric codes | [`Search`], [`toric_keys`] |

mod compute;
mod report;
mod stored;

pub use avcodes::distance::{Findings, Hierarchy, Options, Search, Shard, Share, Stop, ToricCode};
pub use compute::{of_matrix, of_parity_checks, toric_keys};
pub use report::Report;
