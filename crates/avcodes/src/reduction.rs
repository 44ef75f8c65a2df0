//! Every code here lies, up to a scaling of its columns, in a divisor-closed E(M′, S) of the same
//! designed distance. That is what lets one decoder serve them all. Three steps lead there, and
//! their scalings multiply.
//!
//! 1. The code's own column multipliers are taken off.
//! 2. M is divided by the monomial X^t that the designed distance rests on. That scales E(M, S) by
//!    the values of X^t, and its dual by their inverses.
//! 3. For E(M, S), M′ holds the divisors of M. For the dual, let F_j be the vanishing polynomial of
//!    axis j. The sum over the grid of P^e/Π F_j′(P_j) is zero whenever some e_j < s_j − 1. So with
//!    those multipliers, X^a is orthogonal to X^b unless b is a multiple of s − 1 − a, and M′ holds
//!    the divisors of {s − 1 − b : b ∉ M}.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use gf::{Cost, Field, Limits};
use itertools::Itertools;
use poly::Monomial;

use crate::code::Code;
use crate::error::Error;
use crate::monomials::MonomialSet;
use crate::runs::Runs;
use crate::scaling::{Scaling, inverses, pointwise, tensor_product};
use crate::word::Word;

/// How a decoder for divisor-closed primary codes serves any code: it [reduces](Self::reduce) the
/// received word, decodes in [that code](Self::code), and [restores](Self::restore) what it finds.
/// Both steps keep distances. Clones share their data.
///
/// ```
/// use avcodes::{Code, Gf, Message};
///
/// let code = Code::toric(Gf::<u8>::new(16)?, 1, [[-1], [0], [1]])?;
/// let reduction = code.reduction()?;
/// assert!(reduction.is_exact());
///
/// let word = code.encode(&Message::new(vec![5, 6, 7]))?; // 5 + 6·X + 7/X
/// let message = reduction.code().message(&reduction.reduce(&word))?;
/// assert_eq!(reduction.code().polynomial(&message)?.degree(), Some(2));
/// # Ok::<(), avcodes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Reduction<F: Field> {
    source: Code<F>,
    target: Code<F>,
    /// Computed on first use, which a question about radii never makes.
    scaling: Arc<OnceLock<Scaling<F::Elem>>>,
}

impl<F: Field> Reduction<F> {
    /// A divisor-closed primary code with the same grid and designed distance. It has no
    /// multipliers and is not systematic.
    pub fn code(&self) -> &Code<F> {
        &self.target
    }

    /// Whether every codeword of [that code](Self::code) is restored to a codeword. Otherwise that
    /// code is larger, and what a decoder finds in it must be checked.
    pub fn is_exact(&self) -> bool {
        self.source.dimension() == self.target.dimension()
    }

    /// The monomials that reduced codewords can have: for a primary code as many as its dimension,
    /// and for a dual all those of [the reduced code](Self::code).
    pub fn support(&self) -> &MonomialSet {
        if self.source.is_dual() {
            self.target.monomials()
        } else {
            shifted_monomials(&self.source)
        }
    }

    /// Whether there are [multipliers](Self::multipliers). It does not compute them.
    pub fn is_scaled(&self) -> bool {
        let source = &self.source;
        source.is_dual() || source.shift().is_some() || source.multipliers().is_some()
    }

    /// The factors by which [`restore`](Self::restore) multiplies the positions; `None` if it does
    /// nothing.
    pub fn multipliers(&self) -> Option<&[F::Elem]> {
        self.scaling().map(Scaling::multipliers)
    }

    /// The inverses of the [multipliers](Self::multipliers).
    pub fn inverses(&self) -> Option<&[F::Elem]> {
        self.scaling().map(Scaling::inverses)
    }

    /// The word divided by the multipliers, with the same erasures.
    ///
    /// # Panics
    ///
    /// It may panic on a word that [`Code::check_word`] refuses.
    pub fn reduce<'a>(&self, word: &'a Word<F::Elem>) -> Cow<'a, Word<F::Elem>> {
        let Some(inverses) = self.inverses() else { return Cow::Borrowed(word) };
        let field = self.source.field();
        // What stands at an erased position need not be an element.
        let mut symbols = Cow::Borrowed(word.symbols());
        for &position in word.erasures() {
            symbols.to_mut()[position] = field.zero();
        }
        Cow::Owned(word.with_symbols(pointwise(field, &symbols, inverses)))
    }

    /// Multiplies the symbols of a reduced word by the multipliers.
    ///
    /// # Panics
    ///
    /// It may panic unless they are n elements of the field.
    pub fn restore(&self, symbols: &mut [F::Elem]) {
        if let Some(multipliers) = self.multipliers() {
            symbols.copy_from_slice(&pointwise(self.source.field(), symbols, multipliers));
        }
    }

    /// For each exponent of the grid, whether it may lead a reduced codeword. Where a dual has lost
    /// checks in the shift, there are more of those than its dimension.
    pub(crate) fn leading_exponents(&self) -> Vec<bool> {
        let monomials = shifted_monomials(&self.source);
        if self.source.is_dual() { mirrored_marks(monomials) } else { marks(monomials) }
    }

    pub(crate) fn scaling(&self) -> Option<&Scaling<F::Elem>> {
        let compute = || {
            let code = &self.source;
            Scaling::new(code.field(), multipliers(code, code.shift().map(|shift| &shift.divisor)))
        };
        self.is_scaled().then(|| self.scaling.get_or_init(compute))
    }
}

impl<F: Field> Code<F> {
    /// The divisor-closed primary code that decoders work in, and the way there and back.
    pub fn reduction(&self) -> Result<Reduction<F>, Error> {
        let target = self.closure_of(shifted_monomials(self))?;
        Ok(Reduction { source: self.clone(), target, scaling: Arc::default() })
    }

    /// A divisor-closed primary code whose codewords, multiplied by the
    /// [`column_multipliers`](Self::column_multipliers), include those of this code, and are exactly
    /// those if M is divisor-closed.
    ///
    /// It leaves the exponents where they are, so on axes without the point 0 its designed distance
    /// may be below this code's. The [`reduction`](Self::reduction) always keeps it.
    pub fn closure(&self) -> Result<Self, Error> {
        self.closure_of(self.monomials())
    }

    /// The scaling that goes with the [`closure`](Self::closure). For a dual code it is
    /// 1/Π F_j′(P_j) at each point P, where F_j vanishes on axis j, and otherwise 1; times the
    /// code's own [`multipliers`](Self::multipliers), if it has any.
    pub fn column_multipliers(&self) -> Vec<F::Elem> {
        multipliers(self, None)
    }

    /// E(M′, S), where the `monomials` are this code's, shifted or not.
    fn closure_of(&self, monomials: &MonomialSet) -> Result<Self, Error> {
        let limits = self.limits();
        let closed = if self.is_dual() {
            match monomials.mirrored() {
                Some(mirrored) => mirrored,
                None => divisors(monomials.sizes(), mirrored_marks(monomials), limits)?,
            }
        } else if self.shift().is_none() && self.parameters().is_exact() {
            return Ok(self.plain());
        } else {
            divisors(monomials.sizes(), marks(monomials), limits)?
        };
        Self::new_within(self.grid().clone(), closed, limits)
    }
}

fn shifted_monomials<F: Field>(code: &Code<F>) -> &MonomialSet {
    code.shift().map_or(code.monomials(), |shift| &shift.quotients)
}

/// The product of the three scalings, where the second is that of `divisor`.
fn multipliers<F: Field>(code: &Code<F>, divisor: Option<&Monomial>) -> Vec<F::Elem> {
    let field = code.field();
    let factors = |variable: usize| {
        let axis = code.grid().axis(variable);
        let exponent = divisor.map_or(0, |divisor| divisor.exponents()[variable]);
        let powers = axis.points().iter().map(|&x| field.pow(x, exponent.into())).collect_vec();
        if code.is_dual() {
            pointwise(field, axis.barycentric_weights(), &inverses(field, &powers))
        } else {
            powers
        }
    };
    code.scaled(tensor_product(field, (0..code.grid().variables()).map(factors)))
}

/// For each exponent of the grid, whether it is in M.
fn marks(monomials: &MonomialSet) -> Vec<bool> {
    let mut marks = vec![false; monomials.sizes().iter().product()];
    for place in Runs::of(monomials, monomials.sizes()).places() {
        marks[place] = true;
    }
    marks
}

/// For each exponent of the grid, whether it is in {s − 1 − b : b ∉ M}.
fn mirrored_marks(monomials: &MonomialSet) -> Vec<bool> {
    marks(monomials).into_iter().rev().map(|is_member| !is_member).collect()
}

/// The divisors of the marked monomials.
fn divisors(sizes: &[usize], mut marks: Vec<bool>, limits: Limits) -> Result<MonomialSet, Error> {
    // Along each axis in turn, every mark runs down its line.
    let mut block_length = marks.len();
    for &size in sizes {
        let stride = block_length / size;
        for block in marks.chunks_exact_mut(block_length) {
            for place in (stride..block_length).rev() {
                block[place - stride] |= block[place];
            }
        }
        block_length = stride;
    }
    let members = marks.iter().positions(|&is_member| is_member);
    let count = members.clone().count();
    if sizes.len() == 1 {
        // An interval has a rule, and so needs no list.
        return MonomialSet::footprint(sizes, sizes[0] + 1 - count);
    }
    let bytes = count * 2 * (size_of::<Monomial>() + size_of::<u32>() * sizes.len());
    limits.check("listing the divisors", Cost::new(0.0, bytes as f64))?;
    MonomialSet::listed(sizes, members.map(|place| Monomial::at_index(place, sizes)))
}
