//! Lines of text, whatever their encoding and line ends.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use encoding_rs_io::DecodeReaderBytesBuilder;

const BUFFER: usize = 1 << 18;

pub(super) type Source = Box<dyn Read + Send>;

/// A file, or standard input for none or `-`, as UTF-8.
pub(crate) fn open_text(path: Option<&Path>) -> Result<Source> {
    let Some(path) = path.filter(|&path| path != Path::new("-")) else {
        return Ok(decoded(Box::new(io::stdin()))?);
    };
    let opened = File::open(path).and_then(|file| decoded(Box::new(file)));
    opened.with_context(|| format!("cannot read {}", path.display()))
}

/// UTF-16 is known by its byte-order mark, or else by the zero half of its first character.
pub(super) fn decoded(source: Source) -> io::Result<Source> {
    let mut source = BufReader::new(source);
    let encoding = match source.fill_buf()? {
        [0, 1..0x80, ..] => Some(encoding_rs::UTF_16BE),
        [1..0x80, 0, ..] => Some(encoding_rs::UTF_16LE),
        _ => None,
    };
    let mut builder = DecodeReaderBytesBuilder::new();
    Ok(Box::new(builder.encoding(encoding).utf8_passthru(true).strip_bom(true).build(source)))
}

/// Lines that end in LF, CRLF or CR.
pub(super) struct Lines {
    source: BufReader<Source>,
    longest: usize,
    after_return: bool,
    /// The number of the line that was read last.
    pub(super) number: usize,
}

impl Lines {
    pub(super) fn new(source: Source, longest: usize) -> Self {
        Self {
            source: BufReader::with_capacity(BUFFER, source),
            longest,
            after_return: false,
            number: 0,
        }
    }

    /// Whether another line can be read without waiting for the source.
    pub(super) fn is_ready(&self) -> bool {
        self.source
            .buffer()
            .get(1..)
            .is_some_and(|rest| memchr::memchr2(b'\n', b'\r', rest).is_some())
    }

    /// Puts the next line into `line`, or returns false at the end.
    pub(super) fn read(&mut self, line: &mut Vec<u8>) -> Result<bool> {
        line.clear();
        self.number += 1;
        loop {
            let available = self.source.fill_buf()?;
            if std::mem::take(&mut self.after_return) && available.first() == Some(&b'\n') {
                self.source.consume(1);
                continue;
            }
            let end = memchr::memchr2(b'\n', b'\r', available);
            let taken = end.unwrap_or(available.len());
            line.extend_from_slice(&available[..taken]);
            ensure!(
                line.len() <= self.longest,
                "line {}: past the limit of {} bytes",
                self.number,
                self.longest
            );
            self.after_return = available.get(taken) == Some(&b'\r');
            self.source.consume(taken + usize::from(end.is_some()));
            if end.is_some() || taken == 0 {
                return Ok(end.is_some() || !line.is_empty());
            }
        }
    }
}
