//! Small pieces of text for people.

use std::fmt;
use std::io::{self, Write};

use serde_json::Value;
use workbench::BigUint;

/// Writes a line to standard error, if that is still open.
pub(crate) fn tell(message: fmt::Arguments) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// Tells the user something that is no error.
pub(crate) fn note(text: &str) {
    tell(format_args!("note: {text}"));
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

/// Rows in columns: the first `labels` aligned to the left, and the rest to the right.
pub(super) fn aligned(rows: &[Vec<String>], labels: usize) -> String {
    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for row in rows {
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = cell.chars().count().max(*width);
        }
    }
    let mut text = String::new();
    for row in rows {
        let mut line = String::new();
        for (column, (cell, width)) in row.iter().zip(&widths).enumerate() {
            let padding = " ".repeat(width - cell.chars().count());
            let parts = if column < labels { [cell, &padding] } else { [&padding, cell] };
            line.extend(parts.map(String::as_str));
            line.push_str("  ");
        }
        text.push_str(line.trim_end());
        text.push('\n');
    }
    text
}
