//! The numbers [n, k, d] of a code, and the radii that follow from them.

use std::fmt;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{One, ToPrimitive};

/// Length, dimension and designed distance.
///
/// The zero code has the distance n + 1, which keeps the Singleton bound tight and lets it correct
/// n erasures. The full space has the distance 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parameters {
    length: BigUint,
    dimension: BigUint,
    distance: BigUint,
    exact: bool,
}

impl Parameters {
    pub(crate) fn new(n: BigUint, k: BigUint, distance: Option<BigUint>, exact: bool) -> Self {
        Self { distance: distance.unwrap_or_else(|| &n + 1u8), length: n, dimension: k, exact }
    }

    /// The length, n.
    pub fn length(&self) -> &BigUint {
        &self.length
    }

    /// The dimension, k.
    pub fn dimension(&self) -> &BigUint {
        &self.dimension
    }

    /// A lower bound d on the minimum distance: the footprint bound, or Feng and Rao's for a dual.
    pub fn designed_distance(&self) -> &BigUint {
        &self.distance
    }

    /// Whether the designed distance is known to be the true one.
    pub fn is_exact(&self) -> bool {
        self.exact
    }

    /// k/n.
    pub fn rate(&self) -> f64 {
        let [k, n] = [&self.dimension, &self.length].map(|x| BigInt::from(x.clone()));
        BigRational::new(k, n).to_f64().unwrap_or(0.0)
    }

    /// ⌊(d − 1)/2⌋: within this radius of a word there is at most one codeword.
    pub fn half_distance(&self) -> BigUint {
        (&self.distance - 1u8) / 2u8
    }

    /// The largest radius below n − √(n·(n − d)). Up to it, lists are short over every field.
    pub fn johnson_radius(&self) -> BigUint {
        let n = &self.length;
        n - (n * (n - n.min(&self.distance))).sqrt() - 1u8
    }
}

/// Writes `[512, 24, 392]`, or `[49, 11, ≥18]` where the distance may be larger.
impl fmt::Display for Parameters {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.exact { "" } else { "≥" };
        write!(f, "[{}, {}, {sign}{}]", self.length, self.dimension, self.distance)
    }
}

/// The number of words of this `length` over `order` symbols within `radius` of a given word.
/// Divided by q^(n−k), it is the mean size of a list.
///
/// ```
/// assert_eq!(avcodes::ball_volume(&2u8.into(), 23, 3), 2048u16.into());
/// ```
pub fn ball_volume(order: &BigUint, length: usize, radius: usize) -> BigUint {
    let others = order.max(&BigUint::one()) - 1u8;
    let mut sphere = BigUint::one();
    (0..radius.min(length)).fold(BigUint::one(), |volume, errors| {
        sphere = &sphere * &others * (length - errors) / (errors + 1);
        volume + &sphere
    })
}
