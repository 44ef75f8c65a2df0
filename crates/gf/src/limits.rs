//! Estimates of work and memory, and the limits that they are held against.

use std::fmt;
use std::ops::Add;

/// What an operation is expected to take, estimated before anything is allocated.
///
/// A current core does some 10^11 units of work a second, or more. [`Prices`](crate::Prices)
/// gives the work of the arithmetic in each field.
/// The figures are floating-point numbers so that no estimate can wrap around.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Cost {
    work: f64,
    memory: f64,
}

impl Cost {
    /// The work of one step of ordinary scalar code, which takes about a nanosecond.
    pub const SCALAR_STEP: f64 = 100.0;

    /// An estimate of `work` units and `memory` bytes.
    pub const fn new(work: f64, memory: f64) -> Self {
        Self { work, memory }
    }

    /// The estimated units of work.
    pub fn work(self) -> f64 {
        self.work
    }

    /// The estimated peak memory in bytes.
    pub fn memory(self) -> f64 {
        self.memory
    }

    /// The cost of doing this `times` times, one after the other.
    #[must_use]
    pub fn repeated(self, times: f64) -> Self {
        Self::new(self.work * times, self.memory)
    }
}

/// The cost of one operation after the other: the work adds up, and the memory is reused.
impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.work + other.work, self.memory.max(other.memory))
    }
}

/// The most that one operation may take, in the units of [`Cost`].
///
/// The default is 10^13 units of work, a minute or two on one core, and 2 GiB.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Limits(Cost);

impl Default for Limits {
    fn default() -> Self {
        Self(Cost::new(1e13, (2u64 << 30) as f64))
    }
}

impl Limits {
    /// These limits with another bound on the work.
    #[must_use]
    pub fn with_work(self, work: f64) -> Self {
        Self(Cost { work, ..self.0 })
    }

    /// These limits with another bound on the memory, in bytes.
    #[must_use]
    pub fn with_memory(self, memory: f64) -> Self {
        Self(Cost { memory, ..self.0 })
    }

    /// The bound on the work.
    pub fn work(self) -> f64 {
        self.0.work
    }

    /// The bound on the memory, in bytes.
    pub fn memory(self) -> f64 {
        self.0.memory
    }

    /// Whether `cost` is within both bounds.
    pub fn allows(self, cost: Cost) -> bool {
        cost.work <= self.work() && cost.memory <= self.memory()
    }

    /// Refuses a `task` whose `cost` passes a bound. The task is named as the subject of a
    /// sentence: "the generator matrix".
    pub fn check(self, task: impl fmt::Display, cost: Cost) -> Result<(), LimitError> {
        if self.allows(cost) {
            return Ok(());
        }
        Err(LimitError { task: task.to_string(), cost, limits: self })
    }
}

/// An operation was refused because its estimate passes the [`Limits`].
#[derive(Clone, Debug, PartialEq)]
pub struct LimitError {
    task: String,
    cost: Cost,
    limits: Limits,
}

impl LimitError {
    /// The estimate.
    pub fn cost(&self) -> Cost {
        self.cost
    }

    /// The limits that it passes.
    pub fn limits(&self) -> Limits {
        self.limits
    }
}

impl fmt::Display for LimitError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { task, cost, limits } = self;
        write!(f, "{task} needs ")?;
        let too_large = cost.memory > limits.memory();
        let too_long = !too_large || cost.work > limits.work();
        if too_large {
            let needed = bytes(cost.memory);
            let limit = bytes(limits.memory());
            if needed == limit {
                write!(f, "more memory, past the limit of {limit}")?;
            } else {
                write!(f, "{} of memory, past the limit of {limit}", about(cost.memory, needed))?;
            }
        }
        if too_large && too_long {
            f.write_str(", and ")?;
        }
        if too_long {
            let needed = format!("{:.1e}", cost.work);
            let limit = format!("{:.1e}", limits.work());
            let needed = if needed == limit { "more".to_owned() } else { about(cost.work, needed) };
            write!(f, "{needed} units of work, past the limit of {limit}")?;
        }
        Ok(())
    }
}

impl std::error::Error for LimitError {}

fn about(amount: f64, shown: String) -> String {
    if amount.is_finite() { format!("about {shown}") } else { "more than 1e308".to_owned() }
}

fn bytes(count: f64) -> String {
    let units = ["B", "KiB", "MiB", "GiB", "TiB"].into_iter().zip(0..);
    let mut scaled = units.map(|(unit, power)| (count / 1024f64.powi(power), unit));
    match scaled.find(|&(amount, _)| amount < 1024.0) {
        Some((amount, unit)) => format!("{amount:.1} {unit}"),
        None => format!("{count:.1e} B"),
    }
}
