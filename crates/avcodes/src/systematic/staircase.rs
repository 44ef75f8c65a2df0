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

use gf::{Cost, Field, Limits};
use itertools::Itertools;
use poly::Grid;

use super::cost;
use super::line::Continuation;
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
    /// The ℓ of each line along the main axis, in the order of the array.
    heights: Vec<usize>,
    /// For each ℓ of a line that is neither empty nor full.
    continuations: BTreeMap<usize, OnceLock<Continuation<F::Elem>>>,
    /// For each axis but the main one.
    bases: BTreeMap<usize, OnceLock<Newton<F::Elem>>>,
    cost: Cost,
}

impl<F: Field> Staircase<F> {
    /// The encoder for a divisor-closed set with `dimension` members. Its tables are made on first use.
    pub(crate) fn new(
        grid: &Grid<F>,
        monomials: &MonomialSet,
        dimension: usize,
        limits: Limits,
    ) -> Result<Self, Error> {
        let sizes = grid.sizes();
        let main = sizes.iter().position_max().expect("an axis");
        let mut shape = monomials.extents();
        shape[main] = sizes[main];
        let cost = cost::staircase(grid, main, &shape, dimension);
        limits.check("systematic encoding", cost)?;

        let message_in_array = Runs::of(monomials, &shape);
        let heights = heights(&message_in_array, &shape, main);
        let mut continuations = BTreeMap::new();
        for &known in heights.iter().filter(|&known| (1..sizes[main]).contains(known)) {
            continuations.entry(known).or_default();
        }
        let other_axes = (0..sizes.len()).filter(|&variable| variable != main);
        Ok(Self {
            grid: grid.clone(),
            main,
            information_set: Runs::of(monomials, sizes).places().collect(),
            continuations,
            bases: other_axes.map(|variable| (variable, OnceLock::new())).collect(),
            shape,
            message_in_array,
            heights,
            cost,
        })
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
        let size = self.shape[self.main];
        let mut array = vec![zero; differences.len()];
        let mut line = Vec::new();
        for (index, &known) in self.heights.iter().enumerate() {
            if known == 0 {
                continue;
            }
            let start = index / step * (size * step) + index % step;
            line.clear();
            line.extend(differences[start..].iter().step_by(step).take(known));
            line.resize(size, zero);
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
        self.cost
    }
}

/// The distance between neighbours along an axis, in an array of this shape.
fn stride(shape: &[usize], variable: usize) -> usize {
    shape[variable + 1..].iter().product()
}

/// The number of `members` on each line along the `main` axis. A line's index is that of its points
/// in the array without that axis.
fn heights(members: &Runs, shape: &[usize], main: usize) -> Vec<usize> {
    let step = stride(shape, main);
    let size = shape[main];
    let mut heights = vec![0; shape.iter().product::<usize>() / size];
    for place in members.places() {
        heights[place / (size * step) * step + place % step] += 1;
    }
    heights
}
