//! The block for small fields: hundreds of codewords side by side, one in each bit of a vector.
//!
//! For each position and symbol, a *mask* marks the codewords that have that symbol there. Adding the
//! masks of a word's symbols gives all agreements at once, as [`Planes`].

use avcodes::Code;
use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u64x8};
use gf::{Field, Gf};

use super::block::{Block, Count, Crowded, Factors};
use super::planes::Planes;

/// The codewords in a vector.
const LANES: usize = 512;
/// Past this size the masks miss every cache, and voting is faster.
const MOST_BYTES: u64 = 64 << 20;

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Mask([u64; 8]);

impl Mask {
    fn mark(&mut self, lane: usize) {
        self.0[lane / 64] |= 1 << (lane % 64);
    }

    #[inline(always)]
    fn load<S: Simd>(&self, simd: S) -> u64x8<S> {
        self.0.simd_into(simd)
    }
}

/// How many of a code's rows make up the block.
#[derive(Clone, Copy)]
pub(super) struct BlockShape {
    order: usize,
    pub(super) dimension: usize,
}

impl BlockShape {
    /// As many rows as fill one vector, or one more if that vector would be mostly empty.
    pub(super) fn new(order: u64, rows: usize) -> Self {
        let order = order as usize;
        let fitting = LANES.ilog(order);
        let takes_more = 2 * order.pow(fitting) < LANES && order.pow(fitting + 1) <= 8 * LANES;
        Self { order, dimension: rows.min(fitting as usize + usize::from(takes_more)) }
    }

    /// The number of codewords.
    pub(super) fn size(self) -> usize {
        self.order.pow(self.dimension as u32)
    }

    pub(super) fn vectors(self) -> usize {
        self.size().div_ceil(LANES)
    }

    pub(super) fn mask_bytes(self, length: usize) -> u64 {
        length as u64 * (self.vectors() * self.order * size_of::<Mask>()) as u64
    }

    /// The factors of the codeword with this index, which are its digits in base q.
    fn factors(self, index: usize) -> Factors<u8> {
        let digit = |place: u32| (index / self.order.pow(place) % self.order) as u8;
        (0..self.dimension as u32).map(digit).collect()
    }
}

/// The order of the code's field, if its search is bit-sliced.
pub(super) fn order<F: Field>(code: &Code<F>) -> Option<u64> {
    let order = code.field().small_order().filter(|&order| order <= 256)?;
    let bytes = BlockShape::new(order, usize::MAX).mask_bytes(code.length());
    (bytes <= MOST_BYTES).then_some(order)
}

/// The first rows, which span the block.
pub(super) fn block<'a>(field: &Gf<u8>, rows: &'a [Vec<u8>]) -> &'a [Vec<u8>] {
    &rows[..shape(field, rows).dimension]
}

fn shape(field: &Gf<u8>, rows: &[Vec<u8>]) -> BlockShape {
    BlockShape::new(field.small_order().expect("at most 256"), rows.len())
}

pub(super) struct Sliced {
    level: Level,
    shape: BlockShape,
    /// From this position on, every codeword of the block is zero, and needs no mask.
    length: usize,
    vectors: Vec<Vector>,
}

/// Up to 512 codewords of the block.
struct Vector {
    /// The lanes in use.
    lanes: Mask,
    /// By position and then by symbol.
    masks: Vec<Mask>,
}

/// The masks of a vector, one position after the other.
struct Masks<'a> {
    all: &'a [Mask],
    /// Where those of the next position begin.
    first: usize,
    order: usize,
}

impl Masks<'_> {
    #[inline(always)]
    fn next<S: Simd>(&mut self, simd: S, symbol: u8) -> u64x8<S> {
        let mask = &self.all[self.first + usize::from(symbol)];
        self.first += self.order;
        mask.load(simd)
    }

    #[inline(always)]
    fn next_eight<S: Simd>(&mut self, simd: S, symbols: &[u8; 8]) -> [u64x8<S>; 8] {
        let mut masks = [u64x8::splat(simd, 0); 8];
        for i in 0..8 {
            masks[i] = self.next(simd, symbols[i]);
        }
        masks
    }
}

impl Sliced {
    pub(super) fn new(field: &Gf<u8>, rows: &[Vec<u8>]) -> Self {
        let shape = shape(field, rows);
        let rows = &rows[..shape.dimension];
        let end = |row: &Vec<u8>| row.iter().rposition(|&symbol| symbol != 0).map_or(0, |i| i + 1);
        let length = rows.iter().map(end).max().unwrap_or(0);

        let blank = |_| Vector {
            lanes: Mask::default(),
            masks: vec![Mask::default(); length * shape.order],
        };
        let mut vectors: Vec<_> = (0..shape.vectors()).map(blank).collect();
        for index in 0..shape.size() {
            let mut codeword = vec![0; length];
            for (factor, row) in shape.factors(index).into_iter().zip(rows) {
                field.mul_add(&mut codeword, factor, &row[..length]);
            }
            let vector = &mut vectors[index / LANES];
            vector.lanes.mark(index % LANES);
            for (masks, symbol) in vector.masks.chunks_exact_mut(shape.order).zip(codeword) {
                masks[usize::from(symbol)].mark(index % LANES);
            }
        }
        Self { level: Level::new(), shape, length, vectors }
    }

    /// The part of `word` that the masks cover, and the agreement of every codeword on the rest.
    #[inline]
    fn split<'a>(&self, word: &'a [u8]) -> (&'a [u8], usize) {
        let (covered, rest) = word.split_at(self.length);
        (covered, rest.iter().filter(|&&symbol| symbol == 0).count())
    }

    /// The agreements of one vector's codewords with `word`.
    #[inline(always)]
    fn compare<S: Simd, const BITS: usize>(
        &self,
        simd: S,
        word: &[u8],
        vector: &Vector,
    ) -> Planes<u64x8<S>, BITS> {
        let zero = u64x8::splat(simd, 0);
        let mut planes = Planes::new(zero);
        let mut masks = Masks { all: &vector.masks, first: 0, order: self.shape.order };

        // A carry is dear to ripple, so each serves as many masks as there are.
        let (eights, singles) = word.as_chunks::<8>();
        let (sixty_fours, eights) = eights.as_chunks::<8>();
        for block in sixty_fours {
            let mut carries = [zero; 8];
            for (carry, symbols) in carries.iter_mut().zip(block) {
                *carry = planes.add_eight(0, masks.next_eight(simd, symbols));
            }
            let carry = planes.add_eight(3, carries);
            planes.add(6, carry);
        }
        for symbols in eights {
            let carry = planes.add_eight(0, masks.next_eight(simd, symbols));
            planes.add(3, carry);
        }
        for &symbol in singles {
            planes.add(0, masks.next(simd, symbol));
        }
        planes
    }

    #[inline(always)]
    fn list<S: Simd, const BITS: usize>(
        &self,
        simd: S,
        word: &[u8],
        agreement: usize,
        found: &mut Vec<Factors<u8>>,
    ) {
        for (number, vector) in self.vectors.iter().enumerate() {
            let planes = self.compare::<S, BITS>(simd, word, vector);
            let hits = planes.at_least(vector.lanes.load(simd), agreement);
            if !is_empty(hits) {
                self.report(number, hits.into(), found);
            }
        }
    }

    #[cold]
    fn report(&self, vector: usize, hits: [u64; 8], found: &mut Vec<Factors<u8>>) {
        for (mut bits, first) in hits.into_iter().zip((vector * LANES..).step_by(64)) {
            while bits != 0 {
                found.push(self.shape.factors(first + bits.trailing_zeros() as usize));
                bits &= bits - 1;
            }
        }
    }

    #[inline(always)]
    fn tally<S: Simd, const BITS: usize>(&self, simd: S, word: &[u8], census: &mut [Count]) {
        for vector in &self.vectors {
            let planes = self.compare::<S, BITS>(simd, word, vector);
            // The agreements crowd at the low end, so they are taken from there, in groups of eight,
            // until no lane is left.
            let mut left = vector.lanes.load(simd);
            for (high, counts) in census.chunks_mut(8).enumerate() {
                let group = planes.matching(left, 3..BITS, high);
                if is_empty(group) {
                    continue;
                }
                for (low, count) in counts.iter_mut().enumerate() {
                    count.units += population(planes.matching(group, 0..3, low));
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
fn is_empty<S: Simd>(lanes: u64x8<S>) -> bool {
    <[u64; 8]>::from(lanes).into_iter().fold(0, |any, word| any | word) == 0
}

#[inline(always)]
fn population<S: Simd>(lanes: u64x8<S>) -> i64 {
    <[u64; 8]>::from(lanes).into_iter().map(|word| i64::from(word.count_ones())).sum()
}

/// Calls a method with the CPU's vectors, and with enough planes for the word. Twenty are enough for
/// every length that the masks allow.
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
        self.shape.dimension
    }

    fn near(
        &self,
        word: &[u8],
        agreement: usize,
        _: usize,
        found: &mut Vec<Factors<u8>>,
    ) -> Result<(), Crowded> {
        let (word, shared) = self.split(word);
        let needed = agreement.saturating_sub(shared);
        if needed <= word.len() {
            with_planes!(self.list(word, needed, found));
        }
        Ok(())
    }

    fn count(&self, word: &[u8], census: &mut [Count]) {
        let (word, shared) = self.split(word);
        with_planes!(self.tally(word, &mut census[shared..=shared + word.len()]));
    }
}
