//! The search goes in rounds. Each screens many candidates side by side, and then proves the
//! distance of those that might beat the best code so far. A candidate depends on the seed and on
//! its number alone, so a search finds the same codes on any number of threads.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::fmt;
use std::sync::Arc;

use gf::Cost;
use rand::SeedableRng;
use rand::rngs::StdRng;
use rayon::prelude::*;

use super::candidates::Family;
use super::findings::{Findings, ToricCode};
use super::torus::Torus;
use crate::distance::answer::Stop;
use crate::distance::error::Error;
use crate::distance::levels::subsets::approximate_count;
use crate::distance::options::Options;
use crate::distance::proof::brouwer_zimmermann::{Outcome, Question, prove};
use crate::distance::symmetry::Orbits;

/// The candidates that are drawn from one family.
const DRAWS: u64 = 16;

/// The most families in a round. Rounds double up to that, while the best distance rises quickly.
const LARGEST_ROUND: u64 = 256;

/// Screening a candidate may take so many times the work of its systematic form.
const SCREENING: f64 = 200.0;

/// On a small torus the search ends after so many draws for each set that there is.
const DRAWS_PER_SET: f64 = 64.0;

type Observer = Arc<dyn Fn(&ToricCode) + Send + Sync>;

/// A search for toric codes of one dimension.
///
/// ```
/// use avcodes::distance::{Options, Search};
///
/// let findings = Search::new(8, 2, 8)?.with_distance(34).run(&Options::default())?;
/// assert_eq!(findings.codes()[0].distance(), 34);
/// # Ok::<(), avcodes::distance::Error>(())
/// ```
#[derive(Clone)]
pub struct Search {
    torus: Torus,
    dimension: usize,
    seed: u64,
    distance: Option<usize>,
    observer: Option<Observer>,
}

/// A set of exponents in which screening found no word lighter than `upper`.
struct Survivor {
    places: Vec<usize>,
    upper: usize,
}

/// What became of the candidates of one family.
#[derive(Default)]
struct Screened {
    survivors: Vec<Survivor>,
    candidates: u64,
    work: f64,
}

struct Run<'a> {
    search: &'a Search,
    options: &'a Options,
    orbits: Orbits,
    findings: Findings,
    work: f64,
    /// The least distance whose proof was out of reach, and why.
    ceiling: Option<(usize, Stop)>,
}

impl Search {
    /// The search on the torus with so many `variables` over the field of this `order`.
    pub fn new(order: u64, variables: usize, dimension: usize) -> Result<Self, Error> {
        let torus = Torus::new(order, variables)?;
        if !(1..=torus.length).contains(&dimension) {
            return Err(Error::SearchDimension { dimension, length: torus.length });
        }
        Ok(Self { torus, dimension, seed: 0, distance: None, observer: None })
    }

    /// This search with another seed than 0. Machines that share a search take one each.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// This search, ending at the first code with at least this distance.
    #[must_use]
    pub fn with_distance(self, distance: usize) -> Self {
        Self { distance: Some(distance), ..self }
    }

    /// This search with `show` called with each code that is better than all before it.
    #[must_use]
    pub fn with_observer(self, show: impl Fn(&ToricCode) + Send + Sync + 'static) -> Self {
        Self { observer: Some(Arc::new(show)), ..self }
    }

    /// Searches on all cores until the distance is reached, the limit on the work is spent, or the
    /// watch is cancelled. The watch hears how much of that limit is spent.
    pub fn run(&self, options: &Options) -> Result<Findings, Error> {
        let length = self.torus.length;
        let dimension = self.dimension;
        let order = self.torus.side as u64 + 1;
        let most = griesmer_distance(order, length, dimension);
        let distance = self.distance.unwrap_or(most);
        if distance > most {
            return Err(Error::PastGriesmer { length, dimension, order, distance, most });
        }
        let family = self.torus.shape(dimension).reduction_cost().repeated(DRAWS as f64);
        let maps = Cost::new(0.0, 200.0 * length as f64);
        options
            .limits
            .check(format_args!("a search among [{length}, {dimension}] codes"), family + maps)?;

        let orbits = Orbits::transitive(length);
        let findings = Findings::default();
        let mut run = Run { search: self, options, orbits, findings, work: 0.0, ceiling: None };
        run.findings.stop = run.until(distance.max(1)).err();
        Ok(run.findings)
    }
}

impl Run<'_> {
    /// The least distance that would be an improvement.
    fn floor(&self) -> usize {
        self.findings.codes.first().map_or(1, |best| best.distance + 1)
    }

    fn until(&mut self, distance: usize) -> Result<(), Stop> {
        let limits = self.options.limits;
        let sets = approximate_count(self.search.torus.length, self.search.dimension);
        let mut families = 0;
        let mut round = 1;
        let mut family_work = 0.0;
        while self.floor() <= distance && ((families * DRAWS) as f64) < DRAWS_PER_SET * sets {
            let forecast = Cost::new(self.work + round as f64 * family_work, 0.0);
            limits.check("a further round of the search", forecast)?;
            let screened: Vec<Screened> =
                (families..families + round).into_par_iter().map(|i| self.screen(i)).collect();
            self.options.watch.check()?;

            let screening: f64 = screened.iter().map(|family| family.work).sum();
            self.work += screening;
            self.findings.candidates +=
                screened.iter().map(|family| family.candidates).sum::<u64>();
            family_work = screening / round as f64;
            families += round;
            round = LARGEST_ROUND.min(2 * round);

            let mut survivors: Vec<Survivor> =
                screened.into_iter().flat_map(|family| family.survivors).collect();
            survivors.sort_by_key(|survivor| Reverse(survivor.upper));
            for survivor in survivors {
                if self.floor() <= distance {
                    self.settle(survivor)?;
                }
            }
            let floor = self.floor();
            let has_nothing = self.findings.codes.is_empty();
            if let Some((_, stop)) =
                self.ceiling.take_if(|(ceiling, _)| has_nothing || *ceiling <= floor)
            {
                return Err(stop);
            }
            self.options.watch.report((1000.0 * self.work / limits.work()) as u64, 1000);
        }
        Ok(())
    }

    /// Draws the candidates of the family with this number, and looks briefly for light words.
    fn screen(&self, number: u64) -> Screened {
        let Search { torus, dimension, seed, .. } = self.search;
        let mut screened = Screened::default();
        if self.options.watch.is_cancelled() {
            return screened;
        }
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        key[8..16].copy_from_slice(&number.to_le_bytes());
        let mut rng = StdRng::from_seed(key);
        let mut family = Family::random(torus, *dimension, &mut rng);
        let candidates: BTreeSet<Vec<usize>> = (0..DRAWS).map(|_| family.draw(&mut rng)).collect();

        let reduction = torus.shape(*dimension).reduction_cost().work();
        let allowance = (SCREENING * reduction).min(self.options.limits.work() / DRAWS as f64);
        screened.work = DRAWS as f64 * reduction;
        for places in candidates {
            let outcome = self.examine(&places, torus.length + 1, allowance, false);
            screened.candidates += 1;
            screened.work += outcome.work;
            if outcome.upper >= self.floor() {
                screened.survivors.push(Survivor { places, upper: outcome.upper });
            }
        }
        screened
    }

    /// Proves a survivor's distance and keeps it, or finds a word that rules it out. One proof may
    /// take most of the work that is left, but not all, in case it fails.
    fn settle(&mut self, survivor: Survivor) -> Result<(), Stop> {
        let is_out_of_reach =
            self.ceiling.as_ref().is_some_and(|(ceiling, _)| survivor.upper >= *ceiling);
        if survivor.upper < self.floor() || is_out_of_reach {
            return Ok(());
        }
        let allowance = 0.75 * (self.options.limits.work() - self.work).max(0.0);
        let outcome = self.examine(&survivor.places, survivor.upper, allowance, true);
        self.work += outcome.work;
        match outcome.stop {
            Some(stop @ Stop::Limit(_)) => self.ceiling = Some((outcome.upper, stop)),
            Some(stop) => return Err(stop),
            None if outcome.upper < self.floor() => {}
            None => self.keep(&survivor.places, outcome.upper),
        }
        Ok(())
    }

    fn examine(&self, places: &[usize], upper: usize, work: f64, is_thorough: bool) -> Outcome {
        let span = self.search.torus.code(places);
        let floor = self.floor();
        let question =
            Question { span: &*span, orbits: &self.orbits, lower: 1, upper, floor, is_thorough };
        let limits = self.options.limits.with_work(work);
        prove(
            question,
            &Options::default().with_limits(limits).with_watch(self.options.watch.silent()),
        )
    }

    fn keep(&mut self, places: &[usize], distance: usize) {
        let torus = &self.search.torus;
        let monomials = places.iter().map(|&place| torus.monomial(place)).collect();
        let code = ToricCode { monomials, length: torus.length, distance };
        if let Some(show) = &self.search.observer {
            show(&code);
        }
        self.findings.codes.insert(0, code);
    }
}

impl fmt::Debug for Search {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Search")
            .field("length", &self.torus.length)
            .field("dimension", &self.dimension)
            .field("seed", &self.seed)
            .field("distance", &self.distance)
            .finish_non_exhaustive()
    }
}

/// The largest d with Σ_{i<k} ⌈d/q^i⌉ ≤ n.
fn griesmer_distance(order: u64, length: usize, dimension: usize) -> usize {
    let least_length = |distance: usize| {
        let mut length = dimension;
        let mut term = distance;
        for _ in 0..dimension {
            if term == 1 {
                break;
            }
            length += term - 1;
            term = term.div_ceil(order as usize);
        }
        length
    };
    (1..=length + 1 - dimension)
        .rev()
        .find(|&distance| least_length(distance) <= length)
        .unwrap_or(1)
}
