//! The bounds on a polynomial's zeros, side by side.

use avcodes::{BigUint, Limits, Monomial};
use zeros::{Bound, Zeros};

use crate::error::Result;
use crate::settings::BOUNDS;

/// The most zeros that a polynomial with some leading monomial can have on a grid.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ZeroBounds {
    /// Each of [`BOUNDS`] with its value. The closed formulas have one in two variables only.
    pub bounds: Vec<(Bound, Option<BigUint>)>,
    /// Whether the monomial lies in Δ. Outside it, every point can be such a zero.
    pub in_delta: bool,
}

/// Bounds the zeros of at least this `multiplicity` on a grid of these `sizes`. The exponents are
/// those of the `leading` monomial in the lexicographic order with X1 largest.
pub fn zero_bounds(
    sizes: &[usize],
    multiplicity: u32,
    leading: &[u32],
    limits: Limits,
) -> Result<ZeroBounds> {
    let question = Zeros::new(sizes, multiplicity)?.with_limits(limits);
    let leading = Monomial::new(leading);
    let mut bounds = Vec::new();
    for bound in BOUNDS {
        let value = match question.at_most(bound, &leading) {
            Err(zeros::Error::NoClosedFormula { .. }) => None,
            value => Some(value?),
        };
        bounds.push((bound, value));
    }
    Ok(ZeroBounds { bounds, in_delta: question.in_delta(&leading) })
}
