//! Hasse derivatives: F^(k) is the coefficient of Z^k in F(X + Z). Unlike ordinary derivatives,
//! they measure multiplicity in every characteristic.

use std::collections::BTreeSet;

use gf::Field;
use num_traits::ToPrimitive;

use super::monomial::Monomial;
use super::polynomial::Polynomial;

impl<F: Field> Polynomial<F> {
    /// The Hasse derivative whose order in each variable is the exponent in `order`.
    ///
    /// # Panics
    ///
    /// If `order` has another number of variables.
    #[must_use]
    pub fn hasse_derivative(&self, order: &Monomial) -> Self {
        let f = self.field();
        let p = f.characteristic().to_u64().unwrap_or(u64::MAX);
        let mut derivative = Self::zero(f, self.variables());
        // The derivative of X^i is Π C(i_j, k_j)·X^(i − k).
        for (monomial, mut value) in self.terms() {
            let Some(lowered) = monomial.checked_div(order) else { continue };
            for (&i, &k) in monomial.exponents().iter().zip(order.exponents()) {
                value = f.mul(value, binomial(f, p, i.into(), k.into()));
            }
            derivative.add_term(lowered, value);
        }
        derivative
    }

    /// The multiplicity at a point: the least total order of a derivative that does not vanish
    /// there. It is infinite for the zero polynomial, which gives `None`.
    ///
    /// # Panics
    ///
    /// If the point has another number of coordinates.
    pub fn multiplicity(&self, point: &[F::Elem]) -> Option<u64> {
        let m = self.variables();
        let zero = self.field().zero();
        // The orders of one total, starting at 0.
        let mut orders = BTreeSet::from([Monomial::one(m)]);
        loop {
            // An order that divides no term has the derivative 0, and so have its multiples.
            orders.retain(|order| self.terms().any(|(monomial, _)| order.divides(monomial)));
            let total = orders.first()?.degree();
            if orders.iter().any(|order| self.hasse_derivative(order).evaluate(point) != zero) {
                return Some(total);
            }
            let mut higher = BTreeSet::new();
            for order in &orders {
                higher.extend((0..m).filter_map(|v| order.checked_mul(&Monomial::variable(m, v))));
            }
            orders = higher;
        }
    }
}

/// C(n, k) in characteristic `p`, digit by digit as in Lucas's theorem.
fn binomial<F: Field>(f: &F, p: u64, mut n: u64, mut k: u64) -> F::Elem {
    let mut numerator = f.one();
    let mut denominator = f.one();
    while k > 0 {
        let top = n % p;
        let bottom = k % p;
        let Some(rest) = top.checked_sub(bottom) else { return f.zero() };
        for i in 0..bottom.min(rest) {
            numerator = f.mul(numerator, f.integer(top - i));
            denominator = f.mul(denominator, f.integer(i + 1));
        }
        n /= p;
        k /= p;
    }
    f.div(numerator, denominator).expect("a product of integers below p")
}
