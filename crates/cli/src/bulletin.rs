//! News of a long job on standard error, a line at a time, so that a log file has it too.

use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use crate::output::tell;
use crate::progress::Progress;

/// The time before the first line, and the least between two. A quick job says nothing.
const INTERVAL: Duration = Duration::from_millis(500);

/// Shows the latest news, above the progress bar, until it is dropped.
pub(crate) struct Bulletin {
    unshown: Arc<Mutex<Option<String>>>,
    /// The thread that writes, and a channel whose closing ends it.
    writer: Option<(JoinHandle<()>, Sender<()>)>,
    progress: Progress,
}

impl Bulletin {
    pub(crate) fn new(progress: &Progress) -> Self {
        let unshown = Arc::new(Mutex::new(None::<String>));
        let (open, closing) = mpsc::channel();
        let news = unshown.clone();
        let bar = progress.clone();
        let write = move || {
            while closing.recv_timeout(INTERVAL) == Err(RecvTimeoutError::Timeout) {
                let latest = news.lock().unwrap_or_else(PoisonError::into_inner).take();
                if let Some(line) = latest {
                    bar.clear();
                    tell(format_args!("{line}"));
                }
            }
        };
        // If no thread can be started, the job goes on without news.
        let writer = thread::Builder::new().spawn(write).ok().map(|thread| (thread, open));
        Self { unshown, writer, progress: progress.clone() }
    }

    /// A function that posts a line, in place of one that has not been shown yet.
    pub(crate) fn poster(&self) -> impl Fn(String) + Send + Sync + use<> {
        let unshown = self.unshown.clone();
        move |line| *unshown.lock().unwrap_or_else(PoisonError::into_inner) = Some(line)
    }
}

impl Drop for Bulletin {
    fn drop(&mut self) {
        if let Some((thread, open)) = self.writer.take() {
            drop(open);
            let _ = thread.join();
        }
        self.progress.clear();
    }
}
