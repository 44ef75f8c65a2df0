//! The slice operations, written once for all [`Lanes`].

use std::ops::Range;

use super::Slices;
use super::lanes::Lanes;
use crate::{View, ViewMut};

/// Rows of the target in a tile of the matrix product.
const TILE_ROWS: usize = 4;
/// Rows of the right factor in one pass: with four vectors across, half of a 32 KiB cache.
const PASS_DEPTH: usize = 64;
/// Rows of the target that take all their passes together, and so stay in the second cache.
const BAND_ROWS: usize = 128;

pub(super) struct Tuned<L>(pub(super) L);

/// Runs `$body` for each vector of `$length` elements, with `$at` its range and `$whole` a
/// constant that is false for the incomplete one at the end.
macro_rules! each_vector {
    ($length:expr, |$at:ident, $whole:ident| $body:expr) => {{
        let end = $length - $length % L::WIDTH;
        for start in (0..end / L::WIDTH).map(|i| i * L::WIDTH) {
            let ($at, $whole) = (start..start + L::WIDTH, true);
            $body;
        }
        if end < $length {
            let ($at, $whole) = (end..$length, false);
            $body;
        }
    }};
}

impl<L: Lanes> Slices<L::Elem> for Tuned<L> {
    fn lanes(&self) -> usize {
        L::WIDTH
    }

    fn mul_add(&self, target: &mut [L::Elem], factor: L::Elem, source: &[L::Elem]) {
        assert_eq!(target.len(), source.len(), "slices of different lengths");
        self.0.run(
            #[inline(always)]
            move || self.mul_add_inner(target, factor, source),
        );
    }

    fn scale(&self, target: &mut [L::Elem], factor: L::Elem) {
        let l = &self.0;
        l.run(
            #[inline(always)]
            move || {
                let (factor, zero) = (l.factor(factor), l.begin(l.splat(Default::default())));
                each_vector!(target.len(), |at, whole| {
                    let operand = l.operand(self.read(&target[at.clone()], whole));
                    let product = l.reduce(l.accumulate(zero, factor, operand));
                    self.write(product, &mut target[at], whole);
                });
            },
        );
    }

    fn mul_pointwise(
        &self,
        target: &mut [L::Elem],
        left: &[L::Elem],
        offset: L::Elem,
        right: &[L::Elem],
    ) {
        let (l, length) = (&self.0, target.len());
        l.run(
            #[inline(always)]
            move || {
                assert!(
                    left.len() == length && right.len() == length,
                    "slices of different lengths"
                );
                let offset = l.splat(offset);
                each_vector!(length, |at, whole| {
                    let sum = l.add(self.read(&left[at.clone()], whole), offset);
                    let product = l.mul(sum, self.read(&right[at.clone()], whole));
                    self.write(product, &mut target[at], whole);
                });
            },
        );
    }

    fn dot(&self, left: &[L::Elem], right: &[L::Elem]) -> L::Elem {
        let l = &self.0;
        l.run(
            #[inline(always)]
            move || {
                assert_eq!(left.len(), right.len(), "slices of different lengths");
                let mut sum = l.splat(Default::default());
                each_vector!(left.len(), |at, whole| {
                    let a = self.read(&left[at.clone()], whole);
                    sum = l.add(sum, l.mul(a, self.read(&right[at], whole)));
                });
                l.total(sum)
            },
        )
    }

    fn mul_add_matrix(
        &self,
        mut target: ViewMut<'_, L::Elem>,
        left: View<'_, L::Elem>,
        right: View<'_, L::Elem>,
    ) {
        target.assert_product_of(left, right);
        self.0.run(
            #[inline(always)]
            || {
                if left.cols() == 1 {
                    for i in (0..left.rows()).filter(|&i| left.row(i)[0] != Default::default()) {
                        self.mul_add_inner(target.row_mut(i), left.row(i)[0], right.row(0));
                    }
                    return;
                }
                for rows in chunks(left.rows(), BAND_ROWS) {
                    for depth in chunks(left.cols(), self.0.depth().min(PASS_DEPTH)) {
                        self.pass(
                            target.reborrow().block(rows.clone(), 0..right.cols()),
                            left.block(rows.clone(), depth.clone()),
                            right.block(depth, 0..right.cols()),
                        );
                    }
                }
            },
        );
    }
}

#[inline(always)]
fn chunks(length: usize, size: usize) -> impl Iterator<Item = Range<usize>> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let chunk = start..length.min(start + size);
        start = chunk.end;
        (!chunk.is_empty()).then_some(chunk)
    })
}

impl<L: Lanes> Tuned<L> {
    #[inline(always)]
    fn read(&self, source: &[L::Elem], whole: bool) -> L::Vector {
        if whole { self.0.load(source) } else { self.0.load_partial(source) }
    }

    #[inline(always)]
    fn write(&self, vector: L::Vector, target: &mut [L::Elem], whole: bool) {
        if whole { self.0.store(vector, target) } else { self.0.store_partial(vector, target) }
    }

    #[inline(always)]
    fn mul_add_inner(&self, target: &mut [L::Elem], factor: L::Elem, source: &[L::Elem]) {
        let (l, source) = (&self.0, &source[..target.len()]);
        let factor = l.factor(factor);
        each_vector!(target.len(), |at, whole| {
            let sum = l.begin(self.read(&target[at.clone()], whole));
            let operand = l.operand(self.read(&source[at.clone()], whole));
            self.write(l.reduce(l.accumulate(sum, factor, operand)), &mut target[at], whole);
        });
    }

    /// A product that is shallow enough for one reduction, in the widest strips that fit.
    #[inline(always)]
    fn pass(
        &self,
        mut target: ViewMut<'_, L::Elem>,
        left: View<'_, L::Elem>,
        right: View<'_, L::Elem>,
    ) {
        let mut column = 0;
        while column < right.cols() {
            let vectors = (right.cols() - column) / L::WIDTH;
            column += if L::TILE_VECTORS >= 4 && vectors >= 4 {
                self.strip::<4, true>(&mut target, left, right, column)
            } else if L::TILE_VECTORS >= 2 && vectors >= 2 {
                self.strip::<2, true>(&mut target, left, right, column)
            } else if vectors >= 1 {
                self.strip::<1, true>(&mut target, left, right, column)
            } else {
                self.strip::<1, false>(&mut target, left, right, column)
            };
        }
    }

    /// Updates `N` vectors of every row from `column` on, and returns how many columns that is.
    #[inline(always)]
    fn strip<const N: usize, const WHOLE: bool>(
        &self,
        target: &mut ViewMut<'_, L::Elem>,
        left: View<'_, L::Elem>,
        right: View<'_, L::Elem>,
        column: usize,
    ) -> usize {
        let width = if WHOLE { L::WIDTH } else { right.cols() - column };
        let tiled = left.rows() - left.rows() % TILE_ROWS;
        for tile in 0..tiled / TILE_ROWS {
            self.tile::<TILE_ROWS, N, WHOLE>(
                target,
                left,
                right,
                (tile * TILE_ROWS, column),
                width,
            );
        }
        for row in tiled..left.rows() {
            self.tile::<1, N, WHOLE>(target, left, right, (row, column), width);
        }
        N * width
    }

    /// Updates `M` rows of `N` vectors, which stay in registers over the whole depth.
    #[inline(always)]
    #[allow(clippy::needless_range_loop, reason = "constant bounds are what unrolls these loops")]
    fn tile<const M: usize, const N: usize, const WHOLE: bool>(
        &self,
        target: &mut ViewMut<'_, L::Elem>,
        left: View<'_, L::Elem>,
        right: View<'_, L::Elem>,
        (row, column): (usize, usize),
        width: usize,
    ) {
        let l = &self.0;
        let zero = l.splat(Default::default());
        let mut sums = [[l.begin(zero); N]; M];
        let mut factors = [left.row(row); M];
        for i in 0..M {
            factors[i] = left.row(row + i);
            let current = &target.row_mut(row + i)[column..][..N * width];
            for j in 0..N {
                sums[i][j] = l.begin(self.read(&current[j * width..][..width], WHOLE));
            }
        }
        for k in 0..left.cols() {
            let start = k * right.stride + column;
            let source = &right.data[start..start + N * width];
            let mut operands = [l.operand(zero); N];
            for j in 0..N {
                operands[j] = l.operand(self.read(&source[j * width..][..width], WHOLE));
            }
            for i in 0..M {
                let factor = l.factor(factors[i][k]);
                for j in 0..N {
                    sums[i][j] = l.accumulate(sums[i][j], factor, operands[j]);
                }
            }
        }
        for i in 0..M {
            let current = &mut target.row_mut(row + i)[column..][..N * width];
            for j in 0..N {
                self.write(l.reduce(sums[i][j]), &mut current[j * width..][..width], WHOLE);
            }
        }
    }
}
