//! Non-zero factors for the positions of a word.

use std::sync::Arc;

use gf::Field;

/// Column multipliers together with their inverses. Clones share their data.
#[derive(Clone, Debug)]
pub(crate) struct Scaling<T> {
    multipliers: Arc<Vec<T>>,
    inverses: Arc<Vec<T>>,
}

impl<T: Copy> Scaling<T> {
    /// No multiplier is zero.
    pub(crate) fn new(field: &impl Field<Elem = T>, multipliers: Vec<T>) -> Self {
        let inverses = inverses(field, &multipliers);
        Self { multipliers: Arc::new(multipliers), inverses: Arc::new(inverses) }
    }

    pub(crate) fn multipliers(&self) -> &[T] {
        &self.multipliers
    }

    pub(crate) fn inverses(&self) -> &[T] {
        &self.inverses
    }

    /// The scaling that undoes this one.
    pub(crate) fn inverted(&self) -> Self {
        Self { multipliers: self.inverses.clone(), inverses: self.multipliers.clone() }
    }
}

/// The product of two words, position by position.
pub(crate) fn pointwise<F: Field>(field: &F, left: &[F::Elem], right: &[F::Elem]) -> Vec<F::Elem> {
    let mut product = vec![field.zero(); left.len()];
    field.mul_pointwise(&mut product, left, field.zero(), right);
    product
}

/// The inverses of non-zero elements.
pub(crate) fn inverses<F: Field>(field: &F, elements: &[F::Elem]) -> Vec<F::Elem> {
    field.inverses(elements).expect("no element is zero")
}

/// The word whose symbol at a point of a grid is the product of one factor from each axis.
pub(crate) fn tensor_product<F: Field>(
    field: &F,
    axes: impl IntoIterator<Item = Vec<F::Elem>>,
) -> Vec<F::Elem> {
    let mut word = vec![field.one()];
    for factors in axes {
        let mut longer = vec![field.zero(); word.len() * factors.len()];
        for (block, &outer) in longer.chunks_exact_mut(factors.len()).zip(&word) {
            field.mul_add(block, outer, &factors);
        }
        word = longer;
    }
    word
}
