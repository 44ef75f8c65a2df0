//! Running the library without the interpreter's lock, so that Ctrl-C can stop it.
//!
//! Python notices a signal only on its main thread, and only while that holds the lock. So the work
//! goes to a pool of threads, and the caller waits for it in short naps and looks for signals
//! between them.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, sync_channel};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use workbench::{Settings, Watch};

use crate::errors::OrRaise;

/// How long the caller sleeps between two looks for a signal.
const NAP: Duration = Duration::from_millis(40);
/// How long cancelled work gets to hand in what it has, before the caller goes on without it.
const GRACE: Duration = Duration::from_secs(1);

/// The pool, and the process that has its threads: a child of `fork` inherits none of them.
static POOL: Mutex<Option<(u32, Arc<ThreadPool>)>> = Mutex::new(None);

/// How some work has ended for its caller.
enum Ending<T> {
    Finished(T),
    /// The exception of a signal, and what the work returned when it was cancelled.
    Interrupted(PyErr, Option<T>),
}

/// What `work` returns. On Ctrl-C its watch is cancelled, and `KeyboardInterrupt` is raised.
pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce(&Watch) -> workbench::Result<T> + Send + 'static,
) -> PyResult<T> {
    match attend(py, work)? {
        Ending::Finished(result) => Ok(result),
        Ending::Interrupted(interrupt, _) => Err(interrupt),
    }
}

/// Like [`run`], for work that returns what it has when it is cancelled. What `convert` makes of
/// that becomes the attribute `partial` of the exception.
pub(crate) fn run_keeping<'py, T: Send + 'static>(
    py: Python<'py>,
    work: impl FnOnce(&Watch) -> workbench::Result<T> + Send + 'static,
    convert: impl FnOnce(T) -> PyResult<Bound<'py, PyAny>>,
) -> PyResult<Bound<'py, PyAny>> {
    match attend(py, work)? {
        Ending::Finished(result) => convert(result),
        Ending::Interrupted(interrupt, partial) => {
            interrupt.value(py).setattr("partial", partial.map(convert).transpose()?)?;
            Err(interrupt)
        }
    }
}

/// These settings under the watch of some work.
pub(crate) fn watched(mut settings: Settings, watch: &Watch) -> Settings {
    settings.watch = watch.clone();
    settings
}

fn attend<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce(&Watch) -> workbench::Result<T> + Send + 'static,
) -> PyResult<Ending<T>> {
    let watch = Watch::new();
    let (sender, mut receiver) = sync_channel(1);
    let workers_watch = watch.clone();
    pool()?.spawn(move || {
        // Nobody listens if the caller has given up.
        let _ = sender.send(catch_unwind(AssertUnwindSafe(|| work(&workers_watch))));
    });

    let interrupt = loop {
        match wait(py, &mut receiver, NAP) {
            Some(Ok(result)) => return result.or_raise().map(Ending::Finished),
            Some(Err(panic)) => return Err(internal_error(&*panic)),
            None => {}
        }
        if let Err(interrupt) = py.check_signals() {
            break interrupt;
        }
    };
    watch.cancel();
    let partial = match wait(py, &mut receiver, GRACE) {
        Some(Ok(Ok(partial))) => Some(partial),
        Some(_) => None,
        None => {
            // The step cannot be cancelled. It ends within the work limit, on threads of its own.
            *lock_pool() = None;
            None
        }
    };
    Ok(Ending::Interrupted(interrupt, partial))
}

fn wait<T: Send>(py: Python<'_>, receiver: &mut Receiver<T>, time: Duration) -> Option<T> {
    py.detach(move || receiver.recv_timeout(time).ok())
}

fn lock_pool() -> MutexGuard<'static, Option<(u32, Arc<ThreadPool>)>> {
    POOL.lock().unwrap_or_else(PoisonError::into_inner)
}

fn pool() -> PyResult<Arc<ThreadPool>> {
    let process = std::process::id();
    let mut slot = lock_pool();
    if let Some((owner, pool)) = &*slot
        && *owner == process
    {
        return Ok(pool.clone());
    }
    let pool = ThreadPoolBuilder::new().build();
    let pool = Arc::new(pool.map_err(|error| PyRuntimeError::new_err(error.to_string()))?);
    // To drop a parent's pool would wait on locks that its threads may have held at the fork.
    std::mem::forget(slot.replace((process, pool.clone())));
    Ok(pool)
}

fn internal_error(panic: &(dyn std::any::Any + Send)) -> PyErr {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no message");
    PyRuntimeError::new_err(format!("avcodes has a bug; please report it: {text}"))
}
