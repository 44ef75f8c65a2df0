//! Results as the data classes of `avcodes.results`.

use pyo3::call::PyCallArgs;
use pyo3::prelude::*;
use workbench::Field;
use workbench::distance::Report;

use crate::output::vector;

/// The data class of this name, with its fields in their order.
pub(crate) fn record<'py>(
    py: Python<'py>,
    class: &str,
    fields: impl PyCallArgs<'py>,
) -> PyResult<Bound<'py, PyAny>> {
    py.import("avcodes.results")?.getattr(class)?.call1(fields)
}

pub(crate) fn distance<'py>(
    py: Python<'py>,
    field: &Field,
    report: &Report,
) -> PyResult<Bound<'py, PyAny>> {
    let message = report.message().map(|message| vector(py, field, &message)).transpose()?;
    let codeword = report.codeword().map(|codeword| vector(py, field, &codeword)).transpose()?;
    record(py, "Distance", (report.lower(), report.upper(), message, codeword))
}
