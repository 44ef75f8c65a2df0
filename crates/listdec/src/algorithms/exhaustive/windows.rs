//! Searching only the codewords that are nearly right in some window.
//!
//! A *window* is a set of positions at which the r outer rows of some generator form the identity
//! matrix, and the rows of its block are zero. A codeword's symbols there are its factors of the outer
//! rows. So the codewords that differ from a word in at most t places of the window take
//! Σ_{w ≤ t} C(r, w)·(q − 1)^w steps of a walk, of the q^r that the whole code takes.
//!
//! Take disjoint windows, with *tolerances* t_i such that Σ (t_i + 1) > E. A codeword with at most E
//! errors cannot have more than t_i in every window i, so one of the walks meets it. This is the
//! argument of Brouwer and Zimmermann, for a coset of the code.

use avcodes::{Code, Word};
use gf::{Field, Matrix, View, ViewMut};
use itertools::Itertools;
use num_integer::gcd;

use crate::shared::enumeration::{Found, Generator, Query, Wanted, generator_rows};
use crate::shared::words::difference;

pub(super) struct Window<F: Field> {
    positions: Vec<usize>,
    /// A row for each position, which is 1 there and 0 at the others.
    outer: Matrix<F::Elem>,
    generator: Generator<F>,
}

/// The tolerances of up to `count` windows that meet every codeword with so many `errors`.
pub(super) fn tolerances(count: usize, errors: usize) -> impl Iterator<Item = usize> {
    (0..count.min(errors + 1)).map(move |i| (errors - i) / count)
}

/// Up to `most` disjoint windows of `size` positions, where that is the number of outer rows.
pub(super) fn disjoint<F: Field>(code: &Code<F>, size: usize, most: usize) -> Vec<Window<F>> {
    let rows = generator_rows(code);
    let mut order = scattered(code.length());
    let mut windows = Vec::new();
    // Invariant: the first `unused` positions of the order are in no window.
    let mut unused = order.len();
    while windows.len() < most {
        let mut permuted = Matrix::from_fn(rows.rows(), rows.cols(), |i, j| rows[(i, order[j])]);
        let pivots = permuted.row_reduce(code.field());
        if pivots[size - 1] >= unused {
            break;
        }
        let mut reduced = rows.clone();
        for (i, (j, &position)) in (0..rows.rows()).cartesian_product(order.iter().enumerate()) {
            reduced[(i, position)] = permuted[(i, j)];
        }
        let positions = pivots[..size].iter().map(|&pivot| order[pivot]).collect_vec();
        order.retain(|position| !positions.contains(position));
        order.extend(&positions);
        unused -= size;
        windows.push(Window::new(code, &reduced, positions));
    }
    windows
}

/// All positions, in steps of about n over the golden ratio. Neighbours lie on a line of the grid,
/// where few are independent, so in their own order the last positions would fill no window.
fn scattered(length: usize) -> Vec<usize> {
    let stride = (length * 5 / 8..).find(|&stride| gcd(stride, length) == 1).expect("n + 1");
    (0..length).map(|i| i * stride % length).collect()
}

/// The codewords that answer the query and are within the tolerance of some window, each once.
pub(super) fn near<F: Field>(
    f: &F,
    windows: &[Window<F>],
    tolerances: &[usize],
    word: &Word<F::Elem>,
    query: Query,
) -> Found<F::Elem> {
    debug_assert!(matches!(query.wanted, Wanted::AtLeast(_)));
    let mut found = Vec::new();
    for (i, (window, &tolerance)) in windows.iter().zip(tolerances).enumerate() {
        let query = Query { weight: tolerance, part: (i, tolerances.len()), ..query };
        let Some(mut codewords) = window.near(f, word, query)? else { return Ok(None) };
        for (earlier, &tolerance) in windows[..i].iter().zip(tolerances) {
            codewords.retain(|codeword| earlier.errors(word.symbols(), codeword) > tolerance);
        }
        found.extend(codewords);
        if found.len() > query.most {
            return Ok(None);
        }
    }
    Ok(Some(found))
}

impl<F: Field> Window<F> {
    /// The first of the `rows` have their pivots at the positions, and the others are zero there.
    fn new(code: &Code<F>, rows: &Matrix<F::Elem>, positions: Vec<usize>) -> Self {
        let size = positions.len();
        let block_first = (size..rows.rows()).chain(0..size).map(|i| rows.row(i)).collect_vec();
        Self {
            positions,
            outer: Matrix::from_fn(size, rows.cols(), |i, j| rows[(i, j)]),
            generator: Generator::of_rows(code, &block_first),
        }
    }

    /// The codewords that answer the query, and have at most its weight of errors in the window.
    fn near(&self, f: &F, word: &Word<F::Elem>, query: Query) -> Found<F::Elem> {
        // Less this codeword, the word is zero in the window, so the errors there are the factors.
        let mut centre = vec![f.zero(); self.outer.cols()];
        let factors = self.positions.iter().map(|&position| word.symbols()[position]).collect_vec();
        f.mul_add_matrix(
            ViewMut::from_row(&mut centre),
            View::from_row(&factors),
            self.outer.view(),
        );
        let mut rest = word.clone();
        rest.symbols_mut().copy_from_slice(&difference(f, word.symbols(), &centre));

        let mut found = self.generator.near(f, &rest, query)?;
        for codeword in found.iter_mut().flatten() {
            f.mul_add(codeword, f.one(), &centre);
        }
        Ok(found)
    }

    /// The places of the window at which two words differ.
    fn errors(&self, left: &[F::Elem], right: &[F::Elem]) -> usize {
        self.positions.iter().filter(|&&position| left[position] != right[position]).count()
    }
}

#[cfg(test)]
mod tests {
    use avcodes::Channel;
    use gf::{Gf, Watch};
    use poly::Grid;
    use rand::SeedableRng;
    use rand::rngs::StdRng;

    use super::*;
    use crate::shared::enumeration::WalkPrice;

    /// The tolerances are just enough for the errors, so a walk that skips a step loses codewords.
    #[test]
    fn windows_find_what_the_whole_walk_finds() {
        let rng = &mut StdRng::seed_from_u64(1);
        let watch = &Watch::default();
        let cases: [(u64, &[usize], u64); 5] =
            [(2, &[2; 5], 2), (3, &[3; 3], 2), (7, &[7, 4], 2), (16, &[12], 4), (257, &[9], 2)];
        for (q, sizes, degree) in cases {
            let f = Gf::<u16>::new(q).unwrap();
            let code = Code::reed_muller(Grid::first(f.clone(), sizes).unwrap(), degree).unwrap();
            let n = code.length();
            let k = code.dimension();
            let windows = disjoint(&code, WalkPrice::new(&code, k).outer_rows(), 4);
            assert!(windows.len() > 2, "{code}");
            assert!(windows.iter().flat_map(|window| &window.positions).all_unique());

            let whole = Generator::new(&code);
            for radius in 0..=n - k {
                let erasures = radius % 3;
                let channel = Channel::errors(radius).with_erasures(erasures);
                let sent = code.encode(&code.random_message(rng)).unwrap();
                let word = channel.transmit(&f, &sent, rng).unwrap();
                let wanted = Wanted::AtLeast(n - erasures - radius);
                let query = Query { wanted, most: 1 << 20, weight: k, watch, part: (0, 1) };

                let sorted = |found: Found<u16>| found.unwrap().unwrap().into_iter().sorted();
                let used = &windows[..1 + radius % windows.len()];
                let tolerances = tolerances(used.len(), radius + erasures).collect_vec();
                let found = sorted(near(&f, used, &tolerances, &word, query));
                assert!(found.eq(sorted(whole.near(&f, &word, query))), "{code} at {radius}");
            }
        }
    }
}
