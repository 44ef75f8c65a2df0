//! The algorithm behind each name.

use avcodes::Code;
use gf::Field;

use super::reduction::reduced;
use crate::algorithms::exhaustive::Exhaustive;
use crate::algorithms::feng_rao::FengRao;
use crate::algorithms::gmd::Gmd;
use crate::algorithms::guruswami_sudan::GuruswamiSudan;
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
            reduced(code, |reduction| Ok(Multilevel::new(reduction.code(), options, purpose)))
        }
        Method::Gmd | Method::BerlekampMassey => reduced(code, |reduction| {
            Ok(Gmd::new(code.grid(), Staircase::of(reduction.code().monomials())))
        }),
        Method::FengRao => reduced(code, |reduction| Ok(FengRao::new(reduction.code()))),
        Method::GuruswamiSudan => reduced(code, |reduction| {
            Ok(GuruswamiSudan::new(code.grid(), reduction.code().dimension() - 1, options))
        }),
        Method::Subfield => reduced(code, |reduction| Subfield::new(reduction, options)),
        Method::Multivariate => {
            reduced(code, |reduction| Multivariate::new(reduction.code(), options, purpose))
        }
        Method::Exhaustive => Ok(Box::new(Exhaustive::new(code, options))),
        Method::Successive => Ok(Box::new(Successive::new(code, options.limits))),
    }
}
