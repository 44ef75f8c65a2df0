//! The primes that proof systems call by name.

/// 2^64 − 2^32 + 1.
pub(crate) const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;

/// Each name that [`named_prime`] knows, with its prime.
pub const NAMED_PRIMES: &[(&str, u64)] = &[
    ("babybear", (1 << 31) - (1 << 27) + 1),
    ("goldilocks", GOLDILOCKS),
    ("koalabear", (1 << 31) - (1 << 24) + 1),
    ("mersenne31", (1 << 31) - 1),
];

/// The prime with this name. Case, spaces, hyphens and underscores do not matter.
///
/// ```
/// use gf::{Field, Gf, named_prime};
///
/// let field = Gf::<u32>::new(named_prime("Baby-Bear").unwrap())?;
/// assert_eq!(field.small_order(), Some(2013265921));
/// assert_eq!(named_prime("papabear"), None);
/// # Ok::<(), gf::Error>(())
/// ```
pub fn named_prime(name: &str) -> Option<u64> {
    let plain_name = name.replace([' ', '-', '_'], "").to_ascii_lowercase();
    let &(_, prime) = NAMED_PRIMES.iter().find(|(known, _)| *known == plain_name)?;
    Some(prime)
}
