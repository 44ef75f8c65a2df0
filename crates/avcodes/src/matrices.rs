//! Generator and parity-check matrices, for algebra outside this crate. Encoding never uses them.

use gf::{Cost, Field, Matrix};
use nalgebra::DMatrix;

use crate::{Code, Error};

impl<F: Field> Code<F> {
    /// The k × n matrix whose rows are the codewords of the unit messages.
    pub fn generator_matrix(&self) -> Result<DMatrix<F::Elem>, Error> {
        self.rows(0.0).map(|rows| dense(&rows))
    }

    /// The generator matrix of the dual, with n − k rows.
    pub fn parity_check_matrix(&self) -> Result<DMatrix<F::Elem>, Error> {
        self.dual()?.generator_matrix()
    }

    /// The generator matrix in reduced row echelon form, with the columns in their own order. It
    /// holds the identity matrix at the first k independent positions.
    pub fn systematic_matrix(&self) -> Result<DMatrix<F::Elem>, Error> {
        let mut rows = self.rows(self.dimension() as f64)?;
        rows.row_reduce(self.field());
        Ok(dense(&rows))
    }

    /// The generator's rows, if they and `more` multiply-adds for each entry are within the limits.
    fn rows(&self, more: f64) -> Result<Matrix<F::Elem>, Error> {
        let (f, k, n) = (self.field(), self.dimension(), self.length());
        let entries = k as f64 * n as f64;
        let steps = self.grid().sizes().iter().sum::<usize>().min(k * n) as f64 + more;
        let work = entries * (steps * f.work_factor() + Cost::SCALAR_STEP);
        let cost = Cost::new(work, 2.0 * entries * size_of::<F::Elem>() as f64);
        self.limits().check(format_args!("a {k} × {n} matrix"), cost)?;
        let mut rows = Matrix::filled(k, n, f.zero());
        let mut unit = vec![f.zero(); k];
        for i in 0..k {
            unit[i] = f.one();
            rows.row_mut(i).copy_from_slice(&self.codeword(&unit));
            unit[i] = f.zero();
        }
        Ok(rows)
    }
}

fn dense<T: nalgebra::Scalar + Copy>(rows: &Matrix<T>) -> DMatrix<T> {
    DMatrix::from_fn(rows.rows(), rows.cols(), |i, j| rows[(i, j)])
}
