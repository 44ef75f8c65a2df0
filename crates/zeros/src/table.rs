//! A bound's values for all monomials, stored densely on the smallest box that holds Δ.

use poly::Monomial;

use crate::{Error, Zeros};

/// A bound on the zeros for every leading monomial; see [`Zeros::table`].
#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    zeros: Zeros,
    shape: Vec<usize>,
    values: Vec<u32>,
}

impl Table {
    pub(crate) fn new(zeros: &Zeros, values: Vec<u32>) -> Self {
        Self { zeros: zeros.clone(), shape: shape(zeros), values }
    }

    /// Tabulates a bound of your own. It gets the exponents of each monomial in Δ, in ascending
    /// order, and its values are cut off at n.
    pub fn from_fn(zeros: &Zeros, mut bound: impl FnMut(&[u32]) -> usize) -> Result<Self, Error> {
        let n = zeros.check_table(0.0)?;
        let shape = shape(zeros);
        let mut exponents = vec![0; shape.len()];
        let values = (0..shape.iter().product()).map(|_: usize| {
            let value = if zeros.delta_holds(&exponents) { bound(&exponents).min(n) } else { n };
            for (i, &extent) in exponents.iter_mut().zip(&shape).rev() {
                *i = if *i as usize + 1 < extent { *i + 1 } else { 0 };
                if *i > 0 {
                    break;
                }
            }
            value as u32
        });
        Ok(Self::new(zeros, values.collect()))
    }

    /// The grid and the multiplicity.
    pub fn zeros(&self) -> &Zeros {
        &self.zeros
    }

    /// The bound for a leading monomial; n if it is not in Δ.
    pub fn get(&self, leading: &Monomial) -> usize {
        match leading.index_in(&self.shape) {
            Some(index) => self.values[index] as usize,
            None => self.zeros.sizes().iter().product(),
        }
    }

    /// The extents r·s_j of the box that holds Δ. The layout is for `listdec` alone, and may change.
    #[doc(hidden)]
    pub fn shape(&self) -> &[usize] {
        &self.shape
    }

    /// The values on that box, with the last exponent running fastest.
    #[doc(hidden)]
    pub fn values(&self) -> &[u32] {
        &self.values
    }
}

fn shape(zeros: &Zeros) -> Vec<usize> {
    zeros.sizes().iter().map(|&size| size * zeros.multiplicity() as usize).collect()
}
