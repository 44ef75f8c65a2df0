//! Raw bytes. The input is a whole file, and the answer the file that it becomes.

use anyhow::Result;
use gf::Kernel;
use workbench::bytes::{Protector, Repairer};
use workbench::{
    Answer, Candidate, Channel, Code, Decoder, Method, Radius, Settings, Symbols, Watch,
};

use crate::codes::build;
use crate::instance::{Instance, SEED, bytes, joined, widened};
use crate::solver::Solver;

/// A file in the cyclic [255, k] code that libfec has for the modulus 0x11D and the first root x.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct File {
    /// The bytes of data in a block.
    pub k: usize,
    /// The number of blocks.
    pub blocks: usize,
}

impl File {
    fn code(self, kernel: Kernel) -> Result<Code> {
        build(&format!("field=256 reed-solomon=255,{}", self.k), kernel)
    }

    /// The data, and its blocks with this many errors in each. They are made word by word, which
    /// shares no code with the streams.
    fn contents(self, errors: usize) -> Result<[Vec<u64>; 2]> {
        let code = self.code(Kernel::PLAIN)?;
        let watch = Watch::new();
        let message = |index| code.random_message(SEED, index);
        let messages: Vec<Symbols> = (0..self.blocks as u64).map(message).collect();
        let sent = code.encode_many(&messages, &watch)?;
        let received = code.transmit_many(&Channel::errors(errors), &sent, SEED, &watch)?;
        Ok([joined(&messages), joined(&received)])
    }

    pub(super) fn protect_instance(self) -> Result<Instance> {
        let [data, blocks] = self.contents(0)?;
        Ok(Instance::single(256, data.into(), blocks))
    }

    pub(super) fn repair_instance(self, errors: usize) -> Result<Instance> {
        let [data, blocks] = self.contents(errors)?;
        Ok(Instance::single(256, blocks.into(), data))
    }

    pub(super) fn batch_instance(self, errors: usize) -> Result<Instance> {
        let [_, codewords] = self.contents(0)?;
        let [_, words] = self.contents(errors)?;
        Ok(Instance::single(256, words.into(), codewords))
    }

    pub(super) fn batch_solver(
        self,
        errors: usize,
        instance: &Instance,
        kernel: Kernel,
    ) -> Result<Solver> {
        let decoder = Decoder::new(&self.code(kernel)?, Method::Auto, &Settings::default())?;
        let words =
            bytes(&instance.inputs()[0]).chunks(255).map(|word| word.to_vec().into()).collect();
        let decode = move |words: &Vec<Symbols>| {
            Ok(decoder.decode_many(words, Radius::Within(errors), &Watch::new())?)
        };
        let codewords = |answers: Vec<Answer>| {
            joined(answers.iter().flat_map(Answer::nearest).map(Candidate::codeword))
        };
        Ok(Solver::new(vec![words], decode, codewords))
    }

    pub(super) fn protect_solver(self, instance: &Instance, kernel: Kernel) -> Result<Solver> {
        let protector = Protector::new(&self.code(kernel)?)?;
        let protect = move |data: &Vec<u8>| {
            let mut blocks = Vec::with_capacity(255 * self.blocks);
            protector.run(&mut &data[..], &mut blocks, &Watch::new())?;
            Ok(blocks)
        };
        Ok(Solver::new(vec![bytes(&instance.inputs()[0])], protect, widened))
    }

    pub(super) fn repair_solver(self, instance: &Instance, kernel: Kernel) -> Result<Solver> {
        let code = self.code(kernel)?;
        let repairer =
            Repairer::new(&code, Method::Auto, &Settings::default(), Radius::Guaranteed)?;
        let repair = move |blocks: &Vec<u8>| {
            let mut data = Vec::with_capacity(self.k * self.blocks);
            repairer.run(&mut &blocks[..], &mut data, &Watch::new(), &mut |_| {})?;
            Ok(data)
        };
        Ok(Solver::new(vec![bytes(&instance.inputs()[0])], repair, widened))
    }
}
