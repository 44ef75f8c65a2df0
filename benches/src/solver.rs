//! The libraries' side of a task, with everything prepared before it is timed.

use std::fmt;
use std::hint::black_box;

use anyhow::Result;

/// Solves the input with an index, and returns the labels of the answer only if asked to.
type Solve = Box<dyn Fn(usize, bool) -> Result<Vec<u64>>>;

/// A task that is ready to be timed.
pub struct Solver {
    count: usize,
    solve: Solve,
}

impl Solver {
    /// Only `solve` is timed: `labels` turns its result into an answer.
    pub(crate) fn new<I: 'static, O>(
        inputs: Vec<I>,
        solve: impl Fn(&I) -> Result<O> + 'static,
        labels: impl Fn(O) -> Vec<u64> + 'static,
    ) -> Self {
        let count = inputs.len();
        let solve = move |index: usize, wanted| {
            let result = black_box(solve(&inputs[index])?);
            Ok(if wanted { labels(result) } else { Vec::new() })
        };
        Self { count, solve: Box::new(solve) }
    }

    /// Solves the input that is due after `runs` earlier ones. This is what gets timed.
    pub fn run(&self, runs: usize) -> Result<()> {
        (self.solve)(runs % self.count, false).map(drop)
    }

    /// The answer to each input.
    pub fn answers(&self) -> Result<Vec<Vec<u64>>> {
        (0..self.count).map(|index| (self.solve)(index, true)).collect()
    }
}

impl fmt::Debug for Solver {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a solver of {} inputs", self.count)
    }
}
