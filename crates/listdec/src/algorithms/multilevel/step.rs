//! One level of one word: the cheapest proof that the word allows, and the coefficients that it yields.
//!
//! A lower threshold makes the listing dearer, and up to a point the interpolation cheaper. So the
//! thresholds are tried from high to low, until a proof is at hand that is not worth improving.

use gf::{Cost, Field, Prices};
use itertools::Itertools;
use poly::Axis;

use super::cost;
use super::fibres::Fibres;
use super::level::Level;
use super::listers::Entries;
use super::proofs::Proof;
use super::proofs::common::Census;
use super::proofs::own::Profiles;
use super::scale::Scale;
use crate::shared::engine::Listing;
use crate::shared::meter::{Meter, Stop};
use crate::shared::search::ladder;

/// A lower threshold is not looked into once an interpolation costs at most this many listings.
const LISTINGS_WORTH: f64 = 8.0;
/// Own thresholds are sought once this many times the work of trying one scale is at stake.
const BALANCINGS_WORTH: f64 = 32.0;

pub(super) struct Step<'a, F: Field> {
    pub(super) level: &'a Level<F>,
    pub(super) axis: &'a Axis<F>,
    pub(super) prices: Prices,
    pub(super) largest_scale: u32,
    /// The word, less the earlier levels.
    pub(super) word: Fibres<'a, F::Elem>,
    /// T.
    pub(super) agreement: usize,
}

/// The entries above a threshold, and the work that finding them took.
struct Listed<T> {
    entries: Entries<T>,
    census: Census,
    work: f64,
}

/// A proof with its price, and the threshold at which it was found.
struct Priced {
    proof: Proof,
    cost: Cost,
    threshold: usize,
}

/// How the search for a proof ends, unless the word is out of reach.
enum Verdict<T> {
    /// Even the best entries of all fibres fall short of T.
    NoCodeword,
    Proved(Priced, Entries<T>),
}

impl<F: Field> Step<'_, F> {
    /// The values of the level's coefficient, for every codeword that may still be within the radius.
    pub(super) fn coefficients(&self, meter: &mut Meter) -> Listing<F> {
        let Verdict::Proved(Priced { proof, cost, .. }, entries) = self.find_proof(meter)? else {
            return Ok(Vec::new());
        };
        meter.spend(cost)?;
        let mut roots =
            proof.interpolation.run(self.axis, proof.points(&entries.all), meter.watch())?;
        self.sift(&mut roots, &entries, meter)?;

        // Where the search would branch, exact agreements keep it within Johnson's bound.
        let overlap = self.level.shape.overlap;
        if roots.len() > 1
            && entries.threshold > overlap
            && self.level.lister.is_exact()
            && let Ok(exact) = self.level.lister.list(self.axis.field(), self.word, overlap, meter)
        {
            self.sift(&mut roots, &exact, meter)?;
        }
        Ok(roots)
    }

    fn find_proof(&self, meter: &mut Meter) -> Result<Verdict<F::Elem>, Stop> {
        // The deepest listing so far, which holds the entries of every proof so far.
        let mut deepest: Option<Listed<F::Elem>> = None;
        let mut best: Option<Priced> = None;
        for threshold in self.thresholds() {
            let needed = self.needed(threshold);
            if needed == 0 && !self.may_have_lower_floors(threshold) {
                continue;
            }
            let settled = best.as_ref().filter(|best| self.is_settled(best, meter));
            let is_settled = settled.is_some();

            let is_listed =
                deepest.as_ref().is_some_and(|last| last.entries.threshold <= threshold);
            if !is_listed {
                if let Some(best) = settled
                    && let Some(last) = &deepest
                    && !is_worth_a_listing(best, last)
                {
                    break;
                }
                match self.list(threshold, meter) {
                    Ok(listed) => deepest = Some(listed),
                    // The listing was only to find a cheaper proof, and the one in hand will do.
                    Err(Stop::Limit(_)) if is_settled => break,
                    Err(stop) => return Err(stop),
                }
            }
            let listed = deepest.as_ref().expect("a listing down to this threshold");

            meter.spend(cost::weighing(self.level.shape))?;
            if listed.census.most_excess(threshold) < needed {
                return Ok(Verdict::NoCodeword);
            }
            let mut has_improved = false;
            if needed > 0 {
                let degree = self.level.shape.degree;
                let common = listed.census.prove(threshold, needed, degree, self.largest_scale);
                has_improved |= self.keep_better(&mut best, common, threshold, meter);
            }
            if self.is_worth_balancing(best.as_ref(), listed, threshold, meter) {
                let own = self.own_proof(&listed.entries, threshold, meter)?;
                has_improved |= self.keep_better(&mut best, own, threshold, meter);
            }
            if is_settled && !has_improved {
                break;
            }
        }
        match (best, deepest) {
            (Some(best), Some(listed)) => Ok(Verdict::Proved(best, listed.entries)),
            _ => Err(Stop::Unproved),
        }
    }

    /// From the highest threshold that leaves an excess down to the lowest, ever more sparsely. The
    /// one that the level's promise needs is among them.
    fn thresholds(&self) -> impl Iterator<Item = usize> {
        let shape = self.level.shape;
        let lowest = self.level.lister.lowest();
        let below_the_mean = self.agreement.saturating_sub(1) / shape.fibres;
        let highest = below_the_mean.clamp(lowest, shape.length - 1);
        let rungs = ladder(3).take_while(move |rung| lowest + rung < highest);
        let thresholds = rungs.map(move |rung| highest - rung).chain([lowest]);
        let promised = self.level.promise.map(|promise| promise.threshold);
        thresholds.merge_by(promised, |a, b| a >= b).dedup()
    }

    /// The total excess of every wanted coefficient over a common threshold.
    fn needed(&self, threshold: usize) -> u64 {
        let granted: usize = self.word.lengths.iter().map(|&length| length.min(threshold)).sum();
        self.agreement.saturating_sub(granted) as u64
    }

    /// Whether this is the deepest listing of long fibres, and clean ones might still make up for it.
    fn may_have_lower_floors(&self, threshold: usize) -> bool {
        threshold == self.level.lister.lowest() && self.needed(self.level.shape.overlap) > 0
    }

    fn list(&self, threshold: usize, meter: &mut Meter) -> Result<Listed<F::Elem>, Stop> {
        let before = meter.spent();
        let entries = self.level.lister.list(self.axis.field(), self.word, threshold, meter)?;
        Ok(Listed { census: Census::new(&entries), entries, work: meter.spent() - before })
    }

    /// Whether a proof will do: it is affordable, and the level's promise holds nothing cheaper.
    fn is_settled(&self, best: &Priced, meter: &Meter) -> bool {
        let has_cheaper_in_reserve = self.level.promise.is_some_and(|promise| {
            promise.threshold < best.threshold && promise.cost.work() < best.cost.work()
        });
        meter.affords(best.cost) && !has_cheaper_in_reserve
    }

    /// Whether to look for own thresholds: always where the promise rests on them or nothing else is
    /// left, and otherwise if that is cheap beside the interpolation or the listing that it may save.
    fn is_worth_balancing(
        &self,
        best: Option<&Priced>,
        listed: &Listed<F::Elem>,
        threshold: usize,
        meter: &Meter,
    ) -> bool {
        if self.level.shape.length == 1 {
            return false;
        }
        let is_promised = self.level.promise.is_some_and(|promise| promise.threshold == threshold);
        let is_last_resort = is_promised || threshold == self.level.lister.lowest();
        let worthwhile = BALANCINGS_WORTH * cost::balancing(self.level.shape).work();
        match best {
            Some(best) if best.cost.work() > worthwhile => true,
            Some(best) => is_last_resort && !meter.affords(best.cost),
            None => is_last_resort || listed.work > worthwhile,
        }
    }

    /// The proof with a threshold for each fibre, at the smallest scale that has one.
    fn own_proof(
        &self,
        entries: &Entries<F::Elem>,
        threshold: usize,
        meter: &mut Meter,
    ) -> Result<Option<Proof>, Stop> {
        let shape = self.level.shape;
        meter.spend(cost::sorting(entries.all.len() as f64))?;
        let lengths = self.word.lengths;
        let Some(profiles) = Profiles::new(shape, entries, threshold, lengths, self.agreement)
        else {
            return Ok(None);
        };
        let largest_excess = if shape.degree == 0 { 0 } else { shape.length - shape.overlap };
        for scale in Scale::ladder(largest_excess, self.largest_scale) {
            meter.spend(cost::balancing(shape))?;
            let promise = self.level.promise.filter(|promise| promise.scale == scale);
            if let Some(proof) = profiles.prove(scale, promise.and_then(|promise| promise.rows)) {
                return Ok(Some(proof));
            }
        }
        Ok(None)
    }

    /// Puts `proof` in the place of the `best` one if it is better, and says whether it did.
    fn keep_better(
        &self,
        best: &mut Option<Priced>,
        proof: Option<Proof>,
        threshold: usize,
        meter: &Meter,
    ) -> bool {
        let Some(proof) = proof else { return false };
        let cost = proof.cost(self.prices, self.level.shape);
        // One that fits the memory comes before one that takes less work.
        let rank = |cost: Cost| (!meter.affords(cost), cost.work());
        let is_better = best.as_ref().is_none_or(|best| rank(cost) < rank(best.cost));
        if is_better {
            *best = Some(Priced { proof, cost, threshold });
        }
        is_better
    }

    /// Drops the roots that cannot reach T, even if each unlisted agreement is as high as its floor.
    fn sift(
        &self,
        roots: &mut Vec<Vec<F::Elem>>,
        entries: &Entries<F::Elem>,
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        meter.spend(cost::sifting(roots.len(), entries.all.len()))?;
        let floors = entries.floors(entries.threshold, self.level.shape.overlap, self.word.lengths);
        let granted: usize = floors.iter().sum();
        roots.retain(|values| {
            let mut most = granted;
            for entry in &entries.all {
                let x = entry.place as usize;
                if values[x] == entry.value {
                    most += (entry.weight as usize).saturating_sub(floors[x]);
                }
            }
            most >= self.agreement
        });
        Ok(())
    }
}

/// Whether a proof costs so much more than the `last` listing that a deeper one may pay.
fn is_worth_a_listing<T>(best: &Priced, last: &Listed<T>) -> bool {
    best.cost.work() > LISTINGS_WORTH * last.work
}
