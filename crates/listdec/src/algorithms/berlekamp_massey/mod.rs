//! Unique decoding of a Reed-Solomon code from symbols of varying trust.
//!
//! Each symbol has a trust w between 0, an erasure, and a full trust W. A codeword's *penalty* is the
//! sum of W − w where it agrees and of W + w where it does not. Two codewords at distance d have
//! penalties that add up to at least 2·W·d, so at most one stays below W·d. Forney showed that
//! errors-and-erasures decoding finds it once the least trusted symbols are erased, for some cut.
//!
//! With the barycentric weights v, the syndromes are S_t = Σ v_a·y_a·a^t. Locators here have the
//! points themselves as roots, not their inverses, so the point 0 is nothing special.

use gf::{Cancelled, Cost, Field, Prices, Watch};
use itertools::Itertools;
use poly::{Axis, Transform};

use crate::shared::search::for_each_match;
use crate::shared::words::pointwise;

/// Symbols with the trust in each.
#[derive(Clone, Copy)]
pub(crate) struct Trusted<'a, T> {
    pub(crate) symbols: &'a [T],
    pub(crate) trust: &'a [u32],
    pub(crate) full: u32,
}

/// The cost of one trial.
pub(crate) fn cost<F: Field>(axis: &Axis<F>, dimension: usize) -> Cost {
    let (prices, length) = (Prices::of(axis.field()), axis.points().len());
    let (n, checks) = (length as f64, (length - dimension) as f64);
    prices.cost(3.0 * n * checks, 300.0 + 3.0 * n + 40.0 * checks, 8.0 * n)
}

/// The codeword whose penalty is below W·d, with that penalty. The dimension is not 0.
#[allow(clippy::type_complexity, reason = "an alias would hide the pair from the reader")]
pub(crate) fn correct<F: Field>(
    axis: &Axis<F>,
    dimension: usize,
    word: Trusted<F::Elem>,
    watch: &Watch,
) -> Result<Option<(Vec<F::Elem>, u64)>, Cancelled> {
    watch.check()?;
    Ok(try_cuts(axis, dimension, word))
}

fn try_cuts<F: Field>(
    axis: &Axis<F>,
    dimension: usize,
    word: Trusted<F::Elem>,
) -> Option<(Vec<F::Elem>, u64)> {
    let (f, Trusted { symbols, trust, full }) = (axis.field(), word);
    let checks = symbols.len() - dimension;
    let bound = u64::from(full) * (checks as u64 + 1);
    let doubt: u64 = trust.iter().map(|&w| u64::from(full - w)).sum();
    if doubt >= bound {
        return None;
    }
    let scaled = pointwise(f, symbols, axis.barycentric_weights());
    let syndromes = axis.transform(Transform::PowerSums, &scaled, checks);
    if syndromes.iter().all(|&s| s == f.zero()) {
        return Some((symbols.to_vec(), doubt));
    }

    let mut doubtful =
        if doubt > 0 { trust.iter().positions(|&w| w < full).collect() } else { vec![] };
    doubtful.sort_unstable_by_key(|&place| trust[place]);
    let mut trial = Trial { axis, remaining: syndromes.clone(), erasure_locator: vec![f.one()] };
    for erased in 0..=doubtful.len().min(checks) {
        let cut = erased.checked_sub(1).map_or(0, |last| {
            trial.erase(doubtful[last]);
            trust[doubtful[last]]
        });
        if doubtful.get(erased).is_some_and(|&next| trust[next] == cut) {
            continue;
        }
        let Some(errors) = trial.errors(&syndromes, &doubtful[..erased]) else { continue };
        let wrong = errors.iter().filter(|(_, error)| *error != f.zero());
        let penalty = doubt + wrong.map(|&(place, _)| 2 * u64::from(trust[place])).sum::<u64>();
        if penalty < bound {
            let mut codeword = symbols.to_vec();
            errors.into_iter().for_each(|(place, e)| codeword[place] = f.sub(codeword[place], e));
            return Some((codeword, penalty));
        }
    }
    None
}

/// Errors-and-erasures decoding, with a growing set of erasures.
struct Trial<'a, F: Field> {
    axis: &'a Axis<F>,
    /// Syndromes that the erased symbols do not affect, one fewer for each.
    remaining: Vec<F::Elem>,
    erasure_locator: Vec<F::Elem>,
}

impl<F: Field> Trial<'_, F> {
    fn erase(&mut self, place: usize) {
        let f = self.axis.field();
        let constant = f.neg(self.axis.points()[place]);
        let mut next = self.remaining[1..].to_vec();
        f.mul_add(&mut next, constant, &self.remaining[..self.remaining.len() - 1]);
        self.remaining = next;
        self.erasure_locator = product(f, &[constant, f.one()], &self.erasure_locator);
    }

    /// The error at each wrong or erased place, by Forney's formula.
    fn errors(&self, syndromes: &[F::Elem], erased: &[usize]) -> Option<Vec<(usize, F::Elem)>> {
        let (f, length) = (self.axis.field(), self.axis.points().len());
        let values =
            |polynomial: &[F::Elem]| self.axis.transform(Transform::Evaluate, polynomial, length);
        let mut locator = berlekamp_massey(f, &self.remaining)?;
        let mut errors = Vec::with_capacity(locator.len() + erased.len());
        for_each_match(
            &values(&locator),
            |value| value == f.zero(),
            |place| errors.push((place, f.zero())),
        );
        if errors.len() + 1 != locator.len() {
            return None;
        }
        if !erased.is_empty() {
            errors.extend(erased.iter().map(|&place| (place, f.zero())));
            locator = product(f, &self.erasure_locator, &locator);
        }

        // The polynomial part of the locator times Σ S_t/X^(t+1).
        let (degree, width) = (errors.len(), errors.len().next_multiple_of(f.lanes()));
        locator.resize(degree + 2 * width + 1, f.zero());
        let (locator, evaluator) = locator.split_at_mut(degree + width + 1);
        for (t, &syndrome) in syndromes[..degree].iter().enumerate() {
            f.mul_add(evaluator, syndrome, &locator[t + 1..][..width]);
        }
        let mut exponent = f.zero();
        for coefficient in &mut locator[1..=degree] {
            exponent = f.add(exponent, f.one());
            *coefficient = f.mul(exponent, *coefficient);
        }
        let (numerators, slopes) = (values(&evaluator[..degree]), values(&locator[1..=degree]));
        let weights = self.axis.barycentric_weights();
        for (place, error) in &mut errors {
            *error = f.mul(numerators[*place], f.inv(f.mul(slopes[*place], weights[*place]))?);
        }
        Some(errors)
    }
}

/// The monic polynomial of least degree whose recurrence the sequence S obeys, if the sequence is long
/// enough to determine it.
///
/// A connection polynomial C is kept behind its product C·S, whose coefficients are the discrepancies.
/// So a step is one multiply-add on both, and needs no dot product.
fn berlekamp_massey<F: Field>(f: &F, sequence: &[F::Elem]) -> Option<Vec<F::Elem>> {
    let (n, most, lanes) = (sequence.len(), sequence.len() / 2, f.lanes());
    let (offset, width) = (n + most, (n + 2 * most + 1).next_multiple_of(lanes));
    let mut buffer = Vec::with_capacity(3 * width + n);
    buffer.extend_from_slice(sequence);
    buffer.resize(3 * width + n, f.zero());
    let (current, rest) = buffer.split_at_mut(width);
    // `previous` is the pair before the last change of length, behind room to shift it.
    let (kept, previous) = rest.split_at_mut(width);

    current[offset] = f.one();
    previous[n..].copy_from_slice(current);
    let (mut length, mut shift, mut scale) = (0, 0, f.neg(f.one()));
    // Whole vectors from the same starts let a load be served from the store before it.
    let mut live = 0..(offset + 1).next_multiple_of(lanes);
    for step in 0..n {
        live.start += if step == live.start + lanes { lanes } else { 0 };
        live.end += if offset + most.min(step + 1) == live.end { lanes } else { 0 };
        shift += 1;
        let discrepancy = current[step];
        if discrepancy == f.zero() {
            continue;
        }
        let grows = 2 * length <= step;
        if grows {
            length = Some(step + 1 - length).filter(|&longer| longer <= most)?;
            kept[live.clone()].copy_from_slice(&current[live.clone()]);
        }
        let shifted = &previous[n - shift..][live.clone()];
        f.mul_add(&mut current[live.clone()], f.mul(discrepancy, scale), shifted);
        if grows {
            previous[n..][live.clone()].copy_from_slice(&kept[live.clone()]);
            (shift, scale) = (0, f.neg(f.inv(discrepancy)?));
        }
    }
    Some(current[offset..=offset + length].iter().rev().copied().collect())
}

fn product<F: Field>(f: &F, a: &[F::Elem], b: &[F::Elem]) -> Vec<F::Elem> {
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    let mut product = vec![f.zero(); a.len() + b.len() - 1];
    for (shift, &factor) in short.iter().enumerate() {
        f.mul_add(&mut product[shift..][..long.len()], factor, long);
    }
    product
}
