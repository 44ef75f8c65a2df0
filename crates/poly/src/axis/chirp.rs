//! The sums Σ_i u_i·r^(i·j) for any ratio r ≠ 0, by one middle product (Bluestein).
//!
//! With T(n) = n(n − 1)/2, the exponent i·j is T(i + j) − T(i) − T(j). So the sum for j is r^−T(j)
//! times the correlation of the u_i·r^−T(i) with the *chirp* r^T(n).

use gf::Field;

use crate::transform::powers;
use crate::univariate::product::Ring;

pub(super) struct Chirp<F: Field> {
    ring: Ring<F>,
    chirp: Vec<F::Elem>,
    inverse_chirp: Vec<F::Elem>,
}

impl<F: Field> Chirp<F> {
    /// For i and j below `length`.
    pub(super) fn new(ring: &Ring<F>, ratio: F::Elem, length: usize) -> Self {
        let f = ring.field();
        let inverse = f.inv(ratio).expect("a ratio that is not zero");
        Self {
            ring: ring.clone(),
            chirp: chirp(f, ratio, 2 * length - 1),
            inverse_chirp: chirp(f, inverse, length),
        }
    }

    /// The sums for j below `count`, of an `input` that is not empty.
    pub(super) fn sums(&self, input: &[F::Elem], count: usize) -> Vec<F::Elem> {
        let mut reversed = self.unchirped(input);
        reversed.reverse();
        let start = input.len() - 1;
        self.unchirped(&self.ring.product_part(&reversed, &self.chirp, start..start + count))
    }

    /// Each entry i times r^−T(i).
    fn unchirped(&self, entries: &[F::Elem]) -> Vec<F::Elem> {
        let f = self.ring.field();
        let mut result = entries.to_vec();
        f.mul_pointwise(&mut result, entries, f.zero(), &self.inverse_chirp[..entries.len()]);
        result
    }
}

/// r^T(n) for n below `count`, by T(n + 1) = T(n) + n.
fn chirp<F: Field>(f: &F, ratio: F::Elem, count: usize) -> Vec<F::Elem> {
    let mut terms = powers(f, f.one(), ratio, count);
    let mut running = f.one();
    for term in &mut terms {
        let step = std::mem::replace(term, running);
        running = f.mul(running, step);
    }
    terms
}
