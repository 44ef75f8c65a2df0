//! Decoding. An input is a word, and its answer the codewords within the radius, in lexicographic
//! order.

use anyhow::{Result, bail};
use gf::Kernel;
use workbench::listdec::Options;
use workbench::{Answer, Candidate, Channel, Decoder, Method, Radius, Symbols};

use crate::codes::build;
use crate::instance::{Instance, SEED};
use crate::solver::Solver;

/// The words of a short code: too many for a branch predictor to learn them.
const MOST_WORDS: usize = 64;
/// A long code has only as many words as hold this many symbols, and at least one.
const MOST_SYMBOLS: usize = 1 << 18;

/// The complete list around a codeword with scattered errors, at the radius of those errors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decode {
    /// The keys of the code, as [`spec`](crate::spec) takes them.
    pub code: &'static str,
    /// The number of errors.
    pub errors: usize,
    erasures: usize,
    method: Method,
    multiplicity: Option<u32>,
    dense: bool,
}

impl Decode {
    /// Words of the code with this many errors, for the method to decode.
    pub const fn new(code: &'static str, method: Method, errors: usize) -> Self {
        Self { code, errors, erasures: 0, method, multiplicity: None, dense: false }
    }

    pub(crate) const fn with_erasures(self, erasures: usize) -> Self {
        Self { erasures, ..self }
    }

    pub(crate) const fn with_multiplicity(self, multiplicity: u32) -> Self {
        Self { multiplicity: Some(multiplicity), ..self }
    }

    /// Algorithm 1 with the paper's dense elimination in place of the structured interpolation.
    #[must_use]
    pub const fn with_dense_elimination(self) -> Self {
        Self { dense: true, ..self }
    }

    /// A list must hold the sent word, and only distinct codewords within the radius.
    pub(super) fn instance(self) -> Result<Instance> {
        let code = build(self.code, Kernel::PLAIN)?;
        let channel = Channel::errors(self.errors).with_erasures(self.erasures);
        let mut sent = Vec::new();
        let mut received = Vec::new();
        for index in 0..self.words(code.length()) as u64 {
            let codeword = code.encode(&code.random_message(SEED, index))?;
            received.push(code.transmit(&channel, &codeword, SEED, index)?);
            sent.push(codeword);
        }

        let order = code.field().order();
        let inputs = received.clone();
        let test = move |index: usize, answer: &[u64]| {
            let list: Vec<&[u64]> = answer.chunks(code.length()).collect();
            let is_near_codeword = |labels: &&[u64]| {
                let word = Symbols::from(labels.to_vec());
                code.contains(&word) && word.differences(&received[index]).len() <= self.errors
            };
            list.is_sorted_by(|a, b| a < b)
                && list.iter().all(is_near_codeword)
                && list.contains(&&sent[index].to_vec()[..])
        };
        Ok(Instance::new(order, inputs, test))
    }

    fn words(self, length: usize) -> usize {
        // These two take as long on every word, and long.
        if matches!(self.method, Method::Multivariate | Method::Exhaustive) {
            return 1;
        }
        (MOST_SYMBOLS / length).clamp(1, MOST_WORDS)
    }

    pub(super) fn solver(self, instance: &Instance, kernel: Kernel) -> Result<Solver> {
        let mut options = Options::new(self.method);
        if let Some(multiplicity) = self.multiplicity {
            options = options.with_multiplicity(multiplicity);
        }
        if self.dense {
            options = options.with_dense_elimination();
        }
        let decoder = Decoder::with_options(&build(self.code, kernel)?, options)?;
        let decode =
            move |word: &Symbols| match decoder.decode(word, Radius::Within(self.errors))? {
                Answer::Complete { list, .. } => Ok(list),
                Answer::OutOfReach(shortfall) => bail!(shortfall),
            };
        Ok(Solver::new(instance.inputs().to_vec(), decode, sorted_codewords))
    }
}

fn sorted_codewords(list: Vec<Candidate>) -> Vec<u64> {
    let mut codewords: Vec<_> = list.iter().map(|found| found.codeword().to_vec()).collect();
    codewords.sort_unstable();
    codewords.concat()
}
