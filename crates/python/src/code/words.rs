//! Matrices, encoding and channels.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyBytes;
use workbench::bytes::Protector;
use workbench::{Channel, MatrixKind, Symbols};

use super::class::Code;
use crate::errors::OrRaise;
use crate::input::{Reader, Rows, bytes};
use crate::numbers::{Real, Whole};
use crate::output::{self, label_bytes, shaped};
use crate::work::run;

impl Code {
    fn rows(&self, value: &Bound<'_, PyAny>, length: usize) -> PyResult<Rows<Symbols>> {
        Reader { field: self.spec.field(), length: Some(length) }.rows(value)
    }

    /// What `map` makes of each word, in rows of this `length`.
    fn map_words<'py>(
        &self,
        words: &Bound<'py, PyAny>,
        length: impl Fn(&workbench::Code) -> usize,
        map: fn(&workbench::Code, &Symbols) -> workbench::Result<Symbols>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let py = words.py();
        let code = self.built(py)?;
        let length = length(&code);
        let Rows { rows, is_batch } = self.rows(words, code.length())?;
        let results: Vec<Symbols> = run(py, move |watch| {
            let mapped = |word| {
                watch.check()?;
                map(&code, word)
            };
            rows.iter().map(mapped).collect()
        })?;
        output::rows(py, self.spec.field(), &results, length, is_batch)
    }

    fn matrix<'py>(&self, py: Python<'py>, kind: MatrixKind) -> PyResult<Bound<'py, PyAny>> {
        let code = self.built(py)?;
        let length = code.length();
        let matrix = run(py, move |_| code.matrix(kind))?;
        output::rows(py, self.spec.field(), matrix.rows(), length, true)
    }

    fn check_batch(&self, count: usize, length: usize) -> PyResult<()> {
        output::check_size(count, length * label_bytes(self.spec.field()), self.limits)
    }
}

#[pymethods]
impl Code {
    /// The codewords of the unit messages or, if `systematic`, their reduced row echelon form.
    ///
    /// The entries are labels, and NumPy's `@` multiplies them as integers. Use `encode`, or make
    /// the matrix a galois array first.
    ///
    /// >>> Code(field=5, sizes=[4], degree=1).generator_matrix()
    /// array([[1, 1, 1, 1],
    ///        [0, 1, 2, 3]], dtype=uint8)
    #[pyo3(signature = (*, systematic=false))]
    fn generator_matrix<'py>(
        &self,
        py: Python<'py>,
        systematic: bool,
    ) -> PyResult<Bound<'py, PyAny>> {
        self.matrix(py, if systematic { MatrixKind::Systematic } else { MatrixKind::Generator })
    }

    /// A generator matrix of the dual code.
    fn parity_check_matrix<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        self.matrix(py, MatrixKind::ParityCheck)
    }

    /// The codeword of a message of shape (k,), or those of a batch of shape (count, k).
    ///
    /// >>> Code(field=11, sizes=[5], degree=2).encode([2, 1, 3])
    /// array([ 2,  6,  5, 10, 10], dtype=uint8)
    fn encode<'py>(&self, messages: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        let py = messages.py();
        let code = self.built(py)?;
        let length = code.length();
        let Rows { rows, is_batch } = self.rows(messages, code.dimension())?;
        self.check_batch(rows.len(), length)?;
        let codewords = run(py, move |watch| match &rows[..] {
            [message] if !is_batch => Ok(vec![code.encode(message)?]),
            _ => code.encode_many(&rows, watch),
        })?;
        output::rows(py, self.spec.field(), &codewords, length, is_batch)
    }

    /// The message of a codeword, or those of a batch. A word that is no codeword is an error.
    fn message<'py>(&self, codewords: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        self.map_words(codewords, workbench::Code::dimension, workbench::Code::message)
    }

    /// The n - k checks of `parity_check_matrix` on a word, or on each of a batch.
    fn syndrome<'py>(&self, words: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        self.map_words(words, |code| code.length() - code.dimension(), workbench::Code::syndrome)
    }

    /// Whether a word of this length and field is a codeword.
    fn __contains__(&self, word: &Bound<'_, PyAny>) -> PyResult<bool> {
        let code = self.built(word.py())?;
        let symbols = self.rows(word, code.length())?.single("")?;
        run(word.py(), move |_| Ok(code.contains(&symbols)))
    }

    /// A batch of uniformly random messages, which depend only on the seed.
    #[pyo3(signature = (count, *, seed=Whole(0)), text_signature = "($self, count, *, seed=0)")]
    fn random_messages<'py>(
        &self,
        py: Python<'py>,
        count: Whole<usize>,
        seed: Whole<u64>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let code = self.built(py)?;
        let length = code.dimension();
        self.check_batch(count.0, length)?;
        let messages: Vec<Symbols> = run(py, move |watch| {
            let message = |index| {
                watch.check()?;
                Ok(code.random_message(seed.0, index as u64))
            };
            (0..count.0).map(message).collect()
        })?;
        output::rows(py, self.spec.field(), &messages, length, true)
    }

    /// What arrives of a word or a batch, with the damage that `avc corrupt` does for this seed.
    ///
    /// The channel makes exactly so many scattered `errors`, or a `burst` of so many in a row, or
    /// an error at each position with some `probability`. With `erasures` the result is a masked
    /// array.
    ///
    /// >>> code = Code(field=11, sizes=[9], degree=2)
    /// >>> received = code.transmit([0] * 9, errors=2, erasures=3, seed=1)
    /// >>> int((received != 0).sum()), int(received.mask.sum())
    /// (2, 3)
    #[pyo3(
        signature = (words, *, errors=None, burst=None, probability=None, erasures=Whole(0), seed=Whole(0)),
        text_signature = "($self, words, *, errors=None, burst=None, probability=None, erasures=0, seed=0)"
    )]
    fn transmit<'py>(
        &self,
        words: &Bound<'py, PyAny>,
        errors: Option<Whole<usize>>,
        burst: Option<Whole<usize>>,
        probability: Option<Real>,
        erasures: Whole<usize>,
        seed: Whole<u64>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let channel = match (errors, burst, probability) {
            (None, None, None) => Channel::errors(0),
            (Some(count), None, None) => Channel::errors(count.0),
            (None, Some(length), None) => Channel::burst(length.0),
            (None, None, Some(chance)) => Channel::symmetric(chance.0).or_raise()?,
            _ => return Err(PyValueError::new_err("give one of errors, burst and probability")),
        };
        let channel = channel.with_erasures(erasures.0);
        let py = words.py();
        let code = self.built(py)?;
        let length = code.length();
        let Rows { rows, is_batch } = self.rows(words, length)?;
        let received = run(py, move |watch| code.transmit_many(&channel, &rows, seed.0, watch))?;
        output::rows(py, self.spec.field(), &received, length, is_batch)
    }

    /// The log-likelihood ratios that arrive of a binary word or a batch over the Gaussian channel,
    /// at `ebn0` decibels for this code's rate. See `LikelihoodDecoder`.
    #[pyo3(
        signature = (words, *, ebn0, seed=Whole(0)),
        text_signature = "($self, words, *, ebn0, seed=0)"
    )]
    fn transmit_soft<'py>(
        &self,
        words: &Bound<'py, PyAny>,
        ebn0: Real,
        seed: Whole<u64>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let py = words.py();
        let code = self.built(py)?;
        let channel = code.gaussian_channel(ebn0.0).or_raise()?;
        let Rows { rows, is_batch } = self.rows(words, code.length())?;
        let shape = [rows.len(), code.length()];
        let ratios = run(py, move |watch| {
            let mut ratios = Vec::new();
            for (index, word) in (0..).zip(&rows) {
                watch.check()?;
                ratios.extend(code.transmit_soft(&channel, word, seed.0, index)?);
            }
            Ok(ratios)
        })?;
        shaped(py, ratios, if is_batch { &shape } else { &shape[1..] })
    }

    /// The data with every k bytes turned into a block of n, as `avc encode --bytes` and reedsolo
    /// write them. `Decoder.repair` undoes it.
    ///
    /// >>> Code(field=256, reed_solomon=(255, 251), first_root=0).protect(b"hello")
    /// b'hello\xcb\xba\xa9\xba'
    fn protect<'py>(&self, data: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyBytes>> {
        let py = data.py();
        let code = self.built(py)?;
        let data = bytes(data)?;
        let count = data.len().div_ceil(code.dimension().max(1));
        self.check_batch(count, code.length())?;
        let blocks = run(py, move |watch| {
            let mut blocks = Vec::new();
            Protector::new(&code)?.run(&mut &data[..], &mut blocks, watch)?;
            Ok(blocks)
        })?;
        Ok(PyBytes::new(py, &blocks))
    }
}
