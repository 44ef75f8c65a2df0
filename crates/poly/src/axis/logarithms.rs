//! Products of differences of points in a small field of characteristic 2, by logarithms.
//!
//! There a − e is the exclusive or of two labels. So Σ log(a − e) over a set of points e is a
//! convolution of that set with the table of logarithms, which the transform of Walsh and Hadamard
//! makes pointwise. Taking log 0 as 0 leaves out the factor with e = a.

use gf::{Cost, Field, Prices};

/// The largest degree of a field whose sums of logarithms fit 32 bits.
const LARGEST_DEGREE: u32 = 16;

/// The cost of [`Logarithms::products`], if the field has them.
pub(super) fn cost(prices: Prices) -> Option<Cost> {
    let is_served = prices.characteristic() == Some(2) && prices.degree() <= LARGEST_DEGREE;
    let steps = prices.order() * (4.0 + f64::from(prices.degree()) / 4.0);
    is_served.then(|| Cost::new(steps * Cost::SCALAR_STEP, 20.0 * prices.order()))
}

pub(super) struct Logarithms<E> {
    exponents: Exponents,
    /// The label of each point.
    labels: Vec<u16>,
    /// The transform of the logarithm of each label.
    spectrum: Vec<i32>,
    /// The power of the generator for each reduced exponent, from the least one up.
    powers: Vec<E>,
}

impl<E: Copy> Logarithms<E> {
    /// The tables for these points, in a field that has a [`cost`].
    pub(super) fn new<F: Field<Elem = E>>(f: &F, points: &[E]) -> Self {
        let exponents = Exponents { bits: Prices::of(f).degree() };
        let label = |&a: &E| f.small_label(a).expect("a small field") as u16;
        let generator = f.primitive_element().expect("a small field");

        let half = exponents.half();
        let mut power = f.inv(f.pow(generator, half as u64)).expect("a unit");
        let mut powers = Vec::new();
        let mut spectrum = vec![0; 1 << exponents.bits];
        for exponent in -half..half {
            spectrum[usize::from(label(&power))] = exponent;
            powers.push(power);
            power = f.mul(power, generator);
        }
        walsh_hadamard(&mut spectrum);
        for entry in &mut spectrum {
            *entry = exponents.reduce(*entry);
        }
        Self { exponents, labels: points.iter().map(label).collect(), spectrum, powers }
    }

    /// At each point a, the product of a − e over the points e ≠ a that are chosen.
    pub(super) fn products(&self, is_chosen: &[bool]) -> Vec<E> {
        let exponents = self.exponents;
        let mut sums = vec![0; self.spectrum.len()];
        for (&label, &is_chosen) in self.labels.iter().zip(is_chosen) {
            sums[usize::from(label)] = i32::from(is_chosen);
        }
        walsh_hadamard(&mut sums);
        for (sum, &logarithm) in sums.iter_mut().zip(&self.spectrum) {
            *sum = exponents.reduce(*sum * logarithm);
        }
        // Transforming twice multiplies by q, which is 1 modulo q − 1.
        walsh_hadamard(&mut sums);
        let power = |sum| self.powers[(exponents.reduce(sum) + exponents.half()) as usize];
        self.labels.iter().map(|&label| power(sums[usize::from(label)])).collect()
    }
}

/// The integers modulo q − 1, for q = 2^`bits`. A *reduced* one lies in −q/2..q/2, so that a
/// transform of q of them stays in −q²/2..q²/2.
#[derive(Clone, Copy)]
struct Exponents {
    bits: u32,
}

impl Exponents {
    fn half(self) -> i32 {
        1 << (self.bits - 1)
    }

    /// Reduces a number in −q²/2..q²/2, by adding its two digits in the base q.
    fn reduce(self, number: i32) -> i32 {
        let units = (1 << self.bits) - 1;
        let digits = (number >> self.bits) + (number & units);
        if digits >= self.half() { digits - units } else { digits }
    }
}

/// Entry j becomes the sum of all entries i, negated where i and j share an odd number of bits.
fn walsh_hadamard(entries: &mut [i32]) {
    let mut half = 1;
    // The first two levels are too narrow for a loop of their own.
    for four in entries.as_chunks_mut().0 {
        let [a, b, c, d] = *four;
        *four = [(a + b) + (c + d), (a - b) + (c - d), (a + b) - (c + d), (a - b) - (c - d)];
        half = 4;
    }
    while half < entries.len() {
        for block in entries.chunks_exact_mut(2 * half) {
            let (low, high) = block.split_at_mut(half);
            for (a, b) in low.iter_mut().zip(high) {
                (*a, *b) = (*a + *b, *a - *b);
            }
        }
        half *= 2;
    }
}
