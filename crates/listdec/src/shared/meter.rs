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
pub(crate) struct Ledger<'a> {
    /// What the attempts have together. It may itself be a part of another ledger's.
    whole: Budget<'a>,
    spent: AtomicU64,
}

impl<'a> Ledger<'a> {
    pub(crate) fn new(whole: Budget<'a>) -> Self {
        Self { whole, spent: AtomicU64::new(0) }
    }

    /// The work that is left.
    pub(crate) fn left(&self) -> f64 {
        let spent = self.spent.load(Ordering::Relaxed) as f64;
        (self.whole.limits().work() - spent).max(0.0)
    }

    /// The budget of the next attempt: what is left. What it spends is booked here.
    pub(crate) fn rest(&self) -> Budget<'_> {
        let left = self.left();
        Budget {
            limits: self.whole.limits.with_work(left),
            allowance: self.whole.allowance.map(|_| left),
            watch: self.whole.watch,
            ledger: Some(self),
        }
    }

    fn book(&self, work: f64) {
        self.spent.fetch_add(work as u64, Ordering::Relaxed);
        if let Some(outer) = self.whole.ledger {
            outer.book(work);
        }
    }
}

/// What an algorithm may spend on one word, and who is watching.
#[derive(Clone, Copy)]
pub(crate) struct Budget<'a> {
    limits: Limits,
    /// A bound on the work that holds even within the guarantee.
    allowance: Option<f64>,
    watch: &'a Watch,
    ledger: Option<&'a Ledger<'a>>,
}

impl<'a> Budget<'a> {
    pub(crate) fn new(limits: Limits, watch: &'a Watch) -> Self {
        Self { limits, allowance: None, watch, ledger: None }
    }

    /// This budget with at most `work`, even for a word within the guarantee.
    pub(crate) fn at_most(self, work: f64) -> Self {
        let allowance = self.allowance.map_or(work, |allowance| allowance.min(work));
        Self { allowance: Some(allowance), ..self }
    }

    /// The part of this budget for an attempt that is followed by one of this `sure` work. It is not
    /// worth more than that, and must leave enough for it.
    pub(crate) fn before(self, sure: f64) -> Self {
        let spare = (self.limits().work() - sure).max(0.0);
        self.at_most(sure.min(spare))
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
    ledger: Option<&'a Ledger<'a>>,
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

#[cfg(test)]
mod tests {
    use super::*;

    fn spends(budget: Budget, guaranteed: bool, work: f64) -> bool {
        budget.meter(guaranteed).spend(Cost::new(work, 0.0)).is_ok()
    }

    #[test]
    fn attempts_share_one_limit_however_they_are_nested() {
        let watch = Watch::default();
        let outer = Ledger::new(Budget::new(Limits::default().with_work(100.0), &watch));
        assert!(spends(outer.rest(), false, 30.0));

        let inner = Ledger::new(outer.rest());
        assert!(spends(inner.rest(), false, 50.0));
        assert_eq!((inner.left(), outer.left()), (20.0, 20.0));
        assert!(!spends(outer.rest(), false, 21.0));
        assert!(spends(outer.rest(), true, 21.0), "a guaranteed word is never given up");
    }

    #[test]
    fn an_attempt_leaves_enough_for_the_sure_one() {
        let watch = Watch::default();
        let budget = Budget::new(Limits::default().with_work(100.0), &watch);
        for (sure, granted) in [(10.0, 10.0), (80.0, 20.0), (100.0, 0.0)] {
            assert!(spends(budget.before(sure), true, granted));
            assert!(!spends(budget.before(sure), true, granted + 1.0));
        }
    }
}
