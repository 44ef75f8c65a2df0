//! What unique decoding costs, and so which way it takes with erasures.

use gf::{Cost, Field};
use poly::{Axis, Transform, multipoint_cost, product_cost, recurrence_cost, tree_cost};

/// The locator of fewer erasures is always cheapest by its coefficients.
const FEWEST_BY_VALUES: usize = 256;

/// The cost of one trial, for the worse of all errors and all erasures.
pub(crate) fn cost<F: Field>(axis: &Axis<F>, dimension: usize) -> Cost {
    let prices = axis.ring().prices();
    let length = axis.points().len();
    let checks = length - dimension;

    let errors = recurrence_cost(prices, checks)
        + evaluating(axis, checks / 2 + 1)
        + forney(axis, checks / 2);
    let erasures = if prefers_values(axis, checks, checks) {
        by_values(axis, checks)
    } else {
        by_coefficients(axis, checks, checks)
    };
    let solving =
        Cost::new(errors.work().max(erasures.work()), errors.memory().max(erasures.memory()));
    let syndromes = transforming(axis, Transform::PowerSums, length, checks);
    let passes = prices.cost(0.0, 300.0 + 3.0 * length as f64 + 10.0 * checks as f64, 0.0);
    let cost = syndromes + solving + passes;
    // The word, its syndromes, two lists of values and the errors are held throughout.
    Cost::new(cost.work(), cost.memory() + length as f64 * (5.0 * prices.bytes() + 24.0))
}

/// Whether so many `erasures` are cheaper [by values](super::by_values).
pub(super) fn prefers_values<F: Field>(axis: &Axis<F>, checks: usize, erasures: usize) -> bool {
    erasures >= FEWEST_BY_VALUES
        && by_values(axis, erasures).work() < by_coefficients(axis, checks, erasures).work()
}

fn by_values<F: Field>(axis: &Axis<F>, erasures: usize) -> Cost {
    let length = axis.points().len();
    let pointwise = Cost::new(5.0 * length as f64 * axis.ring().prices().pointwise(), 0.0);
    without_matrices(axis, axis.difference_products_cost(erasures))
        + transforming(axis, Transform::Interpolate, length, length)
        + evaluating(axis, length)
        + pointwise
}

fn by_coefficients<F: Field>(axis: &Axis<F>, checks: usize, erasures: usize) -> Cost {
    let prices = axis.ring().prices();
    tree_cost(prices, erasures)
        + product_cost(prices, erasures, checks - erasures)
        + forney(axis, erasures)
}

fn forney<F: Field>(axis: &Axis<F>, degree: usize) -> Cost {
    product_cost(axis.ring().prices(), degree, degree) + evaluating(axis, degree).repeated(2.0)
}

fn evaluating<F: Field>(axis: &Axis<F>, terms: usize) -> Cost {
    transforming(axis, Transform::Evaluate, terms, axis.points().len())
}

fn transforming<F: Field>(axis: &Axis<F>, map: Transform, inputs: usize, outputs: usize) -> Cost {
    without_matrices(axis, axis.transform_cost(map, inputs, outputs))
}

/// A short axis keeps matrices. They have a bounded size and belong to the code, so a word is charged
/// no more memory than a tree on the points would take.
fn without_matrices<F: Field>(axis: &Axis<F>, cost: Cost) -> Cost {
    let tree = multipoint_cost(axis.ring().prices(), axis.points().len());
    Cost::new(cost.work(), cost.memory().min(tree.memory()))
}
