//! A systematic encoder: one of the methods, inside a scaling of the columns.

use std::sync::Arc;

use gf::{Cost, Field, Prices};

use super::cube::Cube;
use super::redundancy::Redundancy;
use super::staircase::Staircase;
use crate::cost;
use crate::scaling::{Scaling, pointwise};

#[derive(Debug)]
pub(crate) enum Method<F: Field> {
    Cube(Cube<F>),
    Staircase(Staircase<F>),
    Redundancy(Redundancy<F::Elem>),
}

#[derive(Debug)]
pub(crate) struct Systematic<F: Field> {
    field: F,
    method: Arc<Method<F>>,
    /// The factors from the method's codewords to ours.
    scaling: Option<Scaling<F::Elem>>,
    /// Their inverses at the information set.
    unscaling: Vec<F::Elem>,
}

impl<F: Field> Systematic<F> {
    pub(crate) fn new(
        field: &F,
        method: Arc<Method<F>>,
        scaling: Option<Scaling<F::Elem>>,
    ) -> Self {
        let mut encoder = Self { field: field.clone(), method, scaling, unscaling: Vec::new() };
        if let Some(scaling) = &encoder.scaling {
            encoder.unscaling = encoder.information(scaling.inverses());
        }
        encoder
    }

    /// The encoder of the code whose columns are also multiplied by these non-zero factors.
    pub(crate) fn scaled(&self, factors: &[F::Elem]) -> Self {
        let multipliers = match &self.scaling {
            Some(scaling) => pointwise(&self.field, scaling.multipliers(), factors),
            None => factors.to_vec(),
        };
        Self::new(&self.field, self.method.clone(), Some(Scaling::new(&self.field, multipliers)))
    }

    pub(crate) fn information_set(&self) -> &[usize] {
        match &*self.method {
            Method::Cube(cube) => cube.information_set(),
            Method::Staircase(staircase) => staircase.information_set(),
            Method::Redundancy(redundancy) => redundancy.information_set(),
        }
    }

    /// The symbols of a word at the information set.
    pub(crate) fn information(&self, word: &[F::Elem]) -> Vec<F::Elem> {
        let positions = self.information_set();
        if positions.last().is_some_and(|&last| last + 1 == positions.len()) {
            // The message comes first, as in every Reed-Solomon code.
            return word[..positions.len()].to_vec();
        }
        positions.iter().map(|&position| word[position]).collect()
    }

    /// The codeword that holds `message` at the information set.
    pub(crate) fn encode(&self, message: &[F::Elem]) -> Vec<F::Elem> {
        let Some(scaling) = &self.scaling else { return self.complete(message) };
        let unscaled = self.complete(&pointwise(&self.field, message, &self.unscaling));
        pointwise(&self.field, &unscaled, scaling.multipliers())
    }

    /// The message of a word, if it is a codeword.
    pub(crate) fn message(&self, word: &[F::Elem]) -> Option<Vec<F::Elem>> {
        let message = self.information(word);
        (self.encode(&message) == word).then_some(message)
    }

    /// The cost of one encoding.
    pub(crate) fn cost(&self) -> Cost {
        let prices = Prices::of(&self.field);
        let scaled = self.scaling.as_ref().map_or(0, |scaling| scaling.multipliers().len());
        let completing = match &*self.method {
            Method::Cube(cube) => cube.cost(),
            Method::Staircase(staircase) => staircase.cost(),
            Method::Redundancy(redundancy) => redundancy.cost(prices),
        };
        completing + cost::scaling(prices, scaled).repeated(2.0)
    }

    fn complete(&self, message: &[F::Elem]) -> Vec<F::Elem> {
        match &*self.method {
            Method::Cube(cube) => cube.complete(message),
            Method::Staircase(staircase) => staircase.complete(message),
            Method::Redundancy(redundancy) => redundancy.complete(&self.field, message),
        }
    }
}
