//! Slice operations on vector registers, chosen when a field is built.
//!
//! A kind of field supplies its arithmetic on one register ([`lanes::Lanes`]), and [`loops`] builds
//! every slice operation from that. So an operation costs one dispatch, however large it is.

mod binary;
#[cfg(target_arch = "x86_64")]
mod gfni;
mod lanes;
mod loops;
mod prime;
mod product;
mod registers;
mod rows;
mod shuffle;
mod wide;

use std::fmt;
use std::sync::Arc;

use fearless_simd::Level;

use self::binary::{Bytes, Pairs};
use self::lanes::Lanes;
use self::loops::Tuned;
use self::prime::{Long, Short};
use self::shuffle::Shuffle;
use crate::{Gf, View, ViewMut, Width};

/// An instruction set for the slice operations, which this CPU is known to have.
///
/// | name | GF(2^e), e ≤ 16 | primes below 2^31 |
/// |---|---|---|
/// | `gfni` | bit matrices, 64 bytes at a time | AVX-512 lanes |
/// | `avx2`, `sse4.2`, `neon` | byte shuffles | lanes of that width |
/// | `plain` | one element at a time | one element at a time |
///
/// Other fields go one element at a time on every kernel.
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
pub struct Kernel(Isa);

#[derive(Clone, Copy, Debug)]
enum Isa {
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
        let level = Level::new();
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

/// The slice operations of [`Field`](crate::Field), tuned for one field and one CPU.
#[allow(unreachable_pub, reason = "it appears in the sealed part of `Width`")]
pub trait Slices<W>: Send + Sync {
    fn lanes(&self) -> usize;
    fn mul_add(&self, target: &mut [W], factor: W, source: &[W]);
    fn scale(&self, target: &mut [W], factor: W);
    fn mul_pointwise(&self, target: &mut [W], left: &[W], right: &[W], offset: W);
    fn dot(&self, left: &[W], right: &[W]) -> W;
    fn mul_add_matrix(&self, target: &mut ViewMut<'_, W>, left: &View<'_, W>, right: &View<'_, W>);
}

pub(crate) type SharedSlices<W> = Arc<dyn Slices<W>>;

/// Builds `$lanes` for the field's kernel, with `$maps` bound to that kernel's byte maps.
macro_rules! tuned {
    ($field:expr, $maps:ident => $lanes:expr) => {
        match $field.kernel().0 {
            Isa::Plain => None,
            #[cfg(target_arch = "x86_64")]
            Isa::Sse(simd) => shared(Shuffle(simd), |$maps| $lanes),
            #[cfg(target_arch = "x86_64")]
            Isa::Avx2(simd) => shared(Shuffle(simd), |$maps| $lanes),
            #[cfg(target_arch = "x86_64")]
            Isa::Gfni(simd) => shared(gfni::Gfni(simd), |$maps| $lanes),
            #[cfg(target_arch = "aarch64")]
            Isa::Neon(simd) => shared(Shuffle(simd), |$maps| $lanes),
        }
    };
}

fn shared<M, L: Lanes>(maps: M, build: impl FnOnce(M) -> L) -> Option<SharedSlices<L::Elem>> {
    Some(Arc::new(Tuned(build(maps))))
}

fn prime_below<W: Width>(field: &Gf<W>, bits: u32) -> Option<u32> {
    let ring = field.ring();
    (ring.degree == 1 && ring.p >> bits == 0).then_some(ring.p as u32)
}

fn short<W: Width>(field: &Gf<W>) -> Option<SharedSlices<W>> {
    let p = prime_below(field, prime::SHORT_BITS)?;
    tuned!(field, maps => Short::new(maps.0, p))
}

fn long<W: Width>(field: &Gf<W>) -> Option<SharedSlices<W>> {
    let p = prime_below(field, prime::LONG_BITS)?;
    tuned!(field, maps => Long::new(maps.0, p))
}

pub(crate) fn for_u8(field: &Gf<u8>) -> Option<SharedSlices<u8>> {
    if field.ring().p == 2 { tuned!(field, maps => Bytes::new(maps, field)) } else { short(field) }
}

pub(crate) fn for_u16(field: &Gf<u16>) -> Option<SharedSlices<u16>> {
    if field.ring().p == 2 {
        tuned!(field, maps => Pairs::new(maps, field))
    } else {
        short(field).or_else(|| long(field))
    }
}

pub(crate) fn for_u32(field: &Gf<u32>) -> Option<SharedSlices<u32>> {
    long(field)
}

pub(crate) fn for_u64(field: &Gf<u64>) -> Option<SharedSlices<u64>> {
    let tune = field.ring().degree == 1 && !matches!(field.kernel().0, Isa::Plain);
    tune.then_some(field.ring().p).and_then(|p| shared(p, wide::Wide::new))
}
