//! The little number theory that building a field takes.

use std::hint::select_unpredictable;

use num_integer::{Integer, Roots};

/// Miller-Rabin with these bases is exact below 3·10^23.
const SMALL_PRIMES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// Square and multiply, in any monoid.
pub(crate) fn power<T: Copy>(one: T, mut base: T, mut n: u64, mul: impl Fn(T, T) -> T) -> T {
    let mut result = one;
    while n > 0 {
        if n & 1 == 1 {
            result = mul(result, base);
        }
        base = mul(base, base);
        n >>= 1;
    }
    result
}

/// a + b modulo n, for a and b below n. It is taken as a − (n − b), which cannot overflow.
#[inline(always)]
pub(crate) fn add_mod(a: u64, b: u64, n: u64) -> u64 {
    sub_mod(a, n - b, n)
}

/// a − b modulo n, for a below n and b up to n.
#[inline(always)]
pub(crate) fn sub_mod(a: u64, b: u64, n: u64) -> u64 {
    let (difference, borrow) = a.overflowing_sub(b);
    select_unpredictable(borrow, difference.wrapping_add(n), difference)
}

#[inline(always)]
pub(crate) fn neg_mod(a: u64, n: u64) -> u64 {
    sub_mod(0, a, n)
}

fn mul_mod(a: u64, b: u64, n: u64) -> u64 {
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
    let mut primes = Vec::new();
    let mut pending = vec![n];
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
    // The walk x ↦ x² + c meets itself modulo a prime factor, as a rule sooner than modulo n.
    let rho = |c: u64| {
        let step = |x| add_mod(mul_mod(x, x, n), c % n, n);
        let mut slow = 2;
        let mut fast = 2;
        let mut divisor = 1;
        while divisor == 1 {
            slow = step(slow);
            fast = step(step(fast));
            divisor = slow.abs_diff(fast).gcd(&n);
        }
        (divisor < n).then_some(divisor)
    };
    let small = SMALL_PRIMES.into_iter().find(|&p| n.is_multiple_of(p));
    small.or_else(|| (1..).find_map(rho)).expect("some constant splits a composite")
}

/// The inverse of a non-zero `a` modulo a prime `p`, by Euclid's algorithm.
pub(crate) fn inverse_mod(a: u64, p: u64) -> u64 {
    // Invariant: larger ≡ −below·a and smaller ≡ above·a. Two steps a turn keep those signs, so
    // that the cofactors need none, and they never pass p.
    let (mut larger, mut below) = (p, 0);
    let (mut smaller, mut above) = (a, 1);
    while smaller > 1 {
        below += larger / smaller * above;
        larger %= smaller;
        if larger == 1 {
            return p - below;
        }
        above += smaller / larger * below;
        smaller %= larger;
    }
    above
}
