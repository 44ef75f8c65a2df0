//! Unique decoding of a Reed-Solomon code from symbols of varying trust.
//!
//! Each symbol has a trust w between 0, an erasure, and a full trust W. A codeword's *penalty* is the
//! sum of W − w where it agrees and of W + w where it does not. Two codewords at distance d have
//! penalties that add up to at least 2·W·d, so at most one stays below W·d. Forney showed that
//! errors-and-erasures decoding finds it once the least trusted symbols are erased, for some cut.
//!
//! With the barycentric weights v, the syndromes are S_t = Σ v_a·y_a·a^t. Locators here have the
//! points themselves as roots, not their inverses, so the point 0 is nothing special.

use gf::{Cost, Field};
use itertools::Itertools;
use poly::{Axis, Transform};

use crate::engine::{Prices, pointwise};

/// Symbols with the trust in each.
#[derive(Clone, Copy)]
pub(crate) struct Trusted<'a, T> {
    pub(crate) symbols: &'a [T],
    pub(crate) trust: &'a [u32],
    pub(crate) full: u32,
}

/// The cost of one trial.
pub(crate) fn cost(prices: Prices, length: usize, dimension: usize) -> Cost {
    let (n, checks) = (length as f64, (length - dimension) as f64);
    prices.cost(3.0 * n * checks, 300.0 + 3.0 * n + 40.0 * checks, 8.0 * n)
}

/// The codeword whose penalty is below W·d, with that penalty. The dimension is not 0.
pub(crate) fn correct<F: Field>(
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
        let error_locator = berlekamp_massey(f, &self.remaining)?;
        let mut places = Vec::with_capacity(error_locator.len() + erased.len());
        places.extend(values(&error_locator).iter().positions(|&value| value == f.zero()));
        if places.len() + 1 != error_locator.len() {
            return None;
        }
        places.extend_from_slice(erased);

        let locator = product(f, &self.erasure_locator, &error_locator);
        let tails = (1..locator.len()).map(|j| &locator[j..]);
        let evaluator = tails.map(|tail| f.dot(tail, &syndromes[..tail.len()])).collect_vec();
        let exponents = std::iter::successors(Some(f.one()), |&j| Some(f.add(j, f.one())));
        let slope = exponents.zip(&locator[1..]).map(|(j, &c)| f.mul(j, c)).collect_vec();
        let (numerators, slopes) = (values(&evaluator), values(&slope));
        let weights = self.axis.barycentric_weights();
        let error = |place: usize| {
            Some((place, f.mul(numerators[place], f.inv(f.mul(slopes[place], weights[place]))?)))
        };
        places.into_iter().map(error).collect()
    }
}

/// The monic polynomial of least degree whose recurrence the sequence obeys, if the sequence is long
/// enough to determine it.
fn berlekamp_massey<F: Field>(f: &F, sequence: &[F::Elem]) -> Option<Vec<F::Elem>> {
    let (n, most) = (sequence.len(), sequence.len() / 2);
    // Every operation runs on whole vectors from the same start, so that a load can be served from
    // the store before it.
    let width = (most + 1).next_multiple_of(f.lanes());
    let mut reversed = sequence.iter().rev().copied().collect_vec();
    reversed.resize(n + width, f.zero());
    let mut current = vec![f.zero(); width];
    current[0] = f.one();
    // The connection polynomial before the last change of length, behind room to shift it.
    let mut previous = vec![f.zero(); n + width];
    previous[n] = f.one();
    let (mut length, mut shift, mut scale) = (0, 0, f.neg(f.one()));
    let mut kept = current.clone();
    for step in 0..n {
        shift += 1;
        let used = (most.min(step + 1) + 1).next_multiple_of(f.lanes());
        let discrepancy = f.dot(&current[..used], &reversed[n - 1 - step..][..used]);
        if discrepancy == f.zero() {
            continue;
        }
        let grows = 2 * length <= step;
        if grows {
            length = Some(step + 1 - length).filter(|&longer| longer <= most)?;
            kept[..used].copy_from_slice(&current[..used]);
        }
        f.mul_add(&mut current[..used], f.mul(discrepancy, scale), &previous[n - shift..][..used]);
        if grows {
            previous[n..][..used].copy_from_slice(&kept[..used]);
            (shift, scale) = (0, f.neg(f.inv(discrepancy)?));
        }
    }
    current.truncate(length + 1);
    current.reverse();
    Some(current)
}

fn product<F: Field>(f: &F, a: &[F::Elem], b: &[F::Elem]) -> Vec<F::Elem> {
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    let mut product = vec![f.zero(); a.len() + b.len() - 1];
    for (shift, &factor) in short.iter().enumerate() {
        f.mul_add(&mut product[shift..][..long.len()], factor, long);
    }
    product
}
