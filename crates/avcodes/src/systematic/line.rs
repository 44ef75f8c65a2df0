//! Continuing a polynomial f of degree below ℓ from the first ℓ points of an axis to the others.
//!
//! Let Λ vanish on the other points. Then f·Λ has a degree below the axis's size, and is known at
//! every point, so one interpolation finds it. At a root b of Λ, its derivative is f(b)·Λ′(b). Both
//! transforms are on the whole axis, and so keep whatever structure its points have.
//!
//! On a short axis, where transforms are matrices anyway, the steps are multiplied out. With the
//! barycentric weights w, the value at a then counts towards that at b with the factor
//! w_a·Λ(a)/(w_b·Λ′(b)·(b − a)).

use gf::{Field, Matrix, View, ViewMut};
use itertools::Itertools;
use poly::{Axis, Transform, Univariate};

use crate::scaling::{inverses, pointwise};

/// The longest axis on which the steps are multiplied out. The matrices for all ℓ together then
/// have under three million entries.
pub(super) const SHORT_AXIS: usize = 256;

#[derive(Debug)]
pub(super) enum Continuation<T: Copy> {
    /// The factor for each of the first points and each of the others.
    Short(Matrix<T>),
    Long {
        /// Λ at the first points.
        locator: Vec<T>,
        /// 1/Λ′ at the other points.
        inverse_slopes: Vec<T>,
        /// The integers 1, 2, …, by which a derivative multiplies the coefficients.
        exponents: Vec<T>,
    },
}

impl<T: Copy> Continuation<T> {
    /// `known` is ℓ: at least 1, and below the size of the axis.
    pub(super) fn new<F: Field<Elem = T>>(axis: &Axis<F>, known: usize) -> Self {
        let field = axis.field();
        let size = axis.points().len();
        let (first, others) = axis.points().split_at(known);
        let lambda = Univariate::with_roots(field, others).expect("the points of an axis");
        let locator = axis.transform(Transform::Evaluate, lambda.coefficients(), known);
        let slopes = axis.transform(Transform::Evaluate, lambda.derivative().coefficients(), size);
        let slopes = &slopes[known..];
        if size > SHORT_AXIS {
            let exponents = (1..size as u64).map(|exponent| field.integer(exponent)).collect();
            return Self::Long { locator, inverse_slopes: inverses(field, slopes), exponents };
        }

        let (first_weights, other_weights) = axis.barycentric_weights().split_at(known);
        let weighted_slopes = pointwise(field, other_weights, slopes);
        let mut factors = Matrix::filled(known, others.len(), field.zero());
        for (i, &a) in first.iter().enumerate() {
            let differences = others.iter().map(|&b| field.sub(b, a)).collect_vec();
            let denominators = pointwise(field, &weighted_slopes, &differences);
            let numerator = field.mul(first_weights[i], locator[i]);
            field.mul_add(factors.row_mut(i), numerator, &inverses(field, &denominators));
        }
        Self::Short(factors)
    }

    /// Fills a `line`, which holds the values at the first points and zeros at the others.
    pub(super) fn fill<F: Field<Elem = T>>(&self, axis: &Axis<F>, line: &mut [T]) {
        let field = axis.field();
        let size = line.len();
        match self {
            Self::Short(factors) => {
                let (first, others) = line.split_at_mut(factors.rows());
                field.mul_add_matrix(
                    ViewMut::from_row(others),
                    View::from_row(first),
                    factors.view(),
                );
            }
            Self::Long { locator, inverse_slopes, exponents } => {
                let (first, others) = line.split_at_mut(locator.len());
                let product_values = pointwise(field, first, locator);
                let product = axis.transform(Transform::Interpolate, &product_values, size);
                let derivative = pointwise(field, &product[1..], exponents);
                let slopes = axis.transform(Transform::Evaluate, &derivative, size);
                field.mul_pointwise(others, &slopes[first.len()..], field.zero(), inverse_slopes);
            }
        }
    }
}
