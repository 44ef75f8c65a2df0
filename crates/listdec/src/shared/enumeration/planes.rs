//! Counters side by side: lane i of plane b holds bit b of the i-th count.

use std::ops::{BitAnd, BitOr, BitXor, Not, Range};

/// Some planes of vectors V, lowest bit first. A fixed number of them stays in registers.
pub(super) struct Planes<V, const BITS: usize>([V; BITS]);

/// The bit operations on a vector of any width.
pub(super) trait Bits:
    Copy + BitAnd<Output = Self> + BitOr<Output = Self> + BitXor<Output = Self> + Not<Output = Self>
{
}

impl<V> Bits for V where
    V: Copy + BitAnd<Output = V> + BitOr<Output = V> + BitXor<Output = V> + Not<Output = V>
{
}

impl<V: Bits, const BITS: usize> Planes<V, BITS> {
    #[inline(always)]
    pub(super) fn new(zero: V) -> Self {
        Self([zero; BITS])
    }

    /// Adds 2^`bit` in the lanes of `carry`, which ripples through all higher planes.
    #[inline(always)]
    pub(super) fn add(&mut self, bit: usize, mut carry: V) {
        for plane in &mut self.0[bit..] {
            (*plane, carry) = (*plane ^ carry, *plane & carry);
        }
    }

    /// Adds eight masks into the three planes from `bit` on, by a tree of carry-save adders. The
    /// carry that it returns is still to be added at `bit` + 3.
    #[inline(always)]
    pub(super) fn add_eight(&mut self, bit: usize, masks: [V; 8]) -> V {
        let first = self.add_four(bit, [masks[0], masks[1], masks[2], masks[3]]);
        let second = self.add_four(bit, [masks[4], masks[5], masks[6], masks[7]]);
        self.add_two(bit + 2, first, second)
    }

    /// Those of the `lanes` whose count is at least `least`, which is below 2^BITS.
    #[inline(always)]
    pub(super) fn at_least(&self, mut lanes: V, least: usize) -> V {
        let all = lanes;
        // Invariant: `lanes` are those in which the bits so far are at least those of `least`.
        for (bit, &plane) in self.0.iter().enumerate() {
            lanes = if least >> bit & 1 == 1 { lanes & plane } else { lanes | plane };
        }
        lanes & all
    }

    /// Those of the `lanes` in which these `bits` of the count spell `value`.
    #[inline(always)]
    pub(super) fn matching(&self, mut lanes: V, bits: Range<usize>, value: usize) -> V {
        for (bit, &plane) in self.0[bits].iter().enumerate() {
            lanes = lanes & if value >> bit & 1 == 1 { plane } else { !plane };
        }
        lanes
    }

    /// Adds four masks into the two planes from `bit` on, and returns the carries.
    #[inline(always)]
    fn add_four(&mut self, bit: usize, masks: [V; 4]) -> V {
        let first = self.add_two(bit, masks[0], masks[1]);
        let second = self.add_two(bit, masks[2], masks[3]);
        self.add_two(bit + 1, first, second)
    }

    /// A full adder: adds two bits into one plane, and returns the carries.
    #[inline(always)]
    fn add_two(&mut self, bit: usize, a: V, b: V) -> V {
        let differ = a ^ b;
        let carry = (differ & self.0[bit]) | (!differ & a);
        self.0[bit] = self.0[bit] ^ differ;
        carry
    }
}
