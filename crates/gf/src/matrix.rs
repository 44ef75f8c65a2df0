//! Row-major matrices as the kernels want them: an owned [`Matrix`] and borrowed windows.

use std::fmt;
use std::ops::{Index, IndexMut, Range};

/// Bytes in a cache line. A vector access that straddles two lines costs double.
pub(crate) const LINE: usize = 64;

/// A dense matrix whose rows are slices. Long rows start on cache lines.
pub struct Matrix<T> {
    data: Vec<T>,
    start: usize,
    rows: usize,
    cols: usize,
    stride: usize,
}

impl<T: Copy> Matrix<T> {
    /// A matrix with `value` in every place.
    pub fn filled(rows: usize, cols: usize, value: T) -> Self {
        let per_line = (LINE / size_of::<T>().max(1)).max(1);
        let (stride, slack) = match cols.div_ceil(per_line) {
            _ if cols < per_line => (cols, 0),
            // An odd number of lines keeps a column's entries in different cache sets.
            lines if lines >= 8 => ((lines | 1) * per_line, per_line),
            lines => (lines * per_line, per_line),
        };
        let data = vec![value; rows.saturating_mul(stride).saturating_add(slack)];
        let start = data.as_ptr().align_offset(LINE).min(slack);
        Self { data, start, rows, cols, stride }
    }

    /// The matrix with `entry(i, j)` in row i and column j, called row by row.
    pub fn from_fn(rows: usize, cols: usize, mut entry: impl FnMut(usize, usize) -> T) -> Self {
        if rows == 0 || cols == 0 {
            return Self { data: Vec::new(), start: 0, rows, cols, stride: cols };
        }
        let mut matrix = Self::filled(rows, cols, entry(0, 0));
        for i in 0..rows {
            for (j, place) in matrix.row_mut(i).iter_mut().enumerate().skip(usize::from(i == 0)) {
                *place = entry(i, j);
            }
        }
        matrix
    }

    /// The transpose.
    #[must_use]
    pub fn transposed(&self) -> Self {
        Self::from_fn(self.cols, self.rows, |i, j| self[(j, i)])
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn cols(&self) -> usize {
        self.cols
    }

    /// Row `i`.
    #[inline]
    pub fn row(&self, i: usize) -> &[T] {
        self.view().row(i)
    }

    /// Row `i`, to be written.
    #[inline]
    pub fn row_mut(&mut self, i: usize) -> &mut [T] {
        assert!(i < self.rows, "row outside the matrix");
        &mut self.data[self.start + i * self.stride..][..self.cols]
    }

    /// Two different rows at once.
    #[inline]
    pub fn row_pair_mut(&mut self, i: usize, j: usize) -> [&mut [T]; 2] {
        assert!(i.max(j) < self.rows, "row outside the matrix");
        let rows = [i, j].map(|row| self.start + row * self.stride).map(|at| at..at + self.cols);
        self.data.get_disjoint_mut(rows).expect("two different rows")
    }

    /// The whole matrix as a window.
    #[inline]
    pub fn view(&self) -> View<'_, T> {
        let Self { rows, cols, stride, .. } = *self;
        View { data: &self.data[self.start..], rows, cols, stride }
    }

    /// The whole matrix as a window to be written.
    #[inline]
    pub fn view_mut(&mut self) -> ViewMut<'_, T> {
        let Self { rows, cols, stride, .. } = *self;
        ViewMut { data: &mut self.data[self.start..], rows, cols, stride }
    }
}

impl<T: Copy> Clone for Matrix<T> {
    fn clone(&self) -> Self {
        if self.rows == 0 || self.cols == 0 {
            return Self { data: self.data.clone(), ..*self };
        }
        let mut copy = Self::filled(self.rows, self.cols, self[(0, 0)]);
        for i in 0..self.rows {
            copy.row_mut(i).copy_from_slice(self.row(i));
        }
        copy
    }
}

impl<T: Copy + PartialEq> PartialEq for Matrix<T> {
    fn eq(&self, other: &Self) -> bool {
        (self.rows, self.cols) == (other.rows, other.cols)
            && (0..self.rows).all(|i| self.row(i) == other.row(i))
    }
}

impl<T: Copy + Eq> Eq for Matrix<T> {}

impl<T: Copy + fmt::Debug> fmt::Debug for Matrix<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries((0..self.rows).map(|i| self.row(i))).finish()
    }
}

impl<T: Copy> Index<(usize, usize)> for Matrix<T> {
    type Output = T;

    #[inline]
    fn index(&self, (i, j): (usize, usize)) -> &T {
        &self.row(i)[j]
    }
}

impl<T: Copy> IndexMut<(usize, usize)> for Matrix<T> {
    #[inline]
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut T {
        &mut self.row_mut(i)[j]
    }
}

/// A rectangular window into row-major data.
#[derive(Clone, Copy, Debug)]
pub struct View<'a, T> {
    pub(crate) data: &'a [T],
    rows: usize,
    cols: usize,
    pub(crate) stride: usize,
}

/// A rectangular window into row-major data, to be written.
#[derive(Debug)]
pub struct ViewMut<'a, T> {
    pub(crate) data: &'a mut [T],
    rows: usize,
    cols: usize,
    pub(crate) stride: usize,
}

macro_rules! window {
    ($name:ident, $($mutable:tt)?) => {
        impl<'a, T> $name<'a, T> {
            /// Reads `data` as `rows` consecutive rows of `cols` entries.
            ///
            /// # Panics
            ///
            /// If `data` has another length.
            #[inline]
            pub fn new(data: &'a $($mutable)? [T], rows: usize, cols: usize) -> Self {
                assert!(rows.checked_mul(cols) == Some(data.len()), "the shape does not fit the data");
                Self { data, rows, cols, stride: cols }
            }

            /// Reads `data` as a single row.
            #[inline]
            pub fn from_row(data: &'a $($mutable)? [T]) -> Self {
                let cols = data.len();
                Self { data, rows: 1, cols, stride: cols }
            }

            /// The part in the given rows and columns.
            ///
            /// # Panics
            ///
            /// If a range leaves the window.
            #[inline]
            #[must_use]
            pub fn block(self, rows: Range<usize>, cols: Range<usize>) -> Self {
                assert!(rows.end <= self.rows && cols.end <= self.cols, "block outside the matrix");
                let start = (rows.start * self.stride + cols.start).min(self.data.len());
                let data = &$($mutable)? self.data[start..];
                Self { data, rows: rows.len(), cols: cols.len(), stride: self.stride }
            }

            /// The number of rows.
            #[inline]
            pub fn rows(&self) -> usize {
                self.rows
            }

            /// The number of columns.
            #[inline]
            pub fn cols(&self) -> usize {
                self.cols
            }
        }
    };
}

window!(View,);
window!(ViewMut, mut);

impl<'a, T> View<'a, T> {
    /// The Hankel matrix whose row i is `data[i..i + cols]`. A row vector times it is a convolution.
    ///
    /// # Panics
    ///
    /// If `data` is shorter than a row.
    #[inline]
    pub fn sliding(data: &'a [T], cols: usize) -> Self {
        assert!(cols <= data.len(), "the shape does not fit the data");
        Self { data, rows: data.len() - cols + 1, cols, stride: 1 }
    }

    /// Row `i`.
    #[inline]
    pub fn row(&self, i: usize) -> &'a [T] {
        assert!(i < self.rows, "row outside the matrix");
        &self.data[i * self.stride..][..self.cols]
    }
}

impl<T> ViewMut<'_, T> {
    /// Row `i`, to be written.
    #[inline]
    pub fn row_mut(&mut self, i: usize) -> &mut [T] {
        assert!(i < self.rows, "row outside the matrix");
        &mut self.data[i * self.stride..][..self.cols]
    }

    /// The same window for a shorter time, so that this one can be used again.
    #[inline]
    pub fn reborrow(&mut self) -> ViewMut<'_, T> {
        ViewMut { data: self.data, rows: self.rows, cols: self.cols, stride: self.stride }
    }

    #[inline]
    pub(crate) fn assert_product_of(&self, left: View<'_, T>, right: View<'_, T>) {
        assert!(
            (self.rows, left.cols, self.cols) == (left.rows, right.rows, right.cols),
            "the shapes do not fit a matrix product"
        );
    }
}
