//! The Berlekamp-Massey algorithm.
//!
//! After i terms of S, C is a shortest connection polynomial for them, of length L, and its
//! *discrepancy* d is the coefficient of X^i in C·S. B is the C from before the last change of
//! length, times the power of X that moves its discrepancy b ≠ 0 to the same place. A step is:
//!
//! 1. If d ≠ 0, replace C by C − (d/b)·B. If also 2·L ≤ i, the old C becomes B, and L becomes i + 1 − L.
//! 2. Multiply B by X.
//!
//! Each polynomial is kept with its product with S, the *residual*, so a discrepancy is read off and
//! needs no dot product.

use gf::Field;

use crate::univariate::coefficients::{make_monic, trim};

/// The shortest recurrence of a whole sequence, if the sequence determines it.
pub(super) fn shortest<F: Field>(f: &F, sequence: &[F::Elem]) -> Option<Vec<F::Elem>> {
    let mut rows = [
        Row::<F, 1>::new(f, sequence, &[f.one()]),
        Row::new(f, &first_previous(f, sequence), &[f.zero(), f.one()]),
    ];
    let mut register = Register::default();
    register.advance(f, &mut rows, sequence.len());
    register.recurrence(f, rows[0].entry(f, 0))
}

/// The residual of the first B, which is X. It is given the discrepancy 1.
pub(super) fn first_previous<F: Field>(f: &F, sequence: &[F::Elem]) -> Vec<F::Elem> {
    let mut residual = Vec::with_capacity(sequence.len() + 1);
    residual.push(f.one());
    residual.extend_from_slice(sequence);
    residual.pop();
    residual
}

/// How far the algorithm has come.
#[derive(Default)]
pub(super) struct Register {
    /// i.
    pub(super) terms: usize,
    /// L.
    length: usize,
}

impl Register {
    /// Takes `count` steps on the rows C and B.
    pub(super) fn advance<F: Field, const N: usize>(
        &mut self,
        f: &F,
        rows: &mut [Row<F, N>; 2],
        count: usize,
    ) {
        let [current, previous] = rows.each_mut();
        if count == 0 {
            return;
        }
        let mut minus_inverse = f.neg(f.inv(previous.discrepancy()).expect("b is not zero"));
        for remaining in (1..=count).rev() {
            let discrepancy = current.discrepancy();
            if discrepancy != f.zero() && 2 * self.length <= self.terms {
                // B − (b/d)·C is a multiple of the new C. Forming it in place spares a copy of the old.
                minus_inverse = f.neg(f.inv(discrepancy).expect("d is not zero"));
                previous.add(f, f.mul(previous.discrepancy(), minus_inverse), current, remaining);
                std::mem::swap(current, previous);
                self.length = self.terms + 1 - self.length;
            } else if discrepancy != f.zero() {
                current.add(f, f.mul(discrepancy, minus_inverse), previous, remaining);
            }
            current.next_term();
            previous.times_x();
            self.terms += 1;
        }
    }

    /// The monic recurrence of the final C, which is its reversal, if the terms determine it.
    pub(super) fn recurrence<F: Field>(
        &self,
        f: &F,
        mut connection: Vec<F::Elem>,
    ) -> Option<Vec<F::Elem>> {
        if 2 * self.length > self.terms {
            return None;
        }
        connection.resize(self.length + 1, f.zero());
        connection.reverse();
        make_monic(f, &mut connection);
        Some(connection)
    }
}

/// `N` polynomials that all undergo the same steps, and the residual that decides those.
///
/// Nothing is ever moved. Going to the next term advances `read`. Multiplying by X moves the
/// polynomials' `start` down over zeros, and keeps the discrepancy where it is.
pub(super) struct Row<F: Field, const N: usize> {
    /// The residual, and behind it the polynomials, with their coefficients interleaved.
    buffer: Vec<F::Elem>,
    /// The place of the discrepancy.
    read: usize,
    start: usize,
    end: usize,
    /// Slices are rounded up to a multiple of this, for which each part has padding.
    lanes: usize,
}

impl<F: Field, const N: usize> Row<F, N> {
    /// A row for as many steps as the `residual` has terms.
    pub(super) fn new(f: &F, residual: &[F::Elem], interleaved: &[F::Elem]) -> Self {
        let lanes = f.lanes().next_power_of_two();
        // A step raises a degree by at most one, at either end.
        let growth = N * (residual.len() + 2);
        let start = residual.len() + lanes + growth;
        let mut buffer = Vec::with_capacity(start + growth + lanes);
        buffer.extend_from_slice(residual);
        buffer.resize(start + growth + lanes, f.zero());
        let end = start + interleaved.len();
        buffer[start..end].copy_from_slice(interleaved);
        Self { buffer, read: 0, start, end, lanes }
    }

    /// One of the polynomials.
    pub(super) fn entry(&self, f: &F, index: usize) -> Vec<F::Elem> {
        let interleaved = self.buffer[self.start..self.end].iter().copied();
        let mut entry = interleaved.skip(index).step_by(N).collect();
        trim(f, &mut entry);
        entry
    }

    fn discrepancy(&self) -> F::Elem {
        self.buffer[self.read]
    }

    fn next_term(&mut self) {
        self.read += 1;
    }

    fn times_x(&mut self) {
        self.start -= N;
    }

    /// Adds `factor` times the `other` row, with `remaining` terms of its residual.
    #[inline]
    fn add(&mut self, f: &F, factor: F::Elem, other: &Self, remaining: usize) {
        let whole_vectors = |length: usize| (length + self.lanes - 1) & !(self.lanes - 1);
        let terms = whole_vectors(remaining);
        let length = other.end - other.start;
        let padded = whole_vectors(length);
        f.mul_add(
            &mut self.buffer[self.read..][..terms],
            factor,
            &other.buffer[other.read..][..terms],
        );
        f.mul_add(
            &mut self.buffer[self.start..][..padded],
            factor,
            &other.buffer[other.start..][..padded],
        );
        self.end = self.end.max(self.start + length);
    }
}
