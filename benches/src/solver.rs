//! The libraries' side of each task, on one core and with everything prepared before.

use std::fmt;
use std::hint::black_box;

use anyhow::{Context, Result};
use avcodes::{Message, Word};
use gf::{Field, Gf, Kernel, Matrix, Width};
use listdec::{Bound, Decoder, Method, Options, RadiusCalculator};

use crate::{Instance, Task};

/// Solves the input with an index, and returns the labels of the answer only if asked to.
type Solve = Box<dyn Fn(usize, bool) -> Result<Vec<u16>>>;

/// A task that is ready to be timed.
pub struct Solver {
    count: usize,
    solve: Solve,
}

impl fmt::Debug for Solver {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a solver of {} inputs", self.count)
    }
}

impl Solver {
    /// Prepares `task` on `kernel`.
    pub fn new(task: Task, instance: &Instance, kernel: Kernel) -> Result<Self> {
        match task.order() {
            q @ ..=256 => Self::over(Gf::<u8>::new(q)?.with_kernel(kernel), task, instance),
            q => Self::over(Gf::<u16>::new(q)?.with_kernel(kernel), task, instance),
        }
    }

    /// Solves the input that is due after `runs` earlier ones. This is what gets timed.
    pub fn run(&self, runs: usize) -> Result<()> {
        (self.solve)(runs % self.count, false).map(drop)
    }

    /// The answer to each input.
    pub fn answers(&self) -> Result<Vec<Vec<u16>>> {
        (0..self.count).map(|index| (self.solve)(index, true)).collect()
    }

    fn over<W: Width>(field: Gf<W>, task: Task, instance: &Instance) -> Result<Self> {
        let elements = |labels: &Vec<u16>| -> Result<Vec<W>, _> {
            labels.iter().map(|&label| field.element(label.into())).collect()
        };
        let inputs = instance.inputs().iter().map(elements).collect::<Result<Vec<_>, _>>()?;
        let inputs = inputs.into_iter();
        let decoding = |options: Options, radius, words| {
            Ok::<_, anyhow::Error>(Self::decoding(
                Decoder::new(&task.code(field.clone())?, options)?,
                radius,
                words,
            ))
        };
        Ok(match task {
            Task::Product { n } => Self::with(
                inputs.map(|both| [matrix(&both, n, n), matrix(&both[n * n..], n, n)]),
                move |[left, right]| {
                    let mut product = Matrix::filled(n, n, field.zero());
                    field.mul_add_matrix(product.view_mut(), left.view(), right.view());
                    Ok(product)
                },
                move |product| (0..n).flat_map(|i| product.row(i)).copied().collect(),
            ),
            Task::Reduce { n, .. } => Self::with(
                inputs.map(|entries| matrix(&entries, n, n + 1)),
                move |system| {
                    let mut system = system.clone();
                    system.row_reduce(&field);
                    Ok(system)
                },
                move |reduced| (0..n).map(|i| reduced[(i, n)]).collect(),
            ),
            Task::Encode { .. } => {
                let code = task.code(field)?;
                let encode = move |message: &_| Ok(code.encode(message)?);
                Self::with(inputs.map(Message::new), encode, |word| word.into_symbols())
            }
            Task::List { n, k, errors, .. } => {
                let least = RadiusCalculator::new(n, k)?.multiplicity_for(errors);
                let multiplicity = least.context("the errors pass the Johnson radius")?;
                decoding(
                    Options::new(Method::GuruswamiSudan).with_multiplicity(multiplicity),
                    errors,
                    inputs,
                )?
            }
            Task::Unique { errors, .. } => {
                decoding(Method::BerlekampMassey.into(), errors, inputs)?
            }
            Task::Multivariate { multiplicity, errors, dense, .. } => {
                let options = Options::new(Method::Multivariate)
                    .with_multiplicity(multiplicity)
                    .with_bound(Bound::Recursive);
                decoding(
                    if dense { options.with_dense_elimination() } else { options },
                    errors,
                    inputs,
                )?
            }
            Task::Multilevel { errors, .. } => decoding(Method::Multilevel.into(), errors, inputs)?,
            Task::Joyner { errors } => decoding(Method::Exhaustive.into(), errors, inputs)?,
        })
    }

    fn decoding<W: Width>(
        decoder: Decoder<Gf<W>>,
        radius: usize,
        words: impl Iterator<Item = Vec<W>>,
    ) -> Self {
        Self::with(
            words.map(Word::new),
            move |word| Ok(decoder.decode(word, radius)?),
            |list| {
                let mut words: Vec<_> =
                    list.iter().map(|found| found.codeword().symbols()).collect();
                words.sort_unstable();
                words.concat()
            },
        )
    }

    /// Only `solve` is timed: `symbols` turns its result into an answer.
    fn with<I: 'static, O, W: Width>(
        inputs: impl Iterator<Item = I>,
        solve: impl Fn(&I) -> Result<O> + 'static,
        symbols: impl Fn(O) -> Vec<W> + 'static,
    ) -> Self {
        let inputs: Vec<I> = inputs.collect();
        let count = inputs.len();
        let solve = move |index: usize, wanted| {
            let result = black_box(solve(&inputs[index])?);
            let symbols = if wanted { symbols(result) } else { Vec::new() };
            Ok(symbols.into_iter().map(|symbol| symbol.into() as u16).collect())
        };
        Self { count, solve: Box::new(solve) }
    }
}

fn matrix<W: Width>(entries: &[W], rows: usize, cols: usize) -> Matrix<W> {
    Matrix::from_fn(rows, cols, |i, j| entries[i * cols + j])
}
