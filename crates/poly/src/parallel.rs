//! Independent tasks on all cores, where they are long enough to pay for a thread.
//!
//! The threads are scoped ones and not rayon's. A rayon worker that waits takes up other jobs, and
//! if one of those needs the table that the worker is in the middle of building, it waits for ever.
//! Rayon still says how many threads there may be.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};
use std::thread;

/// The least work for which a thread is started: some five times what starting one takes.
const WORK_OF_A_THREAD: f64 = 2e7;

/// The helper threads that run in the whole process, so that nested tasks start no more of them.
static HELPERS: AtomicUsize = AtomicUsize::new(0);

/// The number of threads that would share this much `work` now, in the units of [`gf::Cost`].
pub(crate) fn threads_for(work: f64) -> usize {
    let affordable = (work / WORK_OF_A_THREAD) as usize;
    if affordable < 2 {
        return 1;
    }
    let free = rayon::current_num_threads().saturating_sub(HELPERS.load(Ordering::Relaxed));
    affordable.min(free).max(1)
}

/// Runs `task` on each item, in no fixed order. `work` is an estimate for all of them together.
pub(crate) fn for_each<I>(items: I, work: f64, task: impl Fn(I::Item) + Sync)
where
    I: Iterator + Send,
{
    let most_items = items.size_hint().1.unwrap_or(usize::MAX);
    let threads = threads_for(work).min(most_items);
    if threads <= 1 {
        return items.for_each(task);
    }
    let queue = Mutex::new(items);
    let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
    on_threads(threads, &|| {
        while let Some(item) = next() {
            task(item);
        }
    });
}

/// The results of `task` on 0, …, `count` − 1. `work` is an estimate for all of them together.
pub(crate) fn map<R: Send>(count: usize, work: f64, task: impl Fn(usize) -> R + Sync) -> Vec<R> {
    if threads_for(work) == 1 {
        return (0..count).map(task).collect();
    }
    let mut results: Vec<Option<R>> = (0..count).map(|_| None).collect();
    for_each(results.iter_mut().enumerate(), work, |(i, result)| *result = Some(task(i)));
    results.into_iter().flatten().collect()
}

/// Runs `worker` on this thread and on helpers. If one cannot be started, the others do its share.
fn on_threads(threads: usize, worker: &(dyn Fn() + Sync)) {
    let _helpers = Helpers::count_in(threads - 1);
    thread::scope(|scope| {
        for _ in 1..threads {
            if thread::Builder::new().spawn_scoped(scope, worker).is_err() {
                break;
            }
        }
        worker();
    });
}

/// A share of [`HELPERS`], which is given back even if a task panics.
struct Helpers(usize);

impl Helpers {
    fn count_in(count: usize) -> Self {
        HELPERS.fetch_add(count, Ordering::Relaxed);
        Self(count)
    }
}

impl Drop for Helpers {
    fn drop(&mut self) {
        HELPERS.fetch_sub(self.0, Ordering::Relaxed);
    }
}
