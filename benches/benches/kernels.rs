//! Field arithmetic in the shapes that the decoders use, with the kernels side by side.
//! Throughput counts multiplications.

use std::hint::black_box;
use std::time::Duration;

use criterion::{BenchmarkId, Criterion, Throughput};
use gf::{Field, Gf, Kernel, Matrix, Width};
use rand::SeedableRng;
use rand::rngs::StdRng;

const LENGTHS: [usize; 3] = [16, 255, 1000];

/// Rows, depth and columns: two updates of rank one, two vectors times a matrix, two small
/// products, and a block of delayed updates.
const SHAPES: [[usize; 3]; 7] = [
    [16, 1, 64],
    [150, 1, 2000],
    [1, 255, 32],
    [1, 17, 255],
    [64, 16, 8],
    [8, 8, 64],
    [50, 16, 10_000],
];

fn random<F: Field>(field: &F, rows: usize, cols: usize) -> Matrix<F::Elem> {
    let rng = &mut StdRng::seed_from_u64((rows * cols) as u64);
    Matrix::from_fn(rows, cols, |_, _| field.random(rng))
}

/// Times `operation` on each of `fields`, which differ only in their kernel.
fn compare<W: Width>(
    criterion: &mut Criterion,
    fields: &[Gf<W>],
    (name, size): (&str, &[usize]),
    mut operation: impl FnMut(&Gf<W>),
) {
    let mut group = criterion.benchmark_group(format!("{}/{name}", fields[0]));
    group.throughput(Throughput::Elements(size.iter().product::<usize>() as u64));
    let size = size.iter().map(usize::to_string).collect::<Vec<_>>().join("x");
    for field in fields {
        let id = BenchmarkId::new(&size, field.kernel());
        group.bench_function(id, |bencher| bencher.iter(|| operation(black_box(field))));
    }
}

fn scalars<W: Width>(criterion: &mut Criterion, field: &[Gf<W>]) {
    const COUNT: usize = 1000;
    let (inputs, mut target) = (random(&field[0], 2, COUNT), [W::default(); COUNT]);
    let pairs = || inputs.row(0).iter().zip(inputs.row(1));
    compare(criterion, field, ("scalar_mul_add", &[COUNT]), |f| {
        let places = black_box(&mut target).iter_mut();
        places.zip(pairs()).for_each(|(sum, (&a, &b))| *sum = f.add(*sum, f.mul(a, b)));
    });
    compare(criterion, field, ("scalar_inv", &[COUNT]), |f| {
        let places = black_box(&mut target).iter_mut();
        places.zip(inputs.row(0)).for_each(|(inverse, &a)| *inverse = f.inv(a).unwrap_or(a));
    });
}

fn slices<W: Width>(criterion: &mut Criterion, fields: &[Gf<W>], length: usize) {
    let (inputs, mut target) = (random(&fields[0], 2, length), random(&fields[0], 1, length));
    let (a, b, target, size) = (inputs.row(0), inputs.row(1), target.row_mut(0), &[length][..]);
    let factor = fields[0].element(5).expect("no field here is that small");
    compare(criterion, fields, ("mul_add", size), |f| f.mul_add(target, factor, a));
    compare(criterion, fields, ("scale", size), |f| f.scale(target, factor));
    compare(criterion, fields, ("mul_pointwise", size), |f| f.mul_pointwise(target, a, factor, b));
    compare(criterion, fields, ("dot", size), |f| _ = black_box(f.dot(a, b)));
}

fn product<W: Width>(criterion: &mut Criterion, fields: &[Gf<W>], shape: [usize; 3]) {
    let [rows, depth, cols] = shape;
    let (left, right) = (random(&fields[0], rows, depth), random(&fields[0], depth, cols));
    let mut target = Matrix::filled(rows, cols, W::default());
    compare(criterion, fields, ("mul_add_matrix", &shape), |f| {
        f.mul_add_matrix(target.view_mut(), left.view(), right.view());
    });
}

fn field<W: Width>(criterion: &mut Criterion, order: u64) {
    let build = || Gf::<W>::new(order).expect("a prime power");
    criterion.bench_function(&format!("GF({order})/new"), |bencher| bencher.iter(build));
    let kernels = benches::kernels().into_iter().filter(|kernel| kernel.name() != "plain");
    let fields: Vec<_> = kernels.chain([Kernel::PLAIN]).map(|k| build().with_kernel(k)).collect();
    scalars(criterion, &fields[..1]);
    LENGTHS.into_iter().for_each(|length| slices(criterion, &fields, length));
    SHAPES.into_iter().for_each(|shape| product(criterion, &fields, shape));
}

fn main() {
    // There are some hundred benchmarks, and most take nanoseconds.
    let criterion = &mut Criterion::default()
        .sample_size(10)
        .nresamples(2000)
        .warm_up_time(Duration::from_millis(50))
        .measurement_time(Duration::from_millis(200))
        .configure_from_args();
    [64, 256].into_iter().for_each(|order| field::<u8>(criterion, order));
    [257, 1 << 12, 1 << 16].into_iter().for_each(|order| field::<u16>(criterion, order));
    field::<u32>(criterion, (1 << 31) - 1);
    criterion.final_summary();
}
