//! Feng and Rao's majority voting for unknown syndromes.
//!
//! Scaled by the barycentric weights, a divisor-closed code is the dual of another: the power sums
//! S_e of a word are those of its error unless s − 1 − e lies in M. The matrix of the error's sums
//! S_{a+b} has a rank of at most t, the number of errors. Its entries are visited in the
//! lexicographic order of a + b, while row operations keep all visited entries zero but for one
//! *discrepancy* in some rows and columns. At an unknown e, each of the Π (e_j + 1) ≥ d pairs with
//! a + b = e whose row and column have no discrepancy votes for the sum that makes its entry zero.
//! A wrong vote becomes a discrepancy, and there are at most t, so the majority is right.
//!
//! Rows are kept as polynomials' values on the grid, and the sums as a word that has them, so an
//! entry is a dot product. Rows that vanish at the erasures do not see them, and each erasure costs
//! one row.

mod cost;
mod table;

use std::sync::OnceLock;

use avcodes::{Code, Word};
use gf::{Cancelled, Field, Matrix, Prices, Watch};
use itertools::Itertools;
use poly::Monomial;

use crate::shared::engine::{Engine, Listing};
use crate::shared::guarantee::Guarantee;
use crate::shared::lone::list_by_distance;
use crate::shared::meter::Budget;
use crate::shared::tensor::{extractor, powers};
use crate::shared::words::{difference, pointwise};
use table::Table;

pub(crate) struct FengRao<F: Field> {
    code: Code<F>,
    /// The values of every monomial of the grid, one in each row.
    monomials: OnceLock<Matrix<F::Elem>>,
}

impl<F: Field> FengRao<F> {
    /// The decoder for a divisor-closed primary code.
    pub(crate) fn new(code: &Code<F>) -> Self {
        Self { code: code.clone(), monomials: OnceLock::new() }
    }

    fn monomials(&self) -> &Matrix<F::Elem> {
        self.monomials.get_or_init(|| {
            let grid = self.code.grid();
            let mut values = Matrix::filled(grid.len(), grid.len(), grid.field().zero());
            for a in 0..grid.len() {
                values
                    .row_mut(a)
                    .copy_from_slice(&powers(grid, &Monomial::at_index(a, grid.sizes())));
            }
            values
        })
    }

    /// The codeword with 2·errors + erasures below the distance if there is one; otherwise any or none.
    fn decode(
        &self,
        word: &Word<F::Elem>,
        watch: &Watch,
    ) -> Result<Option<Vec<F::Elem>>, Cancelled> {
        let f = self.code.field();
        let grid = self.code.grid();
        let sizes = grid.sizes();
        let most_errors = (self.code.designed_distance() - 1 - word.erasures().len()) / 2;

        let weights = extractor(grid, &Monomial::at_index(grid.len() - 1, sizes));
        let mut table = Table::new(f, self.monomials(), pointwise(f, word.symbols(), &weights));
        for &position in word.erasures() {
            watch.check()?;
            table.erase(position);
        }

        // The last unknown sum is that of e = s − 1, whose mirror image is the monomial 1.
        let last = sizes.iter().map(|&size| size - 1).collect_vec();
        let sums = sizes.iter().map(|&size| 0..2 * size - 1).multi_cartesian_product();
        for sum in sums.take_while(|sum| *sum <= last) {
            watch.check()?;
            let mut entries = table.entries(pairs(sizes, &sum));
            if self.is_unknown(&sum) {
                let Some(winner) = majority(table.votes(&entries)) else { return Ok(None) };
                // Of all power sums, this word changes that of e alone among those visited.
                let unit = extractor(grid, &sum.iter().map(|&e| e as u32).collect());
                table.correct(&mut entries, f.neg(winner), &unit);
            }
            table.record(entries);
            if table.rank() > most_errors {
                return Ok(None);
            }
        }
        let inverses = weights.iter().map(|&weight| f.inv(weight).expect("no zero")).collect_vec();
        let error = pointwise(f, table.error(), &inverses);
        Ok(Some(difference(f, word.symbols(), &error)))
    }

    /// Whether the codeword adds to the power sum S_e, which it does if s − 1 − e lies in M.
    fn is_unknown(&self, exponents: &[usize]) -> bool {
        let mirrored = |(size, e): (&usize, &usize)| size.checked_sub(e + 1).map(|i| i as u32);
        let mirror: Option<Monomial> =
            self.code.grid().sizes().iter().zip(exponents).map(mirrored).collect();
        mirror.is_some_and(|mirror| self.code.monomials().contains(&mirror))
    }
}

/// The places of the exponents a and b of the grid that add up to `sum`.
fn pairs(sizes: &[usize], sum: &[usize]) -> Vec<(usize, usize)> {
    let mut pairs = vec![(0, 0)];
    for (&size, &e) in sizes.iter().zip(sum) {
        // Both i and e − i must be below the size.
        let splits = (e + 1).saturating_sub(size)..size.min(e + 1);
        let longer = pairs.into_iter().cartesian_product(splits);
        pairs = longer.map(|((a, b), i)| (a * size + i, b * size + e - i)).collect();
    }
    pairs
}

/// The value that more than half of the votes have, if there is one; otherwise any or none. This is
/// Boyer and Moore's count, in which two different votes cancel.
fn majority<T: Copy + Eq>(votes: impl Iterator<Item = T>) -> Option<T> {
    let mut leader = None;
    let mut lead = 0usize;
    for vote in votes {
        if lead == 0 {
            leader = Some(vote);
        }
        if leader == Some(vote) { lead += 1 } else { lead -= 1 }
    }
    leader
}

impl<F: Field> Engine<F> for FengRao<F> {
    fn guarantee(&self) -> Guarantee {
        let cost = cost::of_word(Prices::of(self.code.field()), self.code.length());
        Guarantee::new((self.code.designed_distance() - 1) / 2, cost)
    }

    fn list(&self, word: &Word<F::Elem>, radius: usize, budget: Budget) -> Listing<F> {
        budget.meter(true).spend(self.guarantee().cost)?;
        let distance = self.code.designed_distance();
        list_by_distance::<F>(word, radius, distance, || self.decode(word, budget.watch()))
    }
}
