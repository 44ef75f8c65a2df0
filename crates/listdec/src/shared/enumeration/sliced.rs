//! The block for small fields: hundreds of codewords side by side, one in each bit of a vector.
//!
//! For each position and symbol, a *mask* marks the codewords that have that symbol there. Adding the
//! masks of a word's symbols with carry-save adders gives all agreements at once, as bit *planes*.

use std::ops::ControlFlow;

use avcodes::Code;
use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u64x8};
use gf::{Cost, Field, Gf};

use super::walk::{Block, Count, Query};

/// The codewords in a vector.
const LANES: usize = 512;
/// Past this size the masks miss every cache, and voting is faster.
const MOST_BYTES: u64 = 64 << 20;
/// Past this size they miss the second cache, and a mask takes ten times as long to load.
const CACHED_BYTES: u64 = 1 << 20;

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Mask([u64; 8]);

pub(super) struct Sliced {
    level: Level,
    order: usize,
    dimension: usize,
    /// From this position on, every codeword of the block is zero, and needs no mask.
    length: usize,
    /// For each vector of codewords, the lanes in use.
    lanes: Vec<Mask>,
    /// By position, symbol and vector.
    masks: Vec<Mask>,
}

/// The order of the code's field, if its search is bit-sliced.
pub(super) fn order<F: Field>(code: &Code<F>) -> Option<u64> {
    let fits = |&q: &u64| q <= 256 && mask_bytes(q, code.length(), usize::MAX) <= MOST_BYTES;
    code.field().small_order().filter(fits)
}

/// The rows of the block: as many as fill one vector, or one more if that would be mostly empty.
fn block_dimension(order: u64, rows: usize) -> usize {
    let fitting = (LANES as u64).ilog(order);
    let (size, larger) = (order.pow(fitting), order.pow(fitting + 1));
    rows.min(fitting as usize + usize::from(2 * size < LANES as u64 && larger <= 8 * LANES as u64))
}

/// The first rows, which span the block.
pub(super) fn block<'a>(field: &Gf<u8>, rows: &'a [Vec<u8>]) -> &'a [Vec<u8>] {
    &rows[..block_dimension(field.small_order().expect("at most 256"), rows.len())]
}

fn mask_bytes(order: u64, length: usize, rows: usize) -> u64 {
    let vectors = order.pow(block_dimension(order, rows) as u32).div_ceil(LANES as u64);
    vectors * length as u64 * order * size_of::<Mask>() as u64
}

pub(super) fn cost(order: u64, length: usize, rows: usize) -> Cost {
    let (inside, n) = (block_dimension(order, rows), length as f64);
    let (size, steps) = (order.pow(inside as u32), (order as f64).powi((rows - inside) as i32));
    let load = if mask_bytes(order, length, rows) <= CACHED_BYTES { 1.0 } else { 12.0 };
    let step = 15.0 + size.div_ceil(LANES as u64) as f64 * n * load;
    let work = (steps * step + 2.0 * size as f64 * n) * Cost::SCALAR_STEP;
    Cost::new(work, mask_bytes(order, length, rows) as f64)
}

impl Sliced {
    pub(super) fn new(field: &Gf<u8>, rows: &[Vec<u8>]) -> Self {
        let order = field.small_order().expect("at most 256") as usize;
        let (rows, last) = (block(field, rows), |row: &Vec<u8>| row.iter().rposition(|&a| a != 0));
        let (dimension, length) =
            (rows.len(), rows.iter().filter_map(last).max().map_or(0, |i| i + 1));
        let size = order.pow(dimension as u32);
        let lanes = vec![Mask::default(); size.div_ceil(LANES)];
        let masks = vec![Mask::default(); length * order * lanes.len()];
        let mut sliced = Self { level: Level::new(), order, dimension, length, lanes, masks };
        for index in 0..size {
            let mut codeword = vec![0; length];
            for (&digit, row) in sliced.factors(index).iter().zip(rows) {
                field.mul_add(&mut codeword, digit, &row[..length]);
            }
            let (vector, vectors) = (index / LANES, sliced.lanes.len());
            let mark = |mask: &mut Mask| mask.0[index % LANES / 64] |= 1 << (index % 64);
            mark(&mut sliced.lanes[vector]);
            for (i, &symbol) in codeword.iter().enumerate() {
                mark(&mut sliced.masks[(i * order + usize::from(symbol)) * vectors + vector]);
            }
        }
        sliced
    }

    /// The part of `word` that the masks cover, and the agreement of every codeword on the rest.
    #[inline]
    fn split<'a>(&self, word: &'a [u8]) -> (&'a [u8], usize) {
        let (covered, rest) = word.split_at(self.length);
        (covered, rest.iter().filter(|&&symbol| symbol == 0).count())
    }

    fn factors(&self, index: usize) -> Vec<u8> {
        (0..self.dimension as u32).map(|j| (index / self.order.pow(j) % self.order) as u8).collect()
    }

    /// The planes of the agreements with `word` in one vector of codewords.
    #[inline(always)]
    fn compare<S: Simd, const PLANES: usize>(
        &self,
        simd: S,
        word: &[u8],
        vector: usize,
    ) -> [u64x8<S>; PLANES] {
        let (vectors, mut planes) = (self.lanes.len(), [u64x8::splat(simd, 0); PLANES]);
        let (masks, mut start) = (&self.masks[..], vector);
        let mut next = |symbol: u8| {
            let place = start + usize::from(symbol) * vectors;
            start += self.order * vectors;
            &masks[place]
        };
        let (eights, rest) = word.as_chunks::<8>();
        for symbols in eights {
            let mut carries = [planes[0]; 4];
            for i in 0..4 {
                let (a, b) = (next(symbols[2 * i]), next(symbols[2 * i + 1]));
                carries[i] = add(&mut planes[0], load(simd, a), load(simd, b));
            }
            let low = add(&mut planes[1], carries[0], carries[1]);
            let high = add(&mut planes[1], carries[2], carries[3]);
            let carry = add(&mut planes[2], low, high);
            ripple(&mut planes[3..], carry);
        }
        for &symbol in rest {
            ripple(&mut planes, load(simd, next(symbol)));
        }
        planes
    }

    #[inline(always)]
    fn list<S: Simd, const PLANES: usize>(
        &self,
        simd: S,
        word: &[u8],
        agreement: usize,
        found: &mut Vec<Vec<u8>>,
    ) {
        for (vector, lanes) in self.lanes.iter().enumerate() {
            // From the lowest bit up: the lanes whose count is at least the agreement in those bits.
            let mut enough = load(simd, lanes);
            for (bit, &plane) in self.compare::<S, PLANES>(simd, word, vector).iter().enumerate() {
                enough = if agreement >> bit & 1 == 1 { enough & plane } else { enough | plane };
            }
            if !is_empty(enough) {
                self.report(vector, words(enough), found);
            }
        }
    }

    #[cold]
    fn report(&self, vector: usize, hits: [u64; 8], found: &mut Vec<Vec<u8>>) {
        for (mut bits, first) in hits.into_iter().zip((vector * LANES..).step_by(64)) {
            while bits != 0 {
                found.push(self.factors(first + bits.trailing_zeros() as usize));
                bits &= bits - 1;
            }
        }
    }

    #[inline(always)]
    fn tally<S: Simd, const PLANES: usize>(&self, simd: S, word: &[u8], census: &mut [Count]) {
        for (vector, lanes) in self.lanes.iter().enumerate() {
            let (planes, mut left) =
                (self.compare::<S, PLANES>(simd, word, vector), load(simd, lanes));
            // The agreements crowd at the low end, so they are taken from there until none is left.
            for (high, counts) in census.chunks_mut(8).enumerate() {
                let group = matching(left, &planes[3..], high);
                if is_empty(group) {
                    continue;
                }
                for (low, count) in counts.iter_mut().enumerate() {
                    let equal = words(matching(group, &planes[..3], low));
                    count.units +=
                        equal.into_iter().map(|word| i64::from(word.count_ones())).sum::<i64>();
                }
                left ^= group;
                if is_empty(left) {
                    break;
                }
            }
        }
    }
}

#[inline(always)]
fn load<S: Simd>(simd: S, mask: &Mask) -> u64x8<S> {
    mask.0.simd_into(simd)
}

/// Adds two bits to `sum` in each lane, and returns the carries.
#[inline(always)]
fn add<S: Simd>(sum: &mut u64x8<S>, a: u64x8<S>, b: u64x8<S>) -> u64x8<S> {
    let differ = a ^ b;
    let carry = (differ & *sum) | (!differ & a);
    *sum ^= differ;
    carry
}

#[inline(always)]
fn ripple<S: Simd>(planes: &mut [u64x8<S>], mut carry: u64x8<S>) {
    for plane in planes {
        (*plane, carry) = (*plane ^ carry, *plane & carry);
    }
}

#[inline(always)]
fn words<S: Simd>(vector: u64x8<S>) -> [u64; 8] {
    vector.into()
}

#[inline(always)]
fn is_empty<S: Simd>(vector: u64x8<S>) -> bool {
    words(vector).into_iter().fold(0, |any, word| any | word) == 0
}

/// Calls a method with the CPU's vectors, and with enough planes for the word. A fixed number of
/// them stays in registers; twenty are enough for every length that the masks allow.
macro_rules! with_planes {
    ($block:ident.$method:ident($word:ident, $($argument:expr),*)) => {
        match $word.len() {
            ..64 => dispatch!($block.level, simd => $block.$method::<_, 6>(simd, $word, $($argument),*)),
            64..1024 => dispatch!($block.level, simd => $block.$method::<_, 10>(simd, $word, $($argument),*)),
            _ => dispatch!($block.level, simd => $block.$method::<_, 20>(simd, $word, $($argument),*)),
        }
    };
}

impl Block<u8> for Sliced {
    fn dimension(&self) -> usize {
        self.dimension
    }

    fn near(&self, word: &[u8], query: Query, found: &mut Vec<Vec<u8>>) -> ControlFlow<()> {
        let (word, shared) = self.split(word);
        let needed = query.agreement.saturating_sub(shared);
        if needed <= word.len() {
            with_planes!(self.list(word, needed, found));
        }
        ControlFlow::Continue(())
    }

    fn count(&self, word: &[u8], census: &mut [Count]) {
        let (word, shared) = self.split(word);
        with_planes!(self.tally(word, &mut census[shared..=shared + word.len()]));
    }
}

/// Those of the `lanes` in which the planes spell `value`.
#[inline(always)]
fn matching<S: Simd>(mut lanes: u64x8<S>, planes: &[u64x8<S>], value: usize) -> u64x8<S> {
    for (bit, &plane) in planes.iter().enumerate() {
        lanes &= if value >> bit & 1 == 1 { plane } else { !plane };
    }
    lanes
}
