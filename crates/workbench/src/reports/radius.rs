//! What one decoder guarantees, worked out without preparing it.

use avcodes::BigUint;
use listdec::{Guarantee, Method, Options, Products};

use crate::code::Code;
use crate::error::Result;
use crate::naming::Spec;
use crate::settings::Settings;
use crate::width::dispatch;

/// These reach half the designed distance on a code of any length.
const HALF_DISTANCE_METHODS: [Method; 4] =
    [Method::Auto, Method::Multilevel, Method::Gmd, Method::FengRao];

/// What a decoder guarantees on a code, which may be too long to build.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RadiusReport {
    /// The radius at which no word is out of reach, if there is one.
    pub radius: Option<BigUint>,
    /// The radius that large multiplicities reach.
    pub limit: Option<usize>,
    /// The multiplicity behind the radius.
    pub multiplicity: Option<u32>,
    /// Whether the hardest words at that radius are within the limits on work and memory.
    pub within_limits: bool,
}

impl Code {
    /// What a decoder would guarantee, even one whose multiplicity is too costly to prepare.
    pub fn guarantee(&self, method: Method, settings: &Settings) -> Result<Guarantee> {
        self.guarantee_with(settings.options(method, self.spec().sizes().len())?)
    }

    fn guarantee_with(&self, options: Options) -> Result<Guarantee> {
        Ok(dispatch!(self.typed(), |code| listdec::guarantee(code, options))?)
    }
}

impl Spec {
    /// What a decoder guarantees. [`Products::PurePowers`] makes `multivariate` count as the paper's
    /// tables do, which proves no list complete.
    pub fn radius(
        &self,
        method: Method,
        settings: &Settings,
        products: Products,
    ) -> Result<RadiusReport> {
        let limits = settings.limits();
        let options = settings.options(method, self.sizes().len())?.with_products(products);
        // No word is encoded, so only memory can keep the code from being built.
        match self.build(limits.with_work(f64::INFINITY)) {
            Ok(code) => {
                let guarantee = code.guarantee_with(options)?;
                Ok(RadiusReport {
                    radius: guarantee.radius().map(BigUint::from),
                    limit: guarantee.limiting_radius(),
                    multiplicity: guarantee.multiplicity(),
                    within_limits: limits.allows(guarantee.cost()),
                })
            }
            Err(_) if HALF_DISTANCE_METHODS.contains(&method) => Ok(RadiusReport {
                radius: Some(self.parameters(limits)?.half_distance()),
                limit: None,
                multiplicity: None,
                within_limits: false,
            }),
            Err(error) => Err(error),
        }
    }
}
