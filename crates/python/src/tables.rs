//! Questions that need no code: bounds on zeros, and which code to take.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use workbench::notation::{MOST_AXES, list, small};
use workbench::{Goal, Limits, Merit, Spec, rank_designs};

use crate::code::Code;
use crate::errors::OrRaise;
use crate::field::Field;
use crate::notation::text;
use crate::numbers::{Limit, Whole, limited, limits};
use crate::records::record;
use crate::work::{run, watched};

/// The most zeros of at least this multiplicity that a polynomial has on a grid of these sizes.
///
/// `monomial` has the exponents of its leading monomial, in the lexicographic order with X1 largest.
///
/// >>> zero_bounds([5, 5], [4, 5], multiplicity=3)
/// ZeroBounds(schwartz_zippel=15, closed=13, recursive=12)
#[pyfunction]
#[pyo3(
    signature = (sizes, monomial, *, multiplicity=Whole(1), max_work=None, max_memory=None),
    text_signature = "(sizes, monomial, *, multiplicity=1, max_work=None, max_memory=None)"
)]
pub(crate) fn zero_bounds<'py>(
    sizes: &Bound<'py, PyAny>,
    monomial: &Bound<'py, PyAny>,
    multiplicity: Whole<u32>,
    max_work: Option<Limit>,
    max_memory: Option<Limit>,
) -> PyResult<Bound<'py, PyAny>> {
    let py = sizes.py();
    let sizes = list(&text(sizes)?, MOST_AXES, small).or_raise()?;
    let leading = list(&text(monomial)?, MOST_AXES, small).or_raise()?;
    let limits = limits(max_work, max_memory);
    let found = run(py, move |_| workbench::zero_bounds(&sizes, multiplicity.0, &leading, limits))?;
    let value = |index: usize| found.bounds[index].1.clone();
    record(py, "ZeroBounds", (value(0), value(1), value(2)))
}

/// The `top` codes of this length with at least this `distance` or `dimension`, and after them the
/// best of each other family.
///
/// `rank_by` is `"rate"`, `"distance"` or `"radius"`. It defaults to whichever of the first two is
/// left open.
///
/// >>> best = design(field=64, length=512, dimension=24)[0]
/// >>> best.code.k >= 24, best.code.designed_distance >= 392
/// (True, True)
#[pyfunction]
#[pyo3(
    signature = (
        *, field, length, distance=None, dimension=None, rank_by=None, top=Whole(10), max_work=None,
        max_memory=None
    ),
    text_signature = "(*, field, length, distance=None, dimension=None, rank_by=None, top=10, \
                      max_work=None, max_memory=None)"
)]
pub(crate) fn design<'py>(
    field: &Bound<'py, PyAny>,
    length: Whole<u64>,
    distance: Option<Whole<u64>>,
    dimension: Option<Whole<u64>>,
    rank_by: Option<&str>,
    top: Whole<usize>,
    max_work: Option<Limit>,
    max_memory: Option<Limit>,
) -> PyResult<Vec<Bound<'py, PyAny>>> {
    let py = field.py();
    let goal = match (distance, dimension) {
        (Some(distance), None) => Goal::Distance(distance.0),
        (None, Some(dimension)) => Goal::Dimension(dimension.0),
        _ => return Err(PyValueError::new_err("give exactly one of distance and dimension")),
    };
    let merit = match rank_by {
        None => None,
        Some("rate") => Some(Merit::Rate),
        Some("distance") => Some(Merit::Distance),
        Some("radius") => Some(Merit::Radius),
        Some(_) => {
            return Err(PyValueError::new_err("rank_by is one of rate, distance and radius"));
        }
    };
    let Field(field) = Field::new(field, None)?;
    let settings = limited(Limits::default(), max_work, max_memory);
    let limits = settings.limits();
    let ranking = run(py, move |watch| {
        rank_designs(&field, length.0, goal, merit, top.0, &watched(settings, watch))
    })?;
    let entry = |ranked: workbench::RankedDesign| {
        let code = Code::of(py, Spec::new(&ranked.keys).or_raise()?, limits)?;
        record(py, "Design", (ranked.design.family().to_string(), code, ranked.radius))
    };
    ranking.into_iter().map(entry).collect()
}
