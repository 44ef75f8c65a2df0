//! Guess and divide: the paper's trick for the Joyner code, for any code.
//!
//! A monomial in the variables whose axes lack the point 0 has no zero on the grid. Dividing a word by
//! it keeps the errors where they are and lowers the degree, once the few terms that it does not divide
//! are guessed and subtracted. On a coset of a subgroup, exponents count modulo its size, so such a term
//! may also be kept with its exponent wrapped around.

use avcodes::{AxisKind, MonomialSet};
use gf::Field;
use itertools::Itertools;
use poly::{Grid, Monomial};

/// The most guesses. Each is a decoding of its own.
const MOST_GUESSES: u64 = 256;
/// The most pairs of a divisor and a monomial that the search looks at.
const MOST_STEPS: usize = 2_000_000;

#[derive(Clone, Debug)]
pub(super) struct Trick {
    pub(super) divisor: Monomial,
    /// The monomials whose coefficients are guessed.
    pub(super) guessed: Vec<Monomial>,
    /// The total degree of what is left.
    pub(super) degree: u64,
}

impl Trick {
    /// Leaves a set of this total degree as it is.
    pub(super) fn none(variables: usize, degree: u64) -> Self {
        Self { divisor: Monomial::one(variables), guessed: Vec::new(), degree }
    }

    /// For no guessed coefficient, one, and so on, the trick that leaves the least degree. There are
    /// none if no variable can divide, or if the set is too large to search.
    pub(super) fn candidates<F: Field>(grid: &Grid<F>, support: &MonomialSet) -> Vec<Self> {
        let f = grid.field();
        let kinds =
            (0..grid.variables()).map(|v| AxisKind::of(f, grid.axis(v).points())).collect_vec();
        if kinds.iter().all(|&kind| kind == AxisKind::WithZero) {
            return Vec::new();
        }
        let monomials = support.iter().take(MOST_STEPS / 2 + 1).collect_vec();
        if 2 * monomials.len() > MOST_STEPS {
            return Vec::new();
        }
        let most_guessed = MOST_GUESSES.ilog(f.small_order().unwrap_or(u64::MAX)) as usize;
        let search = Search { sizes: grid.sizes(), kinds, monomials };

        let mut best: Vec<Option<Self>> = vec![None; most_guessed + 1];
        for divisor in search.divisors() {
            for (best, trick) in best.iter_mut().zip(search.tricks(&divisor, most_guessed)) {
                let Some(trick) = trick else { continue };
                if best.as_ref().is_none_or(|best| trick.degree < best.degree) {
                    *best = Some(trick);
                }
            }
        }
        best.into_iter().flatten().collect()
    }
}

struct Search<'a> {
    sizes: &'a [usize],
    kinds: Vec<AxisKind>,
    monomials: Vec<Monomial>,
}

impl Search<'_> {
    /// The divisors that are worth a try: each exponent is 0 or one that the set uses.
    fn divisors(&self) -> impl Iterator<Item = Monomial> {
        let dividing = self.kinds.iter().filter(|&&kind| kind != AxisKind::WithZero).count();
        let most_divisors = MOST_STEPS as f64 / self.monomials.len() as f64;
        let most_exponents = most_divisors.powf(1.0 / dividing as f64) as usize;
        let exponents = |variable: usize| {
            if self.kinds[variable] == AxisKind::WithZero {
                return vec![0];
            }
            let used = self.monomials.iter().map(|monomial| monomial.exponents()[variable]);
            used.chain([0]).sorted().dedup().take(most_exponents.max(1)).collect()
        };
        (0..self.sizes.len()).map(exponents).multi_cartesian_product().map(Monomial::from_iter)
    }

    /// The tricks with this divisor that guess no monomial, one, and so on; `None` where one that is
    /// left has no quotient. Those with the highest quotients are guessed first.
    fn tricks(&self, divisor: &Monomial, most_guessed: usize) -> Vec<Option<Trick>> {
        // Where exponents wrap around, it is an accident of the shift which ones the divisor divides.
        let wraps = self.kinds.contains(&AxisKind::Coset);
        let mut kept_degree = 0;
        let mut guessable = Vec::new();
        for monomial in &self.monomials {
            let degree = self.quotient_degree(monomial, divisor).unwrap_or(u64::MAX);
            if wraps || !divisor.divides(monomial) {
                guessable.push((degree, monomial));
            } else {
                kept_degree = kept_degree.max(degree);
            }
        }
        let highest = guessable.into_iter().k_largest(most_guessed + 1).collect_vec();
        let trick = |count: usize| {
            let degree = highest.get(count).map_or(0, |&(degree, _)| degree).max(kept_degree);
            let above = highest.iter().take_while(|&&(higher, _)| higher > degree);
            let guessed = above.map(|&(_, monomial)| monomial.clone()).collect();
            (degree < u64::MAX).then(|| Trick { divisor: divisor.clone(), guessed, degree })
        };
        (0..=most_guessed).map(trick).collect()
    }

    fn quotient_degree(&self, monomial: &Monomial, divisor: &Monomial) -> Option<u64> {
        let mut degree = 0;
        for (variable, (&i, &g)) in monomial.exponents().iter().zip(divisor.exponents()).enumerate()
        {
            degree += match i.checked_sub(g) {
                Some(exponent) => u64::from(exponent),
                None if self.kinds[variable] == AxisKind::Coset => {
                    self.sizes[variable] as u64 - u64::from(g - i)
                }
                None => return None,
            };
        }
        Some(degree)
    }
}
