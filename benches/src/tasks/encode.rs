//! Encoding. The input is some messages in a row, and the answer their codewords.

use anyhow::Result;
use gf::Kernel;
use workbench::{Code, Symbols, Watch};

use crate::codes::build;
use crate::instance::{Instance, SEED, joined};
use crate::solver::Solver;

fn messages(code: &Code, words: usize) -> Vec<Symbols> {
    (0..words as u64).map(|index| code.random_message(SEED, index)).collect()
}

pub(super) fn instance(code: &str, words: usize) -> Result<Instance> {
    let code = build(code, Kernel::PLAIN)?;
    let messages = messages(&code, words);
    let codewords = code.encode_many(&messages, &Watch::new())?;
    Ok(Instance::single(code.field().order(), joined(&messages).into(), joined(&codewords)))
}

pub(super) fn solver(code: &str, words: usize, kernel: Kernel) -> Result<Solver> {
    let code = build(code, kernel)?;
    let messages = messages(&code, words);
    if words == 1 {
        return Ok(Solver::new(messages, move |one| Ok(code.encode(one)?), |word| word.to_vec()));
    }
    let watch = Watch::new();
    let encode = move |all: &Vec<Symbols>| Ok(code.encode_many(all, &watch)?);
    Ok(Solver::new(vec![messages], encode, |codewords| joined(&codewords)))
}

/// For a peer whose code has other points: its answer is the message, encoded and restored.
pub(super) fn round_trip(code: &str) -> Result<Instance> {
    let code = build(code, Kernel::PLAIN)?;
    let message = code.random_message(SEED, 0);
    let expected = message.to_vec();
    Ok(Instance::single(code.field().order(), message, expected))
}
