//! Dense polynomials in one variable.

use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use gf::Field;

use crate::{Error, Monomial, Polynomial};

/// A polynomial in one variable that stores every coefficient up to its degree.
///
/// The operators `+`, `-` and `*` work on references. Both sides must be over the same field.
///
/// ```
/// use gf::Gf;
/// use poly::Univariate;
///
/// let field = Gf::<u64>::new((1 << 61) - 1)?;
/// let a = Univariate::with_roots(&field, &[3, 5, 1 << 60])?;
/// let b = Univariate::with_roots(&field, &[5, 8, 1 << 60])?;
/// assert_eq!(a.gcd(&b).roots()?, [5, 1 << 60]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Univariate<F: Field> {
    field: F,
    /// From the constant term up. The last one is not zero.
    coefficients: Vec<F::Elem>,
}

impl<F: Field> Univariate<F> {
    /// The polynomial with these coefficients, from the constant term up.
    pub fn new(field: &F, coefficients: Vec<F::Elem>) -> Result<Self, Error> {
        Error::check_elements(field, &coefficients)?;
        Ok(Self::trimmed(field, coefficients))
    }

    /// The product of X − a over the `roots`.
    pub fn with_roots(field: &F, roots: &[F::Elem]) -> Result<Self, Error> {
        Error::check_elements(field, roots)?;
        let mut product = vec![field.zero(); roots.len() + 1];
        let mut previous = Vec::with_capacity(roots.len());
        product[roots.len()] = field.one();
        // The partial product sits at the top, so that multiplying by X only extends it.
        for (low, &root) in (0..roots.len()).rev().zip(roots) {
            previous.clear();
            previous.extend_from_slice(&product[low + 1..]);
            field.mul_add(&mut product[low..roots.len()], field.neg(root), &previous);
        }
        Ok(Self::trimmed(field, product))
    }

    pub(crate) fn trimmed(field: &F, mut coefficients: Vec<F::Elem>) -> Self {
        let length = coefficients.iter().rposition(|&c| c != field.zero()).map_or(0, |top| top + 1);
        coefficients.truncate(length);
        Self { field: field.clone(), coefficients }
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The coefficients from the constant term to the leading one; none for the zero polynomial.
    pub fn coefficients(&self) -> &[F::Elem] {
        &self.coefficients
    }

    /// The degree; the zero polynomial has none.
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// The value at `x`.
    pub fn evaluate(&self, x: F::Elem) -> F::Elem {
        horner(&self.field, &self.coefficients, x)
    }

    /// The formal derivative.
    #[must_use]
    pub fn derivative(&self) -> Self {
        let f = &self.field;
        let terms = self.coefficients.iter().zip(0..).skip(1);
        Self::trimmed(f, terms.map(|(&c, i)| f.mul(c, f.integer(i))).collect())
    }

    /// The quotient and the remainder.
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self), Error> {
        let f = &self.field;
        let inverse = divisor.leading_inverse().ok_or(Error::DivisionByZero)?;
        let degree = divisor.coefficients.len() - 1;
        let mut rest = self.coefficients.clone();
        let mut quotient = vec![f.zero(); rest.len().saturating_sub(degree)];
        for (i, factor) in quotient.iter_mut().enumerate().rev() {
            *factor = f.mul(rest[i + degree], inverse);
            f.mul_add(&mut rest[i..=i + degree], f.neg(*factor), &divisor.coefficients);
        }
        Ok((Self::trimmed(f, quotient), Self::trimmed(f, rest)))
    }

    /// The monic greatest common divisor; zero if both polynomials are.
    #[must_use]
    pub fn gcd(&self, other: &Self) -> Self {
        let (mut a, mut b) = (self.clone(), other.clone());
        while let Ok((_, remainder)) = a.div_rem(&b) {
            (a, b) = (b, remainder);
        }
        if let Some(inverse) = a.leading_inverse() {
            self.field.scale(&mut a.coefficients, inverse);
        }
        a
    }

    fn leading_inverse(&self) -> Option<F::Elem> {
        self.field.inv(*self.coefficients.last()?)
    }

    fn plus_multiple(&self, factor: F::Elem, other: &Self) -> Self {
        let (f, length) = (&self.field, other.coefficients.len());
        let mut sum = self.coefficients.clone();
        sum.resize(sum.len().max(length), f.zero());
        f.mul_add(&mut sum[..length], factor, &other.coefficients);
        Self::trimmed(f, sum)
    }
}

pub(crate) fn horner<F: Field>(f: &F, coefficients: &[F::Elem], x: F::Elem) -> F::Elem {
    coefficients.iter().rfold(f.zero(), |value, &c| f.add(f.mul(value, x), c))
}

impl<F: Field> Add for &Univariate<F> {
    type Output = Univariate<F>;

    fn add(self, other: Self) -> Univariate<F> {
        self.plus_multiple(self.field.one(), other)
    }
}

impl<F: Field> Sub for &Univariate<F> {
    type Output = Univariate<F>;

    fn sub(self, other: Self) -> Univariate<F> {
        self.plus_multiple(self.field.neg(self.field.one()), other)
    }
}

impl<F: Field> Neg for &Univariate<F> {
    type Output = Univariate<F>;

    fn neg(self) -> Univariate<F> {
        &Univariate::trimmed(&self.field, Vec::new()) - self
    }
}

impl<F: Field> Mul for &Univariate<F> {
    type Output = Univariate<F>;

    fn mul(self, other: Self) -> Univariate<F> {
        let (f, a, b) = (&self.field, &self.coefficients, &other.coefficients);
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let mut product = vec![f.zero(); a.len() + b.len()];
        for (i, &factor) in short.iter().enumerate() {
            f.mul_add(&mut product[i..][..long.len()], factor, long);
        }
        Univariate::trimmed(f, product)
    }
}

impl<F: Field> PartialEq for Univariate<F> {
    fn eq(&self, other: &Self) -> bool {
        self.coefficients == other.coefficients
    }
}

impl<F: Field> Eq for Univariate<F> {}

impl<F: Field> From<&Univariate<F>> for Polynomial<F> {
    fn from(dense: &Univariate<F>) -> Self {
        let terms = dense.coefficients.iter().zip(0..).map(|(&c, i)| (Monomial::from([i]), c));
        Self::zero(&dense.field, 1).plus(terms)
    }
}

/// Writes `X^2 + 5*X + 3`, with labels for coefficients.
impl<F: Field> fmt::Display for Univariate<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&Polynomial::from(self), f)
    }
}

impl<F: Field> fmt::Debug for Univariate<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&Polynomial::from(self), f)
    }
}
