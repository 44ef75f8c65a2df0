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

mod csv;
mod json;
mod merge;
mod plot;
mod point;
mod run;
mod sweep;

pub use self::csv::{csv_header, csv_row};
pub use listdec::Outcome;
pub use merge::Merger;
pub use plot::plot;
pub use point::{Counts, Experiment, Noise, OUTCOMES, Point, Share};
pub use run::{Plan, Simulation};
pub use sweep::{Shard, Sweep};
