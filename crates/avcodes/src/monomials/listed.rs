//! What a listed set needs to know of single monomials and their neighbours.

use num_bigint::BigUint;
use poly::Monomial;

use crate::{Error, MonomialSet};

pub(super) fn check(sizes: &[usize], monomial: &Monomial) -> Result<(), Error> {
    if monomial.variables() != sizes.len() {
        return Err(Error::ExponentCount { expected: sizes.len(), found: monomial.variables() });
    }
    let mut pairs = monomial.exponents().iter().zip(sizes).zip(0..);
    match pairs.find(|&((&exponent, &size), _)| exponent as usize >= size) {
        Some(((&exponent, &size), variable)) => {
            Err(Error::ExponentOutside { exponent, variable, size })
        }
        None => Ok(()),
    }
}

pub(super) fn footprint(sizes: &[usize], monomial: &Monomial) -> BigUint {
    sizes.iter().zip(monomial.exponents()).map(|(&size, &i)| size - i as usize).product()
}

pub(super) fn divisor_count(monomial: &Monomial) -> BigUint {
    monomial.exponents().iter().map(|&i| u64::from(i) + 1).product()
}

/// The least Π (i_j + 1) outside the set. It is met at 1 or just above a member.
pub(super) fn feng_rao(set: &MonomialSet) -> Option<BigUint> {
    let neighbours = set.iter().flat_map(|member| above(&member).collect::<Vec<_>>());
    let candidates = neighbours.chain([Monomial::one(set.sizes().len())]);
    let outside = candidates.filter(|i| check(set.sizes(), i).is_ok() && !set.contains(i));
    outside.map(|monomial| divisor_count(&monomial)).min()
}

/// The monomial divided by each of its variables.
pub(super) fn below(monomial: &Monomial) -> impl Iterator<Item = Monomial> {
    neighbours(monomial, -1)
}

/// The monomial times each variable.
pub(super) fn above(monomial: &Monomial) -> impl Iterator<Item = Monomial> {
    neighbours(monomial, 1)
}

fn neighbours(monomial: &Monomial, step: i32) -> impl Iterator<Item = Monomial> {
    (0..monomial.variables()).filter_map(move |v| {
        let exponents = monomial.exponents().iter().enumerate();
        exponents.map(|(j, i)| i.checked_add_signed(if j == v { step } else { 0 })).collect()
    })
}
