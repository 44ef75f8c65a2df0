//! Errors-and-erasures decoding from syndromes.
//!
//! With the barycentric weights v, the syndromes S_t = Σ v_a·y_a·a^t for t < n − k vanish on the code.
//! So they are the power sums of the errors e, and Σ S_t/X^(t+1) starts like Σ v_a·e_a/(X − a) = Ω/Λ.
//! The *locator* Λ has the wrong and the erased points as its roots, and Ω is the *evaluator*.
//!
//! 1. The erasures' part Γ of the locator is known. Applying it to the syndromes removes their share.
//! 2. The rest of the locator is the shortest recurrence of what remains, by Berlekamp and Massey.
//! 3. Its roots are found by evaluating it on the axis, as in Chien's search.
//! 4. The residue of Ω/Λ at a gives Forney's formula: e_a = Ω(a)/(v_a·Λ′(a)).
//!
//! A locator has the points themselves as roots, not their inverses, so the point 0 is nothing special.

use gf::{Cancelled, Field, Watch};
use poly::{Axis, Transform};

use crate::shared::search::for_each_match;
use crate::shared::words::pointwise;

/// What was added to the symbol at a place. At an erasure it may be zero.
pub(super) struct SymbolError<T> {
    pub(super) place: usize,
    pub(super) value: T,
}

/// The syndromes of a word, with a growing set of erasures.
pub(super) struct KeyEquation<'a, F: Field> {
    axis: &'a Axis<F>,
    syndromes: Vec<F::Elem>,
    erasures: Option<Erasures<F::Elem>>,
}

struct Erasures<T> {
    /// Γ.
    locator: Vec<T>,
    /// Σ Γ_i·S_(t+i): syndromes that the erased symbols do not affect, one fewer for each.
    remaining: Vec<T>,
}

impl<'a, F: Field> KeyEquation<'a, F> {
    pub(super) fn new(axis: &'a Axis<F>, symbols: &[F::Elem], checks: usize) -> Self {
        let mut syndromes = Vec::new();
        if checks > 0 {
            let weighted = pointwise(axis.field(), symbols, axis.barycentric_weights());
            syndromes = axis.transform(Transform::PowerSums, &weighted, checks);
        }
        Self { axis, syndromes, erasures: None }
    }

    /// The errors at the wrong and the `erased` places, if 2·errors + erasures is at most the checks.
    /// The erasures do not outnumber the checks, and begin with those of the call before.
    pub(super) fn solve(
        &mut self,
        erased: &[usize],
        watch: &Watch,
    ) -> Result<Option<Vec<SymbolError<F::Elem>>>, Cancelled> {
        let ring = self.axis.ring();
        if self.syndromes.iter().all(|&syndrome| syndrome == ring.field().zero()) {
            return Ok(Some(Vec::new()));
        }
        self.erase(erased);
        let Some(mut locator) = ring.shortest_recurrence(self.remaining(), watch)? else {
            return Ok(None);
        };
        let mut places = self.roots(&locator);
        if places.len() < locator.len() - 1 {
            return Ok(None);
        }
        if let Some(erasures) = &self.erasures {
            places.extend(erased);
            locator = ring.product(&erasures.locator, &locator);
        }
        Ok(self.forney(&locator, &places))
    }

    /// Extends Γ to all the `erased` places.
    fn erase(&mut self, erased: &[usize]) {
        let ring = self.axis.ring();
        let remaining = self.remaining();
        let added = &erased[self.syndromes.len() - remaining.len()..];
        if added.is_empty() {
            return;
        }
        let points: Vec<_> = added.iter().map(|&place| self.axis.points()[place]).collect();
        let factor = ring.with_roots(&points);
        let remaining =
            ring.product_part(remaining, &reversed(&factor), added.len()..remaining.len());
        let locator = match &self.erasures {
            None => factor,
            Some(earlier) => ring.product(&earlier.locator, &factor),
        };
        self.erasures = Some(Erasures { locator, remaining });
    }

    fn remaining(&self) -> &[F::Elem] {
        self.erasures.as_ref().map_or(&self.syndromes, |erasures| &erasures.remaining)
    }

    /// The places of the locator's roots on the axis.
    fn roots(&self, locator: &[F::Elem]) -> Vec<usize> {
        let zero = self.axis.field().zero();
        let mut places = Vec::with_capacity(self.syndromes.len());
        if locator.len() > 1 {
            for_each_match(
                &self.values(locator),
                |value| value == zero,
                |place| places.push(place),
            );
        }
        places
    }

    /// The errors at the `places` of the locator's roots; `None` if one of those is repeated.
    fn forney(&self, locator: &[F::Elem], places: &[usize]) -> Option<Vec<SymbolError<F::Elem>>> {
        let f = self.axis.field();
        let ring = self.axis.ring();
        let degree = places.len();
        // Ω is the polynomial part of Λ·Σ S_t/X^(t+1).
        let series = reversed(&self.syndromes[..degree]);
        let evaluator = self.values(&ring.product_part(&series, locator, degree..2 * degree));
        let slopes = self.values(&ring.derivative(locator));

        let weights = self.axis.barycentric_weights();
        let mut denominators: Vec<_> =
            places.iter().map(|&a| f.mul(weights[a], slopes[a])).collect();
        invert(f, &mut denominators)?;
        let error =
            |(&place, inverse)| SymbolError { place, value: f.mul(evaluator[place], inverse) };
        Some(places.iter().zip(denominators).map(error).collect())
    }

    fn values(&self, polynomial: &[F::Elem]) -> Vec<F::Elem> {
        self.axis.transform(Transform::Evaluate, polynomial, self.axis.points().len())
    }
}

/// Inverts all `values`, unless one is zero. A small field looks each inverse up.
fn invert<F: Field>(f: &F, values: &mut Vec<F::Elem>) -> Option<()> {
    if size_of::<F::Elem>() > 2 {
        *values = f.inverses(values)?;
        return Some(());
    }
    for value in values {
        *value = f.inv(*value)?;
    }
    Some(())
}

fn reversed<T: Copy>(coefficients: &[T]) -> Vec<T> {
    coefficients.iter().rev().copied().collect()
}
