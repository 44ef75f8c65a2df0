//! The default decoder: the others in turn, each with no more work than a later one would need,
//! and all within one work limit.
//!
//! 1. `successive` on a binary code, and `multilevel` on any other.
//! 2. `subfield`, on the codes where it can reach further.
//! 3. The same two at a smaller radius, in case the true distance proves a lone codeword's list.
//! 4. `exhaustive`, if the limits allow it at this radius.

use std::sync::OnceLock;

use avcodes::{Code, Word};
use gf::{Field, LimitError, Limits};

use super::named;
use crate::algorithms::exhaustive::Exhaustive;
use crate::algorithms::successive::is_binary;
use crate::error::Error;
use crate::method::Method;
use crate::options::Options;
use crate::shared::engine::{Engine, Listing, Purpose};
use crate::shared::guarantee::Guarantee;
use crate::shared::lone::lone_radius;
use crate::shared::meter::{Budget, Ledger, Stop};
use crate::shared::once::unlocked;
use crate::shared::words::within;

pub(super) struct Auto<F: Field> {
    code: Code<F>,
    options: Options,
    purpose: Purpose,
    first: Box<dyn Engine<F>>,
    /// Prepared for the first word past half the distance.
    subfield: OnceLock<Option<Box<dyn Engine<F>>>>,
    search: Exhaustive<F>,
    guarantee: OnceLock<Guarantee>,
}

/// What the stages are asked for.
#[derive(Clone, Copy)]
enum Question {
    List,
    Nearest,
}

impl Question {
    fn put<F: Field>(
        self,
        engine: &dyn Engine<F>,
        word: &Word<F::Elem>,
        radius: usize,
        budget: Budget,
    ) -> Listing<F> {
        match self {
            Self::List => engine.list(word, radius, budget),
            Self::Nearest => engine.nearest(word, radius, budget),
        }
    }
}

impl<F: Field> Auto<F> {
    pub(super) fn new(code: &Code<F>, options: &Options, purpose: Purpose) -> Result<Self, Error> {
        Ok(Self {
            code: code.clone(),
            options: options.clone(),
            purpose,
            first: first_stage(code, options, purpose)?,
            subfield: OnceLock::new(),
            search: Exhaustive::new(code, options),
            guarantee: OnceLock::new(),
        })
    }

    fn subfield(&self) -> Option<&dyn Engine<F>> {
        self.subfield.get_or_init(|| self.useful_subfield()).as_deref()
    }

    fn useful_subfield(&self) -> Option<Box<dyn Engine<F>>> {
        // In one variable it would repeat the first stage, and on a binary code fall short of it.
        if self.code.grid().variables() == 1 || is_binary(&self.code) {
            return None;
        }
        let subfield =
            named::engine(Method::Subfield, &self.code, &self.options, self.purpose).ok()?;
        let fits =
            self.purpose == Purpose::Calculating || subfield.check(self.options.limits).is_ok();
        let reaches_further = subfield.guarantee().limit > self.first.guarantee().radius;
        (fits && reaches_further).then_some(subfield)
    }

    fn answer(
        &self,
        question: Question,
        word: &Word<F::Elem>,
        radius: usize,
        budget: Budget,
    ) -> Listing<F> {
        if 2 * radius + word.erasures().len() < self.code.designed_distance() {
            return question.put(&*self.first, word, radius, budget);
        }
        let search = self.search.cost(radius + word.erasures().len());
        let can_search = budget.limits().allows(search);
        let ledger = Ledger::new(budget);
        let before_search =
            || if can_search { ledger.rest().before(search.work()) } else { ledger.rest() };

        let stop = match self.algebraic(question, word, radius, before_search()) {
            Err(stop @ (Stop::Unproved | Stop::Limit(_))) => stop,
            outcome => return outcome,
        };
        if let Some(codeword) = self.lone_codeword(word, radius, before_search()) {
            return Ok(vec![codeword]);
        }
        budget.watch().check()?;
        if can_search { question.put(&self.search, word, radius, budget) } else { Err(stop) }
    }

    /// The first two stages.
    fn algebraic(
        &self,
        question: Question,
        word: &Word<F::Elem>,
        radius: usize,
        budget: Budget,
    ) -> Listing<F> {
        let Some(subfield) = self.subfield() else {
            return question.put(&*self.first, word, radius, budget);
        };
        let sure = subfield.guarantee();
        let ledger = Ledger::new(budget);
        let mut before_subfield = ledger.rest();
        if sure.covers(word, radius) && budget.limits().allows(sure.cost) {
            before_subfield = before_subfield.before(sure.cost.work());
        }
        let first_stop = match question.put(&*self.first, word, radius, before_subfield) {
            Err(stop @ (Stop::Unproved | Stop::Limit(_))) => stop,
            outcome => return outcome,
        };
        match question.put(subfield, word, radius, ledger.rest()) {
            Err(Stop::Unproved | Stop::Limit(_)) => Err(first_stop),
            outcome => outcome,
        }
    }

    /// A codeword that is so near the word that the true distance keeps all others out of the radius.
    fn lone_codeword(
        &self,
        word: &Word<F::Elem>,
        radius: usize,
        budget: Budget,
    ) -> Option<Vec<F::Elem>> {
        let lone = lone_radius(word, radius, self.search.distance())?;
        if radius <= lone {
            // Within half the true distance any codeword is alone, so all that is sure is worth a try.
            let sure = self.algebraic_guarantee().radius?.checked_sub(word.erasures().len())?;
            return self.any_within(word, sure.min(radius.checked_sub(1)?), budget);
        }
        self.any_within(word, lone, budget)
    }

    fn any_within(
        &self,
        word: &Word<F::Elem>,
        radius: usize,
        budget: Budget,
    ) -> Option<Vec<F::Elem>> {
        let found = self.algebraic(Question::List, word, radius, budget).ok()?;
        within(word, radius, found).pop()
    }

    fn algebraic_guarantee(&self) -> Guarantee {
        let first = self.first.guarantee();
        self.subfield().map_or(first, |subfield| first.or_better(subfield.guarantee()))
    }
}

/// `successive` needs more memory than `multilevel`, so it may not fit a very long binary code.
fn first_stage<F: Field>(
    code: &Code<F>,
    options: &Options,
    purpose: Purpose,
) -> Result<Box<dyn Engine<F>>, Error> {
    if is_binary(code) {
        let successive = named::engine(Method::Successive, code, options, purpose)?;
        if successive.check(options.limits).is_ok() {
            return Ok(successive);
        }
    }
    named::engine(Method::Multilevel, code, options, purpose)
}

impl<F: Field> Engine<F> for Auto<F> {
    /// A search counts up to the Johnson radius only, so that the default list stays short.
    fn guarantee(&self) -> Guarantee {
        unlocked(&self.guarantee, || {
            let algebraic = self.algebraic_guarantee();
            let best = self.search.moderate_guarantee(algebraic.radius).unwrap_or(algebraic);
            Guarantee { limit: None, ..best }
        })
    }

    fn check(&self, limits: Limits) -> Result<(), LimitError> {
        self.first.check(limits)
    }

    fn list(&self, word: &Word<F::Elem>, radius: usize, budget: Budget) -> Listing<F> {
        self.answer(Question::List, word, radius, budget)
    }

    fn nearest(&self, word: &Word<F::Elem>, radius: usize, budget: Budget) -> Listing<F> {
        self.answer(Question::Nearest, word, radius, budget)
    }
}
