//! What a subproduct tree costs.

use gf::{Cost, Prices};

use crate::univariate::division::series_cost;
use crate::univariate::product::ProductShape;

/// The points of a leaf. With fewer, the calls would cost more than the arithmetic.
pub(super) const LEAF_POINTS: usize = 64;
/// The scalar steps for each point of a leaf, and for each node above the leaves.
const STEPS_PER_POINT: f64 = 25.0;
const STEPS_PER_NODE: f64 = 500.0;

/// The cost of building a [`ProductTree`](crate::ProductTree) on so many points, and of
/// [`Ring::with_roots`](crate::Ring::with_roots).
pub fn tree_cost(prices: Prices, points: usize) -> Cost {
    pass(prices, points, |half| ProductShape::new(half + 1, half + 1).cost(prices, 2.0, 1.0, 1.0))
}

/// The cost of one evaluation, interpolation or transpose of these on a tree that is built.
pub fn multipoint_cost(prices: Prices, points: usize) -> Cost {
    let node = |half: usize| descent_shape(half, half).cost(prices, 3.0, 2.0, 2.0);
    pass(prices, points, node) + series_cost(prices, points)
}

/// The product that takes a node's series to a child's, with children of these degrees.
pub(super) fn descent_shape(left: usize, right: usize) -> ProductShape {
    let degree = left + right;
    ProductShape::new(degree, left.max(right) + 1).with_wanted(left.min(right)..degree)
}

/// Roughly the work of any one level, which decides whether threads share it.
pub(super) fn level_work(prices: Prices, points: usize) -> f64 {
    points as f64 * LEAF_POINTS as f64 * prices.product()
}

/// A pass through the tree, given the cost of a node from the degree of its children.
fn pass(prices: Prices, points: usize, node: impl Fn(usize) -> Cost) -> Cost {
    let n = points as f64;
    let mut cost = prices.cost(2.0 * n * points.min(LEAF_POINTS) as f64, n * STEPS_PER_POINT, 0.0);
    let mut levels = 0.0;
    let mut half = LEAF_POINTS;
    while half < points {
        let nodes = (n / (2.0 * half as f64)).max(1.0);
        let overhead = Cost::new(STEPS_PER_NODE * Cost::SCALAR_STEP, 0.0);
        cost = cost + (node(half) + overhead).repeated(nodes);
        levels += 1.0;
        half = half.saturating_mul(2);
    }
    Cost::new(cost.work(), cost.memory() + (levels + 4.0) * n * prices.bytes())
}
