//! The quadratic methods, for the few points of a leaf. Each step works on all the points at once.

use gf::Field;

/// Π (X − a) over the `roots`.
pub(super) fn with_roots<F: Field>(f: &F, roots: &[F::Elem]) -> Vec<F::Elem> {
    let degree = roots.len();
    let mut product = vec![f.zero(); degree + 1];
    product[degree] = f.one();
    let mut previous = Vec::with_capacity(degree);
    // The partial product sits at the top, so that multiplying by X only extends it.
    for (low, &root) in (0..degree).rev().zip(roots) {
        previous.clear();
        previous.extend_from_slice(&product[low + 1..]);
        f.mul_add(&mut product[low..degree], f.neg(root), &previous);
    }
    product
}

/// The values at the `points`, by Horner's rule.
pub(super) fn evaluate<F: Field>(
    f: &F,
    coefficients: &[F::Elem],
    points: &[F::Elem],
) -> Vec<F::Elem> {
    let mut values = vec![f.zero(); points.len()];
    let Some((&constant, higher)) = coefficients.split_first() else { return values };
    let mut next = values.clone();
    for &coefficient in higher.iter().rev() {
        f.mul_pointwise(&mut next, &values, coefficient, points);
        std::mem::swap(&mut values, &mut next);
    }
    values.into_iter().map(|value| f.add(value, constant)).collect()
}

/// Σ v_a·M/(X − a), where M is the `vanishing` polynomial of the points.
pub(super) fn numerator<F: Field>(
    f: &F,
    vanishing: &[F::Elem],
    points: &[F::Elem],
    values: &[F::Elem],
) -> Vec<F::Elem> {
    // Synthetic division from the top: the coefficient of X^e in M/(X − a) is M_(e+1) + carry_a.
    let total = values.iter().fold(f.zero(), |sum, &value| f.add(sum, value));
    let mut carries = vec![f.zero(); points.len()];
    let mut next = carries.clone();
    let mut sum = carries.clone();
    for e in (0..points.len()).rev() {
        sum[e] = f.add(f.mul(vanishing[e + 1], total), f.dot(&carries, values));
        f.mul_pointwise(&mut next, &carries, vanishing[e + 1], points);
        std::mem::swap(&mut carries, &mut next);
    }
    sum
}
