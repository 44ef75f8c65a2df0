//! Sparse polynomials in several variables.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use gf::{Cost, Field, Limits};
use num_bigint::BigUint;

use super::monomial::Monomial;
use super::order::Order;
use crate::error::Error;
use crate::univariate::Univariate;
use crate::writing::write_sum;

/// The scalar steps of adding one term to a polynomial, which is a search in a tree.
const STEPS_PER_TERM: f64 = 200.0;

/// A polynomial in X1, …, Xm that stores its non-zero terms.
///
/// The operators `+`, `-` and `*` work on references. Polynomials over different fields are never
/// equal.
///
/// ```
/// use gf::Gf;
/// use poly::Polynomial;
///
/// let field = Gf::<u8>::new(5)?;
/// let x = Polynomial::variable(&field, 2, 0)?;
/// let y = Polynomial::variable(&field, 2, 1)?;
/// let three = Polynomial::constant(&field, 2, 3)?;
/// let sum = &(&x + &y).pow(5)? - &three;
/// assert_eq!(sum, Polynomial::parse(&field, 2, "x^5 + y^5 + 2")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Panics
///
/// The operators panic if the fields or the numbers of variables differ, and `*` if an exponent
/// passes `u32`. [`checked_mul`](Self::checked_mul) returns an error instead.
#[derive(Clone)]
pub struct Polynomial<F: Field> {
    field: F,
    variables: usize,
    terms: BTreeMap<Monomial, F::Elem>,
}

impl<F: Field> Polynomial<F> {
    /// The sum of these terms.
    pub fn new<M: Into<Monomial>>(
        field: &F,
        variables: usize,
        terms: impl IntoIterator<Item = (M, F::Elem)>,
    ) -> Result<Self, Error> {
        let (monomials, values): (Vec<Monomial>, Vec<_>) =
            terms.into_iter().map(|(monomial, value)| (monomial.into(), value)).unzip();
        monomials.iter().try_for_each(|m| Error::check_variables(variables, m.variables()))?;
        Error::check_elements(field, &values)?;
        Ok(Self::zero(field, variables).plus(monomials.into_iter().zip(values)))
    }

    /// The polynomial without terms.
    pub fn zero(field: &F, variables: usize) -> Self {
        Self { field: field.clone(), variables, terms: BTreeMap::new() }
    }

    /// The polynomial with this value everywhere.
    pub fn constant(field: &F, variables: usize, value: F::Elem) -> Result<Self, Error> {
        Self::new(field, variables, [(Monomial::one(variables), value)])
    }

    /// One of the variables; X1 has the index 0.
    pub fn variable(field: &F, variables: usize, index: usize) -> Result<Self, Error> {
        if index >= variables {
            return Err(Error::NoSuchVariable { index, variables });
        }
        Self::new(field, variables, [(Monomial::variable(variables, index), field.one())])
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.variables
    }

    /// Whether there is no term.
    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The non-zero terms, by ascending exponent tuple.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&Monomial, F::Elem)> {
        self.terms.iter().map(|(monomial, &value)| (monomial, value))
    }

    /// The number of non-zero terms.
    pub fn term_count(&self) -> usize {
        self.terms.len()
    }

    /// The coefficient of `monomial`.
    pub fn coefficient(&self, monomial: &Monomial) -> F::Elem {
        self.terms.get(monomial).copied().unwrap_or(self.field.zero())
    }

    /// The total degree; the zero polynomial has none.
    pub fn degree(&self) -> Option<u64> {
        self.terms.keys().map(Monomial::degree).max()
    }

    /// The largest monomial in `order`; the zero polynomial has none.
    pub fn leading_monomial(&self, order: &Order) -> Option<&Monomial> {
        self.terms.keys().max_by(|a, b| order.compare(a, b))
    }

    /// The [footprint](Monomial::footprint) of the leading monomial in `order`: this polynomial is
    /// non-zero on at least so many points of any grid with these `sizes`.
    ///
    /// # Panics
    ///
    /// If there is not one size for each variable.
    pub fn footprint(&self, sizes: &[usize], order: &Order) -> BigUint {
        self.leading_monomial(order).map_or(BigUint::ZERO, |leader| leader.footprint(sizes))
    }

    /// The value at a point.
    ///
    /// # Panics
    ///
    /// If the point has another number of coordinates.
    pub fn evaluate(&self, point: &[F::Elem]) -> F::Elem {
        assert_eq!(point.len(), self.variables, "a point in other variables");
        let f = &self.field;
        let mut sum = f.zero();
        for (monomial, mut term) in self.terms() {
            for (&coordinate, &exponent) in point.iter().zip(monomial.exponents()) {
                term = f.mul(term, f.pow(coordinate, exponent.into()));
            }
            sum = f.add(sum, term);
        }
        sum
    }

    /// The product, unless the factors do not fit each other, an exponent passes `u32`, or the
    /// number of terms may pass the `limits`.
    pub fn checked_mul(&self, other: &Self, limits: Limits) -> Result<Self, Error> {
        self.check_compatible(other)?;
        limits.check("the product", self.product_cost(other))?;
        self.times(other)
    }

    /// This polynomial to a power, where 0^0 = 1. Each product on the way is
    /// [checked](Self::checked_mul) against the default limits.
    pub fn pow(&self, exponent: u32) -> Result<Self, Error> {
        self.pow_by(exponent, |a, b| a.checked_mul(b, Limits::default()))
    }

    /// A power by repeated squaring, with the given way to multiply.
    pub(super) fn pow_by(
        &self,
        exponent: u32,
        mut multiply: impl FnMut(&Self, &Self) -> Result<Self, Error>,
    ) -> Result<Self, Error> {
        let Some(top_bit) = exponent.checked_ilog2() else {
            return Self::constant(&self.field, self.variables, self.field.one());
        };
        let mut power = self.clone();
        for bit in (0..top_bit).rev() {
            power = multiply(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = multiply(&power, self)?;
            }
        }
        Ok(power)
    }

    /// The cost of a product in which no two terms meet.
    fn product_cost(&self, other: &Self) -> Cost {
        let terms = self.term_count() as f64 * other.term_count() as f64;
        let exponents = self.variables as f64;
        let steps = terms * (STEPS_PER_TERM + exponents);
        let term_bytes = 2.0 * size_of::<(Monomial, F::Elem)>() as f64 + 4.0 * exponents;
        Cost::new(steps * Cost::SCALAR_STEP, terms * term_bytes)
    }

    pub(super) fn times(&self, other: &Self) -> Result<Self, Error> {
        let mut product = Self::zero(&self.field, self.variables);
        for (monomial, value) in self.terms() {
            product.add_multiple(monomial, value, other)?;
        }
        Ok(product)
    }

    /// Adds terms that are known to fit the field and the variables.
    pub(crate) fn plus(mut self, terms: impl IntoIterator<Item = (Monomial, F::Elem)>) -> Self {
        for (monomial, value) in terms {
            self.add_term(monomial, value);
        }
        self
    }

    pub(super) fn add_term(&mut self, monomial: Monomial, value: F::Elem) {
        let zero = self.field.zero();
        if value == zero {
            return;
        }
        match self.terms.entry(monomial) {
            Entry::Vacant(place) => {
                place.insert(value);
            }
            Entry::Occupied(mut place) => {
                let sum = self.field.add(*place.get(), value);
                if sum == zero {
                    place.remove();
                } else {
                    place.insert(sum);
                }
            }
        }
    }

    /// Adds `factor`·`by`·`other`.
    pub(super) fn add_multiple(
        &mut self,
        by: &Monomial,
        factor: F::Elem,
        other: &Self,
    ) -> Result<(), Error> {
        for (monomial, value) in other.terms() {
            let product = monomial.checked_mul(by).ok_or(Error::ExponentOverflow)?;
            self.add_term(product, self.field.mul(factor, value));
        }
        Ok(())
    }

    pub(super) fn check_compatible(&self, other: &Self) -> Result<(), Error> {
        Error::check_fields(&self.field, &other.field)?;
        Error::check_variables(self.variables, other.variables)
    }

    fn assert_compatible(&self, other: &Self) {
        if let Err(error) = self.check_compatible(other) {
            panic!("{error}");
        }
    }
}

impl<F: Field> Add for &Polynomial<F> {
    type Output = Polynomial<F>;

    fn add(self, other: Self) -> Polynomial<F> {
        self.assert_compatible(other);
        self.clone().plus(other.terms.clone())
    }
}

impl<F: Field> Neg for &Polynomial<F> {
    type Output = Polynomial<F>;

    fn neg(self) -> Polynomial<F> {
        let mut negative = self.clone();
        negative.terms.values_mut().for_each(|value| *value = self.field.neg(*value));
        negative
    }
}

impl<F: Field> Sub for &Polynomial<F> {
    type Output = Polynomial<F>;

    fn sub(self, other: Self) -> Polynomial<F> {
        self + &-other
    }
}

impl<F: Field> Mul for &Polynomial<F> {
    type Output = Polynomial<F>;

    fn mul(self, other: Self) -> Polynomial<F> {
        self.assert_compatible(other);
        self.times(other).expect("exponents below 2^32")
    }
}

impl<F: Field> PartialEq for Polynomial<F> {
    fn eq(&self, other: &Self) -> bool {
        self.variables == other.variables
            && self.terms == other.terms
            && self.field.same_as(&other.field)
    }
}

impl<F: Field> Eq for Polynomial<F> {}

impl<F: Field> From<&Univariate<F>> for Polynomial<F> {
    fn from(dense: &Univariate<F>) -> Self {
        let monomials = (0..).map(|exponent| Monomial::from([exponent]));
        Self::zero(dense.field(), 1).plus(monomials.zip(dense.coefficients().iter().copied()))
    }
}

/// Writes `X1^2 + 5*X1*X2 + 3`, with labels for coefficients.
impl<F: Field> fmt::Display for Polynomial<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let written = |monomial| Some(monomial).filter(|m: &&Monomial| m.degree() > 0);
        let terms = self.terms().rev().map(|(monomial, value)| (written(monomial), value));
        write_sum(f, &self.field, terms)
    }
}

impl<F: Field> fmt::Debug for Polynomial<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} over {}", self.field)
    }
}
