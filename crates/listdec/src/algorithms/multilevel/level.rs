//! One level of a plan.

use std::sync::OnceLock;

use gf::Field;
use poly::{Grid, Monomial};

use super::listers::Lister;
use super::promises::Promise;
use super::shape::Shape;
use crate::shared::tensor::powers;

pub(super) struct Level<F: Field> {
    pub(super) shape: Shape,
    pub(super) lister: Lister<F>,
    /// What the level falls back on, so that no word within the plan's guarantee fails here.
    pub(super) promise: Option<Promise>,
    /// Y^b.
    monomial: Monomial,
    negated_values: OnceLock<Vec<F::Elem>>,
}

impl<F: Field> Level<F> {
    pub(super) fn new(monomial: Monomial, shape: Shape, lister: Lister<F>) -> Self {
        Self { shape, lister, promise: None, monomial, negated_values: OnceLock::new() }
    }

    /// The values of −Y^b on the `fibre` grid. In one variable there is none, and Y^b is 1.
    pub(super) fn negated_values(&self, f: &F, fibre: Option<&Grid<F>>) -> &[F::Elem] {
        self.negated_values.get_or_init(|| {
            let mut values = fibre.map_or(vec![f.one()], |grid| powers(grid, &self.monomial));
            f.scale(&mut values, f.neg(f.one()));
            values
        })
    }
}
