//! Products over GF(p^e) by way of the integers.
//!
//! The digits of the labels are multiplied as integers, modulo a few primes that have long
//! transforms in vector lanes. If the product of those primes passes every coefficient, the Chinese
//! remainder theorem gives the integers back, here in Garner's form.

use gf::{Field, Gf, Prices};

use super::shape::ProductShape;
use super::tables::Tables;

/// The largest primes below 2^31 that are 1 modulo 2^[`LEVELS`], downwards.
const PRIMES: [u32; 6] = [2113929217, 2013265921, 1811939329, 1711276033, 1107296257, 469762049];
pub(super) const LEVELS: u32 = 25;

/// The bits in a piece of a digit, which is below every prime.
const PIECE_BITS: u32 = 28;

/// The prices of arithmetic modulo one of the primes.
pub(super) fn prices() -> Prices {
    static PRICES: std::sync::OnceLock<Prices> = std::sync::OnceLock::new();
    *PRICES.get_or_init(|| Prices::of_order(PRIMES[0].into()).expect("a prime"))
}

/// How many primes it takes for sums of this `shape` over GF(`p`^`degree`), if there are enough.
pub(super) fn needed(p: u64, degree: u32, shape: &ProductShape) -> Option<usize> {
    let summands = shape.shorter() as f64 * shape.terms as f64 * f64::from(degree);
    // The last factor covers the rounding.
    let largest = summands * ((p - 1) as f64).powi(2) * 1.001;
    let mut modulus = 1.0;
    for (i, &prime) in PRIMES.iter().enumerate() {
        modulus *= f64::from(prime);
        if modulus > largest {
            return Some(i + 1);
        }
    }
    None
}

pub(super) struct Primes {
    tables: Vec<Tables<Gf<u32>>>,
    /// For i < j, the inverse of prime j modulo prime i.
    inverses: [[u32; PRIMES.len()]; PRIMES.len()],
}

impl Primes {
    pub(super) fn new() -> Self {
        let fields = PRIMES.map(|prime| Gf::<u32>::new(prime.into()).expect("a prime"));
        let inverse = |f: &Gf<u32>, prime: u32| f.inv(f.integer(prime.into())).unwrap_or(0);
        let inverses = fields.each_ref().map(|f| PRIMES.map(|prime| inverse(f, prime)));
        Self { tables: fields.into_iter().map(Tables::new).collect(), inverses }
    }

    pub(super) fn tables(&self) -> &[Tables<Gf<u32>>] {
        &self.tables
    }

    /// The residues of `integers` below `bound`, modulo each of the first `count` primes.
    pub(super) fn reduce(&self, integers: &[u64], bound: u64, count: usize) -> Vec<Vec<u32>> {
        let piece = |shift: u32| -> Vec<u32> {
            integers.iter().map(|&n| (n >> shift) as u32 & ((1 << PIECE_BITS) - 1)).collect()
        };
        let shifts = (0..=bound.ilog2()).step_by(PIECE_BITS as usize);
        let pieces: Vec<_> = shifts.map(|shift| (shift, piece(shift))).collect();
        let residues = |f: &Gf<u32>| {
            let mut residues = pieces[0].1.clone();
            for (shift, piece) in &pieces[1..] {
                f.mul_add(&mut residues, f.integer(1 << shift), piece);
            }
            residues
        };
        self.tables[..count].iter().map(|tables| residues(tables.field())).collect()
    }

    /// The integers with these `residues`, as elements of `field`.
    pub(super) fn combine<F: Field>(&self, field: &F, mut residues: Vec<Vec<u32>>) -> Vec<F::Elem> {
        self.to_mixed_radix(&mut residues);
        let mut sum = vec![field.zero(); residues[0].len()];
        let mut elements = sum.clone();
        let mut weight = field.one();
        for (digits, &prime) in residues.iter().zip(&PRIMES).rev() {
            for (element, &digit) in elements.iter_mut().zip(digits) {
                *element = field.integer(digit.into());
            }
            field.mul_add(&mut sum, weight, &elements);
            weight = field.mul(weight, field.integer(prime.into()));
        }
        sum
    }

    /// Turns residues into digits. The weight of digit i is the product of the primes after the
    /// i-th, so the last is the lowest, and each digit is below all earlier primes.
    fn to_mixed_radix(&self, residues: &mut [Vec<u32>]) {
        for i in (0..residues.len() - 1).rev() {
            let f = self.tables[i].field();
            let (upper, lower) = residues.split_at_mut(i + 1);
            let mut weight = 1;
            let mut inverse_weight = 1;
            for (j, digits) in (i + 1..i + 1 + lower.len()).zip(lower).rev() {
                f.mul_add(&mut upper[i], f.neg(weight), digits);
                weight = f.mul(weight, PRIMES[j]);
                inverse_weight = f.mul(inverse_weight, self.inverses[i][j]);
            }
            f.scale(&mut upper[i], inverse_weight);
        }
    }
}

/// The digits of each label in base `p`, spread as [`ProductShape::spread`] has it.
pub(super) fn digits<F: Field>(f: &F, polynomial: &[F::Elem], p: u64, degree: usize) -> Vec<u64> {
    let labels = polynomial.iter().map(|&c| f.small_label(c).expect("a field below 2^64"));
    if degree == 1 {
        return labels.collect();
    }
    let stride = 2 * degree - 1;
    let mut digits = vec![0; polynomial.len() * stride];
    for (slot, mut label) in digits.chunks_exact_mut(stride).zip(labels) {
        for digit in &mut slot[..degree] {
            *digit = label % p;
            label /= p;
        }
    }
    digits.truncate(digits.len().saturating_sub(degree - 1));
    digits
}

/// The elements whose unreduced digits stand in `spread`: polynomials in x, whose label is `p`.
pub(super) fn from_digits<F: Field>(
    f: &F,
    spread: Vec<F::Elem>,
    p: u64,
    degree: usize,
) -> Vec<F::Elem> {
    if degree == 1 {
        return spread;
    }
    let x = f.element(p).expect("an extension has more than p elements");
    let stride = 2 * degree - 1;
    let mut elements = vec![f.zero(); spread.len() / stride];
    let mut power = f.one();
    for place in 0..stride {
        let digits: Vec<_> = spread.chunks_exact(stride).map(|slot| slot[place]).collect();
        f.mul_add(&mut elements, power, &digits);
        power = f.mul(power, x);
    }
    elements
}
