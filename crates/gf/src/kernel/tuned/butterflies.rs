//! The tree of [`Butterflies`], written once for all [`Twiddling`] lanes.
//!
//! A long block is split depth first, so that each level works in the smallest cache that holds
//! it. A block that fits the first cache is split level by level.
//!
//! The last levels pair elements within one vector. There a perfect shuffle of two vectors comes
//! before each level. It rotates the bits of the elements' places, so that the bit which tells
//! the two partners apart names the vector, and those which name the node are the lowest of the lane.

use std::panic::{RefUnwindSafe, UnwindSafe};

use super::lanes::{Twiddling, run};
use crate::butterflies::{Butterflies, SHORTEST_BLOCK};
use crate::kernel::label::Label;

/// The most bytes of a block that is split level by level: half of a 32 KiB cache.
const CACHED_BYTES: usize = 16 << 10;

/// The butterflies of `lanes`, for elements of any width that holds the field.
pub(super) fn boxed<L, W>(lanes: L, twiddles: &[W]) -> Box<dyn Butterflies<W>>
where
    L: Twiddling + UnwindSafe + RefUnwindSafe,
    W: Label,
{
    let prepared = twiddles.iter().map(|&t| lanes.twiddle(L::Elem::truncate(t.into())));
    let words = prepared.map(|[first, second]| (first, second)).unzip();
    let starts_with_one = twiddles.first().is_some_and(|&t| t.into() == 1);
    Box::new(Converted(Box::new(Tree { lanes, words, starts_with_one })))
}

/// Butterflies on elements of the type `N`, serving any type.
struct Converted<N>(Box<dyn Butterflies<N>>);

/// Runs `work` on `data` as elements of the type `N`, which is a copy if their width is another.
fn converted<W: Label, N: Label>(data: &mut [W], work: impl FnOnce(&mut [N])) {
    if W::BITS == N::BITS {
        return work(bytemuck::cast_slice_mut(data));
    }
    let mut copy: Vec<N> = data.iter().map(|&a| N::truncate(a.into())).collect();
    work(&mut copy);
    for (a, result) in data.iter_mut().zip(copy) {
        *a = W::truncate(result.into());
    }
}

impl<W: Label, N: Label> Butterflies<W> for Converted<N> {
    fn split(&self, low: &mut [W], high: &mut [W], node: usize) {
        converted(low, |low| converted(high, |high| self.0.split(low, high, node)));
    }

    fn merge(&self, low: &mut [W], high: &mut [W], node: usize) {
        converted(low, |low| converted(high, |high| self.0.merge(low, high, node)));
    }

    fn descend(&self, block: &mut [W], node: usize) {
        converted(block, |block| self.0.descend(block, node));
    }

    fn ascend(&self, block: &mut [W], node: usize) {
        converted(block, |block| self.0.ascend(block, node));
    }
}

struct Tree<L: Twiddling> {
    lanes: L,
    /// The first and the second word of each twiddle.
    words: (Vec<L::Elem>, Vec<L::Elem>),
    /// Whether node 0 needs no products. Over all levels it has as many butterflies as two of them.
    starts_with_one: bool,
}

/// The two directions, as values of the parameter `DOWN`.
const SPLIT: bool = true;
const MERGE: bool = false;

impl<L: Twiddling + UnwindSafe + RefUnwindSafe> Butterflies<L::Elem> for Tree<L> {
    fn split(&self, low: &mut [L::Elem], high: &mut [L::Elem], node: usize) {
        assert!(is_block(low) && low.len() == high.len(), "not the halves of a block");
        run!(self.lanes, self.across::<SPLIT>(low, high, node));
    }

    fn merge(&self, low: &mut [L::Elem], high: &mut [L::Elem], node: usize) {
        assert!(is_block(low) && low.len() == high.len(), "not the halves of a block");
        run!(self.lanes, self.across::<MERGE>(low, high, node));
    }

    fn descend(&self, block: &mut [L::Elem], node: usize) {
        assert!(is_block(block), "not the length of a block");
        if size_of_val(block) <= CACHED_BYTES {
            return run!(self.lanes, self.descend_by_levels(block, node));
        }
        let (low, high) = block.split_at_mut(block.len() / 2);
        self.split(low, high, node);
        self.descend(low, 2 * node);
        self.descend(high, 2 * node + 1);
    }

    fn ascend(&self, block: &mut [L::Elem], node: usize) {
        assert!(is_block(block), "not the length of a block");
        if size_of_val(block) <= CACHED_BYTES {
            return run!(self.lanes, self.ascend_by_levels(block, node));
        }
        let (low, high) = block.split_at_mut(block.len() / 2);
        self.ascend(low, 2 * node);
        self.ascend(high, 2 * node + 1);
        self.merge(low, high, node);
    }
}

fn is_block<W>(data: &[W]) -> bool {
    data.len().is_power_of_two() && data.len() >= SHORTEST_BLOCK
}

impl<L: Twiddling> Tree<L> {
    #[inline(always)]
    fn descend_by_levels(&self, block: &mut [L::Elem], node: usize) {
        let pairs = block.len() / (2 * L::WIDTH);
        for level in 0..pairs.ilog2() {
            self.level::<SPLIT>(block, node, level);
        }
        self.within::<SPLIT, 1>(block, node * pairs);
        self.within::<SPLIT, 2>(block, node * pairs);
        self.within::<SPLIT, 4>(block, node * pairs);
        self.within::<SPLIT, 8>(block, node * pairs);
        self.within::<SPLIT, 16>(block, node * pairs);
    }

    #[inline(always)]
    fn ascend_by_levels(&self, block: &mut [L::Elem], node: usize) {
        let pairs = block.len() / (2 * L::WIDTH);
        self.within::<MERGE, 16>(block, node * pairs);
        self.within::<MERGE, 8>(block, node * pairs);
        self.within::<MERGE, 4>(block, node * pairs);
        self.within::<MERGE, 2>(block, node * pairs);
        self.within::<MERGE, 1>(block, node * pairs);
        for level in (0..pairs.ilog2()).rev() {
            self.level::<MERGE>(block, node, level);
        }
    }

    /// The butterflies of the nodes that lie `depth` levels below the `block` at `root`.
    #[inline(always)]
    fn level<const DOWN: bool>(&self, block: &mut [L::Elem], root: usize, depth: u32) {
        let half = block.len() >> (depth + 1);
        for i in 0..1 << depth {
            let (low, high) = block[2 * half * i..][..2 * half].split_at_mut(half);
            self.across::<DOWN>(low, high, (root << depth) + i);
        }
    }

    /// The butterflies of one node whose halves are whole vectors.
    #[inline(always)]
    fn across<const DOWN: bool>(&self, low: &mut [L::Elem], high: &mut [L::Elem], node: usize) {
        let l = &self.lanes;
        let pairs = low.chunks_exact_mut(L::WIDTH).zip(high.chunks_exact_mut(L::WIDTH));
        if node == 0 && self.starts_with_one {
            for (low, high) in pairs {
                let [a, b] = [l.load(low), l.load(high)];
                l.store(l.add(a, b), low);
                l.store(l.sub(a, b), high);
            }
            return;
        }
        let twiddle = [l.splat(self.words.0[node]), l.splat(self.words.1[node])];
        for (low, high) in pairs {
            let [a, b] = self.butterfly::<DOWN>([l.load(low), l.load(high)], twiddle);
            l.store(a, low);
            l.store(b, high);
        }
    }

    /// The level at which each pair of vectors holds `NODES` blocks, if the lanes are enough for
    /// it. The pairs themselves are at the nodes from `first` on.
    #[inline(always)]
    fn within<const DOWN: bool, const NODES: usize>(&self, data: &mut [L::Elem], first: usize) {
        if NODES > L::WIDTH {
            return;
        }
        let l = &self.lanes;
        let nodes = first..first + data.len() / (2 * L::WIDTH);
        let first_words = &self.words.0.as_chunks::<NODES>().0[nodes.clone()];
        let second_words = &self.words.1.as_chunks::<NODES>().0[nodes];
        let patterns = first_words.iter().zip(second_words);
        for (pair, words) in data.chunks_exact_mut(2 * L::WIDTH).zip(patterns) {
            let (low, high) = pair.split_at_mut(L::WIDTH);
            let twiddle = [l.repeat(words.0), l.repeat(words.1)];
            let vectors = [l.load(low), l.load(high)];
            // The shuffle after the last level completes the rotation, and so restores the order.
            let [a, b] = if DOWN {
                l.interleave(self.butterfly::<SPLIT>(vectors, twiddle))
            } else {
                self.butterfly::<MERGE>(l.deinterleave(vectors), twiddle)
            };
            l.store(a, low);
            l.store(b, high);
        }
    }

    #[inline(always)]
    fn butterfly<const DOWN: bool>(
        &self,
        [a, b]: [L::Vector; 2],
        twiddle: [L::Vector; 2],
    ) -> [L::Vector; 2] {
        let l = &self.lanes;
        if DOWN {
            let product = l.twist(b, twiddle);
            [l.add(a, product), l.sub(a, product)]
        } else {
            [l.add(a, b), l.twist_difference(a, b, twiddle)]
        }
    }
}
