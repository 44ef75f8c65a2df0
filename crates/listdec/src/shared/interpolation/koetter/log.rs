//! The steps of Kötter's iteration, from which its polynomials are recovered.
//!
//! Let a survivor be Σ c_i·P_i in the polynomials after a step. That step multiplied the pivot P_p by
//! X − x, and added f_i·P_p to each other P_i. So in the polynomials before it only c_p is different:
//! it is (X − x)·c_p + Σ f_i·c_i.

use gf::{Field, Matrix, View, ViewMut};

/// The c's differ in length, so they are added up in *tiers* of this many elements, each over the
/// rows up to the last that reaches it. It is a multiple of every vector's width.
const TIER: usize = 256;

#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) pivot: usize,
    /// The pivot's room before the step, which bounds the length of c_p.
    pub(super) room: usize,
}

pub(super) struct Log<T> {
    polynomials: usize,
    steps: Vec<Step>,
    /// The f_i of each step, with −x in the place of the pivot.
    factors: Vec<T>,
}

impl<T: Copy + Eq> Log<T> {
    pub(super) fn new(polynomials: usize, most_steps: usize) -> Self {
        let factors = Vec::with_capacity(most_steps * polynomials);
        Self { polynomials, steps: Vec::with_capacity(most_steps), factors }
    }

    pub(super) fn push(&mut self, step: Step, factors: &[T], minus_x: T) {
        let start = self.factors.len();
        self.steps.push(step);
        self.factors.extend_from_slice(factors);
        self.factors[start + step.pivot] = minus_x;
    }

    /// For each polynomial at the start, its c in each of the `survivors`, interleaved.
    pub(super) fn replay<F: Field<Elem = T>>(
        &self,
        f: &F,
        survivors: &[Option<usize>],
    ) -> Vec<Vec<T>> {
        let count = survivors.len();
        let (after_step, at_start) = self.lengths(f, count > 1);
        let longest = at_start.iter().copied().max().unwrap_or(1);
        let width = |length: usize| (length * count).next_multiple_of(f.lanes());

        let mut cofactors = Matrix::filled(self.polynomials, width(longest), f.zero());
        for (column, survivor) in survivors.iter().enumerate() {
            if let Some(row) = *survivor {
                cofactors[(row, column)] = f.one();
            }
        }
        // In each tier, the rows from this one on are zero.
        let mut reaches = vec![0; width(longest).div_ceil(TIER)];
        reaches[..count.div_ceil(TIER)].fill(self.polynomials);

        let mut sum = vec![f.zero(); width(longest)];
        for ((step, factors), length) in self.backwards().zip(after_step) {
            let width = width(length);
            let sum = &mut sum[..width];
            sum[..count].fill(f.zero());
            sum[count..].copy_from_slice(&cofactors.row(step.pivot)[..width - count]);
            for (tier, (part, reach)) in sum.chunks_mut(TIER).zip(&mut reaches).enumerate() {
                *reach = (*reach).max(step.pivot + 1);
                let rows = cofactors.view().block(0..*reach, tier * TIER..tier * TIER + part.len());
                f.mul_add_matrix(ViewMut::from_row(part), View::from_row(&factors[..*reach]), rows);
            }
            cofactors.row_mut(step.pivot)[..width].copy_from_slice(sum);
        }
        let row = |(i, length)| cofactors.row(i)[..length * count].to_vec();
        at_start.into_iter().enumerate().map(row).collect()
    }

    /// Bounds on the lengths: of the new c_p at each step from the last one back, and of each c in
    /// the end. `tight` ones take a pass over the factors, which only several survivors repay.
    fn lengths<F: Field<Elem = T>>(&self, f: &F, tight: bool) -> (Vec<usize>, Vec<usize>) {
        let mut of_polynomial = vec![1; self.polynomials];
        let mut longest = 1;
        let mut of_step = Vec::with_capacity(self.steps.len());
        for (step, factors) in self.backwards() {
            let mut longest_added = longest;
            if tight {
                longest_added = 0;
                for (&factor, &other) in factors.iter().zip(&of_polynomial) {
                    longest_added = longest_added.max(if factor == f.zero() { 0 } else { other });
                }
            }
            let length = longest_added.max(of_polynomial[step.pivot] + 1).min(step.room);
            of_polynomial[step.pivot] = length;
            longest = longest.max(length);
            of_step.push(length);
        }
        (of_step, of_polynomial)
    }

    fn backwards(&self) -> impl Iterator<Item = (&Step, &[T])> {
        self.steps.iter().zip(self.factors.chunks_exact(self.polynomials)).rev()
    }
}
