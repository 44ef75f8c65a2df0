//! The codes that have a name, and the key `code`, which gives one of them or a file.

use std::path::Path;

use super::file;
use super::keys::Keys;
use crate::error::{Error, Result, quoted};

/// Each name, with the keys that it stands for.
const PRESETS: &[(&str, &[(&str, &str)])] = &[
    (
        "joyner",
        &[
            ("field", "8"),
            ("torus", "2"),
            ("monomials", "0,0;1,1;1,2;1,3;1,4;2,1;2,2;2,3;3,1;3,2;4,1"),
        ],
    ),
    (
        "dvb",
        &[("field", "256"), ("modulus", "0x11D"), ("reed-solomon", "204,188"), ("first-root", "0")],
    ),
    (
        "ccsds",
        &[
            ("field", "256"),
            ("modulus", "0x187"),
            ("reed-solomon", "255,223"),
            ("first-root", "112"),
            ("root-step", "11"),
        ],
    ),
];

/// The keys with `code` replaced by those of its preset or its file.
pub(super) fn expand(keys: &Keys) -> Result<Keys> {
    substitute(keys, |name| match preset(name) {
        Some(named) => Ok(named),
        None => load(Path::new(name)),
    })
}

/// The keys in a file.
pub(super) fn load(path: &Path) -> Result<Keys> {
    expand_stored(&file::read(path)?).map_err(|error| error.in_file(path))
}

/// Like [`expand`] for the keys of a code file, which may name a preset but no other file.
pub(super) fn expand_stored(keys: &Keys) -> Result<Keys> {
    substitute(keys, |name| {
        preset(name).ok_or_else(|| {
            let names: Vec<_> = PRESETS.iter().map(|(name, _)| *name).collect();
            let names = names.join(", ");
            Error::input(format!("in a file, `code` is one of {names}, not `{}`", quoted(name)))
        })
    })
}

fn preset(name: &str) -> Option<Keys> {
    let (_, values) = PRESETS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name))?;
    let mut keys = Keys::new();
    for &(key, text) in *values {
        keys.put(key, text);
    }
    Some(keys)
}

fn substitute(keys: &Keys, find: impl Fn(&str) -> Result<Keys>) -> Result<Keys> {
    let Some(name) = keys.get("code") else { return Ok(keys.clone()) };
    let others = || keys.iter().filter(|(key, _)| key.name() != "code");
    if let Some((key, _)) = others().find(|(key, _)| !key.modifies) {
        return Err(Error::request(format!(
            "--code names the whole code, so --{} cannot be given as well",
            key.name()
        )));
    }
    let mut named = find(name)?;
    // Among keys, multipliers come before the dual, so these would not scale the named code.
    if keys.has("multipliers") && (named.has("multipliers") || named.has("dual")) {
        return Err(Error::request(
            "--multipliers cannot be added to a file that has `multipliers` or `dual = true`; \
             change the file's keys",
        ));
    }
    for (key, text) in others() {
        if key.name() == "dual" && named.has("dual") {
            named.remove("dual");
        } else {
            named.put(key.name(), text);
        }
    }
    Ok(named)
}
