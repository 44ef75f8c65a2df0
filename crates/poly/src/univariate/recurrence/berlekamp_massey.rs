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
///
/// Its n terms determine a C of a degree up to n/2, and C·S then ends below X^(n + n/2). So the
/// residual for S + X^(n + n/2) holds C itself from there on, and a step takes a single pass.
pub(super) fn shortest<F: Field>(f: &F, sequence: &[F::Elem]) -> Option<Vec<F::Elem>> {
    let terms = sequence.len();
    let most = terms / 2;
    let width = 2 * (terms + most + 1);
    let mut current = Row::<F, 0>::new(f, sequence, width, &[]);
    current.buffer[terms + most] = f.one();
    let mut previous = Row::new(f, &[f.one()], width, &[]);
    previous.buffer[1..=terms].copy_from_slice(sequence);
    previous.buffer[terms + most + 1] = f.one();

    let mut rows = [current, previous];
    let mut register = Register::default();
    register.advance(f, &mut rows, terms, |length| most + length.min(most) + 1);
    let [Row { buffer: mut connection, read, .. }, _] = rows;
    connection.truncate(read + 2 * most + 1);
    connection.drain(..read + most);
    register.recurrence(f, connection)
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
    /// Takes `count` steps on the rows C and B. At a length L, it keeps `beyond(L)` terms of the
    /// residuals up to date after those that decide the steps.
    pub(super) fn advance<F: Field, const N: usize>(
        &mut self,
        f: &F,
        rows: &mut [Row<F, N>; 2],
        count: usize,
        beyond: impl Fn(usize) -> usize,
    ) {
        let [mut current, mut previous] = rows.each_mut();
        let mut is_swapped = false;
        if count == 0 {
            return;
        }
        let mut minus_inverse = f.neg(f.inv(previous.discrepancy()).expect("b is not zero"));
        for remaining in (1..=count).rev() {
            let discrepancy = current.discrepancy();
            if discrepancy != f.zero() && 2 * self.length <= self.terms {
                // B − (b/d)·C is a multiple of the new C. Forming it in place spares a copy of the old.
                minus_inverse = f.neg(f.inv(discrepancy).expect("d is not zero"));
                self.length = self.terms + 1 - self.length;
                let factor = f.mul(previous.discrepancy(), minus_inverse);
                previous.add(f, factor, current, remaining + beyond(self.length));
                std::mem::swap(&mut current, &mut previous);
                is_swapped = !is_swapped;
            } else if discrepancy != f.zero() {
                let factor = f.mul(discrepancy, minus_inverse);
                current.add(f, factor, previous, remaining + beyond(self.length));
            }
            current.next_term();
            previous.times_x();
            self.terms += 1;
        }
        if is_swapped {
            rows.swap(0, 1);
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
    /// A row whose `residual` is padded to a `width`, which is at least the number of steps.
    pub(super) fn new(f: &F, residual: &[F::Elem], width: usize, interleaved: &[F::Elem]) -> Self {
        let lanes = f.lanes().next_power_of_two();
        // A step raises a degree by at most one, at either end.
        let growth = N * (width + 2);
        let start = width + lanes + growth;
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
        f.mul_add(
            &mut self.buffer[self.read..][..terms],
            factor,
            &other.buffer[other.read..][..terms],
        );
        if N == 0 {
            return;
        }
        let length = other.end - other.start;
        let padded = whole_vectors(length);
        f.mul_add(
            &mut self.buffer[self.start..][..padded],
            factor,
            &other.buffer[other.start..][..padded],
        );
        self.end = self.end.max(self.start + length);
    }
}
