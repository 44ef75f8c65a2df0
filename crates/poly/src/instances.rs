//! The transforms and the arithmetic of polynomials for the usual fields, compiled once.
//!
//! Generic code is compiled in every crate that uses it. In builds with little optimisation, a
//! crate reuses the instances that its dependencies hold, so the workspace's tests ask for these.

use gf::{Field, Gf};

use crate::{Grid, Univariate};

// They are never called. Being named in a static that is kept makes the compiler emit all they need.
#[used]
static INSTANCES: [fn() -> Vec<*const ()>; 4] =
    [functions::<Gf<u8>>, functions::<Gf<u16>>, functions::<Gf<u32>>, functions::<Gf<u64>>];

/// The functions from which most of the others are reached.
fn functions<F: Field>() -> Vec<*const ()> {
    vec![
        Grid::<F>::new as _,
        Grid::<F>::first as _,
        Grid::<F>::evaluate as _,
        Grid::<F>::interpolate as _,
        Grid::<F>::transform as _,
        Grid::<F>::transform_cost as _,
        Univariate::<F>::with_roots as _,
        Univariate::<F>::div_rem as _,
        Univariate::<F>::gcd as _,
        Univariate::<F>::roots as _,
        Univariate::<F>::roots_of as _,
    ]
}
