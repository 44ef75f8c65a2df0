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

use super::tree::{Kind, Leaf};
use crate::shared::guarantee::Guarantee;
use crate::shared::search::least;

/// The work of a visit to a leaf and of the steps to it, however short they are.
const VISIT: f64 = 80.0 * Cost::SCALAR_STEP;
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
/// The bytes for a ratio, with its bit.
const RATIO_BYTES: f64 = 4.125;
/// The bytes for each position of the choices that wait: two functions for each slope.
const PENDING_BYTES: f64 = 24.0;
/// The bytes for a listed codeword beside its symbols.
const LISTED_BYTES: f64 = 160.0;

/// The cost of going on to a leaf and making its first choice.
pub(super) fn visit(leaf: &Leaf) -> Cost {
    let length = leaf.node.length();
    let stages = if leaf.kind == Kind::FirstOrder { length.ilog2() } else { 0 };
    let deciding = length as f64 * (POSITION + f64::from(stages) * BUTTERFLY);
    Cost::new(VISIT + leaf.computed as f64 * RATIO + deciding, 0.0)
}

/// What the costs on one code follow from, so that they are known before its tree is built.
#[derive(Clone, Copy)]
pub(super) struct Dimensions {
    length: usize,
    dimension: usize,
    distance: usize,
    symbol_bytes: usize,
}

impl Dimensions {
    pub(super) fn of<F: Field>(code: &Code<F>) -> Self {
        Self {
            length: code.length(),
            dimension: code.dimension(),
            distance: code.designed_distance(),
            symbol_bytes: size_of::<F::Elem>(),
        }
    }

    /// The binary Johnson radius, or as much of it as the hardest word can afford within the limits,
    /// but at least half the distance.
    pub(super) fn guarantee(self, limits: Limits) -> Guarantee {
        let half = (self.distance as u64 - 1) / 2;
        let is_too_far = |radius: u64| match self.live_prefixes(radius) {
            Some(live) => !limits.allows(self.search(live)),
            None => true,
        };
        let radius = least(half + 1..self.length as u64, is_too_far) - 1;
        let live = self.live_prefixes(radius).expect("within the Johnson radius");
        Guarantee::new(radius as usize, self.search(live))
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
    fn search(self, live: u64) -> Cost {
        let listing = self.listing(live as usize);
        let work = self.reading().work() + live as f64 * (self.pass() + listing.work());
        Cost::new(work, listing.memory())
    }

    /// The cost of a first codeword for real ratios, of which three copies may be kept.
    pub(super) fn soft_search(self) -> Cost {
        let search = self.search(1);
        Cost::new(
            search.work(),
            search.memory() + self.length as f64 * 3.0 * size_of::<f64>() as f64,
        )
    }

    /// The cost of turning a word into ratios, with the memory of the tree and of a search in it.
    pub(super) fn reading(self) -> Cost {
        let n = self.length as f64;
        let memory = self.leaves() * LEAF_BYTES + self.ratios() * RATIO_BYTES + n * PENDING_BYTES;
        Cost::new(n * SYMBOL, memory)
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

    /// A bound on the work of [visiting](visit) every leaf once.
    fn pass(self) -> f64 {
        let deciding = self.length as f64 * (POSITION + self.variables() * BUTTERFLY);
        self.leaves() * VISIT + self.ratios() * RATIO + deciding
    }

    /// A bound on the number of leaves. Only a node with both a monomial and a gap is split, and
    /// those at one depth share none.
    fn leaves(self) -> f64 {
        let rarer = self.dimension.min(self.length - self.dimension);
        let splits = (0..self.length.ilog2()).map(|depth| rarer.min(1 << depth));
        1.0 + splits.sum::<usize>() as f64
    }

    /// A bound on the ratios of all nodes. Those at one depth are at most n. Besides, if a code of
    /// degree r takes at most T(r) ratios for each position, then its v has the degree r − 1, so that
    /// T(r) = 1 + T(r − 1)/2 + T(r)/2 will do. A frozen leaf has T(−1) = 1, which gives 2r + 3.
    fn ratios(self) -> f64 {
        let degree = (self.length / self.distance).checked_ilog2().unwrap_or(0);
        let layers = (self.variables() + 2.0).min(f64::from(2 * degree + 3));
        self.length as f64 * layers
    }

    fn variables(self) -> f64 {
        f64::from(self.length.ilog2())
    }
}
