//! Sets M of monomials X^i with i_j < s_j, and the parameters of their codes.
//!
//! A polynomial whose leading monomial is X^i is non-zero on at least Π (s_j − i_j) points of the
//! grid, its *footprint*. The least footprint in M is the designed distance of E(M, S). For the
//! dual it is the Feng-Rao bound, the least Π (i_j + 1) outside M. Both are the true distance when
//! M is divisor-closed.

mod budget;
mod listed;

use std::fmt;

use gf::Limits;
use itertools::{Either, Itertools};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed};
use poly::{Monomial, Weights};

use crate::{Error, Parameters};
use budget::{Budget, Price};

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
enum Members {
    Within(Budget),
    /// Ascending and distinct.
    Listed(Vec<Monomial>),
}

impl MonomialSet {
    /// The given monomials, in any order. One that is given twice counts once.
    pub fn listed<M: Into<Monomial>>(
        sizes: &[usize],
        monomials: impl IntoIterator<Item = M>,
    ) -> Result<Self, Error> {
        let monomials = monomials.into_iter().map_into().sorted().dedup().collect_vec();
        check_sizes(sizes)?;
        monomials.iter().try_for_each(|monomial| listed::check(sizes, monomial))?;
        Ok(Self { sizes: sizes.to_vec(), members: Members::Listed(monomials) })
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
        let denominator = weights.iter().fold(BigInt::one(), |lcm, w| lcm.lcm(w.denom()));
        let common = weights.iter().fold(BigInt::ZERO, |gcd, w| gcd.gcd(w.numer())).max(1.into());
        let scale = BigRational::new(denominator, common);
        let whole = |x: &BigRational| (x * &scale).to_integer().into_parts().1;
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

    /// The sizes of the grid.
    pub fn sizes(&self) -> &[usize] {
        &self.sizes
    }

    /// Whether `monomial` is in the set.
    pub fn contains(&self, monomial: &Monomial) -> bool {
        listed::check(&self.sizes, monomial).is_ok()
            && match &self.members {
                Members::Within(budget) => budget.allows(&self.sizes, monomial),
                Members::Listed(list) => list.binary_search(monomial).is_ok(),
            }
    }

    /// The monomials by ascending exponent tuple, the order of a message.
    pub fn iter(&self) -> impl Iterator<Item = Monomial> {
        match &self.members {
            Members::Within(budget) => Either::Left(budget.monomials(&self.sizes)),
            Members::Listed(list) => Either::Right(list.iter().cloned()),
        }
    }

    /// Whether the set holds every divisor of its members.
    pub fn is_divisor_closed(&self) -> bool {
        match &self.members {
            Members::Within(_) => true,
            Members::Listed(list) => {
                list.iter().flat_map(listed::below).all(|divisor| self.contains(&divisor))
            }
        }
    }

    /// The members that divide no other member, ascending. It lists the whole set.
    pub fn border(&self) -> Vec<Monomial> {
        // Of the members that differ in the last exponent alone, only the last can be on it.
        let m = self.sizes.len() - 1;
        let same_row = |a: &Monomial, b: &Monomial| a.exponents()[..m] == b.exponents()[..m];
        let ends = self.iter().coalesce(|a, b| if same_row(&a, &b) { Ok(b) } else { Err((a, b)) });
        if self.is_divisor_closed() {
            return ends.filter(|end| !listed::above(end).any(|x| self.contains(&x))).collect();
        }
        let mut border: Vec<Monomial> = Vec::new();
        for end in ends.collect_vec().into_iter().rev() {
            if !border.iter().any(|multiple| end.divides(multiple)) {
                border.push(end);
            }
        }
        border.reverse();
        border
    }

    /// The parameters of E(M, S).
    pub fn parameters(&self, limits: Limits) -> Result<Parameters, Error> {
        let (dimension, distance) = match &self.members {
            Members::Within(budget) => budget.census(&self.sizes, limits)?,
            Members::Listed(list) => {
                (list.len().into(), list.iter().map(|i| listed::footprint(&self.sizes, i)).min())
            }
        };
        Ok(Parameters::new(self.length(), dimension, distance, self.is_divisor_closed()))
    }

    /// The parameters of the dual of E(M, S).
    pub fn dual_parameters(&self, limits: Limits) -> Result<Parameters, Error> {
        match &self.members {
            Members::Within(_) => self.mirrored().expect("a rule").parameters(limits),
            Members::Listed(list) => {
                let (dimension, distance) = (self.length() - list.len(), listed::feng_rao(self));
                Ok(Parameters::new(self.length(), dimension, distance, self.is_divisor_closed()))
            }
        }
    }

    fn length(&self) -> BigUint {
        self.sizes.iter().product()
    }

    /// {s − 1 − b : b ∉ M}, if M follows a rule, for then that set follows one too.
    pub(crate) fn mirrored(&self) -> Option<Self> {
        let Members::Within(budget) = &self.members else { return None };
        let none = || Members::Listed(Vec::new());
        let members = budget.mirrored(&self.sizes).map_or_else(none, Members::Within);
        Some(Self { sizes: self.sizes.clone(), members })
    }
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
            Members::Listed(list) if list.len() == 1 => write!(f, "only {}", list[0]),
            Members::Listed(list) => write!(f, "a list of {}", list.len()),
        }
    }
}
