//! Words, keys and code files as people write them, and under a fuzzer.
//!
//! These are no unit tests, since those would compile the codes for each width a second time.

mod naming;
mod streams;
mod words;

use proptest::test_runner::{Config, RngSeed};

/// The same few cases on every run.
fn fuzzer() -> Config {
    Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
