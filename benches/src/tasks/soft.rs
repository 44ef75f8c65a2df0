//! Soft input. The ratios follow from the seed, so an input is only the codeword that was sent. Its
//! answer is the likeliest codeword.

use anyhow::{Result, ensure};
use gf::Kernel;
use workbench::{Code, Likeliest, LikelihoodDecoder, Settings, Symbols};

use crate::codes::build;
use crate::instance::{Instance, SEED};
use crate::solver::Solver;

const DECIBELS: f64 = 2.0;
/// A few words take most of the time, so a mean needs many.
const WORDS: u64 = 2000;

/// The codewords, and the ratios that arrive of each.
fn transmissions(code: &Code) -> Result<(Vec<Symbols>, Vec<Vec<f64>>)> {
    let channel = code.gaussian_channel(DECIBELS)?;
    let mut sent = Vec::new();
    let mut received = Vec::new();
    for index in 0..WORDS {
        let codeword = code.encode(&code.random_message(SEED, index))?;
        received.push(code.transmit_soft(&channel, &codeword, SEED, index)?);
        sent.push(codeword);
    }
    Ok((sent, received))
}

/// An answer must be a codeword that is at least as likely as the one that was sent.
pub(super) fn instance(code: &str) -> Result<Instance> {
    let code = build(code, Kernel::PLAIN)?;
    let (sent, received) = transmissions(&code)?;
    let inputs = sent.clone();
    let test = move |index: usize, answer: &[u64]| {
        let unlikelihood = |bits: &[u64]| -> f64 {
            bits.iter().zip(&received[index]).map(|(&bit, ratio)| bit as f64 * ratio).sum()
        };
        code.contains(&answer.to_vec().into())
            && unlikelihood(answer) <= unlikelihood(&sent[index].to_vec())
    };
    Ok(Instance::new(2, inputs, test))
}

pub(super) fn solver(code: &str, kernel: Kernel) -> Result<Solver> {
    let code = build(code, kernel)?;
    let (_, received) = transmissions(&code)?;
    let decoder = LikelihoodDecoder::new(&code, &Settings::default())?;
    let decode = move |ratios: &Vec<f64>| {
        let likeliest = decoder.decode(ratios)?;
        ensure!(likeliest.is_proved(), "the answer has no proof");
        Ok(likeliest)
    };
    Ok(Solver::new(received, decode, |found: Likeliest| found.codeword().to_vec()))
}
