//! Codewords whose weight is a footprint.
//!
//! The product of (X_j − a) over the first e_j points a of each axis j is non-zero on exactly
//! Π (s_j − e_j) points, and its monomials are the divisors of X^e. So it shows that the footprint
//! bound is the distance of a divisor-closed code, and is often a light word of any other.

use std::collections::BTreeSet;

use gf::Field;
use poly::{Grid, Monomial, Transform, Univariate};

use super::answer::Witness;
use crate::scaling::tensor_product;
use crate::{Code, Error, Message, Reduction, Word};

/// So many monomials are tried for a dual whose checks are not divisor-closed.
const MOST_TRIES: usize = 8;

/// A codeword of a code that is not zero. It has the designed weight if the reduction is exact.
pub(super) fn light_codeword<F: Field>(code: &Code<F>) -> Result<Witness<F::Elem>, Error> {
    let reduction = code.reduction()?;
    for monomial in candidates(code, &reduction) {
        let mut symbols = product_of_linear_factors(code.grid(), &monomial)?;
        reduction.restore(&mut symbols);
        let codeword = Word::new(symbols);
        if let Ok(message) = code.message(&codeword) {
            return Ok(Witness::new(message, codeword));
        }
    }
    let mut unit = vec![code.field().zero(); code.dimension()];
    unit[0] = code.field().one();
    let message = Message::new(unit);
    let codeword = code.encode(&message)?;
    Ok(Witness::new(message, codeword))
}

/// The monomials whose products are worth trying, by rising footprint.
fn candidates<F: Field>(code: &Code<F>, reduction: &Reduction<F>) -> Vec<Monomial> {
    let footprint = |monomial: &Monomial| monomial.small_footprint(code.grid().sizes());
    let monomials = reduction.support();
    if reduction.is_exact() {
        return monomials.iter().min_by_key(footprint).into_iter().collect();
    }
    if code.is_dual() {
        let mut border = monomials.border();
        border.sort_by_key(footprint);
        border.truncate(MOST_TRIES);
        return border;
    }
    // The largest divisor-closed subset. A monomial comes after its divisors.
    let variables = variables(code.grid().variables());
    let mut closed = BTreeSet::new();
    for monomial in monomials.iter() {
        let mut divisors = variables.iter().filter_map(|variable| monomial.checked_div(variable));
        if divisors.all(|divisor| closed.contains(&divisor)) {
            closed.insert(monomial);
        }
    }
    closed.into_iter().min_by_key(footprint).into_iter().collect()
}

/// The monomials X_1, …, X_m.
pub(super) fn variables(count: usize) -> Vec<Monomial> {
    (0..count).map(|variable| (0..count).map(|j| u32::from(j == variable)).collect()).collect()
}

fn product_of_linear_factors<F: Field>(
    grid: &Grid<F>,
    leading: &Monomial,
) -> Result<Vec<F::Elem>, Error> {
    let mut factors = Vec::new();
    for (variable, &exponent) in leading.exponents().iter().enumerate() {
        let axis = grid.axis(variable);
        let factor = Univariate::with_roots(grid.field(), &axis.points()[..exponent as usize])?;
        factors.push(axis.transform(
            Transform::Evaluate,
            factor.coefficients(),
            axis.points().len(),
        ));
    }
    Ok(tensor_product(grid.field(), factors))
}
