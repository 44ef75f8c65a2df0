//! An enumeration on several machines. All take the same levels in the same order, cut them into
//! the same tasks, and each does every N-th task.

use std::collections::BTreeSet;

use super::error::Error;

/// One of several equal parts of an enumeration.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    index: u64,
    count: u64,
}

impl Shard {
    /// The whole enumeration.
    pub(super) const WHOLE: Self = Self { index: 0, count: 1 };

    /// Part `index` of `count`. Parts count from 0 or from 1: the index `count` is the index 0.
    pub fn new(index: u64, count: u64) -> Result<Self, Error> {
        if count == 0 || index > count {
            return Err(Error::Shard { index, count });
        }
        Ok(Self { index: index % count, count })
    }

    /// The index, below the count.
    pub fn index(self) -> u64 {
        self.index
    }

    /// The number of parts.
    pub fn count(self) -> u64 {
        self.count
    }

    /// How many of so many `tasks` fall to this shard. They are dealt out in turn.
    pub(super) fn portion(self, tasks: u64) -> u64 {
        tasks.saturating_sub(self.index).div_ceil(self.count)
    }

    /// The number among all tasks of this shard's task at `place`.
    pub(super) fn task(self, place: u64) -> u64 {
        self.index + place * self.count
    }
}

/// A level that a shard has finished: the index of its information set, its weight, and the number
/// of tasks that it was cut into.
pub(super) type Level = [u64; 3];

/// What some shards of an enumeration have shown: none of the words that fell to them, in the
/// levels that prove `bound`, is lighter than their witness.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Share {
    count: u64,
    shards: BTreeSet<u64>,
    bound: usize,
    levels: Vec<Level>,
}

impl Share {
    /// The share of the shards with these indices, out of `count`, that each finished these
    /// [`levels`](Self::levels) and so got as far as `bound`.
    pub fn new(
        indices: &[u64],
        count: u64,
        bound: usize,
        levels: Vec<[u64; 3]>,
    ) -> Result<Self, Error> {
        Shard::new(0, count)?;
        let shards = indices.iter().map(|&index| Shard::new(index, count).map(Shard::index));
        Ok(Self { count, shards: shards.collect::<Result<_, _>>()?, bound, levels })
    }

    pub(super) fn of(shard: Shard, bound: usize, levels: Vec<Level>) -> Self {
        Self { count: shard.count, shards: BTreeSet::from([shard.index]), bound, levels }
    }

    /// The number of shards in the whole.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// The indices of the shards in this share, ascending from 0.
    pub fn indices(&self) -> impl Iterator<Item = u64> {
        self.shards.iter().copied()
    }

    /// The lower bound that holds once the other shards have got as far, if none of them finds a
    /// lighter word.
    pub fn bound(&self) -> usize {
        self.bound
    }

    /// The levels that all these shards finished, in order: for each the index of its information
    /// set, its weight and its number of tasks. Shares add up only if they agree on them.
    pub fn levels(&self) -> &[[u64; 3]] {
        &self.levels
    }

    pub(super) fn is_complete(&self) -> bool {
        self.shards.len() as u64 == self.count
    }

    /// What holds for the shards of both. One may have got further than the other.
    pub(super) fn joined(mut self, other: Self) -> Result<Self, Error> {
        if self.count != other.count {
            return Err(Error::ShardCounts { first: self.count, second: other.count });
        }
        self.levels.truncate(other.levels.len());
        if !other.levels.starts_with(&self.levels) {
            return Err(Error::ShardLevels);
        }
        self.shards.extend(other.shards);
        self.bound = self.bound.min(other.bound);
        Ok(self)
    }
}
