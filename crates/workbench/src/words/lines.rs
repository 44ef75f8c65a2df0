//! Lines that end in LF, CRLF or CR.

use std::io::{BufRead, BufReader};

use crate::error::{Error, Result};
use crate::text::Source;

const BUFFER: usize = 1 << 18;

pub(super) struct Lines {
    source: BufReader<Source>,
    longest: usize,
    /// Whether the last line ended in CR, so that an LF now belongs to it.
    after_return: bool,
    number: usize,
}

impl Lines {
    pub(super) fn new(source: Source, longest: usize) -> Self {
        let source = BufReader::with_capacity(BUFFER, source);
        Self { source, longest, after_return: false, number: 0 }
    }

    /// The number of the line that was read last.
    pub(super) fn number(&self) -> usize {
        self.number
    }

    /// Whether another line can be read without waiting for the source.
    pub(super) fn is_ready(&self) -> bool {
        let past_line_feed = self.source.buffer().get(1..).unwrap_or_default();
        memchr::memchr2(b'\n', b'\r', past_line_feed).is_some()
    }

    /// Puts the next line into `line`, or returns false at the end.
    pub(super) fn read(&mut self, line: &mut Vec<u8>) -> Result<bool> {
        line.clear();
        self.number += 1;
        loop {
            let available = self.source.fill_buf()?;
            if available.is_empty() {
                return Ok(!line.is_empty());
            }
            if std::mem::take(&mut self.after_return) && available[0] == b'\n' {
                self.source.consume(1);
                continue;
            }
            let end = memchr::memchr2(b'\n', b'\r', available);
            let taken = end.unwrap_or(available.len());
            if line.len() + taken > self.longest {
                let problem = format!("the line is past the limit of {} bytes", self.longest);
                return Err(Error::input(problem).in_line(self.number));
            }
            line.extend_from_slice(&available[..taken]);
            if end.is_some() {
                self.after_return = available[taken] == b'\r';
                self.source.consume(taken + 1);
                return Ok(true);
            }
            self.source.consume(taken);
        }
    }
}
