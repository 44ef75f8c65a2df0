//! How much a computation may take, who watches it, and which part of it is done here.

use std::fmt;
use std::sync::Arc;

use gf::{Limits, Watch};

use super::shards::Shard;

/// The options of everything in this module.
#[derive(Clone, Default)]
pub struct Options {
    pub(super) limits: Limits,
    pub(super) watch: Watch,
    pub(super) shard: Option<Shard>,
    observer: Option<Arc<dyn Fn(usize, usize) + Send + Sync>>,
}

impl Options {
    /// These options with other limits. They hold for the whole computation, on all cores together.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        // A level that can never be finished has an infinite cost, which must not pass.
        Self { limits: limits.with_work(limits.work().min(f64::MAX)), ..self }
    }

    /// These options with a watch, which hears of the progress within each step and can cancel.
    #[must_use]
    pub fn with_watch(self, watch: Watch) -> Self {
        Self { watch, ..self }
    }

    /// These options with only one shard of the enumeration to do.
    /// [`Distance::combine`](super::Distance::combine) puts the results together.
    #[must_use]
    pub fn with_shard(self, shard: Shard) -> Self {
        Self { shard: Some(shard), ..self }
    }

    /// These options with `show` called with the lower and the upper bound whenever one moves.
    #[must_use]
    pub fn with_observer(self, show: impl Fn(usize, usize) + Send + Sync + 'static) -> Self {
        Self { observer: Some(Arc::new(show)), ..self }
    }

    /// The limits.
    pub fn limits(&self) -> Limits {
        self.limits
    }

    /// The options of a part that may take this much `work`. It is cancelled with the whole, and
    /// reports to nobody.
    pub(super) fn for_part(&self, work: f64) -> Self {
        Self::default().with_limits(self.limits.with_work(work)).with_watch(self.watch.silent())
    }

    pub(super) fn show_bounds(&self, lower: usize, upper: usize) {
        if let Some(show) = &self.observer {
            show(lower, upper);
        }
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("limits", &self.limits)
            .field("watch", &self.watch)
            .field("shard", &self.shard)
            .finish_non_exhaustive()
    }
}
