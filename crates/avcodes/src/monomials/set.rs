//! The public set of monomials, which either follows a rule or is a list.

use std::fmt;

use itertools::{Either, Itertools};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed};
use poly::{Monomial, Weights};

use super::budget::{Budget, Price};
use super::listed::{List, above, with_exponent};
use crate::error::Error;

const MOST_VARIABLES: usize = 1024;

/// A set of monomials on a grid of given sizes. A set that follows a rule is never listed to be
/// counted, so it may be far too large to build.
///
/// ```
/// use avcodes::{Limits, MonomialSet};
///
/// let set = MonomialSet::total_degree(&[2; 32], 16)?;
/// assert_eq!(set.parameters(Limits::default())?.to_string(), "[4294967296, 2448023843, 65536]");
/// # Ok::<(), avcodes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct MonomialSet {
    sizes: Vec<usize>,
    members: Members,
}

#[derive(Clone, Debug)]
pub(super) enum Members {
    Within(Budget),
    Listed(List),
}

impl MonomialSet {
    /// The given monomials, in any order. One that is given twice counts once.
    pub fn listed<M: Into<Monomial>>(
        sizes: &[usize],
        monomials: impl IntoIterator<Item = M>,
    ) -> Result<Self, Error> {
        let list = List::new(monomials.into_iter().map_into().collect());
        check_sizes(sizes)?;
        for monomial in list.members() {
            check_monomial(sizes, monomial)?;
        }
        Ok(Self { sizes: sizes.to_vec(), members: Members::Listed(list) })
    }

    /// The monomials with Σ w_j·i_j ≤ `degree`: those of a weighted Reed-Muller code.
    pub fn weighted(
        sizes: &[usize],
        weights: &Weights,
        degree: &BigRational,
    ) -> Result<Self, Error> {
        let weights = weights.as_slice();
        if weights.len() != sizes.len() {
            return Err(Error::WeightCount { expected: sizes.len(), found: weights.len() });
        }
        if degree.is_negative() {
            return Err(Error::NegativeDegree { degree: degree.clone() });
        }
        // Scale the weights to whole numbers without a common factor, and round the degree down.
        let denominator = weights.iter().fold(BigInt::one(), |lcm, w| lcm.lcm(w.denom()));
        let common = weights.iter().fold(BigInt::ZERO, |gcd, w| gcd.gcd(w.numer()));
        let scale = BigRational::new(denominator, common.max(BigInt::one()));
        let whole = |x: &BigRational| (x * &scale).to_integer().magnitude().clone();
        Self::within(sizes, Price::Degree(weights.iter().map(whole).collect()), whole(degree))
    }

    /// The monomials of total degree at most `degree`: those of a Reed-Muller code.
    pub fn total_degree(sizes: &[usize], degree: u64) -> Result<Self, Error> {
        Self::weighted(sizes, &Weights::ones(sizes.len()), &BigInt::from(degree).into())
    }

    /// The weights that give both ends of the line Σ w_j·i_j = u the same footprint, in one or two
    /// variables. With s2 ≤ s1 and w1 = 1, the weight w2 is s1/s2 up to the degree s1 − s1/s2
    /// (region I), then s1 − u up to s1 − 1 (region II), and 1 from there on (region III).
    pub fn optimal_weights(sizes: &[usize], degree: &BigRational) -> Result<Weights, Error> {
        check_sizes(sizes)?;
        if sizes.len() > 2 {
            return Err(Error::NoOptimalWeights { variables: sizes.len() });
        }
        let longest = BigRational::from(BigInt::from(*sizes.iter().max().expect("an axis")));
        let room = (&longest - degree).max(BigRational::one());
        let weight = |&size: &usize| (&longest / BigInt::from(size)).min(room.clone());
        Ok(Weights::new(sizes.iter().map(weight))?)
    }

    /// The monomials whose footprint is at least `distance`: those of a Massey-Costello-Justesen
    /// code.
    pub fn footprint(sizes: &[usize], distance: impl Into<BigUint>) -> Result<Self, Error> {
        Self::within(sizes, Price::Footprint, distance.into().max(BigUint::one()))
    }

    /// The monomials with Π (i_j + 1) < `distance`. The *dual* of their code is the hyperbolic code.
    pub fn hyperbolic(sizes: &[usize], distance: impl Into<BigUint>) -> Result<Self, Error> {
        Self::within(sizes, Price::Divisors, distance.into().max(BigUint::one()) - 1u8)
    }

    /// The monomials of a toric code, whose axes have `size` = q − 1 points. The exponents are
    /// taken modulo that size.
    pub fn toric<E: AsRef<[i64]>>(
        size: usize,
        variables: usize,
        exponents: impl IntoIterator<Item = E>,
    ) -> Result<Self, Error> {
        let sizes = vec![size; variables.min(MOST_VARIABLES + 1)];
        check_sizes(&sizes)?;
        let reduce = |i: &i64| i.rem_euclid(size as i64) as u32;
        let monomial = |tuple: E| tuple.as_ref().iter().map(reduce).collect::<Monomial>();
        Self::listed(&sizes, exponents.into_iter().map(monomial))
    }

    /// The monomials of the Joyner code: 1, and X1^i·X2^j with i, j ≥ 1 and i + j ≤ 5.
    pub fn joyner() -> Self {
        let triangle = (1..5).flat_map(|i| (1..=5 - i).map(move |j| [i, j]));
        Self::listed(&[7, 7], triangle.chain([[0, 0]])).expect("exponents below 7")
    }

    fn within(sizes: &[usize], price: Price, amount: BigUint) -> Result<Self, Error> {
        check_sizes(sizes)?;
        Ok(Self { sizes: sizes.to_vec(), members: Members::Within(Budget { price, amount }) })
    }

    /// The set of a `list` that fits the same grid.
    pub(super) fn with_list(&self, list: List) -> Self {
        Self { sizes: self.sizes.clone(), members: Members::Listed(list) }
    }

    pub(super) fn members(&self) -> &Members {
        &self.members
    }

    /// The sizes of the grid.
    pub fn sizes(&self) -> &[usize] {
        &self.sizes
    }

    /// Whether `monomial` is in the set.
    pub fn contains(&self, monomial: &Monomial) -> bool {
        if check_monomial(&self.sizes, monomial).is_err() {
            return false;
        }
        match &self.members {
            Members::Within(budget) => budget.allows(&self.sizes, monomial),
            Members::Listed(list) => list.contains(monomial),
        }
    }

    /// The monomials by ascending exponent tuple, the order of a message.
    pub fn iter(&self) -> impl Iterator<Item = Monomial> {
        let last = self.sizes.len() - 1;
        let members = move |(first, length): (Monomial, usize)| {
            (0..length as u32).map(move |exponent| with_exponent(&first, last, exponent))
        };
        match &self.members {
            Members::Within(budget) => Either::Left(budget.rows(&self.sizes).flat_map(members)),
            Members::Listed(list) => Either::Right(list.members().iter().cloned()),
        }
    }

    /// The members in ascending pieces, in each of which only the last exponent counts up: the
    /// first member of each piece, and its length.
    pub(crate) fn rows(&self) -> impl Iterator<Item = (Monomial, usize)> {
        match &self.members {
            Members::Within(budget) => Either::Left(budget.rows(&self.sizes)),
            Members::Listed(list) => Either::Right(list.members().iter().map(|i| (i.clone(), 1))),
        }
    }

    /// The shape of the least corner of the grid that holds all exponents, and at least the origin.
    pub(crate) fn extents(&self) -> Vec<usize> {
        let list = match &self.members {
            Members::Within(budget) => {
                return budget.extents(&self.sizes).into_iter().map(|e| e.max(1)).collect();
            }
            Members::Listed(list) => list,
        };
        let mut extents = vec![1; self.sizes.len()];
        for member in list.members() {
            for (extent, &exponent) in extents.iter_mut().zip(member.exponents()) {
                *extent = (exponent as usize + 1).max(*extent);
            }
        }
        extents
    }

    /// Whether the set holds every divisor of its members.
    pub fn is_divisor_closed(&self) -> bool {
        match &self.members {
            Members::Within(_) => true,
            Members::Listed(list) => list.is_divisor_closed(),
        }
    }

    /// The members that divide no other member, ascending.
    pub fn border(&self) -> Vec<Monomial> {
        // Of the members that differ in the last exponent alone, only the last can be on it.
        let last = self.sizes.len() - 1;
        let mut ends: Vec<Monomial> = Vec::new();
        for (first, length) in self.rows() {
            ends.pop_if(|end| end.exponents()[..last] == first.exponents()[..last]);
            ends.push(with_exponent(&first, last, first.exponents()[last] + (length - 1) as u32));
        }
        if self.is_divisor_closed() {
            ends.retain(|end| !above(end, &self.sizes).any(|multiple| self.contains(&multiple)));
            return ends;
        }
        // A multiple comes later in the order, so going backwards meets it first.
        let mut border: Vec<Monomial> = Vec::new();
        for end in ends.into_iter().rev() {
            if !border.iter().any(|multiple| end.divides(multiple)) {
                border.push(end);
            }
        }
        border.reverse();
        border
    }

    /// {s − 1 − b : b ∉ M}, if M follows a rule, for then that set follows one too.
    pub(crate) fn mirrored(&self) -> Option<Self> {
        let Members::Within(budget) = &self.members else { return None };
        let members = match budget.mirrored(&self.sizes) {
            Some(rule) => Members::Within(rule),
            None => Members::Listed(List::default()),
        };
        Some(Self { sizes: self.sizes.clone(), members })
    }
}

fn check_monomial(sizes: &[usize], monomial: &Monomial) -> Result<(), Error> {
    if monomial.variables() != sizes.len() {
        return Err(Error::ExponentCount { expected: sizes.len(), found: monomial.variables() });
    }
    for (variable, (&exponent, &size)) in monomial.exponents().iter().zip(sizes).enumerate() {
        if exponent as usize >= size {
            return Err(Error::ExponentOutside { exponent, variable, size });
        }
    }
    Ok(())
}

fn check_sizes(sizes: &[usize]) -> Result<(), Error> {
    let fits = |&size| size > 0 && u32::try_from(size).is_ok();
    if (1..=MOST_VARIABLES).contains(&sizes.len()) && sizes.iter().all(fits) {
        return Ok(());
    }
    Err(Error::Sizes { sizes: sizes.to_vec() })
}

/// Writes the rule, such as `i1 + 8·i2 ≤ 15`, or the number of listed monomials.
impl fmt::Display for MonomialSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.members {
            Members::Within(budget) => budget.fmt(f),
            Members::Listed(list) => match list.members() {
                [only] => write!(f, "only {only}"),
                members => write!(f, "a list of {}", members.len()),
            },
        }
    }
}
