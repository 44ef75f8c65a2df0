//! The algorithm behind each name.

use avcodes::Code;
use gf::Field;

use super::reduction::on_closure;
use crate::algorithms::exhaustive::Exhaustive;
use crate::algorithms::feng_rao::FengRao;
use crate::algorithms::gmd::Gmd;
use crate::algorithms::multilevel::Multilevel;
use crate::algorithms::multivariate::Multivariate;
use crate::algorithms::subfield::Subfield;
use crate::algorithms::successive::Successive;
use crate::error::Error;
use crate::method::Method;
use crate::options::Options;
use crate::shared::engine::{Engine, Purpose};
use crate::shared::staircase::Staircase;

/// The engine of one algorithm, for a code that is not zero. `Auto` stands for the one it starts with.
pub(super) fn engine<F: Field>(
    method: Method,
    code: &Code<F>,
    options: &Options,
    purpose: Purpose,
) -> Result<Box<dyn Engine<F>>, Error> {
    match method {
        Method::Auto | Method::Multilevel => {
            on_closure(code, |closure| Ok(Multilevel::new(closure, options, purpose)))
        }
        Method::Gmd | Method::BerlekampMassey => on_closure(code, |closure| {
            Ok(Gmd::new(closure.grid(), Staircase::of(closure.monomials())))
        }),
        Method::FengRao => on_closure(code, |closure| Ok(FengRao::new(closure))),
        Method::Subfield | Method::GuruswamiSudan if code.is_dual() => {
            on_closure(code, |closure| Subfield::new(closure, options))
        }
        // The trick of guessing and dividing needs the code's own monomials, not their closure.
        Method::Subfield | Method::GuruswamiSudan => Ok(Box::new(Subfield::new(code, options)?)),
        Method::Multivariate => {
            on_closure(code, |closure| Multivariate::new(closure, options, purpose))
        }
        Method::Exhaustive => Ok(Box::new(Exhaustive::new(code, options))),
        Method::Successive => Ok(Box::new(Successive::new(code, options.limits))),
    }
}
