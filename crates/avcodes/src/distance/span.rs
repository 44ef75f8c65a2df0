//! A linear code as a matrix, and the two traits behind which the proof sees it without its field.

use std::any::Any;

use gf::{Field, Gf, Matrix, Prices};

use super::divisibility;
use super::levels::cost::{LARGEST_SLICED_ORDER, Method, Plan, Shape};
use super::levels::elimination::Elimination;
use super::levels::form::Form;
use super::levels::sliced::Sliced;
use super::levels::stage::Stage;

/// A linear code that is not zero.
pub(super) trait Span: Sync {
    fn shape(&self) -> Shape;

    /// The form whose information set takes each position that it can, in the order of
    /// `preference`, which lists them all.
    fn systematic(&self, preference: &[usize]) -> Box<dyn Systematic>;
}

/// A generator matrix with an identity matrix among its columns.
pub(super) trait Systematic: Sync {
    /// The positions of that identity matrix.
    fn information(&self) -> &[usize];

    /// The search of one level.
    fn level(&self, shape: Shape, plan: Plan) -> Box<dyn Stage + '_>;

    /// A number that divides all weights.
    fn divisor(&self) -> usize;

    /// Whether the code stays the same when each position i takes the symbol at `source(i)`.
    fn has_symmetry(&self, source: &dyn Fn(usize) -> usize) -> bool;
}

/// Independent rows that span a code or its dual. A code of high rate is held by its dual.
#[derive(Clone)]
pub(super) struct Basis<F: Field> {
    field: F,
    rows: Matrix<F::Elem>,
    spans_dual: bool,
}

impl<F: Field> Basis<F> {
    pub(super) fn of_generator(field: &F, rows: Matrix<F::Elem>) -> Self {
        Self { field: field.clone(), rows, spans_dual: false }
    }

    pub(super) fn of_parity_checks(field: &F, rows: Matrix<F::Elem>) -> Self {
        Self { field: field.clone(), rows, spans_dual: true }
    }

    pub(super) fn field(&self) -> &F {
        &self.field
    }

    /// The code for the proof. Over a small field its symbols are bytes, whatever they were here.
    pub(super) fn to_span(&self) -> Box<dyn Span> {
        let is_bytes = (self as &dyn Any).is::<Basis<Gf<u8>>>();
        match self.field.small_order() {
            Some(order) if order <= LARGEST_SLICED_ORDER && !is_bytes => {
                Box::new(self.in_bytes(order))
            }
            _ => Box::new(self.clone()),
        }
    }

    fn in_bytes(&self, order: u64) -> Basis<Gf<u8>> {
        let field = match self.field.modulus() {
            Some(modulus) => Gf::with_modulus(order, modulus),
            None => Gf::new(order),
        };
        let label = |i, j| u8::try_from(self.field.label(self.rows[(i, j)])).expect("a byte");
        let rows = Matrix::from_fn(self.rows.rows(), self.rows.cols(), label);
        Basis { field: field.expect("the same field"), rows, spans_dual: self.spans_dual }
    }

    /// A non-zero codeword within `support`, which must hold one. With those positions last, it is
    /// the last row of the echelon form.
    pub(super) fn codeword_within(&self, support: &[usize]) -> Vec<F::Elem> {
        let mut is_inside = vec![false; self.rows.cols()];
        for &position in support {
            is_inside[position] = true;
        }
        let mut preference: Vec<usize> = (0..self.rows.cols()).collect();
        preference.sort_by_key(|&position| is_inside[position]);
        let form = self.form(&preference);
        form.codeword(form.information.len() - 1)
    }

    /// See [`Span::systematic`]. The information set is listed in the order of preference.
    fn form(&self, preference: &[usize]) -> Form<F> {
        let field = self.field.clone();
        if !self.spans_dual {
            return self.echelon_form(preference);
        }
        // The first information set of a code is the complement of the last one of its dual, and
        // the dual of (I | A) is (−Aᵀ | I).
        let reversed: Vec<usize> = preference.iter().rev().copied().collect();
        let dual = self.echelon_form(&reversed);
        let dimension = dual.redundancy.len();
        let entry = |i, j| field.neg(dual.rows[(j, dimension - 1 - i)]);
        let rows = Matrix::from_fn(dimension, dual.information.len(), entry);
        let information = dual.redundancy.into_iter().rev().collect();
        Form { field, information, redundancy: dual.information, rows }
    }

    /// The systematic form of the span of the rows themselves.
    fn echelon_form(&self, preference: &[usize]) -> Form<F> {
        let rank = self.rows.rows();
        let mut reduced =
            Matrix::from_fn(rank, preference.len(), |i, j| self.rows[(i, preference[j])]);
        let pivots = reduced.row_reduce(&self.field);
        let is_free = |column: &usize| pivots.binary_search(column).is_err();
        let free: Vec<usize> = (0..preference.len()).filter(is_free).collect();
        Form {
            field: self.field.clone(),
            information: pivots.iter().map(|&column| preference[column]).collect(),
            redundancy: free.iter().map(|&column| preference[column]).collect(),
            rows: Matrix::from_fn(rank, free.len(), |i, j| reduced[(i, free[j])]),
        }
    }
}

impl<F: Field> Span for Basis<F> {
    fn shape(&self) -> Shape {
        let length = self.rows.cols();
        let dimension = if self.spans_dual { length - self.rows.rows() } else { self.rows.rows() };
        Shape { length, dimension, prices: Prices::of(&self.field) }
    }

    fn systematic(&self, preference: &[usize]) -> Box<dyn Systematic> {
        Box::new(self.form(preference))
    }
}

impl<F: Field> Systematic for Form<F> {
    fn information(&self) -> &[usize] {
        &self.information
    }

    fn level(&self, shape: Shape, plan: Plan) -> Box<dyn Stage + '_> {
        match plan.method {
            Method::Sliced { tail_size } => {
                let form = as_bytes(self).expect("a span over a small field holds bytes");
                Box::new(Sliced::new(form, plan.weight, tail_size))
            }
            Method::Elimination(branching) => {
                Box::new(Elimination::new(self, shape, branching, plan.weight, plan.below))
            }
        }
    }

    fn divisor(&self) -> usize {
        as_bytes(self).map_or(1, divisibility::divisor)
    }

    fn has_symmetry(&self, source: &dyn Fn(usize) -> usize) -> bool {
        self.is_fixed_by(source)
    }
}

fn as_bytes(form: &dyn Any) -> Option<&Form<Gf<u8>>> {
    form.downcast_ref()
}
