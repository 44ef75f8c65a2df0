//! A brief look for light words in the candidates of one family.
//!
//! A family's sets may have a few exponents too many or too few. Such a set is screened first
//! itself, and only if it is good are its neighbours of the right size screened too. That finds the
//! codes that have no symmetry of their own, but lie next to one that has.

use std::collections::BTreeSet;

use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};

use super::candidates::Family;
use super::torus::Torus;
use crate::distance::options::Options;

/// The sets that are drawn from one family.
pub(super) const DRAWS: usize = 16;

/// The most sets that one family screens, with the neighbours.
const MOST_SETS: usize = 256;

/// Screening a set may take so many times the work of its systematic form.
const THOROUGHNESS: f64 = 200.0;

/// What is looked for.
#[derive(Clone, Copy)]
pub(super) struct Screening<'a> {
    pub(super) torus: &'a Torus,
    pub(super) dimension: usize,
    pub(super) seed: u64,
    /// The least distance of interest.
    pub(super) floor: usize,
    pub(super) options: &'a Options,
}

/// A set of exponents in which screening found no word lighter than `upper`.
pub(super) struct Survivor {
    pub(super) places: Vec<usize>,
    pub(super) upper: usize,
}

/// What became of one family.
#[derive(Default)]
pub(super) struct Screened {
    pub(super) survivors: Vec<Survivor>,
    pub(super) candidates: u64,
    pub(super) work: f64,
}

impl Screening<'_> {
    /// Screens the family with this number.
    pub(super) fn family(self, number: u64) -> Screened {
        let mut screened = Screened::default();
        if self.options.watch.is_cancelled() {
            return screened;
        }
        let first_number = Xoshiro256PlusPlus::seed_from_u64(self.seed).next_u64();
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(first_number.wrapping_add(number));
        let mut family = Family::random(self.torus, self.dimension, &mut rng);
        let mut pending: Vec<Vec<usize>> = (0..DRAWS).map(|_| family.draw(&mut rng)).collect();

        let reduction = self.torus.shape(self.dimension).reduction_cost().work();
        let allowance =
            (THOROUGHNESS * reduction).min(self.options.limits.work() / MOST_SETS as f64);
        let options = self.options.for_part(allowance);
        let mut seen = BTreeSet::new();
        screened.work = 4.0 * reduction;
        while let Some(places) = pending.pop() {
            if seen.len() == MOST_SETS || options.watch.is_cancelled() {
                break;
            }
            if !seen.insert(places.clone()) {
                continue;
            }
            // A subcode is at least as good as its code, and seldom better by more than 1 for each
            // dimension.
            let floor = self.floor.saturating_sub(places.len().saturating_sub(self.dimension));
            let outcome = self.torus.prove(&places, floor..self.torus.length + 1, false, &options);
            screened.candidates += 1;
            screened.work += reduction + outcome.work;
            if outcome.upper < floor {
                continue;
            }
            if places.len() == self.dimension {
                screened.survivors.push(Survivor { places, upper: outcome.upper });
            } else {
                pending.extend(self.neighbours(&places, &mut rng));
            }
        }
        screened
    }

    /// The sets that are one exponent nearer to the dimension, or a random choice of them.
    fn neighbours(self, places: &[usize], rng: &mut impl Rng) -> Vec<Vec<usize>> {
        let is_too_large = places.len() > self.dimension;
        let is_change = |place: &usize| places.binary_search(place).is_ok() == is_too_large;
        let mut changes: Vec<usize> = (0..self.torus.length).filter(is_change).collect();
        changes.shuffle(rng);
        changes.truncate(MOST_SETS / 4);
        let changed = |place: usize| {
            let mut neighbour = places.to_vec();
            let index = places.partition_point(|&other| other < place);
            if is_too_large {
                neighbour.remove(index);
            } else {
                neighbour.insert(index, place);
            }
            neighbour
        };
        changes.into_iter().map(changed).collect()
    }
}
