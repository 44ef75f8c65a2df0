//! What lifting roots costs, and so which method it takes.

use gf::{Cost, Prices};

use crate::univariate::division::series_cost;
use crate::univariate::product::product_cost;

/// Up to this many coefficients of a root are found one by one in every case.
pub(super) const SINGLE_STEPS: usize = 16;
/// Up to this many, halving is not even priced.
const NEVER_HALVED: usize = 128;
/// No limit allows longer rows, and their length would not fit a `usize` everywhere.
const MOST_HALVED: f64 = 1e9;
/// The scalar steps around one call of a slice operation.
const STEPS_PER_CALL: f64 = 15.0;
/// The scalar steps for each coefficient of a repeated root, which is not lifted by Newton's steps.
const STEPS_PER_TERM: f64 = 500.0;

/// The cost of [`Ring::roots_of`](crate::Ring::roots_of) for roots of this `degree`, where Q has so
/// many `rows` of at most this `length`.
pub fn lifting_cost(prices: Prices, rows: usize, length: usize, degree: usize) -> Cost {
    let terms = degree.saturating_add(1);
    if prefers_halves(prices, rows, length, terms, terms) {
        in_halves(prices, rows, length, terms)
    } else {
        one_by_one(prices, rows, length, terms)
    }
}

/// The cost of [`Polynomial::roots_of`](crate::Polynomial::roots_of) for roots of so many `terms`,
/// where Q has so many `rows` and Q(X, F(X)) lies in a box of so many `monomials`.
pub fn sparse_lifting_cost(prices: Prices, rows: usize, monomials: f64, terms: usize) -> Cost {
    let sparse = on_support(prices, rows, monomials, terms);
    if monomials > MOST_HALVED {
        return sparse;
    }
    // The last power of a root still fits the box.
    let span = monomials as usize / rows.saturating_sub(1).max(1);
    if prefers_halves(prices, rows, monomials as usize, terms, span) {
        return in_halves(prices, rows, monomials as usize, span);
    }
    sparse
}

/// Whether to lift in halves, which finds all the `span` coefficients up to the last of the `terms`.
pub(super) fn prefers_halves(
    prices: Prices,
    rows: usize,
    length: usize,
    terms: usize,
    span: usize,
) -> bool {
    terms > NEVER_HALVED
        && in_halves(prices, rows, length, span).work()
            < one_by_one(prices, rows, length, terms).work()
}

fn on_support(prices: Prices, rows: usize, monomials: f64, terms: usize) -> Cost {
    let entries = rows as f64 * monomials;
    let shifts = rows.saturating_sub(1) as f64 * terms as f64 / 2.0;
    prices.cost(entries * shifts, 0.0, entries)
}

fn one_by_one(prices: Prices, rows: usize, length: usize, terms: usize) -> Cost {
    let [rows, length, terms] = [rows, length, terms].map(|count| count as f64);
    let shifts = terms * rows * rows / 2.0;
    prices.cost(shifts * length, STEPS_PER_CALL * shifts, 2.0 * rows * length)
}

/// Each row may bring a root. That is lifted with two rows of a shift at each precision, and checked.
fn in_halves(prices: Prices, rows: usize, length: usize, terms: usize) -> Cost {
    let count = rows as f64;
    let lifting = product_cost(prices, terms, terms / 2).repeated(4.0 * count);
    let checking = product_cost(prices, length / 2, terms).repeated(count);
    let each = lifting + series_cost(prices, terms) + checking;
    let parting = one_by_one(prices, rows, length, SINGLE_STEPS);
    let held = 5.0 * count * length as f64;
    parting + each.repeated(count - 1.0) + prices.cost(0.0, STEPS_PER_TERM * terms as f64, held)
}
