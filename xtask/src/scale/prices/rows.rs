//! The rows of the price table. Each is a step on a *ladder* of ever harder problems.

use std::iter::successors;

use itertools::Itertools;
use workbench::{Field, Method};

use super::steps::{Problem, Step};

/// The largest parameter of a ladder.
const HIGHEST_RUNG: usize = 1 << 26;

pub(super) struct Row {
    pub(super) name: &'static str,
    /// What grows along the ladder.
    pub(super) growth: &'static str,
    pub(super) step: Step,
    /// The problem for a parameter from 1 on, in a field of some order, if there is one.
    rung: fn(usize, u64) -> Option<Problem>,
}

impl Row {
    /// The problems over this field, ascending.
    pub(super) fn ladder(&self, field: &Field) -> Vec<Problem> {
        let order = field.order();
        let parameters = successors(Some(1), |&n| Some(n + 1 + n / 6));
        let parameters = parameters.take_while(|&n| n <= HIGHEST_RUNG);
        let problems = parameters.filter_map(|n| (self.rung)(n, order));
        problems.map(|problem| problem.over(order)).dedup().collect()
    }
}

const fn row(
    name: &'static str,
    growth: &'static str,
    step: Step,
    rung: fn(usize, u64) -> Option<Problem>,
) -> Row {
    Row { name, growth, step, rung }
}

pub(super) const ROWS: [Row; 18] = [
    row("berlekamp-massey", "length", Step::Sure(Method::BerlekampMassey), |n, q| {
        line(n, n / 4, q)
    }),
    row("guruswami-sudan", "length", Step::Sure(Method::GuruswamiSudan), |n, q| {
        line(n, n / 4, q)?.with_multiplicity(2)
    }),
    row("guruswami-sudan", "list size", Step::Sure(Method::GuruswamiSudan), |n, q| {
        line(n, 8, q)?.with_multiplicity(1)
    }),
    row("guruswami-sudan", "multiplicity", Step::Sure(Method::GuruswamiSudan), |r, q| {
        line(243, 60, q)?.with_multiplicity(r)
    }),
    row("gmd", "length", Step::Sure(Method::Gmd), |n, q| square(n, n / 10, q)),
    row("multilevel", "length", Step::Sure(Method::Multilevel), |n, q| square(n, n / 3, q)),
    row("multivariate", "length", Step::Sure(Method::Multivariate), |n, q| {
        oblong(n, q)?.with_multiplicity(2)
    }),
    row("multivariate", "multiplicity", Step::Sure(Method::Multivariate), |r, q| {
        oblong(64, q)?.with_multiplicity(r)
    }),
    row("feng-rao", "length", Step::Sure(Method::FengRao), |n, q| square(n, n / 3, q)),
    row("subfield", "multiplicity", Step::Sure(Method::Subfield), |r, q| {
        grid(&[243, 8], "degree=2", q)?.with_multiplicity(r)
    }),
    row("exhaustive", "codewords", Step::Search, |n, q| searchable(n, 3, q)),
    row("successive", "noise", Step::Nearest, |_, q| (q == 2).then(|| reed_muller(3, 9))),
    row("auto", "noise", Step::Nearest, |_, q| grid(&[240, 16], "degree=80 weights=1,16", q)),
    row("auto", "noise on a line", Step::Nearest, |_, q| line(240, 20, q)),
    row("weights", "codewords", Step::Weights, |n, q| searchable(n, 4, q)),
    row("distance", "scattered monomials", Step::Distance, |_, q| scattered(40, q)),
    row("hierarchy", "four axes", Step::Hierarchy, |_, q| {
        grid(&[16; 4], "degree=20 weights=1,2,3,5", q)
    }),
    row("matrix", "systematic form", Step::Matrix, |n, q| square(n, n, q)),
];

fn grid(sizes: &[usize], monomials: &str, order: u64) -> Option<Problem> {
    let fits = sizes.iter().all(|&size| size as u64 <= order);
    fits.then(|| Problem::new(format!("sizes={} {monomials}", sizes.iter().format(","))))
}

fn line(length: usize, degree: usize, order: u64) -> Option<Problem> {
    grid(&[length], &format!("degree={degree}"), order).filter(|_| degree < length)
}

/// GF(2) has no such squares, and gets a cube of `side` axes with a degree near a third of that.
fn square(side: usize, degree: usize, order: u64) -> Option<Problem> {
    if order == 2 {
        return (side <= 30).then(|| reed_muller(side / 3, side));
    }
    grid(&[side, side], &format!("degree={degree}"), order)
}

fn oblong(side: usize, order: u64) -> Option<Problem> {
    let monomials = format!("degree={} weights=optimal", side.checked_sub(4)? / 4);
    grid(&[side, 8], &monomials, order).filter(|_| side >= 8)
}

fn reed_muller(degree: usize, variables: usize) -> Problem {
    Problem::new(format!("reed-muller={degree},{variables}"))
}

/// A code with few codewords: over GF(2) of a growing dimension, and otherwise of a growing length.
/// It has this `dimension` over a field of bytes, and 2 over a larger one.
fn searchable(n: usize, dimension: usize, order: u64) -> Option<Problem> {
    if order == 2 {
        return scattered(n, order);
    }
    let dimension = if order <= 256 { dimension } else { 2 };
    let gapped = ["0,0", "2,0", "5,0", "0,1"];
    let monomials = format!("monomials={}", gapped[..dimension].join(";"));
    grid(&[n, 2], &monomials, order).filter(|_| n > 5)
}

/// A code of length 256 whose monomials are scattered, so that no formula gives its weights.
fn scattered(dimension: usize, order: u64) -> Option<Problem> {
    let sizes: &[usize] = if order == 2 { &[2; 8] } else { &[16; 2] };
    // This polynomial permutes the residues modulo 256.
    let places = (0..256).map(|i| (2 * i * i + 37 * i) % 256).take(dimension);
    let exponents = |place| poly::Monomial::at_index(place, sizes).exponents().iter().join(",");
    let monomials = format!("monomials={}", places.map(exponents).join(";"));
    grid(sizes, &monomials, order).filter(|_| dimension <= 128)
}
