//! Writing symbols, at a speed that keeps up with the decoders.

use std::io::Write;

use avcodes::{Gf, Word};
use gf::Width;

use crate::code::order;

/// Labels below this have their text in a table.
const TABULATED: u64 = 1 << 16;
/// An entry holds a label's digits and a separator, and their length in its last byte.
const ENTRY: usize = 8;

pub(crate) struct Printer {
    separator: u8,
    table: Vec<[u8; ENTRY]>,
}

impl Printer {
    /// A printer with commas between the symbols, or else spaces.
    pub(crate) fn new<W: Width>(field: &Gf<W>, commas: bool) -> Self {
        let separator = if commas { b',' } else { b' ' };
        let entry = |label: u64| {
            let (digits, mut entry) = (label.to_string(), [separator; ENTRY]);
            entry[..digits.len()].copy_from_slice(digits.as_bytes());
            entry[ENTRY - 1] = digits.len() as u8 + 1;
            entry
        };
        let labels = Some(order(field)).filter(|&order| order <= TABULATED).unwrap_or(0);
        Self { separator, table: (0..labels).map(entry).collect() }
    }

    /// Appends the labels, with the separator between them.
    pub(crate) fn symbols<W: Width>(&self, symbols: &[W], text: &mut Vec<u8>) {
        let start = text.len();
        if self.table.is_empty() {
            for &symbol in symbols {
                let label: u64 = symbol.into();
                write!(text, "{label}{}", char::from(self.separator)).expect("a write to memory");
            }
        } else {
            // Whole entries are copied, and the next one covers what is too much.
            text.resize(start + ENTRY * symbols.len(), 0);
            let (room, mut end) = (&mut text[start..], 0);
            for &symbol in symbols {
                let entry = self.table[symbol.into() as usize];
                room[end..end + ENTRY].copy_from_slice(&entry);
                end += usize::from(entry[ENTRY - 1]);
            }
            text.truncate(start + end);
        }
        text.truncate(text.len().saturating_sub(1).max(start));
    }

    /// Appends a word as one line, with `?` for each erasure. With commas it is a JSON array.
    pub(crate) fn line<W: Width>(&self, word: &Word<W>, text: &mut Vec<u8>) {
        let json = self.separator == b',';
        text.extend(json.then_some(b'['));
        let mut next = 0;
        for &erased in word.erasures() {
            self.symbols(&word.symbols()[next..erased], text);
            text.extend((next < erased).then_some(self.separator));
            text.extend_from_slice(if json { b"\"?\"" } else { b"?" });
            next = erased + 1;
            text.extend((next < word.symbols().len()).then_some(self.separator));
        }
        self.symbols(&word.symbols()[next..], text);
        text.extend(json.then_some(b']'));
        text.push(b'\n');
    }
}
