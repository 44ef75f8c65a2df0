//! Conway polynomials, from their definition.
//!
//! C(p, e) is the least primitive polynomial of degree e over GF(p) that is *compatible*: for each
//! divisor d of e, the norm of its root down to GF(p^d) is a root of C(p, d). Polynomials
//! x^e − a_1·x^(e−1) + a_2·x^(e−2) − … are ordered as the tuples (a_1, …, a_e).

use std::iter::successors;

use num_integer::Integer;

use crate::Error;
use crate::integers::prime_factors;
use crate::order::split_order;
use crate::residues::Residues;

/// The Conway polynomial that defines GF(`order`), from the constant term up.
///
/// ```
/// assert_eq!(gf::conway(8)?, [1, 1, 0, 1]); // x^3 + x + 1
/// # Ok::<(), gf::Error>(())
/// ```
pub fn conway(order: u64) -> Result<Vec<u64>, Error> {
    let (p, e) = split_order(order)?;
    Ok(search(p, e))
}

/// A maximal subfield.
struct Subfield {
    units: u64,
    conway: Vec<u64>,
}

impl Subfield {
    /// The norm of x from `ring` down to this subfield, if the ring is a field.
    fn norm_of_x(&self, ring: &Residues) -> u64 {
        ring.pow(ring.x(), (ring.order - 1) / self.units)
    }
}

pub(crate) fn search(p: u64, e: u32) -> Vec<u64> {
    if e == 1 {
        let least_primitive_root = Residues::new(p, vec![0, 1]).generator();
        return vec![p - least_primitive_root, 1];
    }
    let mut subfields = Vec::new();
    for prime in prime_factors(e.into()) {
        let degree = e / prime as u32;
        subfields.push(Subfield { units: p.pow(degree) - 1, conway: search(p, degree) });
    }
    // Compatibility leaves one element in `rarity`. Where they are common, a scan of the
    // polynomials soon meets one; where they are rare, there are few enough to list.
    let rarity = subfields.iter().fold(1, |lcm: u64, subfield| lcm.lcm(&subfield.units));
    let scanned = rarity / p;
    let listed = p.pow(e) / rarity;
    if scanned <= 8 * listed {
        return first_compatible(p, e, &subfields).modulus;
    }
    let field = first_compatible(p, e, &[]);
    least_minimal_polynomial(&field, &compatible_generators(&field, &subfields))
}

/// Turns coefficients into the a_i of the ordering, and back.
fn alternate(p: u64, mut polynomial: Vec<u64>) -> Vec<u64> {
    for coefficient in polynomial.iter_mut().rev().skip(1).step_by(2) {
        *coefficient = (p - *coefficient) % p;
    }
    polynomial
}

/// The ring of the least primitive polynomial that is compatible with GF(p) and the `subfields`.
fn first_compatible(p: u64, e: u32, subfields: &[Subfield]) -> Residues {
    let primes = prime_factors(p.pow(e) - 1);
    // a_e is the norm down to GF(p), so only the other a_i are searched: the digits of an index.
    let norm = p - search(p, 1)[0];
    for index in 0..p.pow(e - 1) {
        let mut tuple = vec![norm];
        tuple.extend((0..e - 1).map(|i| index / p.pow(i) % p));
        tuple.push(1);
        let ring = Residues::new(p, alternate(p, tuple));
        let is_compatible = |sub: &Subfield| ring.evaluate(&sub.conway, sub.norm_of_x(&ring)) == 0;
        if subfields.iter().all(is_compatible) && ring.generates(ring.x(), &primes) {
            return ring;
        }
    }
    unreachable!("Conway polynomials exist")
}

/// The compatible generators x^k of a `field` in which x is primitive, without most conjugates.
fn compatible_generators(field: &Residues, subfields: &[Subfield]) -> Vec<u64> {
    let units = field.order - 1;
    let classes: Vec<_> = subfields.iter().map(|sub| compatible_classes(field, sub)).collect();
    let is_compatible = |k: u64| {
        subfields.iter().zip(&classes).all(|(sub, allowed)| allowed.contains(&(k % sub.units)))
    };
    // Conjugates share their minimal polynomial, so one class will do for the first subfield, and
    // the least of the conjugates within that class.
    let subunits = subfields[0].units;
    let is_least_conjugate = |k: u64| {
        let conjugates = successors(Some(k), |j| Some(j * (subunits + 1) % units));
        conjugates.take(field.degree).all(|j| k <= j)
    };

    let mut generators = Vec::new();
    for k in (classes[0][0]..units).step_by(subunits as usize) {
        if is_compatible(k) && k.gcd(&units) == 1 && is_least_conjugate(k) {
            generators.push(field.pow(field.x(), k));
        }
    }
    generators
}

/// The k for which the norm of x^k is a root of the subfield's Conway polynomial. That norm depends
/// only on k modulo the subfield's number of units.
fn compatible_classes(field: &Residues, subfield: &Subfield) -> Vec<u64> {
    let norm = subfield.norm_of_x(field);
    let mut powers = successors(Some(1), |&a| Some(field.mul(a, norm)));
    let root = powers.position(|a| field.evaluate(&subfield.conway, a) == 0).expect("it splits");
    let conjugates = successors(Some(root as u64), |k| Some(k * field.p % subfield.units));
    conjugates.take(subfield.conway.len() - 1).collect()
}

/// The least of the minimal polynomials of the `generators`.
fn least_minimal_polynomial(field: &Residues, generators: &[u64]) -> Vec<u64> {
    let p = field.p;
    // a_1 is the trace, which is linear and so far cheaper than the whole polynomial.
    let monomials = (0..field.degree as u32).map(|i| p.pow(i));
    let traces: Vec<_> = monomials.map(|monomial| (monomial, trace(field, monomial))).collect();
    let a_1 = |a: u64| {
        let terms = traces.iter().map(|(monomial, trace)| a / monomial % p * trace);
        terms.sum::<u64>() % p
    };
    let least_a_1 = generators.iter().map(|&a| a_1(a)).min();

    let finalists = generators.iter().filter(|&&a| Some(a_1(a)) == least_a_1);
    let tuples = finalists.map(|&a| alternate(p, minimal_polynomial(field, a)));
    let least = tuples.min_by(|a, b| a.iter().rev().cmp(b.iter().rev()));
    alternate(p, least.expect("Conway polynomials exist"))
}

fn trace(field: &Residues, a: u64) -> u64 {
    let conjugates = successors(Some(a), |&a| Some(field.pow(a, field.p)));
    conjugates.take(field.degree).fold(0, |sum, conjugate| field.add(sum, conjugate))
}

fn minimal_polynomial(field: &Residues, mut conjugate: u64) -> Vec<u64> {
    let mut product = vec![1];
    for _ in 0..field.degree {
        let negated = field.neg(conjugate);
        product.insert(0, 0);
        for i in 1..product.len() {
            product[i - 1] = field.add(product[i - 1], field.mul(negated, product[i]));
        }
        conjugate = field.pow(conjugate, field.p);
    }
    product
}
