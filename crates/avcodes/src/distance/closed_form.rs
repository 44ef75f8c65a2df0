//! Weight distributions in closed form, after MacWilliams and Sloane's *The Theory of
//! Error-Correcting Codes*: chapter 11 for MDS codes, and chapter 15 for the second order.

use gf::{Cost, Field};
use num_bigint::{BigInt, BigUint};
use num_traits::One;

use crate::{Code, Error};

/// A code whose weight distribution has a formula.
///
/// ```
/// use avcodes::distance::ClosedForm;
/// use avcodes::{Code, Gf, Grid};
///
/// let code = Code::reed_muller(Grid::first(Gf::<u8>::new(2)?, &[2; 5])?, 2)?;
/// assert_eq!(ClosedForm::of(&code)?.unwrap().counts()[8], 620u32.into());
/// # Ok::<(), avcodes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ClosedForm {
    order: BigUint,
    length: usize,
    dimension: usize,
    family: Family,
}

#[derive(Clone, Copy, Debug)]
enum Family {
    MaximumDistanceSeparable,
    FirstOrder,
    BinarySecondOrder { variables: usize },
}

impl ClosedForm {
    /// The formula of a code whose designed distance is n − k + 1, or that is a Reed-Muller code of
    /// the first order or a binary one of the second, however it was named.
    pub fn of<F: Field>(code: &Code<F>) -> Result<Option<Self>, Error> {
        let length = code.length();
        let dimension = code.dimension();
        let family = if code.designed_distance() + dimension == length + 1 {
            Some(Family::MaximumDistanceSeparable)
        } else {
            reed_muller_family(code)?
        };
        Ok(family.map(|family| Self { order: code.field().order(), length, dimension, family }))
    }

    /// The number of weights that occur, at most.
    pub fn weights(&self) -> usize {
        match self.family {
            Family::MaximumDistanceSeparable => self.dimension + 1,
            Family::FirstOrder => 3,
            Family::BinarySecondOrder { variables } => variables + 3,
        }
    }

    /// What the [counts](Self::counts) take.
    pub fn cost(&self) -> Cost {
        // A count has about as many digits as the number of codewords, and is one long product.
        let words = 1.0 + self.dimension as f64 * self.order.bits() as f64 / 64.0;
        let weights = self.weights() as f64;
        let entries = (self.length + 1) as f64;
        let steps = entries + weights * (200.0 + 4.0 * words.powf(1.6));
        let bytes = entries * size_of::<BigUint>() as f64 + weights * words * 8.0;
        Cost::new(steps * Cost::SCALAR_STEP, bytes)
    }

    /// A_0, …, A_n: the number of codewords of each weight.
    pub fn counts(&self) -> Vec<BigUint> {
        let mut counts = vec![BigUint::ZERO; self.length + 1];
        counts[0] = BigUint::one();
        match self.family {
            Family::MaximumDistanceSeparable => self.count_separable(&mut counts),
            Family::FirstOrder => self.count_first_order(&mut counts),
            Family::BinarySecondOrder { variables } => count_second_order(variables, &mut counts),
        }
        counts
    }

    /// A_w = C(n, w)·(q − 1)·S_w with S_w = Σ_{j ≤ w−d} (−1)^j·C(w − 1, j)·q^(w−d−j). By Pascal's
    /// rule S_{w+1} = (q − 1)·S_w + (−1)^(w+1−d)·C(w − 1, w + 1 − d).
    fn count_separable(&self, counts: &mut [BigUint]) {
        let n = self.length;
        let d = n + 1 - self.dimension;
        let scalars = BigInt::from(&self.order - 1u8);
        // C(n, d) = C(n, k − 1).
        let mut supports =
            (1..self.dimension).fold(BigInt::one(), |count, i| count * (n + 1 - i) / i);
        let mut sum = BigInt::one();
        let mut correction = BigInt::from(1 - d as i64);
        for (w, count) in counts.iter_mut().enumerate().skip(d) {
            let per_support = &scalars * sum;
            *count = (&supports * &per_support).into_parts().1;
            supports = supports * (n - w) / (w + 1);
            sum = per_support + &correction;
            correction = -correction * w / (w + 2 - d);
        }
    }

    /// An affine function that is not constant takes each value equally often.
    fn count_first_order(&self, counts: &mut [BigUint]) {
        let q = &self.order;
        let zeros = usize::try_from(self.length / q).expect("at most the length");
        counts[self.length - zeros] += q * self.length - q;
        counts[self.length] += q - 1u8;
    }
}

/// A quadratic form of rank 2h in m variables gives 4^h words of each weight 2^(m−1) ± 2^(m−1−h),
/// and the rest of its coset of the first-order code is balanced.
fn count_second_order(variables: usize, counts: &mut [BigUint]) {
    let power = |exponent: usize| BigUint::one() << exponent;
    let half = 1 << (variables - 1);
    let mut forms = BigUint::one();
    counts[0] = BigUint::ZERO;
    for h in 0..=variables / 2 {
        if h > 0 {
            let pairs = (power(variables - 2 * h + 2) - 1u8) * (power(variables - 2 * h + 1) - 1u8);
            forms = forms * power(2 * h - 2) * pairs / (power(2 * h) - 1u8);
        }
        let bias = half >> h;
        counts[half - bias] += &forms * power(2 * h);
        counts[half + bias] += &forms * power(2 * h);
        counts[half] += &forms * (power(variables + 1) - power(2 * h + 1));
    }
}

fn reed_muller_family<F: Field>(code: &Code<F>) -> Result<Option<Family>, Error> {
    // An axis of one point has no variable.
    let sizes: Vec<usize> = code.grid().sizes().iter().copied().filter(|&size| size > 1).collect();
    let order = code.field().small_order();
    if !code.parameters().is_exact() || sizes.iter().any(|&size| order != Some(size as u64)) {
        return Ok(None);
    }
    let variables = sizes.len();
    let (degree, family) = if code.dimension() == 1 + variables {
        (1, Family::FirstOrder)
    } else if order == Some(2) && code.dimension() == 1 + variables * (variables + 1) / 2 {
        (2, Family::BinarySecondOrder { variables })
    } else {
        return Ok(None);
    };
    // There are as many monomials as the degree allows, so they are all of those if none passes it.
    let reduction = code.reduction()?;
    let is_within = reduction.code().monomials().iter().all(|monomial| monomial.degree() <= degree);
    Ok((is_within && reduction.is_exact()).then_some(family))
}
