//! Comparing a word with every codeword.
//!
//! The first rows of the generator span a *block* of codewords that one step compares at once. The
//! steps walk through all combinations of the other rows, subtracting them from the word.

mod sliced;
mod voting;
mod walk;
mod weights;

use std::sync::OnceLock;

use avcodes::{Code, Message, Word};
use gf::{Cost, Field, Gf, Limits, Matrix, View, ViewMut};
use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::Options;
use crate::engine::{Engine, Guarantee, Listing, Meter, Prices, Stop};
use crate::options::Progress;
use crate::search::least;
use sliced::Sliced;
use voting::Voting;
use walk::Walk;
pub use weights::{WeightDistribution, weight_distribution};

/// The rows of a generator in reduced echelon form, so that a block is zero at the other rows' pivots.
enum Generator<F: Field> {
    /// Labels, which index the tables of [`Sliced`].
    Bytes(Gf<u8>, Vec<Vec<u8>>),
    Elements(F, Vec<Vec<F::Elem>>),
}

impl<F: Field> Generator<F> {
    fn new(code: &Code<F>) -> Self {
        let (f, k) = (code.field(), code.dimension());
        let mut matrix = Matrix::filled(k, code.length(), f.zero());
        for i in 0..k {
            let unit =
                Message::new((0..k).map(|j| if i == j { f.one() } else { f.zero() }).collect());
            matrix.row_mut(i).copy_from_slice(code.encode(&unit).expect("a message").symbols());
        }
        matrix.row_reduce(f);
        let rows = (0..k).map(|i| matrix.row(i).to_vec());
        let Some(q) = sliced::order(code) else { return Self::Elements(f.clone(), rows.collect()) };
        let bytes = f.modulus().map_or_else(|| Gf::new(q), |modulus| Gf::with_modulus(q, modulus));
        Self::Bytes(bytes.expect("the same field"), rows.map(|row| labels(f, &row)).collect())
    }

    /// The codewords that agree with the word often enough, unless there are over `most`.
    fn near(&self, f: &F, word: &Word<F::Elem>, query: Query) -> Option<Vec<Vec<F::Elem>>> {
        let mut kept = word.iter().positions(|symbol| symbol.is_some()).collect_vec();
        let pick = |kept: &[usize]| kept.iter().map(|&i| word.symbols()[i]).collect_vec();
        match self {
            Self::Bytes(bytes, rows) => {
                let block = sliced::block(bytes, rows);
                kept.sort_by_key(|&i| block.iter().all(|row| row[i] == 0));
                let known = columns(rows, &kept);
                let walk = Walk::new(bytes, &known, Sliced::new(bytes, &known));
                let element = |label: u8| f.element(label.into()).expect("a label of the field");
                let found = combinations(bytes, rows, walk.near(&labels(f, &pick(&kept)), query)?);
                Some(found.map(|codeword| codeword.into_iter().map(element).collect()).collect())
            }
            Self::Elements(_, rows) => {
                let known = columns(rows, &kept);
                let walk = Walk::new(f, &known, Voting::new(f, &known[0]));
                Some(combinations(f, rows, walk.near(&pick(&kept), query)?).collect())
            }
        }
    }

    /// How many combinations of the rows before `row` agree with it in 0, 1, …, n places.
    fn agreements(&self, row: usize, progress: &Progress) -> Vec<BigUint> {
        match self {
            Self::Bytes(bytes, rows) => {
                let block = Sliced::new(bytes, &rows[..row]);
                Walk::new(bytes, &rows[..row], block).census(&rows[row], progress)
            }
            Self::Elements(f, rows) if row == 0 => {
                let zeros = rows[0].iter().filter(|&&a| a == f.zero()).count();
                (0..=rows[0].len()).map(|agreement| (agreement == zeros).into()).collect()
            }
            Self::Elements(f, rows) => {
                Walk::new(f, &rows[..row], Voting::new(f, &rows[0])).census(&rows[row], progress)
            }
        }
    }
}

/// The combination of the rows for each list of factors.
fn combinations<F: Field>(
    f: &F,
    rows: &[Vec<F::Elem>],
    factors: Vec<Vec<F::Elem>>,
) -> impl Iterator<Item = Vec<F::Elem>> {
    let matrix = Matrix::from_fn(rows.len(), rows[0].len(), |i, j| rows[i][j]);
    factors.into_iter().map(move |factors| {
        let mut sum = vec![f.zero(); matrix.cols()];
        f.mul_add_matrix(ViewMut::from_row(&mut sum), View::from_row(&factors), matrix.view());
        sum
    })
}

fn labels<F: Field>(f: &F, symbols: &[F::Elem]) -> Vec<u8> {
    symbols.iter().filter_map(|&symbol| f.label(symbol).to_u8()).collect()
}

fn columns<T: Copy>(rows: &[Vec<T>], kept: &[usize]) -> Vec<Vec<T>> {
    rows.iter().map(|row| kept.iter().map(|&i| row[i]).collect()).collect()
}

/// The cost of a walk through the span of `dimension` rows of this code.
fn walk_cost<F: Field>(code: &Code<F>, dimension: usize) -> Cost {
    let (prices, n, k) = (Prices::of(code.field()), code.length(), code.dimension() as f64);
    let walk = match sliced::order(code) {
        Some(q) => sliced::cost(q, n, dimension),
        None => voting::cost(prices, n, dimension),
    };
    let generator = prices.cost(0.0, 30.0 * k * n as f64, 4.0 * k * n as f64);
    Cost::new(walk.work() + generator.work(), walk.memory() + generator.memory())
}

fn order<F: Field>(code: &Code<F>) -> f64 {
    Prices::of(code.field()).order
}

#[derive(Clone, Copy)]
struct Query<'a> {
    agreement: usize,
    most: usize,
    progress: &'a Progress,
}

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
        let whole = order(&self.code).powi(self.code.dimension() as i32);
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

    fn list(&self, word: &Word<F::Elem>, radius: usize, allowance: Option<f64>) -> Listing<F> {
        let Options { limits, progress, .. } = &self.options;
        Meter::new(*limits, allowance, false).spend(self.cost())?;
        let (agreement, each) = (crate::decoder::known(word) - radius, self.entry_bytes());
        let query = Query { agreement, most: (limits.memory() / each) as usize, progress };
        let generator = self.generator.get_or_init(|| Generator::new(&self.code));
        let Some(codewords) = generator.near(self.code.field(), word, query) else {
            let more = Cost::new(0.0, limits.memory() + each);
            limits.check(format_args!("a list of over {} codewords", query.most), more)?;
            return Err(Stop::Unproved);
        };
        Ok(codewords)
    }
}
