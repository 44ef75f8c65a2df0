//! The search goes in rounds. Each screens many candidates side by side, and then proves the
//! distance of those that might beat the best code so far. A candidate depends on the seed and on
//! its number alone, so a search finds the same codes on any number of threads.

use std::cmp::Reverse;
use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use gf::Cost;
use rayon::prelude::*;

use super::findings::{Findings, ToricCode};
use super::screening::{DRAWS, Screened, Screening, Survivor};
use super::torus::Torus;
use crate::distance::answer::Stop;
use crate::distance::error::Error;
use crate::distance::levels::subsets::approximate_count;
use crate::distance::options::Options;

/// The most families in a round. Rounds double up to that, while the best distance rises quickly.
const LARGEST_ROUND: u64 = 256;

/// On a small torus the search ends after so many draws for each set that there is, up to
/// translation, but not before so many families.
const DRAWS_PER_SET: f64 = 16.0;
const FEWEST_FAMILIES: u64 = 255;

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

struct Run<'a> {
    search: &'a Search,
    options: &'a Options,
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

        let findings = Findings::default();
        let mut run = Run { search: self, options, findings, work: 0.0, ceiling: None };
        run.findings.stop = run.until(distance.max(1)).err();
        Ok(run.findings)
    }
}

impl Run<'_> {
    /// The least distance that would be an improvement.
    fn floor(&self) -> usize {
        self.findings.codes.first().map_or(1, |best| best.distance + 1)
    }

    /// Runs rounds until a code has this distance.
    fn until(&mut self, distance: usize) -> Result<(), Stop> {
        let limits = self.options.limits;
        let length = self.search.torus.length;
        let sets = approximate_count(length, self.search.dimension) / length as f64;
        let most_families = FEWEST_FAMILIES.max((DRAWS_PER_SET * sets / DRAWS as f64) as u64);
        let mut families = 0;
        let mut round = 1;
        let mut work_per_family = 0.0;
        while self.floor() <= distance && families < most_families {
            let forecast = Cost::new(self.work + round as f64 * work_per_family, 0.0);
            limits.check("a further round of the search", forecast)?;
            let work_before = self.work;
            let survivors = self.screen(families..families + round);
            self.options.watch.check()?;
            work_per_family = (self.work - work_before) / round as f64;
            families += round;
            round = LARGEST_ROUND.min(2 * round);

            for survivor in survivors {
                if self.floor() <= distance {
                    self.settle(survivor)?;
                }
            }
            if let Some((ceiling, stop)) = &self.ceiling {
                let is_hopeless = self.findings.codes.is_empty() || *ceiling <= self.floor();
                if is_hopeless && self.floor() <= distance {
                    return Err(stop.clone());
                }
            }
            self.options.watch.report((1000.0 * self.work / limits.work()) as u64, 1000);
        }
        Ok(())
    }

    /// The survivors of the families with these numbers, with the most promising first.
    fn screen(&mut self, families: Range<u64>) -> Vec<Survivor> {
        let Search { ref torus, dimension, seed, .. } = *self.search;
        let screening =
            Screening { torus, dimension, seed, floor: self.floor(), options: self.options };
        let results: Vec<Screened> =
            families.into_par_iter().map(|i| screening.family(i)).collect();
        let mut survivors = Vec::new();
        for family in results {
            self.work += family.work;
            self.findings.candidates += family.candidates;
            survivors.extend(family.survivors);
        }
        survivors.sort_by_key(|survivor| Reverse(survivor.upper));
        survivors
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
        let options = self.options.for_part(allowance);
        let outcome =
            self.search.torus.prove(&survivor.places, self.floor()..survivor.upper, true, &options);
        self.work += outcome.work;
        match outcome.stop {
            Some(stop @ Stop::Limit(_)) => self.ceiling = Some((outcome.upper, stop)),
            Some(stop) => return Err(stop),
            None if outcome.upper < self.floor() => {}
            None => self.keep(&survivor.places, outcome.upper),
        }
        Ok(())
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
