//! Sparse polynomials in several variables.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use gf::Field;
use itertools::Itertools;

use crate::{Error, Monomial, Order};

/// A polynomial in X1, …, Xm that stores its non-zero terms.
///
/// The operators `+`, `-` and `*` work on references. Both sides must be over the same field.
///
/// # Panics
///
/// The operators panic if the numbers of variables differ, and `*` if an exponent passes `u32`.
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

    /// The value at a point.
    ///
    /// # Panics
    ///
    /// If the point has another number of coordinates.
    pub fn evaluate(&self, point: &[F::Elem]) -> F::Elem {
        assert_eq!(point.len(), self.variables, "a point in other variables");
        let f = &self.field;
        self.terms().fold(f.zero(), |sum, (monomial, value)| {
            let powers = point.iter().zip(monomial.exponents());
            f.add(sum, powers.fold(value, |product, (&a, &i)| f.mul(product, f.pow(a, i.into()))))
        })
    }

    /// Divides by a list of polynomials, and returns a quotient for each and the remainder. No
    /// leading monomial of a divisor divides a term of the remainder.
    pub fn div_rem(&self, divisors: &[Self], order: &Order) -> Result<(Vec<Self>, Self), Error> {
        let f = &self.field;
        let mut leaders = Vec::new();
        for divisor in divisors {
            Error::check_variables(self.variables, divisor.variables)?;
            let leader = divisor.leading_monomial(order).ok_or(Error::DivisionByZero)?;
            leaders.push((leader, f.inv(divisor.terms[leader]).expect("terms are not zero")));
        }
        let mut remainder = Self::zero(f, self.variables);
        let mut quotients = vec![remainder.clone(); divisors.len()];
        let mut rest = self.clone();
        while let Some(top) = rest.leading_monomial(order).cloned() {
            let value = rest.terms[&top];
            let mut cofactors = leaders.iter().map(|(leader, _)| top.checked_div(leader));
            let Some((i, Some(cofactor))) = cofactors.find_position(Option::is_some) else {
                rest.terms.remove(&top);
                remainder.add_term(top, value);
                continue;
            };
            let factor = f.mul(value, leaders[i].1);
            rest.add_multiple(&cofactor, f.neg(factor), &divisors[i])?;
            quotients[i].add_term(cofactor, factor);
        }
        Ok((quotients, remainder))
    }

    /// Adds terms that are known to fit the field and the variables.
    pub(crate) fn plus(mut self, terms: impl IntoIterator<Item = (Monomial, F::Elem)>) -> Self {
        for (monomial, value) in terms {
            self.add_term(monomial, value);
        }
        self
    }

    fn add_term(&mut self, monomial: Monomial, value: F::Elem) {
        let zero = self.field.zero();
        match self.terms.entry(monomial) {
            _ if value == zero => {}
            Entry::Vacant(place) => drop(place.insert(value)),
            Entry::Occupied(mut place) => match self.field.add(*place.get(), value) {
                sum if sum == zero => drop(place.remove()),
                sum => *place.get_mut() = sum,
            },
        }
    }

    fn add_multiple(&mut self, by: &Monomial, factor: F::Elem, other: &Self) -> Result<(), Error> {
        for (monomial, value) in other.terms() {
            let product = monomial.checked_mul(by).ok_or(Error::ExponentOverflow)?;
            self.add_term(product, self.field.mul(factor, value));
        }
        Ok(())
    }

    fn assert_compatible(&self, other: &Self) {
        assert_eq!(self.variables, other.variables, "polynomials in different variables");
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
        let mut product = Polynomial::zero(&self.field, self.variables);
        for (monomial, value) in self.terms() {
            product.add_multiple(monomial, value, other).expect("exponents below 2^32");
        }
        product
    }
}

impl<F: Field> PartialEq for Polynomial<F> {
    fn eq(&self, other: &Self) -> bool {
        self.variables == other.variables && self.terms == other.terms
    }
}

impl<F: Field> Eq for Polynomial<F> {}

/// Writes `X1^2 + 5*X1*X2 + 3`, with labels for coefficients.
impl<F: Field> fmt::Display for Polynomial<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_zero() {
            return f.write_str("0");
        }
        let terms = self.terms().rev().format_with(" + ", |(monomial, value), write| {
            match (monomial.degree(), value == self.field.one()) {
                (0, _) => write(&self.field.label(value)),
                (_, true) => write(monomial),
                _ => write(&format_args!("{}*{monomial}", self.field.label(value))),
            }
        });
        write!(f, "{terms}")
    }
}

impl<F: Field> fmt::Debug for Polynomial<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} over {}", self.field)
    }
}
