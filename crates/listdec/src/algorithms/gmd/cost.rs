//! What generalized-minimum-distance decoding costs.

use gf::{Cost, Field, Prices};
use poly::{Axis, Grid, Transform};

use crate::algorithms::berlekamp_massey;
use crate::shared::staircase::Staircase;

/// The trials on a line along the first axis, whose symbols have many different trusts.
const TRIALS: f64 = 2.0;
/// A fibre that fails to decode costs this share of one that is decoded.
const FAILING: f64 = 0.5;
/// A trial must stand to spare the decoding of so many symbols for each of its own.
const LOST_SYMBOLS_PER_TRIED: usize = 8;
/// The tables of an axis, which the first word builds, cost so many interpolations along it.
const TABLES: f64 = 3.0;

/// The cost of the hardest word, up to its message.
pub(super) fn of_word<F: Field>(grid: &Grid<F>, set: &Staircase) -> Cost {
    let interpolation = grid.transform_cost(Transform::Interpolate, grid.sizes(), grid.sizes());
    let longest = *grid.sizes().iter().max().expect("an axis");
    let lines = (grid.len() / longest) as f64;
    let message_and_tables = (1.0 + TABLES / lines) * interpolation.work();
    of_set(grid, grid.variables(), set) + Cost::new(message_and_tables, 0.0)
}

/// The cost for a set in the first `variables` variables of the grid.
fn of_set<F: Field>(grid: &Grid<F>, variables: usize, set: &Staircase) -> Cost {
    set.unique_cost(|| of_levels(grid, variables, set))
}

fn of_levels<F: Field>(grid: &Grid<F>, variables: usize, set: &Staircase) -> Cost {
    let axis = grid.axis(variables - 1);
    if variables == 1 {
        return berlekamp_massey::cost(axis, set.height());
    }
    let prices = Prices::of(grid.field());
    let sizes = &grid.sizes()[..variables];
    let length = sizes.iter().product::<usize>() as f64;
    let fibres = length / axis.points().len() as f64;
    let levels = set.height() as f64;

    // Each symbol is held in four forms, beside some 24 bytes of trusts and bookkeeping.
    let elements = length * (4.0 + 24.0 / prices.bytes());
    let subtractions = prices.cost(length * levels, 10.0 * fibres * levels, elements);
    let mut cost = subtractions + readings(axis, sizes, set);
    let trials = if variables == 2 { TRIALS } else { 1.0 };
    for slice in set.slices() {
        cost = cost + of_set(grid, variables - 1, slice).repeated(trials);
    }
    cost
}

/// Whether to try a level without its `lost` fibres first, where all `fibres` have this `size`.
pub(super) fn is_worth_a_trial(lost: usize, fibres: usize, size: usize) -> bool {
    lost * size >= LOST_SYMBOLS_PER_TRIED * fibres
}

/// Decoding all fibres once, and as many lost ones as there can be, as often as the levels may ask for
/// it. The `axis` is the last of the `sizes`.
fn readings<F: Field>(axis: &Axis<F>, sizes: &[usize], set: &Staircase) -> Cost {
    let (&size, others) = sizes.split_last().expect("a variable");
    let fibres: usize = others.iter().product();
    let top = set.height() - 1;
    let coefficients = axis.transform_cost(Transform::Interpolate, size, top + 1);
    let first = berlekamp_massey::cost(axis, top + 1) + Cost::new(coefficients.work(), 0.0);
    let mut cost = first.repeated(fibres as f64);

    let mut last_read = top;
    for (j, slice) in set.slices()[..top].iter().enumerate().rev() {
        let lost = fibres.min((set.distance() - 1) / (size - last_read));
        let excess = lost * (last_read - j);
        let is_bearable = set.distance() + excess <= (size - j) * slice.distance();
        // A trial fails only once the lost fibres are halfway to the level that decodes them.
        let is_spared = is_worth_a_trial(lost, fibres, size) && 2 * j > last_read;
        if !is_bearable && !is_spared {
            cost = cost + berlekamp_massey::cost(axis, j + 1).repeated(FAILING * lost as f64);
            last_read = j;
        }
    }
    cost
}
