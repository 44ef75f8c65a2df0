//! Watching long work, and cancelling it.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// The link between a long operation and whoever waits for it. The operation reports its progress
/// and looks for a request to stop; any thread may make that request. Clones share it.
///
/// ```
/// use gf::{Cancelled, Watch};
///
/// let watch = Watch::new().with_progress(|done, total| eprintln!("{done} of {total}"));
/// let handle = watch.clone();
/// assert_eq!(watch.check(), Ok(()));
/// handle.cancel();
/// assert_eq!(watch.check(), Err(Cancelled));
/// ```
#[derive(Clone, Default)]
pub struct Watch {
    cancelled: Arc<AtomicBool>,
    progress: Option<Arc<dyn Fn(u64, u64) + Send + Sync>>,
}

impl Watch {
    /// A watch that is not cancelled, and reports to nobody.
    pub fn new() -> Self {
        Self::default()
    }

    /// This watch, with `report` called with the finished and the total steps, from any thread.
    #[must_use]
    pub fn with_progress(self, report: impl Fn(u64, u64) + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(report)), ..self }
    }

    /// A watch that is cancelled together with this one, but reports to nobody. An operation gives
    /// it to the parts whose steps it counts itself.
    #[must_use]
    pub fn silent(&self) -> Self {
        Self { cancelled: self.cancelled.clone(), progress: None }
    }

    /// Asks every operation that has this watch to stop soon. That cannot be taken back.
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) has been called.
    #[inline]
    pub fn is_cancelled(&self) -> bool {
        self.cancelled.load(Ordering::Relaxed)
    }

    /// For an operation to call between its steps.
    #[inline]
    pub fn check(&self) -> Result<(), Cancelled> {
        if self.is_cancelled() { Err(Cancelled) } else { Ok(()) }
    }

    /// For an operation to call when `done` of its `total` steps are finished.
    #[inline]
    pub fn report(&self, done: u64, total: u64) {
        if let Some(report) = &self.progress {
            report(done, total);
        }
    }
}

impl fmt::Debug for Watch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Watch")
            .field("cancelled", &self.is_cancelled())
            .field("reports", &self.progress.is_some())
            .finish()
    }
}

/// An operation stopped because its [`Watch`] was cancelled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the work was cancelled")]
pub struct Cancelled;
