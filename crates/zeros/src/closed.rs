//! The closed formulas C.1 to C.4 for two variables.
//!
//! Let k = r − 1 − ⌊i1/s1⌋, so that Δ allows i2 < (k + 1)·s2. For k = 0 the recursive bound has the
//! exact form C.4. Otherwise C.3 holds below i1 = (r − k)·s1·r/(r + 1), and from there on C.1 holds
//! for i2 < k·s2 and C.2 for the rest. Each is put over one denominator and rounded down once.

/// The formula that covers a monomial of Δ. No product passes 2^98, as all inputs are below 2^32.
pub(crate) fn formula(exponents: &[u32], multiplicity: u32, sizes: &[usize]) -> u128 {
    let [i1, i2, r] = [exponents[0], exponents[1], multiplicity].map(u128::from);
    let [s1, s2] = [sizes[0], sizes[1]].map(|size| size as u128);
    let k = r - 1 - i1 / s1;
    if k == 0 {
        s2 * (i1 / r) + i2 * (s1 - i1 / r)
    } else if i1 * (r + 1) < (r - k) * r * s1 {
        (s2 * i1 * (k + 1) + i2 * (s1 * r - i1)) / (r * (k + 1))
    } else if i2 < k * s2 {
        (s2 * (r - k) + i2) * i1 / (r * (r - k))
    } else {
        let whole = s2 * i1 + (i2 - k * s2) * (s1 * r - i1);
        (whole * (r - k) + ((k + 1) * s2 - i2) * i1 * k) / (r * (r - k))
    }
}
