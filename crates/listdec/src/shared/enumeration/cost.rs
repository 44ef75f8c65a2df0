//! What a walk costs.

use avcodes::Code;
use gf::{Cost, Field, Prices};

use super::sliced::{self, BlockShape};

/// Past this size the masks miss the second cache, and one takes many times as long to load.
const CACHED_BYTES: u64 = 1 << 20;
/// The scalar steps that adding one mask is worth, in the cache and out of it.
const CACHED_MASK: f64 = 1.8;
const UNCACHED_MASK: f64 = 9.0;
/// The scalar steps of moving on to the next word, and of reading the counts off one vector.
const MOVING: f64 = 15.0;
const READING: f64 = 25.0;

/// The cost of a walk through the span of `dimension` rows of this code, with making the generator.
pub(crate) fn walk_cost<F: Field>(code: &Code<F>, dimension: usize) -> Cost {
    let price = WalkPrice::new(code, dimension);
    let walk = price.of_walk(price.outer_rows());
    let generator = generator_cost(code);
    Cost::new(walk.work() + generator.work(), walk.memory() + generator.memory())
}

/// Making a generator and keeping it.
pub(crate) fn generator_cost<F: Field>(code: &Code<F>) -> Cost {
    let dimension = code.dimension() as f64;
    let entries = dimension * code.length() as f64;
    Prices::of(code.field()).cost(dimension * entries, 30.0 * entries, 4.0 * entries)
}

/// The price of the walks through the span of some rows of a code.
#[derive(Clone, Copy)]
pub(crate) struct WalkPrice {
    order: f64,
    outer_rows: usize,
    /// Preparing the block.
    start: Cost,
    /// The work of comparing a word with the block.
    step: f64,
}

impl WalkPrice {
    pub(crate) fn new<F: Field>(code: &Code<F>, rows: usize) -> Self {
        match sliced::order(code) {
            Some(order) => Self::sliced(order, code.length(), rows),
            None => Self::voting(Prices::of(code.field()), code.length(), rows),
        }
    }

    /// The number of rows outside the block.
    pub(crate) fn outer_rows(self) -> usize {
        self.outer_rows
    }

    /// The walk in which at most `weight` of the outer rows have a factor that is not zero.
    pub(crate) fn of_walk(self, weight: usize) -> Cost {
        self.start + Cost::new(self.steps(weight) * self.step, 0.0)
    }

    /// Σ C(r, w)·(q − 1)^w over w ≤ `weight`.
    fn steps(self, weight: usize) -> f64 {
        if weight >= self.outer_rows {
            return self.order.powf(self.outer_rows as f64);
        }
        let mut term = 1.0;
        let mut sum = 1.0f64;
        for w in 0..weight {
            term *= (self.order - 1.0) * (self.outer_rows - w) as f64 / (w + 1) as f64;
            sum += term;
            if sum.is_infinite() {
                break;
            }
        }
        sum
    }

    fn sliced(order: u64, length: usize, rows: usize) -> Self {
        let block = BlockShape::new(order, rows);
        let outer_rows = rows - block.dimension;
        let bytes = block.mask_bytes(length);
        let mask = if bytes <= CACHED_BYTES { CACHED_MASK } else { UNCACHED_MASK };
        // The block is zero at the pivots of the outer rows, which therefore need no masks.
        let masks = length.saturating_sub(outer_rows) as f64;
        let step = MOVING + block.vectors() as f64 * (masks * mask + READING);
        let start = 2.0 * block.size() as f64 * length as f64;
        Self {
            order: order as f64,
            outer_rows,
            start: Cost::new(start * Cost::SCALAR_STEP, bytes as f64),
            step: step * Cost::SCALAR_STEP,
        }
    }

    /// The start inverts a row, and each step sorts the votes of all positions.
    fn voting(prices: Prices, length: usize, rows: usize) -> Self {
        let n = length as f64;
        // Labels that fit a word are compared as such, however slow their products are.
        let comparison = if prices.bytes() <= 8.0 { Cost::SCALAR_STEP } else { prices.step() };
        let sorting = (50.0 + n * (5.0 + 2.0 * n.log2())) * comparison;
        Self {
            order: prices.order(),
            outer_rows: rows.saturating_sub(1),
            start: prices.cost(0.0, 2.0 * prices.order().log2() * n, 4.0 * n),
            step: prices.cost(n, n, 0.0).work() + sorting,
        }
    }
}
