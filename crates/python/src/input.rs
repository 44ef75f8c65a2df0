//! Words and messages from lists, arrays and vectors.

use numpy::{Element, PyArrayDyn, PyArrayMethods, PyUntypedArray, PyUntypedArrayMethods};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyFrozenSet, PyInt, PyMemoryView, PySet, PyString};
use workbench::{BigUint, Field, Symbols};

use crate::errors::{OrRaise, wrong_type};
use crate::foreign::{ForeignField, is_sage};
use crate::output::label_bytes;

/// One row, or a batch of rows. An answer has the same form.
pub(crate) struct Rows<T> {
    pub(crate) rows: Vec<T>,
    pub(crate) is_batch: bool,
}

impl<T> Rows<T> {
    /// The only row. A batch is referred to the method that takes `many`.
    pub(crate) fn single(mut self, many: &str) -> PyResult<T> {
        match self.rows.pop() {
            Some(row) if !self.is_batch => Ok(row),
            _ => Err(PyValueError::new_err(format!("expected one word, not a batch{many}"))),
        }
    }

    /// The rows of a batch.
    pub(crate) fn batch(self) -> PyResult<Vec<T>> {
        if !self.is_batch {
            return Err(PyValueError::new_err("expected a batch with a row for each word"));
        }
        Ok(self.rows)
    }
}

/// Reads rows of labels. `None` and masked entries are erasures.
pub(crate) struct Reader<'a> {
    pub(crate) field: &'a Field,
    /// The length of a row, or `None` for any. It is checked before anything is copied.
    pub(crate) length: Option<usize>,
}

impl Reader<'_> {
    pub(crate) fn rows(&self, value: &Bound<'_, PyAny>) -> PyResult<Rows<Symbols>> {
        if let Some(array) = self.integer_array(value)? {
            return self.array_rows(value, &array);
        }
        let items = self.items(value)?;
        let is_batch = items.first().map_or(self.length != Some(0), is_row);
        if !is_batch {
            return Ok(Rows { rows: vec![self.labels(&items)?], is_batch });
        }
        let mut rows = Vec::with_capacity(items.len());
        for (index, item) in items.iter().enumerate() {
            value.py().check_signals()?;
            rows.push(self.row(item).map_err(|error| in_row(value.py(), index, error))?);
        }
        Ok(Rows { rows, is_batch })
    }

    fn row(&self, value: &Bound<'_, PyAny>) -> PyResult<Symbols> {
        match self.integer_array(value)? {
            Some(array) => self.array_rows(value, &array)?.single(""),
            None => self.labels(&self.items(value)?),
        }
    }

    /// The items of a sequence. Past the length of a row it must be a batch, which spares reading
    /// all of a huge range.
    fn items<'py>(&self, value: &Bound<'py, PyAny>) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let mut items = Vec::new();
        for item in iterate(value)? {
            items.push(item?);
            if self.length == Some(items.len() - 1) && !is_row(&items[0]) {
                self.check_length(value.len().unwrap_or(items.len()))?;
            }
        }
        Ok(items)
    }

    fn check_length(&self, found: usize) -> PyResult<()> {
        match self.length {
            Some(length) if length != found => {
                Err(PyValueError::new_err(format!("expected {length} symbols, not {found}")))
            }
            _ => Ok(()),
        }
    }

    fn labels(&self, items: &[Bound<'_, PyAny>]) -> PyResult<Symbols> {
        self.check_length(items.len())?;
        let label = |item: &Bound<'_, PyAny>| {
            let is_erasure =
                item.is_none() || (!item.is_instance_of::<PyInt>() && is_masked(item)?);
            if is_erasure { Ok(None) } else { self.label(item).map(Some) }
        };
        items.iter().map(label).collect()
    }

    /// The label of one element of the field.
    pub(crate) fn label(&self, item: &Bound<'_, PyAny>) -> PyResult<u64> {
        let mut integer = item.clone();
        if !item.is_instance_of::<PyInt>()
            && let Some(theirs) = ForeignField::of_value(item)?
        {
            theirs.check(self.field)?;
            integer = theirs.label(item)?;
        }
        match integer.extract::<u64>() {
            Ok(label) if label < self.field.order() => Ok(label),
            Err(error) if error.is_instance_of::<PyTypeError>(item.py()) => {
                Err(wrong_type("an integer", item))
            }
            _ => Err(self.not_an_element(&integer)),
        }
    }

    fn not_an_element(&self, label: &Bound<'_, PyAny>) -> PyErr {
        let is_huge = label.extract::<BigUint>().is_ok_and(|label| label.bits() > 128);
        let shown = if is_huge { "a huge integer".to_owned() } else { label.to_string() };
        let (field, last) = (self.field, self.field.order() - 1);
        PyValueError::new_err(format!(
            "{shown} is no element of {field}: labels run from 0 to {last}"
        ))
    }

    /// The plain array of something like an array. An array of objects is read as a list.
    fn integer_array<'py>(
        &self,
        value: &Bound<'py, PyAny>,
    ) -> PyResult<Option<Bound<'py, PyUntypedArray>>> {
        if !value.hasattr("__array__")? || is_sage(value) {
            return Ok(None);
        }
        if let Some(theirs) = ForeignField::of_value(value)? {
            theirs.check(self.field)?;
        }
        let array = value.py().import("numpy")?.call_method1("asarray", (value,))?;
        let dtype = array.getattr("dtype")?;
        let array = array.cast_into::<PyUntypedArray>()?;
        match dtype.getattr("kind")?.extract()? {
            'O' => Ok(None),
            'b' | 'i' | 'u' => Ok(Some(array)),
            _ if array.is_empty() => Ok(Some(array)),
            _ => {
                Err(PyTypeError::new_err(format!("expected an array of integers, not of {dtype}")))
            }
        }
    }

    /// The rows of `array`, which is `value` without its mask.
    fn array_rows(
        &self,
        value: &Bound<'_, PyAny>,
        array: &Bound<'_, PyUntypedArray>,
    ) -> PyResult<Rows<Symbols>> {
        let (count, length, is_batch) = rows_and_length(array)?;
        self.check_length(length)?;
        let numpy = value.py().import("numpy")?;
        let mask = value.py().import("numpy.ma")?.call_method1("getmask", (value,))?;
        let has_mask = mask.call_method0("any")?.is_truthy()?;
        let mut labels = array.as_any().clone();
        if has_mask {
            labels = numpy.call_method1("where", (&mask, 0, labels))?;
        }

        // Narrowing must not wrap around. The copy comes first, so that an array which only seems
        // huge, by its strides, fails at once.
        let labels = contiguous(&labels, None)?;
        if !array.is_empty() {
            for extreme in ["min", "max"] {
                self.label(&labels.call_method0(extreme)?.call_method0("item")?)?;
            }
        }
        let mut rows = match label_bytes(self.field) {
            1 => symbols::<u8>(&labels, count, length)?,
            2 => symbols::<u16>(&labels, count, length)?,
            4 => symbols::<u32>(&labels, count, length)?,
            _ => symbols::<u64>(&labels, count, length)?,
        };
        if has_mask {
            let masks = split::<bool>(&mask, count, length)?;
            let erase = |(row, mask): (Symbols, Vec<bool>)| {
                row.with_erasures((0..length).filter(|&position| mask[position])).or_raise()
            };
            rows = rows.into_iter().zip(masks).map(erase).collect::<PyResult<_>>()?;
        }
        Ok(Rows { rows, is_batch })
    }
}

/// Reads rows of real numbers.
pub(crate) fn real_rows(value: &Bound<'_, PyAny>) -> PyResult<Rows<Vec<f64>>> {
    let numpy = value.py().import("numpy")?;
    if numpy.call_method1("iscomplexobj", (value,))?.is_truthy()? {
        return Err(PyTypeError::new_err("expected real numbers, not complex ones"));
    }
    // A masked ratio says nothing, as 0 does.
    let array = value.py().import("numpy.ma")?.call_method1("asarray", (value, "float64"))?;
    let array = array.call_method1("filled", (0.0,))?.cast_into::<PyUntypedArray>()?;
    let (count, length, is_batch) = rows_and_length(&array)?;
    Ok(Rows { rows: split(&array, count, length)?, is_batch })
}

/// Reads `bytes`, or anything else that is a buffer of single bytes.
pub(crate) fn bytes(value: &Bound<'_, PyAny>) -> PyResult<Vec<u8>> {
    if let Ok(bytes) = value.cast::<PyBytes>() {
        return Ok(bytes.as_bytes().to_vec());
    }
    match PyMemoryView::from(value) {
        Ok(view) if view.getattr("itemsize")?.eq(1)? => bytes(&view.call_method0("tobytes")?),
        _ => Err(wrong_type("bytes", value)),
    }
}

/// The items of an ordered collection; of a matrix of SageMath, its rows.
pub(crate) fn iterate<'py>(
    value: &Bound<'py, PyAny>,
) -> PyResult<impl Iterator<Item = PyResult<Bound<'py, PyAny>>> + use<'py>> {
    let unfit = || wrong_type("a list or an array", value);
    let is_unordered = value.is_instance_of::<PyDict>()
        || value.is_instance_of::<PySet>()
        || value.is_instance_of::<PyFrozenSet>();
    if is_unordered || value.is_instance_of::<PyString>() || (is_sage(value) && !is_row(value)) {
        return Err(unfit());
    }
    // A data frame would give its columns' names.
    if value.hasattr("to_numpy")? {
        return value.call_method0("to_numpy")?.try_iter();
    }
    value.try_iter().map_err(|_| unfit())
}

/// Whether an item is a collection itself, and no single symbol.
pub(crate) fn is_row(item: &Bound<'_, PyAny>) -> bool {
    !item.is_instance_of::<PyInt>()
        && !item.is_instance_of::<PyString>()
        && (item.len().is_ok() || item.hasattr("nrows").unwrap_or(false))
}

fn is_masked(item: &Bound<'_, PyAny>) -> PyResult<bool> {
    Ok(item.is(&item.py().import("numpy.ma")?.getattr("masked")?))
}

fn in_row(py: Python<'_>, index: usize, error: PyErr) -> PyErr {
    let message = format!("row {index}: {}", error.value(py));
    if error.is_instance_of::<PyTypeError>(py) {
        PyTypeError::new_err(message)
    } else if error.is_instance_of::<PyValueError>(py) {
        PyValueError::new_err(message)
    } else {
        error
    }
}

/// The number of rows, their length, and whether the array is a batch.
fn rows_and_length(array: &Bound<'_, PyUntypedArray>) -> PyResult<(usize, usize, bool)> {
    match *array.shape() {
        [length] => Ok((1, length, false)),
        [count, length] => Ok((count, length, true)),
        _ => Err(PyValueError::new_err(format!(
            "expected an array of 1 or 2 dimensions, not of {}",
            array.ndim()
        ))),
    }
}

/// The array with aligned rows in one piece, of this type or its own.
fn contiguous<'py>(
    array: &Bound<'py, PyAny>,
    dtype: Option<Bound<'py, numpy::PyArrayDescr>>,
) -> PyResult<Bound<'py, PyAny>> {
    array.py().import("numpy")?.call_method1("require", (array, dtype, "CAE"))
}

fn split<T: Element + Copy>(
    array: &Bound<'_, PyAny>,
    count: usize,
    length: usize,
) -> PyResult<Vec<Vec<T>>> {
    let array = contiguous(array, Some(numpy::dtype::<T>(array.py())))?;
    let array = array.cast_into::<PyArrayDyn<T>>()?.try_readonly()?;
    let entries = array.as_slice()?;
    let mut rows = Vec::new();
    rows.try_reserve_exact(count).map_err(|_| PyValueError::new_err("too many rows"))?;
    rows.extend((0..count).map(|row| entries[row * length..][..length].to_vec()));
    Ok(rows)
}

fn symbols<T: Element + Copy>(
    array: &Bound<'_, PyAny>,
    count: usize,
    length: usize,
) -> PyResult<Vec<Symbols>>
where
    Symbols: From<Vec<T>>,
{
    Ok(split::<T>(array, count, length)?.into_iter().map(Symbols::from).collect())
}
