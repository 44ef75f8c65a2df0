//! The slice operations, written once for all [`Lanes`].

use super::lanes::Lanes;
use super::{Slices, product};
use crate::{View, ViewMut};

pub(super) struct Tuned<L>(pub(super) L);

/// Runs `$body` with each named slice narrowed to one vector after another. The incomplete one at
/// the end gets its own copy of the code, so that the others have a constant length.
macro_rules! each_vector {
    ($first:ident.$split:ident $(, $other:ident)* => $body:block) => {{
        assert!(true $(&& $other.len() == $first.len())*, "slices of different lengths");
        let mut $first = $first;
        $(let mut $other = $other;)*
        while $first.len() >= L::WIDTH {
            let $first = { let head; (head, $first) = $first.$split(L::WIDTH); head };
            $(let $other = { let head; (head, $other) = $other.split_at(L::WIDTH); head };)*
            $body
        }
        if !$first.is_empty() {
            $(let $other = &$other[..$first.len()];)*
            $body
        }
    }};
}

/// Makes `$call` with the instructions of `$lanes` enabled. The arguments are borrowed: to move
/// them would copy them in wider pieces than they were written in, which stalls the CPU.
macro_rules! run {
    ($lanes:expr, $call:expr) => {
        $lanes.run(
            #[inline(always)]
            || $call,
        )
    };
}
pub(super) use run;

impl<L: Lanes> Slices<L::Elem> for Tuned<L> {
    fn lanes(&self) -> usize {
        L::WIDTH
    }

    fn mul_add(&self, target: &mut [L::Elem], factor: L::Elem, source: &[L::Elem]) {
        run!(self.0, mul_add(&self.0, target, factor, source));
    }

    fn scale(&self, target: &mut [L::Elem], factor: L::Elem) {
        run!(self.0, scale(&self.0, target, factor));
    }

    fn mul_pointwise(
        &self,
        target: &mut [L::Elem],
        left: &[L::Elem],
        right: &[L::Elem],
        offset: L::Elem,
    ) {
        run!(self.0, mul_pointwise(&self.0, target, left, offset, right));
    }

    fn dot(&self, left: &[L::Elem], right: &[L::Elem]) -> L::Elem {
        run!(self.0, dot(&self.0, left, right))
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

#[inline(always)]
pub(super) fn mul_add<L: Lanes>(
    l: &L,
    target: &mut [L::Elem],
    factor: L::Elem,
    source: &[L::Elem],
) {
    let add_multiple = l.multiplier(factor);
    each_vector!(target.split_at_mut, source => {
        l.store(add_multiple(l.load(target), l.load(source)), target);
    });
}

#[inline(always)]
fn scale<L: Lanes>(l: &L, target: &mut [L::Elem], factor: L::Elem) {
    let add_multiple = l.multiplier(factor);
    each_vector!(target.split_at_mut => {
        l.store(add_multiple(l.zero(), l.load(target)), target);
    });
}

#[inline(always)]
fn mul_pointwise<L: Lanes>(
    l: &L,
    target: &mut [L::Elem],
    left: &[L::Elem],
    offset: L::Elem,
    right: &[L::Elem],
) {
    let offset = l.splat(offset);
    each_vector!(target.split_at_mut, left, right => {
        l.store(l.mul(l.add(l.load(left), offset), l.load(right)), target);
    });
}

#[inline(always)]
fn dot<L: Lanes>(l: &L, left: &[L::Elem], right: &[L::Elem]) -> L::Elem {
    let (mut sum, mut products) = (l.begin(l.zero()), 0);
    each_vector!(left.split_at, right => {
        products += 2;
        if products > l.depth() {
            (sum, products) = (l.begin(l.reduce(sum)), 2);
        }
        sum = l.accumulate_dot(sum, l.load(left), l.load(right));
    });
    debug_assert!(products <= l.depth());
    l.total(l.reduce(sum))
}
