//! The entries into a kernel: each enables its instructions and runs one loop.

use std::panic::{RefUnwindSafe, UnwindSafe};

use super::lanes::{Lanes, run};
use super::{loops, product};
use crate::kernel::slices::Slices;
use crate::matrix::{View, ViewMut};

pub(super) struct Tuned<L>(pub(super) L);

impl<L: Lanes + UnwindSafe + RefUnwindSafe> Slices<L::Elem> for Tuned<L> {
    fn lanes(&self) -> usize {
        L::WIDTH
    }

    fn mul_add(&self, target: &mut [L::Elem], factor: L::Elem, source: &[L::Elem]) {
        run!(self.0, loops::mul_add(&self.0, target, factor, source));
    }

    fn add_slice(&self, target: &mut [L::Elem], source: &[L::Elem]) {
        run!(self.0, loops::add_slice(&self.0, target, source));
    }

    fn scale(&self, target: &mut [L::Elem], factor: L::Elem) {
        run!(self.0, loops::scale(&self.0, target, factor));
    }

    fn mul_pointwise(
        &self,
        target: &mut [L::Elem],
        left: &[L::Elem],
        right: &[L::Elem],
        offset: L::Elem,
    ) {
        run!(self.0, loops::mul_pointwise(&self.0, target, left, offset, right));
    }

    fn mul_add_pointwise(&self, target: &mut [L::Elem], pairs: &[[&[L::Elem]; 2]]) {
        run!(self.0, loops::mul_add_pointwise(&self.0, target, pairs));
    }

    fn dot(&self, left: &[L::Elem], right: &[L::Elem]) -> L::Elem {
        run!(self.0, loops::dot(&self.0, left, right))
    }

    fn mul_add_matrix(
        &self,
        target: &mut ViewMut<'_, L::Elem>,
        left: &View<'_, L::Elem>,
        right: &View<'_, L::Elem>,
    ) {
        product::mul_add(&self.0, target, left, right);
    }
}
