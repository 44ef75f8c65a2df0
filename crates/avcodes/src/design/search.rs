//! The best code of each family on each grid.

use std::cmp::Reverse;

use gf::Limits;
use itertools::Itertools;
use num_bigint::BigUint;

use super::family::{Chain, Family};
use super::grids::grids;
use crate::error::Error;
use crate::monomials::MonomialSet;
use crate::parameters::Parameters;

/// What a code must reach. The other of the two is then made as large as possible.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Goal {
    /// At least this minimum distance.
    Distance(u64),
    /// At least this dimension.
    Dimension(u64),
}

/// The best code of one family on one grid.
#[derive(Clone, Debug)]
pub struct Design {
    family: Family,
    monomials: MonomialSet,
    parameters: Parameters,
}

impl Design {
    /// The codes of this length over GF(`order`) that meet the goal, best first. The grids have the
    /// fewest axes that the length allows, or one more. Where families give the same code on a grid,
    /// the simplest stands for them.
    ///
    /// ```
    /// use avcodes::{Design, Goal, Limits};
    ///
    /// let best = &Design::search(16, 64, Goal::Distance(8), Limits::default())?[0];
    /// assert_eq!(best.monomials().sizes(), [16, 4]);
    /// assert_eq!(best.parameters().to_string(), "[64, 51, 8]");
    /// # Ok::<(), avcodes::Error>(())
    /// ```
    pub fn search(order: u64, length: u64, goal: Goal, limits: Limits) -> Result<Vec<Self>, Error> {
        let (Goal::Distance(target) | Goal::Dimension(target)) = goal;
        if order < 2 || !(2..1 << 32).contains(&length) || !(1..=length).contains(&target) {
            return Err(Error::DesignRange { order, length, goal: target });
        }
        let mut designs = Vec::new();
        for sizes in grids(order, length)? {
            let mut found = Vec::new();
            for &chain in Chain::on(&sizes) {
                found.push(Self::best(&sizes, chain, goal, limits)?);
            }
            designs.extend(found.into_iter().unique_by(|design| design.rank(goal)));
        }
        designs.sort_by_key(|design| Reverse(design.rank(goal)));
        Ok(designs)
    }

    /// The family and its parameters.
    pub fn family(&self) -> &Family {
        &self.family
    }

    /// The monomials, which also give the sizes of the grid.
    pub fn monomials(&self) -> &MonomialSet {
        &self.monomials
    }

    /// Length, dimension and distance.
    pub fn parameters(&self) -> &Parameters {
        &self.parameters
    }

    /// Larger is better: first what the goal leaves free, then what it bounds.
    fn rank(&self, goal: Goal) -> [BigUint; 2] {
        let dimension = self.parameters.dimension().clone();
        let distance = self.parameters.designed_distance().clone();
        match goal {
            Goal::Distance(_) => [dimension, distance],
            Goal::Dimension(_) => [distance, dimension],
        }
    }

    /// Bisects for the last step that keeps the distance, or the first that has the dimension.
    fn best(sizes: &[usize], chain: Chain, goal: Goal, limits: Limits) -> Result<Self, Error> {
        let at = |step| Self::at(sizes, chain, step, limits);
        // The step that is wanted lies in `low..=high`.
        let mut low = 0;
        let mut high = chain.last_step(sizes);
        while low < high {
            let middle = low + (high - low) / 2;
            let is_far_enough = match goal {
                Goal::Distance(d) => *at(middle + 1)?.parameters.designed_distance() < d.into(),
                Goal::Dimension(k) => *at(middle)?.parameters.dimension() >= k.into(),
            };
            if is_far_enough {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        at(low)
    }

    fn at(sizes: &[usize], chain: Chain, step: u64, limits: Limits) -> Result<Self, Error> {
        let (family, monomials) = chain.code(sizes, step)?;
        let parameters = monomials.parameters(limits)?;
        Ok(Self { family, monomials, parameters })
    }
}
