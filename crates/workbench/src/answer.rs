//! What a decoder is asked, and what it says of one word.

use std::str::FromStr;

use gf::LimitError;

use crate::basis::Basis;
use crate::error::{Error, Result};
use crate::notation::small;
use crate::symbols::Symbols;
use crate::width::Label;

/// How far from a word to look. Erased positions do not count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Radius {
    /// As far as the decoder guarantees for a word with these erasures.
    #[default]
    Guaranteed,
    /// Up to this many errors.
    Within(usize),
    /// As far as the nearest codewords.
    Nearest,
}

/// Reads a number, `guaranteed` or `nearest`.
impl FromStr for Radius {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.trim() {
            "guaranteed" => Ok(Self::Guaranteed),
            "nearest" => Ok(Self::Nearest),
            number => small(number)
                .map(Self::Within)
                .map_err(|_| Error::notation(text, "is not a number of errors, or `nearest`")),
        }
    }
}

/// A listed codeword.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Candidate {
    message: Symbols,
    codeword: Symbols,
    distance: usize,
}

impl Candidate {
    pub(crate) fn of<W: Label>(candidate: listdec::Candidate<W>) -> Self {
        let (message, codeword, distance) = candidate.into_parts();
        let message = Symbols::of(message.into_symbols().into());
        Self { message, codeword: Symbols::of(codeword), distance }
    }

    /// The message.
    pub fn message(&self) -> &Symbols {
        &self.message
    }

    /// The codeword. Its [differences](Symbols::differences) from the word are the errors.
    pub fn codeword(&self) -> &Symbols {
        &self.codeword
    }

    /// The distance from the received word, on the positions that are not erased.
    pub fn distance(&self) -> usize {
        self.distance
    }

    /// The message and the codeword, without a copy.
    pub fn into_parts(self) -> (Symbols, Symbols) {
        (self.message, self.codeword)
    }
}

/// What a decoder says of one word.
#[derive(Clone, Debug, PartialEq)]
pub enum Answer {
    /// The list is proved complete.
    #[non_exhaustive]
    Complete {
        /// The radius of the list; for [`Radius::Nearest`], the distance that was found.
        radius: usize,
        /// Every codeword within the radius, nearest first and then by message.
        list: Vec<Candidate>,
    },
    /// The decoder cannot prove a list complete for this word.
    OutOfReach(Shortfall),
}

impl Answer {
    /// This answer with its symbols written in `basis`, and in the order of those.
    pub(crate) fn written_in(self, basis: &Basis) -> Self {
        let (Basis::Dual { .. }, Self::Complete { radius, list }) = (basis, &self) else {
            return self;
        };
        let written = |candidate: &Candidate| Candidate {
            message: basis.write(candidate.message.clone()),
            codeword: basis.write(candidate.codeword.clone()),
            distance: candidate.distance,
        };
        let mut list: Vec<_> = list.iter().map(written).collect();
        list.sort_by_cached_key(|candidate| (candidate.distance, candidate.message.to_vec()));
        Self::Complete { radius: *radius, list }
    }

    /// The complete list, or `None` if it is out of reach.
    pub fn list(&self) -> Option<&[Candidate]> {
        match self {
            Self::Complete { list, .. } => Some(list),
            Self::OutOfReach(_) => None,
        }
    }

    /// The radius that was listed, or that is out of reach.
    pub fn radius(&self) -> usize {
        match self {
            Self::Complete { radius, .. } => *radius,
            Self::OutOfReach(shortfall) => shortfall.radius,
        }
    }

    /// The listed codewords at the least distance. No other codeword of the code is as near.
    pub fn nearest(&self) -> &[Candidate] {
        let list = self.list().unwrap_or_default();
        let least = list.first().map(Candidate::distance);
        &list[..list.partition_point(|candidate| Some(candidate.distance) == least)]
    }
}

/// Why a word is out of reach, which it writes as a sentence, and what is known of it.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{cause}")]
pub struct Shortfall {
    pub(crate) radius: usize,
    pub(crate) empty_radius: Option<usize>,
    pub(crate) limit: Option<Box<LimitError>>,
    pub(crate) cause: String,
}

impl Shortfall {
    /// The radius that is out of reach.
    pub fn radius(&self) -> usize {
        self.radius
    }

    /// After a search for the nearest codewords: the largest radius that is known to hold none.
    pub fn empty_radius(&self) -> Option<usize> {
        self.empty_radius
    }

    /// The limit that stopped the decoder, if one did.
    pub fn limit(&self) -> Option<&LimitError> {
        self.limit.as_deref()
    }
}
