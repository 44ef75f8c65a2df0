//! The maps on points that are part of a [`Structure`], by its transform.
//!
//! Evaluation on all of the structure's points is followed by picking those of the axis. The power
//! sums are the transpose: the values are put in their places, with zeros in the others.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use gf::Field;

use super::chirp::Chirp;
use super::cost;
use super::structure::{Progression, Structure};
use crate::transform::{AdditiveTransform, Ntt, Span, powers};
use crate::univariate::product::Ring;

/// A structure and the places of an axis's points in it. Both are prepared on first use.
pub(super) struct Domain<F: Field> {
    shared: Arc<Shared<F>>,
    places: OnceLock<Places>,
}

/// What the subsets of an axis have in common with it.
struct Shared<F: Field> {
    ring: Ring<F>,
    structure: Structure<F::Elem>,
    engine: OnceLock<Engine<F>>,
}

enum Places {
    /// The axis has the structure's first points, in order.
    First,
    Listed(Vec<u32>),
}

enum Engine<F: Field> {
    Multiplicative(Multiplicative<F>),
    Additive(AdditiveTransform<F>),
}

impl<F: Field> Domain<F> {
    pub(super) fn new(ring: &Ring<F>, structure: Structure<F::Elem>) -> Self {
        let shared = Shared { ring: ring.clone(), structure, engine: OnceLock::new() };
        Self { shared: Arc::new(shared), places: OnceLock::new() }
    }

    pub(super) fn structure(&self) -> &Structure<F::Elem> {
        &self.shared.structure
    }

    /// The domain of the `points` with the `chosen` indices.
    pub(super) fn subset(&self, points: &[F::Elem], chosen: &[usize]) -> Self {
        let places = match self.places(points) {
            Places::First => chosen.iter().map(|&i| i as u32).collect(),
            Places::Listed(places) => chosen.iter().map(|&i| places[i]).collect(),
        };
        Self { shared: self.shared.clone(), places: Places::Listed(places).into() }
    }

    /// The values at the first `count` of the axis's `points`, of a polynomial with no more
    /// coefficients than there are points, and at least one.
    pub(super) fn evaluate(
        &self,
        points: &[F::Elem],
        coefficients: &[F::Elem],
        count: usize,
    ) -> Vec<F::Elem> {
        let mut values = match self.engine() {
            Engine::Multiplicative(engine) => engine.evaluate(coefficients),
            Engine::Additive(transform) => transform.evaluate(coefficients),
        };
        match self.places(points) {
            Places::First => {
                values.truncate(count);
                values
            }
            Places::Listed(places) => places[..count].iter().map(|&i| values[i as usize]).collect(),
        }
    }

    /// The first `count` power sums of `values` at the first of the axis's `points`.
    pub(super) fn power_sums(
        &self,
        points: &[F::Elem],
        values: &[F::Elem],
        count: usize,
    ) -> Vec<F::Elem> {
        let f = self.shared.ring.field();
        let values = self.spread(points, values);
        match self.engine() {
            Engine::Multiplicative(engine) => engine.power_sums(&values, count),
            Engine::Additive(transform) => {
                let coefficients = additive_coefficients(f, transform, values);
                additive_power_sums(f, transform, coefficients, count)
            }
        }
    }

    /// The first `count` coefficients of the polynomial with these first `values` and then zeros,
    /// for `points` that are [a whole coset](Structure::is_group_of).
    pub(super) fn interpolate(
        &self,
        points: &[F::Elem],
        values: &[F::Elem],
        count: usize,
    ) -> Vec<F::Elem> {
        let f = self.shared.ring.field();
        let values = self.spread(points, values);
        let mut coefficients = match self.engine() {
            Engine::Multiplicative(engine) => engine.interpolate(&values),
            Engine::Additive(transform) => additive_coefficients(f, transform, values),
        };
        coefficients.truncate(count);
        coefficients
    }

    /// The `values` at their places in the structure. Zeros at the end may be missing.
    fn spread<'a>(&self, points: &[F::Elem], values: &'a [F::Elem]) -> Cow<'a, [F::Elem]> {
        let Places::Listed(places) = self.places(points) else { return Cow::Borrowed(values) };
        let mut spread = vec![self.shared.ring.field().zero(); self.structure().size()];
        for (&place, &value) in places.iter().zip(values) {
            spread[place as usize] = value;
        }
        Cow::Owned(spread)
    }

    /// Π (X − a) over all points of the structure, if they are a whole coset.
    pub(super) fn vanishing(&self) -> Option<Vec<F::Elem>> {
        let f = self.shared.ring.field();
        let size = self.structure().size();
        let mut coefficients = vec![f.zero(); size + 1];
        coefficients[size] = f.one();
        match self.engine() {
            Engine::Multiplicative(Multiplicative { points, .. }) if points.closed => {
                let constant = f.neg(f.pow(points.first, points.length as u64));
                coefficients[usize::from(points.with_zero)] = constant;
            }
            Engine::Multiplicative(_) => return None,
            Engine::Additive(transform) => {
                for &(exponent, c) in transform.vanishing_terms() {
                    coefficients[exponent] = c;
                }
            }
        }
        Some(coefficients)
    }

    fn engine(&self) -> &Engine<F> {
        let Shared { ring, structure, engine } = &*self.shared;
        engine.get_or_init(|| match structure {
            Structure::Progression(points) => {
                Engine::Multiplicative(Multiplicative::new(ring, *points))
            }
            Structure::Subspace { offset, basis, .. } => {
                let transform = AdditiveTransform::new(ring.field(), basis, *offset);
                Engine::Additive(transform.expect("a basis that fits"))
            }
        })
    }

    fn places(&self, points: &[F::Elem]) -> &Places {
        let f = self.shared.ring.field();
        self.places.get_or_init(|| match self.structure() {
            Structure::Progression(progression) => places_in_progression(f, progression, points),
            Structure::Subspace { offset, basis, .. } => {
                places_in_subspace(f, *offset, basis, points)
            }
        })
    }
}

/// The transform on the points g·r^i. The value of Σ c_e·X^e at g·r^i is Σ (c_e·g^e)·r^(i·e), and
/// the power sum e is g^e·Σ v_i·r^(i·e). So one symmetric map serves both, with a twist by the g^e.
struct Multiplicative<F: Field> {
    field: F,
    points: Progression<F::Elem>,
    /// The g^e, unless g is 1.
    twist: Option<Vec<F::Elem>>,
    map: Symmetric<F>,
}

enum Symmetric<F: Field> {
    Ntt(Ntt<F>),
    Chirp(Chirp<F>),
}

impl<F: Field> Multiplicative<F> {
    fn new(ring: &Ring<F>, points: Progression<F::Elem>) -> Self {
        let f = ring.field();
        let size = Structure::Progression(points).size();
        let map = if cost::prefers_ntt(ring.prices(), &points) {
            Symmetric::Ntt(Ntt::with_root(f, points.ratio, points.length))
        } else {
            Symmetric::Chirp(Chirp::new(ring, points.ratio, size))
        };
        let twist = (points.first != f.one()).then(|| powers(f, f.one(), points.first, size));
        Self { field: f.clone(), points, twist, map }
    }

    /// The values at all points.
    fn evaluate(&self, coefficients: &[F::Elem]) -> Vec<F::Elem> {
        let twisted = self.twisted(coefficients);
        let mut values = self.sums(twisted.as_deref().unwrap_or(coefficients), self.points.length);
        if self.points.with_zero {
            values.push(coefficients[0]);
        }
        values
    }

    fn power_sums(&self, values: &[F::Elem], count: usize) -> Vec<F::Elem> {
        let (at_units, at_zero) = values.split_at(values.len().min(self.points.length));
        let sums = self.sums(at_units, count);
        let mut sums = self.twisted(&sums).unwrap_or(sums);
        if let [value] = *at_zero {
            sums[0] = self.field.add(sums[0], value);
        }
        sums
    }

    /// On a whole coset every point has a^n = g^n. So n·g^n times coefficient e is the power sum
    /// n − e, where the sum n is g^n times the sum 0.
    fn interpolate(&self, values: &[F::Elem]) -> Vec<F::Elem> {
        let f = &self.field;
        let Progression { first, length, .. } = self.points;
        let common_power = f.pow(first, length as u64);
        let divisor = f.mul(f.integer(length as u64), common_power);
        let mut coefficients = self.power_sums(values, length);
        coefficients[0] = f.mul(coefficients[0], common_power);
        coefficients[1..].reverse();
        f.scale(&mut coefficients, f.inv(divisor).expect("n divides q − 1"));
        coefficients
    }

    /// Σ_i input_i·r^(i·j) for j below `count`.
    fn sums(&self, input: &[F::Elem], count: usize) -> Vec<F::Elem> {
        match &self.map {
            Symmetric::Chirp(chirp) => chirp.sums(input, count),
            Symmetric::Ntt(ntt) => {
                // The sums are periodic, and with the point 0 one more than a period is asked for.
                let mut sums = ntt.evaluate(input);
                sums.resize(count, sums[0]);
                sums
            }
        }
    }

    /// Each entry e times g^e, unless that changes nothing.
    fn twisted(&self, entries: &[F::Elem]) -> Option<Vec<F::Elem>> {
        let twist = &self.twist.as_ref()?[..entries.len()];
        let mut twisted = entries.to_vec();
        self.field.mul_pointwise(&mut twisted, entries, self.field.zero(), twist);
        Some(twisted)
    }
}

/// The polynomial with these first `values` and then zeros.
fn additive_coefficients<F: Field>(
    f: &F,
    transform: &AdditiveTransform<F>,
    values: Cow<[F::Elem]>,
) -> Vec<F::Elem> {
    let mut data = values.into_owned();
    data.resize(transform.size(), f.zero());
    transform.interpolate_in_place(&mut data);
    data
}

/// Let F vanish on the n points. Its derivative is a constant c, so the polynomial g with the values
/// v has c·g/F = Σ v_a/(X − a) = Σ S_t/X^(t+1), and the power sums S are a quotient by F.
fn additive_power_sums<F: Field>(
    f: &F,
    transform: &AdditiveTransform<F>,
    coefficients: Vec<F::Elem>,
    count: usize,
) -> Vec<F::Elem> {
    let size = transform.size();
    let mut sums = coefficients;

    // Divide g·X^n by F. Its lower terms have at most half its degree, so they carry the upper half
    // of the quotient into the lower half, and nothing further.
    let (lower, upper) = sums.split_at_mut(size / 2);
    let mut slope = f.one();
    for &(exponent, c) in transform.vanishing_terms() {
        f.mul_add(&mut lower[..exponent], c, &upper[size / 2 - exponent..]);
        if exponent == 1 {
            slope = c;
        }
    }
    sums.reverse();
    sums.truncate(count);
    f.scale(&mut sums, slope);
    sums
}

fn places_in_progression<F: Field>(
    f: &F,
    progression: &Progression<F::Elem>,
    points: &[F::Elem],
) -> Places {
    let mut all = powers(f, progression.first, progression.ratio, progression.length);
    all.extend(progression.with_zero.then(|| f.zero()));
    if all.starts_with(points) {
        return Places::First;
    }
    // Elements have an order but no hash, so the two lists are sorted and then merged.
    let sorted = |list: &[F::Elem]| {
        let mut indexed: Vec<(F::Elem, u32)> = list.iter().copied().zip(0..).collect();
        indexed.sort_unstable_by(|a, b| f.compare(a.0, b.0));
        indexed
    };
    let mut candidates = sorted(&all).into_iter();
    let mut places = vec![0; points.len()];
    for (point, index) in sorted(points) {
        let found = candidates.find(|&(candidate, _)| candidate == point);
        (_, places[index as usize]) = found.expect("the structure holds the points");
    }
    Places::Listed(places)
}

/// A point's place is the string of its coordinates.
fn places_in_subspace<F: Field>(
    f: &F,
    offset: F::Elem,
    basis: &[F::Elem],
    points: &[F::Elem],
) -> Places {
    let label = |a| f.small_label(a).expect("a field below 2^64");
    let mut coordinates = Span::new();
    for (bit, &element) in basis.iter().enumerate() {
        coordinates.insert(label(element), 1 << bit);
    }
    let place = |&point: &F::Elem| {
        let place = coordinates.image(label(f.add(point, offset)));
        place.expect("the structure holds the points") as u32
    };
    let places: Vec<u32> = points.iter().map(place).collect();
    let in_order = places.iter().zip(0..).all(|(&place, index)| place == index);
    if in_order { Places::First } else { Places::Listed(places) }
}
