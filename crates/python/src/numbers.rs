//! Numeric arguments. Where Python would raise `OverflowError`, they raise `ValueError`.

use pyo3::exceptions::{PyOverflowError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyString;
use workbench::{Limits, Radius, Settings, bound_named};

use crate::errors::OrRaise;
use crate::notation::text;

/// A whole number from 0 up that fits `T`.
#[derive(Clone, Copy)]
pub(crate) struct Whole<T>(pub(crate) T);

impl<T: TryFrom<u64>> FromPyObject<'_, '_> for Whole<T> {
    type Error = PyErr;

    fn extract(value: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let bits = 8 * size_of::<T>();
        let unfit = || PyValueError::new_err(format!("expected an integer from 0 to 2^{bits} - 1"));
        match value.extract::<u64>() {
            Ok(number) => number.try_into().map(Self).map_err(|_| unfit()),
            Err(error) if error.is_instance_of::<PyOverflowError>(value.py()) => Err(unfit()),
            Err(error) => Err(error),
        }
    }
}

/// A real number.
#[derive(Clone, Copy)]
pub(crate) struct Real(pub(crate) f64);

impl FromPyObject<'_, '_> for Real {
    type Error = PyErr;

    fn extract(value: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        match value.extract::<f64>() {
            Err(error) if error.is_instance_of::<PyOverflowError>(value.py()) => {
                Err(PyValueError::new_err("the number is too large for a float"))
            }
            other => other.map(Self),
        }
    }
}

/// The value of `max_work` or `max_memory`.
#[derive(Clone, Copy)]
pub(crate) struct Limit(pub(crate) f64);

impl FromPyObject<'_, '_> for Limit {
    type Error = PyErr;

    fn extract(value: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let Real(limit) = value.extract()?;
        if limit > 0.0 {
            return Ok(Self(limit));
        }
        Err(PyValueError::new_err(format!("a limit must be positive, not {limit}")))
    }
}

/// A number of errors, or a word such as `"nearest"`.
#[derive(Clone, Copy, Default)]
pub(crate) struct RadiusArgument(pub(crate) Radius);

impl FromPyObject<'_, '_> for RadiusArgument {
    type Error = PyErr;

    fn extract(value: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        if value.is_instance_of::<PyString>() {
            return value.extract::<String>()?.parse::<Radius>().map(Self).or_raise();
        }
        let Whole(errors) = value.extract()?;
        Ok(Self(Radius::Within(errors)))
    }
}

/// Settings with these limits, and with those of `base` for one that is not given.
pub(crate) fn limited(base: Limits, work: Option<Limit>, memory: Option<Limit>) -> Settings {
    // A simulation records the limits that are set, so the default ones stay unset.
    let default = Limits::default();
    let inherited = |limit: f64, default: f64| (limit != default).then_some(limit);
    let mut settings = Settings::default();
    settings.max_work = work.map(|work| work.0).or(inherited(base.work(), default.work()));
    settings.max_memory =
        memory.map(|bytes| bytes.0).or(inherited(base.memory(), default.memory()));
    settings
}

/// These limits, and the default one for one that is not given.
pub(crate) fn limits(work: Option<Limit>, memory: Option<Limit>) -> Limits {
    limited(Limits::default(), work, memory).limits()
}

/// These settings with a decoder's own as well.
pub(crate) fn for_decoder(
    mut settings: Settings,
    multiplicity: Option<Whole<u32>>,
    bound: Option<&str>,
    order: Option<&Bound<'_, PyAny>>,
) -> PyResult<Settings> {
    settings.multiplicity = multiplicity.map(|multiplicity| multiplicity.0);
    settings.bound = bound.map(bound_named).transpose().or_raise()?;
    settings.order = order.map(text).transpose()?;
    Ok(settings)
}
