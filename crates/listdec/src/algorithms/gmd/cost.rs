//! What generalized-minimum-distance decoding costs.

use gf::{Cost, Field, Prices};
use poly::Grid;

use crate::algorithms::berlekamp_massey;
use crate::shared::staircase::Staircase;

/// The trials on a line along the first axis, whose symbols have many different trusts.
const TRIALS: f64 = 4.0;
/// Each fibre is decoded at the top level, and about once more when a level contradicts it.
const DECODINGS: f64 = 2.0;

/// The cost for a set in the first `variables` variables of the grid.
pub(super) fn of_word<F: Field>(grid: &Grid<F>, variables: usize, set: &Staircase) -> Cost {
    let line = berlekamp_massey::cost(grid.axis(variables - 1), set.height());
    if variables == 1 {
        return line;
    }
    let prices = Prices::of(grid.field());
    let fibres = grid.sizes()[..variables - 1].iter().product::<usize>() as f64;
    let length = fibres * grid.sizes()[variables - 1] as f64;
    let levels = set.height() as f64;

    // Each symbol is held in four forms, beside some 24 bytes of trusts and bookkeeping.
    let elements = length * (4.0 + 24.0 / prices.bytes());
    let subtractions = prices.cost(length * levels, 5.0 * fibres * levels, elements);
    let mut cost = subtractions + line.repeated(DECODINGS * fibres);
    let trials = if variables == 2 { TRIALS } else { 1.0 };
    for slice in set.slices() {
        cost = cost + of_word(grid, variables - 1, slice).repeated(trials);
    }
    cost
}
