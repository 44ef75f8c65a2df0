//! What the search costs, and the radius that it guarantees.
//!
//! A prefix is *live* if its penalty is within the radius E, so that some vector with that prefix
//! lies within E of the word. Two prefixes that end at the same leaf first differ at a monomial of
//! the code. It leads the difference of their vectors, so by the footprint bound these are at least
//! d apart. Johnson's bound for binary words then leaves at most d/(d − 2E·(1 − E/n)) live prefixes
//! at each leaf, while that denominator is positive. They are also at most n + 1, since their vectors,
//! as ±1 and moved towards the word, meet at obtuse angles.
//!
//! The search visits a leaf once for each live prefix before it. So it takes at most that many
//! *passes*, where a pass visits every leaf once. An erasure counts as an error.

use avcodes::Code;
use gf::{Cost, Field, Limits};
use num_integer::binomial;

use super::ratios::{NARROW_DOUBLINGS, Narrow, Ratio};
use super::tree::{Input, Kind, Leaf};
use crate::shared::guarantee::Guarantee;
use crate::shared::search::least;

/// The work of a visit to a leaf and of the steps to it, however short they are. Most of it goes on
/// branches that cannot be predicted.
const VISIT: f64 = 150.0 * Cost::SCALAR_STEP;
/// The work of computing one ratio of a child.
const RATIO: f64 = 0.3 * Cost::SCALAR_STEP;
/// The work for each position of a leaf, of weighing it and of looking for further choices.
const POSITION: f64 = 1.0 * Cost::SCALAR_STEP;
/// The work for each position of one stage of a Hadamard transform.
const BUTTERFLY: f64 = 0.1 * Cost::SCALAR_STEP;
/// The work for each position of reading a word, or of writing out and checking a codeword.
const SYMBOL: f64 = 4.0 * Cost::SCALAR_STEP;
/// The work of handling a codeword, however short it is.
const CODEWORD: f64 = 400.0 * Cost::SCALAR_STEP;
/// The work of adding one ratio in exact arithmetic.
const EXACT_TERM: f64 = 80.0 * Cost::SCALAR_STEP;

/// The bytes for a leaf: itself, the three steps of a split, its visit, and spare room in the lists.
const LEAF_BYTES: f64 = 600.0;
/// The bytes for each function that waits at a leaf, with spare room in its list.
const PENDING_BYTES: f64 = 24.0;
/// The bytes for each position that may be flipped, likewise. There are about k of them.
const FLIP_BYTES: f64 = 12.0;
/// The bytes for each position of a soft word, of which three copies may be kept.
const REAL_BYTES: f64 = 24.0;
/// The bytes for a listed codeword beside its symbols.
const LISTED_BYTES: f64 = 160.0;

/// The cost of going on to a leaf and making its first choice.
pub(super) fn visit(leaf: &Leaf) -> Cost {
    let length = leaf.node.length();
    let stages = if leaf.kind == Kind::FirstOrder { length.ilog2() } else { 0 };
    let deciding = length as f64 * (POSITION + f64::from(stages) * BUTTERFLY);
    Cost::new(VISIT + leaf.computed as f64 * RATIO + deciding, 0.0)
}

/// Bounds on the costs of a search in one code. They are known before its tree is built.
#[derive(Clone, Copy)]
pub(super) struct Tariff {
    length: usize,
    dimension: usize,
    distance: usize,
    symbol_bytes: usize,
    leaves: f64,
    /// The work of [visiting](visit) every leaf once.
    pass: f64,
    /// The memory of the tree and of a search in it, but for the functions that wait.
    fixed_bytes: f64,
    /// The most functions that wait at all leaves together.
    pending: f64,
}

impl Tariff {
    pub(super) fn of<F: Field>(code: &Code<F>, input: Input) -> Self {
        let length = code.length();
        let dimension = code.dimension();
        let distance = code.designed_distance();
        let n = length as f64;
        let leaves = most_leaves(length, dimension) as f64;
        let (narrow, wide) = most_ratios(length, distance, input);

        let deciding = n * (POSITION + f64::from(length.ilog2()) * BUTTERFLY);
        let pass = leaves * VISIT + (narrow + wide) * RATIO + deciding;

        let ratio_bytes = narrow * size_of::<Narrow>() as f64 + wide * size_of::<Ratio>() as f64;
        let bit_bytes = (narrow + wide) / 8.0;
        let word_bytes = if input == Input::Soft { n * REAL_BYTES } else { 0.0 };
        let leaf_bytes = leaves * LEAF_BYTES + dimension as f64 * FLIP_BYTES;
        let fixed_bytes = ratio_bytes + bit_bytes + word_bytes + leaf_bytes;

        let symbol_bytes = size_of::<F::Elem>();
        Self {
            length,
            dimension,
            distance,
            symbol_bytes,
            leaves,
            pass,
            fixed_bytes,
            pending: 2.0 * n,
        }
    }

    /// The tariff for a word whose errors and erasures are at most `radius` together.
    pub(super) fn within(self, radius: usize) -> Self {
        let live = self.live_prefixes(radius as u64).map_or(f64::INFINITY, |live| live as f64);
        Self { pending: self.pending.min(live * self.leaves), ..self }
    }

    /// The binary Johnson radius, or as much of it as the hardest word can afford within the limits,
    /// but at least half the distance.
    pub(super) fn guarantee(self, limits: Limits) -> Guarantee {
        let half = (self.distance as u64 - 1) / 2;
        let is_too_far = |radius: u64| match self.live_prefixes(radius) {
            Some(live) => !limits.allows(self.within(radius as usize).search(live)),
            None => true,
        };
        let radius = least(half + 1..self.length as u64, is_too_far) - 1;
        let live = self.live_prefixes(radius).expect("within the Johnson radius");
        Guarantee::new(radius as usize, self.within(radius as usize).search(live))
    }

    /// The most prefixes that are live at one leaf; `None` past the Johnson radius.
    fn live_prefixes(self, radius: u64) -> Option<u64> {
        let n = self.length as u64;
        let d = self.distance as u64;
        if 2 * radius < d {
            return Some(1);
        }
        let codewords = 1u64 << self.dimension.min(63);
        if d == n {
            return Some(codewords);
        }
        let spread = 2 * radius * (n - radius);
        if 2 * radius >= n || spread >= d * n {
            return None;
        }
        Some((d * n / (d * n - spread)).min(n + 1).min(codewords))
    }

    /// The cost of a search with this many `live` prefixes, which may all end as codewords.
    pub(super) fn search(self, live: u64) -> Cost {
        let listing = self.listing(live as usize);
        let work = self.reading().work() + live as f64 * (self.pass + listing.work());
        Cost::new(work, listing.memory())
    }

    /// The cost of turning a word into ratios, with the memory of the tree and of a search in it.
    pub(super) fn reading(self) -> Cost {
        Cost::new(self.length as f64 * SYMBOL, self.fixed_bytes + self.pending * PENDING_BYTES)
    }

    /// The work of handing over one more codeword, with the memory of a search that has `count`.
    pub(super) fn listing(self, count: usize) -> Cost {
        let symbols = (self.length + self.dimension) as f64;
        let bytes = symbols * self.symbol_bytes as f64 + LISTED_BYTES;
        let work = CODEWORD + self.length as f64 * SYMBOL;
        Cost::new(work, self.reading().memory() + count as f64 * bytes)
    }

    /// The cost of comparing the penalties of two codewords in exact arithmetic.
    pub(super) fn comparing(self) -> Cost {
        Cost::new(self.length as f64 * EXACT_TERM, 0.0)
    }
}

/// A bound on the number of leaves. Only a node with both a monomial and a gap is split, and those at
/// one depth share neither.
fn most_leaves(length: usize, dimension: usize) -> usize {
    let rarer = dimension.min(length - dimension);
    let splits = (0..length.ilog2()).map(|depth| rarer.min(1 << depth));
    1 + splits.sum::<usize>()
}

/// Bounds on the narrow and on the wide ratios of all nodes. Each step to v lowers the degree, and a
/// node of degree 0 is a leaf. So a node that is split lies fewer steps to v below the root than the
/// degree of the code, which is log(n/d).
fn most_ratios(length: usize, distance: usize, input: Input) -> (f64, f64) {
    let variables = length.ilog2();
    let degree = (length / distance).checked_ilog2().unwrap_or(0);
    let mut narrow = 0.0;
    // The leaves share the positions out.
    let mut wide = length as f64;
    // The word is counted even if the root is a leaf.
    for depth in 0..variables.max(1) {
        for steps_to_v in 0..degree.clamp(1, depth + 1) {
            let nodes = binomial(u64::from(depth), u64::from(steps_to_v));
            let ratios = nodes as f64 * (length >> depth) as f64;
            if input == Input::Hard && depth - steps_to_v <= NARROW_DOUBLINGS {
                narrow += ratios;
            } else {
                wide += ratios;
            }
        }
    }
    (narrow, wide)
}
