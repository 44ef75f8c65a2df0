//! The roots in GF(q) of a polynomial in one variable.
//!
//! Small fields are searched. In a large one, gcd(P, X^q − X) is the product of P's distinct linear
//! factors, and a random polynomial that vanishes on half of the field splits it, as in the method
//! of Cantor and Zassenhaus.

use gf::Field;
use num_bigint::BigUint;
use rand::SeedableRng;
use rand::rngs::StdRng;

use super::dense::horner;
use crate::{Error, Univariate};

/// Up to this order, trying every element is faster than raising X to the q-th power.
const SEARCHED_ORDER: u64 = 1024;

impl<F: Field> Univariate<F> {
    /// The distinct roots, by ascending label. The time grows with log q, not with q.
    pub fn roots(&self) -> Result<Vec<F::Elem>, Error> {
        if self.is_zero() {
            return Err(Error::ZeroPolynomial);
        }
        let mut roots = Vec::new();
        push_roots(self.field(), self.coefficients(), &mut roots);
        roots.sort_by(|&a, &b| self.field().compare(a, b));
        Ok(roots)
    }

    fn square_mod(&self, modulus: &Self) -> Self {
        (self * self).reduced(modulus)
    }

    fn reduced(&self, modulus: &Self) -> Self {
        self.div_rem(modulus).expect("a modulus is not zero").1
    }

    fn pow_mod(&self, exponent: &BigUint, modulus: &Self) -> Self {
        let one = Self::trimmed(self.field(), vec![self.field().one()]);
        (0..exponent.bits()).rev().fold(one, |power, bit| {
            let square = power.square_mod(modulus);
            if exponent.bit(bit) { (&square * self).reduced(modulus) } else { square }
        })
    }

    /// A random polynomial, modulo this one, that vanishes on about half of the field.
    fn splitter(&self, rng: &mut StdRng) -> Self {
        let (f, q) = (self.field(), self.field().order());
        let a = f.random(rng);
        if q.bit(0) {
            let power = Self::trimmed(f, vec![a, f.one()]).pow_mod(&(q >> 1), self);
            return &power - &Self::trimmed(f, vec![f.one()]);
        }
        let line = Self::trimmed(f, vec![f.zero(), a]);
        (2..q.bits()).fold(line.clone(), |trace, _| &trace.square_mod(self) + &line)
    }
}

/// Appends the distinct roots of a polynomial whose last coefficient is not zero.
pub(crate) fn push_roots<F: Field>(f: &F, coefficients: &[F::Elem], roots: &mut Vec<F::Elem>) {
    let zeros = coefficients.iter().take_while(|&&c| c == f.zero()).count();
    if zeros > 0 {
        roots.push(f.zero());
    }
    match (&coefficients[zeros..], f.small_order()) {
        ([] | [_], _) => {}
        (&[constant, slope], _) => roots.extend(f.inv(slope).map(|i| f.neg(f.mul(constant, i)))),
        (rest, Some(q)) if q <= SEARCHED_ORDER => {
            let elements = (1..q).filter_map(|label| f.element(label).ok());
            roots.extend(elements.filter(|&x| horner(f, rest, x) == f.zero()).take(rest.len() - 1));
        }
        (rest, _) => split(&Univariate::trimmed(f, rest.to_vec()), roots),
    }
}

fn split<F: Field>(polynomial: &Univariate<F>, roots: &mut Vec<F::Elem>) {
    let f = polynomial.field();
    let x = Univariate::trimmed(f, vec![f.zero(), f.one()]);
    let mut pending = vec![polynomial.gcd(&(&x.pow_mod(&f.order(), polynomial) - &x))];
    // The seed affects the time alone: the set of roots is the same for every draw.
    let mut rng = StdRng::seed_from_u64(0);
    while let Some(product) = pending.pop() {
        match *product.coefficients() {
            [_] => {}
            [constant, _monic] => roots.push(f.neg(constant)),
            _ => {
                let part = product.gcd(&product.splitter(&mut rng));
                pending.push(product.div_rem(&part).expect("a divisor of a non-zero product").0);
                pending.push(part);
            }
        }
    }
}
