//! The weight distribution.

use listdec::{Method, WeightDistribution};

use crate::code::Code;
use crate::error::Result;
use crate::settings::Settings;
use crate::width::dispatch;

impl Code {
    /// The number of codewords of each weight. Of the settings, the limits and the watch apply.
    pub fn weight_distribution(&self, settings: &Settings) -> Result<WeightDistribution> {
        let options = settings.options(Method::Exhaustive, self.spec().sizes().len())?;
        Ok(dispatch!(self.typed(), |code| listdec::weight_distribution(code, options))?)
    }
}
