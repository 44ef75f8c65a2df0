//! The additive transform: evaluation on a coset of a subspace of GF(2^e), from the monomial basis.
//!
//! Let V_k be the span of the first k elements β_0, β_1, … of the basis, and s_k the product of X − v
//! over V_k. It is linear over GF(2), so its only terms are the X^(2^j), and it is constant on each
//! coset of V_k. A coset of V_(k+1) is two of those, on which s_k is some t and t + s_k(β_k). If a
//! polynomial of degree below 2^(k+1) is r + q·s_k, it agrees there with r + t·q and with
//! r + (t + s_k(β_k))·q. So *level k* is a division by s_k and one butterfly, and the levels from the
//! top down give the values (Cantor; von zur Gathen and Gerhard).
//!
//! The blocks of the lowest levels are shorter than a vector. So a *tile* is transposed for them:
//! each block becomes a column, and the steps on single coefficients become steps on rows.

use std::fmt;

use gf::{Field, Prices};

use super::cost::{self, LANE_LEVELS};
use crate::error::Error;
use crate::parallel;

/// The levels within a tile, which stays in the nearest caches.
const TILE_LEVELS: usize = 14;
const LARGEST_DIMENSION: usize = 27;

/// Evaluation and interpolation on the 2^d points `offset` + Σ i_j·β_j of GF(2^e), where i_j is bit
/// j of the point's index. With the basis 1, 2, 4, … those are the labels in order.
///
/// It takes n·log² n cheap steps for n points.
///
/// ```
/// use gf::Gf;
/// use poly::AdditiveTransform;
///
/// let transform = AdditiveTransform::new(&Gf::<u8>::new(8)?, &[1, 2], 0)?;
/// assert_eq!(transform.evaluate(&[1, 0, 1]), [1, 0, 5, 4]); // 1 + X² at 0, 1, 2, 3
/// assert_eq!(transform.interpolate(&[1, 0, 5, 4]), [1, 0, 1, 0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct AdditiveTransform<F: Field> {
    field: F,
    levels: Vec<Level<F::Elem>>,
    /// The terms of Π (X − a) over the points, but for the leading one.
    vanishing: Vec<Term<F::Elem>>,
    /// The levels within a tile, and those of them that work on its transpose.
    tile_levels: usize,
    lane_levels: usize,
    work: f64,
}

/// An exponent with its coefficient, which is not zero.
pub(crate) type Term<E> = (usize, E);

struct Level<E> {
    /// The terms of s_k, but for the leading one.
    terms: Vec<Term<E>>,
    /// s_k(β_k) and its inverse.
    step: E,
    inverse_step: E,
    /// The t of each block. On a transposed level, they are in the order tile, rows, column.
    twiddles: Vec<E>,
}

impl<F: Field> AdditiveTransform<F> {
    /// The transform for a `basis` that is independent over GF(2), in a field of characteristic 2.
    pub fn new(field: &F, basis: &[F::Elem], offset: F::Elem) -> Result<Self, Error> {
        let f = field;
        Error::check_elements(f, basis)?;
        Error::check_elements(f, &[offset])?;
        let not_a_basis = || Error::NotABinaryBasis { field: f.to_string() };
        let dimension = basis.len();
        if f.integer(2) != f.zero() {
            return Err(not_a_basis());
        }
        if dimension > LARGEST_DIMENSION {
            let length = 2usize.saturating_pow(dimension.min(64) as u32);
            return Err(Error::TransformLength { length });
        }
        let tile_levels = dimension.min(TILE_LEVELS);
        let lane_levels = LANE_LEVELS.min(dimension / 2);

        // Invariant: these are s_k, by its coefficients of X^(2^j), and its values.
        let mut polynomial = vec![f.one()];
        let mut on_basis = basis.to_vec();
        let mut on_offset = offset;
        let mut levels = Vec::with_capacity(dimension);
        for k in 0..dimension {
            let step = on_basis[k];
            let inverse_step = f.inv(step).ok_or_else(not_a_basis)?;
            let mut generators = on_basis[k + 1..].to_vec();
            if k < lane_levels {
                generators[..tile_levels - k - 1].rotate_left(lane_levels - k - 1);
            }
            let twiddles = subset_sums(f, on_offset, &generators);
            levels.push(Level { terms: lower_terms(f, &polynomial), step, inverse_step, twiddles });

            // s_(k+1) = s_k·(s_k + step).
            let squares: Vec<_> = polynomial.iter().map(|&c| f.mul(c, c)).collect();
            f.scale(&mut polynomial, step);
            polynomial.push(f.zero());
            f.add_slice(&mut polynomial[1..], &squares);
            for value in on_basis.iter_mut().chain([&mut on_offset]) {
                *value = f.mul(*value, f.add(*value, step));
            }
        }
        let mut vanishing = lower_terms(f, &polynomial);
        vanishing.extend((on_offset != f.zero()).then_some((0, on_offset)));
        let work = cost::additive(Prices::of(f), 1 << dimension, true);
        Ok(Self { field: f.clone(), levels, vanishing, tile_levels, lane_levels, work })
    }

    /// The number of points, n.
    pub fn size(&self) -> usize {
        1 << self.levels.len()
    }

    /// The terms of Π (X − a) over the points, but for X^n.
    pub(crate) fn vanishing_terms(&self) -> &[Term<F::Elem>] {
        &self.vanishing
    }

    /// The n values of a polynomial of any degree, given from the constant term up.
    pub fn evaluate(&self, coefficients: &[F::Elem]) -> Vec<F::Elem> {
        let f = &self.field;
        let size = self.size();
        let mut data = Vec::with_capacity(size.max(coefficients.len()));
        data.extend_from_slice(coefficients);
        for top in (size..data.len()).rev() {
            for &(exponent, c) in &self.vanishing {
                let place = top - size + exponent;
                data[place] = f.add(data[place], f.mul(c, data[top]));
            }
        }

        // A polynomial that fits a block is its own remainder in each block of that level.
        let tile = 1 << self.tile_levels;
        let block = data.len().next_power_of_two().clamp(tile, size);
        data.resize(block, f.zero());
        while data.len() < size {
            data.extend_from_within(..block);
        }
        for k in (self.tile_levels..block.ilog2() as usize).rev() {
            self.for_each_block(&mut data, k, Self::split);
        }
        let tiles = data.chunks_exact_mut(tile).enumerate();
        parallel::for_each(tiles, self.work, |(index, tile)| self.evaluate_tile(tile, index));
        data
    }

    /// The n coefficients of the polynomial with these values.
    ///
    /// # Panics
    ///
    /// If there are not n values.
    pub fn interpolate(&self, values: &[F::Elem]) -> Vec<F::Elem> {
        let mut data = values.to_vec();
        self.interpolate_in_place(&mut data);
        data
    }

    pub(crate) fn interpolate_in_place(&self, data: &mut [F::Elem]) {
        assert_eq!(data.len(), self.size(), "not one value for each point");
        let tiles = data.chunks_exact_mut(1 << self.tile_levels).enumerate();
        parallel::for_each(tiles, self.work, |(index, tile)| self.interpolate_tile(tile, index));
        for k in self.tile_levels..self.levels.len() {
            self.for_each_block(data, k, Self::merge);
        }
    }

    /// Applies `step` to each block of a level `k` above the tiles, on all cores.
    fn for_each_block(&self, data: &mut [F::Elem], k: usize, step: Step<F>) {
        let level = &self.levels[k];
        let blocks = data.chunks_exact_mut(2 << k).zip(&level.twiddles);
        parallel::for_each(blocks, self.work / self.levels.len() as f64, |(block, &t)| {
            step(self, level, block, Twiddle::Shared(t));
        });
    }

    fn evaluate_tile(&self, tile: &mut [F::Elem], index: usize) {
        for k in (self.lane_levels..self.tile_levels).rev() {
            self.within_tile(tile, index, k, Self::split);
        }
        let mut rows = tile.to_vec();
        transpose(tile, &mut rows, 1 << self.lane_levels);
        for k in (0..self.lane_levels).rev() {
            self.within_tile(&mut rows, index, k, Self::split);
        }
        transpose(&rows, tile, rows.len() >> self.lane_levels);
    }

    fn interpolate_tile(&self, tile: &mut [F::Elem], index: usize) {
        let mut rows = tile.to_vec();
        transpose(tile, &mut rows, 1 << self.lane_levels);
        for k in 0..self.lane_levels {
            self.within_tile(&mut rows, index, k, Self::merge);
        }
        transpose(&rows, tile, rows.len() >> self.lane_levels);
        for k in self.lane_levels..self.tile_levels {
            self.within_tile(tile, index, k, Self::merge);
        }
    }

    /// Applies `step` to the blocks of level `k` in the tile with this `index`.
    fn within_tile(&self, tile: &mut [F::Elem], index: usize, k: usize, step: Step<F>) {
        let level = &self.levels[k];
        let count = tile.len() >> (k + 1);
        let twiddles = &level.twiddles[index * count..][..count];
        if k >= self.lane_levels {
            for (block, &t) in tile.chunks_exact_mut(2 << k).zip(twiddles) {
                step(self, level, block, Twiddle::Shared(t));
            }
            return;
        }
        let width = tile.len() >> self.lane_levels;
        for (rows, t) in tile.chunks_exact_mut(width * (2 << k)).zip(twiddles.chunks_exact(width)) {
            step(self, level, rows, Twiddle::ByColumn(t));
        }
    }

    /// From a polynomial on a coset to the two polynomials on its halves.
    fn split(&self, level: &Level<F::Elem>, block: &mut [F::Elem], twiddle: Twiddle<F::Elem>) {
        let f = &self.field;
        for quarter in [3, 2] {
            self.add_lower_terms(level, block, quarter, twiddle.width());
        }
        let (remainder, quotient) = block.split_at_mut(block.len() / 2);
        twiddle.mul_add(f, remainder, quotient);
        if level.step != f.one() {
            f.scale(quotient, level.step);
        }
        f.add_slice(quotient, remainder);
    }

    /// The inverse of [`split`](Self::split).
    fn merge(&self, level: &Level<F::Elem>, block: &mut [F::Elem], twiddle: Twiddle<F::Elem>) {
        let f = &self.field;
        let (remainder, quotient) = block.split_at_mut(block.len() / 2);
        f.add_slice(quotient, remainder);
        if level.step != f.one() {
            f.scale(quotient, level.inverse_step);
        }
        twiddle.mul_add(f, remainder, quotient);
        for quarter in [2, 3] {
            self.add_lower_terms(level, block, quarter, twiddle.width());
        }
    }

    /// A step of long division by s_k, on rows of this `width`. The lower terms have at most half
    /// its degree, so a whole `quarter` of the block is a part of the quotient at once.
    fn add_lower_terms(
        &self,
        level: &Level<F::Elem>,
        block: &mut [F::Elem],
        quarter: usize,
        width: usize,
    ) {
        let f = &self.field;
        let length = block.len() / 4;
        let (below, rest) = block.split_at_mut(quarter * length);
        let digits = &rest[..length];
        for &(exponent, c) in &level.terms {
            let target = &mut below[(quarter - 2) * length + exponent * width..][..length];
            if c == f.one() {
                f.add_slice(target, digits);
            } else {
                f.mul_add(target, c, digits);
            }
        }
    }
}

/// One level on one block.
type Step<F> = fn(
    &AdditiveTransform<F>,
    &Level<<F as Field>::Elem>,
    &mut [<F as Field>::Elem],
    Twiddle<<F as Field>::Elem>,
);

/// The t of one block, or of the blocks that are the columns of some rows.
#[derive(Clone, Copy)]
enum Twiddle<'a, E> {
    Shared(E),
    ByColumn(&'a [E]),
}

impl<E: Copy> Twiddle<'_, E> {
    fn width(self) -> usize {
        match self {
            Self::Shared(_) => 1,
            Self::ByColumn(twiddles) => twiddles.len(),
        }
    }

    /// `target` += t·`source`.
    fn mul_add<F: Field<Elem = E>>(self, f: &F, target: &mut [E], source: &[E]) {
        match self {
            Self::Shared(t) => f.mul_add(target, t, source),
            Self::ByColumn(t) => {
                for (target, source) in target.chunks_mut(t.len()).zip(source.chunks(t.len())) {
                    f.mul_add_pointwise(target, &[[t, source]]);
                }
            }
        }
    }
}

/// Writes the transpose of a matrix with rows of this `width`.
fn transpose<E: Copy>(source: &[E], target: &mut [E], width: usize) {
    let height = source.len() / width;
    for (j, column) in target.chunks_exact_mut(height).enumerate() {
        for (entry, row) in column.iter_mut().zip(source.chunks_exact(width)) {
            *entry = row[j];
        }
    }
}

/// `offset` plus the sum of each subset of the `generators`, in the order of a binary counter.
fn subset_sums<F: Field>(f: &F, offset: F::Elem, generators: &[F::Elem]) -> Vec<F::Elem> {
    let mut sums = Vec::with_capacity(1 << generators.len());
    sums.push(offset);
    for &generator in generators {
        for i in 0..sums.len() {
            sums.push(f.add(sums[i], generator));
        }
    }
    sums
}

/// The terms of Σ c_j·X^(2^j) below the leading one.
fn lower_terms<F: Field>(f: &F, coefficients: &[F::Elem]) -> Vec<Term<F::Elem>> {
    let lower = coefficients[..coefficients.len() - 1].iter().enumerate();
    lower.filter(|&(_, &c)| c != f.zero()).map(|(j, &c)| (1 << j, c)).collect()
}

impl<F: Field> fmt::Debug for AdditiveTransform<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "AdditiveTransform on {} points of {}", self.size(), self.field)
    }
}
