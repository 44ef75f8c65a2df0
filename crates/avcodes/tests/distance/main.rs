//! Distances, hierarchies and closed forms against walks through all codewords and subcodes.

mod forms;
mod hierarchies;
mod minimum;
mod search;
mod shards;

use avcodes::distance::Distance;
use avcodes::{Code, Field, FieldMatrix, Gf, Grid, Monomial, MonomialSet};
use rand::rngs::StdRng;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};

/// Wide enough for fields on both sides of 256 elements.
type Wide = Gf<u16>;

/// Brown and Kasprzyk's parameters [49, 13, 27] over GF(8).
const RECORD: [[i64; 2]; 13] = [
    [0, 3],
    [0, 4],
    [1, 1],
    [1, 3],
    [2, 3],
    [2, 5],
    [3, 0],
    [3, 1],
    [3, 2],
    [3, 3],
    [4, 0],
    [5, 2],
    [5, 5],
];

fn rng(seed: u64) -> StdRng {
    StdRng::seed_from_u64(seed)
}

fn field(order: u64) -> Wide {
    Gf::new(order).unwrap()
}

fn weight(symbols: &[u16]) -> usize {
    symbols.iter().filter(|&&symbol| symbol != 0).count()
}

/// All combinations of the rows, with repetitions if they are dependent.
fn all_words(matrix: &FieldMatrix<Wide>) -> Vec<Vec<u16>> {
    let field = matrix.field();
    let mut words = vec![vec![0; matrix.cols()]];
    for row in 0..matrix.rows() {
        for index in 0..words.len() {
            for factor in 1..field.small_order().unwrap() {
                let mut word = words[index].clone();
                field.mul_add(&mut word, factor as u16, matrix.row(row));
                words.push(word);
            }
        }
    }
    words
}

fn distance_by_walk(matrix: &FieldMatrix<Wide>) -> usize {
    let weights = all_words(matrix).into_iter().map(|word| weight(&word));
    weights.filter(|&weight| weight > 0).min().unwrap_or(matrix.cols() + 1)
}

/// The largest dimension with at most so many codewords.
fn dimension_within(order: u64, codewords: u64) -> usize {
    codewords.ilog(order) as usize
}

/// The points of an axis: the whole field, cosets of a subgroup with or without 0, or any.
fn random_axis(field: &Wide, most: usize, rng: &mut StdRng) -> Vec<u16> {
    let order = field.small_order().unwrap();
    let periods: Vec<u64> =
        (1..order).filter(|h| (order - 1).is_multiple_of(*h) && *h as usize <= most).collect();
    let period = *periods.choose(rng).unwrap();
    let mut points: Vec<u16> = (0..order as u16).collect();
    points.shuffle(rng);
    if points.len() > most || rng.random_bool(0.7) {
        let cosets = rng.random_range(1..=most.min(points.len()) / period as usize);
        let powers: Vec<u16> = points[..cosets].iter().map(|&a| field.pow(a, period)).collect();
        points.retain(|&a| powers.contains(&field.pow(a, period)));
    }
    points
}

fn random_grid(order: u64, most_points: usize, rng: &mut StdRng) -> Grid<Wide> {
    let field = field(order);
    let mut room = most_points;
    let mut sets = Vec::new();
    while room > 1 && sets.len() < 6 {
        sets.push(random_axis(&field, room, rng));
        room /= sets[sets.len() - 1].len();
    }
    Grid::new(field, sets).unwrap()
}

/// A code or a dual of this dimension at most, which may be scaled and systematic.
fn random_code(grid: Grid<Wide>, most: usize, rng: &mut StdRng) -> Code<Wide> {
    let length = grid.len();
    let dimension = rng.random_range(most.min(length) / 2..=most.min(length));
    let mut monomials: Vec<Monomial> =
        (0..length).map(|i| Monomial::at_index(i, grid.sizes())).collect();
    monomials.shuffle(rng);
    if rng.random() {
        // Ascending weighted degrees give a divisor-closed set.
        let weights: Vec<u32> = grid.sizes().iter().map(|_| rng.random_range(1..4)).collect();
        monomials
            .sort_by_key(|i| i.exponents().iter().zip(&weights).map(|(i, w)| i * w).sum::<u32>());
        if rng.random() {
            monomials.swap(rng.random_range(0..length), rng.random_range(0..length));
        }
    }
    let is_dual = rng.random_bool(0.3);
    monomials.truncate(if is_dual { length - dimension } else { dimension });
    let order = grid.field().small_order().unwrap() as u16;
    let mut code =
        Code::new(grid.clone(), MonomialSet::listed(grid.sizes(), monomials).unwrap()).unwrap();
    if is_dual {
        code = code.dual().unwrap();
    }
    if rng.random_bool(0.2) {
        code = code
            .with_multipliers((0..length).map(|_| rng.random_range(1..order)).collect())
            .unwrap();
    }
    if rng.random_bool(0.2) { code.systematic().unwrap() } else { code }
}

/// Asserts that the witness is a codeword of the weight that the upper bound states.
fn assert_witness(code: &Code<Wide>, distance: &Distance<u16>) {
    let Some(witness) = distance.witness() else { return assert_eq!(code.dimension(), 0) };
    assert_eq!(&code.encode(witness.message()).unwrap(), witness.codeword(), "{code}");
    assert_eq!(weight(witness.codeword().symbols()), distance.upper(), "{code}");
}
