//! The splitting of a code as (u | u + v), down to leaves whose codewords can be listed at once, and
//! the steps that lead from each leaf to the next.
//!
//! Every node has places of its own for its ratios and its bits. So nothing that a leaf depends on is
//! overwritten while later leaves are decided, and the search can return to it without any undoing.

use std::ops::Range;

use super::bits;

/// A part of the code, of a length that is a power of two.
#[derive(Clone, Copy)]
pub(super) struct Node {
    length: u32,
    first_limb: u32,
    first_ratio: usize,
}

impl Node {
    pub(super) fn length(self) -> usize {
        self.length as usize
    }

    /// Where its ratios lie. A child's lie after its parent's, and those of u after those of v.
    pub(super) fn ratios(self) -> Range<usize> {
        self.first_ratio..self.first_ratio + self.length()
    }

    /// Where its bits lie, in the same order.
    pub(super) fn limbs(self) -> Range<usize> {
        self.first_limb as usize..self.first_limb as usize + bits::limbs(self.length())
    }
}

/// The code of a leaf.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// No monomial.
    Frozen,
    /// The constants.
    Repetition,
    /// The constants and all variables, on at least 8 points.
    FirstOrder,
    /// All monomials but the highest: the vectors of even weight.
    ParityCheck,
    /// All monomials.
    Free,
}

impl Kind {
    /// The kind of the code with these ascending monomials, of which only the bits below `length`
    /// count; `None` if it has to be split.
    fn of(monomials: &[u32], length: u32) -> Option<Self> {
        let highest = length - 1;
        let degree = |monomial: &u32| (monomial & highest).count_ones();
        let count = monomials.len() as u32;
        let Some(last) = monomials.last() else {
            return Some(Self::Frozen);
        };
        if degree(last) == 0 {
            Some(Self::Repetition)
        } else if count == length {
            Some(Self::Free)
        } else if count == length - 1 && last & highest != highest {
            Some(Self::ParityCheck)
        } else if count == length.ilog2() + 1 && monomials.iter().all(|i| degree(i) <= 1) {
            Some(Self::FirstOrder)
        } else {
            None
        }
    }
}

/// What is done between two decisions.
#[derive(Clone, Copy)]
pub(super) enum Step {
    /// Gives a leaf that is the whole code a copy of the word, since a leaf consumes its ratios.
    Copy { word: Node, leaf: Node },
    /// Computes the ratios of v.
    EnterV { parent: Node, v: Node },
    /// Computes the ratios of u, from the bits of v.
    EnterU { parent: Node, v: Node, u: Node },
    /// Computes the bits of the parent.
    Join { parent: Node, v: Node, u: Node },
}

pub(super) struct Leaf {
    pub(super) node: Node,
    pub(super) kind: Kind,
    /// The steps after the previous leaf, which end with this one's ratios.
    approach: Range<usize>,
    /// The number of ratios that those steps compute.
    pub(super) computed: usize,
}

pub(super) struct Tree {
    /// Holds the ratios of the received word.
    pub(super) word: Node,
    /// Holds the bits of the codeword.
    pub(super) root: Node,
    /// In the order of their decisions.
    pub(super) leaves: Vec<Leaf>,
    steps: Vec<Step>,
    /// The ratios of all nodes together.
    pub(super) ratio_count: usize,
    /// The limbs of all nodes together.
    pub(super) limb_count: usize,
}

impl Tree {
    /// The tree of the code that these ascending monomials span on a cube of `length` points.
    pub(super) fn new(monomials: &[u32], length: usize) -> Self {
        let word = Node { length: length as u32, first_limb: 0, first_ratio: 0 };
        let mut tree = Self {
            word,
            root: word,
            leaves: Vec::new(),
            steps: Vec::new(),
            ratio_count: word.ratios().end,
            limb_count: word.limbs().end,
        };
        if Kind::of(monomials, word.length).is_some() {
            tree.root = tree.add_node(word.length);
            tree.steps.push(Step::Copy { word, leaf: tree.root });
        }
        tree.split(tree.root, monomials);
        tree
    }

    /// The steps that lead to a leaf.
    pub(super) fn approach(&self, leaf: &Leaf) -> &[Step] {
        &self.steps[leaf.approach.clone()]
    }

    /// The steps after the last leaf, which end with the bits of the root.
    pub(super) fn closing(&self) -> &[Step] {
        &self.steps[self.approached()..]
    }

    /// The number of steps that lead to one of the leaves.
    fn approached(&self) -> usize {
        self.leaves.last().map_or(0, |leaf| leaf.approach.end)
    }

    fn split(&mut self, parent: Node, monomials: &[u32]) {
        if let Some(kind) = Kind::of(monomials, parent.length) {
            return self.add_leaf(parent, kind);
        }
        let half = parent.length / 2;
        let without_variable = monomials.partition_point(|monomial| monomial & half == 0);
        let (of_u, of_v) = monomials.split_at(without_variable);

        let v = self.add_node(half);
        self.steps.push(Step::EnterV { parent, v });
        self.split(v, of_v);

        let u = self.add_node(half);
        self.steps.push(Step::EnterU { parent, v, u });
        self.split(u, of_u);

        self.steps.push(Step::Join { parent, v, u });
    }

    fn add_node(&mut self, length: u32) -> Node {
        let first_limb = u32::try_from(self.limb_count).expect("at most 2^30 positions");
        let node = Node { length, first_limb, first_ratio: self.ratio_count };
        self.ratio_count = node.ratios().end;
        self.limb_count = node.limbs().end;
        node
    }

    fn add_leaf(&mut self, node: Node, kind: Kind) {
        // The nodes on the way to this leaf are those that were added after the previous one.
        let previous = self.leaves.last().map_or(self.word, |leaf| leaf.node);
        let computed = node.ratios().end - previous.ratios().end;
        let approach = self.approached()..self.steps.len();
        self.leaves.push(Leaf { node, kind, approach, computed });
    }
}
