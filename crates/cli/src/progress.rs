//! Progress on standard error. It shows only on a terminal, and only once a job proves long: as a
//! bar if the job counts its steps, and otherwise as the time that it has taken.

use std::io::{self, IsTerminal};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use workbench::Watch;

/// A job that is done sooner shows nothing.
const PATIENCE: Duration = Duration::from_millis(500);
const COUNTED: &str = "{bar:40} {percent}%, {eta} left";
const UNCOUNTED: &str = "{spinner} working for {elapsed}";

#[derive(Clone)]
pub(crate) struct Progress(Arc<Mutex<State>>);

enum State {
    Idle,
    /// A job has reported since this time, which is too short to show it.
    Waiting(Instant),
    /// Dropping the bar takes it off the screen.
    Shown(ProgressBar),
}

impl Progress {
    pub(crate) fn new() -> Self {
        Self(Arc::new(Mutex::new(State::Idle)))
    }

    /// This watch, with its reports shown. One of 0 steps says only that the work goes on.
    pub(crate) fn attach(&self, watch: Watch) -> Watch {
        if !io::stderr().is_terminal() {
            return watch;
        }
        let progress = self.clone();
        watch.with_progress(move |finished, total| progress.show(finished, total))
    }

    /// Takes the bar off the screen until the work has been long again.
    pub(crate) fn clear(&self) {
        *self.state() = State::Idle;
    }

    fn show(&self, finished: u64, total: u64) {
        let mut state = self.state();
        match &*state {
            _ if total > 0 && finished >= total => *state = State::Idle,
            State::Idle => *state = State::Waiting(Instant::now()),
            State::Waiting(start) if start.elapsed() < PATIENCE => {}
            State::Waiting(start) => {
                let bar = ProgressBar::no_length().with_style(style(UNCOUNTED));
                let bar = bar.with_elapsed(start.elapsed()).with_finish(ProgressFinish::AndClear);
                advance(&bar, finished, total);
                *state = State::Shown(bar);
            }
            State::Shown(bar) => advance(bar, finished, total),
        }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn advance(bar: &ProgressBar, finished: u64, total: u64) {
    if total == 0 {
        bar.tick();
        return;
    }
    if bar.length() != Some(total) {
        bar.set_style(style(COUNTED));
        bar.set_length(total);
    }
    bar.set_position(finished);
}

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).expect("a valid template")
}
