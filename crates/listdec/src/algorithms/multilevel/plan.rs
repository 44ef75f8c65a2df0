//! The levels of a code, and the radius that they guarantee.
//!
//! For a threshold θ and a scale λ, the hardest word has the worst constraint count in each of its s1
//! fibres. That fixes the least score that can be interpolated, and so an agreement T at which the
//! level never fails. Each level takes its best pair within its share of the work, and the code's
//! guarantee is that of its weakest level.

use gf::{Cost, Field, Limits, Prices};
use itertools::Itertools;
use poly::{Grid, Monomial};

use super::Multilevel;
use super::fibre_bound::most_constraints;
use super::scale::Scale;
use super::subsets::Subsets;
use crate::options::{DEFAULT_MULTIPLICITY, Options};
use crate::shared::engine::{Engine, Purpose};
use crate::shared::guarantee::{Guarantee, johnson_radius};
use crate::shared::search::{ladder, least};
use crate::shared::tensor::{footprint, without};
use crate::shared::weighted::{Interpolation, least_score};

/// The most levels that are planned, those of the fibres' own decoders included. It keeps planning
/// within a fraction of a second; beyond it, codes and fibres are decoded uniquely.
const MOST_LEVELS: usize = 8192;
/// Up to this many variables, each is tried as the outer one. With more, the longest axis is taken.
const MOST_TRIED: usize = 3;
/// The largest scale in the decoder of a fibre, which has to come close to its Johnson radius.
const INNER_SCALE: u32 = 16;
/// The largest multiplicity that a Reed-Solomon word past the guarantee gets by default.
const LINE_SCALE: u32 = 256;

/// What a plan may use.
#[derive(Clone, Copy, Debug)]
pub(super) struct Effort {
    /// The largest scale behind the guarantee, and the largest that a word may use.
    planned_scale: u32,
    largest_scale: u32,
    /// For interpolations with scales up to 1, for those with larger ones, and for listing fibres.
    plain: Limits,
    scaled: Limits,
    listing: Limits,
    levels: usize,
}

impl Effort {
    pub(super) fn new(options: &Options, purpose: Purpose, variables: usize) -> Self {
        let (limits, levels) = (options.limits, MOST_LEVELS);
        let listing = limits.with_work(limits.work() / 10.0);
        let Some(scale) = options.multiplicity else {
            let planned_scale = DEFAULT_MULTIPLICITY;
            let largest_scale = if variables == 1 { LINE_SCALE } else { planned_scale };
            let scaled = options.moderate();
            return Self { planned_scale, largest_scale, plain: listing, scaled, listing, levels };
        };
        let outer = match purpose {
            Purpose::Decoding => limits,
            Purpose::Calculating => limits.with_work(f64::INFINITY).with_memory(f64::INFINITY),
        };
        Self {
            planned_scale: scale,
            largest_scale: scale,
            plain: outer,
            scaled: outer,
            listing,
            levels,
        }
    }

    /// This effort with the whole limit for the scales up to 1, if it has less.
    pub(super) fn utmost(self, limits: Limits) -> Option<Self> {
        (self.listing.work() < limits.work()).then_some(Self {
            plain: limits,
            listing: limits,
            ..self
        })
    }

    /// The effort for one of `parts` levels.
    fn shared(self, parts: usize) -> Self {
        let share = |limits: Limits| limits.with_work(limits.work() / parts as f64);
        let (plain, scaled, listing) = (share(self.plain), share(self.scaled), share(self.listing));
        Self { plain, scaled, listing, levels: self.levels / parts, ..self }
    }

    /// The effort for the decoder of each of a level's `fibres`.
    fn inner(self, fibres: usize) -> Self {
        let each = self.listing.with_work(self.listing.work() / fibres as f64);
        let (planned_scale, largest_scale) = (INNER_SCALE, INNER_SCALE);
        Self { planned_scale, largest_scale, plain: each, scaled: each, listing: each, ..self }
    }
}

pub(super) struct Plan<F: Field> {
    pub(super) grid: Grid<F>,
    pub(super) outer: usize,
    /// The grid of a fibre; `None` in one variable.
    pub(super) inner: Option<Grid<F>>,
    pub(super) levels: Vec<Level<F>>,
    pub(super) largest_scale: u32,
    guarantee: Guarantee,
}

pub(super) struct Level<F: Field> {
    pub(super) monomial: Monomial,
    /// The degree of its coefficient, a polynomial in the outer variable.
    pub(super) degree: usize,
    pub(super) lister: Lister<F>,
    /// The lowest threshold that the lister serves.
    pub(super) lowest: usize,
    pub(super) fallback: Option<Fallback>,
}

/// How the entries of the fibres are found.
pub(super) enum Lister<F: Field> {
    Subsets(Subsets<F>),
    Decoder(Box<Multilevel<F>>),
}

/// A threshold at which a level succeeds on every word, down to an agreement.
#[derive(Clone, Copy)]
pub(super) struct Fallback {
    pub(super) threshold: usize,
    agreement: usize,
    scale: Scale,
    pub(super) cost: Cost,
}

impl<F: Field> Plan<F> {
    /// The plan with the best outer axis, for a divisor-closed set.
    pub(super) fn best(grid: &Grid<F>, monomials: &[Monomial], effort: Effort) -> Option<Self> {
        let (sizes, m) = (grid.sizes(), grid.variables());
        let tried = if m <= MOST_TRIED { m } else { 1 };
        let effort = Effort { levels: effort.levels / tried, ..effort };
        let axes = (0..m).sorted_by_key(|&v| std::cmp::Reverse(sizes[v])).take(tried);
        axes.fold(None, |best: Option<Self>, outer| {
            let rival = best.as_ref().map(|best| best.guarantee.radius);
            Self::new(grid, monomials, outer, effort, rival).or(best)
        })
    }

    /// The plan with this outer axis, unless its radius fails to beat a rival's.
    fn new(
        grid: &Grid<F>,
        monomials: &[Monomial],
        outer: usize,
        effort: Effort,
        rival: Option<Option<usize>>,
    ) -> Option<Self> {
        let others = (0..grid.variables()).filter(|&v| v != outer).collect_vec();
        let inner = (!others.is_empty()).then(|| grid.select(&others));
        let sizes = inner.as_ref().map_or(&[][..], Grid::sizes);
        let split = monomials.iter().map(|i| (without(i, outer), i.exponents()[outer] as usize));
        let degrees = split.into_grouping_map().max();
        if degrees.len() > effort.levels {
            return None;
        }
        let order = degrees.keys().cloned().sorted_by_key(|b| (footprint(sizes, b), b.clone()));
        let (order, largest_scale) = (order.collect_vec(), effort.largest_scale);
        let effort = effort.shared(order.len());
        let shape = Shape { fibres: grid.sizes()[outer], length: sizes.iter().product() };

        // Past the Johnson radius nothing bounds the branches, so nothing is promised there.
        let distance = monomials.iter().map(|i| footprint(grid.sizes(), i)).min()?;
        let johnson = johnson_radius(grid.len(), grid.len() - distance);
        let mut guarantee = Guarantee::new(johnson, Cost::default());
        let mut levels = Vec::with_capacity(order.len());
        for (place, monomial) in order.iter().enumerate() {
            let (remaining, degree) = (&order[place..], degrees[monomial]);
            let level = Level::new(grid.field(), inner.as_ref(), shape, remaining, degree, effort);
            let radius = level.fallback.and_then(|sure| grid.len().checked_sub(sure.agreement));
            guarantee.radius = guarantee.radius.min(radius);
            if rival >= Some(guarantee.radius) {
                return None;
            }
            if let Some(fallback) = level.fallback {
                guarantee.cost = guarantee.cost + fallback.cost;
                guarantee.multiplicity = guarantee.multiplicity.max(Some(fallback.scale.whole()));
            }
            levels.push(level);
        }
        Some(Self { grid: grid.clone(), outer, inner, levels, largest_scale, guarantee })
    }

    pub(super) fn guarantee(&self) -> Guarantee {
        self.guarantee
    }
}

#[derive(Clone, Copy)]
struct Shape {
    fibres: usize,
    length: usize,
}

impl<F: Field> Level<F> {
    /// The level of the first of the `remaining` monomials.
    fn new(
        field: &F,
        inner: Option<&Grid<F>>,
        shape: Shape,
        remaining: &[Monomial],
        degree: usize,
        effort: Effort,
    ) -> Self {
        let monomial = remaining[0].clone();
        let overlap = shape.length - inner.map_or(1, |inner| footprint(inner.sizes(), &monomial));
        let line = inner.filter(|inner| inner.variables() == 1).map(|inner| inner.axis(0));
        let (lister, lowest) = match Subsets::new(field, line, shape.length, overlap) {
            Some(subsets) => (Lister::Subsets(subsets), overlap),
            None => {
                let (inner, effort) = (inner.expect("a long fibre"), effort.inner(shape.fibres));
                let decoder =
                    Multilevel::with_effort(inner, remaining.to_vec(), effort, effort.plain);
                let lowest = shape.length - 1 - decoder.guarantee().radius.unwrap_or(0);
                (Lister::Decoder(Box::new(decoder)), lowest.max(overlap))
            }
        };
        let mut level = Self { monomial, degree, lister, lowest, fallback: None };
        level.fallback = level.best_fallback(Prices::of(field), shape, overlap, effort);
        level
    }

    fn best_fallback(
        &self,
        prices: Prices,
        shape: Shape,
        overlap: usize,
        effort: Effort,
    ) -> Option<Fallback> {
        let Shape { fibres, length } = shape;
        let n = fibres * length;
        let mut best: Option<Fallback> = None;
        for threshold in ladder(8).map(|rung| self.lowest + rung).take_while(|&t| t < length) {
            if best.is_some_and(|best| best.agreement <= fibres * threshold + 1) {
                break;
            }
            let listing = match &self.lister {
                Lister::Subsets(subsets) => subsets.cost(prices, fibres, threshold),
                Lister::Decoder(decoder) => {
                    let each = decoder.guarantee().cost;
                    Cost::new(each.work() * fibres as f64, each.memory())
                }
            };
            if listing.memory() > effort.listing.memory() {
                continue;
            }
            // Constants are counted, with the scale 1.
            let (excess, largest) =
                if self.degree == 0 { (0, 1) } else { (length - threshold, effort.planned_scale) };
            for scale in Scale::ladder(excess, largest) {
                let each = most_constraints(length, overlap, threshold, scale);
                let Some(count) = each.checked_mul(fibres as u128).filter(|&n| n < 1 << 96) else {
                    break;
                };
                let limits = if scale.whole() > 1 { effort.scaled } else { effort.plain };
                let cost = |score| {
                    Interpolation::new(count, self.degree, score).map(|i| i.cost(prices, fibres, n))
                };
                // Any score lists the constants, but a low one may list more than the memory holds.
                let fits = |score| {
                    cost(score).is_some_and(|cost| cost.memory() <= effort.listing.memory())
                };
                let score = if self.degree == 0 {
                    least(1..n as u64, fits)
                } else {
                    least_score(count, self.degree)
                };
                let Some(cost) = cost(score).filter(|&cost| limits.allows(cost)) else { break };
                let agreement =
                    (fibres * threshold).saturating_add(scale.excess_for(score) as usize);
                if best.is_none_or(|best| agreement < best.agreement) {
                    best = Some(Fallback { threshold, agreement, scale, cost: cost + listing });
                }
            }
        }
        best
    }
}
