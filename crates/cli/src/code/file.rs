//! Code files: TOML with the flags as keys. A value is the flag's text, or the same as numbers and
//! arrays.

use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use itertools::Itertools;
use toml::{Table, Value};

use super::CodeArgs;
use crate::words::open_text;

/// The format that is written. A file that states none has the first.
const VERSION: i64 = 1;
/// Room for a list of millions of points.
const MOST_BYTES: u64 = 64 << 20;

pub(super) fn read(path: &Path) -> Result<CodeArgs> {
    let mut bytes = Vec::new();
    open_text(Some(path))?.take(MOST_BYTES + 1).read_to_end(&mut bytes)?;
    ensure!(bytes.len() as u64 <= MOST_BYTES, "the file is past the limit of 64 MiB");
    parse(
        &String::from_utf8_lossy(&bytes)
            .replace('\u{a0}', " ")
            .replace("\r\n", "\n")
            .replace('\r', "\n"),
    )
}

fn parse(text: &str) -> Result<CodeArgs> {
    let mut table: Table = text.parse()?;
    if let Some(version) = table.remove("version") {
        let known = flag_text(&version, 0)
            .and_then(|text| text.parse().ok())
            .is_some_and(|v| (1..=VERSION).contains(&v));
        ensure!(known, "the file has format version {version}, and this avc reads up to {VERSION}");
    }
    let mut flags = CodeArgs::default();
    if let Some(dual) = table.remove("dual") {
        flags.dual = dual.as_bool().context("`dual` must be true or false")?;
    }
    for (key, value) in table {
        let mut slots = flags.slots();
        let known = slots.iter().map(|(name, _)| *name).join(", ");
        let slot = slots.iter_mut().find(|(name, _)| *name == key.replace('_', "-"));
        let (_, slot) = slot.with_context(|| {
            format!("unknown key `{key}`; the keys are version, {known} and dual")
        })?;
        let text = flag_text(&value, 2)
            .with_context(|| format!("`{key}` must be a number, a string or an array of those"))?;
        ensure!(slot.replace(text).is_none(), "the key `{key}` is given twice");
    }
    Ok(flags)
}

/// A value as it would be typed after its flag. Arrays may nest to the given `depth`.
fn flag_text(value: &Value, depth: usize) -> Option<String> {
    match value {
        Value::String(text) => Some(text.clone()),
        Value::Integer(number) => Some(number.to_string()),
        Value::Float(number) => Some(number.to_string()),
        Value::Array(items) => {
            let parts: Option<Vec<_>> =
                items.iter().map(|item| flag_text(item, depth.checked_sub(1)?)).collect();
            Some(parts?.join(if items.iter().any(Value::is_array) { ";" } else { "," }))
        }
        _ => None,
    }
}

pub(super) fn write(mut flags: CodeArgs) -> String {
    let scalar =
        |text: &str| text.trim().parse().map_or_else(|_| Value::from(text.trim()), Value::Integer);
    let list = |text: &str| Value::Array(text.split(',').map(scalar).collect());
    let mut lines = vec![format!("version = {VERSION}")];
    for (key, text) in flags.slots().into_iter().filter_map(|(key, text)| Some((key, text.take()?)))
    {
        let value = match key {
            "sizes" | "weights" => list(&text),
            "sets" | "monomials" => {
                Value::Array(text.trim().split_terminator(';').map(list).collect())
            }
            _ => scalar(&text),
        };
        lines.push(format!("{key} = {value}"));
    }
    lines.push(format!("dual = {}\n", flags.dual));
    lines.join("\n")
}
