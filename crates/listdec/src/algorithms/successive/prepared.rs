//! What the searches on one code share.

use std::sync::OnceLock;

use avcodes::Code;
use gf::Field;

use super::bits::{self, Limb};
use super::cost::Tariff;
use super::cube::{self, Positions};
use super::tree::{Input, Tree};

/// A binary code with its tree, which is built on first use.
pub(super) struct Prepared<F: Field> {
    code: Code<F>,
    input: Input,
    tariff: Tariff,
    layout: OnceLock<(Tree, Positions)>,
}

impl<F: Field> Prepared<F> {
    pub(super) fn new(code: &Code<F>, input: Input) -> Self {
        debug_assert!(cube::is_binary(code));
        Self { code: code.clone(), input, tariff: Tariff::of(code, input), layout: OnceLock::new() }
    }

    pub(super) fn code(&self) -> &Code<F> {
        &self.code
    }

    pub(super) fn tariff(&self) -> Tariff {
        self.tariff
    }

    pub(super) fn tree(&self) -> &Tree {
        &self.layout().0
    }

    pub(super) fn positions(&self) -> &Positions {
        &self.layout().1
    }

    /// The word with these bits at the points of the cube.
    pub(super) fn symbols(&self, bits: &[Limb]) -> Vec<F::Elem> {
        let elements = [self.code.field().zero(), self.code.field().one()];
        let symbol = |point| elements[usize::from(bits::get(bits, point))];
        if self.positions().is_natural() {
            (0..self.code.length()).map(symbol).collect()
        } else {
            self.positions().points().map(symbol).collect()
        }
    }

    fn layout(&self) -> &(Tree, Positions) {
        self.layout.get_or_init(|| {
            let (monomials, positions) = cube::on_cube(&self.code);
            (Tree::new(&monomials, self.code.length(), self.input), positions)
        })
    }
}
