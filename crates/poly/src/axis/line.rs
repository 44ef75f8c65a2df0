//! [`Axis`]: the points, what is prepared for them, and the choice of a method for each call.

use std::fmt;
use std::sync::OnceLock;

use gf::{Cost, Field};
use itertools::Itertools;

use super::cost::{Call, transform_on};
use super::domain::Domain;
use super::factored::Factored;
use super::logarithms::Logarithms;
use super::quadratic::{Matrices, Rows, STORED_LENGTH};
use super::slab::Slab;
use super::structure::{self, Structure};
use super::vanishing::Vanishing;
use crate::error::Error;
use crate::transform::Transform;
use crate::univariate::Univariate;
use crate::univariate::product::Ring;
use crate::univariate::tree::ProductTree;

/// On this many points or fewer, a matrix beats every transform.
const ALWAYS_QUADRATIC: usize = 32;

/// Distinct points of a field, in a fixed order. What the transforms need is built on first use.
///
/// Every transform takes quasi-linear time, over the fields where [products](Ring) do. It is fastest
/// if the points are a good part of a coset of a multiplicative subgroup or of a subspace of
/// GF(2^e), in any order, or a geometric progression. That structure is found from the points.
///
/// ```
/// use gf::Gf;
/// use poly::{Grid, Transform};
///
/// let grid = Grid::subgroup(Gf::<u32>::new(65537)?, &[1 << 16])?;
/// let axis = grid.axis(0);
/// let values = axis.transform(Transform::Evaluate, &[5, 0, 7], 1 << 16);
///
/// let three = axis.subset(&[9, 400, 60_000]);
/// let known = [values[9], values[400], values[60_000]];
/// assert_eq!(three.transform(Transform::Interpolate, &known, 3), [5, 0, 7]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Axis<F: Field> {
    ring: Ring<F>,
    points: Vec<F::Elem>,
    vanishing: OnceLock<Vanishing<F>>,
    weights: OnceLock<Vec<F::Elem>>,
    matrices: Matrices<F::Elem>,
    factored: OnceLock<Option<Box<Factored<F::Elem>>>>,
    domain: OnceLock<Option<Domain<F>>>,
    tree: OnceLock<ProductTree<F>>,
    logarithms: OnceLock<Logarithms<F::Elem>>,
}

enum Method<'a, F: Field> {
    Quadratic,
    Domain(&'a Domain<F>),
    Tree,
}

impl<F: Field> Axis<F> {
    pub(crate) fn new(ring: &Ring<F>, points: Vec<F::Elem>) -> Result<Self, Error> {
        let f = ring.field();
        Error::check_elements(f, &points)?;
        // A progression repeats only by returning to its start, so it need not be sorted to tell.
        let is_progression =
            points.len() > ALWAYS_QUADRATIC && structure::is_progression(f, &points);
        if !is_progression || points[1..].contains(&points[0]) {
            let sorted = points.iter().copied().sorted_unstable_by(|&a, &b| f.compare(a, b));
            if let Some((point, _)) = sorted.tuple_windows().find(|(a, b)| a == b) {
                return Err(Error::RepeatedPoint { label: f.label(point) });
            }
        }
        Ok(Self::of_distinct(ring, points))
    }

    fn of_distinct(ring: &Ring<F>, points: Vec<F::Elem>) -> Self {
        Self {
            ring: ring.clone(),
            points,
            vanishing: OnceLock::new(),
            weights: OnceLock::new(),
            matrices: Matrices::new(),
            factored: OnceLock::new(),
            domain: OnceLock::new(),
            tree: OnceLock::new(),
            logarithms: OnceLock::new(),
        }
    }

    /// The axis of the points with these indices, in the order given. It shares the tables of this
    /// one, and its structure if it has enough of the points.
    ///
    /// # Panics
    ///
    /// If there is no index, one occurs twice, or one does not exist.
    #[must_use]
    pub fn subset(&self, indices: &[usize]) -> Self {
        let mut taken = vec![false; self.len()];
        let is_new = |&i: &usize| !std::mem::replace(&mut taken[i], true);
        assert!(!indices.is_empty() && indices.iter().all(is_new), "not a choice of points");
        let mut subset =
            Self::of_distinct(&self.ring, indices.iter().map(|&i| self.points[i]).collect());
        if indices.len() > ALWAYS_QUADRATIC
            && let Some(domain) = self.domain()
        {
            subset.domain = Some(domain.subset(&self.points, indices)).into();
        }
        subset
    }

    /// The field of the points.
    pub fn field(&self) -> &F {
        self.ring.field()
    }

    /// The polynomials over that field, with the tables that earlier products have built.
    pub fn ring(&self) -> &Ring<F> {
        &self.ring
    }

    /// The points.
    pub fn points(&self) -> &[F::Elem] {
        &self.points
    }

    /// F = Π (X − a) over the points.
    pub fn vanishing_polynomial(&self) -> &Univariate<F> {
        self.vanishing().polynomial()
    }

    /// 1/F′(a) for each point a: the column multipliers of a dual code.
    pub fn barycentric_weights(&self) -> &[F::Elem] {
        self.weights.get_or_init(|| {
            let slope = self.vanishing_polynomial().derivative();
            let slopes = self.transform(Transform::Evaluate, slope.coefficients(), self.len());
            self.field().inverses(&slopes).expect("distinct points")
        })
    }

    /// The first `outputs` entries of the image of `input`, which is taken as padded with zeros.
    ///
    /// # Panics
    ///
    /// If `input` or `outputs` is longer than the axis.
    pub fn transform(&self, map: Transform, input: &[F::Elem], outputs: usize) -> Vec<F::Elem> {
        self.along(map, input, Slab::line(input.len(), outputs))
    }

    /// The cost of one [`transform`](Self::transform) of so many `inputs`. The memory includes the
    /// tables. The work of building them is left out: it is done once, and is quasi-linear too.
    pub fn transform_cost(&self, map: Transform, inputs: usize, outputs: usize) -> Cost {
        self.cost_along(map, Slab::line(inputs, outputs))
    }

    pub(crate) fn cost_along(&self, map: Transform, slab: Slab) -> Cost {
        self.cheapest(map, slab).1
    }

    /// Applies `map` to the middle index of an array.
    pub(crate) fn along(&self, map: Transform, data: &[F::Elem], slab: Slab) -> Vec<F::Elem> {
        assert!(slab.inputs.max(slab.outputs) <= self.len(), "a transform longer than its axis");
        if data.is_empty() || slab.outputs == 0 {
            return vec![self.field().zero(); slab.lines() * slab.outputs];
        }
        let (method, cost) = self.cheapest(map, slab);
        let count = slab.outputs;
        match method {
            Method::Quadratic => match self.factored_for(slab) {
                Some(factored) => factored.apply(self.field(), map, data, count),
                None => self.matrices.apply(&self.rows(map), map, data, slab),
            },
            Method::Domain(domain) => {
                slab.map_lines(data, cost.work(), &|line| self.on_domain(domain, map, line, count))
            }
            Method::Tree => {
                let tree = self.tree();
                slab.map_lines(data, cost.work(), &|line| self.on_tree(tree, map, line, count))
            }
        }
    }

    fn len(&self) -> usize {
        self.points.len()
    }

    fn cheapest(&self, map: Transform, slab: Slab) -> (Method<'_, F>, Cost) {
        let call = Call { prices: self.ring.prices(), length: self.len(), map, slab };
        let mut best = (Method::Quadratic, call.quadratic());
        if slab.inputs == 0 || call.quadratic_time() <= call.least_with_structure() {
            return best;
        }
        if let Some(domain) = self.domain() {
            let cost = call.on_structure(domain.structure());
            if cost.work() < call.quadratic_time() {
                best = (Method::Domain(domain), cost);
            }
            // A tree can only win on a small subset of a structure.
            if structure::is_good_part(self.len(), domain.structure()) {
                return best;
            }
        }
        if self.len() > STORED_LENGTH && call.on_tree().work() < best.1.work() {
            best = (Method::Tree, call.on_tree());
        }
        best
    }

    /// The two small matrices that stand in for a stored one, where this CPU runs them faster. The
    /// price stays that of the stored one, as a price must not depend on the CPU.
    fn factored_for(&self, slab: Slab) -> Option<&Factored<F::Elem>> {
        if slab.lines() > 1 || !(ALWAYS_QUADRATIC + 1..=STORED_LENGTH).contains(&self.len()) {
            return None;
        }
        let f = self.field();
        let factored = self.factored.get_or_init(|| Factored::new(f, &self.points).map(Box::new));
        factored.as_deref().filter(|it| it.is_faster(f.lanes(), slab.inputs, slab.outputs))
    }

    fn rows(&self, map: Transform) -> Rows<'_, F> {
        let lagrange = || [self.vanishing_polynomial().coefficients(), self.barycentric_weights()];
        Rows {
            field: self.field(),
            points: &self.points,
            lagrange: (!map.uses_powers()).then(lagrange),
        }
    }

    fn on_domain(
        &self,
        domain: &Domain<F>,
        map: Transform,
        input: &[F::Elem],
        count: usize,
    ) -> Vec<F::Elem> {
        let points = &self.points;
        match map {
            Transform::Evaluate => domain.evaluate(points, input, count),
            Transform::PowerSums => domain.power_sums(points, input, count),
            Transform::Interpolate if domain.structure().is_group_of(self.len()) => {
                domain.interpolate(points, input, count)
            }
            Transform::Interpolate => {
                let sums = domain.power_sums(points, &self.weighted(input), self.len());
                self.vanishing().numerator(&self.ring, sums, count)
            }
            Transform::FromPowerSums => {
                let numerator = self.vanishing().numerator(&self.ring, input.to_vec(), self.len());
                self.weighted(&domain.evaluate(points, &numerator, count))
            }
        }
    }

    fn on_tree(
        &self,
        tree: &ProductTree<F>,
        map: Transform,
        input: &[F::Elem],
        count: usize,
    ) -> Vec<F::Elem> {
        let padded = || {
            let mut padded = input.to_vec();
            padded.resize(self.len(), self.field().zero());
            padded
        };
        let mut image = match map {
            Transform::Evaluate => tree.evaluate(input),
            Transform::PowerSums => tree.power_sums(&padded(), count),
            Transform::Interpolate => tree.interpolate(&padded()).expect("distinct points"),
            Transform::FromPowerSums => tree.from_power_sums(&padded()).expect("distinct points"),
        };
        image.truncate(count);
        image
    }

    /// Each of the first values divided by F′ at its point.
    fn weighted(&self, values: &[F::Elem]) -> Vec<F::Elem> {
        let f = self.field();
        let mut weighted = values.to_vec();
        let weights = &self.barycentric_weights()[..values.len()];
        f.mul_pointwise(&mut weighted, values, f.zero(), weights);
        weighted
    }

    fn vanishing(&self) -> &Vanishing<F> {
        self.vanishing.get_or_init(|| {
            let is_whole = |domain: &&Domain<F>| domain.structure().size() == self.len();
            let coefficients =
                if let Some(whole) = self.domain().filter(is_whole).and_then(Domain::vanishing) {
                    whole
                } else if self.len() > STORED_LENGTH && self.domain().is_none() {
                    // The transforms will need this tree.
                    self.tree().vanishing().to_vec()
                } else {
                    self.ring.with_roots(&self.points)
                };
            Vanishing::new(self.field(), coefficients)
        })
    }

    /// The cheapest structure that holds the points.
    fn domain(&self) -> Option<&Domain<F>> {
        if self.len() <= ALWAYS_QUADRATIC {
            return None;
        }
        let find = || {
            let work = |s: &Structure<F::Elem>| transform_on(self.ring.prices(), s).work();
            let candidates = structure::candidates(self.field(), &self.points);
            // Of equals take the later, which is the whole coset if a progression closes.
            let cheapest =
                candidates.into_iter().rev().min_by(|a, b| work(a).total_cmp(&work(b)))?;
            Some(Domain::new(&self.ring, cheapest))
        };
        self.domain.get_or_init(find).as_ref()
    }

    pub(super) fn logarithms(&self) -> &Logarithms<F::Elem> {
        self.logarithms.get_or_init(|| Logarithms::new(self.field(), &self.points))
    }

    fn tree(&self) -> &ProductTree<F> {
        self.tree.get_or_init(|| ProductTree::new(&self.ring, &self.points))
    }
}

impl<F: Field> fmt::Debug for Axis<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Axis").field(&self.points).finish()
    }
}
