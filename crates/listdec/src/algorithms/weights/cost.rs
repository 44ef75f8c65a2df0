//! What a weight distribution costs, where it has no closed form.

use avcodes::Code;
use gf::{Cost, Field, Prices};

use crate::shared::enumeration::walk_cost;

/// Counting a word's agreements takes so many times as long as testing them against a radius.
const COUNTING: f64 = 2.5;

/// The counters of all threads for one weight.
const BYTES_PER_WEIGHT: f64 = 64.0;

/// Counting the codewords one by one.
pub(super) fn walk<F: Field>(code: &Code<F>) -> Cost {
    let longest = walk_cost(code, code.dimension().saturating_sub(1));
    let counters = BYTES_PER_WEIGHT * code.length() as f64;
    // There is a walk for each row, and each is q times as long as the one before.
    let walks = 1.0 / (1.0 - 1.0 / Prices::of(code.field()).order());
    Cost::new(COUNTING * walks * longest.work(), longest.memory() + counters)
}

/// Carrying over a distribution in which at most so many `weights` occur. Each of them passes once
/// over n sums of up to n·log q bits.
pub(super) fn macwilliams(prices: Prices, length: usize, weights: f64) -> Cost {
    let n = length as f64;
    let bytes = n * (32.0 + n * prices.order().log2() / 8.0);
    Cost::new(weights.min(n) * bytes * Cost::SCALAR_STEP, 4.0 * bytes)
}
