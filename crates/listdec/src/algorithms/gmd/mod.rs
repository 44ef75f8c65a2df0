//! Decoding up to the designed distance at every rate, as for a generalized concatenated code.
//!
//! Write F = Σ f_j·Y^j, where Y is the last variable, and go from the top j down. Each fibre along Y
//! is then a Reed-Solomon word of distance d_j = s − j. A fibre that decodes with the penalty p gives
//! a symbol of f_j with the trust W·d_j − p, out of a full trust W·d_j. Right or wrong, that symbol
//! adds no more to the penalty of f_j than the fibre adds to that of F. So the same method finds f_j
//! in one variable fewer, and f_j·Y^j is subtracted.
//!
//! Let F have the distance D, and f_j the distance D_j. Fibres that are [lost](fibres) are not decoded
//! again at each level, so the penalty of f_j is only known to be below W·(D + excess). While that is
//! at most W·d_j·D_j, f_j is found all the same. Past that, a codeword is still f_j if its penalty and
//! that bound add up to at most 2·W·d_j·D_j. Only if neither holds are the lost fibres decoded again.

mod cost;
mod fibres;

use avcodes::Word;
use gf::{Cancelled, Cost, Field, View, ViewMut, Watch};
use poly::{Axis, Grid};

use crate::algorithms::berlekamp_massey::{self, Trusted};
use crate::shared::engine::{Engine, Listing};
use crate::shared::guarantee::Guarantee;
use crate::shared::lone::list_by_distance;
use crate::shared::meter::{Budget, Meter};
use crate::shared::staircase::Staircase;
use crate::shared::words::difference;
use fibres::Fibres;

pub(crate) struct Gmd<F: Field> {
    grid: Grid<F>,
    monomials: Staircase,
    cost: Cost,
}

impl<F: Field> Gmd<F> {
    pub(crate) fn new(grid: &Grid<F>, monomials: Staircase) -> Self {
        let cost = cost::of_word(grid, &monomials);
        Self { grid: grid.clone(), monomials, cost }
    }

    pub(crate) fn monomials(&self) -> &Staircase {
        &self.monomials
    }

    pub(crate) fn distance(&self) -> usize {
        self.monomials.distance()
    }

    /// The list, if the distance proves it complete.
    pub(crate) fn run(&self, word: &Word<F::Elem>, radius: usize, meter: &mut Meter) -> Listing<F> {
        meter.spend(self.cost)?;
        list_by_distance::<F>(word, radius, self.distance(), || {
            let mut trust = vec![1; word.symbols().len()];
            for &position in word.erasures() {
                trust[position] = 0;
            }
            let trusted = Trusted { symbols: word.symbols(), trust: &trust, full: 1 };
            self.decode(&self.monomials, self.grid.variables() - 1, trusted, meter.watch())
        })
    }

    /// The codeword whose penalty is below W·D if there is one, and otherwise any or none. The
    /// last variable of the `monomials` is `variable`.
    fn decode(
        &self,
        monomials: &Staircase,
        variable: usize,
        word: Trusted<F::Elem>,
        watch: &Watch,
    ) -> Result<Option<Vec<F::Elem>>, Cancelled> {
        let f = self.grid.field();
        let axis = self.grid.axis(variable);
        if variable == 0 {
            let corrected = berlekamp_massey::correct(axis, monomials.height(), word, watch)?;
            return Ok(corrected.map(|(codeword, _)| codeword));
        }
        // The word, less the levels that have been found.
        let mut residual = word.symbols.to_vec();
        let mut fibres = Fibres::new(axis, residual.len() / axis.points().len());
        for j in (0..monomials.height()).rev() {
            let rest = Trusted { symbols: &residual, ..word };
            let Some(values) = self.level(monomials, variable, j, rest, &mut fibres, watch)? else {
                return Ok(None);
            };
            fibres.confirm(j, &values);
            subtract_level(axis, j, &values, &mut residual);
        }
        Ok(Some(difference(f, word.symbols, &residual)))
    }

    /// The values of f_j, from a `word` without the higher levels.
    fn level(
        &self,
        monomials: &Staircase,
        variable: usize,
        j: usize,
        word: Trusted<F::Elem>,
        fibres: &mut Fibres<F>,
        watch: &Watch,
    ) -> Result<Option<Vec<F::Elem>>, Cancelled> {
        let slice = &monomials.slices()[j];
        let lost = fibres.losses();
        if lost.penalty >= monomials.distance() {
            return Ok(None);
        }
        // In units of W: the bound on the penalty of f_j, and the bound below which it is found.
        let excess = lost.count * fibres.distance(j) - lost.penalty;
        let most = (monomials.distance() + excess) as u64;
        let bearable = (fibres.distance(j) * slice.distance()) as u64;

        if most > bearable {
            let size = self.grid.sizes()[variable];
            if cost::is_worth_a_trial(lost.count, fibres.count(), size) {
                let unit = u64::from(word.full);
                let outer = fibres.coefficients(j, word.full);
                if let Some(values) = self.decode(slice, variable - 1, outer.word(), watch)?
                    && outer.penalty(&values) + unit * most <= 2 * unit * bearable
                {
                    return Ok(Some(values));
                }
            }
            fibres.read_lost(j, word, watch)?;
        }
        self.decode(slice, variable - 1, fibres.coefficients(j, word.full).word(), watch)
    }
}

/// Subtracts f_j·Y^j from the residual, where f_j has these `values` on the fibres.
fn subtract_level<F: Field>(
    axis: &Axis<F>,
    j: usize,
    values: &[F::Elem],
    residual: &mut [F::Elem],
) {
    let f = axis.field();
    let negated_powers: Vec<_> = axis.points().iter().map(|&y| f.neg(f.pow(y, j as u64))).collect();
    let target = ViewMut::new(residual, values.len(), negated_powers.len());
    f.mul_add_matrix(target, View::new(values, values.len(), 1), View::from_row(&negated_powers));
}

impl<F: Field> Engine<F> for Gmd<F> {
    fn guarantee(&self) -> Guarantee {
        Guarantee::new((self.distance() - 1) / 2, self.cost)
    }

    fn list(&self, word: &Word<F::Elem>, radius: usize, budget: Budget) -> Listing<F> {
        self.run(word, radius, &mut budget.meter(true))
    }
}
