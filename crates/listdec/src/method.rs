//! The names of the decoding algorithms.

use std::fmt;

/// A decoding algorithm. Each takes erasures, and each but the last three serves every code.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The cheapest decoder that completes the list, never below half the designed distance.
    #[default]
    Auto,
    /// Level by level with soft list decoding. It guarantees nearly the Johnson radius at low
    /// rates, and proves most lists complete well beyond it.
    Multilevel,
    /// Level by level with generalized-minimum-distance trials, while 2·errors + erasures is below
    /// the designed distance.
    Gmd,
    /// Majority voting on syndromes, as far as `Gmd`.
    FengRao,
    /// Guruswami-Sudan on a Reed-Solomon code over GF(q^m) that contains the code.
    Subfield,
    /// Algorithm 1 of Geil and Thomsen: interpolation in m + 1 variables.
    Multivariate,
    /// Comparison with every codeword that may be within the radius, on all cores.
    Exhaustive,
    /// For Reed-Solomon codes: list decoding up to the Johnson radius.
    GuruswamiSudan,
    /// For Reed-Solomon codes: errors and erasures up to the distance.
    BerlekampMassey,
    /// For binary codes: successive cancellation, searched in full. It guarantees the binary Johnson
    /// radius, and is exact beyond it within the work limit.
    Successive,
}

impl Method {
    /// Every method.
    pub const ALL: &[Self] = &[
        Self::Auto,
        Self::Multilevel,
        Self::Gmd,
        Self::FengRao,
        Self::Subfield,
        Self::Multivariate,
        Self::Exhaustive,
        Self::GuruswamiSudan,
        Self::BerlekampMassey,
        Self::Successive,
    ];

    /// The name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Multilevel => "multilevel",
            Self::Gmd => "gmd",
            Self::FengRao => "feng-rao",
            Self::Subfield => "subfield",
            Self::Multivariate => "multivariate",
            Self::Exhaustive => "exhaustive",
            Self::GuruswamiSudan => "guruswami-sudan",
            Self::BerlekampMassey => "berlekamp-massey",
            Self::Successive => "successive",
        }
    }

    /// Whether it lists every word for which 2·radius + erasures is below the designed distance.
    pub(crate) fn reaches_the_distance(self) -> bool {
        match self {
            Self::Subfield | Self::Multivariate => false,
            Self::Auto
            | Self::Multilevel
            | Self::Gmd
            | Self::FengRao
            | Self::Exhaustive
            | Self::GuruswamiSudan
            | Self::BerlekampMassey
            | Self::Successive => true,
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
