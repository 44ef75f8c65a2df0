//! The families that are compared, each as a chain of growing codes.

use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use poly::Weights;

use crate::error::Error;
use crate::monomials::MonomialSet;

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

/// The codes of one family on a grid of descending sizes, numbered by a *step* with which the
/// dimension grows.
#[derive(Clone, Copy)]
pub(super) enum Chain {
    ReedSolomon,
    ReedMuller,
    Weighted,
    MasseyCostelloJustesen,
}

impl Chain {
    /// The chains on a grid, the simplest first. On one axis they are all the same.
    pub(super) fn on(sizes: &[usize]) -> &'static [Self] {
        if sizes.len() == 1 {
            &[Self::ReedSolomon]
        } else {
            &[Self::ReedMuller, Self::Weighted, Self::MasseyCostelloJustesen]
        }
    }

    /// A step that gives the full space.
    pub(super) fn last_step(self, sizes: &[usize]) -> u64 {
        match self {
            Self::MasseyCostelloJustesen => length(sizes) - 1,
            // Weighted or not, no variable adds more than the longest size to a degree.
            _ => sizes[0] as u64 * sizes.len() as u64,
        }
    }

    /// The code at a step. That is its degree, or else the length less its distance.
    pub(super) fn code(self, sizes: &[usize], step: u64) -> Result<(Family, MonomialSet), Error> {
        let degree = step;
        match self {
            Self::ReedSolomon => {
                Ok((Family::ReedSolomon { degree }, MonomialSet::total_degree(sizes, degree)?))
            }
            Self::ReedMuller => {
                Ok((Family::ReedMuller { degree }, MonomialSet::total_degree(sizes, degree)?))
            }
            Self::Weighted => {
                let bound = BigInt::from(degree).into();
                let weights = good_weights(sizes, &bound)?;
                let monomials = MonomialSet::weighted(sizes, &weights, &bound)?;
                Ok((Family::Weighted { weights, degree }, monomials))
            }
            Self::MasseyCostelloJustesen => {
                let distance = length(sizes) - step;
                let monomials = MonomialSet::footprint(sizes, distance)?;
                Ok((Family::MasseyCostelloJustesen { distance }, monomials))
            }
        }
    }
}

fn length(sizes: &[usize]) -> u64 {
    sizes.iter().map(|&size| size as u64).product()
}

/// The optimal weights where they are known. With more variables, each axis is made as heavy as the
/// longest, as in region I.
fn good_weights(sizes: &[usize], degree: &BigRational) -> Result<Weights, Error> {
    if sizes.len() <= 2 {
        return MonomialSet::optimal_weights(sizes, degree);
    }
    let weight = |&size: &usize| BigRational::new(sizes[0].into(), size.into());
    Ok(Weights::new(sizes.iter().map(weight))?)
}
