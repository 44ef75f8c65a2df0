//! Systematic encoding of a divisor-closed E(M, S). The message lies at the points whose indices
//! are the exponents of M.
//!
//! Call the longest axis the *main* one, and write a codeword as Σ f_e(X)·N_e, with X on the main
//! axis and N_e a product of [`Newton`] polynomials on the others. As M is divisor-closed, the
//! code holds just those sums in which each f_e has a degree below ℓ_e, the number of members of M
//! on the line e.
//!
//! 1. Divided differences along the other axes give each f_e at its first ℓ_e points. They read
//!    only points whose indices divide a member of M, so only the message.
//! 2. Each f_e is [continued](Continuation) to its whole line.
//! 3. The Newton polynomials are evaluated.
//!
//! An axis that is not the longest has at most √n points, so no matrix is larger than a word.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use gf::{Cost, Field, Limits, Prices};
use itertools::Itertools;
use poly::Grid;

use super::line::{self, Continuation};
use super::newton::{self, Newton};
use crate::error::Error;
use crate::monomials::MonomialSet;
use crate::runs::Runs;

#[derive(Debug)]
pub(crate) struct Staircase<F: Field> {
    grid: Grid<F>,
    main: usize,
    /// The array that the steps work in: the main axis whole, the others as far as M reaches.
    shape: Vec<usize>,
    message_in_array: Runs,
    information_set: Vec<usize>,
    /// The lines along the main axis that meet M.
    lines: Vec<Line>,
    /// For each ℓ of a line that is not full.
    continuations: BTreeMap<usize, OnceLock<Continuation<F::Elem>>>,
    /// For each axis but the main one.
    bases: BTreeMap<usize, OnceLock<Newton<F::Elem>>>,
}

#[derive(Debug)]
struct Line {
    /// The place of its first point in the array.
    start: usize,
    /// Its ℓ.
    known: usize,
}

impl<F: Field> Staircase<F> {
    /// The encoder for a divisor-closed set. Its tables are made on first use.
    pub(crate) fn new(
        grid: &Grid<F>,
        monomials: &MonomialSet,
        limits: Limits,
    ) -> Result<Self, Error> {
        let sizes = grid.sizes();
        let main = sizes.iter().position_max().expect("an axis");
        let mut shape = monomials.extents();
        shape[main] = sizes[main];
        let message_in_array = Runs::of(monomials, &shape);
        let lines = lines(&message_in_array, &shape, main);

        let partial = lines.iter().map(|line| line.known).filter(|&known| known < sizes[main]);
        let other_axes = (0..sizes.len()).filter(|&variable| variable != main);
        let staircase = Self {
            grid: grid.clone(),
            main,
            information_set: Runs::of(monomials, sizes).places().collect(),
            continuations: partial.map(|known| (known, OnceLock::new())).collect(),
            bases: other_axes.map(|variable| (variable, OnceLock::new())).collect(),
            shape,
            message_in_array,
            lines,
        };
        limits.check("systematic encoding", staircase.cost())?;
        Ok(staircase)
    }

    pub(super) fn information_set(&self) -> &[usize] {
        &self.information_set
    }

    /// The codeword that holds `message` at the information set.
    pub(super) fn complete(&self, message: &[F::Elem]) -> Vec<F::Elem> {
        let field = self.grid.field();
        let mut array = self.message_in_array.scatter(message, field.zero());
        if self.bases.is_empty() {
            // In one variable the array is the only line.
            self.fill(&mut array, message.len());
            return array;
        }
        for &variable in self.bases.keys() {
            let differences = &self.basis(variable).differences;
            array = newton::apply(field, differences, &array, stride(&self.shape, variable));
        }
        array = self.continued(&array);
        // From the last axis back, so the later indices already have their full sizes.
        for &variable in self.bases.keys().rev() {
            let values = &self.basis(variable).values;
            array = newton::apply(field, values, &array, stride(self.grid.sizes(), variable));
        }
        array
    }

    /// The array of the f_e on their whole lines. Of `differences`, only the entries at M count.
    fn continued(&self, differences: &[F::Elem]) -> Vec<F::Elem> {
        let zero = self.grid.field().zero();
        let step = stride(&self.shape, self.main);
        let mut array = vec![zero; differences.len()];
        let mut line = Vec::new();
        for &Line { start, known } in &self.lines {
            line.clear();
            line.extend(differences[start..].iter().step_by(step).take(known));
            line.resize(self.shape[self.main], zero);
            self.fill(&mut line, known);
            for (entry, &value) in array[start..].iter_mut().step_by(step).zip(&line) {
                *entry = value;
            }
        }
        array
    }

    /// Continues a line from its first `known` entries. The others are zero.
    fn fill(&self, line: &mut [F::Elem], known: usize) {
        if let Some(continuation) = self.continuations.get(&known) {
            let axis = self.grid.axis(self.main);
            continuation.get_or_init(|| Continuation::new(axis, known)).fill(axis, line);
        }
    }

    fn basis(&self, variable: usize) -> &Newton<F::Elem> {
        let points = self.grid.axis(variable).points();
        let build = || Newton::new(self.grid.field(), points, self.shape[variable]);
        self.bases[&variable].get_or_init(build)
    }

    /// The cost of one encoding.
    pub(super) fn cost(&self) -> Cost {
        let length = self.grid.len() as f64;
        let array = self.shape.iter().product::<usize>() as f64;
        let extents: usize = self.bases.keys().map(|&variable| self.shape[variable]).sum();
        let newton = (array + length) * extents as f64;
        let lines = line::cost(self.grid.axis(self.main)).repeated(self.lines.len() as f64);
        lines + Prices::of(self.grid.field()).cost(newton, array, 3.0 * length)
    }
}

/// The distance between neighbours along an axis, in an array of this shape.
fn stride(shape: &[usize], variable: usize) -> usize {
    shape[variable + 1..].iter().product()
}

/// The lines along the `main` axis that hold members of a divisor-closed set.
fn lines(members: &Runs, shape: &[usize], main: usize) -> Vec<Line> {
    let step = stride(shape, main);
    let mut counts = BTreeMap::new();
    for place in members.places() {
        let along = place / step % shape[main];
        *counts.entry(place - along * step).or_insert(0) += 1;
    }
    counts.into_iter().map(|(start, known)| Line { start, known }).collect()
}
