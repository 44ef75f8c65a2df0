//! What one measurement is of.

use anyhow::Result;
use serde::{Deserialize, Serialize};
use workbench::listdec::Options;
use workbench::{Method, method_named};

/// A code, and what is done with one word of it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Case {
    /// The keys, as [`benches::spec`] takes them.
    pub(super) code: String,
    /// The decoder's name; `None` to encode.
    method: Option<String>,
    multiplicity: Option<u32>,
    dense: bool,
    /// `None` for the guaranteed radius.
    pub(super) errors: Option<usize>,
}

impl Case {
    pub(super) fn encode(code: impl Into<String>) -> Self {
        Self { code: code.into(), method: None, multiplicity: None, dense: false, errors: None }
    }

    pub(super) fn decode(code: impl Into<String>, method: Method) -> Self {
        Self { method: Some(method.to_string()), ..Self::encode(code) }
    }

    pub(super) fn with_multiplicity(self, multiplicity: u32) -> Self {
        Self { multiplicity: Some(multiplicity), ..self }
    }

    pub(super) fn with_dense_elimination(self) -> Self {
        Self { dense: true, ..self }
    }

    pub(super) fn with_errors(self, errors: usize) -> Self {
        Self { errors: Some(errors), ..self }
    }

    /// The decoder's options; `None` if the case encodes.
    pub(super) fn options(&self) -> Result<Option<Options>> {
        let Some(method) = &self.method else { return Ok(None) };
        let mut options = Options::new(method_named(method)?);
        if let Some(multiplicity) = self.multiplicity {
            options = options.with_multiplicity(multiplicity);
        }
        if self.dense {
            options = options.with_dense_elimination();
        }
        Ok(Some(options))
    }
}
