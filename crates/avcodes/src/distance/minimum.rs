//! The minimum distance of a code or a matrix: the footprint first, and then the enumeration.

use gf::{Cost, Field, FieldMatrix, Limits, Matrix, Prices};

use super::answer::{Distance, Stop, Witness};
use super::error::Error;
use super::footprint::light_codeword;
use super::levels::cost::Shape;
use super::options::Options;
use super::proof::brouwer_zimmermann::{Outcome, Question, prove};
use super::shards::{Level, Share};
use super::span::Basis;
use super::symmetry::Orbits;
use crate::{Code, Message, Word};

/// What [`cheap_distance`] may take: about twenty milliseconds.
const CHEAP_WORK: f64 = 2e9;

/// The scalar steps, for each position, of finding the symmetries.
const SYMMETRY_STEPS: f64 = 200.0;

/// The minimum distance of a code, with a witness, on all cores.
///
/// If a limit or the watch ends the work early, the answer holds the bounds so far and says so. It
/// is the same on any number of threads, unless it was cancelled.
pub fn minimum_distance<F: Field>(
    code: &Code<F>,
    options: &Options,
) -> Result<Distance<F::Elem>, Error> {
    if code.dimension() == 0 {
        return Ok(of_zero_code(code.length(), options));
    }
    let mut known = known_bounds(code.designed_distance(), light_codeword(code)?, code.field());
    options.show_bounds(known.lower, known.upper);
    if known.value().is_some() {
        return Ok(with_share(known, code.designed_distance(), Vec::new(), options));
    }
    let basis = match basis_of(code, options.limits) {
        Ok(basis) => basis,
        Err(crate::Error::Limit(limit)) => {
            known.stop = Some(Stop::Limit(limit));
            return Ok(with_share(known, code.designed_distance(), Vec::new(), options));
        }
        Err(other) => return Err(other.into()),
    };
    let message_of = |codeword: &Word<F::Elem>| Ok(code.message(codeword)?);
    narrow(known, &basis, &Orbits::of_code(code), options, &message_of)
}

/// The minimum distance of the span of the rows, which may be zero or dependent. It is
/// [`minimum_distance`] otherwise. The symmetry of cyclic and quasi-cyclic codes is found and used.
///
/// ```
/// use avcodes::distance::{Options, minimum_distance_of_matrix};
/// use avcodes::{FieldMatrix, Gf};
///
/// let rows = [[1, 0, 1, 1], [0, 1, 1, 2], [1, 1, 2, 0], [0, 0, 0, 0]];
/// let tetracode = FieldMatrix::from_rows(&Gf::<u8>::new(3)?, &rows)?;
/// assert_eq!(minimum_distance_of_matrix(&tetracode, &Options::default())?.value(), Some(3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn minimum_distance_of_matrix<F: Field>(
    matrix: &FieldMatrix<F>,
    options: &Options,
) -> Result<Distance<F::Elem>, Error> {
    let field = matrix.field();
    let length = matrix.cols();
    let entries = matrix.rows() as f64 * length as f64;
    let products = entries * matrix.rows().min(length) as f64;
    let reductions = Prices::of(field).cost(4.0 * products, 8.0 * entries, 5.0 * entries);
    options
        .limits
        .check(format_args!("reducing a {} × {length} matrix", matrix.rows()), reductions)?;

    let mut echelon = matrix.entries().clone();
    let rank = echelon.row_reduce(field).len();
    if rank == 0 {
        return Ok(of_zero_code(length, options));
    }
    let columns = matrix.entries().transposed();
    let message_of = |codeword: &Word<F::Elem>| {
        let factors = columns.solve(field, codeword.symbols())?;
        Ok(Message::new(factors.expect("a word of the span")))
    };
    let first = Word::new(echelon.row(0).to_vec());
    let known = known_bounds(1, Witness::new(message_of(&first)?, first), field);

    let rows = Matrix::from_fn(rank, length, |i, j| echelon[(i, j)]);
    let basis = if 2 * rank > length {
        Basis::of_parity_checks(field, rows.kernel(field))
    } else {
        Basis::of_generator(field, rows)
    };
    let in_order: Vec<usize> = (0..length).collect();
    let orbits = Orbits::of_rotations(&*basis.to_span().systematic(&in_order), length);
    narrow(known, &basis, &orbits, options, &message_of)
}

/// The minimum distance, if it is the designed one or can be proved in some twenty milliseconds on
/// the calling thread. Whether it can does not depend on the machine.
pub fn cheap_distance<F: Field>(code: &Code<F>) -> Option<usize> {
    if code.parameters().is_exact() || code.dimension() == 0 {
        return Some(code.designed_distance());
    }
    let limits = code.limits().with_work(CHEAP_WORK.min(code.limits().work()));
    let span = basis_of(code, limits).ok()?.to_span();
    let question = Question {
        span: &*span,
        orbits: &Orbits::of_code(code),
        lower: code.designed_distance(),
        upper: code.length() + 1,
        floor: 0,
        is_thorough: false,
    };
    let outcome = prove(question, &Options::default().with_limits(limits));
    (outcome.lower == outcome.upper).then_some(outcome.lower)
}

/// The generator or the parity checks, whichever are fewer.
fn basis_of<F: Field>(code: &Code<F>, limits: Limits) -> Result<Basis<F>, crate::Error> {
    let field = code.field();
    let shape =
        Shape { length: code.length(), dimension: code.dimension(), prices: Prices::of(field) };
    let is_high_rate = 2 * shape.dimension > shape.length;
    let smaller = if is_high_rate { code.dual()? } else { code.clone() };
    let encoding = smaller.encode_cost().repeated(smaller.dimension() as f64);
    let symmetries = Cost::new(SYMMETRY_STEPS * shape.length as f64 * shape.prices.step(), 0.0);
    let cost = encoding + symmetries + shape.reduction_cost();
    limits.check(format_args!("a {} × {} matrix", smaller.dimension(), shape.length), cost)?;
    let rows = smaller.generator()?.into_entries();
    Ok(if is_high_rate {
        Basis::of_parity_checks(field, rows)
    } else {
        Basis::of_generator(field, rows)
    })
}

type MessageOf<'a, T> = &'a dyn Fn(&Word<T>) -> Result<Message<T>, Error>;

/// Improves the `known` bounds by enumeration.
fn narrow<F: Field>(
    mut known: Distance<F::Elem>,
    basis: &Basis<F>,
    orbits: &Orbits,
    options: &Options,
    message_of: MessageOf<F::Elem>,
) -> Result<Distance<F::Elem>, Error> {
    let span = basis.to_span();
    let Distance { lower, upper, .. } = known;
    let question = Question { span: &*span, orbits, lower, upper, floor: 0, is_thorough: true };
    let Outcome { lower, shared_lower, levels, lightest, stop, .. } = prove(question, options);
    known.lower = lower;
    if let Some(support) = lightest {
        // This word may be lighter still than the one that was seen.
        let codeword = Word::new(basis.codeword_within(&support));
        known = known_bounds(lower, Witness::new(message_of(&codeword)?, codeword), basis.field());
    }
    known.stop = stop.filter(|_| known.value().is_none());
    Ok(with_share(known, shared_lower, levels, options))
}

fn known_bounds<F: Field>(lower: usize, witness: Witness<F::Elem>, field: &F) -> Distance<F::Elem> {
    let upper =
        witness.codeword().symbols().iter().filter(|&&symbol| symbol != field.zero()).count();
    Distance { lower, upper, witness: Some(witness), stop: None, share: None }
}

fn of_zero_code<T: Copy + Eq>(length: usize, options: &Options) -> Distance<T> {
    let none = length + 1;
    let distance = Distance { lower: none, upper: none, witness: None, stop: None, share: None };
    with_share(distance, none, Vec::new(), options)
}

/// Marks the answer of a shard, whose `levels` prove `bound` together with those of the others.
fn with_share<T: Copy + Eq>(
    distance: Distance<T>,
    bound: usize,
    levels: Vec<Level>,
    options: &Options,
) -> Distance<T> {
    let shard = options.shard.filter(|shard| shard.count() > 1);
    let share = shard.map(|shard| Share::of(shard, bound, levels));
    Distance { share, ..distance }
}
