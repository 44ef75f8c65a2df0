//! A progress bar on standard error. It shows only on a terminal, and only once a job proves long.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use listdec::Options;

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

    pub(crate) fn show(&self, finished: u64, total: u64) {
        if finished >= total {
            self.clear();
        } else if self.0.elapsed() > PATIENCE {
            self.0.update(|state| {
                state.set_len(total);
                state.set_pos(finished);
            });
        }
    }

    /// Takes the bar off the screen until the next report.
    pub(crate) fn clear(&self) {
        if self.0.length().is_some() {
            self.0.finish_and_clear();
            self.0.reset();
        }
    }

    /// These options, with their searches reported on a new bar.
    pub(crate) fn attach(options: Options) -> Options {
        let progress = Self::new();
        options.with_progress(move |finished, total| progress.show(finished, total))
    }
}
