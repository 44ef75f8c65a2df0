//! The operations on slices of one dimension, written once for all [`Lanes`].

use super::lanes::Lanes;

/// The pairs of slices that are read side by side. More would outrun the CPU's prefetching.
const PAIRS_AT_ONCE: usize = 4;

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

/// Takes several pairs at a time, so that their products share a reduction.
#[inline(always)]
pub(super) fn mul_add_pointwise<L: Lanes>(
    l: &L,
    target: &mut [L::Elem],
    pairs: &[[&[L::Elem]; 2]],
) {
    let lengths_agree = pairs.as_flattened().iter().all(|slice| slice.len() == target.len());
    assert!(lengths_agree, "slices of different lengths");
    for group in pairs.chunks(l.depth().min(PAIRS_AT_ONCE)) {
        let target = &mut *target;
        let mut end = 0;
        each_vector!(target.split_at_mut => {
            let start = end;
            end += target.len();
            let mut sum = l.begin(l.load(target));
            for [left, right] in group {
                let left = l.load(&left[start..end]);
                let right = l.load(&right[start..end]);
                sum = l.accumulate_pointwise(sum, left, right);
            }
            l.store(l.reduce(sum), target);
        });
    }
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
    assert!(products <= l.depth());
    l.total(l.reduce(sum))
}
