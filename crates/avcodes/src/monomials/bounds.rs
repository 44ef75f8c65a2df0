//! The parameters of a set's two codes, before and after dividing it by a monomial without zeros.

use gf::Limits;
use num_bigint::BigUint;
use poly::Monomial;

use super::axis_kind::AxisKind;
use super::census::census;
use super::divisor::{Divisors, best_for_feng_rao, best_for_footprint};
use super::set::{Members, MonomialSet};
use crate::error::Error;
use crate::parameters::Parameters;

/// Which of the two codes of a set is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    /// E(M, S).
    Primary,
    Dual,
}

/// A division of a set that improves what is known of its code's distance.
#[derive(Clone, Debug)]
pub(crate) struct Shift {
    /// A monomial without zeros on the grid.
    pub(crate) divisor: Monomial,
    /// The members that it divides, divided. For a primary code they are all.
    pub(crate) quotients: MonomialSet,
}

impl MonomialSet {
    /// The parameters of E(M, S), whatever the points are.
    pub fn parameters(&self, limits: Limits) -> Result<Parameters, Error> {
        let (dimension, distance) = match self.members() {
            Members::Within(budget) => {
                let all = census(budget, self.sizes(), limits)?;
                (all.count, all.least_footprint)
            }
            Members::Listed(list) => {
                (list.members().len().into(), list.least_footprint(self.sizes()))
            }
        };
        Ok(Parameters::new(self.length(), dimension, distance, self.is_divisor_closed()))
    }

    /// The parameters of the dual of E(M, S), whatever the points are.
    pub fn dual_parameters(&self, limits: Limits) -> Result<Parameters, Error> {
        match self.members() {
            Members::Within(_) => self.mirrored().expect("a rule").parameters(limits),
            Members::Listed(list) => {
                let dimension = self.length() - list.members().len();
                let distance = list.feng_rao_bound(self.sizes());
                Ok(Parameters::new(self.length(), dimension, distance, list.is_divisor_closed()))
            }
        }
    }

    /// The parameters of E(M, S) on axes of these kinds, which are those of the built
    /// [`Code`](crate::Code). The distance is that of M divided by the best monomial without zeros.
    ///
    /// ```
    /// use avcodes::{AxisKind, Limits, MonomialSet};
    ///
    /// let set = MonomialSet::toric(255, 1, (-3..=3).map(|i| [i]))?;
    /// assert_eq!(set.parameters(Limits::default())?.to_string(), "[255, 7, ≥1]");
    /// let on_torus = set.parameters_on(&[AxisKind::Coset], Limits::default())?;
    /// assert_eq!(on_torus.to_string(), "[255, 7, 249]");
    /// # Ok::<(), avcodes::Error>(())
    /// ```
    pub fn parameters_on(&self, axes: &[AxisKind], limits: Limits) -> Result<Parameters, Error> {
        Ok(self.best_parameters(Side::Primary, || axes.to_vec(), limits)?.0)
    }

    /// Like [`parameters_on`](Self::parameters_on), for the dual of E(M, S).
    pub fn dual_parameters_on(
        &self,
        axes: &[AxisKind],
        limits: Limits,
    ) -> Result<Parameters, Error> {
        Ok(self.best_parameters(Side::Dual, || axes.to_vec(), limits)?.0)
    }

    /// The parameters of one of the set's codes, and the shift that they rest on, if any. It asks
    /// for the kinds of the axes only where they can matter.
    pub(crate) fn best_parameters(
        &self,
        side: Side,
        kinds: impl FnOnce() -> Vec<AxisKind>,
        limits: Limits,
    ) -> Result<(Parameters, Option<Shift>), Error> {
        let unshifted = self.parameters_of(side, limits)?;
        // An exact distance cannot grow, and that of a set with a rule is always exact.
        let list = match self.members() {
            Members::Listed(list) if !unshifted.is_exact() => list,
            _ => return Ok((unshifted, None)),
        };
        let sizes = self.sizes();
        let kinds = &kinds();
        if kinds.len() != sizes.len() {
            return Err(Error::AxisCount { expected: sizes.len(), found: kinds.len() });
        }
        if kinds.iter().all(|&kind| kind == AxisKind::WithZero) {
            return Ok((unshifted, None));
        }

        let divisors = Divisors { list, sizes, kinds };
        let (divisor, is_exact) = match (divisors.closing(), side) {
            (Some(closing), _) => (closing, true),
            (None, Side::Primary) => (best_for_footprint(divisors), false),
            (None, Side::Dual) => (best_for_feng_rao(divisors), false),
        };
        let quotients = self.with_list(list.divided(&divisor, sizes, kinds));
        let distance = quotients.parameters_of(side, limits)?.designed_distance().clone();
        if !is_exact && distance <= *unshifted.designed_distance() {
            return Ok((unshifted, None));
        }
        // A dual may have lost checks in the division, so only the distance is taken from there.
        let dimension = unshifted.dimension().clone();
        let parameters = Parameters::new(self.length(), dimension, Some(distance), is_exact);
        Ok((parameters, Some(Shift { divisor, quotients })))
    }

    fn parameters_of(&self, side: Side, limits: Limits) -> Result<Parameters, Error> {
        match side {
            Side::Primary => self.parameters(limits),
            Side::Dual => self.dual_parameters(limits),
        }
    }

    fn length(&self) -> BigUint {
        self.sizes().iter().product()
    }
}
