//! One trial of a simulation: a random codeword is sent through a channel and decoded.

use avcodes::Channel;
use gf::Field;
use rand::Rng;

use crate::{Decoder, Error};

/// How the list compares with what was sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(clippy::exhaustive_enums, reason = "the cases cover every possible answer")]
pub enum Outcome {
    /// The list is the sent codeword alone.
    Success,
    /// The list holds the sent codeword and others.
    Ambiguous,
    /// The list holds only other codewords.
    Wrong,
    /// The list is complete and empty: there were more errors than the radius.
    Empty,
    /// The decoder could not complete the list.
    OutOfReach,
}

impl<F: Field> Decoder<F> {
    /// Sends a random codeword through the channel and decodes it at `radius`. What is drawn from
    /// `rng` does not depend on the decoder, so equal seeds compare decoders on the same words.
    pub fn trial<R: Rng + ?Sized>(
        &self,
        channel: &Channel,
        radius: usize,
        rng: &mut R,
    ) -> Result<Outcome, Error> {
        let (code, message) = (self.code(), self.code().random_message(rng));
        let received = channel.transmit(code.field(), &code.encode(&message)?, rng)?;
        let list = match self.decode(&received, radius) {
            Err(Error::OutOfReach { .. }) => return Ok(Outcome::OutOfReach),
            answer => answer?,
        };
        Ok(match (list.iter().any(|candidate| candidate.message() == &message), list.len()) {
            (true, 1) => Outcome::Success,
            (true, _) => Outcome::Ambiguous,
            (false, 0) => Outcome::Empty,
            (false, _) => Outcome::Wrong,
        })
    }
}
