//! Dense polynomials in one variable.

use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use gf::Field;

use super::coefficients::{add, derivative, horner, subtract, trim};
use super::product::Ring;
use super::roots::push_roots;
use crate::error::Error;
use crate::writing::write_sum;

/// A polynomial in one variable that stores every coefficient up to its degree.
///
/// The operators `+`, `-` and `*` work on references. Polynomials over different fields are never
/// equal. Products, division and the gcd take quasi-linear time. For many operations on long
/// polynomials, a [`Ring`] keeps the tables that each of these builds anew.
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
///
/// # Panics
///
/// The operators and [`gcd`](Self::gcd) panic if the fields differ.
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
        Ok(Self::trimmed(field, Ring::new(field).with_roots(roots)))
    }

    pub(crate) fn trimmed(field: &F, mut coefficients: Vec<F::Elem>) -> Self {
        trim(field, &mut coefficients);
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
        Self::trimmed(&self.field, derivative(&self.field, &self.coefficients))
    }

    /// The quotient and the remainder.
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self), Error> {
        let f = &self.field;
        Error::check_fields(f, &divisor.field)?;
        let (quotient, remainder) =
            self.ring().div_rem(&self.coefficients, &divisor.coefficients)?;
        Ok((Self::trimmed(f, quotient), Self::trimmed(f, remainder)))
    }

    /// The monic greatest common divisor; zero if both polynomials are.
    #[must_use]
    pub fn gcd(&self, other: &Self) -> Self {
        self.assert_same_field(other);
        Self::trimmed(&self.field, self.ring().gcd(&self.coefficients, &other.coefficients))
    }

    /// The distinct roots, by ascending label. The time grows with log q, not with q.
    pub fn roots(&self) -> Result<Vec<F::Elem>, Error> {
        if self.is_zero() {
            return Err(Error::ZeroPolynomial);
        }
        let mut roots = Vec::new();
        push_roots(&self.ring(), &self.coefficients, &mut roots);
        roots.sort_by(|&a, &b| self.field.compare(a, b));
        Ok(roots)
    }

    /// The polynomials F of degree at most `degree` with Σ `coefficients[j]`·F^j = 0.
    pub fn roots_of(coefficients: &[Self], degree: usize) -> Result<Vec<Self>, Error> {
        let first = coefficients.first().ok_or(Error::ZeroPolynomial)?;
        for coefficient in coefficients {
            Error::check_fields(&first.field, &coefficient.field)?;
        }
        let rows: Vec<_> = coefficients.iter().map(Self::coefficients).collect();
        let roots = first.ring().roots_of(&rows, degree)?;
        Ok(roots.into_iter().map(|root| Self::trimmed(&first.field, root)).collect())
    }

    fn ring(&self) -> Ring<F> {
        Ring::new(&self.field)
    }

    fn assert_same_field(&self, other: &Self) {
        if let Err(error) = Error::check_fields(&self.field, &other.field) {
            panic!("{error}");
        }
    }
}

impl<F: Field> Add for &Univariate<F> {
    type Output = Univariate<F>;

    fn add(self, other: Self) -> Univariate<F> {
        self.assert_same_field(other);
        let mut sum = self.coefficients.clone();
        add(&self.field, &mut sum, &other.coefficients);
        Univariate::trimmed(&self.field, sum)
    }
}

impl<F: Field> Sub for &Univariate<F> {
    type Output = Univariate<F>;

    fn sub(self, other: Self) -> Univariate<F> {
        self.assert_same_field(other);
        let mut difference = self.coefficients.clone();
        subtract(&self.field, &mut difference, &other.coefficients);
        Univariate::trimmed(&self.field, difference)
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
        self.assert_same_field(other);
        Univariate::trimmed(
            &self.field,
            self.ring().product(&self.coefficients, &other.coefficients),
        )
    }
}

impl<F: Field> PartialEq for Univariate<F> {
    fn eq(&self, other: &Self) -> bool {
        self.coefficients == other.coefficients && self.field.same_as(&other.field)
    }
}

impl<F: Field> Eq for Univariate<F> {}

/// Writes `X^2 + 5*X + 3`, with labels for coefficients.
impl<F: Field> fmt::Display for Univariate<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let terms = self.coefficients.iter().enumerate().rev();
        let terms = terms.filter(|&(_, &value)| value != self.field.zero());
        write_sum(f, &self.field, terms.map(|(exponent, &value)| (power_of_x(exponent), value)))
    }
}

impl<F: Field> fmt::Debug for Univariate<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} over {}", self.field)
    }
}

/// X^`exponent` as it is written; nothing for 1.
fn power_of_x(exponent: usize) -> Option<String> {
    match exponent {
        0 => None,
        1 => Some("X".to_owned()),
        _ => Some(format!("X^{exponent}")),
    }
}
