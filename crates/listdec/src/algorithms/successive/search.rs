//! The depth-first search over the choices of the leaves.

use fearless_simd::Level;

use super::bits::{self, Limb};
use super::choices::Choices;
use super::cost;
use super::ratios::{self, MOST_WEIGHT, Narrow, Part, Penalty, Ratio};
use super::tree::{Node, Step, Tree};
use crate::shared::meter::{Meter, Stop};

/// A radius or a margin that drops nothing.
pub(super) const UNBOUNDED: Penalty = MOST_WEIGHT;

/// A leaf on the current path.
struct Visit {
    /// The penalty of the choices at the earlier leaves.
    prefix: Penalty,
    choices: Choices,
}

/// Gives the codewords within a radius one by one. The radius may shrink on the way.
pub(super) struct Search<'a> {
    tree: &'a Tree,
    level: Level,
    narrow: Vec<Narrow>,
    wide: Vec<Ratio>,
    bits: Vec<Limb>,
    /// The leaves from the first up to the one being decided.
    path: Vec<Visit>,
    /// For each leaf, the least penalty seen of any prefix that ends with it.
    records: Vec<Penalty>,
    /// How far a prefix may fall behind the record. Unless it is unbounded, codewords may be missed.
    margin: Penalty,
}

impl<'a> Search<'a> {
    /// A search for a word of erasures alone, until another is written.
    pub(super) fn new(tree: &'a Tree) -> Self {
        Self {
            tree,
            level: Level::new(),
            narrow: vec![0; tree.room.narrow_ratios],
            wide: vec![0; tree.room.wide_ratios],
            bits: vec![0; tree.room.limbs],
            path: Vec::with_capacity(tree.leaves.len()),
            records: vec![UNBOUNDED; tree.leaves.len()],
            margin: UNBOUNDED,
        }
    }

    /// The word in a tree for hard input, by the points of the cube.
    pub(super) fn hard_word(&mut self) -> &mut [Narrow] {
        debug_assert!(self.tree.word.is_narrow());
        &mut self.narrow[self.tree.word.ratios()]
    }

    /// The word in a tree for soft input. Its magnitudes must add up to at most [`MOST_WEIGHT`].
    pub(super) fn soft_word(&mut self) -> &mut [Ratio] {
        debug_assert!(!self.tree.word.is_narrow());
        &mut self.wide[self.tree.word.ratios()]
    }

    /// Goes to the start, from where [`next`](Self::next) walks through the codewords.
    pub(super) fn start(&mut self, margin: Penalty, meter: &mut Meter) -> Result<(), Stop> {
        self.margin = margin;
        self.path.clear();
        self.descend(0, meter)
    }

    /// Finds the next codeword whose penalty is at most `radius`, and gives that penalty. The first
    /// codeword at an unbounded radius is that of plain successive cancellation.
    pub(super) fn next(
        &mut self,
        radius: Penalty,
        meter: &mut Meter,
    ) -> Result<Option<Penalty>, Stop> {
        while !self.path.is_empty() {
            let Some(penalty) = self.choose(radius) else {
                self.path.pop();
                continue;
            };
            if self.path.len() < self.tree.leaves.len() {
                self.descend(penalty, meter)?;
            } else {
                self.take(self.tree.closing());
                return Ok(Some(penalty));
            }
        }
        Ok(None)
    }

    /// The codeword that was found last, by the points of the cube.
    pub(super) fn codeword(&self) -> &[Limb] {
        &self.bits[self.tree.root.limbs()]
    }

    /// Makes the next choice at the last leaf of the path, and gives the penalty of the new prefix.
    fn choose(&mut self, radius: Penalty) -> Option<Penalty> {
        let depth = self.path.len() - 1;
        let node = self.tree.leaves[depth].node;
        let visit = &mut self.path[depth];
        let budget = radius.min(self.records[depth] + self.margin) - visit.prefix;
        let word = &self.wide[node.ratios()];
        let penalty = visit.choices.next(word, &mut self.bits[node.limbs()], budget)?;
        Some(visit.prefix + penalty)
    }

    /// Extends the path, whose choices have the penalty `prefix`, by the next leaf.
    fn descend(&mut self, prefix: Penalty, meter: &mut Meter) -> Result<(), Stop> {
        let depth = self.path.len();
        let leaf = &self.tree.leaves[depth];
        meter.spend(cost::visit(leaf))?;
        self.take(self.tree.approach(leaf));

        let word = &mut self.wide[leaf.node.ratios()];
        let choices = Choices::new(self.level, leaf.kind, word, &mut self.bits[leaf.node.limbs()]);
        self.records[depth] = self.records[depth].min(prefix + choices.least());
        self.path.push(Visit { prefix, choices });
        Ok(())
    }

    fn take(&mut self, steps: &[Step]) {
        for &step in steps {
            let (part, parent, child) = match step {
                Step::Copy { word, leaf } => (Part::Whole, word, leaf),
                Step::EnterV { parent, v } => (Part::V, parent, v),
                Step::EnterU { parent, v, u } => (Part::U { v: &self.bits[v.limbs()] }, parent, u),
                Step::Join { parent, v, u } => {
                    let places = [parent.limbs(), u.limbs(), v.limbs()];
                    let [target, u, v] = self.bits.get_disjoint_mut(places).expect("three nodes");
                    bits::join(target, u, v, parent.length() / 2);
                    continue;
                }
            };
            if child.is_narrow() {
                let (source, target) = source_and_target(&mut self.narrow, parent, child);
                ratios::pass_down(self.level, part, source, target);
            } else if parent.is_narrow() {
                let source = &self.narrow[parent.ratios()];
                ratios::pass_down(self.level, part, source, &mut self.wide[child.ratios()]);
            } else {
                let (source, target) = source_and_target(&mut self.wide, parent, child);
                ratios::pass_down(self.level, part, source, target);
            }
        }
    }
}

/// The ratios of a parent and of its child, which have the same width.
fn source_and_target<T>(ratios: &mut [T], parent: Node, child: Node) -> (&[T], &mut [T]) {
    let (earlier, rest) = ratios.split_at_mut(child.ratios().start);
    (&earlier[parent.ratios()], &mut rest[..child.length()])
}
