//! The code E(M, S) and its dual.
//!
//! Either is given by an invertible map from words to *spectra*, which have an entry for each
//! exponent of the grid. The spectrum of a word is its interpolating polynomial for E(M, S), and its
//! power sums for the dual. The message is the part of the spectrum at M, for the dual at the
//! complement of M, and the rest is the syndrome. The maps go one axis at a time.

use std::fmt;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use gf::{Cost, Field, Limits};
use itertools::Itertools;
use num_traits::ToPrimitive;
use poly::{Grid, Monomial, Polynomial, Transform};
use rand::Rng;

use crate::word::check_symbols;
use crate::{Error, Message, MonomialSet, Parameters, Word};

/// An evaluation code on a grid, or the dual of one. Clones share their data.
#[derive(Clone, Debug)]
pub struct Code<F: Field>(Arc<Parts<F>>);

#[derive(Debug)]
struct Parts<F: Field> {
    grid: Grid<F>,
    monomials: MonomialSet,
    dual: bool,
    parameters: Parameters,
    limits: Limits,
    /// The extents of the corner of the spectrum that holds the message.
    shape: Vec<usize>,
    /// Where the message lies in that corner, as runs of consecutive places.
    runs: Vec<Range<usize>>,
    /// A part of the grid that determines a codeword, with the places of its points in the whole.
    sample: OnceLock<(Grid<F>, Vec<usize>)>,
}

impl<F: Field> Code<F> {
    /// E(M, S), under the default limits.
    pub fn new(grid: Grid<F>, monomials: MonomialSet) -> Result<Self, Error> {
        Self::new_within(grid, monomials, Limits::default())
    }

    /// E(M, S). The limits hold for encoding one word, and for the code's matrices and dual.
    pub fn new_within(
        grid: Grid<F>,
        monomials: MonomialSet,
        limits: Limits,
    ) -> Result<Self, Error> {
        Self::build(grid, monomials, false, limits)
    }

    /// The dual code.
    pub fn dual(&self) -> Result<Self, Error> {
        Self::build(self.grid().clone(), self.monomials().clone(), !self.is_dual(), self.limits())
    }

    fn build(grid: Grid<F>, set: MonomialSet, dual: bool, limits: Limits) -> Result<Self, Error> {
        let sizes = grid.sizes();
        if set.sizes() != sizes {
            return Err(Error::OtherGrid { monomials: set.sizes().to_vec(), grid: sizes.to_vec() });
        }
        let parameters = if dual { set.dual_parameters(limits)? } else { set.parameters(limits)? };
        let task = format!("a code of length {}", grid.len());
        let memory = grid.len() as f64 * (3 * size_of::<F::Elem>() + size_of::<usize>()) as f64;
        limits.check(&task, Cost::new(0.0, memory))?;

        let mut shape = if dual { sizes.to_vec() } else { vec![1; sizes.len()] };
        for monomial in set.iter() {
            for (extent, &i) in shape.iter_mut().zip(monomial.exponents()) {
                *extent = (i as usize + 1).max(*extent);
            }
        }
        let steps = grid.len() as f64 * shape.iter().sum::<usize>() as f64;
        limits.check(&task, Cost::new(steps * grid.field().work_factor(), 0.0))?;

        let places = set.iter().filter_map(|monomial| monomial.index_in(&shape)).map(|i| i..i + 1);
        let join = |a: Range<usize>, b: Range<usize>| {
            if a.end == b.start { Ok(a.start..b.end) } else { Err((a, b)) }
        };
        let mut runs = places.coalesce(join).collect_vec();
        if dual {
            runs = gaps(&runs, grid.len()).collect();
        }
        let (monomials, sample) = (set, OnceLock::new());
        Ok(Self(Arc::new(Parts { grid, monomials, dual, parameters, limits, shape, runs, sample })))
    }

    /// The field of the symbols.
    pub fn field(&self) -> &F {
        self.0.grid.field()
    }

    /// The grid, S.
    pub fn grid(&self) -> &Grid<F> {
        &self.0.grid
    }

    /// The monomials, M. For a dual they are the parity checks.
    pub fn monomials(&self) -> &MonomialSet {
        &self.0.monomials
    }

    /// Whether this is the dual of E(M, S).
    pub fn is_dual(&self) -> bool {
        self.0.dual
    }

    /// Length, dimension and designed distance.
    pub fn parameters(&self) -> &Parameters {
        &self.0.parameters
    }

    /// The length, n.
    pub fn length(&self) -> usize {
        self.0.grid.len()
    }

    /// The dimension, k.
    pub fn dimension(&self) -> usize {
        self.parameters().dimension().to_usize().expect("at most the length")
    }

    /// A lower bound on the minimum distance; see [`Parameters`].
    pub fn designed_distance(&self) -> usize {
        self.parameters().designed_distance().to_usize().expect("at most the length and one")
    }

    pub(crate) fn limits(&self) -> Limits {
        self.0.limits
    }

    /// A uniformly random message.
    pub fn random_message<R: Rng + ?Sized>(&self, rng: &mut R) -> Message<F::Elem> {
        Message::new((0..self.dimension()).map(|_| self.field().random(rng)).collect())
    }

    /// The codeword of a message.
    pub fn encode(&self, message: &Message<F::Elem>) -> Result<Word<F::Elem>, Error> {
        self.check_message(message)?;
        Ok(Word::new(self.codeword(message.symbols())))
    }

    pub(crate) fn codeword(&self, mut message: &[F::Elem]) -> Vec<F::Elem> {
        let Parts { grid, shape, runs, dual, .. } = &*self.0;
        let mut spectrum = vec![self.field().zero(); shape.iter().product()];
        for run in runs {
            let part = message.split_off(..run.len()).expect("a whole message");
            spectrum[run.clone()].copy_from_slice(part);
        }
        let map = if *dual { Transform::FromPowerSums } else { Transform::Evaluate };
        grid.transform(map, &spectrum, shape, grid.sizes())
    }

    /// The message of a codeword, or [`Error::NotACodeword`].
    pub fn message(&self, word: &Word<F::Elem>) -> Result<Message<F::Elem>, Error> {
        let symbols = self.whole_symbols(word)?;
        let Parts { grid, shape, runs, .. } = &*self.0;
        let gather = |spectrum: &[F::Elem]| {
            let mut message = Vec::with_capacity(self.dimension());
            runs.iter().for_each(|run| message.extend_from_slice(&spectrum[run.clone()]));
            message
        };
        // Where one axis holds a high rate, a single transform gives message and syndrome.
        if self.is_dual() || (grid.variables() == 1 && 2 * shape[0] > grid.len()) {
            let (spectrum, zero) = (self.spectrum(symbols), self.field().zero());
            let clean = gaps(runs, grid.len()).flat_map(|gap| &spectrum[gap]).all(|&s| s == zero);
            return clean.then(|| Message::new(gather(&spectrum))).ok_or(Error::NotACodeword);
        }
        let (sample, places) = self.0.sample.get_or_init(|| sample(grid, shape));
        let values = places.iter().map(|&place| symbols[place]).collect_vec();
        let message = gather(&sample.transform(Transform::Interpolate, &values, shape, shape));
        (self.codeword(&message) == symbols)
            .then(|| Message::new(message))
            .ok_or(Error::NotACodeword)
    }

    /// Whether `word` is a codeword. A word of another length or field is not.
    pub fn contains(&self, word: &Word<F::Elem>) -> bool {
        self.message(word).is_ok()
    }

    /// The n − k checks of the [parity-check matrix](Self::parity_check_matrix) on `word`.
    pub fn syndrome(&self, word: &Word<F::Elem>) -> Result<Vec<F::Elem>, Error> {
        let sizes = self.grid().sizes();
        let symbols = self.whole_symbols(word)?;
        let steps = self.length() as f64 * sizes.iter().sum::<usize>() as f64;
        self.limits().check("a syndrome", Cost::new(steps * self.field().work_factor(), 0.0))?;
        let mut members = self.monomials().iter().filter_map(|i| i.index_in(sizes)).peekable();
        let mut checked = |place: &usize| members.next_if_eq(place).is_some() == self.is_dual();
        let entries = self.spectrum(symbols).into_iter().enumerate();
        Ok(entries.filter_map(|(place, entry)| checked(&place).then_some(entry)).collect())
    }

    fn spectrum(&self, symbols: &[F::Elem]) -> Vec<F::Elem> {
        let map = if self.is_dual() { Transform::PowerSums } else { Transform::Interpolate };
        self.grid().transform(map, symbols, self.grid().sizes(), self.grid().sizes())
    }

    /// The polynomial whose values are the codeword of `message`. A dual code has none.
    pub fn polynomial(&self, message: &Message<F::Elem>) -> Result<Polynomial<F>, Error> {
        self.check_message(message)?;
        if self.is_dual() {
            return Err(Error::DualPolynomial);
        }
        let terms = self.monomials().iter().zip(message.symbols().iter().copied());
        Ok(Polynomial::new(self.field(), self.grid().variables(), terms)?)
    }

    /// The inverse of [`polynomial`](Self::polynomial).
    pub fn message_of_polynomial(
        &self,
        polynomial: &Polynomial<F>,
    ) -> Result<Message<F::Elem>, Error> {
        if self.is_dual() {
            return Err(Error::DualPolynomial);
        }
        if let Some((monomial, _)) = polynomial.terms().find(|(i, _)| !self.monomials().contains(i))
        {
            return Err(Error::ForeignMonomial { monomial: monomial.clone() });
        }
        Ok(Message::new(self.monomials().iter().map(|i| polynomial.coefficient(&i)).collect()))
    }

    /// Refuses a word of another length, or with a symbol outside the field.
    pub fn check_word(&self, word: &Word<F::Elem>) -> Result<(), Error> {
        let (expected, found) = (self.length(), word.symbols().len());
        if found != expected {
            return Err(Error::WordLength { expected, found });
        }
        check_symbols(self.field(), word.symbols(), word.erasures())
    }

    fn whole_symbols<'a>(&self, word: &'a Word<F::Elem>) -> Result<&'a [F::Elem], Error> {
        self.check_word(word)?;
        match word.erasures().first() {
            Some(&position) => Err(Error::Erased { position }),
            None => Ok(word.symbols()),
        }
    }

    fn check_message(&self, message: &Message<F::Elem>) -> Result<(), Error> {
        let (expected, found) = (self.dimension(), message.symbols().len());
        if found != expected {
            return Err(Error::MessageLength { expected, found });
        }
        check_symbols(self.field(), message.symbols(), &[])
    }
}

/// The runs below `end` that lie between the given ones.
fn gaps(runs: &[Range<usize>], end: usize) -> impl Iterator<Item = Range<usize>> {
    let starts = [0].into_iter().chain(runs.iter().map(|run| run.end));
    let ends = runs.iter().map(|run| run.start).chain([end]);
    starts.zip(ends).map(|(start, end)| start..end).filter(|gap| !gap.is_empty())
}

/// The corner of the grid with this shape, and the places of its points.
fn sample<F: Field>(grid: &Grid<F>, shape: &[usize]) -> (Grid<F>, Vec<usize>) {
    let sets =
        shape.iter().enumerate().map(|(v, &extent)| grid.axis(v).points()[..extent].to_vec());
    let corner = Grid::new(grid.field().clone(), sets.collect()).expect("a part of a grid");
    let place = |index| Monomial::at_index(index, shape).index_in(grid.sizes());
    let places = (0..corner.len()).filter_map(place).collect();
    (corner, places)
}

/// Writes `[512, 24, 392] code on 64×8 over GF(64)`.
impl<F: Field> fmt::Display for Code<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let dual = if self.is_dual() { "dual " } else { "" };
        write!(f, "{} {dual}code on {}", self.parameters(), self.grid())
    }
}
