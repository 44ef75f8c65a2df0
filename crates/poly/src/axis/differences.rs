//! Products of the differences from some chosen points, which is what erasures call for.
//!
//! With Γ = Π (X − e) over the chosen e, the product at a point a is Γ′(a) if a is chosen and Γ(a)
//! if not. The products for a set and for its complement multiply to F′(a), so only the smaller of
//! the two needs its polynomial. Small fields of characteristic 2 need [none](super::logarithms).

use gf::{Cost, Field};

use super::line::Axis;
use super::logarithms;
use crate::transform::Transform;
use crate::univariate::tree::tree_cost;

impl<F: Field> Axis<F> {
    /// At each point a, the product of a − e over the chosen points e ≠ a.
    ///
    /// ```
    /// let grid = poly::Grid::first(gf::Gf::<u8>::new(101)?, &[4])?;
    /// assert_eq!(grid.axis(0).difference_products(&[true, true, false, false]), [100, 1, 2, 6]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Panics
    ///
    /// If there is not one flag for each point.
    pub fn difference_products(&self, is_chosen: &[bool]) -> Vec<F::Elem> {
        let f = self.field();
        let length = self.points().len();
        assert_eq!(is_chosen.len(), length, "not one flag for each point");
        let count = is_chosen.iter().filter(|&&is_chosen| is_chosen).count();
        if self.cost_by_logarithms(count).is_some() {
            return self.logarithms().products(is_chosen);
        }
        if 2 * count <= length {
            return self.products_by_polynomial(is_chosen, true);
        }
        let of_others = self.products_by_polynomial(is_chosen, false);
        let mut inverses = of_others.clone();
        f.mul_pointwise(&mut inverses, &of_others, f.zero(), self.barycentric_weights());
        f.inverses(&inverses).expect("distinct points")
    }

    /// The cost of [`difference_products`](Self::difference_products) with `count` chosen points.
    pub fn difference_products_cost(&self, count: usize) -> Cost {
        self.cost_by_logarithms(count).unwrap_or_else(|| self.cost_by_polynomial(count))
    }

    /// The products for the points whose flag is the `wanted` one. Some point has the other.
    fn products_by_polynomial(&self, flags: &[bool], wanted: bool) -> Vec<F::Elem> {
        let length = flags.len();
        let mut roots = Vec::new();
        for (&point, &flag) in self.points().iter().zip(flags) {
            if flag == wanted {
                roots.push(point);
            }
        }
        let gamma = self.ring().with_roots(&roots);
        let mut products = self.transform(Transform::Evaluate, &gamma, length);
        let slopes = self.transform(Transform::Evaluate, &self.ring().derivative(&gamma), length);
        for ((product, slope), &flag) in products.iter_mut().zip(slopes).zip(flags) {
            *product = if flag == wanted { slope } else { *product };
        }
        products
    }

    fn cost_by_polynomial(&self, count: usize) -> Cost {
        let prices = self.ring().prices();
        let length = self.points().len();
        let degree = count.min(length.saturating_sub(count));
        let evaluating = self.transform_cost(Transform::Evaluate, degree + 1, length);
        let passes = prices.cost(5.0 * length as f64, length as f64, 4.0 * length as f64);
        tree_cost(prices, degree) + evaluating.repeated(2.0) + passes
    }

    /// The cost by logarithms, if that is the cheaper way.
    fn cost_by_logarithms(&self, count: usize) -> Option<Cost> {
        let cost = logarithms::cost(self.ring().prices())?;
        (cost.work() < self.cost_by_polynomial(count).work()).then_some(cost)
    }
}
