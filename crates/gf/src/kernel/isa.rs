//! The instruction sets that have kernels, and their detection.

use std::fmt;

/// An instruction set for the slice operations, which this CPU is known to have.
///
/// | name | GF(2^e), e ≤ 16 | primes below 2^31, and 2^64 − 2^32 + 1 |
/// |---|---|---|
/// | `gfni` | bit matrices, 64 bytes at a time | AVX-512 lanes |
/// | `avx2`, `sse4.2`, `neon` | byte shuffles | lanes of that width |
/// | `plain` | one element at a time | one element at a time |
///
/// Other fields go one element at a time. Except on `plain`, larger primes and odd extensions of at
/// most 2^16 elements reduce a sum of products only once, and GF(2^e) in wider elements uses the
/// CPU's carry-less multiplication.
///
/// ```
/// use gf::{Field, Gf, Kernel};
///
/// for kernel in Kernel::available() {
///     let field = Gf::<u8>::new(256)?.with_kernel(kernel);
///     assert_eq!(field.dot(&[2, 3], &[128, 1]), 0x1d ^ 3);
/// }
/// # Ok::<(), gf::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Kernel(pub(super) Isa);

#[derive(Clone, Copy, Debug)]
pub(super) enum Isa {
    Plain,
    #[cfg(target_arch = "x86_64")]
    Sse(fearless_simd::Sse4_2),
    #[cfg(target_arch = "x86_64")]
    Avx2(fearless_simd::Avx2),
    #[cfg(target_arch = "x86_64")]
    Gfni(fearless_simd::Avx512),
    #[cfg(target_arch = "aarch64")]
    Neon(fearless_simd::Neon),
}

impl Kernel {
    /// No vector instructions.
    pub const PLAIN: Self = Self(Isa::Plain);

    /// Every kernel that this CPU can run, slowest first.
    pub fn available() -> Vec<Self> {
        #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
        let level = fearless_simd::Level::new();
        let detected = [
            Some(Isa::Plain),
            #[cfg(target_arch = "x86_64")]
            level.as_sse4_2().map(Isa::Sse),
            #[cfg(target_arch = "x86_64")]
            level.as_avx2().map(Isa::Avx2),
            #[cfg(target_arch = "x86_64")]
            level.as_avx512().map(Isa::Gfni),
            #[cfg(target_arch = "aarch64")]
            level.as_neon().map(Isa::Neon),
        ];
        detected.into_iter().flatten().map(Self).collect()
    }

    /// The fastest kernel that this CPU can run, which new fields use.
    pub fn best() -> Self {
        Self::available().pop().unwrap_or(Self::PLAIN)
    }

    /// The name in the table above.
    pub fn name(self) -> &'static str {
        match self.0 {
            Isa::Plain => "plain",
            #[cfg(target_arch = "x86_64")]
            Isa::Sse(_) => "sse4.2",
            #[cfg(target_arch = "x86_64")]
            Isa::Avx2(_) => "avx2",
            #[cfg(target_arch = "x86_64")]
            Isa::Gfni(_) => "gfni",
            #[cfg(target_arch = "aarch64")]
            Isa::Neon(_) => "neon",
        }
    }
}

impl fmt::Display for Kernel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
