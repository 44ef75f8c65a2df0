//! Finding a group, or a progression, of which some points are a good part.

use gf::Field;

use crate::transform::{Span, cantor_basis};

/// How many times as many points a structure may have as the axis. A transform of that length still
/// beats the subproduct tree.
const SLACK: usize = 8;
/// No structure has more points.
const LARGEST: usize = 1 << 26;
/// How many points are tried before all are, to see whether they lie in a coset.
const SAMPLES: usize = 16;

/// A list of points that has a fast transform.
#[derive(Clone, Debug)]
pub(super) enum Structure<E> {
    Progression(Progression<E>),
    /// The points of an [`AdditiveTransform`](crate::AdditiveTransform).
    Subspace {
        offset: E,
        basis: Vec<E>,
        cantor: bool,
    },
}

/// The points `first`·`ratio`^i for i below `length`, and then 0 if `with_zero`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Progression<E> {
    pub(super) first: E,
    pub(super) ratio: E,
    pub(super) length: usize,
    /// Whether the ratio has the order `length`, so that the points are a whole coset.
    pub(super) closed: bool,
    pub(super) with_zero: bool,
}

impl<E> Structure<E> {
    /// The number of points.
    pub(super) fn size(&self) -> usize {
        match self {
            Self::Progression(p) => p.length + usize::from(p.with_zero),
            Self::Subspace { basis, .. } => 1 << basis.len(),
        }
    }

    /// Whether so many of its points are all of them, and one whole coset of a group.
    pub(super) fn is_group_of(&self, points: usize) -> bool {
        let is_coset = match self {
            Self::Progression(p) => p.closed && !p.with_zero,
            Self::Subspace { .. } => true,
        };
        is_coset && points == self.size()
    }
}

/// The structures that hold at least three distinct `points`.
pub(super) fn candidates<F: Field>(f: &F, points: &[F::Elem]) -> Vec<Structure<F::Elem>> {
    let most = (SLACK * points.len()).min(LARGEST);
    let mut found = Vec::from_iter(subspace(f, points, most));
    if let Some(open) = progression(f, points) {
        found.push(Structure::Progression(open));
        let closes = |&order: &usize| f.pow(open.ratio, order as u64) == f.one();
        if let Some(length) = subgroup_orders(f, points.len(), most).find(closes) {
            found.push(Structure::Progression(Progression { length, closed: true, ..open }));
        }
    } else if found.is_empty() {
        found.extend(coset(f, points, most).map(Structure::Progression));
    }
    found
}

/// Whether at least three `points` are a geometric progression without zeros.
pub(super) fn is_progression<F: Field>(f: &F, points: &[F::Elem]) -> bool {
    progression(f, points).is_some()
}

/// Whether so many points are enough of a structure that its transform is the fastest method.
pub(super) fn is_good_part<E>(points: usize, structure: &Structure<E>) -> bool {
    structure.size() <= SLACK * points
}

/// The points as a geometric progression, if they are one in the order given.
fn progression<F: Field>(f: &F, points: &[F::Elem]) -> Option<Progression<F::Elem>> {
    let first = points[0];
    let ratio = f.div(points[1], first)?;
    if ratio == f.zero() || f.mul(points[1], ratio) != points[2] {
        return None;
    }
    let length = points.len();
    let mut successors = points[..length - 1].to_vec();
    f.scale(&mut successors, ratio);
    let progression = Progression { first, ratio, length, closed: false, with_zero: false };
    (successors == points[1..]).then_some(progression)
}

/// The least coset of a subgroup that holds the points other than 0, in whatever order they come.
/// They lie in a coset of order n exactly if their n-th powers are equal.
fn coset<F: Field>(f: &F, points: &[F::Elem], most: usize) -> Option<Progression<F::Elem>> {
    let units: Vec<_> = points.iter().copied().filter(|&a| a != f.zero()).collect();
    let samples: Vec<_> = units.iter().copied().step_by(units.len().div_ceil(SAMPLES)).collect();
    let holds_all = |&order: &usize| {
        let is_whole_group = f.small_order() == Some(order as u64 + 1);
        is_whole_group || (equal_powers(f, &samples, order) && equal_powers(f, &units, order))
    };
    let length = subgroup_orders(f, units.len(), most).find(holds_all)?;
    Some(Progression {
        first: units[0],
        ratio: f.root_of_unity(length as u64)?,
        length,
        closed: true,
        with_zero: units.len() < points.len(),
    })
}

/// The divisors of q − 1 from `least` to `most`, ascending.
fn subgroup_orders<F: Field>(f: &F, least: usize, most: usize) -> impl Iterator<Item = usize> {
    let words = (f.order() - 1u8).to_u64_digits();
    (least..=most).filter(move |&order| match words[..] {
        [units] => units.is_multiple_of(order as u64),
        _ => {
            let append = |high: u128, &word| (high << 64 | u128::from(word)) % order as u128;
            words.iter().rfold(0, append) == 0
        }
    })
}

/// Whether all `elements` have the same power with this positive `exponent`.
fn equal_powers<F: Field>(f: &F, elements: &[F::Elem], exponent: usize) -> bool {
    let mut powers = elements.to_vec();
    let mut squares = elements.to_vec();
    for bit in (0..exponent.ilog2()).rev() {
        f.mul_pointwise(&mut squares, &powers, f.zero(), &powers);
        if exponent >> bit & 1 == 1 {
            f.mul_pointwise(&mut powers, &squares, f.zero(), elements);
        } else {
            std::mem::swap(&mut powers, &mut squares);
        }
    }
    powers.iter().all(|&power| power == powers[0])
}

/// The least coset of a subspace that holds the points, in characteristic 2.
fn subspace<F: Field>(f: &F, points: &[F::Elem], most: usize) -> Option<Structure<F::Elem>> {
    if f.integer(2) != f.zero() {
        return None;
    }
    let degree = f.small_order()?.ilog2();
    let offset = points[0];
    let mut span = Span::new();
    let mut basis = Vec::new();
    for &point in points {
        let difference = f.add(point, offset);
        if span.insert(f.small_label(difference)?, 0) {
            basis.push(difference);
            if 1 << basis.len() > most {
                return None;
            }
        }
    }

    // Where Cantor's basis spans the same space, its subspace polynomials are far cheaper.
    let mut preferred = cantor_basis(f, degree);
    preferred.truncate(basis.len());
    let is_spanned =
        |&element: &F::Elem| f.small_label(element).and_then(|l| span.image(l)).is_some();
    let cantor = basis.len() <= 1 << degree.trailing_zeros() && preferred.iter().all(is_spanned);
    Some(Structure::Subspace { offset, basis: if cantor { preferred } else { basis }, cantor })
}
