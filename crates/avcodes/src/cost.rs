//! What the steps cost that a code adds to its transforms, whose prices the grid gives.

use gf::{Cost, Field, Prices};

/// What any use of a code holds at once: a few words, and a list of positions.
pub(crate) fn working_memory<F: Field>(length: usize) -> Cost {
    Cost::new(0.0, length as f64 * (3 * size_of::<F::Elem>() + size_of::<usize>()) as f64)
}

/// Multiplying this many `symbols` by their own factors.
pub(crate) fn scaling(prices: Prices, symbols: usize) -> Cost {
    let symbols = symbols as f64;
    Cost::new(symbols * prices.pointwise(), 2.0 * symbols * prices.bytes())
}

/// Filling a generator matrix by one `encoding` for each row, and handing out a copy of it.
pub(crate) fn generator(prices: Prices, rows: usize, length: usize, encoding: Cost) -> Cost {
    let entries = rows as f64 * length as f64;
    let copying = Cost::new(entries * Cost::SCALAR_STEP, 2.0 * entries * prices.bytes());
    encoding.repeated(rows as f64) + copying
}

/// Bringing independent rows to echelon form: each row changes every other.
pub(crate) fn elimination(prices: Prices, rows: usize, length: usize) -> Cost {
    let rows = rows as f64;
    prices.cost(rows * rows * length as f64, 0.0, 0.0)
}
