//! The operations on slices of one dimension, written once for all [`Lanes`].

use super::lanes::Lanes;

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
pub(super) fn scale<L: Lanes>(l: &L, target: &mut [L::Elem], factor: L::Elem) {
    let add_multiple = l.multiplier(factor);
    each_vector!(target.split_at_mut => {
        l.store(add_multiple(l.zero(), l.load(target)), target);
    });
}

#[inline(always)]
pub(super) fn mul_pointwise<L: Lanes>(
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
pub(super) fn add_slice<L: Lanes>(l: &L, target: &mut [L::Elem], source: &[L::Elem]) {
    each_vector!(target.split_at_mut, source => {
        l.store(l.add(l.load(target), l.load(source)), target);
    });
}

/// Takes the pairs four and two at a time, so that their products share a reduction.
#[inline(always)]
pub(super) fn mul_add_pointwise<L: Lanes>(
    l: &L,
    target: &mut [L::Elem],
    mut pairs: &[[&[L::Elem]; 2]],
) {
    while l.depth() >= 4
        && let [[a, b], [c, d], [e, f], [g, h], ref rest @ ..] = *pairs
    {
        let target = &mut *target;
        each_vector!(target.split_at_mut, a, b, c, d, e, f, g, h => {
            add_products(l, target, [[a, b], [c, d], [e, f], [g, h]]);
        });
        pairs = rest;
    }
    while let [[a, b], [c, d], ref rest @ ..] = *pairs {
        let target = &mut *target;
        each_vector!(target.split_at_mut, a, b, c, d => {
            add_products(l, target, [[a, b], [c, d]]);
        });
        pairs = rest;
    }
    if let [[a, b]] = *pairs {
        each_vector!(target.split_at_mut, a, b => {
            add_products(l, target, [[a, b]]);
        });
    }
}

/// Adds `N` pointwise products to one vector.
#[inline(always)]
fn add_products<L: Lanes, const N: usize>(
    l: &L,
    target: &mut [L::Elem],
    pairs: [[&[L::Elem]; 2]; N],
) {
    let mut sum = l.begin(l.load(target));
    for [left, right] in pairs {
        sum = l.accumulate_pointwise(sum, l.load(left), l.load(right));
    }
    l.store(l.reduce(sum), target);
}

#[inline(always)]
pub(super) fn dot<L: Lanes>(l: &L, left: &[L::Elem], right: &[L::Elem]) -> L::Elem {
    let mut sum = l.begin(l.zero());
    // The most products that any lane of the sum holds.
    let mut products = 0;
    each_vector!(left.split_at, right => {
        products += 2;
        if products > l.depth() {
            sum = l.begin(l.reduce(sum));
            products = 2;
        }
        sum = l.accumulate_dot(sum, l.load(left), l.load(right));
    });
    debug_assert!(products <= l.depth());
    l.total(l.reduce(sum))
}
