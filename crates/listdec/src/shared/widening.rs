//! The nearest codewords, by lists at a widening radius.
//!
//! The first complete list that is not empty holds the nearest codewords, and each empty one proves
//! that there is none so near. The steps double while the lists are empty. Past the guarantee a step
//! may be far too long, so it gets only a small allowance of work and is halved if it fails. The
//! allowance grows when even a single step fails, until the work limit is spent.

use avcodes::Word;
use gf::Field;

use super::engine::Engine;
use super::meter::{Budget, Ledger, Stop};
use super::words::known;

/// The first allowance as a share of the work limit, and the factor by which it grows.
const FIRST_SHARE: f64 = 1.0 / 4096.0;
const GROWTH: f64 = 16.0;
/// The most that a long step may take of the work that is left, so that single steps can follow.
const LONG_STEP_SHARE: f64 = 0.25;
/// The step after half the distance is the distance divided by this.
const FIRST_STEPS: usize = 32;

/// What is known when the nearest codewords are out of reach.
pub(crate) struct Shortfall {
    /// The largest radius that has been proved to hold no codeword.
    pub(crate) empty_radius: Option<usize>,
    pub(crate) stop: Stop,
}

/// Codewords, among which are all the nearest ones. The code has at least this `distance`, and
/// the engine is `sure` to list this word up to some radius.
pub(crate) fn nearest<F: Field>(
    engine: &dyn Engine<F>,
    word: &Word<F::Elem>,
    distance: usize,
    sure: Option<usize>,
    budget: Budget,
) -> Result<Vec<Vec<F::Elem>>, Shortfall> {
    let unique = distance.saturating_sub(word.erasures().len() + 1) / 2;
    let ledger = Ledger::new(budget);

    // Invariant: no codeword is nearer than `least`.
    let mut least = 0;
    let mut step = unique + 1;
    let mut allowance = ledger.left() * FIRST_SHARE;
    loop {
        let left = ledger.left();
        let mut radius = known(word).min(least + step - 1);
        let budget = if let Some(sure) = sure.filter(|&sure| least <= sure) {
            radius = radius.min(sure);
            budget
        } else {
            let is_long_step = radius > least;
            let most = if is_long_step { left * LONG_STEP_SHARE } else { left };
            ledger.rest().at_most(allowance.min(most))
        };
        match engine.nearest(word, radius, budget) {
            Ok(found) if !found.is_empty() => return Ok(found),
            Ok(_) => {
                assert!(radius < known(word), "every codeword lies within the length");
                step = if least == 0 {
                    distance.div_ceil(FIRST_STEPS)
                } else {
                    2 * step.min(known(word))
                };
                least = radius + 1;
            }
            Err(Stop::Unproved | Stop::Limit(_)) if radius > least => {
                step = (radius - least).div_ceil(2);
            }
            Err(Stop::Unproved | Stop::Limit(_)) if allowance < left => allowance *= GROWTH,
            Err(stop) => return Err(Shortfall { empty_radius: least.checked_sub(1), stop }),
        }
    }
}
