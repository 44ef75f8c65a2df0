//! Writing symbols, at a speed that keeps up with the decoders.

use crate::symbols::Symbols;
use crate::width::{Label, dispatch};

/// An entry holds the text of a number with a separator, and its length in the last byte.
type Entry = [u8; 8];

/// Numbers below this have an entry; a larger one is written in groups of four digits.
const GROUP: u64 = 10_000;
/// The symbols that are written at once into a buffer on the stack, which has to be cleared first.
const BLOCK: usize = 48;
/// The most bytes of one symbol: twenty digits and a separator.
const LONGEST: usize = 21;
/// A power of two that is more than a block's text, so that a mask keeps an index below it.
const ROOM: usize = (BLOCK * LONGEST).next_power_of_two();

/// Writes words and messages as text.
///
/// ```
/// use workbench::words::Printer;
/// use workbench::Symbols;
///
/// let word: Symbols = [Some(10), None, Some(3)].into_iter().collect();
/// let mut text = Vec::new();
/// Printer::plain().line(&word, &mut text);
/// assert_eq!(text, b"10 ? 3\n");
/// ```
#[derive(Clone, Debug)]
pub struct Printer {
    separator: u8,
    /// Each number below [`GROUP`], followed by the separator.
    entries: Box<[Entry; GROUP as usize]>,
    /// Each number below [`GROUP`] in four digits, with zeros in front.
    groups: Box<[[u8; 4]; GROUP as usize]>,
}

impl Printer {
    /// A printer with spaces between the symbols, and `?` for an erasure.
    pub fn plain() -> Self {
        Self::new(b' ')
    }

    /// A printer of JSON arrays, with `"?"` for an erasure.
    pub fn json() -> Self {
        Self::new(b',')
    }

    fn new(separator: u8) -> Self {
        let mut entries = Box::new([[separator; 8]; GROUP as usize]);
        let mut groups = Box::new([[b'0'; 4]; GROUP as usize]);
        for number in 0..GROUP as usize {
            let digits = [1000, 100, 10, 1].map(|power| b'0' + (number / power % 10) as u8);
            let length = number.checked_ilog10().unwrap_or(0) as usize + 1;
            groups[number] = digits;
            entries[number][..length].copy_from_slice(&digits[4 - length..]);
            entries[number][7] = length as u8 + 1;
        }
        Self { separator, entries, groups }
    }

    fn is_json(&self) -> bool {
        self.separator == b','
    }

    /// Appends a word as one line.
    pub fn line(&self, word: &Symbols, text: &mut Vec<u8>) {
        self.word(word, text);
        text.push(b'\n');
    }

    /// Appends a word, which in JSON has brackets round it.
    pub fn word(&self, word: &Symbols, text: &mut Vec<u8>) {
        text.extend(self.is_json().then_some(b'['));
        self.symbols(word, text);
        text.extend(self.is_json().then_some(b']'));
    }

    /// Appends the symbols, with only the separator between them.
    pub fn symbols(&self, symbols: &Symbols, text: &mut Vec<u8>) {
        let erasure: &[u8] = if self.is_json() { b"\"?\"," } else { b"? " };
        let mut start = 0;
        for end in symbols.erasures().iter().copied().chain([symbols.len()]) {
            dispatch!(symbols.hidden(), |word| self.terminated(&word.symbols()[start..end], text));
            if end < symbols.len() {
                text.extend_from_slice(erasure);
            }
            start = end + 1;
        }
        if !symbols.is_empty() {
            text.pop();
        }
    }

    /// Appends one count.
    pub fn number(&self, number: usize, text: &mut Vec<u8>) {
        let Some(entry) = self.entries.get(number) else { return self.numbers(&[number], text) };
        // A copy of a fixed size is quicker, so the whole entry goes in, and is cut to its digits.
        let end = text.len() + usize::from(entry[7]) - 1;
        text.extend_from_slice(entry);
        text.truncate(end);
    }

    /// Appends positions or other counts, with only the separator between them.
    pub fn numbers(&self, numbers: &[usize], text: &mut Vec<u8>) {
        self.in_blocks(numbers, |number| number as u64, text);
        if !numbers.is_empty() {
            text.pop();
        }
    }

    /// Appends each label with a separator after it.
    fn terminated<W: Label>(&self, labels: &[W], text: &mut Vec<u8>) {
        self.in_blocks(labels, Into::into, text);
    }

    fn in_blocks<T: Copy>(&self, items: &[T], value: impl Fn(T) -> u64, text: &mut Vec<u8>) {
        let mut buffer = [0; ROOM + size_of::<Entry>()];
        for block in items.chunks(BLOCK) {
            let mut end = 0;
            for &item in block {
                end = match value(item) {
                    small @ ..GROUP => self.put_entry(small, &mut buffer, end),
                    large => self.put_groups(large, &mut buffer, end),
                };
            }
            text.extend_from_slice(&buffer[..end]);
        }
    }

    /// Copies a whole entry, and the next one covers what is too much. Returns the new end.
    #[inline(always)]
    fn put_entry(&self, number: u64, buffer: &mut [u8; ROOM + 8], end: usize) -> usize {
        let entry = &self.entries[number as usize];
        buffer[end % ROOM..][..entry.len()].copy_from_slice(entry);
        end + usize::from(entry[7])
    }

    /// Writes a number of more than four digits with its separator, and returns the new end.
    fn put_groups(&self, number: u64, buffer: &mut [u8; ROOM + 8], end: usize) -> usize {
        let mut lower_groups = [0; 4];
        let mut count = 0;
        let mut rest = number;
        while rest >= GROUP {
            lower_groups[count] = (rest % GROUP) as usize;
            rest /= GROUP;
            count += 1;
        }
        // The leading group has no zeros in front, and its separator is written over.
        let mut end = self.put_entry(rest, buffer, end) - 1;
        for &group in lower_groups[..count].iter().rev() {
            buffer[end % ROOM..][..4].copy_from_slice(&self.groups[group]);
            end += 4;
        }
        buffer[end % ROOM] = self.separator;
        end + 1
    }
}
