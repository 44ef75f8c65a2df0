//! The three bounds that depend on the leading monomial X^i, from weakest to strongest.
//!
//! They matter on Δ = {X^i : Σ ⌊i_j/s_j⌋ < r}. Outside Δ, a product of the axes' vanishing
//! polynomials has multiplicity r everywhere, so each bound is n there.

use std::fmt;

use num_bigint::BigUint;
use poly::Monomial;

use crate::error::Error;
use crate::question::{Zeros, check_variables};
use crate::table::Table;
use crate::{closed, recursive};

/// A bound on the zeros with multiplicity. Each is rounded down, and is at most n.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Bound {
    /// The Schwartz-Zippel bound with multiplicity, n·Σ (i_j/s_j)/r.
    SchwartzZippel,
    /// The closed formulas C.1 to C.4, which estimate the recursive bound for two variables.
    Closed,
    /// The function D, for any number of variables.
    Recursive,
}

impl fmt::Display for Bound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::SchwartzZippel => "schwartz-zippel",
            Self::Closed => "closed",
            Self::Recursive => "recursive",
        })
    }
}

impl Zeros {
    /// The most such zeros that `bound` allows a polynomial with this leading monomial.
    pub fn at_most(&self, bound: Bound, leading: &Monomial) -> Result<BigUint, Error> {
        check_variables(self.sizes(), leading)?;
        self.check_bound(bound)?;
        let n: BigUint = self.sizes().iter().product();
        let i = leading.exponents();
        if !self.delta_holds(i) {
            return Ok(n);
        }
        Ok(match bound {
            Bound::SchwartzZippel => {
                let sum: BigUint = i.iter().zip(self.sizes()).map(|(&i, &s)| &n / s * i).sum();
                n.min(sum / self.multiplicity())
            }
            Bound::Closed => closed::formula(i, self.multiplicity(), self.sizes()).into(),
            Bound::Recursive => {
                self.check_cost(recursive::cost_of_one(self))?;
                recursive::one(self, i)
            }
        })
    }

    /// The values of `bound` for all monomials.
    pub fn table(&self, bound: Bound) -> Result<Table, Error> {
        self.check_bound(bound)?;
        let r = self.multiplicity();
        let sizes = self.sizes();
        match bound {
            Bound::SchwartzZippel => {
                let n = self.check_table(0.0)?;
                let share = |(&i, &s): (&u32, &usize)| u128::from(i) * (n / s) as u128;
                let sum = |i: &[u32]| i.iter().zip(sizes).map(share).sum::<u128>();
                Table::from_fn(self, |i| (sum(i) / u128::from(r)).min(n as u128) as usize)
            }
            Bound::Closed => Table::from_fn(self, |i| closed::formula(i, r, sizes) as usize),
            Bound::Recursive => {
                self.check_table(recursive::steps_per_entry(self))?;
                Ok(Table::new(self, recursive::all(self)))
            }
        }
    }

    fn check_bound(&self, bound: Bound) -> Result<(), Error> {
        match (bound, self.sizes().len()) {
            (Bound::Closed, variables) if variables != 2 => {
                Err(Error::NoClosedFormula { variables })
            }
            _ => Ok(()),
        }
    }
}
