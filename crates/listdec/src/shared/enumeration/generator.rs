//! A code's generator, in the form that the walk takes.

use avcodes::{Code, Message, Word};
use gf::{Cancelled, Field, Gf, Matrix, View, ViewMut, Watch};
use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::block::Factors;
use super::sliced::{self, Sliced};
use super::voting::Voting;
use super::walk::{Query, Walk};

/// Codewords; `None` if there are more than the query allows.
pub(crate) type Found<T> = Result<Option<Vec<Vec<T>>>, Cancelled>;

/// The codewords of the unit messages. The caller has held their cost against its own limits.
pub(crate) fn generator_rows<F: Field>(code: &Code<F>) -> Matrix<F::Elem> {
    let f = code.field();
    let dimension = code.dimension();
    let mut matrix = Matrix::filled(dimension, code.length(), f.zero());
    for i in 0..dimension {
        let mut unit = vec![f.zero(); dimension];
        unit[i] = f.one();
        let row = code.encode(&Message::new(unit)).expect("a message");
        matrix.row_mut(i).copy_from_slice(row.symbols());
    }
    matrix
}

/// The rows of a generator, reduced so that the block is zero at the pivots of the outer rows.
pub(crate) enum Generator<F: Field> {
    /// Labels, which index the tables of [`Sliced`]. Their walk is compiled once for all fields.
    Bytes(Gf<u8>, Vec<Vec<u8>>),
    Elements(F, Vec<Vec<F::Elem>>),
}

impl<F: Field> Generator<F> {
    pub(crate) fn new(code: &Code<F>) -> Self {
        let mut matrix = generator_rows(code);
        matrix.row_reduce(code.field());
        Self::of_rows(code, &(0..matrix.rows()).map(|i| matrix.row(i)).collect_vec())
    }

    /// The generator with these rows, of which the first span the block.
    pub(crate) fn of_rows(code: &Code<F>, rows: &[&[F::Elem]]) -> Self {
        let f = code.field();
        let rows = rows.iter().copied();
        let Some(order) = sliced::order(code) else {
            return Self::Elements(f.clone(), rows.map(<[_]>::to_vec).collect());
        };
        let bytes = match f.modulus() {
            Some(modulus) => Gf::with_modulus(order, modulus),
            None => Gf::new(order),
        };
        Self::Bytes(bytes.expect("the same field"), rows.map(|row| labels(f, row)).collect())
    }

    /// The codewords that answer the query.
    pub(crate) fn near(&self, f: &F, word: &Word<F::Elem>, query: Query) -> Found<F::Elem> {
        let known = word.iter().positions(|symbol| symbol.is_some()).collect_vec();
        match self {
            Self::Bytes(bytes, rows) => {
                let found = near_in_bytes(bytes, rows, &labels(f, word.symbols()), known, query)?;
                let element = |label: u8| f.element(label.into()).expect("a label of the field");
                let elements = |codeword: Vec<u8>| codeword.into_iter().map(element).collect();
                Ok(found.map(|found| found.into_iter().map(elements).collect()))
            }
            Self::Elements(_, rows) => {
                let punctured = rows.iter().map(|row| pick(row, &known)).collect_vec();
                let walk = Walk::new(f, &punctured, Voting::new(f, &punctured[0]), query.weight);
                let found = walk.near(&pick(word.symbols(), &known), query)?;
                Ok(found.map(|found| combinations(f, rows, found)))
            }
        }
    }

    /// How many combinations of the rows before `row` agree with it in 0, 1, …, n places.
    pub(crate) fn agreements(&self, row: usize, watch: &Watch) -> Result<Vec<BigUint>, Cancelled> {
        match self {
            Self::Bytes(bytes, rows) => census_in_bytes(bytes, &rows[..row], &rows[row], watch),
            // Voting needs a row. Without one there is only the zero word.
            Self::Elements(f, rows) if row == 0 => {
                let zeros = rows[0].iter().filter(|&&symbol| symbol == f.zero()).count();
                Ok((0..=rows[0].len()).map(|agreement| (agreement == zeros).into()).collect())
            }
            Self::Elements(f, rows) => {
                Walk::new(f, &rows[..row], Voting::new(f, &rows[0]), row).census(&rows[row], watch)
            }
        }
    }
}

fn near_in_bytes(
    field: &Gf<u8>,
    rows: &[Vec<u8>],
    word: &[u8],
    mut known: Vec<usize>,
    query: Query,
) -> Found<u8> {
    // The positions at which the whole block is zero go last, where they need no masks.
    let block = sliced::block(field, rows);
    known.sort_by_key(|&position| block.iter().all(|row| row[position] == 0));
    let punctured = rows.iter().map(|row| pick(row, &known)).collect_vec();
    let walk = Walk::new(field, &punctured, Sliced::new(field, &punctured), query.weight);
    let found = walk.near(&pick(word, &known), query)?;
    Ok(found.map(|found| combinations(field, rows, found)))
}

fn census_in_bytes(
    field: &Gf<u8>,
    rows: &[Vec<u8>],
    word: &[u8],
    watch: &Watch,
) -> Result<Vec<BigUint>, Cancelled> {
    Walk::new(field, rows, Sliced::new(field, rows), rows.len()).census(word, watch)
}

/// The combination of the rows for each list of factors.
fn combinations<F: Field>(
    f: &F,
    rows: &[Vec<F::Elem>],
    found: Vec<Factors<F::Elem>>,
) -> Vec<Vec<F::Elem>> {
    let matrix = Matrix::from_fn(rows.len(), rows[0].len(), |i, j| rows[i][j]);
    let combination = |factors: Factors<F::Elem>| {
        let mut sum = vec![f.zero(); matrix.cols()];
        f.mul_add_matrix(ViewMut::from_row(&mut sum), View::from_row(&factors), matrix.view());
        sum
    };
    found.into_iter().map(combination).collect()
}

fn labels<F: Field>(f: &F, symbols: &[F::Elem]) -> Vec<u8> {
    symbols.iter().map(|&symbol| f.label(symbol).to_u8().expect("a small field")).collect()
}

fn pick<T: Copy>(symbols: &[T], positions: &[usize]) -> Vec<T> {
    positions.iter().map(|&position| symbols[position]).collect()
}
