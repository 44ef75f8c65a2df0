//! Division by several polynomials at once, in a monomial order.
//!
//! The leading term of what is left is cancelled by a multiple of the first divisor whose leading
//! monomial divides it. If there is none, the term moves to the remainder. Either way the leading
//! monomial falls, and a monomial order has no endless descent.

use gf::Field;

use super::order::Order;
use super::polynomial::Polynomial;
use crate::error::Error;

impl<F: Field> Polynomial<F> {
    /// Divides by a list of polynomials, and returns a quotient for each and the remainder. No
    /// leading monomial of a divisor divides a term of the remainder.
    pub fn div_rem(&self, divisors: &[Self], order: &Order) -> Result<(Vec<Self>, Self), Error> {
        let f = self.field();
        let mut leaders = Vec::with_capacity(divisors.len());
        for divisor in divisors {
            self.check_compatible(divisor)?;
            leaders.push(divisor.leading_monomial(order).ok_or(Error::DivisionByZero)?);
        }

        // Throughout, self = Σ quotient·divisor + remainder + rest.
        let mut remainder = Self::zero(f, self.variables());
        let mut quotients = vec![remainder.clone(); divisors.len()];
        let mut rest = self.clone();
        while let Some(top) = rest.leading_monomial(order).cloned() {
            let value = rest.coefficient(&top);
            let Some(i) = leaders.iter().position(|leader| leader.divides(&top)) else {
                rest.add_term(top.clone(), f.neg(value));
                remainder.add_term(top, value);
                continue;
            };
            let cofactor = top.checked_div(leaders[i]).expect("a divisor");
            let factor = f.div(value, divisors[i].coefficient(leaders[i])).expect("a term");
            rest.add_multiple(&cofactor, f.neg(factor), &divisors[i])?;
            quotients[i].add_term(cofactor, factor);
        }
        Ok((quotients, remainder))
    }
}
