//! One step of Karatsuba's method: with Y = X^h,
//!
//! (a + A·Y)(b + B·Y) = a·b + ((a + A)(b + B) − a·b − A·B)·Y + A·B·Y².

use gf::Field;

/// A way to multiply shorter factors.
type Multiply<'a, E> = &'a dyn Fn(&[E], &[E]) -> Vec<E>;

/// Whether the shorter factor has no upper half, so that the longer one is cut into pieces instead.
pub(super) fn is_lopsided(short: usize, long: usize) -> bool {
    short <= long.div_ceil(2)
}

/// The product of two factors that are not empty, from smaller ones that `multiply` gives.
pub(super) fn product<F: Field>(
    f: &F,
    a: &[F::Elem],
    b: &[F::Elem],
    multiply: Multiply<F::Elem>,
) -> Vec<F::Elem> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let mut product = vec![f.zero(); a.len() + b.len() - 1];
    let mut add_at = |exponent: usize, part: &[F::Elem]| {
        f.add_slice(&mut product[exponent..][..part.len()], part);
    };
    if is_lopsided(short.len(), long.len()) {
        for (i, piece) in long.chunks(short.len()).enumerate() {
            add_at(i * short.len(), &multiply(short, piece));
        }
        return product;
    }

    let half = long.len().div_ceil(2);
    let low = multiply(&a[..half], &b[..half]);
    let high = multiply(&a[half..], &b[half..]);
    let mut middle = multiply(&sum_of_halves(f, a, half), &sum_of_halves(f, b, half));
    let minus_one = f.neg(f.one());
    f.mul_add(&mut middle, minus_one, &low);
    f.mul_add(&mut middle[..high.len()], minus_one, &high);
    add_at(0, &low);
    add_at(half, &middle);
    add_at(2 * half, &high);
    product
}

fn sum_of_halves<F: Field>(f: &F, polynomial: &[F::Elem], half: usize) -> Vec<F::Elem> {
    let (low, high) = polynomial.split_at(half);
    let mut sum = low.to_vec();
    f.add_slice(&mut sum[..high.len()], high);
    sum
}
