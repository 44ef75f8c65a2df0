//! The four maps by their matrices, in s² steps for s points.
//!
//! Two matrices give all four. Row e of the *power* matrix holds a^e for each point a. Row e of the
//! *Lagrange* matrix holds the X^e coefficient of each point's Lagrange polynomial, which is
//! F(X)/((X − a)·F′(a)) with F = Π (X − a). In both, each row follows from its neighbour by one
//! pointwise product, so a long axis generates the rows as it needs them and stores none.

use std::sync::OnceLock;

use gf::{Field, Matrix, View, ViewMut};

use super::slab::Slab;
use crate::transform::Transform;

/// The longest axis that keeps its matrices: a million entries each.
pub(super) const STORED_LENGTH: usize = 1024;

/// What generates the rows of one of the two matrices.
pub(super) struct Rows<'a, F: Field> {
    pub(super) field: &'a F,
    pub(super) points: &'a [F::Elem],
    /// For the Lagrange matrix, the coefficients of F and each 1/F′(a).
    pub(super) lagrange: Option<[&'a [F::Elem]; 2]>,
}

/// The Lagrange matrix, the power matrix and their transposes, each built on first use.
pub(super) struct Matrices<E>([[OnceLock<Matrix<E>>; 2]; 2]);

impl<E: Copy> Matrices<E> {
    pub(super) fn new() -> Self {
        Self(Default::default())
    }

    /// Applies `map`, whose matrix has these `rows`, to the middle index of a slab.
    pub(super) fn apply<F: Field<Elem = E>>(
        &self,
        rows: &Rows<F>,
        map: Transform,
        data: &[E],
        slab: Slab,
    ) -> Vec<E> {
        let Slab { before, inputs, outputs, after } = slab;
        let f = rows.field;
        // Not `vec!`: it asks for zeroed memory, which bypasses the allocator's cache of small blocks.
        let mut result = Vec::new();
        result.resize(before * outputs * after, f.zero());
        let targets = result.chunks_exact_mut(outputs * after);
        let blocks = targets.zip(data.chunks_exact(inputs * after));
        if rows.points.len() > STORED_LENGTH {
            for (target, source) in blocks {
                rows.stream(map, target, source, after);
            }
        } else if after == 1 {
            // The lines are rows, and are multiplied from the right.
            let right = self.get(rows, !map.gives_values()).view().block(0..inputs, 0..outputs);
            let target = ViewMut::new(&mut result, before, outputs);
            f.mul_add_matrix(target, View::new(data, before, inputs), right);
        } else {
            // The lines are the columns of each block, and are multiplied from the left.
            let left = self.get(rows, map.gives_values()).view().block(0..outputs, 0..inputs);
            for (target, source) in blocks {
                let target = ViewMut::new(target, outputs, after);
                f.mul_add_matrix(target, left, View::new(source, inputs, after));
            }
        }
        result
    }

    fn get<F: Field<Elem = E>>(&self, rows: &Rows<F>, transposed: bool) -> &Matrix<E> {
        self.0[usize::from(rows.lagrange.is_none())][usize::from(transposed)].get_or_init(|| {
            if transposed {
                return self.get(rows, false).transposed();
            }
            let size = rows.points.len();
            let mut matrix = Matrix::filled(size, size, rows.field.zero());
            rows.for_each(size, &mut |e, row| matrix.row_mut(e).copy_from_slice(row));
            matrix
        })
    }
}

/// What is done with a row, given with its exponent.
type Visit<'a, E> = &'a mut dyn FnMut(usize, &[E]);

impl<F: Field> Rows<'_, F> {
    /// Transforms each of the `width` columns of `source` with rows that are generated on the way.
    fn stream(&self, map: Transform, target: &mut [F::Elem], source: &[F::Elem], width: usize) {
        let f = self.field;
        let inputs = source.len() / width;
        let outputs = target.len() / width;
        if map.gives_values() {
            let mut columns = Matrix::filled(width, outputs, f.zero());
            self.for_each(inputs, &mut |e, row| {
                let factors = View::new(&source[e * width..][..width], width, 1);
                f.mul_add_matrix(columns.view_mut(), factors, View::from_row(&row[..outputs]));
            });
            for (point, values) in target.chunks_exact_mut(width).enumerate() {
                for (i, value) in values.iter_mut().enumerate() {
                    *value = columns[(i, point)];
                }
            }
        } else {
            let columns = Matrix::from_fn(width, inputs, |i, point| source[point * width + i]);
            self.for_each(outputs, &mut |e, row| {
                for (i, value) in target[e * width..][..width].iter_mut().enumerate() {
                    *value = f.dot(columns.row(i), &row[..inputs]);
                }
            });
        }
    }

    /// Visits the first `count` rows, in some order.
    fn for_each(&self, count: usize, visit: Visit<F::Elem>) {
        let f = self.field;
        let mut next = vec![f.zero(); self.points.len()];
        let mut times_points = |row: &mut Vec<F::Elem>| {
            f.mul_pointwise(&mut next, self.points, f.zero(), row);
            std::mem::swap(row, &mut next);
        };
        let Some([vanishing, weights]) = self.lagrange else {
            let mut row = vec![f.one(); self.points.len()];
            for e in 0..count {
                visit(e, &row);
                times_points(&mut row);
            }
            return;
        };
        // Synthetic division of F by each X − a, from the top.
        let mut row = vec![f.zero(); self.points.len()];
        for (e, &c) in vanishing[1..].iter().enumerate().rev() {
            times_points(&mut row);
            f.mul_add(&mut row, c, weights);
            if e < count {
                visit(e, &row);
            }
        }
    }
}
