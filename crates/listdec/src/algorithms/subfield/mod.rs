//! Decoding in a Reed-Solomon code over GF(q^m), after Pellikaan and Wu, and Santhi.
//!
//! With a basis of GF(q^m) over GF(q), a point of the grid becomes one element X, and each of its
//! coordinates is a polynomial of degree q^(m−1) in X. So a polynomial of total degree t becomes one of
//! degree t·q^(m−1), which Guruswami-Sudan decodes.

mod line;
mod trick;

use std::sync::OnceLock;

use avcodes::{Code, Word};
use gf::{Cost, Extension, Field, Prices};
use itertools::Itertools;
use poly::Grid;

use crate::algorithms::guruswami_sudan::RadiusCalculator;
use crate::error::Error;
use crate::options::{DEFAULT_MULTIPLICITY, Options};
use crate::shared::engine::{Engine, Listing};
use crate::shared::guarantee::Guarantee;
use crate::shared::meter::{Budget, Stop};
use crate::shared::tensor::powers;
use crate::shared::words::{difference, pointwise};
use line::{ExtensionWidth, Lister, line_decoder};
use trick::Trick;

pub(crate) struct Subfield<F: Field> {
    code: Code<F>,
    grid: Grid<F>,
    options: Options,
    trick: Trick,
    /// The degree of the Reed-Solomon code, and the order of its field if that is an extension.
    degree: usize,
    order: Option<u64>,
    guarantee: Guarantee,
    lister: OnceLock<Box<Lister<F>>>,
}

impl<F: Field> Subfield<F> {
    pub(crate) fn new(code: &Code<F>, options: &Options) -> Result<Self, Error> {
        let (f, m, trick) = (code.field(), code.grid().variables() as u32, Trick::best(code));
        let degree = usize::try_from(f.order().pow(m - 1) * trick.degree).unwrap_or(usize::MAX);
        let (mut order, mut prices) = (None, Prices::of(f));
        if m > 1 && (1..code.length()).contains(&degree) {
            let small = u64::try_from(f.order().pow(m)).ok().filter(|&order| order <= 1 << 32);
            let too_large =
                || Error::ExtensionTooLarge { field: f.to_string(), degree: m as usize };
            prices = Prices::of_order(*order.insert(small.ok_or_else(too_large)?))
                .expect("a power of a prime");
        }
        let guesses = f.small_order().map_or(1.0, |q| (q as f64).powi(trick.guessed.len() as i32));
        let calculator = RadiusCalculator::new(code.length(), degree.saturating_add(1)).ok();
        let guarantee = calculator.map_or_else(Guarantee::default, |calculator| {
            let at = |multiplicity: u32| {
                let each = calculator.interpolation(multiplicity).cost(
                    prices,
                    code.length(),
                    code.length(),
                );
                let cost = Cost::new(each.work() * guesses, each.memory());
                let sure = Guarantee::new(calculator.radius(multiplicity), cost);
                Guarantee {
                    limit: Some(calculator.limiting_radius()),
                    multiplicity: Some(multiplicity),
                    ..sure
                }
            };
            let moderate =
                (2..=DEFAULT_MULTIPLICITY).map(at).filter(|g| options.moderate().allows(g.cost));
            options.multiplicity.map_or_else(|| moderate.fold(at(1), Guarantee::or_better), at)
        });
        let (grid, options, lister) = (code.grid().clone(), options.clone(), OnceLock::new());
        Ok(Self { code: code.clone(), grid, options, trick, degree, order, guarantee, lister })
    }

    fn lister(&self) -> Box<Lister<F>> {
        match self.order {
            None => line_decoder(self.grid.clone(), self.degree, &self.options),
            Some(..=256) => self.embedded::<u8>(),
            Some(..=65536) => self.embedded::<u16>(),
            Some(_) => self.embedded::<u32>(),
        }
    }

    fn embedded<W: ExtensionWidth>(&self) -> Box<Lister<F>> {
        let degree = self.grid.variables() as u32;
        let extension = Extension::<F, W>::new(self.grid.field(), degree).expect("a checked order");
        let (big, generator) = (extension.field().clone(), extension.generator());
        let join = |x, a| big.add(big.mul(x, generator), extension.embed(a));
        let points =
            self.grid.points().map(|point| point.into_iter().fold(big.zero(), join)).collect();
        let line = Grid::new(big, vec![points]).expect("a basis keeps points apart");
        let decoder = W::line_decoder(line, self.degree, &self.options);
        Box::new(move |word, radius, meter| {
            let embedded = Word::new(word.symbols().iter().map(|&a| extension.embed(a)).collect());
            let embedded =
                embedded.with_erasures(word.erasures().iter().copied()).expect("the same length");
            let restrict =
                |values: Vec<W>| values.into_iter().map(|b| extension.restrict(b)).collect();
            Ok(decoder(&embedded, radius, meter)?.into_iter().filter_map(restrict).collect())
        })
    }
}

impl<F: Field> Engine<F> for Subfield<F> {
    fn guarantee(&self) -> Guarantee {
        self.guarantee
    }

    fn list(&self, word: &Word<F::Elem>, radius: usize, budget: Budget) -> Listing<F> {
        let mut found = self.polynomials(word, radius, budget)?;
        found.retain(|values| self.code.contains(&Word::new(values.clone())));
        Ok(found)
    }
}

impl<F: Field> Subfield<F> {
    fn polynomials(&self, word: &Word<F::Elem>, radius: usize, budget: Budget) -> Listing<F> {
        self.guarantee.radius.ok_or(Stop::Unproved)?;
        let (f, lister) = (self.grid.field(), self.lister.get_or_init(|| self.lister()));
        let meter = &mut budget.meter(self.guarantee.covers(word, radius));
        if self.trick.divisor.degree() == 0 {
            return lister(word, radius, meter);
        }
        let divisor = powers(&self.grid, &self.trick.divisor);
        let inverses = divisor.iter().filter_map(|&value| f.inv(value)).collect_vec();
        let guessed =
            self.trick.guessed.iter().map(|monomial| powers(&self.grid, monomial)).collect_vec();
        let elements = || (0..).map_while(|label| f.element(label).ok());
        let mut found = Vec::new();
        for guess in guessed.iter().map(|_| elements()).multi_cartesian_product() {
            let mut terms = vec![f.zero(); divisor.len()];
            guess.iter().zip(&guessed).for_each(|(&c, values)| f.mul_add(&mut terms, c, values));
            let (mut quotient, rest) = (word.clone(), difference(f, word.symbols(), &terms));
            f.mul_pointwise(quotient.symbols_mut(), &rest, f.zero(), &inverses);
            for values in lister(&quotient, radius, meter)? {
                let mut codeword = pointwise(f, &values, &divisor);
                f.mul_add(&mut codeword, f.one(), &terms);
                found.push(codeword);
            }
        }
        Ok(found)
    }
}
