//! The class `Decoder`.

use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyList};
use workbench::bytes::{Failure, Repairer};
use workbench::{Answer, Settings, Symbols, Watch, method_named};

use crate::candidate::Candidate;
use crate::code::Code;
use crate::errors::{OrRaise, message, out_of_reach};
use crate::field::Field;
use crate::input::{Reader, Rows, bytes};
use crate::numbers::{Limit, RadiusArgument, Whole, for_decoder, limited};
use crate::records::record;
use crate::work::{run, watched};

/// A list decoder, prepared once for any number of words and threads. Each list that it returns is
/// complete.
///
/// `method` is one of `"auto"`, `"multilevel"`, `"gmd"`, `"feng-rao"`, `"subfield"`,
/// `"multivariate"` (the paper's Algorithm 1), `"exhaustive"`, `"guruswami-sudan"`,
/// `"berlekamp-massey"` and `"successive"`. A higher `multiplicity` reaches further and costs more.
/// `bound` and `order` are the bound on zeros and the order of the variables in `"multivariate"`.
/// The limits default to the code's.
///
/// >>> code = Code(field=16, torus=1, degree=2)
/// >>> code.half_distance, Decoder(code).guaranteed_radius >= 9
/// (6, True)
#[pyclass(module = "avcodes", frozen)]
pub(crate) struct Decoder {
    /// The code.
    #[pyo3(get)]
    code: Py<Code>,
    field: Py<Field>,
    settings: Settings,
    prepared: Arc<workbench::Decoder>,
}

impl Decoder {
    fn words(&self, value: &Bound<'_, PyAny>) -> PyResult<Rows<Symbols>> {
        let code = self.prepared.code();
        Reader { field: code.field(), length: Some(code.length()) }.rows(value)
    }

    fn list<'py>(
        &self,
        py: Python<'py>,
        listed: Vec<workbench::Candidate>,
        word: Symbols,
    ) -> PyResult<Bound<'py, PyList>> {
        let word = Arc::new(word);
        let candidate = |listed| Candidate::of(self.field.bind(py), listed, word.clone());
        PyList::new(py, listed.into_iter().map(candidate))
    }
}

/// The code and the method, as a pickle holds them.
type Positional = (Py<Code>, &'static str);

#[pymethods]
impl Decoder {
    #[new]
    #[pyo3(signature = (
        code, method="auto", *, multiplicity=None, bound=None, order=None, max_work=None,
        max_memory=None
    ))]
    fn new(
        code: Bound<'_, Code>,
        method: &str,
        multiplicity: Option<Whole<u32>>,
        bound: Option<&str>,
        order: Option<&Bound<'_, PyAny>>,
        max_work: Option<Limit>,
        max_memory: Option<Limit>,
    ) -> PyResult<Self> {
        let py = code.py();
        let method = method_named(method).or_raise()?;
        let settings = limited(code.get().limits, max_work, max_memory);
        let settings = for_decoder(settings, multiplicity, bound, order)?;
        let built = code.get().built(py)?;
        let field = Py::new(py, Field(built.field().clone()))?;
        let first_settings = settings.clone();
        let prepared = run(py, move |watch| {
            let decoder = workbench::Decoder::new(&built, method, &watched(first_settings, watch))?;
            Ok(decoder.with_watch(Watch::new()))
        })?;
        Ok(Self { code: code.unbind(), field, settings, prepared: Arc::new(prepared) })
    }

    /// The name of the method.
    #[getter]
    fn method(&self) -> &'static str {
        self.prepared.method().name()
    }

    /// The radius at which no word is out of reach; `None` if there is none.
    #[getter]
    fn guaranteed_radius(&self) -> Option<usize> {
        self.prepared.guaranteed_radius()
    }

    /// The radius at which no word with this many erasures is out of reach.
    fn guaranteed_radius_with_erasures(&self, erasures: Whole<usize>) -> Option<usize> {
        self.prepared.guaranteed_radius_with_erasures(erasures.0)
    }

    /// Every codeword within `radius` of the word, nearest first. `None` and masked entries are
    /// erasures.
    ///
    /// The radius defaults to the guaranteed one. Beyond it most words still get their complete
    /// list, and the others raise `OutOfReach`. `"nearest"` asks for the nearest codewords.
    ///
    /// >>> decoder = Decoder(Code(field=11, sizes=[7], degree=1))
    /// >>> [found] = decoder.decode([1, 3, None, 7, 0, 0, 2], radius=1)
    /// >>> found.message.tolist(), found.error_positions
    /// ([1, 2], [4])
    /// >>> decoder.decode([0, 0, 0, 3, 4, 5, 1], radius="nearest")
    /// [<message [0 1] at distance 3>]
    #[pyo3(signature = (word, radius=None))]
    fn decode<'py>(
        &self,
        word: &Bound<'py, PyAny>,
        radius: Option<RadiusArgument>,
    ) -> PyResult<Bound<'py, PyList>> {
        let py = word.py();
        let word = self.words(word)?.single("; use decode_many")?;
        let radius = radius.unwrap_or_default().0;
        let decoder = self.prepared.clone();
        let (answer, word) = run(py, move |watch| {
            Ok((decoder.with_watch(watch.clone()).decode(&word, radius)?, word))
        })?;
        match answer {
            Answer::Complete { list, .. } => self.list(py, list, word),
            Answer::OutOfReach(shortfall) => Err(out_of_reach(&shortfall)),
        }
    }

    /// The list of each word of a batch, on all cores, with `None` for a word that is out of reach.
    ///
    /// >>> code = Code(field=256, reed_solomon=(255, 223))
    /// >>> messages = code.random_messages(100)
    /// >>> lists = Decoder(code).decode_many(code.transmit(code.encode(messages), errors=16), 16)
    /// >>> all((found.message == sent).all() for [found], sent in zip(lists, messages))
    /// True
    #[pyo3(signature = (words, radius=None))]
    fn decode_many<'py>(
        &self,
        words: &Bound<'py, PyAny>,
        radius: Option<RadiusArgument>,
    ) -> PyResult<Bound<'py, PyList>> {
        let py = words.py();
        let words = self.words(words)?.batch()?;
        let radius = radius.unwrap_or_default().0;
        let decoder = self.prepared.clone();
        let (answers, words) =
            run(py, move |watch| Ok((decoder.decode_many(&words, radius, watch)?, words)))?;
        let lists = PyList::empty(py);
        for (answer, word) in answers.into_iter().zip(words) {
            match answer {
                Answer::Complete { list, .. } => lists.append(self.list(py, list, word)?)?,
                Answer::OutOfReach(_) => lists.append(py.None())?,
            }
        }
        Ok(lists)
    }

    /// The data in blocks that `Code.protect` wrote, as `avc decode --bytes` finds it.
    ///
    /// A block without a single nearest codeword within the radius passes through as it came, and
    /// is named in the result's `failures`.
    ///
    /// >>> code = Code(field=256, reed_solomon=(255, 251))
    /// >>> damaged = code.protect(b"hello").replace(b"ll", b"??")
    /// >>> repair = Decoder(code).repair(damaged)
    /// >>> repair.data, repair.failures
    /// (b'hello', {})
    #[pyo3(signature = (blocks, radius=None))]
    fn repair<'py>(
        &self,
        blocks: &Bound<'py, PyAny>,
        radius: Option<RadiusArgument>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let py = blocks.py();
        let blocks = bytes(blocks)?;
        let radius = radius.unwrap_or_default().0;
        let decoder = self.prepared.clone();
        let settings = self.settings.clone();
        let (data, summary, failed) = run(py, move |watch| {
            let settings = watched(settings, watch);
            let repairer = Repairer::new(decoder.code(), decoder.method(), &settings, radius)?;
            let mut data = Vec::new();
            let mut failed = Vec::new();
            let mut note =
                |failure: &Failure| failed.push((failure.block, message(&failure.cause)));
            let summary = repairer.run(&mut &blocks[..], &mut data, watch, &mut note)?;
            Ok((data, summary, failed))
        })?;
        let failures = PyDict::new(py);
        for (block, cause) in failed {
            failures.set_item(block - 1, cause)?;
        }
        let fields = (
            PyBytes::new(py, &data),
            failures,
            summary.clean,
            summary.repaired,
            summary.repaired_beyond_half,
            summary.corrected_bytes,
        );
        record(py, "Repair", fields)
    }

    fn __getnewargs_ex__<'py>(
        &self,
        py: Python<'py>,
    ) -> PyResult<(Positional, Bound<'py, PyDict>)> {
        let keywords = PyDict::new(py);
        keywords.set_item("multiplicity", self.settings.multiplicity)?;
        keywords.set_item("bound", self.settings.bound.map(|bound| bound.to_string()))?;
        keywords.set_item("order", &self.settings.order)?;
        keywords.set_item("max_work", self.settings.max_work)?;
        keywords.set_item("max_memory", self.settings.max_memory)?;
        Ok(((self.code.clone_ref(py), self.method()), keywords))
    }

    fn __repr__(&self) -> String {
        format!("<{:?}>", self.prepared)
    }
}
