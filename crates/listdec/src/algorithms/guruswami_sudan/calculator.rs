//! The parameters of Guruswami-Sudan decoding, from length and dimension alone.

use crate::error::Error;
use crate::shared::guarantee::johnson_radius;
use crate::shared::weighted::{Interpolation, constraints, least_score};

/// The largest multiplicity that is tried for a radius; its interpolation would never finish.
pub(super) const MOST_MULTIPLICITY: u32 = 1 << 16;

/// A calculator for Guruswami-Sudan decoding of an [n, k] Reed-Solomon code. To decode, use
/// [`Method::GuruswamiSudan`](crate::Method::GuruswamiSudan).
///
/// ```
/// let calculator = listdec::RadiusCalculator::new(49, 25)?;
/// assert_eq!((calculator.radius(1), calculator.radius(3), calculator.limiting_radius()), (12, 13, 14));
/// assert_eq!((calculator.multiplicity_for(14), calculator.list_size(7)), (Some(7), 10));
/// # Ok::<(), listdec::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RadiusCalculator {
    length: usize,
    dimension: usize,
}

impl RadiusCalculator {
    /// The calculator for a length below 2^32, and a dimension that does not pass it.
    pub fn new(length: usize, dimension: usize) -> Result<Self, Error> {
        if length == 0 || u32::try_from(length).is_err() {
            return Err(avcodes::Error::Sizes { sizes: vec![length] }.into());
        }
        if dimension > length {
            return Err(avcodes::Error::DimensionPastLength { dimension, length }.into());
        }
        Ok(Self { length, dimension })
    }

    /// The radius when every point has this multiplicity. A multiplicity of 0 is taken as 1.
    pub fn radius(&self, multiplicity: u32) -> usize {
        let agreement = self.score(multiplicity).div_ceil(multiplicity.max(1).into());
        self.length.saturating_sub(agreement as usize)
    }

    /// The radius that large multiplicities reach: the largest below n − √(n·(k − 1)).
    pub fn limiting_radius(&self) -> usize {
        let Some(degree) = self.dimension.checked_sub(1) else { return self.length };
        johnson_radius(self.length, degree)
    }

    /// The least multiplicity that reaches `radius`, if one up to 65,536 does.
    pub fn multiplicity_for(&self, radius: usize) -> Option<u32> {
        let most = if radius <= self.limiting_radius() { MOST_MULTIPLICITY } else { 0 };
        (1..=most).find(|&multiplicity| self.radius(multiplicity) >= radius)
    }

    /// The most codewords that can lie within the radius of this multiplicity.
    pub fn list_size(&self, multiplicity: u32) -> u64 {
        match self.dimension {
            0 => 1,
            1 => self.length as u64,
            _ => self.interpolation(multiplicity).rows() - 1,
        }
    }

    pub(super) fn interpolation(&self, multiplicity: u32) -> Interpolation {
        let (count, degree) = (self.constraints(multiplicity), self.dimension.saturating_sub(1));
        Interpolation::new(count, degree, self.score(multiplicity)).expect("a sufficient score")
    }

    fn constraints(&self, multiplicity: u32) -> u128 {
        self.length as u128 * constraints(multiplicity.max(1).into())
    }

    fn score(&self, multiplicity: u32) -> u64 {
        let score = |degree| least_score(self.constraints(multiplicity), degree);
        self.dimension.checked_sub(1).map_or(0, score)
    }
}
