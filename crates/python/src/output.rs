//! Words and messages as arrays, of the narrowest unsigned type that holds the field's labels.

use numpy::{Element, PyArray1, PyArrayMethods};
use pyo3::prelude::*;
use workbench::avcodes::gf::Cost;
use workbench::{Field, Labels, Limits, Symbols};

use crate::errors::OrRaise;

/// One row as an array. If it has erasures, that is a masked array.
pub(crate) fn vector<'py>(
    py: Python<'py>,
    field: &Field,
    row: &Symbols,
) -> PyResult<Bound<'py, PyAny>> {
    array(py, field, std::slice::from_ref(row), &[row.len()])
}

/// Rows of this `length` as an array of two dimensions or, if they are no batch, of one.
pub(crate) fn rows<'py>(
    py: Python<'py>,
    field: &Field,
    rows: &[Symbols],
    length: usize,
    is_batch: bool,
) -> PyResult<Bound<'py, PyAny>> {
    let shape = [rows.len(), length];
    array(py, field, rows, if is_batch { &shape } else { &shape[1..] })
}

fn array<'py>(
    py: Python<'py>,
    field: &Field,
    rows: &[Symbols],
    shape: &[usize],
) -> PyResult<Bound<'py, PyAny>> {
    let labels = match label_bytes(field) {
        1 => shaped(py, joined(rows, |label| label as u8), shape)?,
        2 => shaped(py, joined(rows, |label| label as u16), shape)?,
        4 => shaped(py, joined(rows, |label| label as u32), shape)?,
        _ => shaped(py, joined(rows, |label| label), shape)?,
    };
    if rows.iter().all(|row| row.erasures().is_empty()) {
        return Ok(labels);
    }
    let mask = rows.iter().flat_map(Symbols::iter).map(|symbol| symbol.is_none()).collect();
    py.import("numpy.ma")?.call_method1("MaskedArray", (labels, shaped::<bool>(py, mask, shape)?))
}

fn joined<T>(rows: &[Symbols], narrow: impl Fn(u64) -> T) -> Vec<T> {
    let mut all = Vec::with_capacity(rows.iter().map(Symbols::len).sum());
    for row in rows {
        match row.labels() {
            Labels::U8(labels) => all.extend(labels.iter().map(|&label| narrow(label.into()))),
            Labels::U16(labels) => all.extend(labels.iter().map(|&label| narrow(label.into()))),
            Labels::U32(labels) => all.extend(labels.iter().map(|&label| narrow(label.into()))),
            Labels::U64(labels) => all.extend(labels.iter().map(|&label| narrow(label))),
        }
    }
    all
}

pub(crate) fn shaped<'py, T: Element>(
    py: Python<'py>,
    entries: Vec<T>,
    shape: &[usize],
) -> PyResult<Bound<'py, PyAny>> {
    Ok(PyArray1::from_vec(py, entries).reshape(shape)?.into_any())
}

/// Refuses so many rows of so many bytes if they, and the array that they become, pass the limits.
pub(crate) fn check_size(count: usize, row_bytes: usize, limits: Limits) -> PyResult<()> {
    let bytes = count as f64 * (2.0 * row_bytes as f64 + size_of::<Symbols>() as f64);
    limits.check("the batch", Cost::new(0.0, bytes)).or_raise()
}

/// The bytes that a label takes in an array.
pub(crate) fn label_bytes(field: &Field) -> usize {
    ((field.order() - 1).ilog2() as usize / 8 + 1).next_power_of_two()
}
