//! The module `avcodes._native`: `workbench` for Python. It converts arguments and results, and
//! computes nothing.
//!
//! | modules | job |
//! |---|---|
//! | `field`, `code`, `decoder`, `candidate`, `likelihood` | the classes |
//! | `distance`, `tables`, `simulation` | the functions |
//! | `input`, `keys`, `notation`, `numbers`, `foreign` | what comes in |
//! | `output`, `records`, `errors` | what goes out |
//! | `work` | threads and Ctrl-C |
//!
//! The comments on the classes and functions are their docstrings, and `pytest` runs the examples
//! in them. Their types stand in `python/avcodes/_native.pyi`.

#![forbid(unsafe_code)]
#![allow(clippy::too_many_arguments, reason = "Python passes them by keyword")]
#![allow(
    unexpected_cfgs,
    reason = "PyO3 joins blocks of methods by a macro that names newer targets"
)]

mod candidate;
mod code;
mod decoder;
mod distance;
mod errors;
mod field;
mod foreign;
mod input;
mod keys;
mod likelihood;
mod notation;
mod numbers;
mod output;
mod records;
mod simulation;
mod tables;
mod work;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        candidate::Candidate,
        code::Code,
        decoder::Decoder,
        distance::{matrix_distance, search},
        errors::{LimitError, OutOfReach},
        field::Field,
        likelihood::LikelihoodDecoder,
        simulation::simulate,
        tables::{design, zero_bounds},
    };

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        module.add("__version__", env!("CARGO_PKG_VERSION"))
    }
}
