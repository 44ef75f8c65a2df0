//! GF(2^e) in elements of four or eight bytes, by the CPU's carry-less multiplication. There is one
//! lane, and products gather unreduced.

use std::marker::PhantomData;

use super::lanes::{Lanes, one_lane};
use crate::carryless::hardware::Barrett;
use crate::kernel::label::Label;

pub(super) struct Carryless<W> {
    barrett: Barrett,
    elements: PhantomData<W>,
}

impl<W> Carryless<W> {
    pub(super) fn new(barrett: Barrett) -> Self {
        Self { barrett, elements: PhantomData }
    }
}

impl<W: Label> Lanes for Carryless<W> {
    one_lane!(W);

    type Sum = u64;

    #[inline(always)]
    fn run<R>(&self, body: impl FnOnce() -> R) -> R {
        self.barrett.run(body)
    }

    #[inline(always)]
    fn add(&self, a: u64, b: u64) -> u64 {
        a ^ b
    }

    #[inline(always)]
    fn mul(&self, a: u64, b: u64) -> u64 {
        self.reduce(self.barrett.product(a, b))
    }

    #[inline(always)]
    fn begin(&self, vector: u64) -> u64 {
        vector
    }

    #[inline(always)]
    fn accumulate(&self, sum: u64, factor: u64, operand: u64) -> u64 {
        sum ^ self.barrett.product(factor, operand)
    }

    #[inline(always)]
    fn reduce(&self, sum: u64) -> u64 {
        self.barrett.remainder(sum)
    }
}
