//! The public code: a [plain](PlainCode) one, whose columns may be scaled and whose encoding may be
//! systematic. Here messages and words are checked.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use gf::{Cost, Field, Limits, Prices};
use num_traits::ToPrimitive;
use poly::{Grid, Polynomial};
use rand::Rng;
use rayon::prelude::*;

use crate::cost;
use crate::error::Error;
use crate::monomials::{MonomialSet, Shift, Side};
use crate::parameters::Parameters;
use crate::plain::PlainCode;
use crate::scaling::{Scaling, pointwise};
use crate::systematic::Systematic;
use crate::word::{Message, Word, check_symbols};

/// An evaluation code on a grid, or the dual of one. Clones share their data.
#[derive(Clone, Debug)]
pub struct Code<F: Field>(Arc<Parts<F>>);

#[derive(Clone, Debug)]
struct Parts<F: Field> {
    plain: Arc<PlainCode<F>>,
    /// A codeword is a plain codeword times these multipliers.
    scaling: Option<Scaling<F::Elem>>,
    /// With it, a message is a part of its codeword, and not the plain code's message.
    systematic: Option<Arc<Systematic<F>>>,
    limits: Limits,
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
        let plain = Arc::new(PlainCode::new(grid, monomials, Side::Primary, limits)?);
        Ok(Self(Arc::new(Parts { plain, scaling: None, systematic: None, limits })))
    }

    /// The dual code. It has the inverses of this code's multipliers, and is not systematic.
    pub fn dual(&self) -> Result<Self, Error> {
        let side = if self.is_dual() { Side::Primary } else { Side::Dual };
        let limits = self.limits();
        let plain = PlainCode::new(self.grid().clone(), self.monomials().clone(), side, limits)?;
        let scaling = self.0.scaling.as_ref().map(Scaling::inverted);
        Ok(Self(Arc::new(Parts { plain: Arc::new(plain), scaling, systematic: None, limits })))
    }

    /// This code with each position multiplied by its own non-zero element, on top of any
    /// multipliers that it has. That keeps the parameters, and every decoder serves the result. A
    /// Reed-Solomon code becomes a generalized one. A systematic code stays systematic.
    ///
    /// ```
    /// use avcodes::{Code, Gf, Message};
    ///
    /// let lines = Code::reed_solomon(Gf::<u8>::new(7)?, vec![0, 1, 2, 3], 2)?;
    /// let code = lines.with_multipliers(vec![1, 2, 3, 4])?;
    /// assert_eq!(code.encode(&Message::new(vec![1, 1]))?.symbols(), [1, 4, 2, 2]);
    /// assert_eq!(code.dual()?.multipliers(), Some(&[1, 4, 5, 2][..]));
    /// # Ok::<(), avcodes::Error>(())
    /// ```
    pub fn with_multipliers(&self, multipliers: Vec<F::Elem>) -> Result<Self, Error> {
        let field = self.field();
        if multipliers.len() != self.length() {
            let found = multipliers.len();
            return Err(Error::MultiplierCount { expected: self.length(), found });
        }
        check_symbols(field, &multipliers, &[])?;
        if let Some(position) = multipliers.iter().position(|&factor| factor == field.zero()) {
            return Err(Error::ZeroMultiplier { position });
        }
        let systematic = self.0.systematic.as_ref().map(|old| Arc::new(old.scaled(&multipliers)));
        let scaling = Some(Scaling::new(field, self.scaled(multipliers)));
        Ok(Self(Arc::new(Parts { scaling, systematic, ..Parts::clone(&self.0) })))
    }

    /// This code with the encoder of its own codewords.
    pub(crate) fn with_systematic(&self, systematic: Systematic<F>) -> Self {
        Self(Arc::new(Parts { systematic: Some(Arc::new(systematic)), ..Parts::clone(&self.0) }))
    }

    /// This code without multipliers and systematic encoding.
    pub(crate) fn plain(&self) -> Self {
        Self(Arc::new(Parts { scaling: None, systematic: None, ..Parts::clone(&self.0) }))
    }

    /// The field of the symbols.
    pub fn field(&self) -> &F {
        self.grid().field()
    }

    /// The grid, S.
    pub fn grid(&self) -> &Grid<F> {
        &self.0.plain.grid
    }

    /// The monomials, M. For a dual they are the parity checks.
    pub fn monomials(&self) -> &MonomialSet {
        &self.0.plain.monomials
    }

    /// Whether this is the dual of E(M, S).
    pub fn is_dual(&self) -> bool {
        self.0.plain.side == Side::Dual
    }

    /// The factors by which the positions of E(M, S), or of its dual, are
    /// [multiplied](Self::with_multipliers); `None` if the code was given none.
    pub fn multipliers(&self) -> Option<&[F::Elem]> {
        self.0.scaling.as_ref().map(Scaling::multipliers)
    }

    /// Whether a message is a part of its codeword; see [`systematic`](Self::systematic).
    pub fn is_systematic(&self) -> bool {
        self.0.systematic.is_some()
    }

    /// For a systematic code, the ascending positions at which a codeword holds its message.
    pub fn information_set(&self) -> Option<&[usize]> {
        self.0.systematic.as_deref().map(Systematic::information_set)
    }

    /// Length, dimension and designed distance.
    pub fn parameters(&self) -> &Parameters {
        &self.0.plain.parameters
    }

    /// The length, n.
    pub fn length(&self) -> usize {
        self.grid().len()
    }

    /// The dimension, k.
    pub fn dimension(&self) -> usize {
        self.0.plain.dimension()
    }

    /// A lower bound on the minimum distance; see [`Parameters`].
    pub fn designed_distance(&self) -> usize {
        self.parameters().designed_distance().to_usize().expect("at most the length and one")
    }

    /// The limits that the code was built with.
    pub fn limits(&self) -> Limits {
        self.0.limits
    }

    pub(crate) fn shift(&self) -> Option<&Shift> {
        self.0.plain.shift.as_ref()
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

    /// The codewords of some messages, on all cores; or the error of the first that is none of this
    /// code's.
    pub fn encode_many(&self, messages: &[Message<F::Elem>]) -> Result<Vec<Word<F::Elem>>, Error> {
        let words: Vec<_> = messages.par_iter().map(|message| self.encode(message)).collect();
        words.into_iter().collect()
    }

    /// The codeword of k elements.
    pub(crate) fn codeword(&self, message: &[F::Elem]) -> Vec<F::Elem> {
        match &self.0.systematic {
            Some(systematic) => systematic.encode(message),
            None => self.scaled(self.0.plain.encode(message)),
        }
    }

    /// The message of a codeword, or [`Error::NotACodeword`].
    pub fn message(&self, word: &Word<F::Elem>) -> Result<Message<F::Elem>, Error> {
        let symbols = self.whole_symbols(word)?;
        let message = match &self.0.systematic {
            Some(systematic) => systematic.message(symbols),
            None => self.0.plain.message(&self.unscaled(symbols)),
        };
        message.map(Message::new).ok_or(Error::NotACodeword)
    }

    /// Whether `word` is a codeword. A word of another length or field is not.
    pub fn contains(&self, word: &Word<F::Elem>) -> bool {
        self.message(word).is_ok()
    }

    /// The n − k values of the [parity checks](Self::parity_checks) on `word`.
    pub fn syndrome(&self, word: &Word<F::Elem>) -> Result<Vec<F::Elem>, Error> {
        let symbols = self.whole_symbols(word)?;
        self.limits().check("a syndrome", self.syndrome_cost())?;
        Ok(self.0.plain.syndrome(&self.unscaled(symbols)))
    }

    /// The cost of [`encode`](Self::encode).
    pub fn encode_cost(&self) -> Cost {
        match &self.0.systematic {
            Some(systematic) => systematic.cost(),
            None => self.0.plain.encode_cost() + self.scaling_cost(),
        }
    }

    /// The cost of [`message`](Self::message), and of [`contains`](Self::contains).
    pub fn message_cost(&self) -> Cost {
        match &self.0.systematic {
            Some(systematic) => systematic.cost(),
            None => self.0.plain.message_cost() + self.scaling_cost(),
        }
    }

    /// The cost of [`syndrome`](Self::syndrome).
    pub fn syndrome_cost(&self) -> Cost {
        self.0.plain.syndrome_cost() + self.scaling_cost()
    }

    fn scaling_cost(&self) -> Cost {
        cost::scaling(Prices::of(self.field()), self.multipliers().map_or(0, <[_]>::len))
    }

    /// The polynomial whose values, times any multipliers, are the codeword of `message`. A dual
    /// code has none.
    pub fn polynomial(&self, message: &Message<F::Elem>) -> Result<Polynomial<F>, Error> {
        self.check_message(message)?;
        if self.is_dual() {
            return Err(Error::DualPolynomial);
        }
        let coefficients = if self.is_systematic() {
            let codeword = self.codeword(message.symbols());
            self.0.plain.message(&self.unscaled(&codeword)).expect("a codeword")
        } else {
            message.symbols().to_vec()
        };
        let terms = self.monomials().iter().zip(coefficients);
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
        for (monomial, _) in polynomial.terms() {
            if !self.monomials().contains(monomial) {
                return Err(Error::ForeignMonomial { monomial: monomial.clone() });
            }
        }
        let coefficients: Vec<_> =
            self.monomials().iter().map(|monomial| polynomial.coefficient(&monomial)).collect();
        let Some(systematic) = &self.0.systematic else { return Ok(Message::new(coefficients)) };
        check_symbols(self.field(), &coefficients, &[])?;
        let codeword = self.scaled(self.0.plain.encode(&coefficients));
        Ok(Message::new(systematic.information(&codeword)))
    }

    /// Refuses a word of another length, or with a symbol outside the field.
    pub fn check_word(&self, word: &Word<F::Elem>) -> Result<(), Error> {
        let found = word.symbols().len();
        if found != self.length() {
            return Err(Error::WordLength { expected: self.length(), found });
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
        let found = message.symbols().len();
        if found != self.dimension() {
            return Err(Error::MessageLength { expected: self.dimension(), found });
        }
        check_symbols(self.field(), message.symbols(), &[])
    }

    /// A word times the code's multipliers.
    pub(crate) fn scaled(&self, word: Vec<F::Elem>) -> Vec<F::Elem> {
        match &self.0.scaling {
            Some(scaling) => pointwise(self.field(), &word, scaling.multipliers()),
            None => word,
        }
    }

    /// A word divided by the code's multipliers.
    fn unscaled<'a>(&self, word: &'a [F::Elem]) -> Cow<'a, [F::Elem]> {
        match &self.0.scaling {
            Some(scaling) => Cow::Owned(pointwise(self.field(), word, scaling.inverses())),
            None => Cow::Borrowed(word),
        }
    }
}

/// Writes `[512, 24, 392] code on 64×8 over GF(64)`.
impl<F: Field> fmt::Display for Code<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let systematic = if self.is_systematic() { "systematic " } else { "" };
        let dual = if self.is_dual() { "dual " } else { "" };
        write!(f, "{} {systematic}{dual}code on {}", self.parameters(), self.grid())?;
        if self.multipliers().is_some() {
            f.write_str(" with column multipliers")?;
        }
        Ok(())
    }
}
