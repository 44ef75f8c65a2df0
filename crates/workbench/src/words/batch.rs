//! Records in the bundles in which they go to the cores.

use std::sync::Arc;

use super::record::Record;
use super::shape::Shape;

/// A batch starts with room for as much text as the last had, up to this.
const MOST_RESERVED: usize = 1 << 20;

/// Consecutive records.
pub(super) struct Batch {
    shape: Arc<Shape>,
    /// The number of records before these.
    first: usize,
    text: Vec<u8>,
    /// Each record's line, and its end in the text.
    ends: Vec<(usize, usize)>,
    /// What the user should know of how the input was read.
    pub(super) notes: Vec<String>,
}

impl Batch {
    pub(super) fn new(shape: Shape) -> Self {
        let shape = Arc::new(shape);
        Self { shape, first: 0, text: Vec::new(), ends: Vec::new(), notes: Vec::new() }
    }

    /// The records so far. What stays is ready for those that follow.
    pub(super) fn split_off(&mut self) -> Self {
        let next = Self {
            shape: self.shape.clone(),
            first: self.total(),
            text: Vec::with_capacity(self.text.len().min(MOST_RESERVED)),
            ends: Vec::with_capacity(self.len()),
            notes: Vec::new(),
        };
        std::mem::replace(self, next)
    }

    pub(super) fn push(&mut self, line: usize, text: &[u8]) {
        self.text.extend_from_slice(text);
        self.ends.push((line, self.text.len()));
    }

    /// The number of records here and before.
    pub(super) fn total(&self) -> usize {
        self.first + self.len()
    }

    /// The shape, to change it before the first record.
    pub(super) fn shape_mut(&mut self) -> &mut Shape {
        Arc::make_mut(&mut self.shape)
    }

    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    /// The size of the records' text.
    pub(super) fn bytes(&self) -> usize {
        self.text.len()
    }

    pub(super) fn shape(&self) -> &Arc<Shape> {
        &self.shape
    }

    /// Each record, with its line.
    pub(super) fn records(&self) -> impl Iterator<Item = (usize, Record<'_>)> {
        let mut start = 0;
        self.ends.iter().zip(self.first..).map(move |(&(line, end), index)| {
            let text = &self.text[std::mem::replace(&mut start, end)..end];
            (line, Record { shape: &self.shape, index, text })
        })
    }
}
