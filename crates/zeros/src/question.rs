//! The question that every bound answers: a grid, a multiplicity r, and the limits on the work.

use gf::{Cost, Limits};
use itertools::Itertools;
use poly::Monomial;

use crate::error::Error;

/// The zeros of multiplicity at least r on a grid of given sizes.
#[derive(Clone, Debug, PartialEq)]
pub struct Zeros {
    sizes: Vec<usize>,
    multiplicity: u32,
    limits: Limits,
}

impl Zeros {
    /// The zeros of at least this multiplicity on a grid with these sizes.
    pub fn new(sizes: &[usize], multiplicity: u32) -> Result<Self, Error> {
        check_sizes(sizes)?;
        if multiplicity == 0 {
            return Err(Error::ZeroMultiplicity);
        }
        Ok(Self { sizes: sizes.to_vec(), multiplicity, limits: Limits::default() })
    }

    /// The same question under other limits than the default ones.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// The sizes of the axes.
    pub fn sizes(&self) -> &[usize] {
        &self.sizes
    }

    /// The multiplicity, r.
    pub fn multiplicity(&self) -> u32 {
        self.multiplicity
    }

    /// Whether the monomial lies in Δ: no polynomial that it leads has such a zero at every point.
    pub fn in_delta(&self, leading: &Monomial) -> bool {
        leading.variables() == self.sizes.len() && self.delta_holds(leading.exponents())
    }

    /// The monomials of Δ, by ascending exponent tuple.
    pub fn delta(&self) -> impl Iterator<Item = Monomial> {
        let r = u64::from(self.multiplicity);
        let range = |&size| 0..u32::try_from(r * size as u64).unwrap_or(u32::MAX);
        let tuples = self.sizes.iter().map(range).multi_cartesian_product();
        tuples.filter(|i| self.delta_holds(i)).map(Monomial::from_iter)
    }

    pub(crate) fn delta_holds(&self, exponents: &[u32]) -> bool {
        let turns = exponents.iter().zip(&self.sizes).map(|(&i, &s)| u64::from(i / s as u32));
        turns.sum::<u64>() < u64::from(self.multiplicity)
    }

    /// Refuses a table that takes `steps` more for each entry than writing it, and returns n.
    pub(crate) fn check_table(&self, steps: f64) -> Result<usize, Error> {
        let r = f64::from(self.multiplicity);
        let entries: f64 = self.sizes.iter().map(|&size| r * size as f64).product();
        // The recursion holds the table of one variable fewer, for each multiplicity, beside it.
        let memory = 3.0 * entries * size_of::<u32>() as f64;
        let steps = steps + 4.0 * self.sizes.len() as f64;
        self.check_cost(Cost::new(entries * steps * Cost::SCALAR_STEP, memory))?;
        let n = self.sizes.iter().try_fold(1u32, |n, &size| n.checked_mul(size as u32));
        n.map(|n| n as usize).ok_or_else(|| Error::TableTooLarge { sizes: self.sizes.clone() })
    }

    pub(crate) fn check_cost(&self, cost: Cost) -> Result<(), Error> {
        let task = format_args!("bounding the zeros of multiplicity {}", self.multiplicity);
        Ok(self.limits.check(task, cost)?)
    }
}

pub(crate) fn check_sizes(sizes: &[usize]) -> Result<(), Error> {
    if sizes.is_empty() || sizes.iter().any(|&size| size == 0 || u32::try_from(size).is_err()) {
        return Err(Error::Sizes { sizes: sizes.to_vec() });
    }
    Ok(())
}

pub(crate) fn check_variables(sizes: &[usize], monomial: &Monomial) -> Result<(), Error> {
    let (expected, found) = (sizes.len(), monomial.variables());
    if expected == found { Ok(()) } else { Err(Error::Variables { expected, found }) }
}
