//! The exponents (Z/(q − 1))^m of a torus, by their places, and the codes that they give.

use std::ops::Range;

use gf::{Field, Gf, Matrix, Prices};
use poly::Monomial;

use crate::distance::error::Error;
use crate::distance::levels::cost::{LARGEST_SLICED_ORDER, Shape};
use crate::distance::options::Options;
use crate::distance::proof::brouwer_zimmermann::{Outcome, Question, prove};
use crate::distance::span::{Basis, Span};
use crate::distance::symmetry::Orbits;

const MOST_POINTS: u64 = 1 << 24;
const MOST_VARIABLES: usize = 24;

/// The torus with its points in the order of their logarithms. A code on it is equivalent to that
/// on [`Grid::torus`](poly::Grid::torus), whatever the field's modulus.
#[derive(Clone, Debug)]
pub(super) struct Torus {
    /// q − 1.
    pub(super) side: usize,
    pub(super) variables: usize,
    pub(super) length: usize,
    powers: Powers,
    /// The torus acts on itself, so there is one.
    orbits: Orbits,
}

/// The field, and the powers of a primitive element.
#[derive(Clone, Debug)]
enum Powers {
    Bytes(Gf<u8>, Vec<u8>),
    Wide(Gf<u32>, Vec<u32>),
}

impl Torus {
    pub(super) fn new(order: u64, variables: usize) -> Result<Self, Error> {
        Prices::of_order(order)?;
        let side = order - 1;
        let length = side.checked_pow(variables.min(MOST_VARIABLES) as u32).unwrap_or(u64::MAX);
        if !(1..=MOST_VARIABLES).contains(&variables) || length > MOST_POINTS {
            return Err(Error::SearchTorus { size: side, variables });
        }
        let powers = if order <= LARGEST_SLICED_ORDER {
            let field = Gf::new(order)?;
            Powers::Bytes(field.clone(), powers(&field, side))
        } else {
            let field = Gf::new(order)?;
            Powers::Wide(field.clone(), powers(&field, side))
        };
        let length = length as usize;
        Ok(Self {
            side: side as usize,
            variables,
            length,
            powers,
            orbits: Orbits::transitive(length),
        })
    }

    pub(super) fn shape(&self, dimension: usize) -> Shape {
        let prices = match &self.powers {
            Powers::Bytes(field, _) => Prices::of(field),
            Powers::Wide(field, _) => Prices::of(field),
        };
        Shape { length: self.length, dimension, prices }
    }

    pub(super) fn monomial(&self, place: usize) -> Monomial {
        Monomial::at_index(place, &vec![self.side; self.variables])
    }

    /// For each place x, the value of `constant` + Σ factor_j·x_j modulo q − 1.
    pub(super) fn affine_values(&self, constant: usize, factors: &[u32]) -> Vec<usize> {
        let mut values = vec![constant];
        for &factor in factors {
            let mut longer = Vec::with_capacity(values.len() * self.side);
            for mut value in values {
                for _ in 0..self.side {
                    longer.push(value);
                    value += factor as usize;
                    if value >= self.side {
                        value -= self.side;
                    }
                }
            }
            values = longer;
        }
        values
    }

    /// Narrows the distance of the code whose exponents are at these places, which ascend. Only a
    /// distance from the start of `range` on is of interest, and its end is a known upper bound.
    pub(super) fn prove(
        &self,
        places: &[usize],
        range: Range<usize>,
        is_thorough: bool,
        options: &Options,
    ) -> Outcome {
        let question = Question {
            span: &*self.code(places),
            orbits: &self.orbits,
            lower: 1,
            upper: range.end,
            floor: range.start,
            is_thorough,
        };
        prove(question, options)
    }

    /// A code equivalent to that of the exponents at these places.
    fn code(&self, places: &[usize]) -> Box<dyn Span> {
        match &self.powers {
            Powers::Bytes(field, powers) => self.code_over(field, powers, places),
            Powers::Wide(field, powers) => self.code_over(field, powers, places),
        }
    }

    fn code_over<F: Field>(
        &self,
        field: &F,
        powers: &[F::Elem],
        places: &[usize],
    ) -> Box<dyn Span> {
        let rows_of = |places: &[usize]| {
            let mut rows = Matrix::filled(places.len(), self.length, field.zero());
            for (i, &place) in places.iter().enumerate() {
                let logarithms = self.affine_values(0, self.monomial(place).exponents());
                for (symbol, logarithm) in rows.row_mut(i).iter_mut().zip(logarithms) {
                    *symbol = powers[logarithm];
                }
            }
            rows
        };
        if 2 * places.len() <= self.length {
            return Box::new(Basis::of_generator(field, rows_of(places)));
        }
        // The dual has the negatives of the other exponents, and negation only permutes the points.
        let is_other = |place: &usize| places.binary_search(place).is_err();
        let others: Vec<usize> = (0..self.length).filter(is_other).collect();
        Box::new(Basis::of_parity_checks(field, rows_of(&others)))
    }
}

fn powers<F: Field>(field: &F, count: u64) -> Vec<F::Elem> {
    let primitive = field.primitive_element().expect("a small field");
    let powers =
        std::iter::successors(Some(field.one()), |&power| Some(field.mul(power, primitive)));
    powers.take(count as usize).collect()
}
