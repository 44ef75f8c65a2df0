//! The choice of method: the one place that turns a code and options into an algorithm.

mod auto;
mod named;
mod reduction;
mod zero_code;

use avcodes::Code;
use gf::Field;

use crate::algorithms::successive::is_binary;
use crate::error::Error;
use crate::method::Method;
use crate::options::Options;
use crate::shared::engine::{Engine, Purpose};
use auto::Auto;
use zero_code::ZeroCode;

/// The engine that the options ask for.
pub(crate) fn engine<F: Field>(
    code: &Code<F>,
    options: &Options,
    purpose: Purpose,
) -> Result<Box<dyn Engine<F>>, Error> {
    if options.multiplicity == Some(0) {
        return Err(Error::ZeroMultiplicity);
    }
    let variables = code.grid().variables();
    let needs_line = matches!(options.method, Method::GuruswamiSudan | Method::BerlekampMassey);
    if needs_line && variables != 1 {
        return Err(Error::NotReedSolomon { variables });
    }
    if options.method == Method::Successive && !is_binary(code) {
        return Err(Error::NotBinary { field: code.field().to_string() });
    }
    if code.dimension() == 0 {
        return Ok(Box::new(ZeroCode(code.clone())));
    }
    match options.method {
        Method::Auto => Ok(Box::new(Auto::new(code, options, purpose)?)),
        method => named::engine(method, code, options, purpose),
    }
}
