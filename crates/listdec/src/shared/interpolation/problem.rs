//! What an interpolation is asked for.

use gf::{Cancelled, Watch};
use poly::Monomial;

/// An interpolation with fewer constraints is over before anyone could follow it.
const FEWEST_REPORTED: usize = 4096;

/// Distinct points with multiplicities. It saves work if equal multiplicities are adjacent.
#[derive(Debug)]
pub(crate) struct Points<T> {
    /// For X and then for each Y, the coordinate of every point.
    pub(crate) coordinates: Vec<Vec<T>>,
    pub(crate) multiplicities: Vec<u32>,
}

/// A monomial in the Y's, and the number of coefficients of the polynomial in X that it carries.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Row {
    pub(crate) monomial: Monomial,
    pub(crate) length: usize,
}

/// How divide and conquer holds the residuals.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Form {
    /// As they are, which takes work quadratic in the fibres but little for each.
    Jets,
    /// As polynomials, which is quasi-linear in the fibres.
    Remainders,
}

/// Counts the constraints that are met, for a watch.
pub(super) struct Progress<'a> {
    watch: &'a Watch,
    done: usize,
    total: usize,
}

impl<'a> Progress<'a> {
    pub(super) fn new(watch: &'a Watch, total: usize) -> Self {
        Self { watch, done: 0, total }
    }

    pub(super) fn advance(&mut self, constraints: usize) -> Result<(), Cancelled> {
        self.done += constraints;
        if self.total >= FEWEST_REPORTED {
            self.watch.report(self.done as u64, self.total as u64);
        }
        self.watch.check()
    }
}
