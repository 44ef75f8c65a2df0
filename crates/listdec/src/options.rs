//! The choice of a decoder and its settings.

use std::fmt;
use std::sync::Arc;

use gf::Limits;
use zeros::Bound;

use crate::Products;

/// The largest multiplicity behind a default guarantee. Each further error costs many times more.
pub(crate) const DEFAULT_MULTIPLICITY: u32 = 4;

/// A decoding algorithm. Each takes erasures, and each but the last two serves every code.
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
    /// Comparison with every codeword, on all cores.
    Exhaustive,
    /// For Reed-Solomon codes: list decoding up to the Johnson radius.
    GuruswamiSudan,
    /// For Reed-Solomon codes: errors and erasures up to the distance.
    BerlekampMassey,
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
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A method and its settings. What is left unset takes the best value whose hardest word costs a
/// small part of the work limit. A method ignores the settings that it has no use for.
///
/// ```
/// use listdec::{Bound, Method, Options};
///
/// let paper = Options::new(Method::Multivariate)
///     .with_multiplicity(4)
///     .with_bound(Bound::Recursive)
///     .with_order(&[1, 0]);
/// assert_eq!(paper.method(), Method::Multivariate);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) method: Method,
    pub(crate) multiplicity: Option<u32>,
    pub(crate) bound: Option<Bound>,
    pub(crate) order: Option<Vec<usize>>,
    pub(crate) products: Products,

    pub(crate) dense: bool,
    pub(crate) limits: Limits,
    pub(crate) progress: Progress,
}

impl Options {
    /// The method with its defaults.
    pub fn new(method: Method) -> Self {
        Self { method, ..Self::default() }
    }

    /// The method.
    pub fn method(&self) -> Method {
        self.method
    }

    /// Sets the multiplicity r of `Multivariate`, and the largest that the other list decoders use.
    #[must_use]
    pub fn with_multiplicity(self, multiplicity: u32) -> Self {
        Self { multiplicity: Some(multiplicity), ..self }
    }

    /// Sets the bound on zeros of `Multivariate`.
    #[must_use]
    pub fn with_bound(self, bound: Bound) -> Self {
        Self { bound: Some(bound), ..self }
    }

    /// Sets the lexicographic order of `Multivariate`: the variables from largest to smallest, where
    /// X1 is 0. The default is the better of the natural order and its reverse.
    #[must_use]
    pub fn with_order(self, variables: &[usize]) -> Self {
        Self { order: Some(variables.to_vec()), ..self }
    }

    /// Sets how [`guarantee`](crate::guarantee) counts for `Multivariate`. A decoder takes only
    /// [`Products::All`].
    #[must_use]
    pub fn with_products(self, products: Products) -> Self {
        Self { products, ..self }
    }

    /// Makes `Multivariate` interpolate by dense elimination, as the paper does. That is the slow
    /// reference for tests and benchmarks.
    #[must_use]
    pub fn with_dense_elimination(self) -> Self {
        Self { dense: true, ..self }
    }

    /// Sets the limits on decoding one word.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Has a long search call `report` with its finished and its total steps, from any thread.
    #[must_use]
    pub fn with_progress(self, report: impl Fn(u64, u64) + Send + Sync + 'static) -> Self {
        Self { progress: Progress(Some(Arc::new(report))), ..self }
    }

    /// The limits within which a default counts as moderate.
    pub(crate) fn moderate(&self) -> Limits {
        self.limits.with_work(self.limits.work() / 100.0)
    }
}

impl From<Method> for Options {
    fn from(method: Method) -> Self {
        Self::new(method)
    }
}

impl From<&Self> for Options {
    fn from(options: &Self) -> Self {
        options.clone()
    }
}

#[derive(Clone, Default)]
pub(crate) struct Progress(Option<Arc<dyn Fn(u64, u64) + Send + Sync>>);

impl Progress {
    pub(crate) fn report(&self, finished: u64, total: u64) {
        if let Some(report) = &self.0 {
            report(finished, total);
        }
    }
}

impl fmt::Debug for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.0.is_some() { "reported" } else { "silent" })
    }
}
