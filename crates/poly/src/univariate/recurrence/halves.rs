//! Berlekamp and Massey's steps on a long sequence, in halves.
//!
//! Any m steps take (C, B) to T·(C, B), for a 2×2 *transition* T of polynomials that depends only on
//! the next m terms of the two residuals. So the first half gives T1; T1 brings the other half of
//! the residuals up to date; that gives T2; and T = T2·T1.

use gf::{Cancelled, Field, Watch};

use super::berlekamp_massey::{Register, Row};
use super::cost::{update_block, update_shape};
use crate::univariate::coefficients::{add, high, low, trim, valuation};
use crate::univariate::product::{ProductShape, Ring, Spectrum};

/// A 2×2 matrix by rows: the new C and the new B, in terms of the old ones.
type Transition<T> = [Vec<T>; 4];

pub(super) struct Halves<'a, F: Field> {
    pub(super) ring: &'a Ring<F>,
    /// The most steps that are taken one by one.
    pub(super) run: usize,
    pub(super) register: Register,
    /// The length of the whole sequence.
    pub(super) total: usize,
    pub(super) watch: &'a Watch,
}

impl<F: Field> Halves<'_, F> {
    /// Takes a step for each term of the `residuals` of C and B. At the end of the sequence B is
    /// of no more use, and its row of the transition has no meaning.
    pub(super) fn transition(
        &mut self,
        residuals: [&[F::Elem]; 2],
    ) -> Result<Transition<F::Elem>, Cancelled> {
        self.watch.check()?;
        let steps = residuals[0].len();
        if steps <= self.run {
            return Ok(self.one_by_one(residuals));
        }
        // Powers of two fill the transforms.
        let half = steps.next_power_of_two() / 2;
        let first = self.transition(residuals.map(|residual| &residual[..half]))?;
        if self.generates_the_rest(&first, residuals, half) {
            return Ok(self.skip(first, steps - half));
        }
        let (spectra, [current, previous]) = self.update(&first, residuals, half);
        let second = self.transition([&current, &previous])?;
        Ok(self.compose(&second, &first, spectra))
    }

    fn one_by_one(&mut self, [current, previous]: [&[F::Elem]; 2]) -> Transition<F::Elem> {
        let f = self.ring.field();
        let mut rows = [
            Row::<F, 2>::new(f, current, current.len(), &[f.one(), f.zero()]),
            Row::new(f, previous, previous.len(), &[f.zero(), f.one()]),
        ];
        self.register.advance(f, &mut rows, current.len(), |_| 0);
        self.report();
        std::array::from_fn(|place| rows[place / 2].entry(f, place % 2))
    }

    /// Whether C has no discrepancy from the term `half` on, as after few errors. That is only
    /// looked into if C has grown far less than usual, which makes the test cheap.
    fn generates_the_rest(
        &self,
        first: &Transition<F::Elem>,
        [current, previous]: [&[F::Elem]; 2],
        half: usize,
    ) -> bool {
        let f = self.ring.field();
        if longest(&first[..2]) > half / 4 {
            return false;
        }
        let rest = half..current.len();
        let mut discrepancies = self.ring.product_part(&first[0], current, rest.clone());
        add(f, &mut discrepancies, &self.ring.product_part(&first[1], previous, rest));
        valuation(f, &discrepancies).is_none()
    }

    /// Appends steps without a discrepancy, which only multiply B by X.
    fn skip(&mut self, mut transition: Transition<F::Elem>, steps: usize) -> Transition<F::Elem> {
        let zero = self.ring.field().zero();
        for entry in transition[2..].iter_mut().filter(|entry| !entry.is_empty()) {
            entry.splice(..0, std::iter::repeat_n(zero, steps));
        }
        self.register.terms += steps;
        self.report();
        transition
    }

    /// The residuals after the `first` transition, from the term `half` on; and its transforms.
    fn update(
        &self,
        first: &Transition<F::Elem>,
        residuals: [&[F::Elem]; 2],
        half: usize,
    ) -> (Vec<Spectrum<F>>, [Vec<F::Elem>; 2]) {
        let terms = residuals[0].len() - half;
        // A term of a product depends on this many before it. A transition has at most the degree `half`.
        let reach = longest(first) - 1;
        let block = update_block(self.ring.prices(), reach + 1, terms);
        let convolution = self.ring.convolution(update_shape(reach + 1, block));

        // The blocks of the two residuals form a matrix of two rows.
        let mut windows = Vec::new();
        for residual in residuals {
            for start in (half..half + terms).step_by(block) {
                windows.push(low(high(residual, start - reach), reach + block));
            }
        }
        let spectra = convolution.lefts(&first.each_ref().map(Vec::as_slice));
        let blocks = convolution.matrix_product(&spectra, &convolution.rights(&windows));
        let (current, previous) = blocks.split_at(blocks.len() / 2);
        let mut updated = [current.concat(), previous.concat()];
        for residual in &mut updated {
            residual.truncate(terms);
        }
        (spectra, updated)
    }

    /// `second`·`first`, where `first` has been transformed before.
    fn compose(
        &self,
        second: &Transition<F::Elem>,
        first: &Transition<F::Elem>,
        spectra: Vec<Spectrum<F>>,
    ) -> Transition<F::Elem> {
        let needed = if self.register.terms == self.total { 2 } else { 4 };
        let shape = ProductShape::new(longest(&second[..needed]), longest(first)).with_terms(2);
        let convolution = self.ring.convolution(shape);
        let lefts = convolution.lefts(&second.each_ref().map(Vec::as_slice)[..needed]);
        let reuse = |(entry, spectrum): (&Vec<_>, _)| convolution.right_reusing(entry, &spectrum);
        let rights: Vec<_> = first.iter().zip(spectra).map(reuse).collect();
        let mut entries = convolution.matrix_product(&lefts, &rights);
        for entry in &mut entries {
            trim(self.ring.field(), entry);
        }
        entries.resize(4, Vec::new());
        entries.try_into().expect("a 2×2 matrix")
    }

    fn report(&self) {
        self.watch.report(self.register.terms as u64, self.total as u64);
    }
}

fn longest<T>(entries: &[Vec<T>]) -> usize {
    entries.iter().map(Vec::len).max().unwrap_or(0)
}
