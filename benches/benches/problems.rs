//! The libraries' side of `cargo xtask bench`. Each answer is checked before anything is timed.
//!
//! Searches and long words use all cores unless `RAYON_NUM_THREADS` is 1, as that command sets it.

use std::cell::LazyCell;
use std::time::Duration;

use benches::{ALGORITHM_1, PROBLEMS, Task, kernels};
use criterion::{Criterion, SamplingMode};
use gf::Kernel;

fn time(criterion: &mut Criterion, (group, name): (&str, &str), task: Task, kernel: Kernel) {
    // Lazy, so that a problem which the filter leaves out costs nothing.
    let solver = LazyCell::new(|| {
        let instance = task.instance().expect("a valid task");
        let solver = task.solver(&instance, kernel).expect("a task within the limits");
        let answers = solver.answers().expect("every input is within reach");
        instance.check(&answers).expect("right answers");
        solver
    });
    let mut group = criterion.benchmark_group(group);
    let mut runs = 0;
    group.sampling_mode(SamplingMode::Flat).bench_function(name, |bencher| {
        let solver = &*solver;
        bencher.iter(|| {
            runs += 1;
            solver.run(runs).expect("it was solved before");
        });
    });
}

fn main() {
    let criterion = &mut Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(2))
        .configure_from_args();
    for problem in PROBLEMS {
        for kernel in kernels() {
            time(criterion, (problem.name, kernel.name()), problem.task, kernel);
        }
    }
    for (name, task) in
        [("structured", ALGORITHM_1), ("dense", ALGORITHM_1.with_dense_elimination())]
    {
        time(criterion, ("interpolation", name), Task::Decode(task), Kernel::best());
    }
    criterion.final_summary();
}
