//! An interpolation that finds every wanted coefficient.

use gf::{Cost, Prices};

use crate::algorithms::multilevel::scale::Scale;
use crate::algorithms::multilevel::shape::Shape;
use crate::shared::weighted::{Entry, Interpolation};

pub(crate) struct Proof {
    pub(super) scale: Scale,
    pub(super) thresholds: Thresholds,
    pub(crate) interpolation: Interpolation,
}

pub(super) enum Thresholds {
    Common(usize),
    /// For each fibre, its threshold times the scale's numerator.
    Own(Vec<u64>),
}

impl Proof {
    pub(crate) fn cost(&self, prices: Prices, shape: Shape) -> Cost {
        self.interpolation.cost(prices, shape.fibres, shape.points())
    }

    /// The points to interpolate: the entries with their multiplicities for weights.
    pub(crate) fn points<T: Copy>(&self, entries: &[Entry<T>]) -> Vec<Entry<T>> {
        let mut points = Vec::with_capacity(entries.len());
        for entry in entries {
            let multiplicity = self.multiplicity(entry);
            if multiplicity > 0 {
                points.push(Entry { weight: multiplicity as u32, ..*entry });
            }
        }
        points
    }

    fn multiplicity<T>(&self, entry: &Entry<T>) -> u64 {
        let agreement = u64::from(entry.weight);
        match &self.thresholds {
            Thresholds::Common(threshold) => {
                self.scale.multiplicity(agreement.saturating_sub(*threshold as u64))
            }
            Thresholds::Own(thresholds) => {
                above(self.scale, agreement, thresholds[entry.place as usize])
            }
        }
    }
}

/// The multiplicity of an agreement in a fibre with a threshold of its own.
pub(super) fn above(scale: Scale, agreement: u64, threshold: u64) -> u64 {
    match scale {
        Scale::Over(divisor) => agreement.saturating_sub(threshold).div_ceil(divisor),
        Scale::Times(factor) => (factor * agreement).saturating_sub(threshold),
    }
}
