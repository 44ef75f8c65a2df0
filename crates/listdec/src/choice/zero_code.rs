//! The zero code.

use avcodes::{Code, Word};
use gf::{Cost, Field};

use crate::shared::engine::{Engine, Listing};
use crate::shared::guarantee::Guarantee;
use crate::shared::meter::Budget;

/// The code whose one codeword needs no algorithm.
pub(super) struct ZeroCode<F: Field>(pub(super) Code<F>);

impl<F: Field> Engine<F> for ZeroCode<F> {
    fn guarantee(&self) -> Guarantee {
        Guarantee::new(self.0.length(), Cost::default())
    }

    fn list(&self, _: &Word<F::Elem>, _: usize, _: Budget) -> Listing<F> {
        Ok(vec![vec![self.0.field().zero(); self.0.length()]])
    }
}
