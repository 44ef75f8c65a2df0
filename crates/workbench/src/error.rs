//! What can go wrong, and where in the input it did.

use std::fmt::Display;
use std::path::PathBuf;

use gf::LimitError;

/// A longer piece of the input is cut short where a message quotes it.
const QUOTED_CHARACTERS: usize = 48;

/// Bad input, a limit, or a cancelled job. The message is whole: it names the place and the cause.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message documents its fields")]
pub enum Error {
    /// A number, list or polynomial is not written in a known way.
    #[error("`{text}` {problem}")]
    #[non_exhaustive]
    Notation { text: String, problem: String },
    /// Keys or settings are missing, unknown, out of range or at odds with each other.
    #[error("{problem}")]
    #[non_exhaustive]
    Request { problem: String },
    /// Words, a code file or stored results cannot be read beyond doubt.
    #[error("{problem}")]
    #[non_exhaustive]
    Input { problem: String },
    /// The cause lies in the value of this key or setting.
    #[error("--{key}: {cause}")]
    #[non_exhaustive]
    InKey { key: &'static str, cause: Box<Error> },
    /// The cause lies in this line, counted from 1.
    #[error("line {line}: {cause}")]
    #[non_exhaustive]
    InLine { line: usize, cause: Box<Error> },
    /// The cause lies in this item of a batch, counted from 0.
    #[error("row {index}: {cause}")]
    #[non_exhaustive]
    InRow { index: usize, cause: Box<Error> },
    /// The cause lies in this file.
    #[error("{}: {cause}", path.display())]
    #[non_exhaustive]
    InFile { path: PathBuf, cause: Box<Error> },
    #[error(transparent)]
    Io(#[from] std::io::Error),
    #[error(transparent)]
    Field(#[from] gf::Error),
    #[error(transparent)]
    Poly(#[from] avcodes::poly::Error),
    #[error(transparent)]
    Code(#[from] avcodes::Error),
    #[error(transparent)]
    Distance(#[from] avcodes::distance::Error),
    #[error(transparent)]
    Zeros(#[from] zeros::Error),
    #[error(transparent)]
    Decoder(#[from] listdec::Error),
    #[error(transparent)]
    Limit(#[from] LimitError),
    #[error(transparent)]
    Cancelled(#[from] gf::Cancelled),
}

/// The result of an operation of this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    /// The error without the key, line, row or file that it lies in.
    pub fn root(&self) -> &Self {
        match self {
            Self::InKey { cause, .. }
            | Self::InLine { cause, .. }
            | Self::InRow { cause, .. }
            | Self::InFile { cause, .. } => cause.root(),
            _ => self,
        }
    }

    /// The limit that refused the work, whichever library held it.
    pub fn limit(&self) -> Option<&LimitError> {
        match self.root() {
            Self::Limit(limit)
            | Self::Code(avcodes::Error::Limit(limit))
            | Self::Distance(
                avcodes::distance::Error::Limit(limit)
                | avcodes::distance::Error::Code(avcodes::Error::Limit(limit)),
            )
            | Self::Zeros(zeros::Error::Limit(limit))
            | Self::Decoder(
                listdec::Error::Limit(limit)
                | listdec::Error::Code(avcodes::Error::Limit(limit))
                | listdec::Error::Zeros(zeros::Error::Limit(limit)),
            ) => Some(limit),
            _ => None,
        }
    }

    /// Whether the work stopped because its [`Watch`](crate::Watch) was cancelled.
    pub fn is_cancelled(&self) -> bool {
        matches!(self.root(), Self::Cancelled(_) | Self::Decoder(listdec::Error::Cancelled))
    }

    pub(crate) fn notation(text: &str, problem: impl Display) -> Self {
        Self::Notation { text: quoted(text), problem: problem.to_string() }
    }

    pub(crate) fn request(problem: impl Display) -> Self {
        Self::Request { problem: problem.to_string() }
    }

    pub(crate) fn input(problem: impl Display) -> Self {
        Self::Input { problem: problem.to_string() }
    }

    pub(crate) fn in_key(self, key: &'static str) -> Self {
        Self::InKey { key, cause: Box::new(self) }
    }

    pub(crate) fn in_line(self, line: usize) -> Self {
        Self::InLine { line, cause: Box::new(self) }
    }

    pub(crate) fn in_row(self, index: usize) -> Self {
        Self::InRow { index, cause: Box::new(self) }
    }

    pub(crate) fn in_file(self, path: impl Into<PathBuf>) -> Self {
        Self::InFile { path: path.into(), cause: Box::new(self) }
    }
}

/// A piece of the input as a message may show it: short, and with control characters escaped.
pub(crate) fn quoted(text: &str) -> String {
    let mut shown = String::new();
    for (count, character) in text.chars().enumerate() {
        if count == QUOTED_CHARACTERS {
            shown.push('…');
            break;
        }
        if character.is_control() {
            shown.extend(character.escape_debug());
        } else {
            shown.push(character);
        }
    }
    shown
}
