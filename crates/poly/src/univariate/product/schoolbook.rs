//! Long multiplication, c_k = Σ a_i·b_(k−i).

use std::ops::Range;

use gf::{Field, View, ViewMut};

/// Up to this many coefficients, a factor adds one multiple of the other for each.
const FEW: usize = 3;
/// The coefficients of the shorter factor in one matrix product. The matrix has a triangle of zeros
/// of this size at each end.
pub(super) const BAND: usize = 64;

/// Adds to `sum` the coefficients of a·b from the exponent `start` on.
pub(super) fn add_product<F: Field>(
    f: &F,
    sum: &mut [F::Elem],
    a: &[F::Elem],
    b: &[F::Elem],
    start: usize,
) {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if short.len() <= FEW {
        by_multiples(f, sum, short, long, start);
    } else if f.lanes() == 1 {
        by_dot_products(f, sum, short, long, start);
    } else {
        by_matrices(f, sum, short, long, start);
    }
}

fn by_multiples<F: Field>(
    f: &F,
    sum: &mut [F::Elem],
    short: &[F::Elem],
    long: &[F::Elem],
    start: usize,
) {
    for (i, &factor) in short.iter().enumerate() {
        let reached = overlap(i..i + long.len(), start..start + sum.len());
        if !reached.is_empty() {
            let target = &mut sum[reached.start - start..reached.end - start];
            f.mul_add(target, factor, &long[reached.start - i..reached.end - i]);
        }
    }
}

fn by_dot_products<F: Field>(
    f: &F,
    sum: &mut [F::Elem],
    short: &[F::Elem],
    long: &[F::Elem],
    start: usize,
) {
    let reversed: Vec<_> = short.iter().rev().copied().collect();
    for (k, total) in (start..short.len() + long.len() - 1).zip(sum) {
        // The j for which both long[j] and short[k − j] exist.
        let partners = (k + 1).saturating_sub(short.len())..long.len().min(k + 1);
        let factors = &reversed[short.len() - 1 + partners.start - k..][..partners.len()];
        *total = f.add(*total, f.dot(factors, &long[partners]));
    }
}

/// A band of the short factor, reversed, times the Hankel matrix of the long one.
fn by_matrices<F: Field>(
    f: &F,
    sum: &mut [F::Elem],
    short: &[F::Elem],
    long: &[F::Elem],
    start: usize,
) {
    // Zeros round the long factor, and room after the result, let every row be whole vectors.
    let lanes = f.lanes();
    let margin = short.len().min(BAND);
    let padded_length = margin + long.len() + margin + lanes;
    let mut buffer = Vec::with_capacity(short.len() + padded_length + sum.len() + lanes);
    buffer.extend(short.iter().rev());
    buffer.resize(short.len() + margin, f.zero());
    buffer.extend_from_slice(long);
    buffer.resize(short.len() + padded_length, f.zero());
    buffer.extend_from_slice(sum);
    buffer.resize(buffer.len() + lanes, f.zero());
    let (reversed, rest) = buffer.split_at_mut(short.len());
    let (padded, result) = rest.split_at_mut(padded_length);

    for (index, band) in reversed.chunks(BAND).enumerate() {
        // The band holds the coefficients with the exponents below `top`, downwards.
        let top = short.len() - index * BAND;
        let reached = overlap(top - band.len()..top - 1 + long.len(), start..start + sum.len());
        if reached.is_empty() {
            continue;
        }
        let width = reached.len().next_multiple_of(lanes);
        let window = &padded[margin + reached.start + 1 - top..][..band.len() - 1 + width];
        let target = ViewMut::from_row(&mut result[reached.start - start..][..width]);
        f.mul_add_matrix(target, View::from_row(band), View::sliding(window, width));
    }
    sum.copy_from_slice(&result[..sum.len()]);
}

fn overlap(a: Range<usize>, b: Range<usize>) -> Range<usize> {
    a.start.max(b.start)..a.end.min(b.end)
}
