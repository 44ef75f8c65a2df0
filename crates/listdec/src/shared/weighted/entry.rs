//! The weighted points that polynomials are to pass through.

use gf::Field;
use poly::Axis;

use crate::shared::interpolation::Points;

/// A value at a place of the axis, with a weight: a multiplicity, or an agreement.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Entry<T> {
    pub(crate) place: u32,
    pub(crate) weight: u32,
    pub(crate) value: T,
}

/// The points (x, value), with the weights as their multiplicities.
pub(super) fn points<F: Field>(axis: &Axis<F>, entries: &[Entry<F::Elem>]) -> Points<F::Elem> {
    let xs = entries.iter().map(|entry| axis.points()[entry.place as usize]).collect();
    let values = entries.iter().map(|entry| entry.value).collect();
    let multiplicities = entries.iter().map(|entry| entry.weight).collect();
    Points { coordinates: vec![xs, values], multiplicities }
}
