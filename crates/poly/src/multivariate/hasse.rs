//! Hasse derivatives: F^(k) is the coefficient of Z^k in F(X + Z). Unlike ordinary derivatives,
//! they measure multiplicity in every characteristic.

use std::collections::BTreeSet;

use gf::Field;
use num_traits::ToPrimitive;

use crate::{Monomial, Polynomial};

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
        let terms = self.terms().filter_map(|(monomial, value)| {
            let lowered = monomial.checked_div(order)?;
            let pairs = monomial.exponents().iter().zip(order.exponents());
            let binomials = pairs.map(|(&i, &k)| binomial(f, p, i.into(), k.into()));
            Some((lowered, binomials.fold(value, |a, b| f.mul(a, b))))
        });
        Self::zero(f, self.variables()).plus(terms)
    }

    /// The multiplicity at a point: the least total order of a derivative that does not vanish
    /// there. It is infinite for the zero polynomial, which gives `None`.
    ///
    /// # Panics
    ///
    /// If the point has another number of coordinates.
    pub fn multiplicity(&self, point: &[F::Elem]) -> Option<u64> {
        let m = self.variables();
        let mut orders = BTreeSet::from([Monomial::one(m)]);
        loop {
            orders.retain(|order| self.terms().any(|(monomial, _)| order.divides(monomial)));
            let total = orders.first()?.degree();
            let zero = self.field().zero();
            if orders.iter().any(|order| self.hasse_derivative(order).evaluate(point) != zero) {
                return Some(total);
            }
            let raised = |order: &Monomial, v: usize| {
                order.checked_mul(&(0..m).map(|j| u32::from(j == v)).collect())
            };
            orders = orders.iter().flat_map(|k| (0..m).filter_map(move |v| raised(k, v))).collect();
        }
    }
}

/// C(n, k) in characteristic `p`, digit by digit as in Lucas's theorem.
fn binomial<F: Field>(f: &F, p: u64, mut n: u64, mut k: u64) -> F::Elem {
    let (mut above, mut below) = (f.one(), f.one());
    while k > 0 {
        let (top, bottom) = (n % p, k % p);
        let Some(rest) = top.checked_sub(bottom) else { return f.zero() };
        for i in 0..bottom.min(rest) {
            above = f.mul(above, f.integer(top - i));
            below = f.mul(below, f.integer(i + 1));
        }
        (n, k) = (n / p, k / p);
    }
    f.mul(above, f.inv(below).expect("a product of integers below p"))
}
