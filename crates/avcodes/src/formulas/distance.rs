//! The minimum distance from the weights and the degree.
//!
//! Let the exponents be fractions. The least Π (s_j − i_j) on the plane Σ w_j·i_j = u is then found
//! at a corner: fill one axis after another up to s_j − 1 until the degree is spent. So every
//! formula is an order of filling, and it is exact when the last exponent comes out whole.
//!
//! | weights, for s1 ≥ ⋯ ≥ sm | fill first |
//! |---|---|
//! | w1·s1 ≤ ⋯ ≤ wm·sm | the long axes |
//! | w1 ≥ ⋯ ≥ wm | the short axes |
//! | any others, for m = 2 | the short axis up to u = w1·s1 − w2, and the long one past that |

use std::cmp::Reverse;

use itertools::Itertools;
use num_bigint::BigUint;
use num_rational::BigRational;
use poly::Weights;

use super::fractions::rational;
use crate::error::Error;
use crate::hypothesis::Hypothesis;
use crate::monomials::MonomialSet;

/// A lower bound on a minimum distance; see [`distance`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Distance {
    bound: BigRational,
    exact: bool,
}

impl Distance {
    /// The value of the formula, which may be a fraction.
    pub fn bound(&self) -> &BigRational {
        &self.bound
    }

    /// The minimum distance, if the formula's condition for equality holds.
    pub fn exact(&self) -> Option<BigUint> {
        self.exact.then(|| self.bound.to_integer().into_parts().1)
    }
}

/// The distance formula for the monomials with Σ w_j·i_j ≤ `degree`. The axes may come in any
/// order. Up to two variables all weights have a formula; beyond, they must be
/// [ordered](Hypothesis::OrderedWeights).
///
/// ```
/// use avcodes::{Weights, formulas};
///
/// let weights = Weights::integers(&[1, 2])?;
/// let distance = formulas::distance(&[16, 4], &weights, &"14".parse()?)?;
/// assert_eq!(distance.exact(), Some(8u8.into()));
/// let distance = formulas::distance(&[16, 4], &weights, &"5".parse()?)?;
/// assert_eq!((distance.bound().to_string(), distance.exact()), ("24".into(), None));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn distance(
    sizes: &[usize],
    weights: &Weights,
    degree: &BigRational,
) -> Result<Distance, Error> {
    // The arguments must name a code.
    MonomialSet::weighted(sizes, weights, degree)?;
    let axes = sizes.iter().copied().zip(weights.as_slice()).collect();
    let Some(order) = filling_order(axes, degree) else {
        let sizes = sizes.to_vec();
        return Err(Hypothesis::OrderedWeights { sizes, weights: weights.clone() }.into());
    };

    // Each axis takes the largest exponent that fits it and that the degree still pays for.
    let mut distance = Distance { bound: rational(1), exact: true };
    let mut left = degree.clone();
    for (size, weight) in order {
        let exponent = (&left / weight).min(rational(size - 1));
        left -= &exponent * weight;
        distance.exact &= exponent.is_integer();
        distance.bound *= rational(size) - exponent;
    }
    Ok(distance)
}

/// The size and the weight of a variable.
type Axis<'a> = (usize, &'a BigRational);

/// The order in which the axes are filled, by the table above; `None` if no row applies.
fn filling_order<'a>(axes: Vec<Axis<'a>>, degree: &BigRational) -> Option<Vec<Axis<'a>>> {
    let long_first = axes.iter().copied().sorted_by_key(|&(s, w)| (Reverse(s), w)).collect_vec();
    let short_first = axes.into_iter().sorted().collect_vec();
    if long_first.iter().map(|&(s, w)| rational(s) * w).is_sorted() {
        return Some(long_first);
    }
    if short_first.iter().map(|&(_, w)| w).is_sorted() {
        return Some(short_first);
    }
    let [(s1, w1), (_, w2)] = long_first[..] else { return None };
    Some(if *degree <= rational(s1) * w1 - w2 { short_first } else { long_first })
}
