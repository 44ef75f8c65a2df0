//! The function `simulate`.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use workbench::method_named;
use workbench::simulation::{CsvColumns, Noise, Plan, Point, Simulation, Sweep, plot};

use crate::code::Code;
use crate::errors::OrRaise;
use crate::notation::text;
use crate::numbers::{Limit, Whole, for_decoder, limited};
use crate::records::record;
use crate::work::{run_keeping, watched};

/// Encodes random messages, damages and decodes them on all cores, and counts the outcomes, as
/// `avc simulate` does. A notebook shows the result as curves.
///
/// The channel is one of `errors`, `burst`, `probability` and, for binary codes, `ebn0` in decibels.
/// Each of those and `erasures` takes a number, a list or a range. `method` names one decoder or
/// several, which all get the same words. The `radius` defaults to each word's number of errors.
/// A point stops early at so many `failures`. `shard="2/4"` runs the second quarter of the trials.
///
/// The same seed gives the same counts. On Ctrl-C, the attribute `partial` of `KeyboardInterrupt`
/// has the points so far.
///
/// >>> code = Code(field=16, torus=1, degree=2)
/// >>> result = simulate(code, errors=[6, 8], method=["berlekamp-massey", "auto"], trials=50)
/// >>> [point["out_of_reach"] for point in result.points]
/// [0, 0, 50, 0]
#[pyfunction]
#[pyo3(
    signature = (
        code, *, errors=None, burst=None, probability=None, ebn0=None, erasures=None, method=None,
        radius=None, trials=Whole(100), failures=None, seed=Whole(0), shard=None, multiplicity=None,
        bound=None, order=None, max_work=None, max_memory=None
    ),
    text_signature = "(code, *, errors=None, burst=None, probability=None, ebn0=None, \
                      erasures=None, method=None, radius=None, trials=100, failures=None, seed=0, \
                      shard=None, multiplicity=None, bound=None, order=None, max_work=None, \
                      max_memory=None)"
)]
pub(crate) fn simulate<'py>(
    code: &Bound<'py, Code>,
    errors: Option<&Bound<'py, PyAny>>,
    burst: Option<&Bound<'py, PyAny>>,
    probability: Option<&Bound<'py, PyAny>>,
    ebn0: Option<&Bound<'py, PyAny>>,
    erasures: Option<&Bound<'py, PyAny>>,
    method: Option<&Bound<'py, PyAny>>,
    radius: Option<Whole<usize>>,
    trials: Whole<u64>,
    failures: Option<Whole<u64>>,
    seed: Whole<u64>,
    shard: Option<&str>,
    multiplicity: Option<Whole<u32>>,
    bound: Option<&str>,
    order: Option<&Bound<'py, PyAny>>,
    max_work: Option<Limit>,
    max_memory: Option<Limit>,
) -> PyResult<Bound<'py, PyAny>> {
    let mut plan = Plan::default();
    let channels = [
        (Noise::Errors, errors),
        (Noise::Burst, burst),
        (Noise::Probability, probability),
        (Noise::Gaussian, ebn0),
    ];
    for (noise, levels) in channels {
        let Some(levels) = levels else { continue };
        if plan.levels.is_some() {
            return Err(PyValueError::new_err("give one of errors, burst, probability and ebn0"));
        }
        plan.noise = noise;
        plan.levels = Some(sweep(levels)?);
    }
    if let Some(names) = method {
        let methods = text(names)?.split(',').map(method_named).collect::<Result<_, _>>();
        plan.decoders = methods.or_raise()?;
    }
    if let Some(shard) = shard {
        plan.shard = shard.parse().or_raise()?;
    }
    plan.erasures = erasures.map(sweep).transpose()?;
    plan.radius = radius.map(|radius| radius.0);
    plan.trials = trials.0;
    plan.failures = failures.map(|failures| failures.0);
    plan.seed = seed.0;

    let py = code.py();
    let settings = limited(code.get().limits, max_work, max_memory);
    let settings = for_decoder(settings, multiplicity, bound, order)?;
    let code = code.get().built(py)?;
    let work = move |watch: &_| {
        let simulation = Simulation::new(&code, &plan, &watched(settings, watch))?;
        simulation.take_while(|point| !point.as_ref().is_err_and(|e| e.is_cancelled())).collect()
    };
    run_keeping(py, work, |points: Vec<Point>| result(py, &points))
}

fn sweep(levels: &Bound<'_, PyAny>) -> PyResult<Sweep> {
    Sweep::parse(&text(levels)?).or_raise()
}

fn result<'py>(py: Python<'py>, points: &[Point]) -> PyResult<Bound<'py, PyAny>> {
    let json = py.import("json")?;
    let mut rows = Vec::new();
    let columns = CsvColumns::of(points);
    let mut csv = columns.header();
    for point in points {
        rows.push(json.call_method1("loads", (point.to_json(),))?);
        csv += &columns.row(point);
    }
    let svg = if points.is_empty() { None } else { Some(plot(points).or_raise()?) };
    record(py, "Simulation", (rows, csv, svg))
}
