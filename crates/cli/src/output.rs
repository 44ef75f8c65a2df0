//! Where results go. For a file they are collected in a nameless one, of which a copy is renamed over
//! the target. So a reader sees the old contents or the new, and a failed run destroys nothing.

use std::fmt;
use std::fs::{self, File};
use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use itertools::Itertools;
use num_bigint::BigUint;
use serde_json::Value;

const BUFFER: usize = 1 << 16;

pub(crate) enum Output {
    Stream(BufWriter<Box<dyn Write + Send>>),
    File { draft: BufWriter<File>, target: PathBuf, unsaved: bool },
}

impl Output {
    /// Standard output, or a file. What is not a regular file, such as a pipe, is written directly.
    pub(crate) fn open(path: Option<&Path>) -> Result<Self> {
        let stream = |sink| Self::Stream(BufWriter::with_capacity(BUFFER, sink));
        let Some(path) = path.filter(|&path| path != Path::new("-")) else {
            return Ok(stream(Box::new(io::stdout())));
        };
        let open = || -> io::Result<Self> {
            if path.metadata().is_ok_and(|metadata| !metadata.is_file()) {
                return Ok(stream(Box::new(File::options().write(true).open(path)?)));
            }
            let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
            Ok(Self::File {
                draft: BufWriter::with_capacity(BUFFER, tempfile::tempfile_in(directory(&target))?),
                target,
                unsaved: false,
            })
        };
        open().with_context(|| format!("cannot write {}", path.display()))
    }

    /// Makes what is written so far outlast an interruption.
    pub(crate) fn checkpoint(&mut self) -> Result<()> {
        self.flush()?;
        if let Self::File { draft, target, unsaved } = self {
            replace(draft.get_ref(), target)?;
            *unsaved = false;
        }
        Ok(())
    }

    /// Finishes the output. After an error a file keeps its contents, and the results so far go
    /// beside it.
    pub(crate) fn close<T>(mut self, outcome: Result<T>) -> Result<T> {
        let outcome = match (self.flush(), outcome) {
            (Err(error), Ok(_)) => Err(error.into()),
            (_, outcome) => outcome,
        };
        if let Self::File { draft, target, unsaved } = self {
            let draft = draft.get_ref();
            if outcome.is_ok() {
                replace(draft, &target)?;
            } else if unsaved {
                let mut partial = target.into_os_string();
                partial.push(".partial");
                if replace(draft, partial.as_ref()).is_ok() {
                    note(format_args!("the results so far are in {}", partial.display()));
                }
            }
        }
        outcome
    }

    /// Writes one line of JSON.
    pub(crate) fn json(&mut self, value: &Value) -> Result<()> {
        Ok(writeln!(self, "{value}")?)
    }

    /// Writes rows in aligned columns: the first `labels` to the left, and the rest to the right.
    pub(crate) fn table(&mut self, rows: &[Vec<String>], labels: usize) -> Result<()> {
        let width = |j: usize| {
            rows.iter().filter_map(|row| row.get(j)).map(|cell| cell.chars().count()).max()
        };
        let widths = (0..).map_while(width).collect_vec();
        for row in rows {
            let cells = row.iter().zip(&widths).enumerate().map(|(j, (cell, &width))| {
                if j < labels { format!("{cell:<width$}") } else { format!("{cell:>width$}") }
            });
            writeln!(self, "{}", cells.format("  ").to_string().trim_end())?;
        }
        Ok(())
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Self::Stream(stream) => stream.write(bytes),
            Self::File { draft, unsaved, .. } => {
                *unsaved |= !bytes.is_empty();
                draft.write(bytes)
            }
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        match self {
            Self::Stream(stream) => stream.flush(),
            Self::File { draft, .. } => draft.flush(),
        }
    }
}

fn directory(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(".".as_ref())
}

/// Puts a copy of `draft` in the place of `target`, with the permissions that this has or would get.
fn replace(mut draft: &File, target: &Path) -> Result<()> {
    let mut attempt = || -> io::Result<()> {
        let create = |path: &Path| File::create_new(path);
        let mut copy =
            tempfile::Builder::new().prefix(".avc").make_in(directory(target), create)?;
        if let Ok(metadata) = target.metadata() {
            fs::set_permissions(copy.path(), metadata.permissions())?;
        }
        draft.rewind()?;
        io::copy(&mut draft, copy.as_file_mut())?;
        copy.as_file().sync_all()?;
        copy.persist(target).map(drop).map_err(|failure| failure.error)
    };
    attempt().with_context(|| format!("cannot replace {}", target.display()))
}

/// Tells the user something on standard error, if that is still open.
pub(crate) fn note(message: fmt::Arguments) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// A JSON number with all its digits.
pub(crate) fn number(value: &BigUint) -> Value {
    value.to_string().parse().expect("digits are a number")
}

/// `1 error` or `2 errors`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A number, or a dash for none.
pub(crate) fn or_dash(value: Option<impl fmt::Display>) -> String {
    value.map_or_else(|| "-".to_owned(), |value| value.to_string())
}
