//! The block for small fields: hundreds of codewords side by side, one in each bit of a vector.
//!
//! For each position and symbol, a *mask* marks the codewords that have that symbol there. Adding the
//! masks of a word's symbols with carry-save adders gives all agreements at once, as bit *planes*.

use std::ops::ControlFlow;

use avcodes::Code;
use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u64x8};
use gf::{Cost, Field, Gf};

use super::Query;
use super::walk::{Block, Count};

/// The codewords in a vector.
const LANES: usize = 512;
/// Past this size the masks miss every cache, and voting is faster.
const MOST_BYTES: u64 = 64 << 20;
/// Enough planes for every length that the masks allow.
const PLANES: usize = 20;

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Mask([u64; 8]);

pub(super) struct Sliced {
    level: Level,
    order: usize,
    dimension: usize,
    /// For each vector of codewords: the lanes in use, then the masks by position and symbol.
    masks: Vec<Mask>,
    length: usize,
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

fn mask_bytes(order: u64, length: usize, rows: usize) -> u64 {
    let vectors = order.pow(block_dimension(order, rows) as u32).div_ceil(LANES as u64);
    vectors * length as u64 * order * size_of::<Mask>() as u64
}

pub(super) fn cost(order: u64, length: usize, rows: usize) -> Cost {
    let (inside, n) = (block_dimension(order, rows), length as f64);
    let (size, steps) = (order.pow(inside as u32), (order as f64).powi((rows - inside) as i32));
    let step = 15.0 + size.div_ceil(LANES as u64) as f64 * n * 0.6;
    let work = (steps * step + 2.0 * size as f64 * n) * Cost::SCALAR_STEP;
    Cost::new(work, mask_bytes(order, length, rows) as f64)
}

impl Sliced {
    pub(super) fn new(field: &Gf<u8>, rows: &[Vec<u8>], length: usize) -> Self {
        let order = field.small_order().expect("at most 256") as usize;
        let dimension = block_dimension(order as u64, rows.len());
        let (size, stride) = (order.pow(dimension as u32), length * order + 1);
        let masks = vec![Mask::default(); size.div_ceil(LANES) * stride];
        let mut sliced = Self { level: Level::new(), order, dimension, masks, length };
        for index in 0..size {
            let mut codeword = vec![0; length];
            for (&digit, row) in sliced.message(index).iter().zip(rows) {
                field.mul_add(&mut codeword, digit, row);
            }
            let places = codeword.iter().enumerate().map(|(i, &a)| 1 + i * order + usize::from(a));
            for place in places.chain([0]) {
                sliced.masks[index / LANES * stride + place].0[index % LANES / 64] |=
                    1 << (index % 64);
            }
        }
        sliced
    }

    fn message(&self, index: usize) -> Vec<u8> {
        (0..self.dimension as u32).map(|j| (index / self.order.pow(j) % self.order) as u8).collect()
    }

    /// Shows the lanes in use and the planes of the agreements, for each vector of codewords.
    #[inline(always)]
    fn compare<S: Simd>(&self, simd: S, word: &[u8], mut show: impl FnMut(u64x8<S>, &[u64x8<S>])) {
        let used = (usize::BITS - self.length.leading_zeros()).max(3) as usize;
        let zero = u64x8::splat(simd, 0);
        let mut planes = [zero; PLANES];
        let (eights, rest) = word.as_chunks::<8>();
        for vector in self.masks.chunks_exact(self.length * self.order + 1) {
            let (mut masks, [mut ones, mut twos, mut fours]) = (&vector[1..], [zero; 3]);
            planes[3..used].fill(zero);
            for symbols in eights {
                let mask = |i: usize| load(simd, &masks[i * self.order + usize::from(symbols[i])]);
                let low = [add(&mut ones, mask(0), mask(1)), add(&mut ones, mask(2), mask(3))];
                let high = [add(&mut ones, mask(4), mask(5)), add(&mut ones, mask(6), mask(7))];
                let pairs = [add(&mut twos, low[0], low[1]), add(&mut twos, high[0], high[1])];
                ripple(&mut planes[3..used], add(&mut fours, pairs[0], pairs[1]));
                masks = &masks[8 * self.order..];
            }
            planes[..3].copy_from_slice(&[ones, twos, fours]);
            for (i, &symbol) in rest.iter().enumerate() {
                ripple(
                    &mut planes[..used],
                    load(simd, &masks[i * self.order + usize::from(symbol)]),
                );
            }
            show(load(simd, &vector[0]), &planes[..used]);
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
    let carry = (a & b) | ((a ^ b) & *sum);
    *sum = *sum ^ a ^ b;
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

impl Block<u8> for Sliced {
    fn dimension(&self) -> usize {
        self.dimension
    }

    fn near(&self, word: &[u8], query: Query, found: &mut Vec<Vec<u8>>) -> ControlFlow<()> {
        let mut first = 0;
        dispatch!(self.level, simd => self.compare(simd, word, #[inline(always)] |lanes, planes| {
            // From the lowest bit up: the lanes whose count is at least the agreement in those bits.
            let mut enough = lanes;
            for (bit, &plane) in planes.iter().enumerate() {
                enough = if query.agreement >> bit & 1 == 1 { enough & plane } else { enough | plane };
            }
            if !is_empty(enough) {
                let bits = words(enough);
                let hits = (0..LANES).filter(|lane| bits[lane / 64] >> (lane % 64) & 1 == 1);
                found.extend(hits.map(|lane| self.message(first + lane)));
            }
            first += LANES;
        }));
        ControlFlow::Continue(())
    }

    fn count(&self, word: &[u8], census: &mut [Count]) {
        dispatch!(self.level, simd => self.compare(simd, word, #[inline(always)] |lanes, planes| {
            // The agreements crowd at the low end, so they are taken from there until none is left.
            let mut left = lanes;
            for (high, counts) in census.chunks_mut(8).enumerate() {
                let group = matching(left, &planes[3..], high);
                if is_empty(group) {
                    continue;
                }
                for (low, count) in counts.iter_mut().enumerate() {
                    let equal = words(matching(group, &planes[..3], low));
                    count.units += equal.into_iter().map(|word| i64::from(word.count_ones())).sum::<i64>();
                }
                left ^= group;
                if is_empty(left) {
                    break;
                }
            }
        }));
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
