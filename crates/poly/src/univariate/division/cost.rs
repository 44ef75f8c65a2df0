//! What division costs, and so which method it takes.

use gf::{Cost, Prices};

use crate::univariate::product::{ProductShape, product_cost};

/// The scalar steps around one call of a slice operation.
const STEPS_PER_TERM: f64 = 12.0;
/// Up to this length of a quotient or a divisor, long division wins in every field.
const ALWAYS_LONG: usize = 32;

/// The cost of [`Ring::div_rem`](crate::Ring::div_rem) on polynomials of these lengths.
pub fn division_cost(prices: Prices, dividend: usize, divisor: usize) -> Cost {
    divisions_cost(prices, dividend, divisor, 1)
}

/// The cost of `count` divisions by one divisor.
pub(crate) fn divisions_cost(
    prices: Prices,
    dividend: usize,
    divisor: usize,
    count: usize,
) -> Cost {
    let quotient = (dividend + 1).saturating_sub(divisor);
    if prefers_reciprocal(prices, quotient, divisor, count) {
        by_reciprocal(prices, quotient, divisor, count)
    } else {
        long_division(prices, quotient, divisor).repeated(count as f64)
    }
}

/// The cost of [`Ring::series_quotient`](crate::Ring::series_quotient) with this many terms.
pub fn series_cost(prices: Prices, precision: usize) -> Cost {
    if !prefers_newton(prices, precision, precision) {
        return long_division(prices, precision, precision / 2);
    }
    by_newton(prices, precision)
}

/// Whether `count` divisions with quotients and a divisor of these lengths repay a reciprocal.
pub(super) fn prefers_reciprocal(
    prices: Prices,
    quotient: usize,
    divisor: usize,
    count: usize,
) -> bool {
    quotient.min(divisor) > ALWAYS_LONG
        && by_reciprocal(prices, quotient, divisor, count).work()
            < long_division(prices, quotient, divisor).work() * count as f64
}

/// Whether Newton's iteration beats long division by a series with this many terms.
pub(super) fn prefers_newton(prices: Prices, precision: usize, denominator: usize) -> bool {
    let mean_terms = denominator.min(precision / 2);
    mean_terms > ALWAYS_LONG
        && by_newton(prices, precision).work() < long_division(prices, precision, mean_terms).work()
}

/// The products that give the quotient from the reciprocal, and then the remainder.
pub(super) fn reciprocal_shapes(quotient: usize, divisor: usize) -> [ProductShape; 2] {
    let degree = divisor - 1;
    [
        ProductShape::new(quotient, quotient).with_wanted(quotient - 1..2 * quotient - 1),
        ProductShape::new(degree, quotient.min(degree)).with_wanted(0..degree),
    ]
}

fn long_division(prices: Prices, quotient: usize, divisor: usize) -> Cost {
    let [quotient, divisor] = [quotient as f64, divisor as f64];
    prices.cost(quotient * divisor, quotient * STEPS_PER_TERM, 2.0 * quotient + divisor)
}

/// The last step takes three products of half the precision, and all earlier ones as much as two.
fn by_newton(prices: Prices, precision: usize) -> Cost {
    let half = precision.div_ceil(2);
    product_cost(prices, half, half).repeated(4.5) + prices.cost(0.0, 0.0, 8.0 * precision as f64)
}

fn by_reciprocal(prices: Prices, quotient: usize, divisor: usize, count: usize) -> Cost {
    let uses = count as f64;
    let [first, second] = reciprocal_shapes(quotient, divisor)
        .map(|shape| shape.cost(prices, uses + 1.0, uses, uses));
    series_cost(prices, quotient) + first + second
}
