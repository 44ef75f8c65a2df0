//! What majority voting costs.

use gf::{Cost, Prices};

/// Each of the n² entries takes two products of words and at most one row operation, and the rows and
/// columns are n words each.
pub(super) fn of_word(prices: Prices, length: usize) -> Cost {
    let n = length as f64;
    prices.cost(4.0 * n * n * n, 40.0 * n * n, 2.0 * n * n)
}
