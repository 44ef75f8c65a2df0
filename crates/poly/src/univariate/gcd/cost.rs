//! What the greatest common divisor costs, and where Euclid's own steps take over.

use gf::{Cost, Prices};

use crate::univariate::product::ProductShape;

/// The scalar steps of one division by a polynomial of almost the same degree, with its inversion.
const STEPS_PER_DIVISION: f64 = 400.0;
/// Up to this drop in degree, Euclid's steps win in every field.
const ALWAYS_EUCLID: usize = 32;

/// The cost of [`Ring::gcd`](crate::Ring::gcd) on polynomials of this length, which also bounds
/// that of [`Ring::half_gcd`](crate::Ring::half_gcd).
pub fn gcd_cost(prices: Prices, length: usize) -> Cost {
    if !prefers_halves(prices, length) {
        return euclid(prices, length);
    }
    gcd_cost(prices, length.div_ceil(2)).repeated(2.0) + joining(prices, length)
}

/// Whether lowering the degree by `drop` is cheaper in two halves.
pub(super) fn prefers_halves(prices: Prices, drop: usize) -> bool {
    drop > ALWAYS_EUCLID
        && 2.0 * euclid(prices, drop / 2).work() + joining(prices, drop).work()
            < euclid(prices, drop).work()
}

/// Each of the divisions has two terms, and works on the remainders and on two cofactors.
fn euclid(prices: Prices, drop: usize) -> Cost {
    let drop = drop as f64;
    prices.cost(5.0 * drop * drop, drop * STEPS_PER_DIVISION, 8.0 * drop)
}

/// Applying the first half's matrix to the remainders, and multiplying the two matrices.
fn joining(prices: Prices, drop: usize) -> Cost {
    let entry = drop / 2 + 1;
    let applying = ProductShape::new(entry, 2 * drop + 1).with_terms(2).cost(prices, 6.0, 4.0, 2.0);
    let multiplying = ProductShape::new(entry, entry).with_terms(2).cost(prices, 8.0, 8.0, 4.0);
    applying + multiplying
}
