//! The distance of a bare matrix, and the search for toric codes.

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyList;
use workbench::distance::{Findings, Options, Search, of_matrix, toric_keys};
use workbench::{Limits, Spec};

use crate::code::Code;
use crate::errors::OrRaise;
use crate::field::Field;
use crate::foreign::ForeignField;
use crate::input::Reader;
use crate::numbers::{Limit, Whole, limits};
use crate::records::{self, record};
use crate::work::run_keeping;

fn options(max_work: Option<Limit>, max_memory: Option<Limit>) -> Options {
    Options::default().with_limits(limits(max_work, max_memory))
}

/// Like `Code.distance_bounds`, for the span of a matrix whose rows may be zero or dependent. A
/// matrix of galois or SageMath needs no `field`.
///
/// >>> matrix_distance([[1, 0, 1, 1], [0, 1, 1, 2]], field=3).value
/// 3
#[pyfunction]
#[pyo3(signature = (matrix, field=None, *, max_work=None, max_memory=None))]
pub(crate) fn matrix_distance<'py>(
    matrix: &Bound<'py, PyAny>,
    field: Option<&Bound<'py, PyAny>>,
    max_work: Option<Limit>,
    max_memory: Option<Limit>,
) -> PyResult<Bound<'py, PyAny>> {
    let py = matrix.py();
    let field = match field {
        Some(field) => Field::new(field, None)?.0,
        None => match ForeignField::of_entries(matrix)? {
            Some(theirs) => theirs.to_field()?,
            None => return Err(PyTypeError::new_err("a matrix of plain integers needs a field")),
        },
    };
    let rows = Reader { field: &field, length: None }.rows(matrix)?.batch()?;
    let options = options(max_work, max_memory);
    let entries_field = field.clone();
    run_keeping(
        py,
        move |watch| {
            let options = options.with_watch(watch.clone());
            of_matrix(&entries_field, &mut rows.into_iter().map(Ok), &options)
        },
        |report| records::distance(py, &field, &report),
    )
}

/// Good toric codes of one dimension on a torus with so many axes, best first, each with its
/// distance proved.
///
/// The search uses all cores, and ends at the first code with this `distance`, or when `max_work`
/// is spent. On Ctrl-C, the attribute `partial` of `KeyboardInterrupt` has the codes so far.
///
/// >>> best = search(field=5, torus=2, dimension=4, distance=9)[0]
/// >>> best.code.n, best.code.k, best.distance >= 9
/// (16, 4, True)
#[pyfunction]
#[pyo3(
    signature = (*, field, torus, dimension, distance=None, seed=Whole(0), max_work=None, max_memory=None),
    text_signature = "(*, field, torus, dimension, distance=None, seed=0, max_work=None, max_memory=None)"
)]
pub(crate) fn search<'py>(
    field: &Bound<'py, PyAny>,
    torus: Whole<usize>,
    dimension: Whole<usize>,
    distance: Option<Whole<usize>>,
    seed: Whole<u64>,
    max_work: Option<Limit>,
    max_memory: Option<Limit>,
) -> PyResult<Bound<'py, PyAny>> {
    let py = field.py();
    let Field(field) = Field::new(field, None)?;
    let mut search = Search::new(field.order(), torus.0, dimension.0).or_raise()?.with_seed(seed.0);
    if let Some(Whole(distance)) = distance {
        search = search.with_distance(distance);
    }
    let options = options(max_work, max_memory);
    let codes = |findings: Findings| {
        let codes = PyList::empty(py);
        for found in findings.codes() {
            let spec = Spec::new(&toric_keys(&field, found)).or_raise()?;
            let code = Code::of(py, spec, Limits::default())?;
            codes.append(record(py, "ToricCode", (code, found.distance()))?)?;
        }
        Ok(codes.into_any())
    };
    run_keeping(py, move |watch| Ok(search.run(&options.with_watch(watch.clone()))?), codes)
}
