//! What a decoder promises, and the bound that limits every promise.

use avcodes::Word;
use gf::Cost;

/// What a decoder promises for a code.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Guarantee {
    pub(crate) radius: Option<usize>,
    pub(crate) limit: Option<usize>,
    pub(crate) multiplicity: Option<u32>,
    pub(crate) cost: Cost,
}

impl Guarantee {
    pub(crate) fn new(radius: usize, cost: Cost) -> Self {
        Self { radius: Some(radius), cost, ..Self::default() }
    }

    /// The radius at which no word is out of reach; `None` if that fails even at 0. With erasures
    /// the promise holds while radius and erasures together stay within it.
    pub fn radius(&self) -> Option<usize> {
        self.radius
    }

    /// For the decoders built on Guruswami-Sudan, the radius that large multiplicities reach.
    pub fn limiting_radius(&self) -> Option<usize> {
        self.limit
    }

    /// The multiplicity behind the radius, where the method has one.
    pub fn multiplicity(&self) -> Option<u32> {
        self.multiplicity
    }

    /// An estimate for the hardest word at that radius. Most words cost far less.
    pub fn cost(&self) -> Cost {
        self.cost
    }

    /// The one with the larger radius; this one if they tie.
    pub(crate) fn or_better(self, other: Self) -> Self {
        if other.radius > self.radius { other } else { self }
    }

    pub(crate) fn covers<T: Copy + Eq>(&self, word: &Word<T>, radius: usize) -> bool {
        self.radius >= Some(radius + word.erasures().len())
    }
}

/// The largest radius below n − √(n·z), where two codewords agree in at most z < n places.
pub(crate) fn johnson_radius(length: usize, overlap: usize) -> usize {
    length - (length as u64 * overlap as u64).isqrt() as usize - 1
}
