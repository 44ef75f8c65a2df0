//! `cargo xtask exchange`: compares `avc` with the other systems that are installed.
//!
//! | with | what is compared |
//! |---|---|
//! | SageMath, GAP | what they find from the exported [`matrices`] |
//! | SageMath | the [`lists`] of its own generalized Reed-Solomon codes |
//! | libfec, reedsolo | [`streams`] of bytes, in both directions |

mod algebra;
mod lists;
mod matrices;
mod streams;

use std::path::PathBuf;

use anyhow::{Result, ensure};
use rand::SeedableRng;
use rand::rngs::StdRng;

use crate::avc::Avc;
use crate::programs::root;
use algebra::{Gap, Sage};
use streams::Library;

#[derive(clap::Args)]
pub(crate) struct Options {
    /// A Python interpreter that has SageMath or reedsolo; give one for each if they lie apart
    #[arg(long, value_name = "PATH", default_value = "python3")]
    python: Vec<PathBuf>,
    /// GAP, with the GUAVA package
    #[arg(long, value_name = "PATH", default_value = "gap")]
    gap: PathBuf,
    /// The number of random codes for each of libfec and reedsolo
    #[arg(long, value_name = "N", default_value_t = 50)]
    codes: usize,
    /// The seed of those codes and of their data
    #[arg(long, default_value_t = 1)]
    seed: u64,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let avc = Avc::build()?;
    let directory = root().join("target/exchange");
    std::fs::create_dir_all(&directory)?;

    let sage = Sage::find(&options.python);
    let gap = Gap::find(&options.gap);
    let libraries = Library::find(&options.python, &directory)?;
    ensure!(
        sage.is_some() || gap.is_some() || !libraries.is_empty(),
        "there is nothing to compare with"
    );

    for library in &libraries {
        streams::compare(&avc, library, options.codes, &mut StdRng::seed_from_u64(options.seed))?;
    }
    if sage.is_some() || gap.is_some() {
        matrices::compare(&avc, sage.as_ref(), gap.as_ref(), &directory)?;
    }
    if let Some(sage) = &sage {
        lists::compare(&avc, sage, &directory)?;
    }
    Ok(())
}
