//! Geil and Thomsen's closed formulas for weighted Reed-Muller codes, in exact arithmetic.
//!
//! [`MonomialSet::parameters`](crate::MonomialSet::parameters) counts any code. The formulas here
//! count nothing, and show how the parameters depend on the grid. Each one refuses a code outside
//! its [`Hypothesis`].
//!
//! ```
//! use avcodes::formulas::{Optimal, Region};
//!
//! // At length 1024 and distance 128, the grid 128×8 beats both 32×32 and 64×16.
//! let code = Optimal::new([128, 8], 112)?;
//! assert_eq!(code.region(), Region::I);
//! assert_eq!(code.parameters()?.to_string(), "[1024, 456, 128]");
//! assert_eq!(code.reed_muller_dimension()?.to_string(), "435");
//! assert_eq!(Optimal::new([64, 16], 56)?.gain(&code)?, 21.into());
//! # Ok::<(), avcodes::Error>(())
//! ```

mod distance;
mod fractions;
mod optimal;

pub use distance::{Distance, distance};
pub use optimal::Optimal;

pub use crate::hypothesis::Hypothesis;
pub use crate::region::Region;
