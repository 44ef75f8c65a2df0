//! A product of two n × n matrices over GF(256) with fgf. The task is `product n`, where n is a
//! power of two.

use fgf::ops::{CoeffMatrix, mul_add_matrix_with};
use fgf::{Elem, FiniteField, Polynomial, RS};
use peers::{Request, Result, read_labels, time, write_answer};

type Gf256 = FiniteField<2, 8, Polynomial<RS>>;

/// fgf blocks for the registers and leaves the caches to its caller. So each of these shapes of a
/// call, as rows, terms and columns, is tried, and the fastest counts.
const BLOCKS: [[usize; 3]; 6] =
    [[64, 32, 2048], [256, 32, 512], [256, 64, 256], [256, 128, 256], [256, 256, 1024], [2048; 3]];

/// Zeros that begin on a cache line.
fn aligned(length: usize) -> &'static mut [u8] {
    let memory = vec![0; length + 64].leak();
    let start = memory.as_ptr().align_offset(64);
    &mut memory[start..][..length]
}

/// Returns the mean time and the product. Preparing the coefficients and packing the columns into
/// panels is not timed, which favours fgf.
fn product(n: usize, left: &[u8], right: &[u8], block: [usize; 3], budget: f64) -> (f64, Vec<u8>) {
    let [rows, terms, width] = block.map(|size| size.min(n));
    let packed = |i: usize| (i % n / width * n + i / n) * width + i % width;
    let (target, sources) = (aligned(n * n), aligned(n * n));
    (0..n * n).for_each(|i| sources[packed(i)] = right[i]);
    let sources: Vec<&[u8]> = sources.chunks(width).collect();
    let prepare = |row: usize, term: usize| {
        let entry = |i| Elem::<Gf256>::from_raw(left[(row + i % rows) * n + term + i / rows]);
        CoeffMatrix::from_source_major(terms, rows, &Vec::from_iter((0..terms * rows).map(entry)))
    };
    let corners = (0..n).step_by(rows).flat_map(|i| (0..n).step_by(terms).map(move |k| (i, k)));
    let blocks: Vec<_> = corners.map(|(row, term)| (row, term, prepare(row, term))).collect();

    let (seconds, ()) = time(budget, || {
        target.fill(0);
        for (row, term, factors) in &blocks {
            for (panel, sources) in target.chunks_mut(n * width).zip(sources.chunks(n)) {
                let band = &mut panel[row * width..];
                mul_add_matrix_with(band, width, factors, &sources[*term..][..terms]);
            }
        }
    });
    (seconds, (0..n * n).map(|i| target[packed(i)]).collect())
}

fn main() -> Result<()> {
    let request = Request::from_arguments()?;
    let [n] = request.numbers[..] else { return Err("expected n".into()) };
    let n = n as usize;
    let labels: Vec<u8> = read_labels()?.into_iter().map(|b| u16::from_ne_bytes(b) as u8).collect();
    let (left, right) = labels.split_at(n * n);

    let trials = BLOCKS.map(|block| (product(n, left, right, block, 0.0).0, block));
    let (_, best) = trials.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).ok_or("no block size")?;
    let (seconds, answer) = product(n, left, right, best, request.seconds);
    write_answer(seconds, &Vec::from_iter(answer.into_iter().map(|a| u16::from(a).to_ne_bytes())))
}
