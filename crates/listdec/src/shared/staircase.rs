//! Divisor-closed sets of monomials, known by their rows.
//!
//! A *row* along a variable is the members that differ in that exponent alone. In a divisor-closed set
//! its exponents run from 0 to some degree, so its last member, its *end*, says all about it. A code
//! with a long axis has millions of monomials but few rows along that axis.

use std::iter::successors;

use avcodes::MonomialSet;
use poly::Monomial;

use super::search::least;

/// A divisor-closed set that is not empty, sliced by the exponent of its last variable.
#[derive(Clone, Debug, Default)]
pub(crate) struct Staircase {
    height: usize,
    /// For each exponent, the set that it carries in the other variables. There are none in one
    /// variable.
    slices: Vec<Staircase>,
}

impl Staircase {
    pub(crate) fn of(set: &MonomialSet) -> Self {
        let contains = |exponents: &[u32]| set.contains(&Monomial::new(exponents));
        let mut staircase = Self::default();
        for end in row_ends(set.sizes(), 0, contains) {
            staircase.insert(end.exponents());
        }
        staircase
    }

    /// The set of these monomials, which include the end of each row along the first variable.
    pub(crate) fn listed<'a>(monomials: impl IntoIterator<Item = &'a Monomial>) -> Self {
        let mut staircase = Self::default();
        for monomial in monomials {
            staircase.insert(monomial.exponents());
        }
        staircase
    }

    fn insert(&mut self, exponents: &[u32]) {
        let (&last, others) = exponents.split_last().expect("a variable");
        self.height = self.height.max(last as usize + 1);
        if !others.is_empty() {
            self.slices.resize(self.height, Self::default());
            self.slices[last as usize].insert(others);
        }
    }

    /// The number of exponents that the last variable takes.
    pub(crate) fn height(&self) -> usize {
        self.height
    }

    pub(crate) fn slices(&self) -> &[Self] {
        &self.slices
    }

    /// The least footprint of a member, which is the distance of the code.
    pub(crate) fn distance(&self, sizes: &[usize]) -> usize {
        let (&size, others) = sizes.split_last().expect("a variable");
        let of_slice = |(j, slice): (usize, &Self)| (size - j) * slice.distance(others);
        let on_line = size + 1 - self.height;
        self.slices.iter().enumerate().map(of_slice).min().unwrap_or(on_line)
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
