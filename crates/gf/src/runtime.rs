//! [`Gf`], the field whose order arrives at run time.

use std::cmp::Ordering;
use std::fmt;
use std::sync::{Arc, OnceLock};

use num_bigint::BigUint;
use rand::{Rng, RngExt};

use crate::field::plain;
use crate::integers::{add_mod, inverse_mod, neg_mod};
use crate::kernel::{Kernel, SharedSlices};
use crate::logs::{self, Logs};
use crate::order::split_order;
use crate::prices::product_price;
use crate::residues::Residues;
use crate::{Butterflies, Error, Field, View, ViewMut, Width, conway};

/// GF(q) for a prime q below 2^64 or a prime power up to 2^32. An element is its own label,
/// stored in a `W`; the narrowest type that holds q − 1 is the fastest. Clones share their tables.
///
/// ```
/// use gf::{Field, Gf};
///
/// let aes = Gf::<u8>::with_modulus(256, &[1, 1, 0, 1, 1, 0, 0, 0, 1])?;
/// assert_eq!(aes.mul(0x53, 0xca), 1);
/// assert!(Gf::<u8>::new(257).is_err() && Gf::<u16>::new(257).is_ok());
/// # Ok::<(), gf::Error>(())
/// ```
#[derive(Clone)]
pub struct Gf<W> {
    // What the scalar operations read lies here and not behind a pointer, so that a loop over
    // them can keep it in registers.
    addition: Addition,
    logs: Option<Logs>,
    ring: Arc<Residues>,
    primitive: Arc<OnceLock<u64>>,
    kernel: Kernel,
    slices: Option<SharedSlices<W>>,
}

#[derive(Clone, Copy)]
enum Addition {
    Bits,
    Modulo(u64),
    Digits,
}

impl<W: Width> Gf<W> {
    /// The field with `order` elements and the [Conway polynomial](conway()) as its modulus, so
    /// that labels agree with those of SageMath, GAP and Magma.
    pub fn new(order: u64) -> Result<Self, Error> {
        let (p, e) = Self::fitting(order)?;
        let modulus = if e == 1 { vec![0, 1] } else { conway::search(p, e) };
        Ok(Self::over(Residues::new(p, modulus)))
    }

    /// The field with `order` elements and this monic irreducible `modulus`, given from the
    /// constant term up.
    pub fn with_modulus(order: u64, modulus: &[u64]) -> Result<Self, Error> {
        let (characteristic, degree) = Self::fitting(order)?;
        let monic = modulus.len() == degree as usize + 1 && modulus.last() == Some(&1);
        if !monic || modulus.iter().any(|&c| c >= characteristic) {
            return Err(Error::ModulusShape { modulus: written(modulus), degree, characteristic });
        }
        let ring = Residues::new(characteristic, modulus.to_vec());
        if !ring.is_field() {
            return Err(Error::ReducibleModulus { modulus: written(modulus), characteristic });
        }
        Ok(Self::over(ring))
    }

    /// The same field with its slice operations on `kernel` in place of the best one.
    #[must_use]
    pub fn with_kernel(self, kernel: Kernel) -> Self {
        Self { kernel, slices: W::slices(&self.ring, self.logs.as_ref(), kernel), ..self }
    }

    /// The instruction set that the slice operations may use.
    pub fn kernel(&self) -> Kernel {
        self.kernel
    }

    fn fitting(order: u64) -> Result<(u64, u32), Error> {
        let parts = split_order(order)?;
        if (order - 1).ilog2() >= W::BITS {
            return Err(Error::ElementTooNarrow { order, bits: W::BITS });
        }
        Ok(parts)
    }

    fn over(ring: Residues) -> Self {
        let logs = (ring.order <= logs::MAX_ORDER).then(|| Logs::new(&ring));
        let addition = match (ring.p, ring.degree) {
            (2, _) => Addition::Bits,
            (p, 1) => Addition::Modulo(p),
            _ => Addition::Digits,
        };
        let plain = Self {
            addition,
            logs,
            ring: Arc::new(ring),
            primitive: Arc::default(),
            kernel: Kernel::PLAIN,
            slices: None,
        };
        plain.with_kernel(Kernel::best())
    }

    pub(crate) fn ring(&self) -> &Residues {
        &self.ring
    }

    /// Narrow elements always have tables, which spares their callers the code for other fields.
    #[inline(always)]
    fn logs(&self) -> Option<&Logs> {
        assert!(W::BITS > logs::MAX_ORDER.ilog2() || self.logs.is_some());
        self.logs.as_ref()
    }

    #[inline(never)]
    fn add_digits(&self, a: u64, b: u64) -> u64 {
        self.logs().map_or_else(|| self.ring.add(a, b), |logs| logs.add(a, b))
    }

    #[inline(never)]
    fn neg_digits(&self, a: u64) -> u64 {
        self.logs().map_or_else(|| self.ring.neg(a), |logs| logs.neg(a))
    }
}

impl<W: Width> Field for Gf<W> {
    type Elem = W;

    fn order(&self) -> BigUint {
        self.ring().order.into()
    }

    fn small_order(&self) -> Option<u64> {
        Some(self.ring().order)
    }

    fn characteristic(&self) -> BigUint {
        self.ring().p.into()
    }

    fn modulus(&self) -> Option<&[u64]> {
        (self.ring().degree > 1).then_some(&self.ring().modulus)
    }

    #[inline]
    fn element(&self, label: u64) -> Result<W, Error> {
        if label >= self.ring().order {
            return Err(Error::NotAnElement { label: label.into(), order: self.order() });
        }
        Ok(W::truncate(label))
    }

    fn label(&self, a: W) -> BigUint {
        BigUint::from(a.into())
    }

    #[inline]
    fn small_label(&self, a: W) -> Option<u64> {
        Some(a.into())
    }

    #[inline]
    fn contains(&self, a: W) -> bool {
        a <= W::truncate(self.ring().order - 1)
    }

    #[inline]
    fn compare(&self, a: W, b: W) -> Ordering {
        a.cmp(&b)
    }

    #[inline]
    fn same_as(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.ring, &other.ring)
            || (self.ring.order == other.ring.order && self.modulus() == other.modulus())
    }

    fn primitive_element(&self) -> Option<W> {
        Some(W::truncate(*self.primitive.get_or_init(|| self.ring.generator())))
    }

    #[inline]
    fn integer(&self, n: u64) -> W {
        let p = self.ring().p;
        W::truncate(if n < p { n } else { n % p })
    }

    fn random<R: Rng + ?Sized>(&self, rng: &mut R) -> W {
        W::truncate(rng.random_range(0..self.ring().order))
    }

    #[inline(always)]
    fn zero(&self) -> W {
        W::truncate(0)
    }

    #[inline(always)]
    fn one(&self) -> W {
        W::truncate(1)
    }

    #[inline(always)]
    fn add(&self, a: W, b: W) -> W {
        let (a, b) = (a.into(), b.into());
        W::truncate(match self.addition {
            Addition::Bits => a ^ b,
            Addition::Modulo(p) => add_mod(a, b, p),
            Addition::Digits => self.add_digits(a, b),
        })
    }

    #[inline(always)]
    fn neg(&self, a: W) -> W {
        match self.addition {
            Addition::Bits => a,
            Addition::Modulo(p) => W::truncate(neg_mod(a.into(), p)),
            Addition::Digits => W::truncate(self.neg_digits(a.into())),
        }
    }

    #[inline(always)]
    fn mul(&self, a: W, b: W) -> W {
        let (a, b) = (a.into(), b.into());
        W::truncate(match self.logs() {
            Some(logs) => logs.mul(a, b),
            None => self.ring().mul(a, b),
        })
    }

    #[inline]
    fn inv(&self, a: W) -> Option<W> {
        let a = a.into();
        let ring = self.ring();
        (a != 0).then(|| {
            W::truncate(match self.logs() {
                Some(logs) => logs.inv(a),
                None if ring.degree == 1 => inverse_mod(a, ring.p),
                None => ring.pow(a, ring.order - 2),
            })
        })
    }

    fn work_factor(&self) -> f64 {
        product_price(self.ring().p, self.ring().degree as u32, W::BITS)
    }

    #[inline]
    fn lanes(&self) -> usize {
        self.slices.as_ref().map_or(1, |slices| slices.lanes())
    }

    #[inline]
    fn mul_add(&self, target: &mut [W], factor: W, source: &[W]) {
        match &self.slices {
            Some(slices) => slices.mul_add(target, factor, source),
            None => plain::mul_add(self, target, factor, source),
        }
    }

    #[inline]
    fn add_slice(&self, target: &mut [W], source: &[W]) {
        match &self.slices {
            Some(slices) => slices.add_slice(target, source),
            None => plain::add_slice(self, target, source),
        }
    }

    #[inline]
    fn scale(&self, target: &mut [W], factor: W) {
        match &self.slices {
            Some(slices) => slices.scale(target, factor),
            None => plain::scale(self, target, factor),
        }
    }

    #[inline]
    fn mul_pointwise(&self, target: &mut [W], left: &[W], offset: W, right: &[W]) {
        match &self.slices {
            Some(slices) => slices.mul_pointwise(target, left, right, offset),
            None => plain::mul_pointwise(self, target, left, offset, right),
        }
    }

    #[inline]
    fn mul_add_pointwise(&self, target: &mut [W], pairs: &[[&[W]; 2]]) {
        match &self.slices {
            Some(slices) => slices.mul_add_pointwise(target, pairs),
            None => plain::mul_add_pointwise(self, target, pairs),
        }
    }

    #[inline]
    fn dot(&self, left: &[W], right: &[W]) -> W {
        match &self.slices {
            Some(slices) => slices.dot(left, right),
            None => plain::dot(self, left, right),
        }
    }

    #[inline]
    fn mul_add_matrix(&self, mut target: ViewMut<'_, W>, left: View<'_, W>, right: View<'_, W>) {
        match &self.slices {
            Some(slices) => slices.mul_add_matrix(&mut target, &left, &right),
            None => plain::mul_add_matrix(self, target, left, right),
        }
    }

    fn butterflies(&self, twiddles: &[W]) -> Option<Box<dyn Butterflies<W>>> {
        W::butterflies(&self.ring, self.kernel, twiddles)
    }
}

/// Writes `GF(64)`; the alternate form `{:#}` adds the modulus of an extension field.
impl<W: Width> fmt::Display for Gf<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({})", self.ring().order)?;
        match self.modulus() {
            Some(modulus) if f.alternate() => write!(f, " modulo {}", written(modulus)),
            _ => Ok(()),
        }
    }
}

impl<W: Width> fmt::Debug for Gf<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self:#} on {}", self.kernel)
    }
}

/// A polynomial over GF(p) as people write it: `x^4 + 2*x + 1`.
fn written(modulus: &[u64]) -> String {
    let mut terms = Vec::new();
    for (exponent, &c) in modulus.iter().enumerate().rev() {
        let factor = if c == 1 { String::new() } else { format!("{c}*") };
        match (c, exponent) {
            (0, _) => {}
            (_, 0) => terms.push(c.to_string()),
            (_, 1) => terms.push(format!("{factor}x")),
            _ => terms.push(format!("{factor}x^{exponent}")),
        }
    }
    if terms.is_empty() { "0".to_owned() } else { terms.join(" + ") }
}
