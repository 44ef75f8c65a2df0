//! A progress bar on standard error. It shows only on a terminal, and only once a job proves long.

use std::io::{self, IsTerminal};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use workbench::Watch;

/// A job that is done sooner shows no bar.
const PATIENCE: Duration = Duration::from_millis(500);

#[derive(Clone)]
pub(crate) struct Progress(ProgressBar);

impl Progress {
    pub(crate) fn new() -> Self {
        let style = ProgressStyle::with_template("{bar:40} {percent}%, {eta} left");
        let bar = ProgressBar::no_length().with_style(style.expect("a valid template"));
        Self(bar.with_finish(ProgressFinish::AndClear))
    }

    /// This watch, with its reports shown on the bar.
    pub(crate) fn attach(&self, watch: Watch) -> Watch {
        if !io::stderr().is_terminal() {
            return watch;
        }
        let progress = self.clone();
        watch.with_progress(move |finished, total| progress.show(finished, total))
    }

    fn show(&self, finished: u64, total: u64) {
        if finished >= total {
            self.clear();
        } else if self.0.elapsed() > PATIENCE {
            self.0.update(|state| {
                state.set_len(total);
                state.set_pos(finished);
            });
        }
    }

    /// Takes the bar off the screen until the work has been long again.
    pub(crate) fn clear(&self) {
        if self.0.length().is_some() {
            self.0.finish_and_clear();
            self.0.reset();
        }
    }
}
