//! Choosing a code. At a given length, a lopsided grid with suitable weights beats a square one, and
//! the Massey-Costello-Justesen code is the largest on its grid. This search shows by how much.

use std::cmp::Reverse;
use std::fmt;

use gf::Limits;
use itertools::Itertools;
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use poly::Weights;

use crate::error::Error;
use crate::factorisation::grids;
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

/// A family of codes, with the parameters that pick one of them on a grid.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the names are those of the constructors of `Code`")]
pub enum Family {
    #[non_exhaustive]
    ReedSolomon { degree: u64 },
    #[non_exhaustive]
    ReedMuller { degree: u64 },
    #[non_exhaustive]
    Weighted { weights: Weights, degree: u64 },
    #[non_exhaustive]
    MasseyCostelloJustesen { distance: u64 },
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
            for &kind in Kind::on(&sizes) {
                found.push(Self::best(&sizes, kind, goal, limits)?);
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
    fn best(sizes: &[usize], kind: Kind, goal: Goal, limits: Limits) -> Result<Self, Error> {
        let at = |step| kind.design(sizes, step, limits).map(|design| design.parameters);
        // The step that is wanted lies in `low..=high`.
        let mut low = 0;
        let mut high = kind.last_step(sizes);
        while low < high {
            let middle = low + (high - low) / 2;
            let is_far_enough = match goal {
                Goal::Distance(d) => *at(middle + 1)?.designed_distance() < d.into(),
                Goal::Dimension(k) => *at(middle)?.dimension() >= k.into(),
            };
            if is_far_enough {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        kind.design(sizes, low, limits)
    }
}

/// A family as a chain of codes, whose dimension grows with the *step*.
#[derive(Clone, Copy)]
enum Kind {
    Total,
    Weighted,
    Footprint,
}

impl Kind {
    fn on(sizes: &[usize]) -> &'static [Self] {
        if sizes.len() == 1 {
            &[Self::Total]
        } else {
            &[Self::Total, Self::Weighted, Self::Footprint]
        }
    }

    /// A step that gives the full space. The sizes descend.
    fn last_step(self, sizes: &[usize]) -> u64 {
        let step = match self {
            Self::Total | Self::Weighted => sizes[0] * sizes.len(),
            Self::Footprint => sizes.iter().product::<usize>() - 1,
        };
        step as u64
    }

    fn design(self, sizes: &[usize], step: u64, limits: Limits) -> Result<Design, Error> {
        let (family, monomials) = match self {
            Self::Total if sizes.len() == 1 => {
                (Family::ReedSolomon { degree: step }, MonomialSet::total_degree(sizes, step)?)
            }
            Self::Total => {
                (Family::ReedMuller { degree: step }, MonomialSet::total_degree(sizes, step)?)
            }
            Self::Weighted => {
                let degree = BigInt::from(step).into();
                // With more variables, each axis is made as heavy as the longest, as in region I.
                let even = sizes.iter().map(|&size| BigRational::new(sizes[0].into(), size.into()));
                let weights =
                    MonomialSet::optimal_weights(sizes, &degree).or_else(|_| Weights::new(even))?;
                let monomials = MonomialSet::weighted(sizes, &weights, &degree)?;
                (Family::Weighted { weights, degree: step }, monomials)
            }
            Self::Footprint => {
                let distance = self.last_step(sizes) + 1 - step;
                (
                    Family::MasseyCostelloJustesen { distance },
                    MonomialSet::footprint(sizes, distance)?,
                )
            }
        };
        Ok(Design { parameters: monomials.parameters(limits)?, family, monomials })
    }
}

/// Writes the family's name.
impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::ReedSolomon { .. } => "Reed-Solomon",
            Self::ReedMuller { .. } => "Reed-Muller",
            Self::Weighted { .. } => "weighted Reed-Muller",
            Self::MasseyCostelloJustesen { .. } => "Massey-Costello-Justesen",
        })
    }
}
