//! Products over GF(2^e), e ≤ 32, by way of GF(2^32).
//!
//! A label is a polynomial over GF(2), which is cut into limbs of 16 bits. A product of two limbs
//! has a degree below 31, so GF(2^32) computes it without reducing it, whatever its own modulus.
//! That field has room for long transforms, and Cantor's basis for all of them.

use gf::{Field, Gf, Prices};

use super::tables::Tables;

const LIMB_BITS: usize = 16;
pub(super) const LARGEST_DEGREE: u32 = 32;

/// The prices of arithmetic in GF(2^32).
pub(super) fn prices() -> Prices {
    static PRICES: std::sync::OnceLock<Prices> = std::sync::OnceLock::new();
    *PRICES.get_or_init(|| Prices::of_order(1 << 32).expect("a prime power"))
}

pub(super) fn tables() -> Tables<Gf<u32>> {
    let mut modulus = [0; 33];
    for exponent in [0, 2, 3, 7, 32] {
        modulus[exponent] = 1;
    }
    Tables::new(Gf::with_modulus(1 << 32, &modulus).expect("an irreducible modulus"))
}

/// The number of limbs in a label of GF(2^`degree`).
pub(super) fn limbs(degree: u32) -> usize {
    (degree as usize).div_ceil(LIMB_BITS)
}

/// The limbs of each label, spread as `ProductShape::spread` has it.
pub(super) fn cut<F: Field>(f: &F, polynomial: &[F::Elem], degree: u32) -> Vec<u32> {
    let limbs = limbs(degree);
    let stride = 2 * limbs - 1;
    let mut spread = vec![0; polynomial.len() * stride];
    for (slot, &c) in spread.chunks_exact_mut(stride).zip(polynomial) {
        let label = f.small_label(c).expect("a label of 32 bits");
        for (i, limb) in slot[..limbs].iter_mut().enumerate() {
            *limb = u32::from((label >> (i * LIMB_BITS)) as u16);
        }
    }
    spread.truncate(spread.len().saturating_sub(limbs - 1));
    spread
}

/// The elements whose unreduced products of limbs stand in `spread`.
pub(super) fn join<F: Field>(f: &F, spread: &[u32], degree: u32) -> Vec<F::Elem> {
    let element = |label: u64| f.element(label).expect("a label of e bits");
    let mask = (1 << degree) - 1;
    let mut low = Vec::with_capacity(spread.len());
    let mut high = Vec::with_capacity(spread.len());
    for slot in spread.chunks_exact(2 * limbs(degree) - 1) {
        let bits = slot.iter().rfold(0, |bits, &limb| bits << LIMB_BITS ^ u64::from(limb));
        low.push(element(bits & mask));
        high.push(element(bits >> degree));
    }
    if degree > 1 {
        f.mul_add(&mut low, f.pow(element(2), degree.into()), &high);
    }
    low
}
