//! The class `Candidate`.

use std::sync::Arc;

use pyo3::prelude::*;
use workbench::Symbols;

use crate::field::Field;
use crate::input::Reader;
use crate::output::vector;

/// A listed codeword. Its arrays are made when they are asked for, so a batch pays for none that
/// are not.
#[pyclass(module = "avcodes", frozen)]
pub(crate) struct Candidate {
    field: Py<Field>,
    message: Symbols,
    codeword: Symbols,
    /// The received word, which the candidates of one list share.
    word: Arc<Symbols>,
}

impl Candidate {
    pub(crate) fn of(
        field: &Bound<'_, Field>,
        listed: workbench::Candidate,
        word: Arc<Symbols>,
    ) -> Self {
        let (message, codeword) = listed.into_parts();
        Self { field: field.clone().unbind(), message, codeword, word }
    }

    fn array<'py>(&self, py: Python<'py>, row: &Symbols) -> PyResult<Bound<'py, PyAny>> {
        vector(py, &self.field.get().0, row)
    }
}

/// The field, the message, the codeword and the received word, as a pickle holds them.
type Parts<'py> = (Py<Field>, Bound<'py, PyAny>, Bound<'py, PyAny>, Bound<'py, PyAny>);

#[pymethods]
impl Candidate {
    #[new]
    fn new(
        field: Py<Field>,
        message: &Bound<'_, PyAny>,
        codeword: &Bound<'_, PyAny>,
        word: &Bound<'_, PyAny>,
    ) -> PyResult<Self> {
        let read = |row, length| Reader { field: &field.get().0, length }.rows(row)?.single("");
        let message = read(message, None)?;
        let codeword = read(codeword, None)?;
        let word = Arc::new(read(word, Some(codeword.len()))?);
        Ok(Self { field, message, codeword, word })
    }

    /// The message.
    #[getter]
    fn message<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        self.array(py, &self.message)
    }

    /// The codeword.
    #[getter]
    fn codeword<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        self.array(py, &self.codeword)
    }

    /// The number of errors: the distance from the received word, erasures aside.
    #[getter]
    fn distance(&self) -> usize {
        self.error_positions().len()
    }

    /// The positions of the errors, ascending from 0.
    #[getter]
    fn error_positions(&self) -> Vec<usize> {
        self.codeword.differences(&self.word)
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.field.get() == other.field.get()
            && self.message == other.message
            && self.codeword == other.codeword
            && self.word == other.word
    }

    fn __getnewargs__<'py>(&self, py: Python<'py>) -> PyResult<Parts<'py>> {
        let word = self.array(py, &self.word)?;
        Ok((self.field.clone_ref(py), self.message(py)?, self.codeword(py)?, word))
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        Ok(format!("<message {} at distance {}>", self.message(py)?, self.distance()))
    }
}
