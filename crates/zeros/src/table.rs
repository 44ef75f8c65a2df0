//! A bound's values for all monomials, stored densely on the smallest box that holds Δ.

use poly::Monomial;

use crate::error::Error;
use crate::question::Zeros;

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
        let entries = shape.iter().product();
        let mut values = Vec::with_capacity(entries);
        for _ in 0..entries {
            let value = if zeros.delta_holds(&exponents) { bound(&exponents).min(n) } else { n };
            values.push(value as u32);
            advance(&mut exponents, &shape);
        }
        Ok(Self::new(zeros, values))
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

/// Counts up within the box, the last exponent first.
fn advance(exponents: &mut [u32], shape: &[usize]) {
    for (exponent, &extent) in exponents.iter_mut().zip(shape).rev() {
        if *exponent as usize + 1 < extent {
            *exponent += 1;
            return;
        }
        *exponent = 0;
    }
}
