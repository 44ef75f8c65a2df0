//! What majority voting costs.

use gf::{Cost, Prices};

/// Half of the n² entries are visited. Each takes two pointwise products of words and at most one row
/// operation, which counts twice since its rows come from beyond the caches. The rows and the columns
/// are n words each.
pub(super) fn of_word(prices: Prices, length: usize) -> Cost {
    let n = length as f64;
    let pointwise = Cost::new(n * n * n * prices.pointwise(), 0.0);
    pointwise + prices.cost(n * n * n, 40.0 * n * n, 2.0 * n * n)
}
