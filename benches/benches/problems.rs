//! The libraries' side of `cargo xtask bench`. Each answer is checked before anything is timed.

use std::cell::LazyCell;
use std::time::Duration;

use benches::{Instance, PROBLEMS, Solver, kernels};
use criterion::{Criterion, SamplingMode};

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(2))
        .configure_from_args();
    for problem in PROBLEMS.iter().filter(|problem| problem.task.is_solved()) {
        // Lazy, so that a problem which the filter leaves out costs nothing.
        let instance = LazyCell::new(|| Instance::new(problem.task).expect("a valid task"));
        let mut group = criterion.benchmark_group(problem.name);
        group.sampling_mode(SamplingMode::Flat);
        for kernel in kernels() {
            let solver = LazyCell::new(|| {
                let solver = Solver::new(problem.task, &instance, kernel).expect("a valid task");
                let answers = solver.answers().expect("every input is within reach");
                instance.check(&answers).expect("right answers");
                solver
            });
            let mut runs = 0;
            group.bench_function(kernel.name(), |bencher| {
                let solver = &*solver;
                bencher.iter(|| {
                    runs += 1;
                    solver.run(runs).expect("it was solved before");
                });
            });
        }
    }
    criterion.final_summary();
}
