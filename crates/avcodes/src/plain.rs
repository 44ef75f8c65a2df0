//! The code E(M, S) or its dual, before any column multipliers or systematic encoding.
//!
//! Either is given by an invertible map from words to *spectra*, which have an entry for each
//! exponent of the grid. The spectrum of a word is its interpolating polynomial for E(M, S), and its
//! power sums for the dual. The message is the part of the spectrum at M, for the dual at the
//! complement of M, and the rest is the syndrome. The maps go one axis at a time.

use std::sync::OnceLock;

use gf::{Cost, Field, Limits};
use num_traits::ToPrimitive;
use poly::{Grid, Transform};

use crate::cost::working_memory;
use crate::error::Error;
use crate::monomials::{AxisKind, MonomialSet, Shift, Side};
use crate::parameters::Parameters;
use crate::runs::Runs;

/// Making one lists no monomials. What the maps need is prepared on their first use.
#[derive(Debug)]
pub(crate) struct PlainCode<F: Field> {
    pub(crate) grid: Grid<F>,
    pub(crate) monomials: MonomialSet,
    pub(crate) side: Side,
    pub(crate) parameters: Parameters,
    /// The division of the monomials that the designed distance rests on.
    pub(crate) shift: Option<Shift>,
    dimension: usize,
    /// The shape of the corner of the spectrum that holds the message.
    corner: Vec<usize>,
    message_in_corner: OnceLock<Runs>,
    split: OnceLock<Split>,
    sample: OnceLock<Option<Sample<F>>>,
}

/// The two parts of a whole spectrum.
#[derive(Debug)]
struct Split {
    message: Runs,
    syndrome: Runs,
}

/// The first points of each axis, as many as the corner has exponents. They determine a codeword.
#[derive(Debug)]
struct Sample<F: Field> {
    grid: Grid<F>,
    /// Their places in a word.
    places: Runs,
}

impl<F: Field> PlainCode<F> {
    /// Refuses a code that cannot encode a word within the limits.
    pub(crate) fn new(
        grid: Grid<F>,
        monomials: MonomialSet,
        side: Side,
        limits: Limits,
    ) -> Result<Self, Error> {
        let sizes = grid.sizes();
        if monomials.sizes() != sizes {
            let monomials = monomials.sizes().to_vec();
            return Err(Error::OtherGrid { monomials, grid: sizes.to_vec() });
        }
        let kind = |variable| AxisKind::of(grid.field(), grid.axis(variable).points());
        let kinds = || (0..grid.variables()).map(kind).collect();
        let (parameters, shift) = monomials.best_parameters(side, kinds, limits)?;
        let corner = match side {
            Side::Primary => monomials.extents(),
            Side::Dual => sizes.to_vec(),
        };
        let code = Self {
            dimension: parameters.dimension().to_usize().expect("at most the length"),
            grid,
            monomials,
            side,
            parameters,
            shift,
            corner,
            message_in_corner: OnceLock::new(),
            split: OnceLock::new(),
            sample: OnceLock::new(),
        };
        let length = code.grid.len();
        let cost = code.encode_cost() + working_memory::<F>(length);
        limits.check(format_args!("a code of length {length}"), cost)?;
        Ok(code)
    }

    pub(crate) fn dimension(&self) -> usize {
        self.dimension
    }

    /// The codeword of k symbols.
    pub(crate) fn encode(&self, message: &[F::Elem]) -> Vec<F::Elem> {
        let sizes = self.grid.sizes();
        if message.len() == self.corner.iter().product() {
            return self.grid.transform(self.to_words(), message, &self.corner, sizes);
        }
        let spectrum = self.message_in_corner().scatter(message, self.grid.field().zero());
        self.grid.transform(self.to_words(), &spectrum, &self.corner, sizes)
    }

    /// The message of n symbols, if they are a codeword.
    pub(crate) fn message(&self, word: &[F::Elem]) -> Option<Vec<F::Elem>> {
        if let Some(sample) = self.sample() {
            let values = sample.places.gather(word);
            let corner = &self.corner;
            let spectrum = sample.grid.transform(Transform::Interpolate, &values, corner, corner);
            let message = self.message_in_corner().gather(&spectrum);
            return (self.encode(&message) == word).then_some(message);
        }
        let spectrum = self.spectrum(word);
        let split = self.split();
        let is_codeword = split.syndrome.all_equal(&spectrum, self.grid.field().zero());
        is_codeword.then(|| split.message.gather(&spectrum))
    }

    /// The n − k checks on n symbols.
    pub(crate) fn syndrome(&self, word: &[F::Elem]) -> Vec<F::Elem> {
        self.split().syndrome.gather(&self.spectrum(word))
    }

    pub(crate) fn encode_cost(&self) -> Cost {
        self.grid.transform_cost(self.to_words(), &self.corner, self.grid.sizes())
    }

    pub(crate) fn message_cost(&self) -> Cost {
        match self.sample() {
            Some(sample) => self.cost_through(&sample.grid),
            None => self.syndrome_cost(),
        }
    }

    pub(crate) fn syndrome_cost(&self) -> Cost {
        self.grid.transform_cost(self.to_spectra(), self.grid.sizes(), self.grid.sizes())
    }

    fn to_words(&self) -> Transform {
        match self.side {
            Side::Primary => Transform::Evaluate,
            Side::Dual => Transform::FromPowerSums,
        }
    }

    fn to_spectra(&self) -> Transform {
        match self.side {
            Side::Primary => Transform::Interpolate,
            Side::Dual => Transform::PowerSums,
        }
    }

    fn spectrum(&self, word: &[F::Elem]) -> Vec<F::Elem> {
        self.grid.transform(self.to_spectra(), word, self.grid.sizes(), self.grid.sizes())
    }

    fn message_in_corner(&self) -> &Runs {
        match self.side {
            Side::Primary => {
                self.message_in_corner.get_or_init(|| Runs::of(&self.monomials, &self.corner))
            }
            Side::Dual => &self.split().message,
        }
    }

    fn split(&self) -> &Split {
        self.split.get_or_init(|| {
            let members = Runs::of(&self.monomials, self.grid.sizes());
            let others = members.complement();
            match self.side {
                Side::Primary => Split { message: members, syndrome: others },
                Side::Dual => Split { message: others, syndrome: members },
            }
        })
    }

    /// The sample, if interpolating it and encoding again is cheaper than a whole spectrum.
    fn sample(&self) -> Option<&Sample<F>> {
        let choose = || {
            let whole = self.syndrome_cost().work();
            // The sample would have to cost less than an encoding, which leaves little to gain.
            if self.side == Side::Dual || whole <= 2.0 * self.encode_cost().work() {
                return None;
            }
            let sample = Sample {
                grid: self.grid.corner(&self.corner),
                places: Runs::corner(&self.corner, self.grid.sizes()),
            };
            (self.cost_through(&sample.grid).work() < whole).then_some(sample)
        };
        self.sample.get_or_init(choose).as_ref()
    }

    fn cost_through(&self, sample: &Grid<F>) -> Cost {
        sample.transform_cost(Transform::Interpolate, &self.corner, &self.corner)
            + self.encode_cost()
    }
}
