//! Codes in one line of text.

use anyhow::{Context, Result};
use gf::Kernel;
use workbench::{Code, Keys, Limits, Spec};

/// The code with keys like `field=64 sizes=64,8 degree=15`.
pub fn spec(line: &str) -> Result<Spec> {
    let mut keys = Keys::new();
    for pair in line.split_whitespace() {
        let (name, value) = pair.split_once('=').with_context(|| format!("`{pair}` has no ="))?;
        keys.set(name, value)?;
    }
    Ok(Spec::new(&keys)?)
}

/// That code, on this kernel. Inputs are made and answers tested on the plain one, which is never
/// the one that is timed.
pub(crate) fn build(line: &str, kernel: Kernel) -> Result<Code> {
    Ok(spec(line)?.with_kernel(kernel).build(Limits::default())?)
}
