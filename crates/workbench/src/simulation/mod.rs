//! Simulating a channel: random messages are encoded, damaged and decoded, and the outcomes counted.
//!
//! Each trial has its own generator, seeded by the run's seed, the channel and the trial's number. So
//! threads, shards and the other points of a sweep have no effect on it.
//!
//! ```
//! use workbench::simulation::{Outcome, Plan, Simulation, Sweep};
//! use workbench::{Code, Keys, Settings};
//!
//! let code = Code::new(&Keys::new().with("field", 2)?.with("reed-muller", [1, 4])?)?;
//! let mut plan = Plan::default();
//! plan.levels = Some(Sweep::parse("2..3")?);
//! for point in Simulation::new(&code, &plan, &Settings::default())? {
//!     assert_eq!(point?.counts.get(Outcome::Success), 100);
//! }
//! # Ok::<(), workbench::Error>(())
//! ```
//!
//! On the Gaussian channel each word is decoded to its likeliest codeword. A point of any channel can
//! stop once it has enough failures for its rate.
//!
//! ```
//! use workbench::simulation::{Noise, Plan, Simulation, Sweep};
//! use workbench::{Code, Keys, Settings};
//!
//! let code = Code::new(&Keys::new().with("field", 2)?.with("reed-muller", [2, 5])?)?;
//! let mut plan = Plan::default();
//! plan.noise = Noise::Gaussian;
//! plan.levels = Some(Sweep::parse("1..2:0.5")?);
//! plan.trials = 1_000_000;
//! plan.failures = Some(20);
//! for point in Simulation::new(&code, &plan, &Settings::default())? {
//!     let counts = point?.counts;
//!     assert!(counts.failures() == 20 && counts.word_error_rate().high < 0.3);
//! }
//! # Ok::<(), workbench::Error>(())
//! ```

mod counts;
mod csv;
mod json;
mod merge;
mod noise;
mod plot;
mod point;
mod run;
mod stopping;
mod sweep;
mod trial;

pub use self::csv::CsvColumns;
pub use counts::{Counts, OUTCOMES, Share};
pub use listdec::Outcome;
pub use merge::Merger;
pub use noise::Noise;
pub use plot::plot;
pub use point::{Experiment, Point};
pub use run::{Plan, Simulation};
pub use sweep::{Shard, Sweep};
