//! The keyword arguments that name a code.

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use workbench::{Key, Keys, Spec};

use crate::errors::{OrRaise, message};
use crate::field::Field;
use crate::notation::{modulus_text, text_and_fields};
use crate::work::run;

/// The code that these keyword arguments name. `None` leaves a key out.
pub(crate) fn spec(py: Python<'_>, arguments: Option<&Bound<'_, PyDict>>) -> PyResult<Spec> {
    let mut keys = Keys::new();
    let mut fields = Vec::new();
    let mut field = None;
    let mut modulus = None;
    for (name, value) in arguments.into_iter().flatten() {
        let key = Key::named(&name.extract::<String>()?);
        let name = key.map_err(|error| PyTypeError::new_err(message(&error)))?.name();
        match name {
            _ if value.is_none() => {}
            "field" => field = Some(value),
            "modulus" => modulus = Some(value),
            _ => {
                let (text, theirs) = text_and_fields(&value)?;
                keys.set(name, text).or_raise()?;
                fields.extend(theirs);
            }
        }
    }

    if let Some(field) = field {
        let Field(field) = Field::new(&field, modulus.as_ref())?;
        keys.set("field", field.order()).or_raise()?;
        if let Some(modulus) = field.modulus_text() {
            keys.set("modulus", modulus).or_raise()?;
        }
    } else if let Some(modulus) = modulus {
        keys.set("modulus", modulus_text(&modulus)?).or_raise()?;
    }

    let spec = run(py, move |_| Spec::new(&keys))?;
    fields.iter().try_for_each(|theirs| theirs.check(spec.field()))?;
    Ok(spec)
}
