//! The roots in GF(q) of a polynomial in one variable.
//!
//! Small fields are searched. In a large one, gcd(P, X^q − X) is the product of P's distinct linear
//! factors, and a random polynomial that vanishes on half of the field splits it, as in the method
//! of Cantor and Zassenhaus.

use gf::Field;
use num_bigint::BigUint;
use rand::SeedableRng;
use rand::rngs::StdRng;

use super::coefficients::{add, horner, subtract, valuation};
use super::division::Divisor;
use super::product::Ring;

/// Up to this order, trying every element is faster than raising X to the q-th power.
const SEARCHED_ORDER: u64 = 1024;

/// Appends the distinct roots of a polynomial whose last coefficient is not zero.
pub(super) fn push_roots<F: Field>(
    ring: &Ring<F>,
    polynomial: &[F::Elem],
    roots: &mut Vec<F::Elem>,
) {
    let f = ring.field();
    let Some(zeros) = valuation(f, polynomial) else { return };
    if zeros > 0 {
        roots.push(f.zero());
    }
    let rest = &polynomial[zeros..];
    let degree = rest.len() - 1;
    if degree == 0 {
        return;
    }
    if let Some(root) = only_root(f, rest) {
        roots.push(root);
    } else if let Some(q) = f.small_order().filter(|&q| q <= SEARCHED_ORDER) {
        let elements = (1..q).filter_map(|label| f.element(label).ok());
        roots.extend(elements.filter(|&x| horner(f, rest, x) == f.zero()).take(degree));
    } else {
        split(ring, rest, roots);
    }
}

/// The a of a polynomial c·(X − a)^d, if its top two coefficients reveal it. Lifting a repeated
/// root meets such an equation at every step.
fn only_root<F: Field>(f: &F, polynomial: &[F::Elem]) -> Option<F::Elem> {
    if let [constant, slope] = *polynomial {
        return f.div(f.neg(constant), slope);
    }
    let degree = polynomial.len() - 1;
    let root =
        f.div(f.neg(polynomial[degree - 1]), f.mul(f.integer(degree as u64), polynomial[degree]))?;
    // Each synthetic division by X − a must leave the remainder 0, in the lowest place.
    let mut rest = polynomial.to_vec();
    for lowest in 0..degree {
        for i in (lowest..degree).rev() {
            rest[i] = f.add(rest[i], f.mul(root, rest[i + 1]));
        }
        if rest[lowest] != f.zero() {
            return None;
        }
    }
    Some(root)
}

fn split<F: Field>(ring: &Ring<F>, polynomial: &[F::Elem], roots: &mut Vec<F::Elem>) {
    let f = ring.field();
    let x = [f.zero(), f.one()];
    let mut field_equation = Residues::new(ring, polynomial).pow(&x, &f.order());
    subtract(f, &mut field_equation, &x);
    // Each of these is a monic product of distinct linear factors.
    let mut pending = vec![ring.gcd(polynomial, &field_equation)];
    // The seed affects the time alone: the set of roots is the same for every draw.
    let mut rng = StdRng::seed_from_u64(0);
    while let Some(product) = pending.pop() {
        match product[..] {
            [_] => {}
            [constant, _monic] => roots.push(f.neg(constant)),
            _ => {
                let splitter = Residues::new(ring, &product).splitter(f.random(&mut rng));
                let part = ring.gcd(&product, &splitter);
                let (other, _) = ring.div_rem(&product, &part).expect("a divisor is not zero");
                pending.extend([other, part]);
            }
        }
    }
}

/// Arithmetic modulo a polynomial of degree at least 2.
struct Residues<'a, F: Field> {
    ring: &'a Ring<F>,
    modulus: Divisor<'a, F>,
}

impl<'a, F: Field> Residues<'a, F> {
    fn new(ring: &'a Ring<F>, modulus: &'a [F::Elem]) -> Self {
        let squarings = ring.field().order().bits() as usize;
        let modulus = Divisor::new(ring, modulus, 2 * modulus.len() - 3, squarings);
        Self { ring, modulus: modulus.expect("a modulus is not zero") }
    }

    fn mul(&self, a: &[F::Elem], b: &[F::Elem]) -> Vec<F::Elem> {
        self.modulus.div_rem(&self.ring.product(a, b)).1
    }

    fn pow(&self, base: &[F::Elem], exponent: &BigUint) -> Vec<F::Elem> {
        let mut power = vec![self.ring.field().one()];
        for bit in (0..exponent.bits()).rev() {
            power = self.mul(&power, &power);
            if exponent.bit(bit) {
                power = self.mul(&power, base);
            }
        }
        power
    }

    /// A polynomial that vanishes on about half of the field: (X + a)^((q − 1)/2) − 1 for an odd q,
    /// and the trace of a·X for an even one.
    fn splitter(&self, a: F::Elem) -> Vec<F::Elem> {
        let f = self.ring.field();
        let q = f.order();
        if q.bit(0) {
            let mut power = self.pow(&[a, f.one()], &(q >> 1));
            subtract(f, &mut power, &[f.one()]);
            return power;
        }
        let line = [f.zero(), a];
        let mut trace = line.to_vec();
        for _ in 2..q.bits() {
            trace = self.mul(&trace, &trace);
            add(f, &mut trace, &line);
        }
        trace
    }
}
