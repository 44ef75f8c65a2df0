//! Which way a level's entries are listed.

use gf::{Cost, Field, Prices};
use itertools::Itertools;
use poly::{Grid, Monomial};

use super::decoding::{Decoding, FibreDecoder};
use super::entries::Entries;
use super::information_sets::InformationSets;
use super::subsets::Subsets;
use crate::algorithms::multilevel::cost;
use crate::algorithms::multilevel::fibres::Fibres;
use crate::algorithms::multilevel::shape::Shape;
use crate::shared::meter::{Meter, Stop};
use crate::shared::search::ladder;

/// List decoding a fibre with scattered errors takes about this many unique decodings.
const USUAL_DECODINGS: f64 = 4.0;

pub(crate) struct Lister<F: Field> {
    shape: Shape,
    prices: Prices,
    ways: Ways<F>,
}

enum Ways<F: Field> {
    /// A short line, or a short fibre of any shape on which only the constants remain.
    Line(Subsets<F>),
    /// A small fibre in several variables. The search reaches deeper, and decoding may be cheaper.
    Small(InformationSets<F>, Decoding<F>),
    Long(Decoding<F>),
}

/// The way for one threshold.
enum Way<'a, F: Field> {
    Subsets(&'a Subsets<F>),
    InformationSets(&'a InformationSets<F>),
    Decoding(&'a Decoding<F>),
}

impl<F: Field> Lister<F> {
    /// The lister for the first of the `remaining` levels. In one variable there is no `fibre` grid.
    pub(crate) fn new(
        field: &F,
        fibre: Option<&Grid<F>>,
        shape: Shape,
        remaining: &[Monomial],
        make_decoder: impl FnOnce(&Grid<F>) -> Box<dyn FibreDecoder<F>>,
    ) -> Self {
        let prices = Prices::of(field);
        let line = fibre.filter(|grid| grid.variables() == 1).map(|grid| grid.axis(0));
        if let Some(subsets) = Subsets::new(field, line, shape) {
            return Self { shape, prices, ways: Ways::Line(subsets) };
        }
        let grid = fibre.expect("subsets serve a single point");
        let decoding = Decoding::new(shape, grid, &remaining[0], make_decoder(grid));
        let ways = match InformationSets::new(grid, shape, remaining) {
            Some(search) => Ways::Small(search, decoding),
            None => Ways::Long(decoding),
        };
        Self { shape, prices, ways }
    }

    /// The lowest threshold that is served.
    pub(crate) fn lowest(&self) -> usize {
        match &self.ways {
            Ways::Line(_) => self.shape.overlap,
            Ways::Small(search, decoding) => search.lowest().min(decoding.lowest()),
            Ways::Long(decoding) => decoding.lowest(),
        }
    }

    /// Whether a search finds every agreement above the overlap.
    pub(crate) fn is_exact(&self) -> bool {
        match &self.ways {
            Ways::Line(_) => true,
            Ways::Small(search, _) => search.lowest() == self.shape.overlap,
            Ways::Long(_) => false,
        }
    }

    /// The thresholds that are worth planning for, ascending. They are dense where a way ends.
    pub(crate) fn thresholds(&self) -> impl Iterator<Item = usize> {
        let end_of_decoding = match &self.ways {
            Ways::Line(_) => self.lowest(),
            Ways::Small(_, decoding) | Ways::Long(decoding) => decoding.lowest(),
        };
        let rungs_from = |lowest: usize| {
            ladder(8).map(move |rung| lowest + rung).take_while(|&rung| rung < self.shape.length)
        };
        rungs_from(self.lowest()).merge(rungs_from(end_of_decoding)).dedup()
    }

    /// The cost for the hardest word.
    pub(crate) fn worst_cost(&self, threshold: usize) -> Cost {
        let sorting = || cost::sorting(cost::most_found(self.shape, threshold));
        match self.way(threshold) {
            Way::Subsets(_) => cost::subsets(self.prices, self.shape, threshold) + sorting(),
            Way::InformationSets(search) => search.cost(self.prices, threshold) + sorting(),
            Way::Decoding(decoding) => decoding.worst_cost(),
        }
    }

    /// The entries above the threshold, or above a lower one if that costs no more.
    pub(crate) fn list(
        &self,
        field: &F,
        word: Fibres<F::Elem>,
        threshold: usize,
        meter: &mut Meter,
    ) -> Result<Entries<F::Elem>, Stop> {
        match self.way(threshold) {
            Way::Subsets(search) => {
                meter.spend(cost::subsets(self.prices, self.shape, threshold))?;
                search.list(field, word, threshold, meter)
            }
            Way::InformationSets(search) => {
                meter.spend(search.cost(self.prices, threshold))?;
                search.list(word, threshold, meter)
            }
            Way::Decoding(decoding) => decoding.list(word, threshold, meter),
        }
    }

    fn way(&self, threshold: usize) -> Way<'_, F> {
        match &self.ways {
            Ways::Line(subsets) => Way::Subsets(subsets),
            Ways::Long(decoding) => Way::Decoding(decoding),
            Ways::Small(search, decoding) => {
                let is_unique = threshold >= decoding.unique_threshold();
                let decodings = if is_unique { 1.0 } else { USUAL_DECODINGS };
                let usual = decodings * decoding.unique_cost().work();
                if threshold < decoding.lowest()
                    || search.cost(self.prices, threshold).work() < usual
                {
                    Way::InformationSets(search)
                } else {
                    Way::Decoding(decoding)
                }
            }
        }
    }
}
