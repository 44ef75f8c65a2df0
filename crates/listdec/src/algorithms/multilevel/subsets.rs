//! The entries of short fibres, by divided differences over subsets.
//!
//! Fix z points of a fibre as *anchors*. The divided difference over the anchors and one more point is
//! the Y^z coefficient of the polynomial through these z + 1 points, and the points with equal
//! differences lie on one polynomial. Each polynomial is met with its whole agreement when the anchors
//! are its first z points. The maps are the same for every fibre, so all are done at once, in vectors.

use std::ops::Range;

use gf::{Cost, Field, Matrix, Prices};
use poly::Axis;

use crate::shared::search::for_each_match;
use crate::shared::weighted::Entry;

/// The fibres that are searched together. Their tables stay in the first cache.
const BATCH: usize = 256;
/// With more subsets of z + 2 points than this, decoding each fibre is cheaper.
const MOST_SUBSETS: f64 = 65536.0;

/// A search for polynomials of degree at most `overlap`.
pub(super) struct Subsets<F: Field> {
    length: usize,
    overlap: usize,
    /// 1/(y − anchor), by anchor and y.
    inverses: Matrix<F::Elem>,
}

/// A word arranged with a row for each point of a fibre, and a column for each fibre.
pub(super) struct Fibres<'a, T> {
    pub(super) symbols: &'a Matrix<T>,
    /// 1 where a symbol is known, and 0 where it is erased.
    pub(super) known: &'a Matrix<u8>,
}

fn choose(n: usize, k: usize) -> f64 {
    (0..k).map(|i| (n as f64 - i as f64).max(0.0) / (i + 1) as f64).product()
}

impl<F: Field> Subsets<F> {
    /// The search on fibres of this length, if it suits them. Constants need no `axis`.
    pub(super) fn new(
        f: &F,
        axis: Option<&Axis<F>>,
        length: usize,
        overlap: usize,
    ) -> Option<Self> {
        if length > u8::MAX.into() || choose(length, overlap + 2) > MOST_SUBSETS {
            return None;
        }
        let points = if overlap == 0 { &[] } else { axis?.points() };
        let inverse = |a: usize, y: usize| f.inv(f.sub(points[y], points[a])).unwrap_or(f.zero());
        Some(Self {
            length,
            overlap,
            inverses: Matrix::from_fn(points.len(), points.len(), inverse),
        })
    }

    /// The cost of listing the entries above the threshold, if few are found.
    pub(super) fn cost(&self, prices: Prices, fibres: usize, threshold: usize) -> Cost {
        let (s, z, fibres) = (self.length, self.overlap, fibres as f64);
        let sweeps = choose(s - threshold + z, z + 1) * (s + threshold - 2 * z) as f64 / 2.0;
        let entries = fibres * choose(s, z + 1) / choose(threshold + 1, z + 1);
        let steps = sweeps * (4.0 + fibres / 8.0) + 20.0 * fibres;
        prices.cost(sweeps * fibres, steps, entries * (1.0 + 8.0 / prices.bytes()))
    }

    /// Every A(x, a) above the threshold, grouped by fibre.
    pub(super) fn list(
        &self,
        f: &F,
        word: &Fibres<F::Elem>,
        threshold: usize,
    ) -> Vec<Entry<F::Elem>> {
        let (mut entries, count) = (Vec::new(), word.symbols.cols());
        for batch in (0..count).step_by(BATCH).map(|start| start..count.min(start + BATCH)) {
            let width = batch.len();
            let stage = |_| Stage {
                differences: Matrix::filled(self.length, width, f.zero()),
                alive: vec![1; width],
            };
            let mut stages: Vec<_> = (0..=self.overlap).map(stage).collect();
            for y in 0..self.length {
                stages[0]
                    .differences
                    .row_mut(y)
                    .copy_from_slice(&word.symbols.row(y)[batch.clone()]);
            }
            let (counts, best) = (vec![0; width], vec![(f.zero(), 0); width]);
            let (known, mut found) = (word.known, Vec::with_capacity(2 * width));
            Search {
                field: f,
                subsets: self,
                known,
                batch,
                threshold,
                counts,
                best,
                found: &mut found,
            }
            .anchor(&mut stages, 0);
            entries.extend(strongest(f, found));
        }
        entries
    }
}

/// The entries by fibre, with only the largest agreement for each value.
pub(super) fn strongest<F: Field>(f: &F, mut entries: Vec<Entry<F::Elem>>) -> Vec<Entry<F::Elem>> {
    entries.sort_unstable_by(|a, b| {
        let by_value = || f.compare(a.value, b.value).then(b.weight.cmp(&a.weight));
        a.place.cmp(&b.place).then_with(by_value)
    });
    entries.dedup_by_key(|entry| (entry.place, entry.value));
    entries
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
    counts: Vec<u8>,
    /// Each fibre's best entry so far, which most repeated finds belong to.
    best: Vec<(F::Elem, u32)>,
    found: &'a mut Vec<Entry<F::Elem>>,
}

impl<F: Field> Search<'_, F> {
    /// Tries each point from `first` on as the next of a polynomial's agreements.
    fn anchor(&mut self, stages: &mut [Stage<F::Elem>], first: usize) {
        let (f, Subsets { length, overlap, inverses }) = (self.field, self.subsets);
        let (stage, deeper) = stages.split_first_mut().expect("a stage");
        let chosen = overlap - deeper.len();
        for anchor in first..length + chosen - self.threshold {
            let Some(next) = deeper.first_mut() else {
                self.count(stage, anchor);
                continue;
            };
            let known = &self.known.row(anchor)[self.batch.clone()];
            next.alive.iter_mut().zip(&stage.alive).zip(known).for_each(|((n, a), k)| *n = a & k);
            for y in anchor + 1..*length {
                let row = next.differences.row_mut(y);
                row.copy_from_slice(stage.differences.row(y));
                f.mul_add(row, f.neg(f.one()), stage.differences.row(anchor));
                f.scale(row, inverses[(anchor, y)]);
            }
            self.anchor(deeper, anchor + 1);
        }
    }

    /// Reports the polynomials through the anchors and `point` that meet enough later points.
    fn count(&mut self, stage: &Stage<F::Elem>, point: usize) {
        let (values, overlap) = (stage.differences.row(point), self.subsets.overlap);
        let known = |y: usize| &self.known.row(y)[self.batch.clone()];
        self.counts.fill(1);
        for y in point + 1..self.subsets.length {
            let equal = stage.differences.row(y).iter().zip(values).map(|(a, b)| u8::from(a == b));
            for ((count, equal), known) in self.counts.iter_mut().zip(equal).zip(known(y)) {
                *count = count.wrapping_add(equal & known);
            }
        }
        for ((count, alive), known) in self.counts.iter_mut().zip(&stage.alive).zip(known(point)) {
            *count &= (alive & known).wrapping_neg();
        }
        let spare = (self.threshold - overlap) as u8;
        let report = |x: usize| {
            let (value, weight) = (values[x], u32::from(self.counts[x]) + overlap as u32);
            if weight > self.best[x].1 {
                self.best[x] = (value, weight);
            } else if value == self.best[x].0 {
                return;
            }
            self.found.push(Entry { place: (self.batch.start + x) as u32, weight, value });
        };
        for_each_match(&self.counts, |count| count > spare, report);
    }
}
