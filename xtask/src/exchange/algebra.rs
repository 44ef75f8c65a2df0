//! The computer algebra systems. Each answers in JSON.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use benches::Peer;
use serde_json::Value;

use crate::peers::{advice, has_guava, has_sage, source};
use crate::programs::output;

/// A Python interpreter with SageMath.
pub(super) struct Sage(PathBuf);

impl Sage {
    /// The first interpreter that has it. If none has, this says what to install.
    pub(super) fn find(pythons: &[PathBuf]) -> Option<Self> {
        let Some(python) = pythons.iter().find(|python| has_sage(python)) else {
            println!("{}", advice(Peer::Sage));
            return None;
        };
        Some(Self(from_anywhere(python)))
    }

    /// Runs a `task` of `exchange.py` in the `directory`.
    pub(super) fn ask(&self, task: &str, input: &str, directory: &Path) -> Result<String> {
        let mut command = Command::new(&self.0);
        output(command.current_dir(directory).arg("-B").arg(source("exchange.py")).arg(task), input)
    }
}

/// GAP with GUAVA.
pub(super) struct Gap(PathBuf);

impl Gap {
    /// If this program does not have GUAVA, this says what to install.
    pub(super) fn find(program: &Path) -> Option<Self> {
        if !has_guava(program) {
            println!("{}", advice(Peer::Guava));
            return None;
        }
        Some(Self(from_anywhere(program)))
    }

    /// Runs `exchange.g` in the `directory`.
    pub(super) fn ask(&self, directory: &Path) -> Result<String> {
        let mut command = Command::new(&self.0);
        command.current_dir(directory).args(["-q", "-b", "--quitonbreak"]);
        output(command.arg(source("exchange.g")), "")
    }
}

/// A name of the program that holds in any directory. A bare name is looked up in the search path.
fn from_anywhere(program: &Path) -> PathBuf {
    if program.components().count() == 1 {
        return program.to_owned();
    }
    std::path::absolute(program).unwrap_or_else(|_| program.to_owned())
}

/// Refuses an `answer` that is not what `avc` found.
pub(super) fn agree(title: &str, answer: &str, expected: &Value) -> Result<()> {
    let found: Value = answer.parse().with_context(|| format!("{title}: cannot read {answer}"))?;
    ensure!(found == *expected, "{title}: it finds {found}, but avc {expected}");
    println!("agrees: {title}");
    Ok(())
}
