//! What happens at Ctrl-C, or when the system asks the command to end.
//!
//! A command that can report what it has found so far asks for a [`watch`], which the first signal
//! cancels. Otherwise, and at a second signal, the process ends as it would without us, once what
//! was given to [`before_exit`] has run.

use std::sync::{Mutex, Once, PoisonError};

use workbench::Watch;

/// It is given the function that ends the process, so that it can hold its locks until then.
type Rescue = fn(exit: &dyn Fn());

struct Plan {
    watch: Option<Watch>,
    rescue: Option<Rescue>,
}

static PLAN: Mutex<Plan> = Mutex::new(Plan { watch: None, rescue: None });

/// A watch that the first signal cancels.
pub(crate) fn watch() -> Watch {
    with_plan(|plan| plan.watch.get_or_insert_default().clone())
}

/// Has `rescue` run before a signal ends the process.
pub(crate) fn before_exit(rescue: Rescue) {
    with_plan(|plan| plan.rescue = Some(rescue));
}

fn with_plan<T>(change: impl FnOnce(&mut Plan) -> T) -> T {
    static LISTENING: Once = Once::new();
    LISTENING.call_once(listen);
    change(&mut PLAN.lock().unwrap_or_else(PoisonError::into_inner))
}

/// If no handler can be set, the signals keep their usual effect.
#[cfg(unix)]
fn listen() {
    let Ok(mut signals) = signal_hook::iterator::Signals::new(ending_signals()) else { return };
    std::thread::spawn(move || {
        for signal in signals.forever() {
            let exit = || drop(signal_hook::low_level::emulate_default_handler(signal));
            let plan = PLAN.lock().unwrap_or_else(PoisonError::into_inner);
            match (&plan.watch, plan.rescue) {
                (Some(watch), _) if !watch.is_cancelled() => watch.cancel(),
                (_, Some(rescue)) => rescue(&exit),
                (_, None) => exit(),
            }
        }
    });
}

/// The signals that would end the process. A handler for one that is ignored, as under `nohup` or in
/// a script's background job, would make it fatal.
#[cfg(unix)]
fn ending_signals() -> Vec<i32> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};

    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    let Some(ignored) = mask.and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok()) else {
        // Only Linux tells, so elsewhere a hang-up is left to `nohup`.
        return vec![SIGINT, SIGTERM];
    };
    let is_ignored = |signal: i32| ignored >> (signal - 1) & 1 == 1;
    [SIGHUP, SIGINT, SIGTERM].into_iter().filter(|&signal| !is_ignored(signal)).collect()
}

#[cfg(not(unix))]
fn listen() {}
