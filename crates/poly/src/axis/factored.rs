//! The four maps on the n-th roots of unity, by two small matrices (Good and Thomas).
//!
//! Let n = r·c with coprime factors. Each root is u·v for one r-th root u and one c-th root v, and
//! (u·v)^e = u^(e mod r)·v^(e mod c). So the axis is a grid of r×c points. On an array A of that
//! shape, evaluation is U·A·V with the power matrices of the u and of the v, which takes n·(r + c)
//! products where one matrix takes n². Both are symmetric, so the power sums are the same product,
//! and the inverse maps are that product with the inverse roots, divided by n.
//!
//! This serves the 255 = 15·17 units of GF(256), which are too few for a transform.

use gf::{Field, Matrix, View, ViewMut};

use crate::transform::{Transform, powers};

/// The shape of the array for an axis of some length.
#[derive(Clone, Copy)]
struct Shape {
    rows: usize,
    columns: usize,
    /// The columns, rounded up to whole vectors.
    stride: usize,
}

pub(super) struct Factored<E> {
    shape: Shape,
    /// The place in the array of each exponent, and of each point.
    exponents: Vec<u32>,
    points: Vec<u32>,
    /// U and V for the maps that use powers, and for their inverses.
    forward: [Matrix<E>; 2],
    inverse: [Matrix<E>; 2],
    /// The products of a vector by a factor in one map.
    products: usize,
}

impl<E: Copy + Eq> Factored<E> {
    /// The matrices for distinct `points`, if they are a subgroup whose order has two coprime factors.
    pub(super) fn new<F: Field<Elem = E>>(f: &F, points: &[E]) -> Option<Self> {
        let order = points.len();
        let shape = Shape::squarest(order, f.lanes())?;
        if points.iter().any(|&a| f.pow(a, order as u64) != f.one()) {
            return None;
        }
        let Shape { rows, columns, stride } = shape;
        let roots = powers(f, f.one(), f.root_of_unity(order as u64)?, order);

        // Row i stands for u = ω^(i·c), and column j for v = ω^(j·r).
        let mut places = vec![0; order];
        for i in 0..rows {
            for j in 0..columns {
                let root = roots[(i * columns + j * rows) % order];
                let index = points.iter().position(|&a| a == root)?;
                places[index] = (i * stride + j) as u32;
            }
        }
        // The matrices for the root ω^`turn`, times a `factor`.
        let matrices = |turn: usize, factor: E| {
            let power = |exponent: usize| roots[exponent % order * turn % order];
            let left = |i, e| f.mul(factor, power(i * e * columns));
            let right = |e, j| if j < columns { power(j * e * rows) } else { f.zero() };
            [Matrix::from_fn(rows, rows, left), Matrix::from_fn(columns, stride, right)]
        };
        Some(Self {
            shape,
            exponents: (0..order).map(|e| (e % rows * stride + e % columns) as u32).collect(),
            points: places,
            forward: matrices(1, f.one()),
            inverse: matrices(order - 1, f.inv(f.integer(order as u64))?),
            products: rows * (rows + columns) * stride / f.lanes(),
        })
    }

    /// Whether this beats one row of `inputs` times a whole matrix with `outputs` columns. To move
    /// an element takes about as long as a product of a vector.
    pub(super) fn is_faster(&self, lanes: usize, inputs: usize, outputs: usize) -> bool {
        self.products + inputs + outputs < inputs * outputs.div_ceil(lanes)
    }

    /// The first `count` entries of the image of `input`, which is taken as padded with zeros.
    pub(super) fn apply<F: Field<Elem = E>>(
        &self,
        f: &F,
        map: Transform,
        input: &[E],
        count: usize,
    ) -> Vec<E> {
        let Shape { rows, columns, stride } = self.shape;
        let [left, right] = if map.uses_powers() { &self.forward } else { &self.inverse };
        let (sources, targets) = if map.gives_values() {
            (&self.exponents, &self.points)
        } else {
            (&self.points, &self.exponents)
        };

        // Not `vec!`: it asks for zeroed memory, which bypasses the allocator's cache of small blocks.
        let mut buffer = Vec::new();
        buffer.resize(2 * rows * stride, f.zero());
        let (array, halfway) = buffer.split_at_mut(rows * stride);
        for (&place, &entry) in sources.iter().zip(input) {
            array[place as usize] = entry;
        }
        let entries = View::new(array, rows, stride);
        f.mul_add_matrix(ViewMut::new(halfway, rows, stride), left.view(), entries);
        array.fill(f.zero());
        let entries = View::new(halfway, rows, stride).block(0..rows, 0..columns);
        f.mul_add_matrix(ViewMut::new(array, rows, stride), entries, right.view());
        targets[..count].iter().map(|&place| array[place as usize]).collect()
    }
}

impl Shape {
    /// The coprime factors of `order` that are nearest to each other, if it has any but 1.
    fn squarest(order: usize, lanes: usize) -> Option<Self> {
        let is_coprime_part = |&rows: &usize| {
            let is_common = |d: usize| rows.is_multiple_of(d) && (order / rows).is_multiple_of(d);
            order.is_multiple_of(rows) && !(2..=rows).any(is_common)
        };
        let rows = (2..=order.isqrt()).rev().find(is_coprime_part)?;
        let columns = order / rows;
        Some(Self { rows, columns, stride: columns.next_multiple_of(lanes) })
    }
}
