//! libfec and reedsolo against `avc --bytes`, on random codes and files.
//!
//! Both sides must write the same blocks. Each must then repair the other's, with as many errors in
//! every block as half the distance allows. A file ends in a short block, unless by chance.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Result, ensure};
use benches::Peer;
use gf::{Field, Gf};
use rand::RngExt;
use rand::rngs::StdRng;

use crate::avc::Avc;
use crate::peers::{advice, compile, source};
use crate::programs::{exchange, succeeds};

/// The most blocks in a file.
const MOST_BLOCKS: usize = 20;

/// A library, with the program that runs it.
pub(super) enum Library {
    Libfec(PathBuf),
    Reedsolo(PathBuf),
}

/// One code, as each side names it.
struct Code {
    flags: String,
    arguments: String,
    order: u64,
    length: usize,
    dimension: usize,
}

impl Library {
    /// Those that are installed. For the others this says what to install.
    pub(super) fn find(pythons: &[PathBuf], directory: &Path) -> Result<Vec<Self>> {
        let mut found = Vec::new();
        match compile("libfec_stream.c", "fec.h", &["-lfec"], directory)? {
            Some(command) => found.push(Self::Libfec(command.get_program().into())),
            None => println!("{}", advice(Peer::Libfec)),
        }
        let has_reedsolo = |python: &&PathBuf| {
            succeeds(Command::new(python).args(["-c", "import reedsolo"]).stderr(Stdio::null()))
        };
        match pythons.iter().find(has_reedsolo) {
            Some(python) => found.push(Self::Reedsolo(python.clone())),
            None => println!("Not installed: reedsolo; run `pip install reedsolo`."),
        }
        Ok(found)
    }

    fn name(&self) -> &'static str {
        match self {
            Self::Libfec(_) => "libfec",
            Self::Reedsolo(_) => "reedsolo",
        }
    }

    /// What the library makes of the `input`. The `task` is to encode or to decode.
    fn run(&self, task: &str, code: &Code, input: &[u8]) -> Result<Vec<u8>> {
        let (Self::Libfec(program) | Self::Reedsolo(program)) = self;
        let mut command = Command::new(program);
        if let Self::Reedsolo(_) = self {
            command.arg("-B").arg(source("reedsolo_stream.py"));
        }
        exchange(command.arg(task).args(code.arguments.split(' ')), input)
    }

    /// The codes with a name of their own in `avc`.
    fn presets(&self) -> Vec<Code> {
        let preset = |flags: &str, arguments: &str, length, dimension| Code {
            flags: flags.to_owned(),
            arguments: arguments.to_owned(),
            order: 256,
            length,
            dimension,
        };
        match self {
            Self::Libfec(_) => vec![
                preset("--code dvb", "8 285 204 188 0 1", 204, 188),
                preset("--code ccsds", "8 391 255 223 112 11", 255, 223),
                preset("--code ccsds --dual-basis", "ccsds", 255, 223),
            ],
            Self::Reedsolo(_) => vec![preset("--code dvb", "8 285 204 188 0 2", 204, 188)],
        }
    }

    /// Half of the codes are on whole bytes.
    fn random_code(&self, rng: &mut StdRng) -> Code {
        let bits = if rng.random() { 8 } else { rng.random_range(3..8) };
        let order = 1 << bits;
        let length = rng.random_range(2..order as usize);
        let dimension = rng.random_range(1..length);
        let first_root = rng.random_range(0..order - 1);
        // The roots are powers of a primitive element. libfec names it as a power of x, which must be
        // primitive too, and reedsolo by its label.
        let (modulus, flag, number) = loop {
            let modulus = rng.random_range(order..2 * order);
            let number = rng.random_range(1..order);
            let coefficients: Vec<u64> = (0..=bits).map(|power| modulus >> power & 1).collect();
            let Ok(field) = Gf::<u8>::with_modulus(order, &coefficients) else { continue };
            let (flag, element) = match self {
                Self::Libfec(_) => ("--root-step", field.pow(2, number)),
                Self::Reedsolo(_) => ("--primitive", number as u8),
            };
            if field.is_primitive(element) == Some(true) {
                break (modulus, flag, number);
            }
        };
        Code {
            flags: format!(
                "--field {order} --modulus {modulus:#x} --reed-solomon {length},{dimension} \
                 --first-root {first_root} {flag} {number}"
            ),
            arguments: format!("{bits} {modulus} {length} {dimension} {first_root} {number}"),
            order,
            length,
            dimension,
        }
    }
}

/// Compares the presets and `count` random codes.
pub(super) fn compare(avc: &Avc, library: &Library, count: usize, rng: &mut StdRng) -> Result<()> {
    for code in library.presets() {
        compare_on(avc, library, &code, rng)?;
        println!("agrees: {}, {}", library.name(), code.flags);
    }
    for _ in 0..count {
        compare_on(avc, library, &library.random_code(rng), rng)?;
    }
    println!("agrees: {}, {count} random codes", library.name());
    Ok(())
}

fn compare_on(avc: &Avc, library: &Library, code: &Code, rng: &mut StdRng) -> Result<()> {
    let name = library.name();
    let flags = &code.flags;
    let ours = |task: &str, input: &[u8]| {
        let mut command = Command::new(&avc.0);
        command.args(task.split(' ')).args(flags.split(' ')).arg("--bytes");
        exchange(command.stderr(Stdio::null()), input)
    };
    let size = rng.random_range(1..=MOST_BLOCKS * code.dimension);
    let data: Vec<u8> = (0..size).map(|_| rng.random_range(0..code.order) as u8).collect();

    let blocks = ours("encode", &data)?;
    ensure!(library.run("encode", code, &data)? == blocks, "{name} encodes otherwise: {flags}");

    let errors = (code.length - code.dimension) / 2;
    let damaged =
        ours(&format!("corrupt --errors {errors} --seed {}", rng.random::<u32>()), &blocks)?;
    ensure!(library.run("decode", code, &damaged)? == data, "{name} repairs otherwise: {flags}");
    ensure!(ours("decode", &damaged)? == data, "avc does not repair the blocks of {name}: {flags}");
    Ok(())
}
