//! Arguments that the library reads as text, as it reads the flags of the command.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyFloat, PyInt, PyString};

use crate::errors::wrong_type;
use crate::foreign::{ForeignField, is_foreign};
use crate::input::{is_row, iterate};

/// One argument may hold this many numbers. That ends the reading of an endless one.
const MOST_NUMBERS: usize = 1 << 24;
/// An argument is at most a list of lists.
const MOST_DEPTH: usize = 2;

/// Writes a number, a list or a list of lists in the library's notation.
#[derive(Default)]
struct Writer {
    text: String,
    numbers: usize,
    /// The fields of other packages whose elements were written as labels.
    fields: Vec<ForeignField>,
}

impl Writer {
    fn write(&mut self, value: &Bound<'_, PyAny>, depth: usize) -> PyResult<()> {
        self.numbers += 1;
        if self.numbers > MOST_NUMBERS {
            return Err(PyValueError::new_err(format!("more than {MOST_NUMBERS} numbers")));
        }
        if !is_row(value) && !value.hasattr("__next__")? {
            return self.write_scalar(value);
        }
        if depth == MOST_DEPTH {
            return Err(wrong_type("a number", value));
        }
        for (index, item) in iterate(value)?.enumerate() {
            let item = item?;
            value.py().check_signals()?;
            if index > 0 {
                self.text.push(if is_row(&item) { ';' } else { ',' });
            }
            self.write(&item, depth + 1)?;
        }
        Ok(())
    }

    fn write_scalar(&mut self, value: &Bound<'_, PyAny>) -> PyResult<()> {
        let py = value.py();
        let shown = if value.is_instance_of::<PyBool>() || value.is_instance(&numpy_bool(py)?)? {
            value.is_truthy()?.to_string()
        } else if value.is_instance_of::<PyInt>() || value.is_instance_of::<PyString>() {
            value.str()?.to_string()
        } else if let Some(field) = ForeignField::of_value(value)? {
            let label = field.label(value)?.to_string();
            if !self.fields.contains(&field) {
                self.fields.push(field);
            }
            label
        } else if value.is_instance_of::<PyFloat>() || value.hasattr("__float__")? {
            // Also a fraction, and the numbers of NumPy and SageMath.
            value.str()?.to_string()
        } else if value.hasattr("__fspath__")? {
            py.import("os")?.call_method1("fsdecode", (value,))?.extract()?
        } else {
            return Err(wrong_type("a number, a string or a list", value));
        };
        self.text += &shown;
        Ok(())
    }
}

fn numpy_bool(py: Python<'_>) -> PyResult<Bound<'_, PyAny>> {
    py.import("numpy")?.getattr("bool_")
}

/// An argument as the text that the command would get for it.
pub(crate) fn text(value: &Bound<'_, PyAny>) -> PyResult<String> {
    Ok(text_and_fields(value)?.0)
}

/// That text, and the fields of other packages whose elements it has as labels.
pub(crate) fn text_and_fields(value: &Bound<'_, PyAny>) -> PyResult<(String, Vec<ForeignField>)> {
    let mut writer = Writer::default();
    writer.write(value, 0)?;
    Ok((writer.text, writer.fields))
}

/// A modulus as text. Another package's polynomial writes itself.
pub(crate) fn modulus_text(modulus: &Bound<'_, PyAny>) -> PyResult<String> {
    let is_polynomial = is_foreign(modulus) && modulus.hasattr("degree")?;
    if is_polynomial { Ok(modulus.str()?.to_string()) } else { text(modulus) }
}
