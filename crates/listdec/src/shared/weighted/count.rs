//! Counting constraints and monomials, which is what proves a list complete.

use crate::shared::search::least;

/// The constraints of one point of this multiplicity.
pub(crate) fn constraints(multiplicity: u64) -> u128 {
    u128::from(multiplicity) * (u128::from(multiplicity) + 1) / 2
}

/// The least score for which an interpolation exists.
pub(crate) fn least_score(constraints: u128, degree: usize) -> u64 {
    let degree = degree as u64;
    if degree == 0 {
        return 1;
    }
    // More than score²/(2·degree) monomials lie below a score.
    let enough = (2.0 * constraints as f64 * degree as f64).sqrt() * 1.001 + 2.0;
    least(1..enough as u64, |score| monomials(score, degree, score.div_ceil(degree)) > constraints)
}

/// The fewest rows that have more monomials below the `score` than there are `constraints`, if any
/// number has. The degree is positive.
pub(super) fn least_rows(constraints: u128, degree: u64, score: u64) -> Option<u64> {
    let are_enough = |rows| monomials(score, degree, rows) > constraints;
    let most = score.div_ceil(degree);
    are_enough(most).then(|| least(1..most, are_enough))
}

/// The monomials X^i·Z^j with j < `rows` and i + j·`degree` < `score`, where each row has some.
fn monomials(score: u64, degree: u64, rows: u64) -> u128 {
    let last = score - degree * rows.saturating_sub(1);
    u128::from(rows).saturating_mul(u128::from(score) + u128::from(last)) / 2
}
