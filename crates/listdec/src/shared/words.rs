//! Arithmetic on words, and the order of messages.

use avcodes::{Message, Word};
use gf::Field;
use itertools::Itertools;

/// The number of positions that are not erased.
pub(crate) fn known<T: Copy + Eq>(word: &Word<T>) -> usize {
    word.symbols().len() - word.erasures().len()
}

/// Orders messages by their labels.
pub(crate) fn compare<F: Field>(
    field: &F,
    a: &Message<F::Elem>,
    b: &Message<F::Elem>,
) -> std::cmp::Ordering {
    let differing = a.symbols().iter().zip(b.symbols()).find(|(x, y)| x != y);
    differing.map_or(std::cmp::Ordering::Equal, |(&x, &y)| field.compare(x, y))
}

/// The product of two words, position by position.
pub(crate) fn pointwise<F: Field>(f: &F, left: &[F::Elem], right: &[F::Elem]) -> Vec<F::Elem> {
    let mut product = left.to_vec();
    f.mul_pointwise(&mut product, left, f.zero(), right);
    product
}

/// `left` − `right`.
pub(crate) fn difference<F: Field>(f: &F, left: &[F::Elem], right: &[F::Elem]) -> Vec<F::Elem> {
    let mut difference = left.to_vec();
    f.mul_add(&mut difference, f.neg(f.one()), right);
    difference
}

/// Those of the `codewords` that lie within the radius of the word.
pub(crate) fn within<T: Copy + Eq>(
    word: &Word<T>,
    radius: usize,
    codewords: Vec<Vec<T>>,
) -> Vec<Vec<T>> {
    let near = codewords.into_iter().map(Word::new).filter(|other| word.distance(other) <= radius);
    near.map(Word::into_symbols).collect()
}

/// Those of the `codewords` that no other of them beats in its distance from the word.
pub(crate) fn closest<T: Copy + Eq>(word: &Word<T>, codewords: Vec<Vec<T>>) -> Vec<Vec<T>> {
    let closest = codewords.into_iter().map(Word::new).min_set_by_key(|other| word.distance(other));
    closest.into_iter().map(Word::into_symbols).collect()
}
