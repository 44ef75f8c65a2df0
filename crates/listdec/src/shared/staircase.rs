//! Divisor-closed sets of monomials, known by their rows.
//!
//! A *row* along a variable is the members that differ in that exponent alone. In a divisor-closed set
//! its exponents run from 0 to some degree, so its last member, its *end*, says all about it. A code
//! with a long axis has millions of monomials but few rows along that axis.

use std::iter::successors;
use std::sync::{Arc, OnceLock};

use avcodes::MonomialSet;
use gf::Cost;
use poly::Monomial;

use super::search::least;

/// A divisor-closed set that is not empty, sliced by the exponent of its last variable. Clones share
/// their slices, so thousands of sets that differ in one member each take little more than one.
#[derive(Clone, Debug)]
pub(crate) struct Staircase {
    height: usize,
    distance: usize,
    /// For each exponent, the set that it carries in the other variables. There are none in one
    /// variable.
    slices: Vec<Arc<Staircase>>,
    unique_cost: OnceLock<Cost>,
}

impl Staircase {
    pub(crate) fn of(set: &MonomialSet) -> Self {
        let contains = |exponents: &[u32]| set.contains(&Monomial::new(exponents));
        let mut staircase = Self::empty();
        for end in row_ends(set.sizes(), 0, contains) {
            staircase.insert(end.exponents(), set.sizes());
        }
        staircase
    }

    /// For each of the `monomials`, the set of it and the later ones. Those include its divisors.
    pub(crate) fn tails(monomials: &[Monomial], sizes: &[usize]) -> Vec<Self> {
        let mut tail = Self::empty();
        let mut tails = Vec::with_capacity(monomials.len());
        for monomial in monomials.iter().rev() {
            tail.insert(monomial.exponents(), sizes);
            tails.push(tail.clone());
        }
        tails.reverse();
        tails
    }

    fn empty() -> Self {
        Self { height: 0, distance: usize::MAX, slices: Vec::new(), unique_cost: OnceLock::new() }
    }

    /// Adds a monomial on a grid of these `sizes`, with its row along the first variable.
    fn insert(&mut self, exponents: &[u32], sizes: &[usize]) {
        // The one monomial in no variables is on a grid of one point.
        let Some((&last, others)) = exponents.split_last() else {
            self.distance = 1;
            return;
        };
        let last = last as usize;
        let mut footprint = sizes[others.len()] - last;
        self.height = self.height.max(last + 1);
        if !others.is_empty() {
            self.slices.resize_with(self.height, || Arc::new(Self::empty()));
            let slice = Arc::make_mut(&mut self.slices[last]);
            slice.insert(others, sizes);
            footprint *= slice.distance;
        }
        self.distance = self.distance.min(footprint);
        self.unique_cost = OnceLock::new();
    }

    /// The number of exponents that the last variable takes.
    pub(crate) fn height(&self) -> usize {
        self.height
    }

    pub(crate) fn slices(&self) -> &[Arc<Self>] {
        &self.slices
    }

    /// The least footprint of a member, which is the distance of the code.
    pub(crate) fn distance(&self) -> usize {
        self.distance
    }

    /// The `price` of unique decoding on the set's grid. It is worked out once for all that share it.
    pub(crate) fn unique_cost(&self, price: impl FnOnce() -> Cost) -> Cost {
        *self.unique_cost.get_or_init(price)
    }

    /// The largest total degree of a member.
    pub(crate) fn degree(&self) -> u64 {
        let of_slices = (0..).zip(&self.slices).map(|(j, slice)| j + slice.degree());
        of_slices.max().unwrap_or(self.height as u64 - 1)
    }

    /// The ends of the rows along a variable.
    pub(crate) fn row_ends(&self, sizes: &[usize], along: usize) -> impl Iterator<Item = Monomial> {
        row_ends(sizes, along, |exponents| self.contains(exponents))
    }

    fn contains(&self, exponents: &[u32]) -> bool {
        let (&last, others) = exponents.split_last().expect("a variable");
        let last = last as usize;
        last < self.height && (others.is_empty() || self.slices[last].contains(others))
    }
}

/// The ends of the rows of the set with these members.
fn row_ends(
    sizes: &[usize],
    along: usize,
    contains: impl Fn(&[u32]) -> bool + Copy,
) -> impl Iterator<Item = Monomial> {
    // The rows' first members are counted up like an odometer that carries on leaving the set.
    let next_start = move |start: &Vec<u32>| {
        let mut next = start.clone();
        for variable in (0..sizes.len()).rev().filter(|&variable| variable != along) {
            next[variable] += 1;
            if (next[variable] as usize) < sizes[variable] && contains(&next) {
                return Some(next);
            }
            next[variable] = 0;
        }
        None
    };
    successors(Some(vec![0; sizes.len()]), next_start).map(move |mut exponents| {
        let length = least(1..sizes[along] as u64, |exponent| {
            exponents[along] = exponent as u32;
            !contains(&exponents)
        });
        exponents[along] = length as u32 - 1;
        Monomial::new(&exponents)
    })
}
