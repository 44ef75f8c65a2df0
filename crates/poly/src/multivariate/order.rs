//! Monomial orders: total orders in which 1 is least and which multiplication preserves.

use std::cmp::Ordering;
use std::fmt;

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use super::monomial::Monomial;
use crate::error::Error;

/// A positive rational weight for each variable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Weights(Vec<BigRational>);

impl Weights {
    /// Weights that may be fractions.
    pub fn new(weights: impl IntoIterator<Item = BigRational>) -> Result<Self, Error> {
        let positive = |weight: BigRational| {
            if weight.is_positive() { Ok(weight) } else { Err(Error::Weight { weight }) }
        };
        weights.into_iter().map(positive).try_collect().map(Self)
    }

    /// Whole weights.
    pub fn integers(weights: &[u64]) -> Result<Self, Error> {
        Self::new(weights.iter().map(|&weight| BigInt::from(weight).into()))
    }

    /// The weight 1 for each variable, which gives the total degree.
    pub fn ones(variables: usize) -> Self {
        Self(vec![BigInt::from(1).into(); variables])
    }

    /// The weights, of X1 first.
    pub fn as_slice(&self) -> &[BigRational] {
        &self.0
    }

    /// The weighted degree Σ w_j·i_j.
    ///
    /// # Panics
    ///
    /// If the monomial has another number of variables.
    pub fn degree(&self, monomial: &Monomial) -> BigRational {
        self.0.iter().zip_eq(monomial.exponents()).map(|(w, &i)| w * BigInt::from(i)).sum()
    }
}

/// Writes `1,5/2`.
impl fmt::Display for Weights {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.0.iter().format(","))
    }
}

/// A monomial order. Unless it says otherwise, an order by degree breaks ties lexicographically,
/// with X1 largest.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Order(Kind);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Kind {
    Lex,
    Permuted(Vec<usize>),
    Graded,
    GradedReverse,
    Weighted(Weights),
}

impl Order {
    /// The lexicographic order in which X1 is largest.
    pub fn lex() -> Self {
        Self(Kind::Lex)
    }

    /// The lexicographic order with these variables from largest to least; X1 has index 0.
    pub fn lex_by(variables: &[usize]) -> Result<Self, Error> {
        if !variables.iter().copied().sorted().eq(0..variables.len()) {
            return Err(Error::NotAPermutation { variables: variables.to_vec() });
        }
        Ok(Self(Kind::Permuted(variables.to_vec())))
    }

    /// The order by total degree.
    pub fn graded() -> Self {
        Self(Kind::Graded)
    }

    /// The graded reverse lexicographic order: by total degree, and then the larger monomial is the
    /// one with the *smaller* exponent of the last variable in which they differ.
    ///
    /// ```
    /// use poly::Order;
    ///
    /// let [xzz, yyz] = [[1, 0, 2].into(), [0, 2, 1].into()];
    /// assert!(Order::graded().compare(&xzz, &yyz).is_gt());
    /// assert!(Order::graded_reverse().compare(&xzz, &yyz).is_lt());
    /// ```
    pub fn graded_reverse() -> Self {
        Self(Kind::GradedReverse)
    }

    /// The order by weighted degree.
    pub fn weighted(weights: Weights) -> Self {
        Self(Kind::Weighted(weights))
    }

    /// Compares two monomials.
    ///
    /// # Panics
    ///
    /// If the order was made for another number of variables.
    pub fn compare(&self, a: &Monomial, b: &Monomial) -> Ordering {
        let first = match &self.0 {
            Kind::Lex => Ordering::Equal,
            Kind::Permuted(variables) => {
                assert_eq!(variables.len(), a.variables(), "an order on other variables");
                let [a, b] = [a, b].map(|m| variables.iter().map(|&v| m.exponents()[v]));
                a.cmp(b)
            }
            Kind::Graded => a.degree().cmp(&b.degree()),
            Kind::GradedReverse => {
                let [a_back, b_back] = [a, b].map(|m| m.exponents().iter().rev());
                a.degree().cmp(&b.degree()).then_with(|| b_back.cmp(a_back))
            }
            Kind::Weighted(weights) => weights.degree(a).cmp(&weights.degree(b)),
        };
        first.then_with(|| a.cmp(b))
    }
}
