//! The default decoder: the others in turn, each with no more work than a later one would need.

use std::sync::OnceLock;

use avcodes::{Code, Word};
use gf::{Field, LimitError, Limits};

use super::named;
use crate::algorithms::exhaustive::Exhaustive;
use crate::error::Error;
use crate::method::Method;
use crate::options::Options;
use crate::shared::engine::{Engine, Listing, Purpose};
use crate::shared::guarantee::Guarantee;
use crate::shared::meter::{Budget, Stop};

pub(crate) struct Auto<F: Field> {
    code: Code<F>,
    options: Options,
    purpose: Purpose,
    multilevel: Box<dyn Engine<F>>,
    subfield: OnceLock<Option<Box<dyn Engine<F>>>>,
    search: Exhaustive<F>,
}

impl<F: Field> Auto<F> {
    pub(crate) fn new(code: &Code<F>, options: &Options, purpose: Purpose) -> Result<Self, Error> {
        Ok(Self {
            code: code.clone(),
            multilevel: named::engine(Method::Multilevel, code, options, purpose)?,
            subfield: OnceLock::new(),
            search: Exhaustive::new(code, options),
            options: options.clone(),
            purpose,
        })
    }

    /// The subfield decoder, if it is of any use. In one variable it would repeat the multilevel one.
    fn subfield(&self) -> Option<&dyn Engine<F>> {
        if self.code.grid().variables() == 1 {
            return None;
        }
        let build = || {
            let subfield =
                named::engine(Method::Subfield, &self.code, &self.options, self.purpose).ok()?;
            let fits =
                self.purpose == Purpose::Calculating || subfield.check(self.options.limits).is_ok();
            let stronger = subfield.guarantee().limit > self.multilevel.guarantee().radius;
            (fits && stronger).then_some(subfield)
        };
        self.subfield.get_or_init(build).as_deref()
    }

    /// The algebraic decoders in turn, with the `budget` each.
    fn algebraic(&self, word: &Word<F::Elem>, radius: usize, budget: Budget) -> Listing<F> {
        let Some(subfield) = self.subfield() else {
            return self.multilevel.list(word, radius, budget);
        };
        let guarantee = subfield.guarantee();
        let is_sure = guarantee.covers(word, radius);
        let first = if is_sure { budget.at_most(guarantee.cost.work()) } else { budget };
        self.multilevel.list(word, radius, first).or_else(|stop| {
            let second = subfield.list(word, radius, budget);
            second.map_err(|other| if matches!(other, Stop::Cancelled) { other } else { stop })
        })
    }
}

impl<F: Field> Engine<F> for Auto<F> {
    /// A search counts up to the Johnson radius only, so that the default list stays short.
    fn guarantee(&self) -> Guarantee {
        let search =
            self.options.moderate().allows(self.search.cost()).then(|| self.search.short());
        let others = self.subfield().map(Engine::guarantee).into_iter().chain(search);
        Guarantee { limit: None, ..others.fold(self.multilevel.guarantee(), Guarantee::or_better) }
    }

    fn check(&self, limits: Limits) -> Result<(), LimitError> {
        self.multilevel.check(limits)
    }

    fn list(&self, word: &Word<F::Elem>, radius: usize, budget: Budget) -> Listing<F> {
        let erasures = word.erasures().len();
        if 2 * radius + erasures < self.code.designed_distance() {
            return self.multilevel.list(word, radius, budget);
        }
        let search = self.search.cost();
        if !self.options.limits.allows(search) {
            return self.algebraic(word, radius, budget);
        }
        let cheaper = budget.at_most(search.work());
        self.algebraic(word, radius, cheaper).or_else(|_| {
            // A codeword this near the word is more than the radius from every other.
            let near = self.search.distance().checked_sub(radius + erasures + 1);
            let lone = near.filter(|&near| near < radius).and_then(|near| {
                let found = self.algebraic(word, near, cheaper).ok()?.into_iter().map(Word::new);
                found.into_iter().find(|c| word.distance(c) <= near && self.code.contains(c))
            });
            match lone {
                Some(codeword) => Ok(vec![codeword.into_symbols()]),
                None => self.search.list(word, radius, budget),
            }
        })
    }
}
