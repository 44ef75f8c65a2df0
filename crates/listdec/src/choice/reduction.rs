//! Serving any code with an algorithm for divisor-closed primary codes.

use avcodes::{Code, Word};
use gf::{Field, LimitError, Limits};

use crate::error::Error;
use crate::shared::engine::{Engine, Listing};
use crate::shared::guarantee::Guarantee;
use crate::shared::meter::Budget;
use crate::shared::words::pointwise;

/// An engine for the [closure](Code::closure) of a dual code, serving that code.
struct Scaled<F: Field> {
    code: Code<F>,
    engine: Box<dyn Engine<F>>,
    /// The column multipliers and their inverses.
    columns: std::sync::OnceLock<[Vec<F::Elem>; 2]>,
}

/// Serves `code` with an engine for divisor-closed primary codes.
pub(super) fn on_closure<F: Field, E: Engine<F> + 'static>(
    code: &Code<F>,
    build: impl FnOnce(&Code<F>) -> Result<E, Error>,
) -> Result<Box<dyn Engine<F>>, Error> {
    let engine = Box::new(build(&code.closure()?)?);
    if !code.is_dual() && code.monomials().is_divisor_closed() {
        return Ok(engine);
    }
    Ok(Box::new(Scaled { code: code.clone(), engine, columns: Default::default() }))
}

impl<F: Field> Engine<F> for Scaled<F> {
    fn guarantee(&self) -> Guarantee {
        self.engine.guarantee()
    }

    fn check(&self, limits: Limits) -> Result<(), LimitError> {
        self.engine.check(limits)
    }

    fn list(&self, word: &Word<F::Elem>, radius: usize, budget: Budget) -> Listing<F> {
        let f = self.code.field();
        let [multipliers, inverses] = self.columns.get_or_init(|| {
            let multipliers = self.code.column_multipliers();
            let inverses = multipliers.iter().filter_map(|&a| f.inv(a)).collect();
            [multipliers, inverses]
        });
        let mut plain = word.clone();
        f.mul_pointwise(plain.symbols_mut(), word.symbols(), f.zero(), inverses);
        let found = self.engine.list(&plain, radius, budget)?;
        let restored = found.iter().map(|codeword| Word::new(pointwise(f, codeword, multipliers)));
        Ok(restored.filter(|word| self.code.contains(word)).map(Word::into_symbols).collect())
    }
}
