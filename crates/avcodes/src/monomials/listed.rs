//! Sets of monomials that follow no rule, and so are kept as a list.

use num_bigint::BigUint;
use poly::Monomial;

use super::axis_kind::AxisKind;

/// Monomials in ascending order, each once.
#[derive(Clone, Debug, Default)]
pub(super) struct List(Vec<Monomial>);

impl List {
    pub(super) fn new(mut monomials: Vec<Monomial>) -> Self {
        monomials.sort_unstable();
        monomials.dedup();
        Self(monomials)
    }

    pub(super) fn members(&self) -> &[Monomial] {
        &self.0
    }

    /// The place of `monomial` among the members.
    pub(super) fn position(&self, monomial: &Monomial) -> Option<usize> {
        self.0.binary_search(monomial).ok()
    }

    pub(super) fn contains(&self, monomial: &Monomial) -> bool {
        self.position(monomial).is_some()
    }

    pub(super) fn is_divisor_closed(&self) -> bool {
        self.0.iter().flat_map(below).all(|divisor| self.contains(&divisor))
    }

    /// The least footprint of a member.
    pub(super) fn least_footprint(&self, sizes: &[usize]) -> Option<BigUint> {
        self.0.iter().map(|member| member.footprint(sizes)).min()
    }

    /// The least Π (i_j + 1) outside the list. It is met at 1, or just above a member.
    pub(super) fn feng_rao_bound(&self, sizes: &[usize]) -> Option<BigUint> {
        let neighbours = self.0.iter().flat_map(|member| above(member, sizes));
        let candidates = neighbours.chain([Monomial::one(sizes.len())]);
        let outside = candidates.filter(|candidate| !self.contains(candidate));
        outside.map(|monomial| divisor_count(&monomial)).min()
    }

    /// The members divided by `divisor`, as functions on the grid and up to constant factors.
    /// Members that it does not divide are left out.
    pub(super) fn divided(&self, divisor: &Monomial, sizes: &[usize], kinds: &[AxisKind]) -> Self {
        let quotient = |member: &Monomial| -> Option<Monomial> {
            let (exponents, divisor) = (member.exponents(), divisor.exponents());
            (0..sizes.len())
                .map(|v| kinds[v].quotient(exponents[v], divisor[v], sizes[v]))
                .collect()
        };
        Self::new(self.0.iter().filter_map(quotient).collect())
    }
}

/// Π (i_j + 1), the number of divisors of X^i.
pub(super) fn divisor_count(monomial: &Monomial) -> BigUint {
    monomial.exponents().iter().map(|&i| u64::from(i) + 1).product()
}

/// The monomial with another exponent for one variable.
pub(super) fn with_exponent(monomial: &Monomial, variable: usize, exponent: u32) -> Monomial {
    let exponents = monomial.exponents().iter().enumerate();
    exponents.map(|(v, &i)| if v == variable { exponent } else { i }).collect()
}

/// The monomial divided by each of its variables.
fn below(monomial: &Monomial) -> impl Iterator<Item = Monomial> {
    let present = monomial.exponents().iter().enumerate().filter(|&(_, &i)| i > 0);
    present.map(|(variable, &i)| with_exponent(monomial, variable, i - 1))
}

/// The monomial times each variable, as far as the grid has room.
pub(super) fn above(monomial: &Monomial, sizes: &[usize]) -> impl Iterator<Item = Monomial> {
    let exponents = monomial.exponents().iter().enumerate();
    let with_room = exponents.filter(|&(variable, &i)| i as usize + 1 < sizes[variable]);
    with_room.map(|(variable, &i)| with_exponent(monomial, variable, i + 1))
}
