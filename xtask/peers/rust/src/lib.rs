//! What the peers in Rust share: their side of the protocol in `xtask/src/bench/protocol.rs`.

use std::hint::black_box;
use std::io::{Read, Write, stdin, stdout};
use std::time::Instant;

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The arguments of a peer.
pub struct Request {
    /// How long to repeat the work.
    pub seconds: f64,
    pub task: String,
    pub numbers: Vec<u64>,
}

impl Request {
    pub fn from_arguments() -> Result<Self> {
        let arguments: Vec<String> = std::env::args().collect();
        let [_program, seconds, _inputs, task, numbers @ ..] = &arguments[..] else {
            return Err("expected seconds, a count, a task and its numbers".into());
        };
        let numbers = numbers.iter().map(|number| Ok(number.parse()?)).collect::<Result<_>>()?;
        Ok(Self { seconds: seconds.parse()?, task: task.clone(), numbers })
    }
}

/// All labels on standard input, of `BYTES` bytes each.
pub fn read_labels<const BYTES: usize>() -> Result<Vec<[u8; BYTES]>> {
    let mut input = Vec::new();
    stdin().read_to_end(&mut input)?;
    Ok(input.as_chunks().0.to_vec())
}

/// Writes the mean time, and the answer to the first input.
pub fn write_answer<const BYTES: usize>(seconds: f64, labels: &[[u8; BYTES]]) -> Result<()> {
    let mut output = stdout().lock();
    output.write_all(&seconds.to_ne_bytes())?;
    output.write_all(&(labels.len() as u64).to_ne_bytes())?;
    output.write_all(labels.as_flattened())?;
    Ok(output.flush()?)
}

/// The mean seconds of `work`, after one run that may fill caches, and its last result.
pub fn time<T>(seconds: f64, mut work: impl FnMut() -> T) -> (f64, T) {
    drop(work());
    let start = Instant::now();
    let mut runs = 0.0;
    loop {
        let result = black_box(work());
        runs += 1.0;
        let spent = start.elapsed().as_secs_f64();
        if spent >= seconds {
            return (spent / runs, result);
        }
    }
}
