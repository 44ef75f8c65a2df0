//! The preparation of Algorithm 1: which monomials the interpolation polynomial may use.
//!
//! For Q = Σ Q_i·Z^i, the leading monomial of Q(X, F(X)) divides some K·M_1⋯M_i, where K is a monomial
//! of Q_i and the M's are on the border of the code's monomials. B(i) holds the K for which every such
//! product allows fewer than n − E zeros of multiplicity r. So B(i + 1) = {K : K·M ∈ B(i) for each M}.
//!
//! A set is stored as one row of bits along the longest axis for each monomial in the other
//! variables, and that step is a shift and an intersection.

use std::collections::BTreeMap;

use gf::Cost;
use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};
use poly::Monomial;
use zeros::Table;

use crate::options::Products;
use crate::shared::interpolation::Row;
use crate::shared::search::least;
use crate::shared::tensor::without;

type Bits = BTreeMap<Monomial, BigUint>;

/// The sets B(0, E, r), …, B(t, E, r) of Algorithm 1, up to the first t at which they hold more
/// monomials than there are constraints.
///
/// ```
/// use listdec::{Bound, Products, Supports};
/// use zeros::Zeros;
///
/// // The [512, 24, 392] code with X2 as the largest variable, so X2 comes first.
/// let table = Zeros::new(&[8, 64], 4)?.table(Bound::Recursive)?;
/// let border = [[0, 15].into(), [1, 7].into()];
/// let supports = Supports::largest(&table, &border, Products::All).unwrap();
/// assert_eq!((supports.radius(), supports.constraints()), (161, 10240));
/// assert!(supports.contains(1, &[0, 0].into()));
/// # Ok::<(), zeros::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Supports {
    radius: usize,
    constraints: u64,
    axis: usize,
    sets: Vec<Bits>,
}

impl Supports {
    /// The sets for the largest radius that has any; `None` if not even 0 has. The table and the
    /// code's `border` must have their variables in the same order.
    ///
    /// # Panics
    ///
    /// If the border is empty, or in another number of variables.
    pub fn largest(table: &Table, border: &[Monomial], products: Products) -> Option<Self> {
        let points = table.zeros().sizes().iter().product::<usize>();
        let attempt = |radius| Self::new(table, border, products, points, radius);
        let beyond = least(0..points as u64, |radius| attempt(radius as usize).is_none());
        attempt((beyond as usize).checked_sub(1)?)
    }

    /// The sets for `radius` errors among `points` that are not erased.
    pub(crate) fn new(
        table: &Table,
        border: &[Monomial],
        products: Products,
        points: usize,
        radius: usize,
    ) -> Option<Self> {
        let sizes = table.zeros().sizes();
        assert!(border.iter().map(Monomial::variables).dedup().eq([sizes.len()]), "not a border");
        let axis = sizes.iter().position_max().expect("an axis");
        let constraints =
            constraints(points, sizes.len(), table.zeros().multiplicity()).to_u64()?;
        let steps = border.iter().map(|i| (i.exponents()[axis], without(i, axis))).collect_vec();
        let mut sets = vec![first_set(table, axis, points - radius)];
        let mut count = 0;
        loop {
            let last = sets.last().filter(|set| !set.is_empty())?;
            count += last.values().map(BigUint::count_ones).sum::<u64>();
            if count > constraints {
                return Some(Self { radius, constraints, axis, sets });
            }
            sets.push(match products {
                Products::All => quotient(last, &steps, 1),
                Products::PurePowers => quotient(&sets[0], &steps, sets.len() as u32),
            });
        }
    }

    /// The number of errors, E.
    pub fn radius(&self) -> usize {
        self.radius
    }

    /// The degree t of the interpolation polynomial in Z, which bounds the length of a list.
    pub fn list_size(&self) -> usize {
        self.sets.len() - 1
    }

    /// The number of linear equations, n·C(m + r, m + 1).
    pub fn constraints(&self) -> u64 {
        self.constraints
    }

    /// Whether B(`power`, E, r) holds the monomial, for a power up to t.
    pub fn contains(&self, power: usize, monomial: &Monomial) -> bool {
        let row = self.sets.get(power).and_then(|set| set.get(&without(monomial, self.axis)));
        row.zip(monomial.exponents().get(self.axis)).is_some_and(|(row, &i)| row.bit(i.into()))
    }

    /// The variable that the rows run along.
    pub(crate) fn axis(&self) -> usize {
        self.axis
    }

    /// Enough rows, in the other variables and Z. Filling a row's gaps is safe: the closed formulas
    /// are not quite monotone, but they bound the recursive bound, which is.
    pub(crate) fn rows(&self) -> Vec<Row> {
        let rows = self.sets.iter().zip(0..).flat_map(|(set, power)| {
            set.iter().map(move |(others, bits)| Row {
                monomial: others.exponents().iter().copied().chain([power]).collect(),
                length: bits.bits() as usize,
            })
        });
        let mut missing = self.constraints as usize + 1;
        let longest = rows.sorted_by_key(|row| std::cmp::Reverse(row.length));
        let enough = longest.take_while_inclusive(|row| {
            missing = missing.saturating_sub(row.length);
            missing > 0
        });
        enough.sorted_by(|a, b| a.monomial.cmp(&b.monomial)).collect()
    }
}

/// The constraints of `points` zeros of multiplicity r in m + 1 variables.
pub(crate) fn constraints(points: usize, variables: usize, multiplicity: u32) -> BigUint {
    let m = BigUint::from(variables);
    num_integer::binomial(&m + multiplicity, m + 1u8) * points
}

/// The cost of [`Supports::largest`], with a table for these sizes and this multiplicity.
pub(super) fn search_cost(sizes: &[usize], multiplicity: u32, border: &[Monomial]) -> Cost {
    let (r, n) = (f64::from(multiplicity), sizes.iter().product::<usize>() as f64);
    let length = r * sizes.iter().copied().max().unwrap_or(1) as f64;
    let rows = n * r.powi(sizes.len() as i32) / length;
    // The sets end once a power of some border monomial leaves the table. Those of the constants
    // never shrink, and end when they have enough monomials.
    let steps =
        border.iter().flat_map(|i| i.exponents().iter().zip(sizes)).filter(|(i, _)| **i > 0);
    let sets = steps.map(|(&i, &size)| r * size as f64 / f64::from(i)).reduce(f64::min);
    let visits = sets.map_or(n * r.powi(sizes.len() as i32), |sets| sets * rows / 4.0);
    let each = 200.0 + sets.map_or(0.0, |_| length / 16.0);
    // Most rows fail at one of the first border monomials.
    let probes = border.len().min(8) as f64;
    Cost::new(n.log2() * visits * probes * each * Cost::SCALAR_STEP, visits * 2.0 * each)
}

/// B(0): the monomials that allow fewer zeros than `agreement`.
fn first_set(table: &Table, axis: usize, agreement: usize) -> Bits {
    let (shape, values) = (table.shape(), table.values());
    let (length, stride) = (shape[axis], shape[axis + 1..].iter().product::<usize>());
    let starts = (0..values.len()).step_by(length * stride).flat_map(|slab| slab..slab + stride);
    let row = |start: usize| {
        let mut digits = vec![0u32; length.div_ceil(32)];
        for (i, &bound) in values[start..].iter().step_by(stride).take(length).enumerate() {
            digits[i / 32] |= u32::from((bound as usize) < agreement) << (i % 32);
        }
        (without(&Monomial::at_index(start, shape), axis), BigUint::new(digits))
    };
    starts.map(row).filter(|(_, bits)| !bits.is_zero()).collect()
}

/// The K with K·M^`power` in the set, for each M of the `steps`.
fn quotient(set: &Bits, steps: &[(u32, Monomial)], power: u32) -> Bits {
    let raised = |others: &Monomial| -> Monomial {
        others.exponents().iter().map(|i| i.saturating_mul(power)).collect()
    };
    let steps = steps.iter().map(|(i, others)| (u64::from(*i) * u64::from(power), raised(others)));
    let steps = steps.collect_vec();
    let row = |first: &Monomial| {
        let key = first.checked_div(&steps[0].1)?;
        let mut shifted =
            steps.iter().map(|(shift, others)| Some(set.get(&key.checked_mul(others)?)? >> shift));
        let start = shifted.next()??;
        let bits = shifted.try_fold(start, |bits, other| Some(bits & other?))?;
        (!bits.is_zero()).then_some((key, bits))
    };
    set.keys().filter_map(row).collect()
}
