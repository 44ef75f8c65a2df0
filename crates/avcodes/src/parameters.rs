//! The numbers [n, k, d] of a code, and the radii that follow from them.

use std::fmt;

use num_bigint::BigUint;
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
    /// The zero code has no `distance`.
    pub(crate) fn new(
        length: BigUint,
        dimension: BigUint,
        distance: Option<BigUint>,
        exact: bool,
    ) -> Self {
        let distance = distance.unwrap_or_else(|| &length + 1u8);
        Self { length, dimension, distance, exact }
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
    /// A code takes it after dividing its monomials by the best one without zeros on its grid.
    pub fn designed_distance(&self) -> &BigUint {
        &self.distance
    }

    /// Whether the designed distance is known to be the true one.
    pub fn is_exact(&self) -> bool {
        self.exact
    }

    /// k/n.
    pub fn rate(&self) -> f64 {
        let rate = BigRational::new(self.dimension.clone().into(), self.length.clone().into());
        rate.to_f64().unwrap_or(0.0)
    }

    /// ⌊(d − 1)/2⌋: within this radius of a word there is at most one codeword.
    pub fn half_distance(&self) -> BigUint {
        (&self.distance - 1u8) / 2u8
    }

    /// The largest radius below n − √(n·(n − d)). Up to it, lists are short over every field.
    pub fn johnson_radius(&self) -> BigUint {
        let n = &self.length;
        let agreement = n - n.min(&self.distance);
        n - (n * agreement).sqrt() - 1u8
    }

    /// The Johnson radius over an alphabet of `order` symbols: the largest radius below
    /// θn·(1 − √(1 − d/θn)) with θ = 1 − 1/q. Where d passes θn the root counts as 0. It is never
    /// below the [radius for every field](Self::johnson_radius), to which it tends as q grows.
    ///
    /// ```
    /// use avcodes::{Limits, MonomialSet};
    ///
    /// let code = MonomialSet::total_degree(&[2; 8], 1)?.parameters(Limits::default())?;
    /// assert_eq!(code.johnson_radius(), 74u8.into());
    /// assert_eq!(code.q_ary_johnson_radius(&2u8.into()), 127u8.into());
    /// # Ok::<(), avcodes::Error>(())
    /// ```
    pub fn q_ary_johnson_radius(&self, order: &BigUint) -> BigUint {
        let q = order.max(&BigUint::from(2u8)).clone();
        // Multiplied by q, with A = q·θn, the condition is A − q·E > √(A·(A − q·d)).
        let a = (&q - 1u8) * &self.length;
        let slack = &a - (&q * &self.distance).min(a.clone());
        let root = (&a * slack).sqrt();
        let radius = (a - root - 1u8) / q;
        radius.max(self.johnson_radius())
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
    let mut volume = BigUint::one();
    for errors in 0..radius.min(length) {
        sphere = sphere * &others * (length - errors) / (errors + 1);
        volume += &sphere;
    }
    volume
}
