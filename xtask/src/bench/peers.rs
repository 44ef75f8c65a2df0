//! Builds and runs the programs in `xtask/peers/`.
//!
//! A peer's arguments are the seconds that it should spend, the number of inputs, the task's name
//! and the task's numbers. It reads the [inputs](Instance) as 16-bit labels. It writes its mean
//! seconds for one input as a double, and then its answers to the first inputs, each as a 64-bit
//! length and that many labels. All numbers are in the machine's own byte order.

use std::io::{BufWriter, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, bail, ensure};
use benches::{Instance, Peer, Task};

/// How long a peer repeats its work: as long as criterion repeats ours.
const SECONDS: &str = "2";

pub(super) fn name(peer: Peer) -> &'static str {
    match peer {
        Peer::Sage => "SageMath",
        Peer::Libfec => "libfec",
        Peer::M4rie => "M4RIE",
        Peer::Fgf => "fgf",
        Peer::Walk => "a Gray-code walk",
    }
}

/// What to do about a missing peer.
pub(crate) fn advice(peer: Peer) -> String {
    let remedy = match peer {
        Peer::Sage => {
            "in a virtual environment, run `pip install --only-binary :all: passagemath-{modules,\
             pari,ntl,flint,m4ri-m4rie,linbox,repl,singular,symbolics}`, and pass its interpreter \
             as `--python PATH`"
        }
        Peer::Libfec => "run `apt install gcc libfec-dev`",
        Peer::M4rie => "run `apt install gcc libm4rie-dev libm4ri-dev`",
        Peer::Fgf => "it needs Rust 1.93 (`rustup update stable`), and cargo must fetch the crate",
        Peer::Walk => "run `apt install gcc`",
    };
    format!("Not installed: {}; {remedy}.", name(peer))
}

/// The command that starts a peer.
pub(super) struct Launch(Command);

impl Launch {
    /// Builds the peer in `directory`, or returns `None` if what it needs is not installed.
    pub(super) fn prepare(peer: Peer, python: &Path, directory: &Path) -> Result<Option<Self>> {
        let (sources, programs) = (crate::root().join("xtask/peers"), directory.join("peers"));
        std::fs::create_dir_all(&programs)?;
        let compile = |name: &str, header, flags| {
            compile(&sources.join(format!("{name}.c")), &programs.join(name), header, flags)
        };
        let command = match peer {
            Peer::Libfec => compile("libfec", "fec.h", &["-lfec"])?,
            Peer::M4rie => compile("m4rie", "m4rie/m4rie.h", &["-lm4rie", "-lm4ri", "-lm"])?,
            Peer::Walk => compile("walk", "stdio.h", &["-march=native", "-fno-tree-vectorize"])?,
            Peer::Sage => {
                let mut script = Command::new(python);
                script.arg(sources.join("sagemath.py"));
                has_sage(python).then_some(script)
            }
            Peer::Fgf => {
                let mut cargo = Command::new(env!("CARGO"));
                cargo.current_dir(sources.join("fgf"));
                cargo.args(["build", "--quiet", "--release", "--locked", "--target-dir"]);
                let program = Command::new(programs.join("release/fgf-peer"));
                succeeds(cargo.arg(&programs)).then_some(program)
            }
        };
        Ok(command.map(Self))
    }

    /// The peer's mean seconds for one input, and its answers.
    pub(super) fn solve(mut self, task: Task, instance: &Instance) -> Result<(f64, Vec<Vec<u16>>)> {
        self.0.args([SECONDS, &instance.inputs().len().to_string()]);
        self.0.args(arguments(task)?.split(' '));
        let mut child = self.0.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let mut input = BufWriter::new(child.stdin.take().context("no standard input")?);
        let mut labels = instance.inputs().iter().flatten();
        let sent = labels.try_for_each(|label| input.write_all(&label.to_ne_bytes()));
        drop(input);
        let output = child.wait_with_output()?;
        ensure!(output.status.success(), "it ended with {}", output.status);
        sent?;
        parse(&output.stdout).context("its output is cut short")
    }
}

pub(crate) fn has_sage(python: &Path) -> bool {
    let probe = ["-c", "import sage.all__sagemath_modules"];
    succeeds(Command::new(python).args(probe).stderr(Stdio::null()))
}

pub(crate) fn succeeds(command: &mut Command) -> bool {
    command.stdin(Stdio::null()).stdout(Stdio::null()).status().is_ok_and(|status| status.success())
}

/// Compiles a C program, unless the compiler or the `header` is missing.
fn compile(source: &Path, program: &Path, header: &str, flags: &[&str]) -> Result<Option<Command>> {
    let probe = ["-E", "-include", header, "-x", "c", "-"];
    if !succeeds(Command::new("cc").args(probe).stderr(Stdio::null())) {
        return Ok(None);
    }
    let built =
        succeeds(Command::new("cc").args(["-O2", "-o"]).args([program, source]).args(flags));
    ensure!(built, "{} does not compile", source.display());
    Ok(Some(Command::new(program)))
}

fn arguments(task: Task) -> Result<String> {
    Ok(match task {
        Task::List { q, n, k, errors } => format!("list {q} {n} {k} {errors}"),
        Task::Unique { k, .. } => format!("unique {k}"),
        Task::Joyner { errors } => format!("joyner {errors}"),
        Task::Product { n } => format!("product {n}"),
        Task::Reduce { q, n } => {
            format!("reduce {n} {}", gf::conway(q)?.iter().rev().fold(0, |bits, c| 2 * bits + c))
        }
        Task::Encode { q, degree } => format!("encode {q} {degree}"),
        Task::Multivariate { .. } | Task::Multilevel { .. } => bail!("no peer does {task:?}"),
    })
}

fn parse(output: &[u8]) -> Option<(f64, Vec<Vec<u16>>)> {
    let (seconds, mut rest) = output.split_first_chunk()?;
    let mut answers = Vec::new();
    while !rest.is_empty() {
        let length = u64::from_ne_bytes(rest.split_off(..8)?.try_into().ok()?);
        let labels = rest.split_off(..usize::try_from(length).ok()?.checked_mul(2)?)?;
        answers.push(labels.as_chunks().0.iter().copied().map(u16::from_ne_bytes).collect());
    }
    Some((f64::from_ne_bytes(*seconds), answers))
}

#[test]
fn output_is_read_only_when_whole() {
    let output = [&0.5f64.to_ne_bytes()[..], &1u64.to_ne_bytes(), &256u16.to_ne_bytes()].concat();
    assert_eq!(parse(&output), Some((0.5, vec![vec![256]])));
    assert_eq!([3, 12, 17].map(|length| parse(&output[..length])), [None, None, None]);
}
