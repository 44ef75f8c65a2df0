//! Optimal weighted Reed-Muller codes in two variables, with s1 ≥ s2, w1 = 1 and a whole degree u.
//!
//! The weight w2 gives both ends of the line i1 + w2·i2 = u the same footprint d. The monomials
//! under that line form a triangle in region I, a trapezium in region II, and the whole grid less
//! a corner in region III.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::ToPrimitive;
use poly::Weights;

use super::fractions::rational;
use crate::error::Error;
use crate::hypothesis::Hypothesis;
use crate::monomials::MonomialSet;
use crate::parameters::Parameters;
use crate::region::Region;

/// An optimal weighted Reed-Muller code in two variables, known by its sizes and degree alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Optimal {
    sizes: [usize; 2],
    degree: u64,
}

impl Optimal {
    /// The code of this degree, where the longer axis has the weight 1. It may be either axis.
    pub fn new(sizes: [usize; 2], degree: u64) -> Result<Self, Error> {
        MonomialSet::optimal_weights(&sizes, &rational(degree))?;
        let largest = sizes.iter().map(|&size| size as u64 - 1).sum();
        if degree > largest {
            return Err(Hypothesis::DegreeOnGrid { degree, largest }.into());
        }
        Ok(Self { sizes, degree })
    }

    /// The region of the degree.
    pub fn region(&self) -> Region {
        let (s1, s2, u) = self.letters();
        if u >= s1 {
            Region::III
        } else if (s1 - u) * s2 < s1 {
            Region::II
        } else {
            Region::I
        }
    }

    /// The optimal weights, in the order of the sizes.
    pub fn weights(&self) -> Weights {
        MonomialSet::optimal_weights(&self.sizes, &rational(self.degree)).expect("a checked grid")
    }

    /// The monomials of the code.
    pub fn monomials(&self) -> MonomialSet {
        MonomialSet::weighted(&self.sizes, &self.weights(), &rational(self.degree))
            .expect("a checked grid")
    }

    /// The minimum distance: (s1 − u)·s2, and s1 + s2 − 1 − u in region III.
    pub fn distance(&self) -> u64 {
        let (s1, s2, u) = self.letters();
        if u < s1 { (s1 - u) * s2 } else { s1 + s2 - 1 - u }
    }

    /// The parameters by formula. In region I, w2 must be whole and divide the degree; for other
    /// codes, count the [`monomials`](Self::monomials).
    pub fn parameters(&self) -> Result<Parameters, Error> {
        let dimension = self.dimension()?.into();
        Ok(Parameters::new(self.length().into(), dimension, Some(self.distance().into()), true))
    }

    /// An upper bound on the dimension of a Reed-Muller code on the square grid of the same length
    /// whose distance is no smaller. It is attained if one has just this distance.
    ///
    /// Where [`parameters`](Self::parameters) gives a dimension, that is at least this bound if
    /// s1 ≥ 4·s2 or d ≤ √n, and equal to it in region III.
    pub fn reed_muller_dimension(&self) -> Result<BigRational, Error> {
        let n = self.length();
        let d = self.distance();
        let s = n.isqrt();
        if s * s != n {
            return Err(Hypothesis::SquareLength { length: n }.into());
        }
        if d <= s {
            // The square lacks only a corner.
            return Ok(rational(n - d * (d - 1) / 2));
        }
        // The monomials form a triangle, whose degree u has d = (s − u)·s.
        let degree = rational(n - d) / rational(s);
        Ok((&degree + rational(1)) * (degree + rational(2)) / rational(2))
    }

    /// The dimension gained by a code of the same length on a `narrower` grid, whose distance is no
    /// larger. Under the hypotheses that this checks, the gain is never negative.
    pub fn gain(&self, narrower: &Self) -> Result<BigInt, Error> {
        let (s1, s2, u) = self.letters();
        let distance = self.distance();
        let other = narrower.distance();
        if narrower.length() != self.length() || narrower.letters().0 <= s1 {
            Err(Hypothesis::Narrower { sizes: self.sizes, other: narrower.sizes }.into())
        } else if u < s1 - 1 && s1 < 2 * s2 {
            Err(Hypothesis::Oblong { sizes: self.sizes }.into())
        } else if other > distance {
            Err(Hypothesis::NoLargerDistance { distance, other }.into())
        } else {
            Ok(BigInt::from(narrower.dimension()?) - self.dimension()?)
        }
    }

    /// A radius that the multivariate decoder reaches at this multiplicity r, even with the
    /// Schwartz-Zippel bound: the largest below n·(1 − ∛(u·(1 + 1/r)(1 + 2/r)/s1)), if there is
    /// one. The code must be in region I, with s2 dividing s1.
    pub fn radius_estimate(&self, multiplicity: u32) -> Result<Option<u64>, Error> {
        let r = BigUint::from(multiplicity);
        self.radius_below((&r + 1u8) * (&r + 2u8), r.pow(2))
    }

    /// What [`radius_estimate`](Self::radius_estimate) reaches as the multiplicity grows: the
    /// largest radius below n·(1 − ∛(u/s1)).
    pub fn radius_limit(&self) -> Result<Option<u64>, Error> {
        self.radius_below(1u8.into(), 1u8.into())
    }

    /// The largest radius below n·(1 − ∛(u/s1 · numerator/denominator)).
    fn radius_below(&self, numerator: BigUint, denominator: BigUint) -> Result<Option<u64>, Error> {
        let (s1, s2, u) = self.letters();
        let region = self.region();
        if region != Region::I {
            return Err(Hypothesis::FirstRegion { degree: u, region }.into());
        }
        // The estimate holds only for a whole weight w2.
        quotient(s1, s2)?;
        if denominator == BigUint::ZERO {
            return Ok(None);
        }
        let n = self.length();
        // The agreement n − E must pass the root of this cube.
        let cube = BigUint::from(n).pow(3) * u * numerator / (denominator * s1);
        let agreement = cube.cbrt() + 1u8;
        Ok(agreement.to_u64().and_then(|agreement| n.checked_sub(agreement)))
    }

    fn dimension(&self) -> Result<u64, Hypothesis> {
        let (s1, s2, u) = self.letters();
        let n = self.length();
        let d = self.distance();
        // The halves are below 2^64, but their doubles need not be.
        let half = |a: u64, b: u64| (u128::from(a) * u128::from(b) / 2) as u64;
        Ok(match self.region() {
            Region::I => {
                let w2 = quotient(s1, s2)?;
                let rows = quotient(u, w2)? + 1;
                half(rows, u + 2)
            }
            Region::II => n + s2 - half(d, s2 + 1),
            Region::III => n - half(d, d - 1),
        })
    }

    fn length(&self) -> u64 {
        self.sizes[0] as u64 * self.sizes[1] as u64
    }

    /// s1, s2 and u.
    fn letters(&self) -> (u64, u64, u64) {
        let [a, b] = self.sizes.map(|size| size as u64);
        (a.max(b), a.min(b), self.degree)
    }
}

/// A quotient that the formula needs to be whole.
fn quotient(multiple: u64, divisor: u64) -> Result<u64, Hypothesis> {
    if !multiple.is_multiple_of(divisor) {
        return Err(Hypothesis::Divisible { divisor, multiple });
    }
    Ok(multiple / divisor)
}
