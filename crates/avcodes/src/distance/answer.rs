//! What is known of a minimum distance, and how the answers of shards add up.

use gf::{Cancelled, LimitError};

use super::error::Error;
use super::shards::Share;
use crate::{Message, Word};

/// Proved bounds on a minimum distance, with a codeword whose weight is the upper one. The zero
/// code has the distance n + 1, and no witness.
#[derive(Clone, Debug, PartialEq)]
pub struct Distance<T: Copy + Eq> {
    pub(super) lower: usize,
    pub(super) upper: usize,
    pub(super) witness: Option<Witness<T>>,
    pub(super) stop: Option<Stop>,
    pub(super) share: Option<Share>,
}

/// A non-zero codeword and its message.
#[derive(Clone, Debug, PartialEq)]
pub struct Witness<T: Copy + Eq> {
    message: Message<T>,
    codeword: Word<T>,
}

/// Why a computation ended before it was done.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Stop {
    /// Its next step would have passed a limit.
    #[error(transparent)]
    Limit(#[from] LimitError),
    /// Its watch was cancelled.
    #[error(transparent)]
    Cancelled(#[from] Cancelled),
}

impl<T: Copy + Eq> Distance<T> {
    /// An answer from its stored parts, to be [combined](Self::combine) with others.
    pub fn from_parts(
        lower: usize,
        upper: usize,
        witness: Option<Witness<T>>,
        share: Option<Share>,
    ) -> Result<Self, Error> {
        if lower > upper {
            return Err(Error::Contradiction { lower, upper });
        }
        Ok(Self { lower, upper, witness, stop: None, share })
    }

    /// The minimum distance, if the bounds meet.
    pub fn value(&self) -> Option<usize> {
        (self.lower == self.upper).then_some(self.lower)
    }

    /// No non-zero codeword is lighter than this.
    pub fn lower(&self) -> usize {
        self.lower
    }

    /// The weight of the witness.
    pub fn upper(&self) -> usize {
        self.upper
    }

    /// The lightest codeword that was found.
    pub fn witness(&self) -> Option<&Witness<T>> {
        self.witness.as_ref()
    }

    /// What cut the computation short, if anything did. A shard that has done its part has no
    /// stop, though its bounds may be apart.
    pub fn stop(&self) -> Option<&Stop> {
        self.stop.as_ref()
    }

    /// The shards behind this answer, unless it stands for the whole enumeration.
    pub fn share(&self) -> Option<&Share> {
        self.share.as_ref()
    }

    /// The same answer with each symbol of the witness converted.
    pub fn map<U: Copy + Eq>(self, convert: impl Fn(T) -> U) -> Distance<U> {
        let all = |symbols: Vec<T>| symbols.into_iter().map(&convert).collect();
        let witness = self.witness.map(|witness| Witness {
            message: Message::new(all(witness.message.into_symbols())),
            codeword: Word::new(all(witness.codeword.into_symbols())),
        });
        Distance {
            lower: self.lower,
            upper: self.upper,
            witness,
            stop: self.stop,
            share: self.share,
        }
    }

    /// Puts together answers for one code, given in the same way and computed by one release.
    ///
    /// All shards take the same steps in the same order. A codeword below the least of their
    /// bounds thus fell to one of them, in a step that it finished, so that bound holds for the
    /// code unless a witness is lighter. If every shard has done its part, the bounds meet. If one
    /// is missing, the result keeps a [`Share`], and can be combined again.
    pub fn combine(parts: impl IntoIterator<Item = Self>) -> Result<Self, Error> {
        let mut parts = parts.into_iter();
        let mut whole = parts.next().ok_or(Error::NoParts)?;
        for part in parts {
            whole.lower = whole.lower.max(part.lower);
            if part.upper < whole.upper {
                whole.upper = part.upper;
                whole.witness = part.witness;
            }
            whole.stop = whole.stop.or(part.stop);
            whole.share = match (whole.share, part.share) {
                (Some(first), Some(second)) => Some(first.joined(second)?),
                (first, second) => first.or(second),
            };
        }
        if whole.lower > whole.upper {
            return Err(Error::Contradiction { lower: whole.lower, upper: whole.upper });
        }
        if let Some(share) = whole.share.take_if(|share| share.is_complete()) {
            whole.lower = whole.lower.max(share.bound().min(whole.upper));
        }
        if whole.value().is_some() {
            whole.stop = None;
        }
        Ok(whole)
    }
}

impl<T: Copy + Eq> Witness<T> {
    /// A codeword with its message.
    pub fn new(message: Message<T>, codeword: Word<T>) -> Self {
        Self { message, codeword }
    }

    /// The message. For a generator matrix it has a factor for each row.
    pub fn message(&self) -> &Message<T> {
        &self.message
    }

    /// The codeword.
    pub fn codeword(&self) -> &Word<T> {
        &self.codeword
    }
}
