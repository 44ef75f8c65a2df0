//! What a walk costs.

use avcodes::Code;
use gf::{Cost, Field, Prices};

use super::{sliced, voting};

/// The cost of a walk through the span of `dimension` rows of this code.
pub(crate) fn walk_cost<F: Field>(code: &Code<F>, dimension: usize) -> Cost {
    let (prices, n, k) = (Prices::of(code.field()), code.length(), code.dimension() as f64);
    let walk = match sliced::order(code) {
        Some(q) => sliced::cost(q, n, dimension),
        None => voting::cost(prices, n, dimension),
    };
    let generator = prices.cost(0.0, 30.0 * k * n as f64, 4.0 * k * n as f64);
    Cost::new(walk.work() + generator.work(), walk.memory() + generator.memory())
}
