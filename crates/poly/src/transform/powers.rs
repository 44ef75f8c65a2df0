//! Geometric progressions.

use gf::Field;

/// `first`·`ratio`^i for i below `count`. Each run is a multiple of the one before, in vector lanes.
pub(crate) fn powers<F: Field>(
    f: &F,
    first: F::Elem,
    ratio: F::Elem,
    count: usize,
) -> Vec<F::Elem> {
    let mut powers = Vec::with_capacity(count);
    powers.extend((count > 0).then_some(first));
    // Invariant: `leap` is the ratio to the power of the number of terms so far.
    let mut leap = ratio;
    while powers.len() < count {
        let known = powers.len();
        powers.extend_from_within(..known.min(count - known));
        f.scale(&mut powers[known..], leap);
        leap = f.mul(leap, leap);
    }
    powers
}
