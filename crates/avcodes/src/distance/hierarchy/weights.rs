//! The hierarchy of a code: by a formula, by the search through staircases, or between bounds.

use gf::{Cost, Field};

use super::marks::Marks;
use super::staircases::smallest_upper_sets;
use crate::Code;
use crate::distance::answer::{Distance, Stop};
use crate::distance::error::Error;
use crate::distance::options::Options;

/// Bounds on the generalized Hamming weights d_1 < ⋯ < d_k.
#[derive(Clone, Debug, PartialEq)]
pub struct Hierarchy {
    lower: Vec<usize>,
    upper: Vec<usize>,
    stop: Option<Stop>,
    /// The order of the field, or `u64::MAX` if it is larger.
    order: u64,
}

/// The weight hierarchy of a code.
///
/// It is exact if the monomials are divisor-closed, also after a shift, and for the duals of those
/// codes, unless a limit or the watch ends the search. Otherwise it has bounds.
///
/// ```
/// use avcodes::distance::{Options, hierarchy};
/// use avcodes::{Code, Gf, Grid};
///
/// let code = Code::reed_muller(Grid::first(Gf::<u8>::new(2)?, &[2; 3])?, 1)?;
/// assert_eq!(hierarchy(&code, &Options::default())?.weights(), Some(&[4, 6, 7, 8][..]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn hierarchy<F: Field>(code: &Code<F>, options: &Options) -> Result<Hierarchy, Error> {
    let sizes = code.grid().sizes().to_vec();
    let steps = code.length() as f64 * (20 + 10 * sizes.len()) as f64;
    let cost = Cost::new(steps * Cost::SCALAR_STEP, 32.0 * code.length() as f64);
    options
        .limits
        .check(format_args!("the hierarchy of a code of length {}", code.length()), cost)?;
    let reduction = code.reduction()?;
    let marks = Marks { sizes, is_member: reduction.leading_exponents() };
    let order = code.field().small_order().unwrap_or(u64::MAX);
    Ok(Hierarchy::of(&marks, code.dimension(), reduction.is_exact(), order, options))
}

impl Hierarchy {
    /// d_1, …, d_k, if the bounds meet for all of them.
    pub fn weights(&self) -> Option<&[usize]> {
        (self.lower == self.upper).then_some(&self.lower)
    }

    /// A lower bound on each of d_1, …, d_k.
    pub fn lower(&self) -> &[usize] {
        &self.lower
    }

    /// An upper bound on each of d_1, …, d_k.
    pub fn upper(&self) -> &[usize] {
        &self.upper
    }

    /// What ended the search through the staircases early, if anything did.
    pub fn stop(&self) -> Option<&Stop> {
        self.stop.as_ref()
    }

    /// These bounds, with what is known of the same code's minimum distance d_1.
    #[must_use]
    pub fn with_distance<T: Copy + Eq>(mut self, distance: &Distance<T>) -> Self {
        if let (Some(lower), Some(upper)) = (self.lower.first_mut(), self.upper.first_mut()) {
            *lower = distance.lower().max(*lower);
            *upper = distance.upper().min(*upper);
        }
        self.raised()
    }

    /// The `marks` lead the words of a code that contains the one of this `dimension`. It is that
    /// very code if they are closed, but a shifted dual may have lost checks.
    fn of(marks: &Marks, dimension: usize, is_closed: bool, order: u64, options: &Options) -> Self {
        let length = marks.is_member.len();
        let mut axes: Vec<usize> = (0..marks.sizes.len()).filter(|&j| marks.sizes[j] > 1).collect();
        axes.sort_by_key(|&axis| marks.sizes[axis]);
        let marks = marks.rearranged(&axes);

        // With the longest axis last, final segments are the smallest upper sets for a total degree
        // (Heijnen and Pellikaan; Beelen and Datta). On one axis there are no others.
        let segments = marks.final_segments();
        let smallest = if axes.len() <= 1 || marks.is_total_degree() {
            Ok(segments.clone())
        } else {
            search(&marks, options)
        };
        let upper = match &smallest {
            _ if !is_closed => (length - dimension + 1..=length).collect(),
            Ok(smallest) => smallest.clone(),
            Err(_) => segments,
        };
        let stop = smallest.as_ref().err().cloned();
        // No weight of a subcode is below the same weight of the whole.
        let mut lower = smallest.unwrap_or_else(|_| marks.footprints());
        lower.truncate(dimension);
        Self { lower, upper, stop, order }.raised()
    }

    /// Raises each lower bound to what the one before it implies. A position in the support of a
    /// subcode of dimension r + 1 is in that of all its hyperplanes but one, so
    /// d_{r+1}·(q + ⋯ + q^r) ≥ d_r·(1 + q + ⋯ + q^r).
    fn raised(mut self) -> Self {
        let mut others = 0u64;
        for r in 1..self.lower.len() {
            others = others.saturating_add(1).saturating_mul(self.order);
            let previous = self.lower[r - 1];
            let implied = previous + (previous as u64).div_ceil(others) as usize;
            self.lower[r] = self.lower[r].max(implied);
        }
        self
    }
}

/// The smallest upper sets of a set whose axes ascend in size.
fn search(marks: &Marks, options: &Options) -> Result<Vec<usize>, Stop> {
    // A slice leaves out the first axis and the last, so those are the two longest.
    let mut axes: Vec<usize> = (0..marks.sizes.len()).collect();
    axes.rotate_right(1);
    let marks = marks.rearranged(&axes);
    let length = marks.is_member.len();
    if 2 * marks.members().count() <= length {
        return smallest_upper_sets(&marks, options);
    }
    // Wei's duality: the weights d_r of a code and the n + 1 − d_r of its dual share out 1, …, n.
    let duals = smallest_upper_sets(&marks.mirrored(), options)?;
    Ok((1..=length).filter(|weight| duals.binary_search(&(length + 1 - weight)).is_err()).collect())
}
