//! Monomials X^i = X1^i1 ⋯ Xm^im, as tuples of exponents.

use std::fmt;

use num_bigint::BigUint;
use smallvec::SmallVec;

/// A monomial in a fixed number of variables. Up to four variables need no allocation.
///
/// `Ord` compares the exponent tuples: the lexicographic order in which X1 is largest.
/// Operations on two monomials panic unless both have the same number of variables.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Monomial(SmallVec<[u32; 4]>);

impl Monomial {
    /// The monomial with these exponents.
    pub fn new(exponents: &[u32]) -> Self {
        Self(SmallVec::from_slice(exponents))
    }

    /// The monomial 1.
    pub fn one(variables: usize) -> Self {
        Self(SmallVec::from_elem(0, variables))
    }

    /// The variable of this `index`, which is below the number of `variables`.
    pub(crate) fn variable(variables: usize, index: usize) -> Self {
        let mut monomial = Self::one(variables);
        monomial.0[index] = 1;
        monomial
    }

    /// The exponents, of X1 first.
    pub fn exponents(&self) -> &[u32] {
        &self.0
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.0.len()
    }

    /// The total degree.
    pub fn degree(&self) -> u64 {
        self.0.iter().map(|&i| u64::from(i)).sum()
    }

    /// Whether `other` is a multiple of this monomial.
    pub fn divides(&self, other: &Self) -> bool {
        self.pairs(other).all(|(i, j)| i <= j)
    }

    /// The product, unless an exponent overflows.
    pub fn checked_mul(&self, other: &Self) -> Option<Self> {
        self.pairs(other).map(|(i, j)| i.checked_add(j)).collect()
    }

    /// The quotient, if `divisor` divides this monomial.
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        self.pairs(divisor).map(|(i, j)| i.checked_sub(j)).collect()
    }

    /// Π (s_j − i_j): the number of multiples of this monomial with exponents below `sizes`.
    ///
    /// This is the footprint bound. In any monomial order, a polynomial with this leading monomial
    /// is non-zero on at least so many points of a grid with these sizes.
    ///
    /// ```
    /// assert_eq!(poly::Monomial::from([2, 1]).footprint(&[8, 4]), 18u8.into());
    /// ```
    ///
    /// # Panics
    ///
    /// If there is not one size for each variable.
    pub fn footprint(&self, sizes: &[usize]) -> BigUint {
        self.room(sizes).product()
    }

    /// The [`footprint`](Self::footprint) if it fits a `usize`, as it does for the sizes of any
    /// [`Grid`](crate::Grid). It allocates nothing.
    ///
    /// # Panics
    ///
    /// If there is not one size for each variable.
    pub fn small_footprint(&self, sizes: &[usize]) -> Option<usize> {
        if self.room(sizes).any(|room| room == 0) {
            return Some(0);
        }
        self.room(sizes).try_fold(1, usize::checked_mul)
    }

    /// s_j − i_j for each variable, or 0 where the exponent passes the size.
    fn room(&self, sizes: &[usize]) -> impl Iterator<Item = usize> {
        assert_eq!(self.variables(), sizes.len(), "sizes for other variables");
        sizes.iter().zip(&self.0).map(|(&size, &exponent)| size.saturating_sub(exponent as usize))
    }

    /// The place of this monomial among those with exponents below `sizes`, in ascending order;
    /// `None` if it is not one of them.
    pub fn index_in(&self, sizes: &[usize]) -> Option<usize> {
        if self.variables() != sizes.len() {
            return None;
        }
        let mut index = 0usize;
        for (&exponent, &size) in self.0.iter().zip(sizes) {
            if exponent as usize >= size {
                return None;
            }
            index = index.checked_mul(size)?.checked_add(exponent as usize)?;
        }
        Some(index)
    }

    /// The inverse of [`index_in`](Self::index_in).
    ///
    /// # Panics
    ///
    /// If `index` is not below the product of the sizes.
    pub fn at_index(mut index: usize, sizes: &[usize]) -> Self {
        let mut monomial = Self::one(sizes.len());
        for (exponent, size) in monomial.0.iter_mut().zip(sizes).rev() {
            *exponent = u32::try_from(index % size).expect("an exponent below 2^32");
            index /= size;
        }
        assert_eq!(index, 0, "an index outside the sizes");
        monomial
    }

    fn pairs(&self, other: &Self) -> impl Iterator<Item = (u32, u32)> {
        assert_eq!(self.variables(), other.variables(), "monomials in different variables");
        self.0.iter().copied().zip(other.0.iter().copied())
    }
}

impl FromIterator<u32> for Monomial {
    fn from_iter<I: IntoIterator<Item = u32>>(exponents: I) -> Self {
        Self(exponents.into_iter().collect())
    }
}

impl<const M: usize> From<[u32; M]> for Monomial {
    fn from(exponents: [u32; M]) -> Self {
        Self::new(&exponents)
    }
}

/// Writes `X1^3*X2`, or `X^3` where there is one variable.
impl fmt::Display for Monomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.degree() == 0 {
            return f.write_str("1");
        }
        let factors = self.0.iter().enumerate().filter(|&(_, &exponent)| exponent > 0);
        for (place, (variable, &exponent)) in factors.enumerate() {
            f.write_str(if place == 0 { "X" } else { "*X" })?;
            if self.variables() > 1 {
                write!(f, "{}", variable + 1)?;
            }
            if exponent > 1 {
                write!(f, "^{exponent}")?;
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Monomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
