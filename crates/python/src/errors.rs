//! The library's errors as exceptions.

use std::fmt::Display;

use pyo3::create_exception;
use pyo3::exceptions::{PyException, PyTypeError, PyValueError};
use pyo3::prelude::*;
use workbench::{Error, Shortfall};

create_exception!(
    avcodes,
    OutOfReach,
    PyException,
    "The input is valid, but no answer could be proved for it. The message says what is known."
);
create_exception!(
    avcodes,
    LimitError,
    PyValueError,
    "The work was refused before it began, since its estimate passes `max_work` or `max_memory`."
);

/// Turns the library's error into the exception for it.
pub(crate) trait OrRaise<T> {
    fn or_raise(self) -> PyResult<T>;
}

impl<T, E: Into<Error>> OrRaise<T> for Result<T, E> {
    fn or_raise(self) -> PyResult<T> {
        self.map_err(|error| exception(&error.into()))
    }
}

fn exception(error: &Error) -> PyErr {
    let message = message(error);
    if error.limit().is_some() {
        return LimitError::new_err(format!("{message}; see max_work and max_memory"));
    }
    match error.root() {
        Error::Io(cause) => std::io::Error::new(cause.kind(), message).into(),
        _ => PyValueError::new_err(message),
    }
}

pub(crate) fn out_of_reach(shortfall: &Shortfall) -> PyErr {
    OutOfReach::new_err(message(shortfall))
}

/// The error for a `value` that is not what was `expected`.
pub(crate) fn wrong_type(expected: &str, value: &Bound<'_, PyAny>) -> PyErr {
    match value.get_type().name() {
        Ok(name) => PyTypeError::new_err(format!("expected {expected}, not {name}")),
        Err(error) => error,
    }
}

/// A message with each flag of the command, such as `--first-root`, as the argument `first_root`.
pub(crate) fn message(cause: &dyn Display) -> String {
    let original = cause.to_string();
    let mut text = String::new();
    let mut rest = original.as_str();
    while let Some((before, after)) = rest.split_once("--") {
        let end = after.find(|c: char| !c.is_ascii_lowercase() && c != '-').unwrap_or(after.len());
        text += before;
        match &after[..end] {
            "" => text += "--",
            "decoder" => text += "method",
            flag => text += &flag.replace('-', "_"),
        }
        rest = &after[end..];
    }
    text + rest
}
