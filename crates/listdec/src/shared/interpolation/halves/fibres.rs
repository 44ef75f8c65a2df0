//! The chains, sorted by their x into *fibres* and by their rank in a fibre into *layers*.
//!
//! A layer has at most one chain at each x. By the Chinese remainder theorem its residuals are then
//! one polynomial modulo M = Π (X − x)^length, and multiplying by X is just that. Layers with the
//! same M form a *band*.

use std::ops::Range;

use gf::Field;
use itertools::Itertools;

use crate::shared::interpolation::chains::{Chain, Chains};

pub(super) struct Fibres<'a, F: Field> {
    chains: &'a Chains<'a, F>,
    /// The numbers of the chains by fibre, and in each by descending length.
    numbers: Vec<usize>,
    /// Where each fibre starts in `numbers`, and where the last one ends.
    starts: Vec<usize>,
    /// The number of constraints before each fibre, and that of all.
    constraints_before: Vec<usize>,
    bands: Vec<Range<usize>>,
}

impl<'a, F: Field> Fibres<'a, F> {
    pub(super) fn new(chains: &'a Chains<'a, F>) -> Self {
        let f = chains.field();
        let mut numbers = (0..chains.count()).collect_vec();
        numbers.sort_by(|&a, &b| f.compare(chains.abscissa(a), chains.abscissa(b)));

        let mut starts = vec![0];
        let mut constraints_before = vec![0];
        let mut end = 0;
        let mut constraints = 0;
        // A band ends wherever some fibre's chains get shorter, or run out.
        let mut ends_band = Vec::new();
        for fibre in numbers.chunk_by(|&a, &b| chains.abscissa(a) == chains.abscissa(b)) {
            ends_band.resize(ends_band.len().max(fibre.len()), false);
            let length =
                |layer: usize| fibre.get(layer).map_or(0, |&number| chains.chain(number).length);
            for (layer, ends) in ends_band[..fibre.len()].iter_mut().enumerate() {
                constraints += length(layer);
                *ends |= length(layer + 1) < length(layer);
            }
            end += fibre.len();
            starts.push(end);
            constraints_before.push(constraints);
        }
        let ends = ends_band.iter().positions(|&ends| ends).map(|layer| layer + 1);
        let bands = [0].into_iter().chain(ends).tuple_windows().map(|(a, b)| a..b).collect();
        Self { chains, numbers, starts, constraints_before, bands }
    }

    pub(super) fn field(&self) -> &'a F {
        self.chains.field()
    }

    pub(super) fn count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The layers of each band.
    pub(super) fn bands(&self) -> &[Range<usize>] {
        &self.bands
    }

    /// The number of the chain that a fibre has in a layer, if it has one.
    pub(super) fn number(&self, fibre: usize, layer: usize) -> Option<usize> {
        self.numbers[self.starts[fibre]..self.starts[fibre + 1]].get(layer).copied()
    }

    pub(super) fn chain(&self, fibre: usize, layer: usize) -> Option<Chain<F::Elem>> {
        self.number(fibre, layer).map(|number| self.chains.chain(number))
    }

    /// The chains of some `fibres`, and for each of those the number of its chain in each layer.
    ///
    /// A run of constraints at one x raises the degree of a basis by at most one, so the chains of a
    /// fibre stay together as far as their lengths allow.
    pub(super) fn laid_out(&self, fibres: &Range<usize>) -> (Chains<'a, F>, Vec<Vec<usize>>) {
        let own = &self.numbers[self.starts[fibres.start]..self.starts[fibres.end]];
        let listed = own.iter().map(|&number| self.chains.chain(number)).collect_vec();
        let (chains, numbers) = Chains::sorted(self.field(), &listed);
        let mut numbers = numbers.into_iter();
        let of_fibre = |fibre: usize| {
            numbers.by_ref().take(self.starts[fibre + 1] - self.starts[fibre]).collect()
        };
        (chains, fibres.clone().map(of_fibre).collect())
    }

    pub(super) fn constraints(&self, fibres: &Range<usize>) -> usize {
        self.constraints_before[fibres.end] - self.constraints_before[fibres.start]
    }

    /// Two parts of at least two `fibres`. If those are alike, the first part gets a power of two of
    /// them, which fills the transforms. Otherwise the parts get about equally many constraints.
    pub(super) fn halves(&self, fibres: &Range<usize>) -> [Range<usize>; 2] {
        let total = self.constraints(fibres);
        let each = self.constraints(&(fibres.start..fibres.start + 1));
        let middle = if total == each * fibres.len() {
            fibres.start + fibres.len().next_power_of_two() / 2
        } else {
            let target = self.constraints_before[fibres.start] + total / 2;
            let middle = self.constraints_before.partition_point(|&before| before < target);
            middle.clamp(fibres.start + 1, fibres.end - 1)
        };
        [fibres.start..middle, middle..fibres.end]
    }
}
