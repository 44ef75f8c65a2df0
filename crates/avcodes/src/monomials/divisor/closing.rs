//! A set that is to be divided, and the divisor that makes it divisor-closed.

use poly::Monomial;

use crate::monomials::axis_kind::AxisKind;
use crate::monomials::listed::{List, with_exponent};

/// The exponents that one search may look at: some hundredths of a second.
pub(super) const MOST_STEPS: usize = 1 << 24;

/// A set that is not empty, on a grid with at least one axis without the point 0.
#[derive(Clone, Copy)]
pub(in crate::monomials) struct Divisors<'a> {
    pub(in crate::monomials) list: &'a List,
    pub(in crate::monomials) sizes: &'a [usize],
    pub(in crate::monomials) kinds: &'a [AxisKind],
}

impl Divisors<'_> {
    /// The divisor that leaves all members as a divisor-closed set, if there is one. Nothing is
    /// better, for the bounds are then the true distances.
    ///
    /// In such a set, each line along an axis is an interval that starts at the divisor's exponent.
    /// So any member without a predecessor shows that exponent.
    pub(in crate::monomials) fn closing(self) -> Option<Monomial> {
        let exponent = |variable: usize| {
            if self.kinds[variable] == AxisKind::WithZero {
                return 0;
            }
            let mut members = self.list.members().iter();
            let first = members.find(|member| self.starts_run(member, variable));
            first.map_or(0, |member| member.exponents()[variable])
        };
        let divisor: Monomial = (0..self.sizes.len()).map(exponent).collect();
        let quotients = self.list.divided(&divisor, self.sizes, self.kinds);
        let is_whole = quotients.members().len() == self.list.members().len();
        (is_whole && quotients.is_divisor_closed()).then_some(divisor)
    }

    /// Whether the monomial before `member` along the axis is missing.
    pub(super) fn starts_run(self, member: &Monomial, variable: usize) -> bool {
        let exponent = member.exponents()[variable];
        match self.kinds[variable].predecessor(exponent, self.sizes[variable]) {
            Some(before) => !self.list.contains(&with_exponent(member, variable, before)),
            None => true,
        }
    }
}
