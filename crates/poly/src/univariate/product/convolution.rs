//! Sums of products whose factors are transformed once and used many times.

use std::fmt;

use gf::Field;

use super::plan::{Method, cheapest};
use super::pointwise::Side;
use super::ring::Ring;
use super::shape::ProductShape;
use super::spectral::{Spectral, Transformed};
use crate::parallel;

/// Sums of products of one [shape](ProductShape). Each factor is transformed once, however many
/// products it enters, and each sum is transformed back once.
///
/// ```
/// use gf::Gf;
/// use poly::{ProductShape, Ring};
///
/// let ring = Ring::new(&Gf::<u32>::new(65537)?);
/// let convolution = ring.convolution(ProductShape::new(2, 2).with_terms(2));
/// let row = convolution.lefts(&[&[1, 1], &[2]]);
/// let column = convolution.rights(&[&[1, 1], &[0, 5]]);
/// assert_eq!(convolution.matrix_product(&row, &column), [[1, 12, 1]]); // (1 + X)² + 2·5X
/// # Ok::<(), gf::Error>(())
/// ```
///
/// # Panics
///
/// If a factor is longer than the shape allows, or a sum has more terms. A spectrum must come from
/// a convolution of the same shape on the same ring, and stand on the side that it was made for.
pub struct Convolution<'a, F: Field> {
    ring: &'a Ring<F>,
    shape: ProductShape,
    /// The transforms, unless the factors are best multiplied as they are.
    spectral: Option<Spectral<'a, F>>,
    /// The work of one sum with its share of the factors.
    work: f64,
}

/// A factor in the form in which a [`Convolution`] multiplies it.
#[derive(Clone, Debug)]
pub struct Spectrum<F: Field>(Form<F::Elem>);

#[derive(Clone, Debug)]
enum Form<E> {
    Zero,
    Coefficients(Vec<E>),
    Transformed(Transformed<E>),
}

impl<F: Field> Ring<F> {
    /// Prepares sums of products of this shape.
    pub fn convolution(&self, shape: ProductShape) -> Convolution<'_, F> {
        let (method, work) = cheapest(self.prices(), &shape);
        let spectral = match method {
            Method::Transform(route, fit) => Some(Spectral::new(&self.0, shape, route, fit)),
            Method::Schoolbook | Method::Karatsuba => None,
        };
        Convolution { ring: self, shape, spectral, work }
    }
}

impl<F: Field> Convolution<'_, F> {
    /// Transforms a left factor.
    pub fn left(&self, polynomial: &[F::Elem]) -> Spectrum<F> {
        self.factor(Side::Left, polynomial, None)
    }

    /// Transforms a right factor.
    pub fn right(&self, polynomial: &[F::Elem]) -> Spectrum<F> {
        self.factor(Side::Right, polynomial, None)
    }

    /// Transforms left factors, on all cores.
    pub fn lefts(&self, polynomials: &[&[F::Elem]]) -> Vec<Spectrum<F>> {
        self.on_all_cores(polynomials.len(), |i| self.left(polynomials[i]))
    }

    /// Transforms right factors, on all cores.
    pub fn rights(&self, polynomials: &[&[F::Elem]]) -> Vec<Spectrum<F>> {
        self.on_all_cores(polynomials.len(), |i| self.right(polynomials[i]))
    }

    /// As [`left`](Self::left), given a `known` spectrum of the same polynomial from any convolution
    /// on this ring. If that had at least as many points, this takes only a copy.
    pub fn left_reusing(&self, polynomial: &[F::Elem], known: &Spectrum<F>) -> Spectrum<F> {
        self.factor(Side::Left, polynomial, known.transformed())
    }

    /// As [`left_reusing`](Self::left_reusing), for a right factor.
    pub fn right_reusing(&self, polynomial: &[F::Elem], known: &Spectrum<F>) -> Spectrum<F> {
        self.factor(Side::Right, polynomial, known.transformed())
    }

    /// The wanted coefficients of Σ left·right over the `pairs`.
    pub fn sum(&self, pairs: &[(&Spectrum<F>, &Spectrum<F>)]) -> Vec<F::Elem> {
        self.sum_of(pairs.iter().copied())
    }

    /// The product of two matrices of polynomials, on all cores. All three are listed row by row,
    /// and the shape's number of terms is the number of columns of `left` and of rows of `right`.
    pub fn matrix_product(&self, left: &[Spectrum<F>], right: &[Spectrum<F>]) -> Vec<Vec<F::Elem>> {
        let inner = self.shape.terms;
        let whole_rows = left.len().is_multiple_of(inner) && right.len().is_multiple_of(inner);
        assert!(inner > 0 && whole_rows, "the shapes do not fit a matrix product");
        let rows = left.len() / inner;
        let columns = right.len() / inner;
        self.on_all_cores(rows * columns, |entry| {
            let row = &left[entry / columns * inner..][..inner];
            let column = right[entry % columns..].iter().step_by(columns);
            self.sum_of(row.iter().zip(column))
        })
    }

    /// Runs tasks of one transform each, which is about a third of a sum's work.
    fn on_all_cores<R: Send>(&self, count: usize, task: impl Fn(usize) -> R + Sync) -> Vec<R> {
        parallel::map(count, count as f64 * self.work / 3.0, task)
    }

    fn factor(
        &self,
        side: Side,
        polynomial: &[F::Elem],
        known: Option<&Transformed<F::Elem>>,
    ) -> Spectrum<F> {
        let zero = self.ring.field().zero();
        let Some(degree) = polynomial.iter().rposition(|&c| c != zero) else {
            return Spectrum(Form::Zero);
        };
        assert!(degree < side.bound(&self.shape), "a factor longer than its shape");
        let polynomial = &polynomial[..=degree];
        Spectrum(match &self.spectral {
            Some(spectral) => Form::Transformed(spectral.factor(side, polynomial, known)),
            None => Form::Coefficients(polynomial.to_vec()),
        })
    }

    fn sum_of<'s>(
        &self,
        pairs: impl ExactSizeIterator<Item = (&'s Spectrum<F>, &'s Spectrum<F>)>,
    ) -> Vec<F::Elem> {
        assert!(pairs.len() <= self.shape.terms, "a sum of more terms than its shape");
        let f = self.ring.field();
        let wanted = self.shape.wanted();
        let mut sum = Vec::new();
        let mut transformed = Vec::new();
        for (left, right) in pairs {
            match (&left.0, &right.0) {
                (Form::Zero, _) | (_, Form::Zero) => {}
                (Form::Transformed(a), Form::Transformed(b)) => transformed.push([a, b]),
                (Form::Coefficients(a), Form::Coefficients(b)) => {
                    let part = self.ring.product_part(a, b, wanted.clone());
                    if sum.is_empty() {
                        sum = part;
                    } else {
                        f.add_slice(&mut sum, &part);
                    }
                }
                _ => panic!("factors of different shapes"),
            }
        }
        if !transformed.is_empty() {
            sum = self.spectral.as_ref().expect("factors of this shape").sum(&transformed);
        }
        sum.resize(wanted.len(), f.zero());
        sum
    }
}

impl<F: Field> Spectrum<F> {
    fn transformed(&self) -> Option<&Transformed<F::Elem>> {
        match &self.0 {
            Form::Transformed(transformed) => Some(transformed),
            Form::Zero | Form::Coefficients(_) => None,
        }
    }
}

impl<F: Field> fmt::Debug for Convolution<'_, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Convolution").field(self.ring).field(&self.shape).finish()
    }
}
