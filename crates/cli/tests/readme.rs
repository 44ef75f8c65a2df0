//! The README's commands print what it shows.

#![cfg(unix)]

use std::path::Path;
use std::process::Command;

#[test]
fn the_transcript_is_true() {
    let transcript = include_str!("../README.md").split("```").nth(1).unwrap();
    let directory = Path::new(env!("CARGO_BIN_EXE_avc")).parent().unwrap();
    let steps: Vec<_> = transcript.split("$ ").skip(1).collect();
    assert!(!steps.is_empty());
    for step in steps {
        let (line, shown) = step.split_once('\n').unwrap();
        let done =
            Command::new("/bin/sh").args(["-c", line]).env("PATH", directory).output().unwrap();
        assert_eq!(String::from_utf8_lossy(&done.stdout), shown, "{line}");
    }
}
