//! Builds the programs in `xtask/peers/`.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Result, ensure};
use benches::Peer;

use crate::programs::{cargo, root, succeeds};

/// The command that starts a peer, or `None` if what it needs is not installed. What must be built
/// goes to `directory`.
pub(crate) fn prepare(peer: Peer, python: &Path, directory: &Path) -> Result<Option<Command>> {
    std::fs::create_dir_all(directory)?;
    let compile = |source, header, flags| compile(source, header, flags, directory);
    let script = |name| {
        let mut command = Command::new(python);
        command.arg("-B").arg(source(name));
        command
    };
    Ok(match peer {
        Peer::Libfec => compile("libfec.c", "fec.h", &["-lfec"])?,
        Peer::LibfecBytes => compile("libfec_bytes.c", "fec.h", &["-lfec"])?,
        Peer::M4rie => compile("m4rie.c", "m4rie/m4rie.h", &["-lm4rie", "-lm4ri", "-lm"])?,
        Peer::Ntl => compile("ntl.cpp", "NTL/lzz_pX.h", &["-march=native", "-lntl", "-pthread"])?,
        Peer::Walk => compile("walk.c", "stdio.h", SCALAR)?,
        Peer::WeightWalk => compile("weight_walk.c", "stdio.h", SCALAR)?,
        Peer::Sage => has_sage(python).then(|| script("sagemath.py")),
        Peer::Package(name) => has_module(python, name).then(|| script("packages.py")),
        Peer::Guava => has_guava(Path::new("gap")).then(|| script("guava.py")),
        Peer::Fgf => build_crate("fgf", directory),
        Peer::Plonky3 => build_crate("plonky3", directory),
        Peer::Shards => build_crate("shards", directory),
    })
}

/// The flags for a program that may use every instruction of this CPU but its vectors.
const SCALAR: &[&str] = &["-march=native", "-fno-tree-vectorize"];

/// What to do about a missing peer.
pub(crate) fn advice(peer: Peer) -> String {
    let remedy = match peer {
        Peer::Sage => {
            "in a virtual environment, run `pip install --only-binary :all: passagemath-{modules,\
             pari,ntl,flint,m4ri-m4rie,linbox,repl,singular,symbolics}`, and pass its interpreter \
             as `--python PATH`"
        }
        Peer::Package(_) => {
            "in a virtual environment, run `pip install ./crates/python galois reedsolo`, and pass \
             its interpreter as `--python PATH`"
        }
        Peer::Libfec | Peer::LibfecBytes => "run `apt install gcc libfec-dev`",
        Peer::M4rie => "run `apt install gcc libm4rie-dev libm4ri-dev`",
        Peer::Ntl => "run `apt install g++ libntl-dev`",
        Peer::Guava => "run `apt install gap-core gap-guava`",
        Peer::Fgf | Peer::Plonky3 | Peer::Shards => {
            "it needs Rust 1.93 (`rustup update stable`), and cargo must fetch the crate"
        }
        Peer::Walk | Peer::WeightWalk => "run `apt install gcc`",
    };
    format!("Not installed: {peer}; {remedy}.")
}

pub(crate) fn has_sage(python: &Path) -> bool {
    has_module(python, "sage.all__sagemath_modules")
}

pub(crate) fn has_module(python: &Path, name: &str) -> bool {
    let probe = ["-c", &format!("import {name}")];
    succeeds(Command::new(python).args(probe).stderr(Stdio::null()))
}

pub(crate) fn has_guava(gap: &Path) -> bool {
    let probe = ["-q", "-b", "-c", r#"QuitGap(LoadPackage("guava") = true);"#];
    succeeds(Command::new(gap).args(probe).stderr(Stdio::null()))
}

pub(crate) fn source(name: &str) -> PathBuf {
    root().join("xtask/peers").join(name)
}

/// Compiles a program in C or C++, unless the compiler or the `header` is missing.
pub(crate) fn compile(
    name: &str,
    header: &str,
    flags: &[&str],
    directory: &Path,
) -> Result<Option<Command>> {
    let (compiler, language) = if name.ends_with(".cpp") { ("c++", "c++") } else { ("cc", "c") };
    let probe = ["-E", "-include", header, "-x", language, "-"];
    if !succeeds(Command::new(compiler).args(probe).stderr(Stdio::null())) {
        return Ok(None);
    }
    let program = directory.join(name).with_extension("");
    let mut build = Command::new(compiler);
    build.args(["-O2", "-o"]).arg(&program).arg(source(name)).args(flags);
    ensure!(succeeds(&mut build), "{name} does not compile");
    Ok(Some(Command::new(program)))
}

/// Builds a program in Rust for this very CPU.
fn build_crate(name: &str, directory: &Path) -> Option<Command> {
    let mut build = cargo();
    build.current_dir(source("rust")).env("RUSTFLAGS", "-C target-cpu=native");
    build.args(["build", "--quiet", "--release", "--locked", "--features", name, "--target-dir"]);
    succeeds(build.arg(directory)).then(|| Command::new(directory.join("release").join(name)))
}
