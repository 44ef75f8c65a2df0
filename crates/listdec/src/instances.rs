//! The decoders for the usual fields, compiled once.
//!
//! Generic code is compiled in every crate that uses it, and the algorithms take some ten seconds
//! for each field. In builds with little optimisation, a crate reuses the instances that its
//! dependencies hold. So with these, no test, example or program in the making compiles them again.

use avcodes::{Code, Word};
use gf::{Field, Gf};

use crate::decoder::Decoder;
use crate::method::Method;

// They are never called. Being named in a static that is kept makes the compiler emit all they need.
#[used]
static BYTES: Instance<Gf<u8>> = instance;
#[used]
static SHORT: Instance<Gf<u16>> = instance;
#[used]
static WIDE: Instance<Gf<u64>> = instance;

type Instance<F> = fn(&Code<F>, &Word<<F as Field>::Elem>) -> bool;

fn instance<F: Field>(code: &Code<F>, word: &Word<F::Elem>) -> bool {
    let decoder = Decoder::new(code, Method::Auto);
    decoder.is_ok_and(|decoder| decoder.decode(word, 0).is_ok() && decoder.nearest(word).is_ok())
}
