//! The splitting of a code as (u | u + v), down to leaves whose codewords can be listed at once, and
//! the steps that lead from each leaf to the next.
//!
//! Every node has places of its own for its ratios and its bits. So nothing that a leaf depends on is
//! overwritten while later leaves are decided, and the search can return to it without any undoing.
//! Most of that memory is near the root, where the ratios of a hard word are small and take a byte.

use std::ops::Range;

use super::bits;
use super::ratios::NARROW_DOUBLINGS;

/// The kind of word that a tree is for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Input {
    /// Ratios of 1, −1 and 0.
    Hard,
    /// Any ratios.
    Soft,
}

/// A part of the code, of a length that is a power of two.
#[derive(Clone, Copy)]
pub(super) struct Node {
    length: u32,
    first_limb: u32,
    first_ratio: usize,
    is_narrow: bool,
}

impl Node {
    pub(super) fn length(self) -> usize {
        self.length as usize
    }

    /// Whether its ratios are among the narrow ones. Then so are its parent's. A leaf's never are.
    pub(super) fn is_narrow(self) -> bool {
        self.is_narrow
    }

    /// Where its ratios lie among those of their width. A child's lie after its parent's.
    pub(super) fn ratios(self) -> Range<usize> {
        self.first_ratio..self.first_ratio + self.length()
    }

    /// Where its bits lie.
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
    pub(super) room: Room,
    /// The number of ratios that the steps since the last leaf compute, while the tree is built.
    computed: usize,
}

/// What all nodes take together.
#[derive(Default)]
pub(super) struct Room {
    pub(super) narrow_ratios: usize,
    pub(super) wide_ratios: usize,
    pub(super) limbs: usize,
}

impl Room {
    fn add_node(&mut self, length: u32, is_narrow: bool) -> Node {
        let ratios = if is_narrow { &mut self.narrow_ratios } else { &mut self.wide_ratios };
        let first_limb = u32::try_from(self.limbs).expect("at most 2^30 positions");
        let node = Node { length, first_limb, first_ratio: *ratios, is_narrow };
        *ratios = node.ratios().end;
        self.limbs = node.limbs().end;
        node
    }
}

impl Tree {
    /// The tree of the code that these ascending monomials span on a cube of `length` points.
    pub(super) fn new(monomials: &[u32], length: usize, input: Input) -> Self {
        let mut room = Room::default();
        let word = room.add_node(length as u32, input == Input::Hard);
        let mut tree =
            Self { word, root: word, leaves: Vec::new(), steps: Vec::new(), room, computed: 0 };
        if Kind::of(monomials, word.length).is_some() {
            let copy = |leaf| Step::Copy { word, leaf };
            tree.root = tree.add_child(monomials, word.length, None, copy);
        } else {
            tree.split(word, monomials, word.is_narrow.then_some(NARROW_DOUBLINGS));
        }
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

    /// Adds all that lies below a node. Its ratios stay narrow if they are doubled `headroom` times;
    /// `None` if they are wide already.
    fn split(&mut self, parent: Node, monomials: &[u32], headroom: Option<u32>) {
        let half = parent.length / 2;
        let without_variable = monomials.partition_point(|monomial| monomial & half == 0);
        let (of_u, of_v) = monomials.split_at(without_variable);
        let after_doubling = headroom.and_then(|doublings| doublings.checked_sub(1));

        let v = self.add_child(of_v, half, headroom, |v| Step::EnterV { parent, v });
        let u = self.add_child(of_u, half, after_doubling, |u| Step::EnterU { parent, v, u });
        self.steps.push(Step::Join { parent, v, u });
    }

    /// Adds a node, the step that enters it, and all that lies below it.
    fn add_child(
        &mut self,
        monomials: &[u32],
        length: u32,
        headroom: Option<u32>,
        entry: impl FnOnce(Node) -> Step,
    ) -> Node {
        let kind = Kind::of(monomials, length);
        let node = self.room.add_node(length, headroom.is_some() && kind.is_none());
        self.steps.push(entry(node));
        self.computed += node.length();

        if let Some(kind) = kind {
            let approach = self.approached()..self.steps.len();
            let computed = std::mem::take(&mut self.computed);
            self.leaves.push(Leaf { node, kind, approach, computed });
        } else {
            self.split(node, monomials, headroom);
        }
        node
    }
}
