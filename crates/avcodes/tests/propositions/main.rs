//! The propositions of Geil and Thomsen on weighted Reed-Muller codes, held against counted
//! monomials. Searches run by ascending length, so the first counterexample is the smallest.

mod comparisons;
mod distances;
mod optimal;

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;

fn rational(whole: impl Into<BigInt>) -> BigRational {
    whole.into().into()
}

/// The dimension and distance of the monomials with Σ w_j·i_j ≤ `degree`, row by row.
fn count(sizes: &[usize], weights: &[usize], degree: usize) -> (usize, usize) {
    let (&last, others) = sizes.split_last().expect("an axis");
    if others.is_empty() {
        let dimension = last.min(degree / weights[0] + 1);
        return (dimension, last + 1 - dimension);
    }
    let weight = weights[others.len()];
    (0..last).take_while(|i| i * weight <= degree).fold((0, usize::MAX), |(k, d), i| {
        let (dimension, distance) = count(others, weights, degree - i * weight);
        (k + dimension, d.min(distance * (last - i)))
    })
}

/// An optimal code with its counted dimension and distance.
#[derive(Clone, Copy, Debug)]
struct Counted {
    s1: usize,
    s2: usize,
    u: usize,
    k: usize,
    d: usize,
}

impl Counted {
    /// The codes of all degrees on one grid. Weights and degree are scaled by s2 to be whole.
    fn family([s1, s2]: [usize; 2]) -> Vec<Self> {
        let code = |u: usize| {
            let w2 = s1.min(s1.saturating_sub(u).max(1) * s2);
            let (k, d) = count(&[s1, s2], &[s2, w2], u * s2);
            Self { s1, s2, u, k, d }
        };
        (0..s1 + s2 - 1).map(code).collect_vec()
    }

    fn formulas(&self) -> avcodes::formulas::Optimal {
        avcodes::formulas::Optimal::new([self.s1, self.s2], self.u as u64).expect("a valid code")
    }

    fn name(&self) -> [usize; 3] {
        [self.s1, self.s2, self.u]
    }
}

/// The grids of this length with s1 ≥ s2, the squarest first.
fn grids(length: usize) -> impl Iterator<Item = [usize; 2]> + Clone {
    let divisors = (1..=length.isqrt()).rev().filter(move |&s2| length.is_multiple_of(s2));
    divisors.map(move |s2| [length / s2, s2])
}
