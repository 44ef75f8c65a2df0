//! Generator and parity-check matrices, for algebra outside this crate. Encoding uses none of them,
//! except for a systematic code without any structure.

use gf::{Cost, Field, FieldMatrix, Matrix, Prices};
use nalgebra::DMatrix;

use crate::code::Code;
use crate::cost;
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
        let mut rows = self.rows_to_eliminate()?;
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

    /// The generator's rows, if bringing them to echelon form is within the limits too.
    pub(crate) fn rows_to_eliminate(&self) -> Result<Matrix<F::Elem>, Error> {
        let prices = Prices::of(self.field());
        self.generator_rows(cost::elimination(prices, self.dimension(), self.length()))
    }

    /// The generator's rows, if they and what is done with them `afterwards` are within the limits.
    fn generator_rows(&self, afterwards: Cost) -> Result<Matrix<F::Elem>, Error> {
        let field = self.field();
        let k = self.dimension();
        let n = self.length();
        let cost = cost::generator(Prices::of(field), k, n, self.encode_cost()) + afterwards;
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
}

fn to_nalgebra<F: Field>(matrix: FieldMatrix<F>) -> DMatrix<F::Elem> {
    DMatrix::from_fn(matrix.rows(), matrix.cols(), |i, j| matrix[(i, j)])
}
