//! The grids of a given length: its factorisations into sizes that fit the field.

use itertools::Itertools;

use crate::error::Error;

/// Of the grids with one number of axes, this many of the most lopsided are tried, and the squarest.
const LOPSIDED_GRIDS: usize = 12;
/// The search for grids with one number of axes ends after this many.
const MOST_GRIDS: usize = 10_000;
/// Over fields that hold more than these primes, smooth numbers lie close together.
const SMALL_PRIMES: [u64; 8] = [2, 3, 5, 7, 11, 13, 17, 19];

/// Grids of this length with descending sizes, and with the fewest axes or one more.
pub(super) fn grids(order: u64, length: u64) -> Result<Vec<Vec<usize>>, Error> {
    if !is_smooth(length, order) {
        let next = next_smooth(length, order);
        return Err(Error::NoGrid { order, length, next });
    }
    let sizes = possible_sizes(order, length);
    let fewest_axes = (1..=u32::BITS).find(|&axes| !with_axes(length, axes, &sizes).is_empty());
    let axes = fewest_axes.expect("the prime factors make a grid");
    Ok([with_axes(length, axes, &sizes), with_axes(length, axes + 1, &sizes)].concat())
}

/// The divisors of `length` from `order` down to 2.
fn possible_sizes(order: u64, length: u64) -> Vec<u64> {
    let small = (1..=length.isqrt()).filter(|&divisor| length.is_multiple_of(divisor));
    let divisors = small.flat_map(|divisor| [divisor, length / divisor]);
    let fitting = divisors.filter(|divisor| (2..=order).contains(divisor));
    fitting.sorted().rev().dedup().collect()
}

/// The most lopsided grids with this many `axes`, and the squarest.
fn with_axes(length: u64, axes: u32, possible_sizes: &[u64]) -> Vec<Vec<usize>> {
    let mut grids = Vec::new();
    factorise(length, axes, possible_sizes, &mut Vec::new(), &mut grids);
    let squarest = grids.pop();
    grids.truncate(LOPSIDED_GRIDS);
    grids.extend(squarest);
    grids
}

/// Appends to `all` each way to extend `sizes` by `axes` of the descending `divisors` whose product
/// is `rest`.
fn factorise(
    rest: u64,
    axes: u32,
    divisors: &[u64],
    sizes: &mut Vec<usize>,
    all: &mut Vec<Vec<usize>>,
) {
    if axes == 0 {
        if rest == 1 {
            all.push(sizes.clone());
        }
        return;
    }
    for (i, &size) in divisors.iter().enumerate() {
        if size.saturating_pow(axes) < rest || all.len() >= MOST_GRIDS {
            return;
        }
        if rest.is_multiple_of(size) {
            sizes.push(size as usize);
            factorise(rest / size, axes - 1, &divisors[i..], sizes, all);
            sizes.pop();
        }
    }
}

/// Whether no prime factor of `length` passes `order`.
fn is_smooth(mut length: u64, order: u64) -> bool {
    for factor in 2..=order.min(length.isqrt()) {
        while length.is_multiple_of(factor) {
            length /= factor;
        }
    }
    length <= order
}

/// The least smooth number from `length` on. Over tiny fields they are sparse, so they are built up
/// from the small primes; over the others, a few steps find one.
fn next_smooth(length: u64, order: u64) -> u64 {
    if order > SMALL_PRIMES[SMALL_PRIMES.len() - 1] {
        return (length..).find(|&n| is_smooth(n, order)).expect("a power of 2");
    }
    // The products of the primes so far, each taken only until it reaches the length.
    let mut products = vec![1];
    for prime in SMALL_PRIMES.into_iter().filter(|&prime| prime <= order) {
        for mut product in products.clone() {
            while product < length {
                product *= prime;
                products.push(product);
            }
        }
    }
    products.into_iter().filter(|&product| product >= length).min().expect("a power of 2")
}
