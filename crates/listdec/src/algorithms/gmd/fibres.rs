//! What is known of the fibres, from one level to the next.
//!
//! A fibre's reading stands for as long as the levels confirm its coefficients. One that fails to
//! decode at the level i, or is contradicted there, is *lost*: it adds at least W·d_i to the penalty
//! of F. At a later level j it counts as an erasure, which adds W·d_j to the penalty of f_j. The sum
//! of d_j − d_i over the lost fibres is the *excess*.

use gf::{Cancelled, Field, Watch};
use poly::{Axis, Transform};

use crate::algorithms::berlekamp_massey::{self, Trusted};

pub(super) struct Fibres<'a, F: Field> {
    axis: &'a Axis<F>,
    all: Vec<Fibre<F::Elem>>,
}

#[derive(Clone)]
enum Fibre<T> {
    /// Its nearest polynomial in Y.
    Read { coefficients: Vec<T>, penalty: u64 },
    /// It was lost at a level of this distance d_i. Before the first level that is 0.
    Lost { distance: usize },
}

/// The number of lost fibres, and the least that they add to the penalty of F, in units of W.
pub(super) struct Losses {
    pub(super) count: usize,
    pub(super) penalty: usize,
}

/// A symbol of f_j from each fibre, with the trust in it.
pub(super) struct Coefficients<T> {
    symbols: Vec<T>,
    trust: Vec<u32>,
    full: u32,
}

impl<'a, F: Field> Fibres<'a, F> {
    /// So many fibres along the `axis`, of which none is read yet.
    pub(super) fn new(axis: &'a Axis<F>, count: usize) -> Self {
        Self { axis, all: vec![Fibre::Lost { distance: 0 }; count] }
    }

    pub(super) fn count(&self) -> usize {
        self.all.len()
    }

    /// d_j.
    pub(super) fn distance(&self, level: usize) -> usize {
        self.axis.points().len() - level
    }

    pub(super) fn losses(&self) -> Losses {
        let mut losses = Losses { count: 0, penalty: 0 };
        for fibre in &self.all {
            if let Fibre::Lost { distance } = fibre {
                losses.count += 1;
                losses.penalty += distance;
            }
        }
        losses
    }

    /// Decodes each lost fibre of a `word`, from which the levels above this one are subtracted.
    pub(super) fn read_lost(
        &mut self,
        level: usize,
        word: Trusted<F::Elem>,
        watch: &Watch,
    ) -> Result<(), Cancelled> {
        let axis = self.axis;
        let size = axis.points().len();
        let lines = word.symbols.chunks_exact(size).zip(word.trust.chunks_exact(size));
        for (fibre, (symbols, trust)) in self.all.iter_mut().zip(lines) {
            if matches!(fibre, Fibre::Read { .. }) {
                continue;
            }
            let line = Trusted { symbols, trust, full: word.full };
            *fibre = match berlekamp_massey::correct(axis, level + 1, line, watch)? {
                Some((values, penalty)) => {
                    let coefficients = axis.transform(Transform::Interpolate, &values, level + 1);
                    Fibre::Read { coefficients, penalty }
                }
                None => Fibre::Lost { distance: size - level },
            };
        }
        Ok(())
    }

    /// The coefficients of a level, where the word's own symbols have this `full` trust.
    pub(super) fn coefficients(&self, level: usize, full: u32) -> Coefficients<F::Elem> {
        let full = full * self.distance(level) as u32;
        let mut symbols = vec![self.axis.field().zero(); self.count()];
        let mut trust = vec![0; self.count()];
        for (x, fibre) in self.all.iter().enumerate() {
            if let Fibre::Read { coefficients, penalty } = fibre {
                symbols[x] = coefficients[level];
                trust[x] = full - *penalty as u32;
            }
        }
        Coefficients { symbols, trust, full }
    }

    /// Drops the readings that the `values` of a level contradict.
    pub(super) fn confirm(&mut self, level: usize, values: &[F::Elem]) {
        let distance = self.distance(level);
        for (fibre, &value) in self.all.iter_mut().zip(values) {
            if matches!(fibre, Fibre::Read { coefficients, .. } if coefficients[level] != value) {
                *fibre = Fibre::Lost { distance };
            }
        }
    }
}

impl<T: Copy + Eq> Coefficients<T> {
    pub(super) fn word(&self) -> Trusted<'_, T> {
        Trusted { symbols: &self.symbols, trust: &self.trust, full: self.full }
    }

    pub(super) fn penalty(&self, codeword: &[T]) -> u64 {
        let full = u64::from(self.full);
        let mut penalty = 0;
        for ((symbol, value), &trust) in self.symbols.iter().zip(codeword).zip(&self.trust) {
            let trust = u64::from(trust);
            penalty += if symbol == value { full - trust } else { full + trust };
        }
        penalty
    }
}
