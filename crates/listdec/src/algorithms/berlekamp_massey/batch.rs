//! Unique decoding of many short words at once.
//!
//! A generalized Reed-Solomon code has the checks S_t = Σ u_a·y_a·a^t for t < n − k, where u_a is the
//! barycentric weight of the point a over its column multiplier. The steps are the usual ones:
//!
//! 1. The syndromes S.
//! 2. The locator Λ, which is their shortest recurrence, and the evaluator Ω, which is the polynomial
//!    part of Λ·Σ S_t/X^(t+1).
//! 3. The values of Λ, Λ′ and Ω at all points.
//! 4. Forney's formula at each root a of Λ: the error there is Ω(a)/(u_a·Λ′(a)).
//!
//! Steps 1 and 3 are the same linear maps for every word, so a group of words takes them as products
//! of matrices.

use std::iter::successors;

use avcodes::{Code, Word};
use gf::{Field, Matrix, View, ViewMut, Watch};
use poly::Ring;

use crate::error::Error;
use crate::shared::search::for_each_match;

/// The longest code that is served. Its tables have two million entries at most.
const LONGEST: usize = 1024;
/// The words in a group: enough for the products to run at full speed, and few enough that their
/// values stay in the first cache.
const GROUP: usize = 16;

/// Corrects the words of a short Reed-Solomon code in place, up to half the distance. The result is
/// that of a [`Decoder`](crate::Decoder), in a fraction of its time where there are many words.
///
/// ```
/// use avcodes::Code;
/// use listdec::BatchCorrector;
///
/// let corrector = BatchCorrector::new(&Code::dvb()).expect("a short Reed-Solomon code");
/// let mut words = vec![0; 3 * 204];
/// words[204..212].fill(1);
/// words[408..417].fill(1);
/// assert_eq!(corrector.correct(&mut words, 8)?, [Some(0), Some(8), None]);
/// assert_eq!(words[..408], [0; 408]);
/// # Ok::<(), listdec::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct BatchCorrector<F: Field> {
    code: Code<F>,
    /// The u_a.
    weights: Vec<F::Elem>,
    // The rows of the tables are padded with zeros to whole vectors.
    /// Row a holds the u_a·a^t.
    checks: Matrix<F::Elem>,
    /// Row i holds the values of X^i.
    powers: Matrix<F::Elem>,
    /// Row i holds the values of the derivative of X^i.
    slopes: Matrix<F::Elem>,
}

/// A word of a group whose syndromes have a short enough recurrence.
struct Suspect<T> {
    index: usize,
    locator: Vec<T>,
}

impl<F: Field> BatchCorrector<F> {
    /// `None` unless the code has at most 1,024 symbols and is a Reed-Solomon code up to its
    /// columns: its grid has one axis, and its [reduction](Code::reduction) is exact.
    pub fn new(code: &Code<F>) -> Option<Self> {
        let n = code.length();
        if n > LONGEST || code.grid().variables() != 1 || !code.parameters().is_exact() {
            return None;
        }
        let f = code.field();
        let axis = code.grid().axis(0);
        let mut weights = axis.barycentric_weights().to_vec();
        if let Some(inverses) = code.reduction().ok()?.inverses() {
            f.mul_pointwise(&mut weights, axis.barycentric_weights(), f.zero(), inverses);
        }

        let redundancy = n - code.dimension();
        let most_errors = redundancy / 2;
        let table =
            |rows, cols: usize| Matrix::filled(rows, cols.next_multiple_of(f.lanes()), f.zero());
        let mut checks = table(n, redundancy);
        let mut powers = table(most_errors + 1, n);
        let mut slopes = table(most_errors + 1, n);
        for (a, &point) in axis.points().iter().enumerate() {
            let next = |&power: &F::Elem| Some(f.mul(power, point));
            let of_point: Vec<_> = successors(Some(f.one()), next).take(redundancy + 1).collect();
            f.mul_add(&mut checks.row_mut(a)[..redundancy], weights[a], &of_point[..redundancy]);
            powers[(0, a)] = f.one();
            for i in 1..=most_errors {
                powers[(i, a)] = of_point[i];
                slopes[(i, a)] = f.mul(f.integer(i as u64), of_point[i - 1]);
            }
        }
        Some(Self { code: code.clone(), weights, checks, powers, slopes })
    }

    /// Replaces each of the `words`, which follow one another in the slice, by the codeword within
    /// `radius` and within half the distance of it. The answer is the number of errors in each word;
    /// it is `None` where there is no such codeword, and the word stays as it is.
    pub fn correct(
        &self,
        words: &mut [F::Elem],
        radius: usize,
    ) -> Result<Vec<Option<usize>>, Error> {
        self.check(words)?;
        let n = self.code.length();
        let mut errors = vec![None; words.len() / n];
        let watch = Watch::new();
        for (group, errors) in words.chunks_mut(GROUP * n).zip(errors.chunks_mut(GROUP)) {
            self.correct_group(group, radius, errors, &watch)?;
        }
        Ok(errors)
    }

    /// Refuses a partial word, and a symbol outside the field.
    fn check(&self, words: &[F::Elem]) -> Result<(), Error> {
        let f = self.code.field();
        for word in words.chunks(self.code.length()) {
            // Without a branch this runs in vectors. The code then names the fault.
            let is_in_field = word.iter().fold(true, |all, &symbol| all & f.contains(symbol));
            if !is_in_field || word.len() < self.code.length() {
                self.code.check_word(&Word::new(word.to_vec()))?;
            }
        }
        Ok(())
    }

    fn correct_group(
        &self,
        words: &mut [F::Elem],
        radius: usize,
        errors: &mut [Option<usize>],
        watch: &Watch,
    ) -> Result<(), Error> {
        let f = self.code.field();
        let n = self.code.length();
        let redundancy = n - self.code.dimension();
        let syndromes = self.product(View::new(words, errors.len(), n), &self.checks);

        let mut suspects = Vec::new();
        for (index, errors) in errors.iter_mut().enumerate() {
            let syndromes = &syndromes.row(index)[..redundancy];
            if syndromes.iter().fold(true, |all, &syndrome| all & (syndrome == f.zero())) {
                *errors = Some(0);
            } else if let Some(locator) = self.ring().shortest_recurrence(syndromes, watch)?
                && locator.len() - 1 <= radius
            {
                suspects.push(Suspect { index, locator });
            }
        }
        if suspects.is_empty() {
            return Ok(());
        }

        let [locators, slopes, evaluators] = self.values(&suspects, &syndromes);
        let mut roots = Vec::with_capacity(redundancy);
        for (row, Suspect { index, locator }) in suspects.iter().enumerate() {
            roots.clear();
            for_each_match(&locators.row(row)[..n], |value| value == f.zero(), |a| roots.push(a));
            if roots.len() < locator.len() - 1 {
                continue;
            }
            let word = &mut words[index * n..][..n];
            let slopes = slopes.row(row);
            let evaluator = evaluators.row(row);
            for &a in &roots {
                let error = f.div(evaluator[a], f.mul(self.weights[a], slopes[a]));
                word[a] = f.sub(word[a], error.expect("as many roots as the degree are simple"));
            }
            debug_assert!(self.code.contains(&Word::new(word.to_vec())), "no codeword");
            errors[*index] = Some(roots.len());
        }
        Ok(())
    }

    /// The values of Λ, Λ′ and Ω, with a row for each suspect.
    fn values(
        &self,
        suspects: &[Suspect<F::Elem>],
        syndromes: &Matrix<F::Elem>,
    ) -> [Matrix<F::Elem>; 3] {
        let f = self.code.field();
        let terms = suspects.iter().map(|suspect| suspect.locator.len()).max().unwrap_or(1);
        let width = (terms - 1).next_multiple_of(f.lanes());
        let mut locators = Matrix::filled(suspects.len(), terms + width, f.zero());
        let mut evaluators = Matrix::filled(suspects.len(), width, f.zero());
        for (row, Suspect { index, locator }) in suspects.iter().enumerate() {
            locators.row_mut(row)[..locator.len()].copy_from_slice(locator);
            // Ω_j = Σ S_t·Λ_(t+1+j), where t is below the degree of Λ.
            let degree = locator.len() - 1;
            let series = View::from_row(&syndromes.row(*index)[..degree]);
            let shifts = View::sliding(&locators.row(row)[1..degree + width], width);
            f.mul_add_matrix(ViewMut::from_row(evaluators.row_mut(row)), series, shifts);
        }

        let locators = locators.view().block(0..suspects.len(), 0..terms);
        let evaluators = evaluators.view().block(0..suspects.len(), 0..terms - 1);
        [
            self.product(locators, &self.powers),
            self.product(locators, &self.slopes),
            self.product(evaluators, &self.powers),
        ]
    }

    /// `left` times as many rows of a `table` as it has columns.
    fn product(&self, left: View<F::Elem>, table: &Matrix<F::Elem>) -> Matrix<F::Elem> {
        let f = self.code.field();
        let mut product = Matrix::filled(left.rows(), table.cols(), f.zero());
        let right = table.view().block(0..left.cols(), 0..table.cols());
        f.mul_add_matrix(product.view_mut(), left, right);
        product
    }

    fn ring(&self) -> &Ring<F> {
        self.code.grid().axis(0).ring()
    }
}
