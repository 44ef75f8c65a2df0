//! The entries of long fibres, by list decoding each.

use std::sync::OnceLock;

use avcodes::Word;
use gf::{Cost, Field, Prices};
use poly::{Grid, Monomial};

use super::entries::{Entries, strongest};
use crate::algorithms::multilevel::cost;
use crate::algorithms::multilevel::effort::Effort;
use crate::algorithms::multilevel::fibres::Fibres;
use crate::algorithms::multilevel::shape::Shape;
use crate::shared::engine::Listing;
use crate::shared::guarantee::Guarantee;
use crate::shared::meter::{Meter, Stop};
use crate::shared::staircase::Staircase;
use crate::shared::tensor::extractor;
use crate::shared::weighted::Entry;

/// A list decoder for the code that the remaining levels span on one fibre.
pub(crate) trait FibreDecoder<F: Field>: Send + Sync {
    /// It is at least half the distance.
    fn promise(&self) -> Guarantee;

    /// The cost of a word within half the distance.
    fn unique_cost(&self) -> Cost;

    fn decode(&self, fibre: &Word<F::Elem>, radius: usize, meter: &mut Meter) -> Listing<F>;
}

/// Makes the decoder for a set of monomials on a fibre's grid.
pub(crate) type MakeDecoder<F> = fn(&Grid<F>, Staircase, Effort) -> Box<dyn FibreDecoder<F>>;

pub(crate) struct Decoding<F: Field> {
    shape: Shape,
    grid: Grid<F>,
    level: Monomial,
    decoder: Box<dyn FibreDecoder<F>>,
    /// Its dot product with a fibre's codeword is the level's coefficient.
    extractor: OnceLock<Vec<F::Elem>>,
}

impl<F: Field> Decoding<F> {
    pub(super) fn new(
        shape: Shape,
        grid: &Grid<F>,
        level: &Monomial,
        decoder: Box<dyn FibreDecoder<F>>,
    ) -> Self {
        Self {
            shape,
            grid: grid.clone(),
            level: level.clone(),
            decoder,
            extractor: OnceLock::new(),
        }
    }

    /// The lowest threshold at which no fibre is out of reach.
    pub(super) fn lowest(&self) -> usize {
        let radius = self.decoder.promise().radius.unwrap_or(0);
        self.shape.overlap.max(self.shape.length - 1 - radius)
    }

    /// The lowest threshold that unique decoding serves.
    pub(super) fn unique_threshold(&self) -> usize {
        let Shape { length, overlap, .. } = self.shape;
        let radius = (length - overlap - 1) / 2;
        length - 1 - radius
    }

    pub(super) fn unique_cost(&self) -> Cost {
        self.decoder.unique_cost().repeated(self.shape.fibres as f64)
    }

    pub(super) fn worst_cost(&self) -> Cost {
        self.decoder.promise().cost.repeated(self.shape.fibres as f64)
    }

    pub(super) fn list(
        &self,
        word: Fibres<F::Elem>,
        threshold: usize,
        meter: &mut Meter,
    ) -> Result<Entries<F::Elem>, Stop> {
        let f = self.grid.field();
        let prices = Prices::of(f);
        let extractor = self.extractor.get_or_init(|| extractor(&self.grid, &self.level));
        // Unique decoding costs the same at every radius that it serves.
        let threshold = threshold.min(self.unique_threshold());

        let mut all = Vec::new();
        for (x, &known) in word.lengths.iter().enumerate() {
            let Some(radius) = known.checked_sub(threshold + 1) else { continue };
            let fibre = column(word, x);
            let codewords = self.decoder.decode(&fibre, radius, meter)?;
            meter.spend(cost::handing_over(prices, self.shape, codewords.len()))?;
            let mut entries = Vec::new();
            for codeword in codewords.into_iter().map(Word::new) {
                let agreement = known - fibre.distance(&codeword);
                if agreement > threshold {
                    let value = f.dot(codeword.symbols(), extractor);
                    entries.push(Entry { place: x as u32, weight: agreement as u32, value });
                }
            }
            all.extend(strongest(f, entries));
        }
        Ok(Entries { threshold, all })
    }
}

/// Fibre x as a word of its own.
fn column<T: Copy + Eq>(word: Fibres<T>, x: usize) -> Word<T> {
    let points = 0..word.symbols.rows();
    let fibre = Word::new(points.clone().map(|y| word.symbols[(y, x)]).collect());
    let erased = points.filter(|&y| word.known[(y, x)] == 0);
    fibre.with_erasures(erased).expect("points of the fibre")
}
