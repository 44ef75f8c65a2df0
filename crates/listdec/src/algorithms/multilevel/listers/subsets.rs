//! The entries of short lines, by divided differences over subsets.
//!
//! Fix z points of a fibre as *anchors*. The divided difference over the anchors and one more point is
//! the Y^z coefficient of the polynomial through these z + 1 points, and the points with equal
//! differences lie on one polynomial. Each polynomial is met with its whole agreement when the anchors
//! are its first z points. The maps are the same for every fibre, so all are done at once, in vectors.

use std::ops::Range;

use gf::{Field, Matrix};
use poly::Axis;

use super::entries::{Entries, strongest};
use crate::algorithms::multilevel::cost::{self, BATCH, choose};
use crate::algorithms::multilevel::fibres::Fibres;
use crate::algorithms::multilevel::shape::Shape;
use crate::shared::meter::{Meter, Stop};
use crate::shared::search::for_each_match;
use crate::shared::weighted::Entry;

/// With more subsets of z + 2 points than this, decoding each fibre is cheaper.
const MOST_SUBSETS: f64 = 65536.0;

/// A search for polynomials of degree at most `overlap`.
pub(crate) struct Subsets<F: Field> {
    length: usize,
    overlap: usize,
    /// 1/(y − anchor), by anchor and y.
    inverses: Matrix<F::Elem>,
}

impl<F: Field> Subsets<F> {
    /// The search on fibres of this shape, if it suits them. Constants need no `axis`.
    pub(super) fn new(f: &F, axis: Option<&Axis<F>>, shape: Shape) -> Option<Self> {
        let Shape { length, overlap, .. } = shape;
        // Agreements are counted in bytes.
        if length > u8::MAX.into() || choose(length, overlap + 2) > MOST_SUBSETS {
            return None;
        }
        let points = if overlap == 0 { &[] } else { axis?.points() };
        let inverse = |a: usize, y: usize| f.inv(f.sub(points[y], points[a])).unwrap_or(f.zero());
        let inverses = Matrix::from_fn(points.len(), points.len(), inverse);
        Some(Self { length, overlap, inverses })
    }

    /// The entries above the threshold. Only their sorting is booked here.
    pub(super) fn list(
        &self,
        f: &F,
        word: Fibres<F::Elem>,
        threshold: usize,
        meter: &mut Meter,
    ) -> Result<Entries<F::Elem>, Stop> {
        let fibres = word.symbols.cols();
        let mut all = Vec::new();
        for start in (0..fibres).step_by(BATCH) {
            let found = self.search(f, word, start..fibres.min(start + BATCH), threshold);
            meter.spend(cost::sorting(found.len() as f64))?;
            all.extend(strongest(f, found));
        }
        Ok(Entries { threshold, all })
    }

    /// The entries of a batch of fibres. Some are found again with a part of their agreement.
    fn search(
        &self,
        f: &F,
        word: Fibres<F::Elem>,
        batch: Range<usize>,
        threshold: usize,
    ) -> Vec<Entry<F::Elem>> {
        let width = batch.len();
        let blank = |_| Stage {
            differences: Matrix::filled(self.length, width, f.zero()),
            alive: vec![1; width],
        };
        // With no anchors, the differences are the symbols.
        let mut stages: Vec<_> = (0..=self.overlap).map(blank).collect();
        for y in 0..self.length {
            stages[0].differences.row_mut(y).copy_from_slice(&word.symbols.row(y)[batch.clone()]);
        }
        let mut search = Search {
            field: f,
            subsets: self,
            known: word.known,
            batch,
            threshold,
            counts: vec![0; width],
            best: vec![(f.zero(), 0); width],
            found: Vec::with_capacity(2 * width),
        };
        search.extend(&mut stages, 0);
        search.found
    }
}

/// The divided differences over some anchors and each later point.
struct Stage<T> {
    differences: Matrix<T>,
    /// 1 for the fibres in which no anchor is erased.
    alive: Vec<u8>,
}

struct Search<'a, F: Field> {
    field: &'a F,
    subsets: &'a Subsets<F>,
    known: &'a Matrix<u8>,
    batch: Range<usize>,
    threshold: usize,
    /// For each fibre, the points behind the anchors that lie on the polynomial at hand.
    counts: Vec<u8>,
    /// Each fibre's best value and agreement so far, which most repeated finds belong to.
    best: Vec<(F::Elem, u32)>,
    found: Vec<Entry<F::Elem>>,
}

impl<'a, F: Field> Search<'a, F> {
    /// Tries each point from `first` on as the next of a polynomial's agreements. The first of the
    /// `stages` holds the differences so far, and there is one more for each anchor that is missing.
    fn extend(&mut self, stages: &mut [Stage<F::Elem>], first: usize) {
        let (stage, deeper) = stages.split_first_mut().expect("a stage");
        let anchors = self.subsets.overlap - deeper.len();
        // From this point on, too few are left to pass the threshold.
        let end = self.subsets.length + anchors - self.threshold;
        for point in first..end {
            if deeper.is_empty() {
                self.count(stage, point);
                self.report(stage, point);
            } else {
                self.divide(stage, point, &mut deeper[0]);
                self.extend(deeper, point + 1);
            }
        }
    }

    /// Computes the differences with one more anchor.
    fn divide(&self, stage: &Stage<F::Elem>, anchor: usize, next: &mut Stage<F::Elem>) {
        let f = self.field;
        for ((next, alive), known) in
            next.alive.iter_mut().zip(&stage.alive).zip(self.known(anchor))
        {
            *next = alive & known;
        }
        for y in anchor + 1..self.subsets.length {
            let row = next.differences.row_mut(y);
            row.copy_from_slice(stage.differences.row(y));
            f.mul_add(row, f.neg(f.one()), stage.differences.row(anchor));
            f.scale(row, self.subsets.inverses[(anchor, y)]);
        }
    }

    /// Counts the known points from `point` on that lie on the polynomial through it and the anchors.
    fn count(&mut self, stage: &Stage<F::Elem>, point: usize) {
        let values = stage.differences.row(point);
        self.counts.fill(1);
        for y in point + 1..self.subsets.length {
            let known = self.known(y);
            let equal = stage.differences.row(y).iter().zip(values).map(|(a, b)| u8::from(a == b));
            for ((count, equal), known) in self.counts.iter_mut().zip(equal).zip(known) {
                *count = count.wrapping_add(equal & known);
            }
        }
        // A polynomial through an erased point counts for nothing. The mask is all ones or zero.
        let known = self.known(point);
        for ((count, alive), known) in self.counts.iter_mut().zip(&stage.alive).zip(known) {
            *count &= (alive & known).wrapping_neg();
        }
    }

    /// Records the polynomials whose counts pass the threshold.
    fn report(&mut self, stage: &Stage<F::Elem>, point: usize) {
        let values = stage.differences.row(point);
        let anchors = self.subsets.overlap;
        let spare = (self.threshold - anchors) as u8;
        let record = |x: usize| {
            let value = values[x];
            let weight = u32::from(self.counts[x]) + anchors as u32;
            let (best_value, best_weight) = self.best[x];
            if weight > best_weight {
                self.best[x] = (value, weight);
            } else if value == best_value {
                return;
            }
            self.found.push(Entry { place: (self.batch.start + x) as u32, weight, value });
        };
        for_each_match(&self.counts, |count| count > spare, record);
    }

    fn known(&self, point: usize) -> &'a [u8] {
        &self.known.row(point)[self.batch.clone()]
    }
}
