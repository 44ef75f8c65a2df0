//! Radii, weights and distances.

use pyo3::prelude::*;
use workbench::distance::Options;
use workbench::{BigUint, Products, method_named};

use super::class::Code;
use crate::errors::{OrRaise, OutOfReach};
use crate::numbers::{Limit, Whole, for_decoder, limited};
use crate::records::{self, record};
use crate::work::{run, run_keeping, watched};

impl Code {
    fn distance_options(&self, max_work: Option<Limit>, max_memory: Option<Limit>) -> Options {
        Options::default().with_limits(limited(self.limits, max_work, max_memory).limits())
    }
}

#[pymethods]
impl Code {
    /// The radius that a `Decoder` with these arguments would guarantee, even one that is too
    /// costly to run; `None` if there is none.
    ///
    /// >>> code = Code(field=64, sizes=[64, 8], degree=15, weights="optimal")
    /// >>> code.radius("gmd"), code.radius("multivariate", multiplicity=4)
    /// (195, 161)
    #[pyo3(signature = (method="auto", *, multiplicity=None, bound=None, order=None))]
    fn radius(
        &self,
        py: Python<'_>,
        method: &str,
        multiplicity: Option<Whole<u32>>,
        bound: Option<&str>,
        order: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Option<BigUint>> {
        let method = method_named(method).or_raise()?;
        let settings = for_decoder(limited(self.limits, None, None), multiplicity, bound, order)?;
        let spec = self.spec.clone();
        run(py, move |watch| {
            Ok(spec.radius(method, &watched(settings, watch), Products::default())?.radius)
        })
    }

    /// The number of codewords of each weight from 0 to n.
    ///
    /// >>> Code(field=2, reed_muller=(1, 3)).weight_distribution()
    /// [1, 0, 0, 0, 14, 0, 0, 0, 1]
    #[pyo3(signature = (*, max_work=None, max_memory=None))]
    fn weight_distribution(
        &self,
        py: Python<'_>,
        max_work: Option<Limit>,
        max_memory: Option<Limit>,
    ) -> PyResult<Vec<BigUint>> {
        let code = self.built(py)?;
        let settings = limited(self.limits, max_work, max_memory);
        let weights = run(py, move |watch| code.weight_distribution(&watched(settings, watch)))?;
        Ok(weights.counts().to_vec())
    }

    /// The true minimum distance. If the limits leave it open, `OutOfReach` is raised, whose
    /// attribute `partial` is what `distance_bounds` returns. So is that of `KeyboardInterrupt`.
    ///
    /// >>> code = Code(code="joyner")
    /// >>> code.minimum_distance() > code.designed_distance
    /// True
    #[pyo3(signature = (*, max_work=None, max_memory=None))]
    fn minimum_distance(
        &self,
        py: Python<'_>,
        max_work: Option<Limit>,
        max_memory: Option<Limit>,
    ) -> PyResult<BigUint> {
        if self.parameters.is_exact() {
            return Ok(self.parameters.designed_distance().clone());
        }
        let bounds = self.distance_bounds(py, max_work, max_memory)?;
        if let Some(distance) = bounds.getattr("value")?.extract()? {
            return Ok(distance);
        }
        let (lower, upper) = (bounds.getattr("lower")?, bounds.getattr("upper")?);
        let error = OutOfReach::new_err(format!(
            "the minimum distance lies between {lower} and {upper}; to close the gap, raise max_work"
        ));
        error.value(py).setattr("partial", bounds)?;
        Err(error)
    }

    /// Proved bounds on the minimum distance with a witness, on all cores. They meet unless a limit
    /// ends the work.
    ///
    /// >>> found = Code(code="joyner").distance_bounds()
    /// >>> found.lower, found.upper, int((found.codeword != 0).sum())
    /// (28, 28, 28)
    #[pyo3(signature = (*, max_work=None, max_memory=None))]
    fn distance_bounds<'py>(
        &self,
        py: Python<'py>,
        max_work: Option<Limit>,
        max_memory: Option<Limit>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let code = self.built(py)?;
        let options = self.distance_options(max_work, max_memory);
        run_keeping(
            py,
            move |watch| code.minimum_distance(&options.with_watch(watch.clone())),
            |report| records::distance(py, self.spec.field(), &report),
        )
    }

    /// The generalized Hamming weights, or bounds on them.
    ///
    /// >>> Code(field=2, reed_muller=(1, 3)).hierarchy().weights
    /// [4, 6, 7, 8]
    #[pyo3(signature = (*, max_work=None, max_memory=None))]
    fn hierarchy<'py>(
        &self,
        py: Python<'py>,
        max_work: Option<Limit>,
        max_memory: Option<Limit>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let code = self.built(py)?;
        let options = self.distance_options(max_work, max_memory);
        run_keeping(
            py,
            move |watch| code.hierarchy(&options.with_watch(watch.clone())),
            |found| record(py, "Hierarchy", (found.lower(), found.upper())),
        )
    }
}
