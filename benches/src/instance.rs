//! Seeded inputs for each task, and the test that an answer must pass. Both are lists of labels.
//!
//! | task | input | answer |
//! |---|---|---|
//! | decoding | a word | the codewords within the radius, in lexicographic order |
//! | encoding | a message | its codeword |
//! | product | both factors, row by row | the product |
//! | row reduction | the matrix | the last column of its reduced form |

use std::fmt;

use anyhow::{Result, bail, ensure};
use avcodes::{Channel, Code, Grid, Word};
use gf::{Field, Gf, Kernel, Width};
use rand::SeedableRng;
use rand::rngs::StdRng;

use crate::Task;

/// Words in a quick decoding task: too many for a branch predictor to learn them.
const WORDS: usize = 64;
/// Random vectors in Freivalds' test, of which each lets a wrong product pass once in 256 times.
const PROBES: usize = 4;

/// Whether an answer to the input with some index is right.
type Test = Box<dyn Fn(usize, &[u16]) -> bool>;

/// The inputs of a task. Timings are means over all of them.
pub struct Instance {
    inputs: Vec<Vec<u16>>,
    test: Test,
}

impl fmt::Debug for Instance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} inputs", self.inputs.len())
    }
}

impl Instance {
    /// The same inputs on every call.
    pub fn new(task: Task) -> Result<Self> {
        let rng = &mut StdRng::seed_from_u64(1);
        match task {
            Task::List { errors, .. }
            | Task::Unique { errors, .. }
            | Task::Multilevel { errors, .. } => decoding(task, errors, WORDS, rng),
            Task::Multivariate { errors, .. } | Task::Joyner { errors } => {
                decoding(task, errors, 1, rng)
            }
            Task::Encode { .. } => encoding(task, rng),
            Task::Product { n } => product(n, rng),
            Task::Reduce { q, n } => reduction(q, n, rng),
        }
    }

    /// The inputs.
    pub fn inputs(&self) -> &[Vec<u16>] {
        &self.inputs
    }

    /// Checks the answers to the first inputs, of which there must be at least one.
    pub fn check(&self, answers: &[Vec<u16>]) -> Result<()> {
        let count = answers.len();
        ensure!((1..=self.inputs.len()).contains(&count), "{count} answers to {self:?}");
        for (index, answer) in answers.iter().enumerate() {
            ensure!((self.test)(index, answer), "the answer to input {index} is wrong");
        }
        Ok(())
    }
}

impl Task {
    /// The order of the field.
    pub(crate) fn order(self) -> u64 {
        match self {
            Self::List { q, .. } | Self::Reduce { q, .. } | Self::Encode { q, .. } => q,
            Self::Multivariate { sizes, .. } | Self::Multilevel { sizes, .. } => sizes[0] as u64,
            Self::Unique { .. } | Self::Product { .. } => 256,
            Self::Joyner { .. } => 8,
        }
    }

    pub(crate) fn code<W: Width>(self, field: Gf<W>) -> Result<Code<Gf<W>>> {
        let q = self.order();
        let last = |n: usize| -> Result<Vec<W>, _> {
            (q - n as u64..q).map(|label| field.element(label)).collect()
        };
        Ok(match self {
            Self::List { n, k, .. } => Code::reed_solomon(field.clone(), last(n)?, k)?,
            Self::Unique { k, .. } => Code::reed_solomon(field.clone(), last(255)?, k)?,
            Self::Multivariate { sizes, degree, .. } | Self::Multilevel { sizes, degree, .. } => {
                Code::optimal_weighted(Grid::first(field, &sizes)?, degree)?
            }
            Self::Joyner { .. } => {
                let monomials = Code::<Gf<u8>>::joyner().monomials().clone();
                Code::new(Grid::new(field.clone(), vec![last(7)?; 2])?, monomials)?
            }
            Self::Encode { degree, .. } => {
                Code::reed_muller(Grid::first(field, &[q as usize; 2])?, degree)?
            }
            Self::Product { .. } | Self::Reduce { .. } => bail!("{self:?} has no code"),
        })
    }
}

/// The answers are tested without the kernels that are being timed.
fn plain_field(q: u64) -> Result<Gf<u16>> {
    Ok(Gf::new(q)?.with_kernel(Kernel::PLAIN))
}

fn random(field: &Gf<u16>, count: usize, rng: &mut StdRng) -> Vec<u16> {
    (0..count).map(|_| field.random(rng)).collect()
}

fn times(field: &Gf<u16>, matrix: &[u16], vector: &[u16]) -> Vec<u16> {
    matrix.chunks(vector.len()).map(|row| field.dot(row, vector)).collect()
}

/// A list must hold the sent word, and only distinct codewords within the radius.
fn decoding(task: Task, errors: usize, count: usize, rng: &mut StdRng) -> Result<Instance> {
    let code = task.code(plain_field(task.order())?)?;
    let mut pairs = Vec::new();
    for _ in 0..count {
        let sent = code.encode(&code.random_message(rng))?;
        pairs.push((Channel::errors(errors).transmit(code.field(), &sent, rng)?, sent));
    }
    let inputs = pairs.iter().map(|(received, _)| received.symbols().to_vec()).collect();
    let test = move |index: usize, answer: &[u16]| {
        let ((received, sent), list) = (&pairs[index], answer.chunks(code.length()));
        let mut words = list.clone().map(|symbols| Word::new(symbols.to_vec()));
        list.is_sorted_by(|a, b| a < b)
            && words.clone().all(|word| code.contains(&word) && word.distance(received) <= errors)
            && words.any(|word| word == *sent)
    };
    Ok(Instance { inputs, test: Box::new(test) })
}

fn encoding(task: Task, rng: &mut StdRng) -> Result<Instance> {
    let code = task.code(plain_field(task.order())?)?;
    let message = code.random_message(rng);
    let word = code.encode(&message)?;
    let test = Box::new(move |_, answer: &[u16]| answer == word.symbols());
    Ok(Instance { inputs: vec![message.into_symbols()], test })
}

fn product(n: usize, rng: &mut StdRng) -> Result<Instance> {
    let field = plain_field(256)?;
    let input = random(&field, 2 * n * n, rng);
    let (left, right) = input.split_at(n * n);
    let probes = [(); PROBES].map(|()| {
        let vector = random(&field, n, rng);
        (times(&field, left, &times(&field, right, &vector)), vector)
    });
    let test = move |_, answer: &[u16]| {
        answer.len() == n * n
            && answer.iter().all(|&label| field.contains(label))
            && probes.iter().all(|(image, vector)| times(&field, answer, vector) == *image)
    };
    Ok(Instance { inputs: vec![input], test: Box::new(test) })
}

/// A system with a planted solution. It is the only one for all but about one seed in q.
fn reduction(q: u64, n: usize, rng: &mut StdRng) -> Result<Instance> {
    let field = plain_field(q)?;
    let (solution, mut system) = (random(&field, n, rng), random(&field, n * (n + 1), rng));
    for row in system.chunks_mut(n + 1) {
        row[n] = field.dot(&row[..n], &solution);
    }
    Ok(Instance { inputs: vec![system], test: Box::new(move |_, answer| answer == solution) })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Solver;

    #[test]
    fn right_answers_pass_and_altered_ones_fail() {
        let reduce = Task::Reduce { q: 64, n: 30 };
        for task in [Task::Product { n: 20 }, reduce, Task::Encode { q: 8, degree: 3 }] {
            let instance = Instance::new(task).unwrap();
            let solver = Solver::new(task, &instance, Kernel::best()).unwrap();
            let mut answers = solver.answers().unwrap();
            instance.check(&answers).unwrap();
            answers[0][5] ^= 1;
            assert!(instance.check(&answers).is_err() && instance.check(&[]).is_err());
        }
    }

    #[test]
    fn a_list_must_hold_the_sent_word_once() {
        let clean = Instance::new(Task::Unique { k: 223, errors: 0 }).unwrap();
        let sent = &clean.inputs[0];
        clean.check(std::slice::from_ref(sent)).unwrap();
        for wrong in [Vec::new(), sent.repeat(2), sent[1..].to_vec(), clean.inputs[1].clone()] {
            assert!(clean.check(&[wrong]).is_err());
        }
    }
}
