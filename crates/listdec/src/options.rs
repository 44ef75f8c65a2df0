//! The choice of a decoder and its settings.

use gf::{Limits, Watch};
use zeros::Bound;

use crate::method::Method;

/// The largest multiplicity behind a default guarantee. Each further error costs many times more.
pub(crate) const DEFAULT_MULTIPLICITY: u32 = 4;
/// The share of the work limit that the hardest word may cost to gain a larger default radius.
const MODERATE_SHARE: f64 = 1.0 / 20.0;

/// Which products of border monomials the sets B(i, E, r) are tested against.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Products {
    /// Every product of i of them, which is what a proof needs.
    #[default]
    All,
    /// Only their i-th powers, as the paper has it. This reproduces its tables.
    PurePowers,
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
    pub(crate) watch: Watch,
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
        Self { watch: self.watch.with_progress(report), ..self }
    }

    /// Sets the watch that long work reports to, in place of an earlier one or an earlier
    /// [`with_progress`](Self::with_progress). Once it is cancelled, decoding ends with
    /// [`Error::Cancelled`](crate::Error::Cancelled).
    #[must_use]
    pub fn with_watch(self, watch: Watch) -> Self {
        Self { watch, ..self }
    }

    /// The limits within which a default counts as moderate.
    pub(crate) fn moderate(&self) -> Limits {
        self.limits.with_work(self.limits.work() * MODERATE_SHARE)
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
