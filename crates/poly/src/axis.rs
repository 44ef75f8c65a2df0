//! One set of points S, and the four linear maps between its points and the exponents below |S|.
//!
//! Two matrices give all four. Row e of the *power* matrix holds a^e for each point a. Row e of the
//! *Lagrange* matrix holds the X^e coefficient of each point's Lagrange polynomial, which is
//! F(X)/((X − a)·F′(a)) with F = Π (X − a). In both, each row follows from its neighbour by one
//! pointwise product, so a long axis generates the rows as it needs them and stores none.

use std::fmt;
use std::sync::OnceLock;

use gf::{Field, Matrix, View, ViewMut};
use itertools::Itertools;

use crate::{Error, Univariate};

/// The longest axis that keeps its matrices: a million entries each.
const STORED_LENGTH: usize = 1024;

/// A linear map between arrays indexed by exponents and arrays indexed by points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Transform {
    /// From a polynomial's coefficients to its values.
    Evaluate,
    /// From values to coefficients: the inverse of `Evaluate`.
    Interpolate,
    /// From values v to the sums Σ_a v_a·a^e, a word's syndromes: the transpose of `Evaluate`.
    PowerSums,
    /// From all power sums to the values: the inverse of `PowerSums`.
    FromPowerSums,
}

impl Transform {
    fn uses_powers(self) -> bool {
        matches!(self, Self::Evaluate | Self::PowerSums)
    }

    fn gives_values(self) -> bool {
        matches!(self, Self::Evaluate | Self::FromPowerSums)
    }
}

/// Distinct points of a field, in a fixed order. What the transforms need is built on first use.
pub struct Axis<F: Field> {
    field: F,
    points: Vec<F::Elem>,
    vanishing: OnceLock<Univariate<F>>,
    weights: OnceLock<Vec<F::Elem>>,
    /// The power matrix, the Lagrange matrix and their transposes.
    matrices: [[OnceLock<Matrix<F::Elem>>; 2]; 2],
}

impl<F: Field> Axis<F> {
    pub(crate) fn new(field: &F, points: Vec<F::Elem>) -> Result<Self, Error> {
        Error::check_elements(field, &points)?;
        let sorted = points.iter().sorted_unstable_by(|&&a, &&b| field.compare(a, b));
        if let Some((&point, _)) = sorted.tuple_windows().find(|(a, b)| a == b) {
            return Err(Error::RepeatedPoint { label: field.label(point) });
        }
        let (vanishing, weights, matrices) = Default::default();
        Ok(Self { field: field.clone(), points, vanishing, weights, matrices })
    }

    /// The field of the points.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The points.
    pub fn points(&self) -> &[F::Elem] {
        &self.points
    }

    /// F = Π (X − a) over the points.
    pub fn vanishing_polynomial(&self) -> &Univariate<F> {
        let product = || Univariate::with_roots(&self.field, &self.points).expect("checked points");
        self.vanishing.get_or_init(product)
    }

    /// 1/F′(a) for each point a: the column multipliers of a dual code.
    pub fn barycentric_weights(&self) -> &[F::Elem] {
        self.weights.get_or_init(|| {
            let slope = self.vanishing_polynomial().derivative();
            let slopes = self.transform(Transform::Evaluate, slope.coefficients(), self.len());
            slopes.into_iter().map(|a| self.field.inv(a).expect("distinct points")).collect()
        })
    }

    /// The first `outputs` entries of the image of `input`, which is taken as padded with zeros.
    ///
    /// # Panics
    ///
    /// If `input` or `outputs` is longer than the axis.
    pub fn transform(&self, map: Transform, input: &[F::Elem], outputs: usize) -> Vec<F::Elem> {
        self.along(map, input, Slab { before: 1, inputs: input.len(), outputs, after: 1 })
    }

    fn len(&self) -> usize {
        self.points.len()
    }

    /// Applies `map` to the middle index of an array.
    pub(crate) fn along(&self, map: Transform, data: &[F::Elem], slab: Slab) -> Vec<F::Elem> {
        let Slab { before, inputs, outputs, after } = slab;
        assert!(inputs.max(outputs) <= self.len(), "a transform longer than its axis");
        let f = &self.field;
        // Not `vec!`: it asks for zeroed memory, which bypasses the allocator's cache of small blocks.
        let mut result = Vec::new();
        result.resize(before * outputs * after, f.zero());
        if data.is_empty() || result.is_empty() {
            return result;
        }
        let blocks =
            result.chunks_exact_mut(outputs * after).zip(data.chunks_exact(inputs * after));
        if self.len() > STORED_LENGTH {
            blocks.for_each(|(target, source)| self.stream(map, target, source, after));
        } else if after == 1 {
            let right = self.matrix(map, !map.gives_values()).view().block(0..inputs, 0..outputs);
            let target = ViewMut::new(&mut result, before, outputs);
            f.mul_add_matrix(target, View::new(data, before, inputs), right);
        } else {
            let left = self.matrix(map, map.gives_values()).view().block(0..outputs, 0..inputs);
            for (target, source) in blocks {
                let target = ViewMut::new(target, outputs, after);
                f.mul_add_matrix(target, left, View::new(source, inputs, after));
            }
        }
        result
    }

    fn matrix(&self, map: Transform, transposed: bool) -> &Matrix<F::Elem> {
        self.matrices[usize::from(map.uses_powers())][usize::from(transposed)].get_or_init(|| {
            if transposed {
                return self.matrix(map, false).transposed();
            }
            let mut matrix = Matrix::filled(self.len(), self.len(), self.field.zero());
            self.for_each_row(map, self.len(), |e, row| matrix.row_mut(e).copy_from_slice(row));
            matrix
        })
    }

    /// Transforms each of the `width` columns of `source` with rows that are generated on the way.
    fn stream(&self, map: Transform, target: &mut [F::Elem], source: &[F::Elem], width: usize) {
        let (f, inputs, outputs) = (&self.field, source.len() / width, target.len() / width);
        if map.gives_values() {
            let mut columns = Matrix::filled(width, outputs, f.zero());
            self.for_each_row(map, inputs, |e, row| {
                let factors = View::new(&source[e * width..][..width], width, 1);
                f.mul_add_matrix(columns.view_mut(), factors, View::from_row(&row[..outputs]));
            });
            for (place, value) in target.iter_mut().enumerate() {
                *value = columns[(place % width, place / width)];
            }
        } else {
            let columns = Matrix::from_fn(width, inputs, |i, a| source[a * width + i]);
            self.for_each_row(map, outputs, |e, row| {
                for (i, value) in target[e * width..][..width].iter_mut().enumerate() {
                    *value = f.dot(columns.row(i), &row[..inputs]);
                }
            });
        }
    }

    /// Visits the first `count` rows of the matrix of `map`, in some order.
    fn for_each_row(&self, map: Transform, count: usize, mut visit: impl FnMut(usize, &[F::Elem])) {
        let f = &self.field;
        let mut next = vec![f.zero(); self.len()];
        let mut advance = |row: &mut Vec<F::Elem>| {
            f.mul_pointwise(&mut next, &self.points, f.zero(), row);
            std::mem::swap(row, &mut next);
        };
        if map.uses_powers() {
            let mut row = vec![f.one(); self.len()];
            for e in 0..count {
                visit(e, &row);
                advance(&mut row);
            }
            return;
        }
        let mut row = vec![f.zero(); self.len()];
        for (e, &c) in self.vanishing_polynomial().coefficients()[1..].iter().enumerate().rev() {
            advance(&mut row);
            f.mul_add(&mut row, c, self.barycentric_weights());
            if e < count {
                visit(e, &row);
            }
        }
    }
}

/// An array of shape `before × inputs × after` whose middle index becomes one of `outputs`.
#[derive(Clone, Copy)]
pub(crate) struct Slab {
    pub(crate) before: usize,
    pub(crate) inputs: usize,
    pub(crate) outputs: usize,
    pub(crate) after: usize,
}

impl<F: Field> fmt::Debug for Axis<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Axis").field(&self.points).finish()
    }
}
