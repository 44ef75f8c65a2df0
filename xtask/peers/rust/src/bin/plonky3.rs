//! Reed-Solomon encoding on a subgroup with Plonky3's transforms. The task is `encode p n k words`.
//!
//! Each transform is tried, and the fastest counts. Converting labels to its field elements and
//! putting the words in the columns of a matrix is not timed, which favours Plonky3.

use p3_baby_bear::BabyBear;
use p3_dft::{Radix2Bowers, Radix2DFTSmallBatch, Radix2Dit, Radix2DitParallel, TwoAdicSubgroupDft};
use p3_field::{PrimeField64, TwoAdicField};
use p3_goldilocks::Goldilocks;
use p3_matrix::Matrix;
use p3_matrix::dense::RowMajorMatrix;
use p3_monty_31::dft::RecursiveDft;
use peers::{Request, Result, read_labels, time, write_answer};

/// From the messages, one in each column, to the codewords in natural order.
type Encoder<F> = Box<dyn Fn(&RowMajorMatrix<F>) -> RowMajorMatrix<F>>;

fn encoder<F: TwoAdicField>(dft: impl TwoAdicSubgroupDft<F> + 'static, n: usize) -> Encoder<F> {
    Box::new(move |messages| {
        let mut padded = F::zero_vec(n * messages.width);
        padded[..messages.values.len()].copy_from_slice(&messages.values);
        dft.dft_batch(RowMajorMatrix::new(padded, messages.width)).to_row_major_matrix()
    })
}

fn for_any_field<F: TwoAdicField + Ord>(n: usize) -> Vec<Encoder<F>> {
    vec![
        encoder(Radix2Bowers, n),
        encoder(Radix2Dit::default(), n),
        encoder(Radix2DitParallel::default(), n),
        encoder(Radix2DFTSmallBatch::default(), n),
    ]
}

fn run<F: TwoAdicField + PrimeField64>(
    encoders: Vec<Encoder<F>>,
    [n, k, words]: [usize; 3],
    budget: f64,
) -> Result<()> {
    let labels = read_labels::<8>()?;
    let entry = |i: usize| F::from_u64(u64::from_ne_bytes(labels[i % words * k + i / words]));
    let messages = RowMajorMatrix::new((0..k * words).map(entry).collect(), words);

    let trials = encoders.iter().map(|encode| (time(0.05, || encode(&messages)).0, encode));
    let (_, fastest) = trials.min_by(|a, b| a.0.total_cmp(&b.0)).ok_or("no transform")?;
    let (seconds, codewords) = time(budget, || fastest(&messages));

    let label = |i: usize| codewords.values[i % n * words + i / n].as_canonical_u64().to_ne_bytes();
    write_answer(seconds, &Vec::from_iter((0..n * words).map(label)))
}

fn main() -> Result<()> {
    let request = Request::from_arguments()?;
    let [p, n, k, words] = request.numbers[..] else { return Err("expected p n k words".into()) };
    let shape = [n, k, words].map(|number| number as usize);
    let n = shape[0];
    match p {
        BabyBear::ORDER_U64 => {
            let mut encoders = for_any_field::<BabyBear>(n);
            encoders.push(encoder(RecursiveDft::new(n), n));
            run(encoders, shape, request.seconds)
        }
        Goldilocks::ORDER_U64 => run(for_any_field::<Goldilocks>(n), shape, request.seconds),
        _ => Err("the field must be BabyBear or Goldilocks".into()),
    }
}
