//! The fast Fourier transform of a length 2^k, with its values in bit-reversed order.
//!
//! Let ω have the order 2^k, and put x_i = ω^j, where j is i with its k bits reversed. Then
//! x_2i = −x_(2i+1) is a square root of x_i. So a remainder modulo X^2h − x_i splits into those modulo
//! X^h − x_2i and X^h − x_(2i+1) by h [butterflies](gf::Butterflies) with the twiddle x_2i. From
//! X^n − 1 at the root of this tree, its leaves are the values at x_0, …, x_(n−1). That holds for
//! every n up to 2^k, so one table serves all shorter lengths.

use gf::{Butterflies, Field, Prices, SHORTEST_BLOCK};

use super::cost;
use super::powers::powers;
use super::reversal::reverse_index_bits;
use crate::parallel;

/// The elements in a thread's share of one long split.
const SHARE: usize = 1 << 14;

/// The transforms of one length and, from [`SHORTEST_BLOCK`] up, of the shorter ones.
pub(crate) struct Radix2<F: Field> {
    field: F,
    prices: Prices,
    twiddles: Twiddles<F::Elem>,
    /// 1/2^j for each j up to k.
    inverse_sizes: Vec<F::Elem>,
}

enum Twiddles<E> {
    Tuned(Box<dyn Butterflies<E>>),
    Plain(Vec<E>),
}

impl<F: Field> Radix2<F> {
    /// For a `root` whose order is `size`, a power of two.
    pub(crate) fn new(field: &F, root: F::Elem, size: usize) -> Self {
        let mut plain = powers(field, field.one(), root, size.div_ceil(2));
        reverse_index_bits(&mut plain);
        let tuned = if size >= SHORTEST_BLOCK { field.butterflies(&plain) } else { None };
        // A field without 1/2 has only the transform of length 1.
        let half = field.inv(field.integer(2)).unwrap_or(field.one());
        Self {
            field: field.clone(),
            prices: Prices::of(field),
            twiddles: tuned.map_or(Twiddles::Plain(plain), Twiddles::Tuned),
            inverse_sizes: powers(field, field.one(), half, size.ilog2() as usize + 1),
        }
    }

    /// The values at x_0, …, x_(`size`−1) of a polynomial of any degree.
    pub(crate) fn evaluate(&self, coefficients: &[F::Elem], size: usize) -> Vec<F::Elem> {
        // A polynomial that fits a block is its own remainder in each block of that level.
        let block = coefficients.len().max(SHORTEST_BLOCK).next_power_of_two().min(size);
        let (head, tail) = coefficients.split_at(coefficients.len().min(size));
        let mut data = Vec::with_capacity(size);
        data.extend_from_slice(head);
        data.resize(block, self.field.zero());
        for turn in tail.chunks(size) {
            self.field.add_slice(&mut data[..turn.len()], turn);
        }
        while data.len() < size {
            data.extend_from_within(..block);
        }

        let work = cost::radix2(self.prices, size);
        let task = task_length(size, work).min(block);
        for level in (task.ilog2()..block.ilog2()).rev() {
            self.for_each_share(&mut data, 1 << level, Self::split);
        }
        let tasks = data.chunks_exact_mut(task).enumerate();
        parallel::for_each(tasks, work, |(node, block)| self.descend(block, node));
        data
    }

    /// Replaces values at x_0, …, x_(n−1) by n times the coefficients of their polynomial.
    pub(crate) fn interpolate_unscaled(&self, data: &mut [F::Elem]) {
        let size = data.len();
        let work = cost::radix2(self.prices, size);
        let task = task_length(size, work);
        let tasks = data.chunks_exact_mut(task).enumerate();
        parallel::for_each(tasks, work, |(node, block)| self.ascend(block, node));
        for level in task.ilog2()..size.ilog2() {
            self.for_each_share(data, 1 << level, Self::merge);
        }
        // That was the transposed map. Its entry e is Σ v_i·x_i^e, which is n times coefficient −e.
        data[1..].reverse();
    }

    /// 1/`size`, the factor that [`interpolate_unscaled`](Self::interpolate_unscaled) leaves out.
    pub(crate) fn inverse_size(&self, size: usize) -> F::Elem {
        self.inverse_sizes[size.ilog2() as usize]
    }

    /// Applies `step` to the level whose blocks have halves of this length, on all cores.
    fn for_each_share(&self, data: &mut [F::Elem], half: usize, step: Step<F>) {
        let work = data.len() as f64 * self.prices.butterfly();
        let shares = data.chunks_exact_mut(2 * half).enumerate().flat_map(|(node, block)| {
            let (low, high) = block.split_at_mut(half);
            low.chunks_mut(SHARE).zip(high.chunks_mut(SHARE)).map(move |halves| (node, halves))
        });
        parallel::for_each(shares, work, |(node, (low, high))| step(self, low, high, node));
    }

    fn split(&self, low: &mut [F::Elem], high: &mut [F::Elem], node: usize) {
        let f = &self.field;
        let twiddle = match &self.twiddles {
            Twiddles::Tuned(butterflies) => return butterflies.split(low, high, node),
            Twiddles::Plain(twiddles) => twiddles[node],
        };
        for (a, b) in low.iter_mut().zip(high) {
            let product = f.mul(twiddle, *b);
            (*a, *b) = (f.add(*a, product), f.sub(*a, product));
        }
    }

    /// The transpose of [`split`](Self::split).
    fn merge(&self, low: &mut [F::Elem], high: &mut [F::Elem], node: usize) {
        let f = &self.field;
        let twiddle = match &self.twiddles {
            Twiddles::Tuned(butterflies) => return butterflies.merge(low, high, node),
            Twiddles::Plain(twiddles) => twiddles[node],
        };
        for (a, b) in low.iter_mut().zip(high) {
            (*a, *b) = (f.add(*a, *b), f.mul(twiddle, f.sub(*a, *b)));
        }
    }

    fn descend(&self, block: &mut [F::Elem], node: usize) {
        if let Twiddles::Tuned(butterflies) = &self.twiddles {
            butterflies.descend(block, node);
        } else if block.len() > 1 {
            let (low, high) = block.split_at_mut(block.len() / 2);
            self.split(low, high, node);
            self.descend(low, 2 * node);
            self.descend(high, 2 * node + 1);
        }
    }

    fn ascend(&self, block: &mut [F::Elem], node: usize) {
        if let Twiddles::Tuned(butterflies) = &self.twiddles {
            butterflies.ascend(block, node);
        } else if block.len() > 1 {
            let (low, high) = block.split_at_mut(block.len() / 2);
            self.ascend(low, 2 * node);
            self.ascend(high, 2 * node + 1);
            self.merge(low, high, node);
        }
    }
}

/// One level of butterflies on the halves of a block at a node.
type Step<F> = fn(&Radix2<F>, &mut [<F as Field>::Elem], &mut [<F as Field>::Elem], usize);

/// The length of the blocks that give each thread one, in a transform of this `size` and `work`.
fn task_length(size: usize, work: f64) -> usize {
    let tasks = parallel::threads_for(work).next_power_of_two();
    (size / tasks).max(SHORTEST_BLOCK).min(size)
}
