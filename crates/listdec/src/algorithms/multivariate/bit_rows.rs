//! A set of monomials, as one row of bits along an axis for each monomial in the other variables.
//! Dividing the set by a monomial is then a shift of each row.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_traits::Zero;
use poly::Monomial;
use zeros::Table;

use crate::shared::tensor::without;

#[derive(Clone, Debug)]
pub(super) struct BitRows {
    axis: usize,
    /// No row is zero.
    rows: BTreeMap<Monomial, BigUint>,
}

impl BitRows {
    /// The monomials that allow fewer zeros than `agreement`.
    pub(super) fn below(table: &Table, axis: usize, agreement: usize) -> Self {
        let shape = table.shape();
        let values = table.values();
        let length = shape[axis];
        let stride: usize = shape[axis + 1..].iter().product();
        let mut rows = BTreeMap::new();
        for slab in (0..values.len()).step_by(length * stride) {
            for start in slab..slab + stride {
                let mut digits = vec![0u32; length.div_ceil(32)];
                for (i, &zeros) in values[start..].iter().step_by(stride).take(length).enumerate() {
                    digits[i / 32] |= u32::from((zeros as usize) < agreement) << (i % 32);
                }
                let bits = BigUint::new(digits);
                if !bits.is_zero() {
                    rows.insert(without(&Monomial::at_index(start, shape), axis), bits);
                }
            }
        }
        Self { axis, rows }
    }

    pub(super) fn count(&self) -> u64 {
        self.rows.values().map(BigUint::count_ones).sum()
    }

    pub(super) fn contains(&self, monomial: &Monomial) -> bool {
        let Some(&exponent) = monomial.exponents().get(self.axis) else { return false };
        self.rows.get(&without(monomial, self.axis)).is_some_and(|row| row.bit(exponent.into()))
    }

    /// Each row's monomial in the other variables, and its length up to the last member.
    pub(super) fn rows(&self) -> impl Iterator<Item = (&Monomial, usize)> {
        self.rows.iter().map(|(others, bits)| (others, bits.bits() as usize))
    }

    /// The K with K·M^`power` in the set, for each M of the `divisors`, of which there is at least one.
    pub(super) fn quotient(&self, divisors: &[Monomial], power: u32) -> Self {
        let split = |divisor: &Monomial| {
            let others = without(divisor, self.axis);
            Divisor {
                shift: u64::from(divisor.exponents()[self.axis]) * u64::from(power),
                others: others.exponents().iter().map(|i| i.saturating_mul(power)).collect(),
            }
        };
        let divisors: Vec<_> = divisors.iter().map(split).collect();
        // Every row of the quotient is a row of this set divided by the first divisor.
        let candidates = self.rows.keys().filter_map(|row| row.checked_div(&divisors[0].others));
        let rows =
            candidates.filter_map(|row| self.quotient_row(&row, &divisors).map(|bits| (row, bits)));
        Self { axis: self.axis, rows: rows.collect() }
    }

    /// The bits of one row of a quotient, unless it is empty.
    fn quotient_row(&self, row: &Monomial, divisors: &[Divisor]) -> Option<BigUint> {
        let shifted = |divisor: &Divisor| {
            let multiple = self.rows.get(&row.checked_mul(&divisor.others)?)?;
            Some(multiple >> divisor.shift)
        };
        let mut bits = shifted(&divisors[0])?;
        for divisor in &divisors[1..] {
            bits &= shifted(divisor)?;
        }
        (!bits.is_zero()).then_some(bits)
    }
}

/// A monomial, split into its exponent along the axis and the rest.
struct Divisor {
    shift: u64,
    others: Monomial,
}
