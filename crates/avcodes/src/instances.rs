//! The codes for the usual fields, compiled once.
//!
//! Generic code is compiled in every crate that uses it. In builds with little optimisation, a
//! crate reuses the instances that its dependencies hold, so the workspace's tests ask for these.

use gf::{Field, Gf};

use crate::Code;

// They are never called. Being named in a static that is kept makes the compiler emit all they need.
#[used]
static INSTANCES: [fn() -> Vec<*const ()>; 4] =
    [functions::<Gf<u8>>, functions::<Gf<u16>>, functions::<Gf<u32>>, functions::<Gf<u64>>];

/// The functions from which most of the others are reached.
fn functions<F: Field>() -> Vec<*const ()> {
    vec![
        Code::<F>::new as _,
        Code::<F>::dual as _,
        Code::<F>::with_multipliers as _,
        Code::<F>::systematic as _,
        Code::<F>::encode as _,
        Code::<F>::message as _,
        Code::<F>::syndrome as _,
        Code::<F>::generator as _,
        Code::<F>::parity_checks as _,
    ]
}
