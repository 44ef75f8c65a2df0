//! Products by evaluation and interpolation, on a transform over the factors' own field.
//!
//! Multiplying values gives the product modulo the polynomial that vanishes on the n points. Where
//! a product is a little too long for that, its top coefficients come from those of the factors,
//! and what they have added to the remainder is taken out again.

use gf::Field;

use super::shape::{Fit, Kind, ProductShape};
use super::tables::Tables;
use crate::transform::{AdditiveTransform, Radix2};

/// Which factor of a product a polynomial is.
#[derive(Clone, Copy)]
pub(super) enum Side {
    Left,
    Right,
}

impl Side {
    /// The most coefficients of a factor on this side.
    pub(super) fn bound(self, shape: &ProductShape) -> usize {
        match self {
            Self::Left => shape.left,
            Self::Right => shape.right,
        }
    }
}

/// A factor, transformed.
#[derive(Clone, Debug)]
pub(super) struct Values<E> {
    kind: Kind,
    values: Vec<E>,
    /// The coefficients that reach the product's excess, from the highest that the shape allows.
    top: Vec<E>,
}

pub(super) struct Pointwise<'a, F: Field> {
    field: &'a F,
    transform: Transform<'a, F>,
    shape: ProductShape,
    fit: Fit,
}

enum Transform<'a, F: Field> {
    Cyclic(&'a Radix2<F>),
    Additive(&'a AdditiveTransform<F>),
}

impl<'a, F: Field> Pointwise<'a, F> {
    pub(super) fn new(tables: &'a Tables<F>, shape: ProductShape, fit: Fit) -> Self {
        let transform = match fit.kind {
            Kind::Cyclic => Transform::Cyclic(tables.cyclic(fit.size)),
            Kind::Additive => Transform::Additive(tables.additive(fit.size)),
        };
        Self { field: tables.field(), transform, shape, fit }
    }

    /// Transforms a factor. Its values are copied if those `known` of it are at enough points.
    pub(super) fn factor(
        &self,
        side: Side,
        polynomial: &[F::Elem],
        known: Option<&Values<F::Elem>>,
    ) -> Values<F::Elem> {
        let Fit { kind, size, excess } = self.fit;
        let known = known.filter(|known| known.kind == kind && known.values.len() >= size);
        let values = match (known, &self.transform) {
            (Some(known), _) => known.values[..size].to_vec(),
            (None, Transform::Cyclic(radix2)) => radix2.evaluate(polynomial, size),
            (None, Transform::Additive(additive)) => additive.evaluate(polynomial),
        };
        let coefficient = |e: usize| polynomial.get(e).copied().unwrap_or(self.field.zero());
        let top = (0..side.bound(&self.shape)).rev().take(excess).map(coefficient).collect();
        Values { kind, values, top }
    }

    /// The coefficients of Σ left·right that are wanted and present.
    pub(super) fn sum(&self, pairs: &[[&Values<F::Elem>; 2]]) -> Vec<F::Elem> {
        let f = self.field;
        let size = self.fit.size;
        let wanted = self.shape.present();
        let values: Vec<_> = pairs.iter().map(|pair| pair.map(|v| &v.values[..])).collect();
        let mut sum = Vec::with_capacity(size.max(wanted.end));
        sum.resize(size, f.zero());
        f.mul_add_pointwise(&mut sum, &values);

        match self.transform {
            Transform::Cyclic(radix2) => {
                radix2.interpolate_unscaled(&mut sum);
                let needed = wanted.start.min(size)..wanted.end.min(size);
                f.scale(&mut sum[needed], radix2.inverse_size(size));
            }
            Transform::Additive(additive) => additive.interpolate_in_place(&mut sum),
        }
        sum.resize(size.max(wanted.end), f.zero());
        for depth in 0..self.fit.excess {
            let exponent = self.shape.length() - 1 - depth;
            self.unwrap(&mut sum, exponent, top_coefficient(f, pairs, depth));
        }
        sum.truncate(wanted.end);
        sum.drain(..wanted.start);
        sum
    }

    /// Moves the term c·X^`exponent` of a product out of its `remainder`, to its own place.
    fn unwrap(&self, remainder: &mut [F::Elem], exponent: usize, c: F::Elem) {
        let f = self.field;
        let size = self.fit.size;
        let mut take_out = |e: usize, part| remainder[e] = f.sub(remainder[e], part);
        match self.transform {
            Transform::Cyclic(_) => take_out(exponent & (size - 1), c),
            Transform::Additive(additive) => {
                for &(e, factor) in additive.vanishing_terms() {
                    take_out(exponent - size + e, f.mul(factor, c));
                }
            }
        }
        if let Some(place) = remainder.get_mut(exponent) {
            *place = c;
        }
    }
}

/// The coefficient of a sum of products that lies `depth` below the highest possible one.
fn top_coefficient<F: Field>(f: &F, pairs: &[[&Values<F::Elem>; 2]], depth: usize) -> F::Elem {
    let mut sum = f.zero();
    for [left, right] in pairs {
        for (i, &a) in left.top.iter().enumerate().take(depth + 1) {
            if let Some(&b) = right.top.get(depth - i) {
                sum = f.add(sum, f.mul(a, b));
            }
        }
    }
    sum
}
