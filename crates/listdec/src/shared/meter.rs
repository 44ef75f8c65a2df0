//! Metering the work on one word. Every algorithm books a step before it takes it, and that is also
//! where it learns that it has been cancelled.

use std::sync::atomic::{AtomicU64, Ordering};

use gf::{Cancelled, Cost, LimitError, Limits, Watch};

/// Why a word gets no list.
#[derive(Debug)]
pub(crate) enum Stop {
    /// No interpolation or distance proves a list complete.
    Unproved,
    Limit(Box<LimitError>),
    /// The caller has lost interest. This says nothing about the word, so no other route is tried.
    Cancelled,
}

impl Stop {
    /// The limit that the word ran into, if any. A cancellation is no verdict on the word.
    pub(crate) fn into_limit(self) -> Result<Option<Box<LimitError>>, Cancelled> {
        match self {
            Self::Unproved => Ok(None),
            Self::Limit(limit) => Ok(Some(limit)),
            Self::Cancelled => Err(Cancelled),
        }
    }
}

impl From<LimitError> for Stop {
    fn from(error: LimitError) -> Self {
        Self::Limit(Box::new(error))
    }
}

impl From<Cancelled> for Stop {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

/// The work of several attempts at one word together.
#[derive(Default)]
pub(crate) struct Ledger(AtomicU64);

impl Ledger {
    pub(crate) fn spent(&self) -> f64 {
        self.0.load(Ordering::Relaxed) as f64
    }

    fn book(&self, work: f64) {
        self.0.fetch_add(work as u64, Ordering::Relaxed);
    }
}

/// What an algorithm may spend on one word, and who is watching.
#[derive(Clone, Copy)]
pub(crate) struct Budget<'a> {
    limits: Limits,
    /// A bound on the work that holds even within the guarantee.
    allowance: Option<f64>,
    watch: &'a Watch,
    ledger: Option<&'a Ledger>,
}

impl<'a> Budget<'a> {
    pub(crate) fn new(limits: Limits, watch: &'a Watch) -> Self {
        Self { limits, allowance: None, watch, ledger: None }
    }

    /// This budget, with all that its meters spend booked in the `ledger` too.
    pub(crate) fn booked_in(self, ledger: &'a Ledger) -> Self {
        Self { ledger: Some(ledger), ..self }
    }

    /// This budget with at most `work`, even for a word within the guarantee.
    pub(crate) fn at_most(self, work: f64) -> Self {
        let allowance = self.allowance.map_or(work, |allowance| allowance.min(work));
        Self { allowance: Some(allowance), ..self }
    }

    /// The limits on a word past the guarantee.
    pub(crate) fn limits(self) -> Limits {
        self.limits.with_work(self.allowance.unwrap_or(self.limits.work()))
    }

    pub(crate) fn watch(self) -> &'a Watch {
        self.watch
    }

    /// Starts on a word. One that is `guaranteed` is never given up, unless there is an allowance.
    pub(crate) fn meter(self, guaranteed: bool) -> Meter<'a> {
        let mut limits = self.limits();
        if guaranteed && self.allowance.is_none() {
            limits = limits.with_work(f64::INFINITY);
        }
        Meter { limits, spent: 0.0, watch: self.watch, ledger: self.ledger }
    }
}

/// The work that one word has taken so far.
#[derive(Clone)]
pub(crate) struct Meter<'a> {
    limits: Limits,
    spent: f64,
    watch: &'a Watch,
    ledger: Option<&'a Ledger>,
}

impl<'a> Meter<'a> {
    /// For a step that is long enough to look for a cancellation by itself.
    pub(crate) fn watch(&self) -> &'a Watch {
        self.watch
    }

    pub(crate) fn spent(&self) -> f64 {
        self.spent
    }

    pub(crate) fn affords(&self, cost: Cost) -> bool {
        self.limits.allows(self.total(cost))
    }

    /// Books a step before it is taken.
    pub(crate) fn spend(&mut self, cost: Cost) -> Result<(), Stop> {
        self.watch.check()?;
        self.limits.check("it", self.total(cost))?;
        self.spent += cost.work();
        if let Some(ledger) = self.ledger {
            ledger.book(cost.work());
        }
        Ok(())
    }

    /// Runs `attempt` with at most `work` of what is left.
    pub(crate) fn within<T>(&mut self, work: f64, attempt: impl FnOnce(&mut Self) -> T) -> T {
        let limits = self.limits;
        self.limits = limits.with_work(limits.work().min(self.spent + work));
        let outcome = attempt(self);
        self.limits = limits;
        outcome
    }

    fn total(&self, cost: Cost) -> Cost {
        Cost::new(self.spent, 0.0) + cost
    }
}
