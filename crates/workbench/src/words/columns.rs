//! A row that names the columns of a table.

use itertools::Itertools;

use super::tidy::{is_separator, tokens};

/// What pandas and spreadsheets call a column that numbers the rows.
const INDEX_NAMES: [&str; 7] = ["", "index", "idx", "id", "row", "unnamed: 0", "no."];
const DELIMITERS: [u8; 3] = [b';', b'\t', b','];

/// The cells of a row that may be a header.
pub(super) struct Header<'a> {
    /// The name of a first column that holds no symbols.
    pub(super) index: Option<&'a [u8]>,
    pub(super) names: Vec<&'a [u8]>,
}

impl<'a> Header<'a> {
    /// The cells of `line`, unless there are more than an index and `most` others.
    pub(super) fn split(line: &'a [u8], most: usize) -> Option<Self> {
        let delimiter = delimiter(line);
        let mut names: Vec<_> = match delimiter {
            Some(delimiter) => cells(trim_end(line), delimiter).take(most + 2).collect(),
            None => tokens(line).take(most + 2).collect(),
        };
        if names.len() > most + 1 {
            return None;
        }
        let (first, others) = names.split_first()?;
        let is_index = INDEX_NAMES.iter().any(|name| first.eq_ignore_ascii_case(name.as_bytes()));
        let heads_a_series = numbers(others).is_some() && others.len() > 1;
        let stands_apart = heads_a_series && others.len() == most && numbers(&names).is_none();
        let has_index = !others.is_empty()
            && ((is_index && (delimiter.is_some() || heads_a_series))
                || (stands_apart && is_name(first) && is_name(others[0])));
        Some(Self { index: has_index.then(|| names.remove(0)), names })
    }

    /// Whether the names are 0, 1, 2, … or 1, 2, 3, …, and if so the first.
    pub(super) fn counts_from(&self) -> Option<u64> {
        let numbers: Vec<u64> =
            self.names.iter().map(|name| number(name)).collect::<Option<_>>()?;
        let first = *numbers.first().filter(|&&first| first <= 1)?;
        numbers.iter().copied().eq(first..first + numbers.len() as u64).then_some(first)
    }

    /// Whether the names are like `c0, c1, c2` in any order, or like `a, b, c`.
    pub(super) fn is_series(&self) -> bool {
        let letters = (b'a'..=b'z').map(|letter| [letter]);
        let is_alphabet = (2..=26).contains(&self.names.len())
            && self
                .names
                .iter()
                .zip(letters)
                .all(|(name, letter)| name.eq_ignore_ascii_case(&letter));
        self.are_names() && (is_alphabet || numbers(&self.names).is_some())
    }

    /// Whether each cell starts as a name does, and no two are the same.
    pub(super) fn are_names(&self) -> bool {
        self.names.iter().all(|name| is_name(name)) && self.names.iter().all_unique()
    }

    /// For each position, the column whose name has its number, if these are out of order.
    pub(super) fn order(&self) -> Option<Vec<usize>> {
        // Bare numbers name columns only if they count them. Any others may be a row of symbols.
        let numbers = if self.are_names() { numbered(&self.names) } else { numbers(&self.names) }?;
        if numbers.is_sorted() {
            return None;
        }
        Some((0..numbers.len()).sorted_by_key(|&column| numbers[column]).collect())
    }
}

fn is_name(cell: &[u8]) -> bool {
    cell.first().is_some_and(|&first| first.is_ascii_alphabetic() || first == b'_' || first >= 0x80)
}

fn number(digits: &[u8]) -> Option<u64> {
    str::from_utf8(digits).ok()?.parse().ok()
}

/// Like [`numbered`], if the numbers are 0, 1, … or 1, 2, … in some order.
fn numbers(names: &[&[u8]]) -> Option<Vec<u64>> {
    let numbers = numbered(names)?;
    let least = *numbers.iter().min().filter(|&&least| least <= 1)?;
    numbers.iter().copied().sorted().eq(least..least + numbers.len() as u64).then_some(numbers)
}

/// The number in each name, if they differ in nothing else.
fn numbered(names: &[&[u8]]) -> Option<Vec<u64>> {
    let mut numbers = Vec::new();
    let mut common = None;
    for name in names {
        let end = name.iter().rposition(u8::is_ascii_digit)? + 1;
        let start =
            name[..end].iter().rposition(|byte| !byte.is_ascii_digit()).map_or(0, |i| i + 1);
        let around = (&name[..start], &name[end..]);
        if *common.get_or_insert(around) != around {
            return None;
        }
        numbers.push(number(&name[start..end])?);
    }
    Some(numbers)
}

/// What parts the cells of a row, unless only spaces do.
pub(super) fn delimiter(row: &[u8]) -> Option<u8> {
    let row = trim_end(row);
    DELIMITERS.into_iter().find(|&delimiter| memchr::memchr(delimiter, row).is_some())
}

fn trim_end(row: &[u8]) -> &[u8] {
    &row[..row.iter().rposition(|&byte| !is_separator(byte)).map_or(0, |last| last + 1)]
}

/// The cells without their quotes, within which a delimiter parts nothing.
fn cells(row: &[u8], delimiter: u8) -> impl Iterator<Item = &[u8]> {
    let mut quoted = false;
    let parts = row.split(move |&byte| {
        quoted ^= byte == b'"';
        byte == delimiter && !quoted
    });
    parts.map(|cell| {
        let start = cell.iter().position(|&byte| !is_separator(byte)).unwrap_or(cell.len());
        trim_end(&cell[start..])
    })
}

/// The first cell of a row, and the rest of the row.
pub(super) fn split_first_cell(row: &[u8]) -> (&[u8], &[u8]) {
    let end = match DELIMITERS.into_iter().find(|delimiter| row.contains(delimiter)) {
        Some(delimiter) => {
            let mut quoted = false;
            row.iter().position(|&byte| {
                quoted ^= byte == b'"';
                byte == delimiter && !quoted
            })
        }
        None => {
            let start = row.iter().position(|&byte| !is_separator(byte)).unwrap_or(row.len());
            row[start..].iter().position(|&byte| is_separator(byte)).map(|length| start + length)
        }
    };
    match end {
        Some(end) => (&row[..end], &row[end + 1..]),
        None => (row, &[]),
    }
}
