//! Generator and parity-check matrices, for algebra outside this crate. Encoding uses none of them,
//! except for a systematic code without any structure.

use gf::{Cost, Field, FieldMatrix, Matrix, Prices};
use nalgebra::DMatrix;

use crate::code::Code;
use crate::error::Error;

impl<F: Field> Code<F> {
    /// The k × n generator matrix, whose rows are the codewords of the unit messages.
    ///
    /// ```
    /// use avcodes::Code;
    ///
    /// let code = Code::joyner();
    /// let (generator, checks) = (code.generator()?, code.parity_checks()?);
    /// assert_eq!((generator.rank(), checks.rank()), (11, 38));
    /// assert!((&generator * &checks.transposed()).is_zero());
    /// # Ok::<(), avcodes::Error>(())
    /// ```
    pub fn generator(&self) -> Result<FieldMatrix<F>, Error> {
        Ok(FieldMatrix::new(self.field(), self.generator_rows(Cost::default())?)?)
    }

    /// The parity-check matrix: the generator of the dual, with n − k rows.
    pub fn parity_checks(&self) -> Result<FieldMatrix<F>, Error> {
        self.dual()?.generator()
    }

    /// The generator in reduced row echelon form, with the columns in their own order. It holds the
    /// identity matrix at the first k independent positions, and is the generator of the
    /// [systematic](Self::systematic) code.
    pub fn systematic_generator(&self) -> Result<FieldMatrix<F>, Error> {
        if self.is_systematic() {
            return self.generator();
        }
        let mut rows = self.generator_rows(self.elimination_cost())?;
        rows.row_reduce(self.field());
        Ok(FieldMatrix::new(self.field(), rows)?)
    }

    /// The [`generator`](Self::generator) as a matrix of nalgebra.
    ///
    /// <div class="warning">
    ///
    /// nalgebra does not know the field. The elements of a [`Gf`](gf::Gf) are plain integers, so
    /// there `*` and `+` are *integer* arithmetic, which gives wrong entries or overflows. Only over a
    /// [`FixedField`](gf::FixedField) or an [`Ff`](gf::Ff) are they the field's. To compute, use
    /// [`generator`](Self::generator).
    ///
    /// </div>
    pub fn generator_matrix(&self) -> Result<DMatrix<F::Elem>, Error> {
        self.generator().map(to_nalgebra)
    }

    /// The [`parity_checks`](Self::parity_checks) as a matrix of nalgebra.
    ///
    /// <div class="warning">
    ///
    /// Over a [`Gf`](gf::Gf) its operators are integer arithmetic; see
    /// [`generator_matrix`](Self::generator_matrix).
    ///
    /// </div>
    pub fn parity_check_matrix(&self) -> Result<DMatrix<F::Elem>, Error> {
        self.parity_checks().map(to_nalgebra)
    }

    /// The [`systematic_generator`](Self::systematic_generator) as a matrix of nalgebra.
    ///
    /// <div class="warning">
    ///
    /// Over a [`Gf`](gf::Gf) its operators are integer arithmetic; see
    /// [`generator_matrix`](Self::generator_matrix).
    ///
    /// </div>
    pub fn systematic_matrix(&self) -> Result<DMatrix<F::Elem>, Error> {
        self.systematic_generator().map(to_nalgebra)
    }

    /// The generator's rows, if they and what is done with them `afterwards` are within the limits.
    pub(crate) fn generator_rows(&self, afterwards: Cost) -> Result<Matrix<F::Elem>, Error> {
        let field = self.field();
        let (k, n) = (self.dimension(), self.length());
        let entries = k as f64 * n as f64;
        let copying = Prices::of(field).cost(0.0, 0.0, 2.0 * entries)
            + Cost::new(entries * Cost::SCALAR_STEP, 0.0);
        let cost = self.encode_cost().repeated(k as f64) + copying + afterwards;
        self.limits().check(format_args!("a {k} × {n} matrix"), cost)?;

        let mut rows = Matrix::filled(k, n, field.zero());
        let mut unit = vec![field.zero(); k];
        for i in 0..k {
            unit[i] = field.one();
            rows.row_mut(i).copy_from_slice(&self.codeword(&unit));
            unit[i] = field.zero();
        }
        Ok(rows)
    }

    /// The cost of bringing the generator to echelon form: each row changes every other.
    pub(crate) fn elimination_cost(&self) -> Cost {
        let k = self.dimension() as f64;
        Prices::of(self.field()).cost(k * k * self.length() as f64, 0.0, 0.0)
    }
}

fn to_nalgebra<F: Field>(matrix: FieldMatrix<F>) -> DMatrix<F::Elem> {
    DMatrix::from_fn(matrix.rows(), matrix.cols(), |i, j| matrix[(i, j)])
}
