//! The matrix product, blocked for the caches and the registers.
//!
//! A *band* of the target's rows takes the rows of the right factor in *passes*. A pass goes over
//! the columns in *strips*, whose part of the right factor stays in the first cache, and down a
//! strip in *tiles*, whose sums stay in registers.
#![allow(clippy::needless_range_loop, reason = "constant bounds are what unrolls these loops")]

use std::ops::Range;

use super::lanes::{Lanes, run};
use super::loops;
use super::registers::prefetch;
use super::rows::Rows;
use crate::matrix::{LINE, View, ViewMut};

/// Rows of the target in a tile.
const TILE_ROWS: usize = 4;
/// How many rows ahead the target is fetched: a shallow tile is over before memory answers.
const AHEAD_ROWS: usize = 2 * TILE_ROWS;
/// Rows of the right factor in a pass: with four vectors across, half of a 32 KiB cache.
const PASS_DEPTH: usize = 64;
/// The same where there is only one tile in a strip, so that nothing is read twice.
const SINGLE_PASS_DEPTH: usize = 256;
/// Rows in a band: enough to hide the first reading of a strip, and few enough that a band of
/// some thousand columns stays in the second cache.
const BAND_ROWS: usize = 256;
/// The vectors in a row from which lanes that [stream](Lanes::STREAMS) do so.
const STREAMED_VECTORS: usize = 3;

#[inline(always)]
pub(super) fn mul_add<L: Lanes>(
    l: &L,
    target: &mut ViewMut<'_, L::Elem>,
    left: &View<'_, L::Elem>,
    right: &View<'_, L::Elem>,
) {
    target.assert_product_of(*left, *right);
    // An update of rank one has nothing to keep in registers, so its long rows are streamed too.
    let streams = (left.cols() == 1 && right.cols() > L::TILE_VECTORS * L::WIDTH)
        || (L::STREAMS && right.cols() >= STREAMED_VECTORS * L::WIDTH);
    let pass_depth = if left.rows() <= TILE_ROWS { SINGLE_PASS_DEPTH } else { PASS_DEPTH };
    for rows in chunks(left.rows(), BAND_ROWS) {
        for depth in chunks(left.cols(), l.paired_depth().min(pass_depth)) {
            let pass = Pass { left, right, rows: rows.clone(), depth };
            if streams {
                run!(l, row_by_row(l, target, &pass));
            } else {
                strip_by_strip(l, target, &pass);
            }
        }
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

/// Adds one multiple of a row of the right factor after another.
#[inline(always)]
fn row_by_row<L: Lanes>(l: &L, target: &mut ViewMut<'_, L::Elem>, pass: &Pass<'_, L::Elem>) {
    let mut target = target.reborrow();
    let left = *pass.left;
    let right = *pass.right;
    for i in pass.rows.clone() {
        for k in pass.depth.clone() {
            let factor = left.row(i)[k];
            if factor != L::Elem::default() {
                loops::mul_add(l, target.row_mut(i), factor, right.row(k));
            }
        }
    }
}

/// A part of the product that is shallow enough for one reduction.
struct Pass<'a, W> {
    left: &'a View<'a, W>,
    right: &'a View<'a, W>,
    rows: Range<usize>,
    depth: Range<usize>,
}

/// Each shape of strip is a function of its own, and so has all the registers to itself.
#[inline(always)]
fn strip_by_strip<L: Lanes>(l: &L, target: &mut ViewMut<'_, L::Elem>, pass: &Pass<'_, L::Elem>) {
    macro_rules! strip {
        ($vectors:literal, $column:expr, $width:expr) => {
            run!(l, Strip::<L, $vectors>::update(l, target, pass, $column, $width))
        };
    }
    let cols = pass.right.cols();
    let mut column = 0;
    while column < cols {
        let rest = cols - column;
        let mut width = rest.min(L::TILE_VECTORS * L::WIDTH);
        // An incomplete vector is slow alone, so it is left a whole one to overlap.
        if L::TILE_VECTORS > 1 && (1..L::WIDTH).contains(&(rest - width)) {
            width -= L::WIDTH;
        }
        match width.div_ceil(L::WIDTH) {
            4 if const { L::TILE_VECTORS > 3 } => strip!(4, column, width),
            3 if const { L::TILE_VECTORS > 2 } => strip!(3, column, width),
            2 if const { L::TILE_VECTORS > 1 } => strip!(2, column, width),
            _ if width == L::WIDTH => strip!(1, column, L::WIDTH),
            _ => strip!(1, column, width),
        }
        column += width;
    }
}

/// `N` vectors of a pass. The last may overlap the one before, and then both compute the same for
/// the elements that they share. A single vector may be incomplete.
struct Strip<'a, L: Lanes, const N: usize> {
    l: &'a L,
    target: Rows<&'a mut [L::Elem]>,
    left: Rows<&'a [L::Elem]>,
    right: Rows<&'a [L::Elem]>,
}

impl<'a, L: Lanes, const N: usize> Strip<'a, L, N> {
    /// Updates the strip that begins at `column` and has this `width`.
    #[inline(always)]
    fn update(
        l: &'a L,
        target: &'a mut ViewMut<'_, L::Elem>,
        Pass { left, right, rows, depth }: &Pass<'a, L::Elem>,
        column: usize,
        width: usize,
    ) {
        assert!(N == 1 || width > (N - 1) * L::WIDTH, "a strip with an empty vector");
        let right = Rows::new(right, depth, column, width);
        let left = Rows::new(left, rows, depth.start, right.count());
        let mut strip = Self { l, target: Rows::new_mut(target, rows, column, width), left, right };
        if strip.right.count() == 1 {
            return strip.rank_one();
        }
        let rows = strip.left.count();
        for tile in 0..rows / TILE_ROWS {
            strip.tile::<TILE_ROWS>(tile * TILE_ROWS);
        }
        for row in rows - rows % TILE_ROWS..rows {
            strip.tile::<1>(row);
        }
    }

    /// Where vector `j` lies in a row of this `width`.
    #[inline(always)]
    fn vector(j: usize, width: usize) -> Range<usize> {
        if N == 1 {
            0..width
        } else if j + 1 == N {
            width - L::WIDTH..width
        } else {
            j * L::WIDTH..(j + 1) * L::WIDTH
        }
    }

    #[inline(always)]
    fn load(&self, row: &[L::Elem]) -> [L::Vector; N] {
        let mut vectors = [self.l.zero(); N];
        for j in 0..N {
            vectors[j] = self.l.load(&row[Self::vector(j, row.len())]);
        }
        vectors
    }

    #[inline(always)]
    fn store(&mut self, i: usize, j: usize, vector: L::Vector) {
        let row = self.target.row_mut(i);
        let place = Self::vector(j, row.len());
        self.l.store(vector, &mut row[place]);
    }

    #[inline(always)]
    fn operands(&self, k: usize) -> [L::Operand; N] {
        let vectors = self.load(self.right.row(k));
        let mut operands = [self.l.operand(vectors[0]); N];
        for j in 1..N {
            operands[j] = self.l.operand(vectors[j]);
        }
        operands
    }

    #[inline(always)]
    fn rank_one(&mut self) {
        let l = self.l;
        let source = self.load(self.right.row(0));
        for i in 0..self.left.count() {
            let add_multiple = l.multiplier(self.left.row(i)[0]);
            let current = self.load(self.target.row(i));
            for j in 0..N {
                self.store(i, j, add_multiple(current[j], source[j]));
            }
        }
    }

    /// Updates `M` rows from `row` on.
    #[inline(always)]
    fn tile<const M: usize>(&mut self, row: usize) {
        let l = self.l;
        let mut sums = [[l.begin(l.zero()); N]; M];
        let mut factors: [&[L::Elem]; M] = [&[]; M];
        for i in 0..M {
            factors[i] = self.left.row(row + i);
            let current = self.load(self.target.row(row + i));
            for j in 0..N {
                sums[i][j] = l.begin(current[j]);
            }
            // The rows lie too far apart for the CPU to foresee the next tiles.
            let later = self.target.address(row + i + AHEAD_ROWS).cast::<i8>();
            for line in 0..(N * L::WIDTH * size_of::<L::Elem>()).div_ceil(LINE) {
                prefetch(later.wrapping_add(line * LINE));
            }
        }
        self.accumulate(&mut sums, factors);
        for i in 0..M {
            for j in 0..N {
                self.store(row + i, j, l.reduce(sums[i][j]));
            }
        }
    }

    #[inline(always)]
    fn accumulate<const M: usize>(&self, sums: &mut [[L::Sum; N]; M], factors: [&[L::Elem]; M]) {
        let l = self.l;
        let depth = self.right.count();
        let paired = if L::PAIRED { depth - depth % 2 } else { 0 };
        for pair in 0..paired / 2 {
            let k = 2 * pair;
            let upper = self.operands(k);
            let lower = self.operands(k + 1);
            for i in 0..M {
                let [a, b] = factors[i].as_chunks().0[pair];
                let two = [l.factor(a), l.factor(b)];
                for j in 0..N {
                    sums[i][j] = l.accumulate_two(sums[i][j], two, [upper[j], lower[j]]);
                }
            }
        }
        for k in paired..depth {
            let operands = self.operands(k);
            for i in 0..M {
                let factor = l.factor(factors[i][k]);
                for j in 0..N {
                    sums[i][j] = l.accumulate(sums[i][j], factor, operands[j]);
                }
            }
        }
    }
}
