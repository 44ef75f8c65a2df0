//! One trial of a simulation: a random codeword is sent through a channel and decoded.

use avcodes::Channel;
use gf::Field;
use rand::Rng;

use crate::decoder::Decoder;
use crate::error::Error;

/// How the list compares with what was sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Outcome {
    /// The sent codeword is listed, and is nearer than every other.
    Success,
    /// The sent codeword is listed, but another is as near or nearer.
    Ambiguous,
    /// The list holds only other codewords.
    Wrong,
    /// The list is complete and empty: there were more errors than the radius.
    Empty,
    /// The decoder could not complete the list.
    OutOfReach,
}

impl<F: Field> Decoder<F> {
    /// Sends a random codeword through the channel and decodes it at `radius`. Without one it takes
    /// the number of errors, which succeeds just when widening the radius up to the first codeword
    /// would. Equal seeds give every decoder the same words.
    pub fn trial<R: Rng + ?Sized>(
        &self,
        channel: &Channel,
        radius: Option<usize>,
        rng: &mut R,
    ) -> Result<Outcome, Error> {
        let code = self.code();
        let message = code.random_message(rng);
        let sent = code.encode(&message)?;
        let received = channel.transmit(code.field(), &sent, rng)?;
        let errors = received.distance(&sent);
        let list = match self.decode(&received, radius.unwrap_or(errors)) {
            Err(Error::OutOfReach { .. }) => return Ok(Outcome::OutOfReach),
            answer => answer?,
        };
        if list.is_empty() {
            return Ok(Outcome::Empty);
        }
        if !list.iter().any(|candidate| candidate.message() == &message) {
            return Ok(Outcome::Wrong);
        }
        let as_near = list.iter().filter(|candidate| candidate.distance() <= errors).count();
        Ok(if as_near == 1 { Outcome::Success } else { Outcome::Ambiguous })
    }
}
