//! The little number theory that building a field takes.

use num_integer::{Integer, Roots};

use crate::plain::power;

/// Miller-Rabin with these bases is exact below 3·10^23.
const SMALL_PRIMES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

#[inline(always)]
pub(crate) fn add_mod(a: u64, b: u64, n: u64) -> u64 {
    (a + b).min((a + b).wrapping_sub(n))
}

#[inline(always)]
pub(crate) fn neg_mod(a: u64, n: u64) -> u64 {
    (n - a).min(a.wrapping_neg())
}

#[inline]
pub(crate) fn mul_mod(a: u64, b: u64, n: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(n)) as u64
}

fn is_prime(n: u64) -> bool {
    if n < 2 || SMALL_PRIMES.iter().any(|&p| n.is_multiple_of(p)) {
        return SMALL_PRIMES.contains(&n);
    }
    let twos = (n - 1).trailing_zeros() as usize;
    SMALL_PRIMES.iter().all(|&base| {
        let start = power(1, base, (n - 1) >> twos, |a, b| mul_mod(a, b, n));
        let squares = std::iter::successors(Some(start), |&x| Some(mul_mod(x, x, n)));
        start == 1 || squares.take(twos).any(|x| x == n - 1)
    })
}

/// The pair (p, e) with n = p^e and p prime.
pub(crate) fn prime_power(n: u64) -> Option<(u64, u32)> {
    (1..64).map(|e| (n.nth_root(e), e)).find(|&(p, e)| p.pow(e) == n && is_prime(p))
}

/// The distinct primes that divide `n`, ascending.
pub(crate) fn prime_factors(n: u64) -> Vec<u64> {
    let (mut primes, mut pending) = (Vec::new(), vec![n]);
    while let Some(n) = pending.pop() {
        if is_prime(n) {
            primes.push(n);
        } else if n > 1 {
            let divisor = proper_divisor(n);
            pending.extend([divisor, n / divisor]);
        }
    }
    primes.sort_unstable();
    primes.dedup();
    primes
}

/// Pollard's rho method, for a composite `n`.
fn proper_divisor(n: u64) -> u64 {
    let rho = |c: u64| {
        let step = |x| (mul_mod(x, x, n) + c) % n;
        let (mut slow, mut fast, mut divisor) = (2, 2, 1);
        while divisor == 1 {
            (slow, fast) = (step(slow), step(step(fast)));
            divisor = slow.abs_diff(fast).gcd(&n);
        }
        (divisor < n).then_some(divisor)
    };
    let small = SMALL_PRIMES.into_iter().find(|&p| n.is_multiple_of(p));
    small.or_else(|| (1..).find_map(rho)).expect("some constant splits a composite")
}

/// The inverse of a non-zero `a` modulo a prime `p` below 2^63, by Euclid's algorithm.
pub(crate) fn inverse_mod(a: u64, p: u64) -> u64 {
    (a as i64).extended_gcd(&(p as i64)).x.rem_euclid(p as i64) as u64
}
