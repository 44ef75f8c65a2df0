//! The slice operations one element at a time: the definition that the kernels are held to.

use crate::{Field, View, ViewMut};

pub(crate) fn mul_add<F: Field>(
    f: &F,
    target: &mut [F::Elem],
    factor: F::Elem,
    source: &[F::Elem],
) {
    assert_eq!(target.len(), source.len(), "slices of different lengths");
    if factor != f.zero() {
        for (t, &s) in target.iter_mut().zip(source) {
            *t = f.add(*t, f.mul(factor, s));
        }
    }
}

pub(crate) fn add_slice<F: Field>(f: &F, target: &mut [F::Elem], source: &[F::Elem]) {
    assert_eq!(target.len(), source.len(), "slices of different lengths");
    for (t, &s) in target.iter_mut().zip(source) {
        *t = f.add(*t, s);
    }
}

pub(crate) fn scale<F: Field>(f: &F, target: &mut [F::Elem], factor: F::Elem) {
    for t in target {
        *t = f.mul(factor, *t);
    }
}

pub(crate) fn mul_pointwise<F: Field>(
    f: &F,
    target: &mut [F::Elem],
    left: &[F::Elem],
    offset: F::Elem,
    right: &[F::Elem],
) {
    assert!(target.len() == left.len() && left.len() == right.len(), "slices of different lengths");
    for ((t, &l), &r) in target.iter_mut().zip(left).zip(right) {
        *t = f.mul(f.add(l, offset), r);
    }
}

pub(crate) fn mul_add_pointwise<F: Field>(
    f: &F,
    target: &mut [F::Elem],
    pairs: &[[&[F::Elem]; 2]],
) {
    for &[left, right] in pairs {
        let length = target.len();
        assert!(left.len() == length && right.len() == length, "slices of different lengths");
        for ((t, &l), &r) in target.iter_mut().zip(left).zip(right) {
            *t = f.add(*t, f.mul(l, r));
        }
    }
}

pub(crate) fn dot<F: Field>(f: &F, left: &[F::Elem], right: &[F::Elem]) -> F::Elem {
    assert_eq!(left.len(), right.len(), "slices of different lengths");
    left.iter().zip(right).fold(f.zero(), |sum, (&l, &r)| f.add(sum, f.mul(l, r)))
}

pub(crate) fn mul_add_matrix<F: Field>(
    f: &F,
    mut target: ViewMut<'_, F::Elem>,
    left: View<'_, F::Elem>,
    right: View<'_, F::Elem>,
) {
    target.assert_product_of(left, right);
    for i in 0..left.rows() {
        for k in 0..left.cols() {
            f.mul_add(target.row_mut(i), left.row(i)[k], right.row(k));
        }
    }
}
