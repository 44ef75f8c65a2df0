//! What a search has found.

use poly::Monomial;

use crate::distance::answer::Stop;

/// A toric code with its proved minimum distance.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ToricCode {
    pub(super) monomials: Vec<Monomial>,
    pub(super) length: usize,
    pub(super) distance: usize,
}

/// The result of a search, also of one that was cancelled.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Findings {
    pub(super) codes: Vec<ToricCode>,
    pub(super) candidates: u64,
    pub(super) stop: Option<Stop>,
}

impl ToricCode {
    /// The monomials, ascending. There are as many as the dimension.
    pub fn monomials(&self) -> &[Monomial] {
        &self.monomials
    }

    /// The length, (q − 1)^m.
    pub fn length(&self) -> usize {
        self.length
    }

    /// The minimum distance.
    pub fn distance(&self) -> usize {
        self.distance
    }
}

impl Findings {
    /// Each code that was better than all before it, with the best first.
    pub fn codes(&self) -> &[ToricCode] {
        &self.codes
    }

    /// The number of exponent sets that were tried.
    pub fn candidates(&self) -> u64 {
        self.candidates
    }

    /// What ended the search; `None` if it reached its distance, or has tried a small torus many
    /// times over.
    pub fn stop(&self) -> Option<&Stop> {
        self.stop.as_ref()
    }
}
