//! What unique decoding costs.

use gf::{Cost, Field, Prices};
use poly::{Axis, Transform, product_cost, recurrence_cost, tree_cost};

/// The cost of one trial, for the worse of all errors and all erasures.
pub(crate) fn cost<F: Field>(axis: &Axis<F>, dimension: usize) -> Cost {
    let prices = Prices::of(axis.field());
    let length = axis.points().len();
    let checks = length - dimension;
    let evaluating = |terms| axis.transform_cost(Transform::Evaluate, terms, length);
    let forney = |degree| product_cost(prices, degree, degree) + evaluating(degree).repeated(2.0);

    let errors = recurrence_cost(prices, checks) + evaluating(checks / 2 + 1) + forney(checks / 2);
    let erasures = tree_cost(prices, checks) + forney(checks);
    let solving =
        Cost::new(errors.work().max(erasures.work()), errors.memory().max(erasures.memory()));
    let syndromes = axis.transform_cost(Transform::PowerSums, length, checks);
    let passes = prices.cost(0.0, 300.0 + 3.0 * length as f64 + 10.0 * checks as f64, 0.0);
    let cost = syndromes + solving + passes;
    // The word, its syndromes, two lists of values and the errors are held throughout.
    Cost::new(cost.work(), cost.memory() + length as f64 * (5.0 * prices.bytes() + 24.0))
}
