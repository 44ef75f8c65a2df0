//! What one systematic encoding costs. The memory includes the method's tables.

use std::ops::Range;

use gf::{Cost, Field, Prices};
use poly::{Axis, Grid, Transform};

use super::line::SHORT_AXIS;

/// The scalar steps of one call of a kernel on a few elements.
const STEPS_PER_CALL: f64 = 30.0;

/// By a [`Cube`](super::Cube).
pub(super) fn cube<F: Field>(grid: &Grid<F>, dimension: usize) -> Cost {
    let sizes = grid.sizes();
    let transforms = grid.transform_cost(Transform::Interpolate, sizes, sizes)
        + grid.transform_cost(Transform::Evaluate, sizes, sizes);
    // The message is moved three times, and two more words are held.
    let moves = Prices::of(grid.field()).cost(0.0, 3.0 * dimension as f64, 2.0 * grid.len() as f64);
    together(transforms, together(moves, places(dimension, sizes)))
}

/// By a [`Staircase`](super::Staircase) that works in an array of this `shape`.
pub(super) fn staircase<F: Field>(
    grid: &Grid<F>,
    main: usize,
    shape: &[usize],
    dimension: usize,
) -> Cost {
    let prices = Prices::of(grid.field());
    let length = grid.len() as f64;
    let array = shape.iter().product::<usize>() as f64;
    let lines = array / shape[main] as f64;
    let continuing = line(grid.axis(main)).repeated(lines.min(dimension as f64));

    // Along each other axis, the array goes to Newton's basis and the word comes back from it.
    let other_extents = (shape.iter().sum::<usize>() - shape[main]) as f64;
    let newton = prices.cost((array + length) * other_extents, array, 0.0);
    // Three arrays are held at once. Lines and Newton's bases each have tables for up to two more.
    let arrays = if shape.len() == 1 { 3.0 } else { 7.0 };
    let memory = arrays * length * prices.bytes() + lines * size_of::<usize>() as f64;
    together(continuing + newton, together(Cost::new(0.0, memory), places(dimension, shape)))
}

/// Continuing one line, from any number of points.
fn line<F: Field>(axis: &Axis<F>) -> Cost {
    let prices = Prices::of(axis.field());
    let size = axis.points().len();
    if size <= SHORT_AXIS {
        let largest_matrix = (size * size / 4) as f64;
        return prices.cost(largest_matrix, STEPS_PER_CALL, largest_matrix);
    }
    axis.transform_cost(Transform::Interpolate, size, size)
        + axis.transform_cost(Transform::Evaluate, size, size)
        + crate::cost::scaling(prices, 3 * size)
}

/// By a [`Redundancy`](super::Redundancy).
pub(super) fn redundancy(prices: Prices, dimension: usize, checks: usize) -> Cost {
    let entries = dimension as f64 * checks as f64;
    let length = (dimension + checks) as f64;
    prices.cost(entries, length, entries + length)
}

/// Holding the information set, and its runs in an array of this `shape`.
fn places(dimension: usize, shape: &[usize]) -> Cost {
    let rows: usize = shape[..shape.len() - 1].iter().product();
    let runs = rows.min(dimension) as f64 * size_of::<Range<usize>>() as f64;
    Cost::new(0.0, dimension as f64 * size_of::<usize>() as f64 + runs)
}

/// The cost of two parts that hold their memory at the same time.
fn together(first: Cost, second: Cost) -> Cost {
    Cost::new(first.work() + second.work(), first.memory() + second.memory())
}
