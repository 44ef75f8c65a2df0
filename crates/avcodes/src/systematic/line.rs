//! Continuing a polynomial f of degree below ℓ from the first ℓ points of an axis to the others.
//!
//! Let Λ vanish on the other points. Then f·Λ has a degree below the axis's size, and is known at
//! every point, so one interpolation finds it. At a root a of Λ, its derivative is f(a)·Λ′(a). Both
//! transforms are on the whole axis, and so keep whatever structure its points have.

use gf::{Cost, Field, Prices};
use poly::{Axis, Grid, Transform, Univariate};

use crate::plain::price;
use crate::scaling::{inverses, pointwise};

#[derive(Debug)]
pub(super) struct Continuation<T> {
    /// Λ at the first ℓ points.
    locator: Vec<T>,
    /// 1/Λ′ at the other points.
    inverse_slopes: Vec<T>,
    /// The integers 1, 2, …, by which a derivative multiplies the coefficients.
    exponents: Vec<T>,
}

impl<T: Copy> Continuation<T> {
    /// `known` is ℓ: at least 1, and below the size of the axis.
    pub(super) fn new<F: Field<Elem = T>>(axis: &Axis<F>, known: usize) -> Self {
        let field = axis.field();
        let size = axis.points().len();
        let locator = Univariate::with_roots(field, &axis.points()[known..]).expect("an axis");
        let slopes = axis.transform(Transform::Evaluate, locator.derivative().coefficients(), size);
        Self {
            locator: axis.transform(Transform::Evaluate, locator.coefficients(), known),
            inverse_slopes: inverses(field, &slopes[known..]),
            exponents: (1..size as u64).map(|exponent| field.integer(exponent)).collect(),
        }
    }

    /// The values at the other points, from the ℓ `values` at the first.
    pub(super) fn others<F: Field<Elem = T>>(&self, axis: &Axis<F>, values: &[T]) -> Vec<T> {
        let field = axis.field();
        let size = axis.points().len();
        let product_values = pointwise(field, values, &self.locator);
        let product = axis.transform(Transform::Interpolate, &product_values, size);
        let derivative = pointwise(field, &product[1..], &self.exponents);
        let slopes = axis.transform(Transform::Evaluate, &derivative, size);
        pointwise(field, &slopes[values.len()..], &self.inverse_slopes)
    }
}

/// The cost of continuing one line on the only axis of `line`.
pub(super) fn cost<F: Field>(line: &Grid<F>) -> Cost {
    let (whole, size) = (line.sizes(), line.len() as f64);
    price(line, Transform::Interpolate, whole, whole)
        + price(line, Transform::Evaluate, whole, whole)
        + Prices::of(line.field()).cost(3.0 * size, 0.0, 6.0 * size)
}
