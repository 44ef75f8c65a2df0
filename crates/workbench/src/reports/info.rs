//! A code's parameters, and the radius of each decoder on it.

use avcodes::{BigUint, Parameters};
use listdec::{Guarantee, Method};
use rayon::prelude::*;

use crate::error::Result;
use crate::naming::Spec;
use crate::settings::Settings;

/// A longer code is not built for its decoders' radii, so that its parameters come at once.
pub const LONGEST_PLANNED: u64 = 1 << 16;

/// What is known of a code at little cost.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Info {
    /// Length, dimension and designed distance, and the radii that follow from them.
    pub parameters: Parameters,
    /// The true minimum distance, if it is the designed one, or if the code is short and a few
    /// milliseconds prove it.
    pub distance: Option<BigUint>,
    /// The Johnson radius for the size of the code's field. It is at least that of the parameters,
    /// which holds over every field.
    pub q_ary_johnson_radius: BigUint,
    /// What each decoder that serves the code guarantees. There are none for a code that is longer
    /// than [`LONGEST_PLANNED`], or that the limits do not let be built.
    pub guarantees: Vec<(Method, Guarantee)>,
    /// For a systematic code that the limits let be built, the positions at which a codeword holds
    /// its message.
    pub information_set: Option<Vec<usize>>,
}

impl Spec {
    /// The parameters, and for a short code each decoder's radius.
    pub fn info(&self, settings: &Settings) -> Result<Info> {
        let parameters = self.parameters(settings.limits())?;
        let mut guarantees = Vec::new();
        let mut distance = parameters.is_exact().then(|| parameters.designed_distance().clone());
        let is_short = *parameters.length() <= LONGEST_PLANNED.into();
        // The parameters stand even where the limits do not let the code be built.
        let code = (is_short || self.is_systematic())
            .then(|| self.build(settings.limits()).ok())
            .flatten();
        if let Some(code) = code.as_ref().filter(|_| is_short) {
            let of_method = |&method| Some((method, code.guarantee(method, settings).ok()?));
            guarantees = Method::ALL.par_iter().filter_map(of_method).collect();
            distance = code.cheap_distance().map(BigUint::from);
        }
        settings.watch.check()?;
        let information_set = code.and_then(|code| code.information_set().map(<[_]>::to_vec));
        let q_ary_johnson_radius = parameters.q_ary_johnson_radius(&self.field().order().into());
        Ok(Info { parameters, q_ary_johnson_radius, distance, guarantees, information_set })
    }
}
