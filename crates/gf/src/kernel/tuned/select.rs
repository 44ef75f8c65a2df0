//! Which kernel serves a field. The prices in `prices.rs` follow these cases.

use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use super::binary::{Bytes, Pairs};
use super::butterflies;
use super::carryless::Carryless;
use super::dispatch::Tuned;
use super::goldilocks::Goldilocks;
use super::lanes::Lanes;
use super::prime::{LONG_BITS, Long, SHORT_BITS, Short};
use super::shuffle::Shuffle;
use super::tables::Tables;
use super::wide::Wide;
use crate::butterflies::Butterflies;
use crate::kernel::isa::{Isa, Kernel};
use crate::kernel::label::Label;
use crate::kernel::slices::SharedSlices;
use crate::logs::Logs;
use crate::names::GOLDILOCKS;
use crate::residues::Residues;

/// `Some($body)` with `$maps` bound to the byte maps of `$kernel`, whose field 0 is the token of
/// its instruction set, or `None` on the plain kernel.
macro_rules! on_vectors {
    ($kernel:expr, $maps:ident => $body:expr) => {
        match $kernel.0 {
            Isa::Plain => None,
            #[cfg(target_arch = "x86_64")]
            Isa::Sse(simd) => Some(Shuffle(simd)).map(|$maps| $body),
            #[cfg(target_arch = "x86_64")]
            Isa::Avx2(simd) => Some(Shuffle(simd)).map(|$maps| $body),
            #[cfg(target_arch = "x86_64")]
            Isa::Gfni(simd) => Some(super::gfni::Gfni(simd)).map(|$maps| $body),
            #[cfg(target_arch = "aarch64")]
            Isa::Neon(simd) => Some(Shuffle(simd)).map(|$maps| $body),
        }
    };
}

pub(crate) fn for_u8(
    field: &Residues,
    logs: Option<&Logs>,
    kernel: Kernel,
) -> Option<SharedSlices<u8>> {
    if field.p == 2 {
        return on_vectors!(kernel, maps => shared(Bytes::new(maps, field)));
    }
    short(field, kernel).or_else(|| tables(field, logs?, kernel))
}

pub(crate) fn for_u16(
    field: &Residues,
    logs: Option<&Logs>,
    kernel: Kernel,
) -> Option<SharedSlices<u16>> {
    if field.p == 2 {
        return on_vectors!(kernel, maps => shared(Pairs::new(maps, field)));
    }
    short(field, kernel).or_else(|| long(field, kernel)).or_else(|| tables(field, logs?, kernel))
}

pub(crate) fn for_u32(
    field: &Residues,
    logs: Option<&Logs>,
    kernel: Kernel,
) -> Option<SharedSlices<u32>> {
    if field.p == 2 {
        return carryless(field, kernel);
    }
    long(field, kernel).or_else(|| wide(field, kernel)).or_else(|| tables(field, logs?, kernel))
}

pub(crate) fn for_u64(
    field: &Residues,
    logs: Option<&Logs>,
    kernel: Kernel,
) -> Option<SharedSlices<u64>> {
    if field.p == 2 {
        return carryless(field, kernel);
    }
    if field.p == GOLDILOCKS {
        return on_vectors!(kernel, maps => shared(Goldilocks(maps.0)));
    }
    wide(field, kernel).or_else(|| tables(field, logs?, kernel))
}

/// Butterflies run in the narrowest lanes that hold the prime, whatever the width of its elements.
pub(crate) fn butterflies<W: Label>(
    field: &Residues,
    kernel: Kernel,
    twiddles: &[W],
) -> Option<Box<dyn Butterflies<W>>> {
    if field.degree > 1 || field.p == 2 || is_plain(kernel) {
        return None;
    }
    if let Some(p) = prime_below(field, LONG_BITS) {
        on_vectors!(kernel, maps => butterflies::boxed(Long::<_, u32>::new(maps.0, p), twiddles))
    } else if field.p == GOLDILOCKS {
        on_vectors!(kernel, maps => butterflies::boxed(Goldilocks(maps.0), twiddles))
    } else {
        Some(butterflies::boxed(Wide::<u64>::new(field.p), twiddles))
    }
}

fn short<W: Label>(field: &Residues, kernel: Kernel) -> Option<SharedSlices<W>> {
    let p = prime_below(field, SHORT_BITS)?;
    on_vectors!(kernel, maps => shared(Short::new(maps.0, p)))
}

fn long<W: Label>(field: &Residues, kernel: Kernel) -> Option<SharedSlices<W>> {
    let p = prime_below(field, LONG_BITS)?;
    on_vectors!(kernel, maps => shared(Long::new(maps.0, p)))
}

fn wide<W: Label>(field: &Residues, kernel: Kernel) -> Option<SharedSlices<W>> {
    (field.degree == 1 && !is_plain(kernel)).then(|| shared(Wide::new(field.p)))
}

fn tables<W: Label>(field: &Residues, logs: &Logs, kernel: Kernel) -> Option<SharedSlices<W>> {
    (field.degree > 1 && !is_plain(kernel)).then(|| shared(Tables::new(field, logs)))
}

fn carryless<W: Label>(field: &Residues, kernel: Kernel) -> Option<SharedSlices<W>> {
    let barrett = field.binary.barrett()?;
    (!is_plain(kernel)).then(|| shared(Carryless::new(barrett)))
}

fn shared<L: Lanes + UnwindSafe + RefUnwindSafe>(lanes: L) -> SharedSlices<L::Elem> {
    Arc::new(Tuned(lanes))
}

fn is_plain(kernel: Kernel) -> bool {
    matches!(kernel.0, Isa::Plain)
}

fn prime_below(field: &Residues, bits: u32) -> Option<u32> {
    (field.degree == 1 && field.p >> bits == 0).then_some(field.p as u32)
}
