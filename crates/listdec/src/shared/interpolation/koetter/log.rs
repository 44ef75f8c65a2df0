//! The steps of Kötter's iteration, from which its polynomials are recovered.
//!
//! Let a survivor be Σ c_i·P_i in the polynomials after a step. That step multiplied the pivot P_p by
//! X − x, and added f_i·P_p to each other P_i. So in the polynomials before it only c_p is different:
//! it is (X − x)·c_p + Σ f_i·c_i.

use gf::{Field, Matrix, View, ViewMut};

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

impl<T: Copy> Log<T> {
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
        let lengths = self.lengths();
        let longest = lengths.iter().copied().max().unwrap_or(1);
        let width = |length: usize| (length * count).next_multiple_of(f.lanes());

        let mut cofactors = Matrix::filled(self.polynomials, width(longest), f.zero());
        for (column, survivor) in survivors.iter().enumerate() {
            if let Some(row) = *survivor {
                cofactors[(row, column)] = f.one();
            }
        }
        let mut sum = vec![f.zero(); width(longest)];
        let steps = self.steps.iter().zip(self.factors.chunks_exact(self.polynomials));
        for ((step, factors), length) in steps.rev().zip(lengths) {
            let width = width(length);
            let sum = &mut sum[..width];
            sum[..count].fill(f.zero());
            sum[count..].copy_from_slice(&cofactors.row(step.pivot)[..width - count]);
            let all = cofactors.view().block(0..self.polynomials, 0..width);
            f.mul_add_matrix(ViewMut::from_row(sum), View::from_row(factors), all);
            cofactors.row_mut(step.pivot)[..width].copy_from_slice(sum);
        }
        (0..self.polynomials).map(|i| cofactors.row(i)[..longest * count].to_vec()).collect()
    }

    /// A bound on the length of the new c_p at each step, from the last step back.
    fn lengths(&self) -> Vec<usize> {
        let mut of_polynomial = vec![1; self.polynomials];
        let mut longest = 1;
        let mut lengths = Vec::with_capacity(self.steps.len());
        for step in self.steps.iter().rev() {
            let length = longest.max(of_polynomial[step.pivot] + 1).min(step.room);
            of_polynomial[step.pivot] = length;
            longest = longest.max(length);
            lengths.push(length);
        }
        lengths
    }
}
