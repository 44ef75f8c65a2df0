//! Euclid's algorithm, and the half-gcd of Knuth and Schönhage.
//!
//! A division takes the pair (a, b) to (b, a − q·b), which is a product with a 2×2 matrix. The
//! quotients that lower the degree by k in all depend only on the top 2k + 1 coefficients. So the
//! matrix for a drop of k comes from two for drops of k/2, each found on half as many coefficients.

mod cost;

use gf::Field;

use super::coefficients::{high, make_monic, subtract, trim, trimmed};
use super::product::{ProductShape, Ring};
pub use cost::gcd_cost;
use cost::prefers_halves;

/// Two polynomials without zeros at their tops.
type Pair<T> = [Vec<T>; 2];
/// A matrix by rows, each the cofactors of one remainder.
type Cofactors<T> = [Pair<T>; 2];

impl<F: Field> Ring<F> {
    /// The monic greatest common divisor; no coefficients if both polynomials are zero.
    pub fn gcd(&self, a: &[F::Elem], b: &[F::Elem]) -> Vec<F::Elem> {
        let f = self.field();
        let mut pair = [a, b].map(|polynomial| trimmed(f, polynomial).to_vec());
        while !pair[1].is_empty() {
            divide(self, &mut pair);
            let half = pair[0].len() / 2;
            if prefers_halves(self.prices(), half) {
                pair = apply(self, &reduce(self, &pair, half), &pair);
            }
        }
        let [mut divisor, _] = pair;
        make_monic(f, &mut divisor);
        divisor
    }

    /// Runs Euclid's algorithm on (a, b) up to the first pair whose second member has a degree below
    /// `degree`. Returns the cofactors `[u, v]` of each member u·a + v·b of that pair.
    ///
    /// With `degree` 0 the first row holds Bézout's cofactors. With a = X^n the second row gives the
    /// Padé approximant of the series b.
    ///
    /// ```
    /// let ring = poly::Ring::new(&gf::Gf::<u8>::new(101)?);
    /// let [_, [_, v]] = ring.half_gcd(&[0, 0, 0, 0, 0, 0, 1], &[1, 1, 2, 3, 5, 8], 3);
    /// // The denominator of Fibonacci's series is a multiple of 1 − X − X².
    /// assert_eq!(ring.div_rem(&v, &[1, 100, 100])?.1, []);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn half_gcd(&self, a: &[F::Elem], b: &[F::Elem], degree: usize) -> [[Vec<F::Elem>; 2]; 2] {
        let f = self.field();
        let mut pair = [a, b].map(|polynomial| trimmed(f, polynomial).to_vec());
        let mut first = identity(f);
        if pair[1].len() <= degree {
            return first;
        }
        // After one division the degrees descend, whatever they were.
        step(self, &mut pair, &mut first);
        multiply(self, &reduce(self, &pair, degree), &first)
    }
}

/// [`Ring::half_gcd`] on a pair with descending degrees, the first of which is at least `degree`.
fn reduce<F: Field>(ring: &Ring<F>, pair: &Pair<F::Elem>, degree: usize) -> Cofactors<F::Elem> {
    let f = ring.field();
    if pair[1].len() <= degree {
        return identity(f);
    }
    let drop = pair[0].len() - 1 - degree;
    let ignored = degree.saturating_sub(drop);
    let mut pair = pair.each_ref().map(|polynomial| high(polynomial, ignored).to_vec());
    let degree = degree - ignored;

    if !prefers_halves(ring.prices(), drop) {
        let mut cofactors = identity(f);
        while pair[1].len() > degree {
            step(ring, &mut pair, &mut cofactors);
        }
        return cofactors;
    }
    let mut first = reduce(ring, &pair, degree + drop.div_ceil(2));
    pair = apply(ring, &first, &pair);
    if pair[1].len() <= degree {
        return first;
    }
    // This quotient may be long. After it, at most half of the drop is left.
    step(ring, &mut pair, &mut first);
    multiply(ring, &reduce(ring, &pair, degree), &first)
}

/// Takes (a, b) to (b, a mod b), and returns the quotient.
fn divide<F: Field>(ring: &Ring<F>, pair: &mut Pair<F::Elem>) -> Vec<F::Elem> {
    let (quotient, remainder) = ring.div_rem(&pair[0], &pair[1]).expect("b is not zero");
    pair[0] = remainder;
    pair.swap(0, 1);
    quotient
}

/// One division, on the pair and on its cofactors.
fn step<F: Field>(ring: &Ring<F>, pair: &mut Pair<F::Elem>, cofactors: &mut Cofactors<F::Elem>) {
    let quotient = divide(ring, pair);
    let [older, newer] = cofactors;
    for (cofactor, next) in older.iter_mut().zip(newer) {
        subtract(ring.field(), cofactor, &ring.product(&quotient, next));
        trim(ring.field(), cofactor);
    }
    cofactors.swap(0, 1);
}

fn identity<F: Field>(f: &F) -> Cofactors<F::Elem> {
    [[vec![f.one()], Vec::new()], [Vec::new(), vec![f.one()]]]
}

fn apply<F: Field>(
    ring: &Ring<F>,
    matrix: &Cofactors<F::Elem>,
    pair: &Pair<F::Elem>,
) -> Pair<F::Elem> {
    product(ring, matrix, pair).try_into().expect("one column")
}

fn multiply<F: Field>(
    ring: &Ring<F>,
    left: &Cofactors<F::Elem>,
    right: &Cofactors<F::Elem>,
) -> Cofactors<F::Elem> {
    let [a, b, c, d] = product(ring, left, right.as_flattened()).try_into().expect("two columns");
    [[a, b], [c, d]]
}

/// The entries, by rows, of the product with a matrix of two rows.
fn product<F: Field>(
    ring: &Ring<F>,
    left: &Cofactors<F::Elem>,
    right: &[Vec<F::Elem>],
) -> Vec<Vec<F::Elem>> {
    let [left, right] = [left.as_flattened(), right]
        .map(|entries| entries.iter().map(Vec::as_slice).collect::<Vec<_>>());
    let longest = |entries: &[&[F::Elem]]| entries.iter().map(|e| e.len()).max().unwrap_or(0);
    let shape = ProductShape::new(longest(&left), longest(&right)).with_terms(2);
    let convolution = ring.convolution(shape);
    let mut entries =
        convolution.matrix_product(&convolution.lefts(&left), &convolution.rights(&right));
    for entry in &mut entries {
        trim(ring.field(), entry);
    }
    entries
}
