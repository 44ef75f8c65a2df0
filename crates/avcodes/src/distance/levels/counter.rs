//! The inner loop: which of 512 words agree with a given one at enough positions?
//!
//! Each word has one bit, its *lane*, of every vector. For each position and symbol, a *mask* marks
//! the words that have this symbol there. The given word picks one mask at each position, and
//! carry-save adders sum them into a binary counter that has one vector for each digit. The counter
//! starts short of its capacity by the agreement that is asked for, so the answer is its overflow.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u64x8};

/// The words in a tile.
pub(super) const LANES: usize = 512;

/// The positions that are added in one go. A tile has empty masks up to a multiple of it.
pub(super) const GROUP: usize = 8;

/// The digits that a group's adders work on. The higher ones only take its carry.
const LOW_DIGITS: usize = 3;

/// Enough digits above those for any tile that fits in memory.
const MOST_HIGH_DIGITS: usize = 20;

/// One bit for each word of a tile.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(super) struct Mask([u64; LANES / 64]);

impl Mask {
    /// The mask of the lanes below `end`.
    pub(super) fn first_lanes(end: usize) -> Self {
        let bits = |word: usize| end.saturating_sub(64 * word).min(64) as u32;
        Self(std::array::from_fn(|word| u64::MAX.unbounded_shr(64 - bits(word))))
    }

    pub(super) fn insert(&mut self, lane: usize) {
        self.0[lane / 64] |= 1 << (lane % 64);
    }

    pub(super) fn contains(&self, lane: usize) -> bool {
        self.0[lane / 64] >> (lane % 64) & 1 == 1
    }

    #[inline(always)]
    fn load<S: Simd>(&self, simd: S) -> u64x8<S> {
        self.0.simd_into(simd)
    }
}

/// The masks of up to 512 words.
#[derive(Clone, Copy)]
pub(super) struct Tile<'a> {
    /// By position, then by symbol.
    pub(super) masks: &'a [Mask],
    /// The number of symbols, q.
    pub(super) order: usize,
    /// The lanes that count.
    pub(super) lanes: Mask,
}

impl Tile<'_> {
    /// The first of the `words`, which begin `stride` symbols apart, that agrees with some word of
    /// the tile at `agreement` ≥ 1 positions or more; and the lanes where it does.
    pub(super) fn first_match(
        &self,
        level: Level,
        words: &[u8],
        stride: usize,
        agreement: usize,
    ) -> Option<(usize, Mask)> {
        dispatch!(level, simd => self.scan(simd, words, stride, agreement))
    }

    #[inline(always)]
    fn scan<S: Simd>(
        &self,
        simd: S,
        words: &[u8],
        stride: usize,
        agreement: usize,
    ) -> Option<(usize, Mask)> {
        let capacity = agreement.next_power_of_two().max(1 << LOW_DIGITS);
        let start = capacity - agreement;
        let digit = |place: usize| u64x8::splat(simd, 0u64.wrapping_sub(start as u64 >> place & 1));
        let zero = u64x8::splat(simd, 0);
        let mut storage = [zero; MOST_HIGH_DIGITS];
        let high = &mut storage[..capacity.ilog2() as usize - LOW_DIGITS];
        let groups = self.masks.chunks_exact(GROUP * self.order);

        for (index, word) in words.chunks_exact(stride).enumerate() {
            let mut low = [digit(0), digit(1), digit(2)];
            for (place, value) in high.iter_mut().enumerate() {
                *value = digit(LOW_DIGITS + place);
            }
            let mut overflow = zero;
            for (masks, symbols) in groups.clone().zip(word.as_chunks::<GROUP>().0) {
                let mut carry = self.add_group(simd, &mut low, masks, symbols);
                for value in high.iter_mut() {
                    let before = *value;
                    *value = before ^ carry;
                    carry &= before;
                }
                overflow |= carry;
            }
            let matches = Mask((overflow & self.lanes.load(simd)).into());
            if matches.0.iter().fold(0, |any, bits| any | bits) != 0 {
                return Some((index, matches));
            }
        }
        None
    }

    /// Adds the masks of eight symbols to the digits of 1, 2 and 4, and returns the carry of 8.
    #[inline(always)]
    fn add_group<S: Simd>(
        &self,
        simd: S,
        [ones, twos, fours]: &mut [u64x8<S>; LOW_DIGITS],
        masks: &[Mask],
        symbols: &[u8; GROUP],
    ) -> u64x8<S> {
        let mask = |i: usize| &masks[i * self.order + usize::from(symbols[i])];
        let first_two = full_adder(ones, mask(0).load(simd), mask(1).load(simd));
        let second_two = full_adder(ones, mask(2).load(simd), mask(3).load(simd));
        let first_four = full_adder(twos, first_two, second_two);
        let third_two = full_adder(ones, mask(4).load(simd), mask(5).load(simd));
        let fourth_two = full_adder(ones, mask(6).load(simd), mask(7).load(simd));
        let second_four = full_adder(twos, third_two, fourth_two);
        full_adder(fours, first_four, second_four)
    }
}

/// Adds two bits to `digit` in each lane, and returns the carries.
#[inline(always)]
fn full_adder<S: Simd>(digit: &mut u64x8<S>, left: u64x8<S>, right: u64x8<S>) -> u64x8<S> {
    let one_of_two = left ^ right;
    let carry = (left & right) | (one_of_two & *digit);
    *digit ^= one_of_two;
    carry
}
