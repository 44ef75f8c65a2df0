//! Odd extension fields that have logarithms. There is one lane, and no branch.
//!
//! A label has e digits in base p. Its *spread* form has the lower and the upper half of them in two
//! 16-bit numbers of a larger base. Several spread forms then add up as integers, without a carry
//! between digits, and one look-up for each half turns their sum into a label again. So a product
//! in a sum is one look-up: the spread form of g^(log a + log b).

use std::marker::PhantomData;

use num_integer::Roots;

use super::lanes::{Lanes, one_lane};
use crate::kernel::label::Label;
use crate::logs::Logs;
use crate::residues::Residues;

/// The base grows while the table for a half has no more entries, which keeps it in the first cache.
const CACHED_HALVES: u32 = 4096;

pub(super) struct Tables<W> {
    /// The logarithm and the spread form of each label.
    log: Box<[u32]>,
    spread: Box<[u32]>,
    /// The spread form of the element that a sum of two logarithms stands for.
    spread_exp: Box<[u32]>,
    /// For a half of a sum, the label with its digits modulo p.
    gathered: Box<[u16]>,
    /// The place value of the upper half in a label.
    upper_place: u32,
    /// The products that a sum has room for, beside the element that it begins with.
    depth: usize,
    elements: PhantomData<W>,
}

impl<W> Tables<W> {
    pub(super) fn new(field: &Residues, logs: &Logs) -> Self {
        let p = field.p as u32;
        let half = field.degree.div_ceil(2) as u32;
        let upper_place = p.pow(half);
        // A sum needs room for at least three digits. That makes at most 7⁵ halves, for GF(3¹⁰).
        let base = CACHED_HALVES.nth_root(half).max(3 * (p - 1) + 1);
        let halves = u16::try_from(base.pow(half)).expect("a half fits 16 bits");

        let spread_half: Vec<_> = (0..upper_place).map(|label| rebase(label, p, base)).collect();
        let mut spread = Vec::with_capacity(field.order as usize);
        for upper in &spread_half[..field.order as usize / upper_place as usize] {
            spread.extend(spread_half.iter().map(|lower| upper << u16::BITS | lower));
        }
        Self {
            log: logs.logarithms().into(),
            spread_exp: logs.powers().iter().map(|&label| spread[usize::from(label)]).collect(),
            spread: spread.into(),
            gathered: (0..halves).map(|sum| rebase(sum.into(), base, p) as u16).collect(),
            upper_place,
            depth: ((base - 1) / (p - 1) - 1) as usize,
            elements: PhantomData,
        }
    }
}

/// The number whose digits in the base `to` are those of `number` in the base `from`, modulo `to`.
fn rebase(number: u32, from: u32, to: u32) -> u32 {
    if number == 0 { 0 } else { rebase(number / from, from, to) * to + number % from % to }
}

/// Vectors are labels, factors and operands are logarithms, and sums are spread.
impl<W: Label> Lanes for Tables<W> {
    one_lane!(W, u32);

    type Sum = u32;

    #[inline(always)]
    fn run<R>(&self, body: impl FnOnce() -> R) -> R {
        body()
    }

    #[inline(always)]
    fn depth(&self) -> usize {
        self.depth
    }

    #[inline(always)]
    fn add(&self, a: u32, b: u32) -> u32 {
        self.reduce(self.begin(a) + self.begin(b))
    }

    #[inline(always)]
    fn mul(&self, a: u32, b: u32) -> u32 {
        self.reduce(self.accumulate_pointwise(0, a, b))
    }

    #[inline(always)]
    fn operand(&self, vector: u32) -> u32 {
        self.log[vector as usize]
    }

    #[inline(always)]
    fn begin(&self, vector: u32) -> u32 {
        self.spread[vector as usize]
    }

    #[inline(always)]
    fn accumulate(&self, sum: u32, factor: u32, operand: u32) -> u32 {
        sum + self.spread_exp[(factor + operand) as usize]
    }

    #[inline(always)]
    fn reduce(&self, sum: u32) -> u32 {
        let lower = self.gathered[usize::from(sum as u16)];
        let upper = self.gathered[(sum >> u16::BITS) as usize];
        u32::from(upper) * self.upper_place + u32::from(lower)
    }
}
