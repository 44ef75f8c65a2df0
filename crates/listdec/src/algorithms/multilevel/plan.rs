//! The levels of a code, and the radius that they guarantee.
//!
//! Each level has an equal share of the work, and makes the promises that it can afford. The code's
//! guarantee is the best promise of its weakest level. Every other level then keeps only its cheapest
//! promise that is as good.

use std::cmp::Reverse;

use gf::{Cost, Field, Prices};
use itertools::Itertools;
use poly::{Grid, Monomial};

use super::effort::Effort;
use super::fibres::Layout;
use super::level::Level;
use super::listers::{Lister, MakeDecoder};
use super::promises::{Promise, promises};
use super::shape::Shape;
use crate::shared::guarantee::{Guarantee, johnson_radius};
use crate::shared::staircase::Staircase;
use crate::shared::tensor::without;

/// Up to this many variables, each is tried as the outer one. With more, the longest axis is taken.
const MOST_TRIED: usize = 3;

pub(super) struct Plan<F: Field> {
    pub(super) grid: Grid<F>,
    pub(super) outer: usize,
    pub(super) layout: Layout,
    /// The grid of a fibre; `None` in one variable.
    pub(super) fibre: Option<Grid<F>>,
    pub(super) levels: Vec<Level<F>>,
    pub(super) largest_scale: u32,
    pub(super) guarantee: Guarantee,
}

impl<F: Field> Plan<F> {
    /// The plan with the best outer axis; `None` if there are too many levels along each.
    pub(super) fn best(
        grid: &Grid<F>,
        monomials: &Staircase,
        effort: Effort,
        make_decoder: MakeDecoder<F>,
    ) -> Option<Self> {
        let variables = grid.variables();
        let tried = if variables <= MOST_TRIED { variables } else { 1 };
        let mut effort = effort;
        effort.levels /= tried;

        let longest_first = (0..variables).sorted_by_key(|&axis| Reverse(grid.sizes()[axis]));
        let mut best: Option<Self> = None;
        for outer in longest_first.take(tried) {
            if let Some(better) =
                Self::new(grid, monomials, outer, effort, make_decoder, best.as_ref())
            {
                best = Some(better);
            }
        }
        best
    }

    /// The plan with this outer axis. It is given up as soon as it cannot beat the `rival`.
    fn new(
        grid: &Grid<F>,
        monomials: &Staircase,
        outer: usize,
        effort: Effort,
        make_decoder: MakeDecoder<F>,
        rival: Option<&Self>,
    ) -> Option<Self> {
        let f = grid.field();
        let n = grid.len();
        let layout = Layout::new(grid.sizes(), outer);
        let others = (0..grid.variables()).filter(|&axis| axis != outer).collect_vec();
        let fibre = (!others.is_empty()).then(|| grid.select(&others));
        let (order, shapes) = levels_in_order(grid.sizes(), monomials, outer, effort.levels)?;
        let share = effort.for_level(order.len());

        // Past the Johnson radius nothing bounds the branches, so nothing is promised there.
        let mut radius = Some(johnson_radius(n, n - monomials.distance()));
        let mut levels = Vec::with_capacity(order.len());
        let mut offers = Vec::with_capacity(order.len());
        let tails = Staircase::tails(&order, fibre.as_ref().map_or(&[], Grid::sizes));
        for (place, (&shape, tail)) in shapes.iter().zip(tails).enumerate() {
            let decoder = |grid: &Grid<F>| make_decoder(grid, tail, share.for_fibre(shape.fibres));
            let lister = Lister::new(f, fibre.as_ref(), shape, &order[place..], decoder);
            let listings =
                lister.thresholds().map(|threshold| (threshold, lister.worst_cost(threshold)));
            let offer = promises(Prices::of(f), shape, share, listings);

            let least_agreement = offer.iter().map(|promise| promise.agreement).min();
            radius = radius.min(least_agreement.and_then(|agreement| n.checked_sub(agreement)));
            if rival.is_some_and(|rival| rival.guarantee.radius >= radius) {
                return None;
            }
            levels.push(Level::new(order[place].clone(), shape, lister));
            offers.push(offer);
        }

        let guarantee = match radius {
            Some(radius) => settle(&mut levels, &offers, n, radius),
            None => Guarantee::default(),
        };
        let largest_scale = effort.largest_scale;
        Some(Self { grid: grid.clone(), outer, layout, fibre, levels, largest_scale, guarantee })
    }
}

/// The levels' monomials and shapes, by ascending footprint; `None` if there are more than `most`.
fn levels_in_order(
    sizes: &[usize],
    monomials: &Staircase,
    outer: usize,
    most: usize,
) -> Option<(Vec<Monomial>, Vec<Shape>)> {
    let Layout { fibres, length, .. } = Layout::new(sizes, outer);
    let mut fibre_sizes = sizes.to_vec();
    fibre_sizes.remove(outer);

    let mut levels = Vec::new();
    for end in monomials.row_ends(sizes, outer) {
        if levels.len() == most {
            return None;
        }
        let monomial = without(&end, outer);
        let overlap = length - monomial.small_footprint(&fibre_sizes).expect("at most the length");
        let degree = end.exponents()[outer] as usize;
        levels.push((monomial, Shape { fibres, length, overlap, degree }));
    }
    levels.sort_by(|(a, left), (b, right)| right.overlap.cmp(&left.overlap).then_with(|| a.cmp(b)));
    Some(levels.into_iter().unzip())
}

/// Gives each level the cheapest of its offers that holds at this `radius`, and adds them up.
fn settle<F: Field>(
    levels: &mut [Level<F>],
    offers: &[Vec<Promise>],
    length: usize,
    radius: usize,
) -> Guarantee {
    let mut guarantee = Guarantee::new(radius, Cost::default());
    for (level, offer) in levels.iter_mut().zip(offers) {
        let holding = offer.iter().filter(|promise| promise.agreement <= length - radius);
        let cheapest = holding.min_by(|a, b| a.cost.work().total_cmp(&b.cost.work()));
        let promise = *cheapest.expect("the radius is that of the weakest level");
        guarantee.cost = guarantee.cost + promise.cost;
        guarantee.multiplicity = guarantee.multiplicity.max(Some(promise.scale.whole()));
        level.promise = Some(promise);
    }
    guarantee
}
