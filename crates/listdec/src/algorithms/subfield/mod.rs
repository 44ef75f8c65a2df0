//! Decoding in a Reed-Solomon code over GF(q^m), after Pellikaan and Wu, and Santhi.
//!
//! With a basis of GF(q^m) over GF(q), a point of the grid becomes one element X, and each of its
//! coordinates is a polynomial of degree q^(m−1) in X. So a polynomial of total degree t becomes one of
//! degree t·q^(m−1), which Guruswami-Sudan decodes.

mod line;
mod trick;

use std::sync::OnceLock;

use avcodes::{Code, Reduction, Word};
use gf::{Extension, Field, Prices};
use itertools::Itertools;
use poly::Grid;

use crate::algorithms::guruswami_sudan;
use crate::error::Error;
use crate::options::Options;
use crate::shared::engine::{Engine, Listing};
use crate::shared::guarantee::Guarantee;
use crate::shared::meter::{Budget, Meter, Stop};
use crate::shared::staircase::Staircase;
use crate::shared::tensor::powers;
use crate::shared::words::{difference, pointwise};
use line::{ExtensionWidth, Lister, line_decoder};
use trick::Trick;

/// The largest extension.
const MOST_ELEMENTS: u64 = 1 << 32;

pub(crate) struct Subfield<F: Field> {
    code: Code<F>,
    options: Options,
    route: Route,
    lister: OnceLock<Box<Lister<F>>>,
}

/// A trick, and the Reed-Solomon code that it leads to.
struct Route {
    trick: Trick,
    degree: usize,
    /// The order of the code's field, if that is an extension.
    extension: Option<u64>,
    guarantee: Guarantee,
}

impl Route {
    fn new<F: Field>(grid: &Grid<F>, trick: Trick, options: &Options) -> Result<Self, Error> {
        let f = grid.field();
        let variables = grid.variables() as u32;
        let degree = f.order().pow(variables - 1) * trick.degree;
        let degree = usize::try_from(degree).unwrap_or(usize::MAX);

        // Constants need no extension, and no radius is guaranteed past the length.
        let mut extension = None;
        let mut prices = Prices::of(f);
        if variables > 1 && (1..grid.len()).contains(&degree) {
            let Ok(order @ ..=MOST_ELEMENTS) = u64::try_from(f.order().pow(variables)) else {
                let field = f.to_string();
                return Err(Error::ExtensionTooLarge { field, degree: grid.variables() });
            };
            extension = Some(order);
            prices = Prices::of_order(order).expect("a power of a field's order");
        }
        let guesses = Prices::of(f).order().powi(trick.guessed.len() as i32);
        let guarantee = guruswami_sudan::guarantee(prices, grid.len(), degree, guesses, options);
        Ok(Self { trick, degree, extension, guarantee })
    }
}

impl<F: Field> Subfield<F> {
    /// The decoder for the reduced code. It finds only the codewords within the reduction's support.
    pub(crate) fn new(reduction: &Reduction<F>, options: &Options) -> Result<Self, Error> {
        let code = reduction.code();
        let grid = code.grid();
        // In one variable the reduction has divided already, and a guess would gain just one degree.
        let mut tricks = match grid.variables() {
            1 => Vec::new(),
            _ => Trick::candidates(grid, reduction.support()),
        };
        if tricks.is_empty() {
            tricks.push(Trick::none(grid.variables(), Staircase::of(code.monomials()).degree()));
        }

        // More guesses leave a lower degree, but may leave too little work for a multiplicity.
        let rank = |route: &Route| {
            let Guarantee { radius, limit, cost, .. } = route.guarantee;
            (radius.is_some() && options.limits.allows(cost), radius, limit)
        };
        let last = tricks.pop().expect("a trick");
        let mut route = Route::new(grid, last, options)?;
        for fewer_guesses in tricks.into_iter().rev() {
            if let Ok(other) = Route::new(grid, fewer_guesses, options)
                && rank(&other) >= rank(&route)
            {
                route = other;
            }
        }
        Ok(Self { code: code.clone(), options: options.clone(), route, lister: OnceLock::new() })
    }

    fn lister(&self) -> &Lister<F> {
        self.lister.get_or_init(|| match self.route.extension {
            None if self.route.degree == 0 => {
                let f = self.code.field().clone();
                Box::new(move |word, radius, meter| {
                    guruswami_sudan::constants(&f, word, radius, meter)
                })
            }
            None => line_decoder(self.code.grid().clone(), self.route.degree, &self.options),
            Some(..=256) => self.lister_in_extension::<u8>(),
            Some(..=65536) => self.lister_in_extension::<u16>(),
            Some(_) => self.lister_in_extension::<u32>(),
        })
    }

    fn lister_in_extension<W: ExtensionWidth>(&self) -> Box<Lister<F>> {
        let grid = self.code.grid();
        let extension =
            Extension::<F, W>::new(grid.field(), grid.variables() as u32).expect("a checked order");
        let big = extension.field().clone();
        // A point's coordinates are the digits of one element, in the powers of the generator.
        let generator = extension.generator();
        let append =
            |sum, coordinate| big.add(big.mul(sum, generator), extension.embed(coordinate));
        let points =
            grid.points().map(|point| point.into_iter().fold(big.zero(), append)).collect();
        let line = Grid::new(big, vec![points]).expect("a basis keeps points apart");
        let decoder = W::line_decoder(line, self.route.degree, &self.options);

        Box::new(move |word, radius, meter| {
            let symbols = word.symbols().iter().map(|&symbol| extension.embed(symbol)).collect();
            let erasures = word.erasures().iter().copied();
            let embedded = Word::new(symbols).with_erasures(erasures).expect("the same length");
            let restrict =
                |values: Vec<W>| values.into_iter().map(|b| extension.restrict(b)).collect();
            Ok(decoder(&embedded, radius, meter)?.into_iter().filter_map(restrict).collect())
        })
    }

    /// The words near this one that are the guessed terms plus the divisor times a polynomial of the
    /// trick's degree.
    fn guess_and_divide(
        &self,
        word: &Word<F::Elem>,
        radius: usize,
        meter: &mut Meter,
    ) -> Listing<F> {
        let f = self.code.field();
        let grid = self.code.grid();
        let trick = &self.route.trick;
        if trick.divisor.degree() == 0 && trick.guessed.is_empty() {
            return self.lister()(word, radius, meter);
        }
        let divisor = powers(grid, &trick.divisor);
        let inverses = divisor.iter().map(|&value| f.inv(value).expect("no zero")).collect_vec();
        let guessed = trick.guessed.iter().map(|monomial| powers(grid, monomial)).collect_vec();
        let elements = || (0..).map_while(|label| f.element(label).ok());

        let mut found = Vec::new();
        for guess in guessed.iter().map(|_| elements()).multi_cartesian_product() {
            let mut terms = vec![f.zero(); grid.len()];
            for (&coefficient, values) in guess.iter().zip(&guessed) {
                f.mul_add(&mut terms, coefficient, values);
            }
            let rest = difference(f, word.symbols(), &terms);
            let mut quotient = word.clone();
            f.mul_pointwise(quotient.symbols_mut(), &rest, f.zero(), &inverses);
            for values in self.lister()(&quotient, radius, meter)? {
                let mut restored = pointwise(f, &values, &divisor);
                f.mul_add(&mut restored, f.one(), &terms);
                found.push(restored);
            }
        }
        Ok(found)
    }
}

impl<F: Field> Engine<F> for Subfield<F> {
    fn guarantee(&self) -> Guarantee {
        self.route.guarantee
    }

    fn list(&self, word: &Word<F::Elem>, radius: usize, budget: Budget) -> Listing<F> {
        let guarantee = self.guarantee();
        if guarantee.radius.is_none() {
            return Err(Stop::Unproved);
        }
        let meter = &mut budget.meter(guarantee.covers(word, radius));
        let found = self.guess_and_divide(word, radius, meter)?;
        if self.code.grid().variables() == 1 {
            return Ok(found);
        }
        // The Reed-Solomon code is larger than ours.
        let ours = found.into_iter().map(Word::new).filter(|other| self.code.contains(other));
        Ok(ours.map(Word::into_symbols).collect())
    }
}
