//! What a walk costs.

use avcodes::Code;
use gf::{Cost, Field, Prices};

use super::sliced::{self, BlockShape};

/// Past this size the masks miss the second cache, and one takes many times as long to load.
const CACHED_BYTES: u64 = 1 << 20;
/// The scalar steps that adding one mask is worth, in the cache and out of it.
const CACHED_MASK: f64 = 1.0;
const UNCACHED_MASK: f64 = 12.0;

/// The cost of a walk through the span of `dimension` rows of this code.
pub(crate) fn walk_cost<F: Field>(code: &Code<F>, dimension: usize) -> Cost {
    let prices = Prices::of(code.field());
    let walk = match sliced::order(code) {
        Some(order) => sliced_walk(order, code.length(), dimension),
        None => voting_walk(prices, code.length(), dimension),
    };
    let entries = code.dimension() as f64 * code.length() as f64;
    let generator = prices.cost(0.0, 30.0 * entries, 4.0 * entries);
    Cost::new(walk.work() + generator.work(), walk.memory() + generator.memory())
}

fn sliced_walk(order: u64, length: usize, rows: usize) -> Cost {
    let block = BlockShape::new(order, rows);
    let outside = rows - block.dimension;
    let bytes = block.mask_bytes(length);
    let mask = if bytes <= CACHED_BYTES { CACHED_MASK } else { UNCACHED_MASK };
    // The block is zero at the pivots of the other rows, which therefore need no masks.
    let step = 15.0 + (block.vectors() * length.saturating_sub(outside)) as f64 * mask;
    let steps = (order as f64).powi(outside as i32);
    let preparation = 2.0 * block.size() as f64 * length as f64;
    Cost::new((steps * step + preparation) * Cost::SCALAR_STEP, bytes as f64)
}

/// Each step sorts the votes of all positions.
fn voting_walk(prices: Prices, length: usize, rows: usize) -> Cost {
    let steps = prices.order().powi(rows.saturating_sub(1) as i32);
    let n = length as f64;
    prices.cost(steps * n, steps * (50.0 + n * (5.0 + 2.0 * n.log2())), 4.0 * n)
}
