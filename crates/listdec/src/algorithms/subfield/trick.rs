//! Guess and divide: the paper's trick for the Joyner code, for any code.
//!
//! A monomial in the variables whose axes lack the point 0 has no zero on the grid. Dividing a word by
//! it keeps the errors where they are and lowers the degree, once the few terms that it does not divide
//! are guessed and subtracted. On an axis of all q − 1 non-zero points, exponents count modulo q − 1,
//! so such a term may also be kept with its exponent wrapped around.

use avcodes::Code;
use gf::Field;
use itertools::Itertools;
use poly::Monomial;

/// The most guesses. Each is a decoding of its own.
const MOST_GUESSES: u64 = 256;
/// The most pairs of a divisor and a monomial that the search looks at.
const MOST_STEPS: f64 = 2e6;

#[derive(Clone, Debug)]
pub(super) struct Trick {
    pub(super) divisor: Monomial,
    pub(super) guessed: Vec<Monomial>,
    /// The total degree of what is left.
    pub(super) degree: u64,
}

impl Trick {
    /// The trick that leaves the least degree, with the fewest guesses; it may be to do nothing.
    pub(super) fn best<F: Field>(code: &Code<F>) -> Self {
        let (f, grid, m) = (code.field(), code.grid(), code.grid().variables());
        let monomials = code.monomials().iter().collect_vec();
        let q = f.small_order().unwrap_or(u64::MAX);
        // In one variable a guess gains one degree, not q^(m−1), which is not worth q decodings.
        let guesses = if m == 1 { 0 } else { MOST_GUESSES.ilog(q) as usize };
        let free = (0..m).filter(|&v| !grid.axis(v).points().contains(&f.zero())).collect_vec();
        let periods =
            (0..m).map(|v| (free.contains(&v) && grid.sizes()[v] as u64 == q - 1).then_some(q - 1));
        let periods = periods.collect_vec();

        let choices = (MOST_STEPS / monomials.len() as f64).powf(1.0 / free.len().max(1) as f64);
        let exponents = |v: usize| {
            let used = monomials.iter().map(|i| i.exponents()[v]).filter(|_| free.contains(&v));
            used.chain([0]).sorted().dedup().take((choices as usize).max(1)).collect_vec()
        };
        let divisors = (0..m).map(exponents).multi_cartesian_product().map(Monomial::from_iter);
        let tricks =
            divisors.filter_map(|divisor| Self::with(divisor, &monomials, &periods, guesses));
        tricks.min_by_key(|trick| (trick.degree, trick.guessed.len())).expect("the divisor 1")
    }

    fn with(
        divisor: Monomial,
        monomials: &[Monomial],
        periods: &[Option<u64>],
        guesses: usize,
    ) -> Option<Self> {
        // The degree of a quotient; the most there is if it has no exponents to wrap to.
        let degree = |monomial: &Monomial| {
            let steps = monomial.exponents().iter().zip(divisor.exponents()).zip(periods);
            let lowered = steps.map(|((&i, &g), period)| match i.checked_sub(g) {
                Some(exponent) => Some(u64::from(exponent)),
                None => period.map(|period| period - u64::from(g - i)),
            });
            lowered.sum::<Option<u64>>().unwrap_or(u64::MAX)
        };
        let (kept, others): (Vec<_>, Vec<_>) = monomials.iter().partition(|i| divisor.divides(i));
        let unguessed = others.iter().map(|i| degree(i)).k_largest(guesses + 1).nth(guesses);
        let left = kept.into_iter().map(degree).chain(unguessed).max().unwrap_or(0);
        let guessed = others.into_iter().filter(|i| degree(i) > left).cloned().collect();
        (left < u64::MAX).then_some(Self { divisor, guessed, degree: left })
    }
}
