//! Code files: TOML with the keys that name a code. A value is a flag's text, or the same as numbers
//! and arrays.
//!
//! A file is written in the lowest version that can hold it, so that older releases read all that
//! they can.

use std::io::Read;
use std::path::Path;

use itertools::Itertools;
use toml_writer::ToTomlValue;

use super::keys::Keys;
use super::table::{Form, Key};
use super::tokens::Entries;
use crate::error::{Error, Result, quoted};
use crate::notation::{is_first_notation, rational};
use crate::text::open_text;

/// The latest version of the format. A file that states none has the first.
const LATEST_VERSION: u32 = 2;
/// Room for a list of millions of points.
const MOST_BYTES: u64 = 64 << 20;
/// After this many keys with a fault, the file is no code file of any version.
const MOST_BAD_KEYS: usize = 100;

pub(super) fn read(path: &Path) -> Result<Keys> {
    let mut bytes = Vec::new();
    open_text(Some(path))?.take(MOST_BYTES + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MOST_BYTES {
        return Err(Error::input("the file is past the limit of 64 MiB").in_file(path));
    }
    parse(&String::from_utf8_lossy(&bytes)).map_err(|error| error.in_file(path))
}

pub(super) fn parse(text: &str) -> Result<Keys> {
    let text = text.replace('\u{a0}', " ").replace("\r\n", "\n").replace('\r', "\n");
    let mut entries = Entries::new(unfenced(&text));
    let mut keys = Keys::new();
    let mut seen = Vec::new();
    // A later version may have keys that are unknown here, and is the better cause to name.
    let mut first_fault = None;
    let mut bad_keys = 0;
    while bad_keys < MOST_BAD_KEYS
        && let Some((name, value)) = entries.next_entry().map_err(|e| e.in_line(entries.line()))?
    {
        let name = name.replace('_', "-");
        let outcome = if seen.contains(&name) {
            Err(Error::input(format!("the key `{name}` is given twice")))
        } else if name == "version" {
            check_version(value.text())?;
            Ok(())
        } else {
            keys.set(&name, value)
        };
        match outcome {
            Ok(()) => seen.push(name),
            Err(error) => {
                first_fault.get_or_insert_with(|| error.in_line(entries.line()));
                bad_keys += 1;
            }
        }
    }
    first_fault.map_or(Ok(keys), Err)
}

/// The text without the Markdown fence that was copied with it. Its lines keep their numbers.
fn unfenced(text: &str) -> &str {
    let inside = text.strip_prefix("```").and_then(|rest| rest.trim_end().strip_suffix("```"));
    inside.map_or(text, |inside| inside.trim_start_matches(char::is_alphabetic))
}

fn check_version(version: &str) -> Result<()> {
    if version.parse().is_ok_and(|version| (1..=LATEST_VERSION).contains(&version)) {
        return Ok(());
    }
    Err(Error::input(format!(
        "the file has format version {}, and this release reads up to {LATEST_VERSION}",
        quoted(version)
    )))
}

/// The text of keys that are checked, and whose lists are in their plain form.
pub(super) fn write(keys: &Keys) -> String {
    let version = keys.iter().map(|(key, text)| version(key, text)).max().unwrap_or(1);
    let mut lines = vec![format!("version = {version}")];
    for (key, text) in keys.iter().filter(|(key, _)| key.name() != "dual") {
        let value = match key.form {
            Form::Switch => text.to_owned(),
            Form::Text => scalar(text),
            Form::Number => number(text),
            Form::List => array(text),
            Form::Rows => format!("[{}]", text.trim().split_terminator(';').map(array).join(", ")),
        };
        lines.push(format!("{} = {value}", key.name()));
    }
    lines.push(format!("dual = {}\n", keys.has("dual")));
    lines.join("\n")
}

/// The first version that has this key, and the ranges in its value if there are any.
fn version(key: &Key, text: &str) -> u32 {
    if text.contains("..") { key.since.max(2) } else { key.since }
}

fn array(text: &str) -> String {
    let items = text.trim().trim_matches(['[', ']', '(', ')', '{', '}']).trim();
    format!("[{}]", items.split_terminator(',').map(number).join(", "))
}

/// A number as it was typed, if version 1 has that notation, and otherwise its value.
fn number(text: &str) -> String {
    if is_first_notation(text) {
        return scalar(text);
    }
    match rational(text) {
        Ok(value) => scalar(&value.to_string()),
        Err(_) => scalar(text),
    }
}

fn scalar(text: &str) -> String {
    match text.trim().parse::<i64>() {
        Ok(integer) => integer.to_string(),
        Err(_) => text.trim().to_toml_value(),
    }
}
