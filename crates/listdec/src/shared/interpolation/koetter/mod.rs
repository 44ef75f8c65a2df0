//! Kötter's iteration, on residuals alone.
//!
//! It keeps one polynomial for each row, and meets the constraints one by one. A polynomial's *room*
//! is the number of its multiples by 1, X, X², … that fit the rows. Among the polynomials that violate
//! the next constraint, the *pivot* is that with the most room. It cancels the others' residuals and
//! is then multiplied by X − x, or dropped if that leaves it no room. Each step uses up one unit of
//! room, so with more room than constraints some polynomial lasts to the end.
//!
//! Two things make it fast. The cancellations are delayed and applied several at a time, as a matrix
//! product. And the polynomials themselves are never updated: the steps are logged, and replayed
//! backwards for those that are wanted.

mod log;
mod residuals;

use std::cmp::Reverse;

use gf::{Cancelled, Field, Matrix};

use super::chains::Chains;
use super::problem::Progress;
use log::{Log, Step};
use residuals::Residuals;

/// The steps between two looks at the watch.
const STEPS_PER_REPORT: usize = 256;

/// Which of the polynomials at the end of an iteration are asked for.
#[derive(Clone, Copy)]
pub(super) enum Wanted {
    /// The one with the most room, which is a solution.
    Best,
    /// All, to go on with. One that was dropped is zero.
    All,
}

impl Wanted {
    pub(super) fn count(self, polynomials: usize) -> usize {
        match self {
            Self::Best => 1,
            Self::All => polynomials,
        }
    }
}

/// Meets the constraints of the `chains`, starting from polynomials with these `residuals` and `rooms`.
///
/// Returns a row for each polynomial at the start. It holds the polynomials in X that this one is
/// multiplied by in each of the `wanted`, with their coefficients interleaved.
pub(super) fn iterate<F: Field>(
    chains: &Chains<F>,
    residuals: Matrix<F::Elem>,
    rooms: &mut [usize],
    wanted: Wanted,
    progress: &mut Progress,
) -> Result<Vec<Vec<F::Elem>>, Cancelled> {
    let f = chains.field();
    let constraints = chains.constraints();
    let mut residuals = Residuals::new(f, residuals);
    let mut log = Log::new(rooms.len(), constraints);
    let mut factors = vec![f.zero(); rooms.len()];
    for place in 0..constraints {
        if place % STEPS_PER_REPORT == 0 {
            progress.advance(STEPS_PER_REPORT.min(constraints - place))?;
        }
        residuals.read_column(place, &mut factors);
        let violators = (0..rooms.len()).filter(|&i| factors[i] != f.zero());
        let Some(pivot) = violators.min_by_key(|&i| Reverse(rooms[i])) else { continue };

        // Polynomial i gets factors[i] times the pivot.
        let inverse = f.inv(factors[pivot]).expect("a violation is not zero");
        factors[pivot] = f.zero();
        f.scale(&mut factors, f.neg(inverse));
        let x = chains.abscissa(place);
        log.push(Step { pivot, room: rooms[pivot] }, &factors, f.neg(x));

        rooms[pivot] -= 1;
        residuals.cancel(place, pivot, &factors, |new, old| {
            if rooms[pivot] == 0 {
                new.fill(f.zero());
            } else {
                chains.times_x(new, old, x, place);
            }
        });
    }

    let best = (0..rooms.len()).max_by_key(|&i| rooms[i]).expect("a row");
    assert!(rooms[best] > 0, "no more coefficients than constraints");
    let survivors: Vec<_> = match wanted {
        Wanted::Best => vec![Some(best)],
        Wanted::All => (0..rooms.len()).map(|i| (rooms[i] > 0).then_some(i)).collect(),
    };
    Ok(log.replay(f, &survivors))
}
