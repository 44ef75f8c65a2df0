//! Lifting roots by divide and conquer, after Alekhnovich.
//!
//! Let X not divide Q, and let Q(0, Z) have the degree μ. A step of Roth and Ruckenstein divides by
//! at most X^μ and does not raise μ, so the next h coefficients of the roots depend only on Q modulo
//! X^(μ·h). Find the first t of them, G; the rest are those of the roots of Q(X, G + X^t·Z).
//!
//! For a simple root the second half is a linear equation, which makes this Newton's iteration.

use gf::Field;

use super::cost::SINGLE_STEPS;
use super::roth_ruckenstein;
use crate::univariate::coefficients::{add, high, low, trimmed, valuation};
use crate::univariate::product::Ring;

/// The coefficients in Z of a polynomial Q.
type Rows<T> = Vec<Vec<T>>;

/// The `terms` coefficients of each root of Q, which is not zero.
pub(super) fn roots<F: Field>(
    ring: &Ring<F>,
    q: &Rows<F::Elem>,
    terms: usize,
) -> Vec<Vec<F::Elem>> {
    // The first few steps part the roots, after which each needs far less precision.
    let mut candidates = starts(ring, q, terms, SINGLE_STEPS);
    candidates.retain(|candidate| is_root(ring, q, candidate));
    candidates
}

/// Lists of `terms` coefficients, among them the start of each root that is a power series. They
/// are found in two parts, of which the first has the length `first`.
fn starts<F: Field>(
    ring: &Ring<F>,
    q: &Rows<F::Elem>,
    terms: usize,
    first: usize,
) -> Vec<Vec<F::Elem>> {
    let f = ring.field();
    let Some((q, precision)) = relevant_part(f, q, terms) else { return Vec::new() };
    if let [constant, slope] = &q[..] {
        let mut root = ring.series_quotient(constant, slope, terms).expect("μ is 1");
        f.scale(&mut root, f.neg(f.one()));
        return vec![root];
    }
    if terms <= SINGLE_STEPS {
        return roth_ruckenstein::starts(ring, q, terms);
    }
    let rest = terms - first;
    let mut found = Vec::new();
    for start in starts(ring, &q, first, first.div_ceil(2)) {
        let shifted = substitute(ring, &q, &start, precision);
        for continuation in starts(ring, &shifted, rest, rest.div_ceil(2)) {
            found.push([&start[..], &continuation].concat());
        }
    }
    found
}

/// Q without its factors X and modulo X^(μ·`terms`), with that precision. `None` if μ is 0, for then
/// Q has no root.
fn relevant_part<F: Field>(
    f: &F,
    q: &Rows<F::Elem>,
    terms: usize,
) -> Option<(Rows<F::Elem>, usize)> {
    let valuations: Vec<_> = q.iter().map(|row| valuation(f, row)).collect();
    let common = *valuations.iter().flatten().min().expect("the precision leaves a term");
    let degree =
        valuations.iter().rposition(|&v| v == Some(common)).filter(|&degree| degree > 0)?;
    let precision = degree * terms;
    let relevant = |row: &Vec<_>| trimmed(f, low(high(row, common), precision)).to_vec();
    let mut rows: Rows<_> = q.iter().map(relevant).collect();
    while rows.last().is_some_and(Vec::is_empty) {
        rows.pop();
    }
    Some((rows, precision))
}

/// Q(X, G + X^t·Z) modulo X^`precision`, where G is the `start` and t its length.
fn substitute<F: Field>(
    ring: &Ring<F>,
    q: &Rows<F::Elem>,
    start: &[F::Elem],
    precision: usize,
) -> Rows<F::Elem> {
    let f = ring.field();
    let mut rows = q.clone();
    let mut shifted = Vec::new();
    // Each synthetic division by Z − G leaves the next row, which is then multiplied by X^(t·j).
    for j in 0..rows.len().min(precision.div_ceil(start.len())) {
        let shift = j * start.len();
        let needed = precision - shift;
        for i in (j..rows.len() - 1).rev() {
            let upper = low(&rows[i + 1], needed);
            let length = needed.min(upper.len() + start.len());
            let product = ring.product_part(upper, low(start, needed), 0..length);
            add(f, &mut rows[i], &product);
        }
        let mut row = vec![f.zero(); shift];
        row.extend_from_slice(low(&rows[j], needed));
        shifted.push(row);
    }
    shifted
}

/// Whether Q(X, F(X)) = 0, by Horner's rule.
fn is_root<F: Field>(ring: &Ring<F>, q: &Rows<F::Elem>, candidate: &[F::Elem]) -> bool {
    let f = ring.field();
    let longest = q.iter().map(Vec::len).max().unwrap_or(0);
    let mut value = Vec::new();
    for row in q.iter().rev() {
        // For a root these are the coefficients of Q/(Z − F), whose degree in X does not pass Q's.
        let partial = trimmed(f, &value);
        if partial.len() > longest {
            return false;
        }
        value = ring.product(partial, candidate);
        add(f, &mut value, row);
    }
    valuation(f, &value).is_none()
}
