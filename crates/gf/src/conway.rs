//! Conway polynomials, from their definition.
//!
//! C(p, e) is the least primitive polynomial of degree e over GF(p) that is *compatible*: for each
//! divisor d of e, the norm of its root down to GF(p^d) is a root of C(p, d). Polynomials
//! x^e − a_1·x^(e−1) + a_2·x^(e−2) − … are ordered as the tuples (a_1, …, a_e).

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

/// A maximal subfield, as its number of units and its Conway polynomial.
type Subfield = (u64, Vec<u64>);

pub(crate) fn search(p: u64, e: u32) -> Vec<u64> {
    if e == 1 {
        return vec![p - Residues::new(p, vec![0, 1]).generator(), 1];
    }
    let degrees = prime_factors(e.into()).into_iter().map(|prime| e / prime as u32);
    let subfields: Vec<Subfield> = degrees.map(|d| (p.pow(d) - 1, search(p, d))).collect();
    // Compatibility leaves one element in `rarity`. Where they are common, a scan of the
    // polynomials soon meets one; where they are rare, there are few enough to list.
    let rarity = subfields.iter().fold(1, |lcm: u64, (units, _)| lcm.lcm(units));
    if rarity / p <= 8 * (p.pow(e) / rarity) {
        first_compatible(p, e, &subfields).modulus
    } else {
        least_minimal_polynomial(&first_compatible(p, e, &[]), &subfields)
    }
}

/// Turns coefficients into the a_i of the ordering, and back.
fn alternate(p: u64, mut polynomial: Vec<u64>) -> Vec<u64> {
    polynomial.iter_mut().rev().skip(1).step_by(2).for_each(|c| *c = (p - *c) % p);
    polynomial
}

fn first_compatible(p: u64, e: u32, subfields: &[Subfield]) -> Residues {
    let units = p.pow(e) - 1;
    let primes = prime_factors(units);
    // a_e is the norm down to GF(p).
    let norm = p - search(p, 1)[0];
    let candidates = (0..p.pow(e - 1)).map(|index| {
        let middle = (0..e - 1).map(|i| index / p.pow(i) % p);
        Residues::new(p, alternate(p, [norm].into_iter().chain(middle).chain([1]).collect()))
    });
    let mut compatible = candidates.filter(|ring| {
        subfields.iter().all(|(subunits, polynomial)| {
            ring.evaluate(polynomial, ring.pow(ring.x(), units / subunits)) == 0
        })
    });
    compatible.find(|ring| ring.generates(ring.x(), &primes)).expect("Conway polynomials exist")
}

/// Lists the compatible generators x^k of a `field` in which x is primitive. The norm of x^k to a
/// subfield depends only on k modulo the subfield's number of units.
fn least_minimal_polynomial(field: &Residues, subfields: &[Subfield]) -> Vec<u64> {
    let (p, units) = (field.p, field.order - 1);
    let classes = subfields.iter().map(|(subunits, polynomial)| {
        let norm = field.pow(field.x(), units / subunits);
        let mut powers = std::iter::successors(Some(1), |&a| Some(field.mul(a, norm)));
        let root = powers.position(|a| field.evaluate(polynomial, a) == 0).expect("it splits");
        let conjugates = std::iter::successors(Some(root as u64), |k| Some(k * p % subunits));
        (*subunits, conjugates.take(polynomial.len() - 1).collect())
    });
    let classes: Vec<(u64, Vec<u64>)> = classes.collect();
    // Conjugates share their minimal polynomial, so one class will do for the first subfield, and
    // the least of the conjugates within that class.
    let (subunits, stabiliser) = (classes[0].0, classes[0].0 + 1);
    let conjugates = |k| std::iter::successors(Some(k), |k| Some(k * stabiliser % units));
    let generators: Vec<u64> = (classes[0].1[0]..units)
        .step_by(subunits as usize)
        .filter(|k| classes.iter().all(|(modulus, class)| class.contains(&(k % modulus))))
        .filter(|&k| k.gcd(&units) == 1 && conjugates(k).take(field.degree).all(|j| k <= j))
        .map(|k| field.pow(field.x(), k))
        .collect();
    // a_1 is the trace, which is linear and so far cheaper than the whole polynomial.
    let basis = (0..field.degree as u32).map(|i| p.pow(i));
    let traces: Vec<_> = basis.map(|power| (power, trace(field, power))).collect();
    let first = |a: u64| traces.iter().map(|(power, trace)| a / power % p * trace).sum::<u64>() % p;
    let least = generators.iter().map(|&a| first(a)).min();
    generators
        .into_iter()
        .filter(|&a| Some(first(a)) == least)
        .map(|a| alternate(p, minimal_polynomial(field, a)))
        .min_by(|a, b| a.iter().rev().cmp(b.iter().rev()))
        .map(|least| alternate(p, least))
        .expect("Conway polynomials exist")
}

fn trace(field: &Residues, a: u64) -> u64 {
    let conjugates = std::iter::successors(Some(a), |&a| Some(field.pow(a, field.p)));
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
