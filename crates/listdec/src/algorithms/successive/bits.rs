//! Binary vectors whose length is a power of two, packed with position 0 in the lowest bit. One that
//! is shorter than a limb has a limb to itself, and the unused bits are zero.

/// 32 bits match the lanes of the ratios, so that loops over both run in vectors.
pub(super) type Limb = u32;

pub(super) const LIMB_BITS: usize = Limb::BITS as usize;

/// The values of the first five variables within a limb.
const VARIABLES: [Limb; 5] = [0xAAAA_AAAA, 0xCCCC_CCCC, 0xF0F0_F0F0, 0xFF00_FF00, 0xFFFF_0000];

/// The limbs that a vector of this length takes.
pub(super) fn limbs(length: usize) -> usize {
    length.div_ceil(LIMB_BITS)
}

#[inline]
pub(super) fn get(bits: &[Limb], position: usize) -> bool {
    (bits[position / LIMB_BITS] >> (position % LIMB_BITS)) & 1 == 1
}

#[inline]
pub(super) fn flip(bits: &mut [Limb], position: usize) {
    bits[position / LIMB_BITS] ^= 1 << (position % LIMB_BITS);
}

/// Whether the number of ones is odd.
pub(super) fn is_odd(bits: &[Limb]) -> bool {
    let sum = bits.iter().fold(0, |sum, limb| sum ^ limb);
    sum.count_ones() % 2 == 1
}

/// The positions of the ones in the limb with this index, ascending.
pub(super) fn ones(index: usize, mut limb: Limb) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = limb.trailing_zeros() as usize;
        limb &= limb.checked_sub(1)?;
        Some(index * LIMB_BITS + lowest)
    })
}

/// Writes (u | u + v), where u and v have the length `half`.
pub(super) fn join(target: &mut [Limb], u: &[Limb], v: &[Limb], half: usize) {
    if half < LIMB_BITS {
        target[0] = u[0] | ((u[0] ^ v[0]) << half);
        return;
    }
    let (left, right) = target.split_at_mut(u.len());
    for i in 0..u.len() {
        left[i] = u[i];
        right[i] = u[i] ^ v[i];
    }
}

/// Writes the values of x ↦ ⟨`slope`, x⟩ + `constant` at the `length` first numbers x.
pub(super) fn affine(target: &mut [Limb], length: usize, slope: usize, constant: bool) {
    let mut first = if constant { Limb::MAX } else { 0 };
    for (variable, values) in VARIABLES.into_iter().enumerate() {
        first ^= values * ((slope >> variable) & 1) as Limb;
    }
    target[0] = first & (Limb::MAX >> LIMB_BITS.saturating_sub(length));

    // Each further variable doubles the vector, with a copy or with its complement.
    let mut filled = 1;
    while filled < target.len() {
        let change = if slope & (filled * LIMB_BITS) == 0 { 0 } else { Limb::MAX };
        let (known, rest) = target.split_at_mut(filled);
        for (limb, source) in rest.iter_mut().zip(known) {
            *limb = *source ^ change;
        }
        filled *= 2;
    }
}
