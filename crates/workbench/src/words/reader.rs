//! The reader of words, messages and rows.

use std::fmt;
use std::io::{Read, Write};

use gf::Watch;

use super::record::Record;
use super::records::Records;
use super::shape::{Content, Generators, ReadOptions, Shape};
use super::stream::answer_all;
use crate::code::Code;
use crate::error::{Error, Result};
use crate::field::Field;
use crate::symbols::Symbols;
use crate::text::{Source, decoded};

/// Reads words from text, one at a time as an iterator, or on all cores by [`answer`](Self::answer).
/// It ends at the first error, which names its line.
pub struct Reader {
    /// `None` once the input has ended.
    records: Option<Records>,
    length: usize,
    /// An error that follows the record which was returned last.
    failure: Option<Error>,
    notes: Vec<String>,
    watch: Watch,
}

impl Reader {
    /// A reader of received words of the code.
    pub fn words(
        code: &Code,
        source: impl Read + Send + 'static,
        options: &ReadOptions,
    ) -> Result<Self> {
        Self::new(Content::Word, code.field(), Some(code), Box::new(source), options)
    }

    /// A reader of messages of the code.
    pub fn messages(
        code: &Code,
        source: impl Read + Send + 'static,
        options: &ReadOptions,
    ) -> Result<Self> {
        Self::new(Content::Message, code.field(), Some(code), Box::new(source), options)
    }

    /// A reader of a real number for each position of the code, for [`Record::reals`].
    pub fn ratios(
        code: &Code,
        source: impl Read + Send + 'static,
        options: &ReadOptions,
    ) -> Result<Self> {
        Self::new(Content::Ratios, code.field(), Some(code), Box::new(source), options)
    }

    /// A reader of the rows of a matrix, which are all as long as the first.
    pub fn rows(
        field: &Field,
        source: impl Read + Send + 'static,
        options: &ReadOptions,
    ) -> Result<Self> {
        Self::new(Content::Row, field, None, Box::new(source), options)
    }

    fn new(
        content: Content,
        field: &Field,
        code: Option<&Code>,
        source: Source,
        options: &ReadOptions,
    ) -> Result<Self> {
        if options.residues && field.degree() > 1 {
            return Err(Error::request(format!("--residues needs a prime field, not {field}")));
        }
        let length = match (content, code) {
            (_, None) => 0,
            (Content::Message, Some(code)) => code.dimension(),
            (_, Some(code)) => code.length(),
        };
        let shape = Shape {
            content,
            length,
            field: field.clone(),
            order: if content == Content::Ratios { u64::MAX } else { field.order() },
            parameters: code.map(|code| [code.length(), code.dimension()]),
            options: options.clone(),
            columns: None,
            generators: Generators::default(),
        };
        let records = Some(Records::new(decoded(source)?, shape));
        Ok(Self { records, length, failure: None, notes: Vec::new(), watch: Watch::new() })
    }

    /// This reader, with [`answer`](Self::answer) under a watch that a decoder may share.
    ///
    /// While an answer takes long, the watch is told of 0 steps out of 0 a few times a second, and
    /// before each write of 1 out of 1. It is cancelled if an error leaves other work needless.
    #[must_use]
    pub fn with_watch(self, watch: Watch) -> Self {
        Self { watch, ..self }
    }

    /// What the user should know of how the iterator has read the input, such as a line that it
    /// took for a heading.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// Calls `answer` with each record and a buffer, on all cores, and writes the buffers to `out` in
    /// order, as the input arrives and in constant memory. It stops at the first error, after writing
    /// all that comes before it. `note` is told what the user should know of how the input is read.
    ///
    /// # Panics
    ///
    /// If `answer` does, once the answers before that record are written.
    pub fn answer(
        self,
        out: &mut dyn Write,
        note: &mut dyn FnMut(&str),
        answer: &(dyn Fn(Record, &mut Vec<u8>) -> Result<()> + Sync),
    ) -> Result<()> {
        match self.records {
            Some(records) => answer_all(records, self.length, &self.watch, out, note, answer),
            None => self.failure.map_or(Ok(()), Err),
        }
    }
}

impl Iterator for Reader {
    type Item = Result<Symbols>;

    fn next(&mut self) -> Option<Self::Item> {
        let Some(records) = &mut self.records else { return self.failure.take().map(Err) };
        let (mut batch, more) = records.batch(1);
        self.notes.append(&mut batch.notes);
        let read = |(line, record): (usize, Record)| record.symbols().map_err(|e| e.in_line(line));
        let symbols = batch.records().next().map(read);
        if let Some(note) = batch.shape().name_note().filter(|note| !self.notes.contains(note)) {
            self.notes.push(note);
        }
        if matches!(symbols, Some(Err(_))) {
            self.records = None;
        } else if !matches!(more, Ok(true)) {
            self.records = None;
            self.failure = more.err();
        }
        symbols.or_else(|| self.failure.take().map(Err))
    }
}

impl fmt::Debug for Reader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("notes", &self.notes).finish_non_exhaustive()
    }
}
