//! The recursive bound D.
//!
//! Cut the grid into s_m layers along the last axis. The leading coefficient, a polynomial of degree
//! i_m in X_m, has a zero of some multiplicity d in each layer, and these add up to at most i_m.
//! Such a layer holds at most D(i_1, …, i_{m−1}; r − d) zeros, or all its points if d ≥ r. D is the
//! largest total, a knapsack whose values are D in one variable fewer. In no variables the grid is
//! one point, which is a zero of multiplicity 0 and of no other.

use std::ops::{Add, RangeInclusive};

use gf::Cost;
use num_bigint::BigUint;

use crate::knapsack::best_totals;
use crate::question::Zeros;

/// D for one monomial.
pub(crate) fn one(zeros: &Zeros, exponents: &[u32]) -> BigUint {
    let r = zeros.multiplicity() as usize;
    let mut below = point(r);
    for (&i, &size) in exponents.iter().zip(zeros.sizes()) {
        let i = i as usize;
        below = (0..=r).flat_map(|d| layers(&below[..=d], size, i..=i)).collect();
    }
    below.swap_remove(r)
}

/// D for all exponents below r·s_j, the last running fastest.
pub(crate) fn all(zeros: &Zeros) -> Vec<u32> {
    let r = zeros.multiplicity() as usize;
    let (&last, others) = zeros.sizes().split_last().expect("a grid has an axis");
    // For each tuple of the exponents so far, D at the multiplicities 0 to r.
    let mut below: Vec<u32> = point(r);
    for &size in others {
        let mut next = Vec::with_capacity(below.len() * r * size);
        for profile in below.chunks_exact(r + 1) {
            let rows: Vec<_> =
                (0..=r).map(|d| layers(&profile[..=d], size, 0..=r * size - 1)).collect();
            for i in 0..r * size {
                next.extend(rows.iter().map(|row| row[i]));
            }
        }
        below = next;
    }
    let mut table = Vec::with_capacity(below.len() / (r + 1) * r * last);
    for profile in below.chunks_exact(r + 1) {
        table.extend(layers(profile, last, 0..=r * last - 1));
    }
    table
}

pub(crate) fn cost_of_one(zeros: &Zeros) -> Cost {
    let r = f64::from(zeros.multiplicity()) + 1.0;
    let doublings: f64 = zeros.sizes().iter().map(|&size| (size as f64).log2() + 1.0).sum();
    let bytes = 32.0 + doublings / 8.0;
    Cost::new(r.powi(3) * doublings * bytes * Cost::SCALAR_STEP, 8.0 * r * bytes)
}

pub(crate) fn steps_per_entry(zeros: &Zeros) -> f64 {
    2.0 * f64::from(zeros.multiplicity())
}

/// D in no variables, at the multiplicities 0 to r.
fn point<T: From<bool>>(r: usize) -> Vec<T> {
    (0..=r).map(|d| T::from(d == 0)).collect()
}

/// D for each of the `exponents` of a new axis, from its values `below` at the multiplicities 0 to r.
fn layers<T>(below: &[T], size: usize, exponents: RangeInclusive<usize>) -> Vec<T>
where
    T: Clone + Ord,
    for<'a> &'a T: Add<Output = T>,
{
    let values: Vec<T> = below.iter().rev().cloned().collect();
    // From this exponent on, every layer is full.
    let full = size * (values.len() - 1);
    let (first, last) = exponents.into_inner();
    let mut totals = best_totals(&values, size, first.min(full)..=last.min(full));
    totals.resize(last - first + 1, totals[totals.len() - 1].clone());
    totals
}
