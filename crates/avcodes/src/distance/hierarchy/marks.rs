//! A set of exponents as one flag for each exponent of the grid.

use poly::Monomial;

/// The last axis runs fastest.
pub(super) struct Marks {
    pub(super) sizes: Vec<usize>,
    pub(super) is_member: Vec<bool>,
}

impl Marks {
    /// The places of the members, ascending.
    pub(super) fn members(&self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.is_member.len()).filter(|&place| self.is_member[place])
    }

    /// The same set with its axes in this order. Those left out have one point.
    pub(super) fn rearranged(&self, axes: &[usize]) -> Self {
        let mut sources = vec![0];
        for &axis in axes {
            let stride: usize = self.sizes[axis + 1..].iter().product();
            let line = |start: usize| (0..self.sizes[axis]).map(move |i| start + i * stride);
            sources = sources.into_iter().flat_map(line).collect();
        }
        Self {
            sizes: axes.iter().map(|&axis| self.sizes[axis]).collect(),
            is_member: sources.into_iter().map(|place| self.is_member[place]).collect(),
        }
    }

    /// The set {s − 1 − b : b ∉ M} of the dual.
    pub(super) fn mirrored(&self) -> Self {
        let is_member = self.is_member.iter().rev().map(|is_member| !is_member).collect();
        Self { sizes: self.sizes.clone(), is_member }
    }

    /// Whether the members are all exponents up to some total degree.
    pub(super) fn is_total_degree(&self) -> bool {
        let degree = |place| Monomial::at_index(place, &self.sizes).degree();
        let highest = self.members().map(degree).max();
        let mut others = (0..self.is_member.len()).filter(|&place| !self.is_member[place]);
        others.all(|place| Some(degree(place)) > highest)
    }

    /// The sizes of the upper sets that run from each member to the end, ascending.
    pub(super) fn final_segments(&self) -> Vec<usize> {
        self.members().rev().map(|place| self.is_member.len() - place).collect()
    }

    /// The members' footprints, ascending. Of any r members, one has the r-th or a larger one.
    pub(super) fn footprints(&self) -> Vec<usize> {
        let footprint = |place| Monomial::at_index(place, &self.sizes).small_footprint(&self.sizes);
        let mut footprints: Vec<usize> = self.members().filter_map(footprint).collect();
        footprints.sort_unstable();
        footprints
    }
}
