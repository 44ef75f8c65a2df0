//! The class `LikelihoodDecoder`.

use std::sync::Arc;

use pyo3::prelude::*;
use workbench::{Likeliest, Settings};

use crate::code::Code;
use crate::input::real_rows;
use crate::numbers::{Limit, limited};
use crate::output::vector;
use crate::records::record;
use crate::work::run;

/// Finds the likeliest codeword of a binary code, and proves it so within the work limit.
///
/// A word is a log-likelihood ratio for each position: positive for 0, negative for 1, and zero or
/// masked for an erasure.
///
/// >>> code = Code(field=2, reed_muller=(1, 3))
/// >>> best = LikelihoodDecoder(code).decode([2.0, 1.5, -0.1, 1.0, -2.0, 0.3, -1.0, -1.5])
/// >>> best.codeword.tolist(), best.proved
/// ([0, 0, 0, 0, 1, 1, 1, 1], True)
#[pyclass(module = "avcodes", frozen)]
pub(crate) struct LikelihoodDecoder {
    /// The code.
    #[pyo3(get)]
    code: Py<Code>,
    settings: Settings,
    prepared: Arc<workbench::LikelihoodDecoder>,
}

impl LikelihoodDecoder {
    fn result<'py>(&self, py: Python<'py>, best: &Likeliest) -> PyResult<Bound<'py, PyAny>> {
        let field = self.prepared.code().field();
        let message = vector(py, field, best.message())?;
        let codeword = vector(py, field, best.codeword())?;
        let fields = (message, codeword, best.is_proved(), best.error_positions(), best.penalty());
        record(py, "Likeliest", fields)
    }
}

#[pymethods]
impl LikelihoodDecoder {
    #[new]
    #[pyo3(signature = (code, max_work=None, max_memory=None))]
    fn new(
        code: Bound<'_, Code>,
        max_work: Option<Limit>,
        max_memory: Option<Limit>,
    ) -> PyResult<Self> {
        let py = code.py();
        let built = code.get().built(py)?;
        let settings = limited(code.get().limits, max_work, max_memory);
        let limits = settings.clone();
        let prepared = run(py, move |_| workbench::LikelihoodDecoder::new(&built, &limits))?;
        Ok(Self { code: code.unbind(), settings, prepared: Arc::new(prepared) })
    }

    /// The likeliest codeword. If the work limit ends the search it is the best one found, and its
    /// `proved` is false.
    fn decode<'py>(&self, ratios: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        let py = ratios.py();
        let ratios = real_rows(ratios)?.single("; use decode_many")?;
        let decoder = self.prepared.clone();
        let best = run(py, move |watch| decoder.with_watch(watch.clone()).decode(&ratios))?;
        self.result(py, &best)
    }

    /// The answer for each word of a batch, on all cores.
    fn decode_many<'py>(&self, words: &Bound<'py, PyAny>) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let py = words.py();
        let words = real_rows(words)?.batch()?;
        let decoder = self.prepared.clone();
        let answers = run(py, move |watch| decoder.decode_many(&words, watch))?;
        answers.iter().map(|best| self.result(py, best)).collect()
    }

    fn __getnewargs__(&self, py: Python<'_>) -> (Py<Code>, Option<f64>, Option<f64>) {
        (self.code.clone_ref(py), self.settings.max_work, self.settings.max_memory)
    }

    fn __repr__(&self) -> String {
        format!("<{:?}>", self.prepared)
    }
}
