//! Decoding up to the designed distance at every rate, as for a generalized concatenated code.
//!
//! Write F = Σ f_j·Y^j, where Y is the last variable, and go from the top j down. Each fibre along Y
//! is then a Reed-Solomon word of distance d_j = s − j. A fibre that decodes with the penalty p gives
//! a symbol of f_j with the trust W·d_j − p, out of a full trust W·d_j. Right or wrong, that symbol
//! adds no more to the penalty of f_j than the fibre adds to that of F. So the same method finds f_j
//! in one variable fewer, and f_j·Y^j is subtracted.

mod cost;

use avcodes::Word;
use gf::{Cancelled, Cost, Field, View, ViewMut, Watch};
use poly::{Axis, Grid, Transform};

use crate::algorithms::berlekamp_massey::{self, Trusted};
use crate::shared::engine::{Engine, Listing};
use crate::shared::guarantee::Guarantee;
use crate::shared::lone::list_by_distance;
use crate::shared::meter::{Budget, Meter};
use crate::shared::staircase::Staircase;
use crate::shared::words::difference;

pub(crate) struct Gmd<F: Field> {
    grid: Grid<F>,
    monomials: Staircase,
    distance: usize,
    cost: Cost,
}

/// A fibre's nearest polynomial in Y.
#[derive(Clone)]
struct Reading<T> {
    coefficients: Vec<T>,
    penalty: u64,
}

impl<F: Field> Gmd<F> {
    pub(crate) fn new(grid: &Grid<F>, monomials: Staircase) -> Self {
        let distance = monomials.distance(grid.sizes());
        let cost = cost::of_word(grid, grid.variables(), &monomials);
        Self { grid: grid.clone(), monomials, distance, cost }
    }

    pub(crate) fn monomials(&self) -> &Staircase {
        &self.monomials
    }

    pub(crate) fn distance(&self) -> usize {
        self.distance
    }

    /// The list, if the distance proves it complete.
    pub(crate) fn run(&self, word: &Word<F::Elem>, radius: usize, meter: &mut Meter) -> Listing<F> {
        meter.spend(self.cost)?;
        list_by_distance::<F>(word, radius, self.distance, || {
            let mut trust = vec![1; word.symbols().len()];
            for &position in word.erasures() {
                trust[position] = 0;
            }
            let trusted = Trusted { symbols: word.symbols(), trust: &trust, full: 1 };
            self.decode(&self.monomials, self.grid.variables() - 1, trusted, meter.watch())
        })
    }

    /// The codeword of low penalty, for a set whose last variable is `variable`.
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
        let size = axis.points().len();
        // The word, less the levels that have been found.
        let mut residual = word.symbols.to_vec();
        // A fibre's reading stands for as long as the levels confirm its coefficients.
        let mut readings = vec![None; residual.len() / size];

        for (j, slice) in monomials.slices().iter().enumerate().rev() {
            let full = word.full * (size - j) as u32;
            let mut symbols = vec![f.zero(); readings.len()];
            let mut trust = vec![0; readings.len()];
            for (x, reading) in readings.iter_mut().enumerate() {
                if reading.is_none() {
                    let fibre = Trusted {
                        symbols: &residual[x * size..][..size],
                        trust: &word.trust[x * size..][..size],
                        full: word.full,
                    };
                    *reading = read(axis, j, fibre, watch)?;
                }
                if let Some(Reading { coefficients, penalty }) = reading {
                    symbols[x] = coefficients[j];
                    trust[x] = full - *penalty as u32;
                }
            }

            let outer = Trusted { symbols: &symbols, trust: &trust, full };
            let Some(values) = self.decode(slice, variable - 1, outer, watch)? else {
                return Ok(None);
            };
            for (reading, &value) in readings.iter_mut().zip(&values) {
                reading.take_if(|reading| reading.coefficients[j] != value);
            }
            subtract_level(axis, j, &values, &mut residual);
        }
        Ok(Some(difference(f, word.symbols, &residual)))
    }
}

/// Decodes a fibre as a polynomial of at most this degree.
fn read<F: Field>(
    axis: &Axis<F>,
    degree: usize,
    fibre: Trusted<F::Elem>,
    watch: &Watch,
) -> Result<Option<Reading<F::Elem>>, Cancelled> {
    let Some((values, penalty)) = berlekamp_massey::correct(axis, degree + 1, fibre, watch)? else {
        return Ok(None);
    };
    let coefficients = axis.transform(Transform::Interpolate, &values, degree + 1);
    Ok(Some(Reading { coefficients, penalty }))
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
        Guarantee::new((self.distance - 1) / 2, self.cost)
    }

    fn list(&self, word: &Word<F::Elem>, radius: usize, budget: Budget) -> Listing<F> {
        self.run(word, radius, &mut budget.meter(true))
    }
}
