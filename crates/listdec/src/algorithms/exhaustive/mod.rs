//! Decoding by comparison with every codeword.

use std::sync::OnceLock;

use avcodes::{Code, Word};
use gf::{Cost, Field, Limits, Prices};

use crate::algorithms::weights::weight_distribution;
use crate::options::Options;
use crate::shared::engine::{Engine, Listing};
use crate::shared::enumeration::{Generator, Query, walk_cost};
use crate::shared::guarantee::Guarantee;
use crate::shared::meter::{Budget, Stop};
use crate::shared::search::least;
use crate::shared::words::known;

pub(crate) struct Exhaustive<F: Field> {
    code: Code<F>,
    options: Options,
    generator: OnceLock<Generator<F>>,
    distance: OnceLock<usize>,
}

impl<F: Field> Exhaustive<F> {
    pub(crate) fn new(code: &Code<F>, options: &Options) -> Self {
        let (generator, distance) = (OnceLock::new(), OnceLock::new());
        Self { code: code.clone(), options: options.clone(), generator, distance }
    }

    pub(crate) fn cost(&self) -> Cost {
        walk_cost(&self.code, self.code.dimension())
    }

    /// The true distance if it is known or a moderate search finds it; else the designed one.
    pub(crate) fn distance(&self) -> usize {
        *self.distance.get_or_init(|| {
            let quiet = Options::default().with_limits(self.options.moderate());
            let search = || weight_distribution(&self.code, quiet).ok();
            let found = (!self.code.parameters().is_exact()).then(search).flatten();
            found.map_or(self.code.designed_distance(), |weights| weights.distance())
        })
    }

    /// The guarantee at the Johnson radius, or below it where Johnson's bound on a list, which is
    /// n·(T − z)/(T² − n·z) for the agreement T and z = n − d, would not fit in memory.
    pub(crate) fn short(&self) -> Guarantee {
        let (n, z) = (self.code.length() as u64, (self.code.length() - self.distance()) as u64);
        let fits = |t: u64| self.fits((n * (t - z)) as f64 / (t * t - n * z) as f64);
        Guarantee::new((n - least((n * z).isqrt() + 1..n, fits).min(n)) as usize, self.cost())
    }

    /// Whether a list of this length fits in memory, or else the whole code does.
    fn fits(&self, length: f64) -> bool {
        let whole = Prices::of(self.code.field()).order().powi(self.code.dimension() as i32);
        length.min(whole) * self.entry_bytes() <= self.options.limits.memory()
    }

    /// The memory of one listed codeword, in all its forms.
    fn entry_bytes(&self) -> f64 {
        let symbols = self.code.length() + 2 * self.code.dimension();
        (symbols * size_of::<F::Elem>() + 256) as f64
    }
}

impl<F: Field> Engine<F> for Exhaustive<F> {
    /// Every radius, if the whole code fits in memory.
    fn guarantee(&self) -> Guarantee {
        if self.fits(f64::INFINITY) {
            return Guarantee::new(self.code.length(), self.cost());
        }
        self.short()
    }

    fn check(&self, limits: Limits) -> Result<(), gf::LimitError> {
        let (q, k) = (self.code.field().order(), self.code.dimension());
        limits.check(format_args!("a search of {q}^{k} codewords"), self.cost())
    }

    fn list(&self, word: &Word<F::Elem>, radius: usize, budget: Budget) -> Listing<F> {
        let (limits, watch) = (budget.limits(), budget.watch());
        budget.meter(false).spend(self.cost())?;
        let (agreement, each) = (known(word) - radius, self.entry_bytes());
        let query = Query { agreement, most: (limits.memory() / each) as usize, watch };
        let generator = self.generator.get_or_init(|| Generator::new(&self.code));
        let Some(codewords) = generator.near(self.code.field(), word, query) else {
            watch.check()?;
            let more = Cost::new(0.0, limits.memory() + each);
            limits.check(format_args!("a list of over {} codewords", query.most), more)?;
            return Err(Stop::Unproved);
        };
        Ok(codewords)
    }
}
