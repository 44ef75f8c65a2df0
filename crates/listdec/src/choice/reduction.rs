//! Serving any code with an algorithm for divisor-closed primary codes.
//!
//! The code's [`Reduction`] takes off its duality, the shift of its exponents and its column
//! multipliers in one scaling of the columns. So no algorithm knows of any of them.

use avcodes::{Code, Reduction, Word};
use gf::{Field, LimitError, Limits};

use crate::error::Error;
use crate::shared::engine::{Engine, Listing};
use crate::shared::guarantee::Guarantee;
use crate::shared::meter::Budget;

/// The engine that `build` makes for the reduced code, serving `code`.
pub(super) fn reduced<F: Field, E: Engine<F> + 'static>(
    code: &Code<F>,
    build: impl FnOnce(&Reduction<F>) -> Result<E, Error>,
) -> Result<Box<dyn Engine<F>>, Error> {
    let reduction = code.reduction()?;
    let engine = Box::new(build(&reduction)?);
    if reduction.is_exact() && !reduction.is_scaled() {
        return Ok(engine);
    }
    Ok(Box::new(Reduced { code: code.clone(), reduction, engine }))
}

struct Reduced<F: Field> {
    code: Code<F>,
    reduction: Reduction<F>,
    engine: Box<dyn Engine<F>>,
}

impl<F: Field> Engine<F> for Reduced<F> {
    fn guarantee(&self) -> Guarantee {
        self.engine.guarantee()
    }

    fn check(&self, limits: Limits) -> Result<(), LimitError> {
        self.engine.check(limits)
    }

    fn list(&self, word: &Word<F::Elem>, radius: usize, budget: Budget) -> Listing<F> {
        let mut found = self.engine.list(&self.reduction.reduce(word), radius, budget)?;
        for symbols in &mut found {
            self.reduction.restore(symbols);
        }
        if self.reduction.is_exact() {
            return Ok(found);
        }
        // The reduced code is larger, so some of its codewords are not ours.
        let ours = found.into_iter().map(Word::new).filter(|other| self.code.contains(other));
        Ok(ours.map(Word::into_symbols).collect())
    }
}
