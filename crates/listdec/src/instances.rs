//! The decoders for the usual fields, compiled once.
//!
//! Generic code is compiled in every crate that uses it, and the algorithms take some ten seconds
//! for each field. In builds with little optimisation, a crate reuses the instances that its
//! dependencies hold. So with these, no test, example or program in the making compiles them again.

use avcodes::{Code, Word};
use gf::{Field, Gf};

use crate::decoder::Decoder;
use crate::method::Method;

/// Never called. Being named in a static that is kept makes the compiler emit all that it needs.
#[used]
static INSTANCES: (Instance<Gf<u8>>, Instance<Gf<u16>>, Instance<Gf<u64>>) =
    (instance, instance, instance);

type Instance<F> = fn(&Code<F>, &Word<<F as Field>::Elem>) -> bool;

fn instance<F: Field>(code: &Code<F>, word: &Word<F::Elem>) -> bool {
    let decoder = Decoder::new(code, Method::Auto);
    decoder.is_ok_and(|decoder| decoder.decode(word, 0).is_ok() && decoder.nearest(word).is_ok())
}
