//! A code's generator, in the form that the walk takes.

use avcodes::{Code, Message, Word};
use gf::{Cancelled, Field, Gf, Matrix, View, ViewMut, Watch};
use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::sliced::{self, Sliced};
use super::voting::Voting;
use super::walk::{Query, Walk};

/// The rows of a generator in reduced echelon form, so that a block is zero at the other rows' pivots.
pub(crate) enum Generator<F: Field> {
    /// Labels, which index the tables of [`Sliced`].
    Bytes(Gf<u8>, Vec<Vec<u8>>),
    Elements(F, Vec<Vec<F::Elem>>),
}

impl<F: Field> Generator<F> {
    pub(crate) fn new(code: &Code<F>) -> Self {
        let (f, k) = (code.field(), code.dimension());
        let mut matrix = Matrix::filled(k, code.length(), f.zero());
        for i in 0..k {
            let unit =
                Message::new((0..k).map(|j| if i == j { f.one() } else { f.zero() }).collect());
            matrix.row_mut(i).copy_from_slice(code.encode(&unit).expect("a message").symbols());
        }
        matrix.row_reduce(f);
        let rows = (0..k).map(|i| matrix.row(i).to_vec());
        let Some(q) = sliced::order(code) else { return Self::Elements(f.clone(), rows.collect()) };
        let bytes = f.modulus().map_or_else(|| Gf::new(q), |modulus| Gf::with_modulus(q, modulus));
        Self::Bytes(bytes.expect("the same field"), rows.map(|row| labels(f, &row)).collect())
    }

    /// The codewords that agree with the word often enough, unless there are over `most` or the
    /// watch is cancelled.
    pub(crate) fn near(
        &self,
        f: &F,
        word: &Word<F::Elem>,
        query: Query,
    ) -> Option<Vec<Vec<F::Elem>>> {
        let mut kept = word.iter().positions(|symbol| symbol.is_some()).collect_vec();
        let pick = |kept: &[usize]| kept.iter().map(|&i| word.symbols()[i]).collect_vec();
        match self {
            Self::Bytes(bytes, rows) => {
                let block = sliced::block(bytes, rows);
                kept.sort_by_key(|&i| block.iter().all(|row| row[i] == 0));
                let known = columns(rows, &kept);
                let walk = Walk::new(bytes, &known, Sliced::new(bytes, &known));
                let element = |label: u8| f.element(label.into()).expect("a label of the field");
                let found = combinations(bytes, rows, walk.near(&labels(f, &pick(&kept)), query)?);
                Some(found.map(|codeword| codeword.into_iter().map(element).collect()).collect())
            }
            Self::Elements(_, rows) => {
                let known = columns(rows, &kept);
                let walk = Walk::new(f, &known, Voting::new(f, &known[0]));
                Some(combinations(f, rows, walk.near(&pick(&kept), query)?).collect())
            }
        }
    }

    /// How many combinations of the rows before `row` agree with it in 0, 1, …, n places.
    pub(crate) fn agreements(&self, row: usize, watch: &Watch) -> Result<Vec<BigUint>, Cancelled> {
        match self {
            Self::Bytes(bytes, rows) => {
                let block = Sliced::new(bytes, &rows[..row]);
                Walk::new(bytes, &rows[..row], block).census(&rows[row], watch)
            }
            Self::Elements(f, rows) if row == 0 => {
                let zeros = rows[0].iter().filter(|&&a| a == f.zero()).count();
                Ok((0..=rows[0].len()).map(|agreement| (agreement == zeros).into()).collect())
            }
            Self::Elements(f, rows) => {
                Walk::new(f, &rows[..row], Voting::new(f, &rows[0])).census(&rows[row], watch)
            }
        }
    }
}

/// The combination of the rows for each list of factors.
fn combinations<F: Field>(
    f: &F,
    rows: &[Vec<F::Elem>],
    factors: Vec<Vec<F::Elem>>,
) -> impl Iterator<Item = Vec<F::Elem>> {
    let matrix = Matrix::from_fn(rows.len(), rows[0].len(), |i, j| rows[i][j]);
    factors.into_iter().map(move |factors| {
        let mut sum = vec![f.zero(); matrix.cols()];
        f.mul_add_matrix(ViewMut::from_row(&mut sum), View::from_row(&factors), matrix.view());
        sum
    })
}

fn labels<F: Field>(f: &F, symbols: &[F::Elem]) -> Vec<u8> {
    symbols.iter().filter_map(|&symbol| f.label(symbol).to_u8()).collect()
}

fn columns<T: Copy>(rows: &[Vec<T>], kept: &[usize]) -> Vec<Vec<T>> {
    rows.iter().map(|row| kept.iter().map(|&i| row[i]).collect()).collect()
}
