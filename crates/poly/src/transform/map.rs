//! The four linear maps between points and exponents.

/// A linear map between arrays indexed by exponents and arrays indexed by points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Transform {
    /// From a polynomial's coefficients to its values.
    Evaluate,
    /// From values to coefficients: the inverse of `Evaluate`.
    Interpolate,
    /// From values v to the sums Σ_a v_a·a^e, a word's syndromes: the transpose of `Evaluate`.
    PowerSums,
    /// From all power sums to the values: the inverse of `PowerSums`.
    FromPowerSums,
}

impl Transform {
    /// Whether its matrix holds the powers of the points, and not their Lagrange polynomials.
    pub(crate) fn uses_powers(self) -> bool {
        matches!(self, Self::Evaluate | Self::PowerSums)
    }

    pub(crate) fn gives_values(self) -> bool {
        matches!(self, Self::Evaluate | Self::FromPowerSums)
    }
}
