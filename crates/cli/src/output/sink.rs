//! The output of a command.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use anyhow::{Context, Result};
use serde_json::Value;

use super::draft::Draft;
use super::target::Target;
use super::text::aligned;
use crate::status::until_pipe_closes;

const BUFFER: usize = 1 << 16;

/// Standard output, a stream or a file.
///
/// What is written to a closed pipe is dropped, and only `flush` reports that. So a command that
/// streams can stop, and any other ends with the status that it would have had.
pub(crate) struct Output {
    writer: BufWriter<Box<dyn Write + Send>>,
    /// What `writer` writes to, if that is a file.
    draft: Option<Draft>,
    is_closed: bool,
}

impl Output {
    pub(crate) fn open(path: Option<&Path>) -> Result<Self> {
        let path = path.unwrap_or(Path::new("-"));
        let open = || -> io::Result<(Box<dyn Write + Send>, Option<Draft>)> {
            Ok(match Target::of(path)? {
                Target::Stream(stream) => (stream, None),
                Target::File(target) => {
                    let draft = Draft::new(target)?;
                    (Box::new(draft.clone()), Some(draft))
                }
            })
        };
        let (sink, draft) = open().with_context(|| format!("cannot write {}", path.display()))?;
        Ok(Self { writer: BufWriter::with_capacity(BUFFER, sink), draft, is_closed: false })
    }

    /// Whether this is a file, which can be replaced by a later version.
    pub(crate) fn is_file(&self) -> bool {
        self.draft.is_some()
    }

    /// Makes what is written so far outlast any interruption. The first call replaces the file, and
    /// later ones add to it.
    pub(crate) fn checkpoint(&mut self) -> Result<()> {
        self.flush()?;
        match &self.draft {
            Some(draft) => draft.publish().with_context(|| cannot_replace(draft)),
            None => Ok(()),
        }
    }

    /// Finishes the output. After an error a file keeps its contents, and the results so far go
    /// beside it.
    pub(crate) fn close<T>(mut self, outcome: Result<T>) -> Result<T> {
        let flushed = until_pipe_closes(self.flush());
        let outcome = outcome.and_then(|value| flushed.map(|()| value));
        let Some(draft) = &self.draft else { return outcome };
        let outcome = outcome.and_then(|value| {
            draft.finish().with_context(|| cannot_replace(draft))?;
            Ok(value)
        });
        if outcome.is_err() {
            draft.abandon();
        }
        outcome
    }

    /// Writes one line of JSON.
    pub(crate) fn json(&mut self, value: &Value) -> Result<()> {
        Ok(writeln!(self, "{value}")?)
    }

    /// Writes rows in aligned columns: the first `labels` to the left, and the rest to the right.
    pub(crate) fn table(&mut self, rows: &[Vec<String>], labels: usize) -> Result<()> {
        Ok(self.write_all(aligned(rows, labels).as_bytes())?)
    }
}

fn cannot_replace(draft: &Draft) -> String {
    format!("cannot replace {}", draft.target().display())
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if !self.is_closed {
            match self.writer.write(bytes) {
                Err(error) if error.kind() == io::ErrorKind::BrokenPipe => self.is_closed = true,
                written => return written,
            }
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        if self.is_closed { Err(io::ErrorKind::BrokenPipe.into()) } else { self.writer.flush() }
    }
}
