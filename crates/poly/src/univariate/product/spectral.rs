//! Products by transforms, along any [`Route`]: a factor is lifted to other fields if need be,
//! multiplied [pointwise](super::pointwise) in each, and the results are brought back.

use std::sync::OnceLock;

use gf::{Field, Gf, Prices};

use super::carryless;
use super::plan::Route;
use super::pointwise::{Pointwise, Side, Values};
use super::primes::{self, Primes};
use super::shape::{Fit, ProductShape};
use super::tables::Tables;

/// The tables of every route from one field.
pub(super) struct Routes<F: Field> {
    pub(super) prices: Prices,
    pub(super) own: Tables<F>,
    primes: OnceLock<Box<Primes>>,
    carryless: OnceLock<Box<Tables<Gf<u32>>>>,
}

impl<F: Field> Routes<F> {
    pub(super) fn new(field: &F) -> Self {
        Self {
            prices: Prices::of(field),
            own: Tables::new(field.clone()),
            primes: OnceLock::new(),
            carryless: OnceLock::new(),
        }
    }

    fn primes(&self) -> &Primes {
        self.primes.get_or_init(|| Box::new(Primes::new()))
    }

    fn carryless(&self) -> &Tables<Gf<u32>> {
        self.carryless.get_or_init(|| Box::new(carryless::tables()))
    }
}

/// A factor, transformed in its own field or in each field of a lift.
#[derive(Clone, Debug)]
pub(super) enum Transformed<E> {
    Own(Values<E>),
    Lifted(Vec<Values<u32>>),
}

pub(super) enum Spectral<'a, F: Field> {
    Own(Pointwise<'a, F>),
    Lifted(Lift<'a, F>),
}

pub(super) struct Lift<'a, F: Field> {
    routes: &'a Routes<F>,
    route: Route,
    parts: Vec<Pointwise<'a, Gf<u32>>>,
}

impl<'a, F: Field> Spectral<'a, F> {
    pub(super) fn new(routes: &'a Routes<F>, shape: ProductShape, route: Route, fit: Fit) -> Self {
        let degree = routes.prices.degree();
        let (tables, limbs) = match route {
            Route::Own => return Self::Own(Pointwise::new(&routes.own, shape, fit)),
            Route::Primes(count) => (&routes.primes().tables()[..count], degree as usize),
            Route::Carryless => {
                (std::slice::from_ref(routes.carryless()), carryless::limbs(degree))
            }
        };
        let parts = tables.iter().map(|tables| Pointwise::new(tables, shape.spread(limbs), fit));
        Self::Lifted(Lift { routes, route, parts: parts.collect() })
    }

    /// Transforms a factor, with the help of what is `known` of it.
    pub(super) fn factor(
        &self,
        side: Side,
        polynomial: &[F::Elem],
        known: Option<&Transformed<F::Elem>>,
    ) -> Transformed<F::Elem> {
        match self {
            Self::Own(pointwise) => {
                let known = known.and_then(Transformed::own);
                Transformed::Own(pointwise.factor(side, polynomial, known))
            }
            Self::Lifted(lift) => {
                let mut values = Vec::with_capacity(lift.parts.len());
                for (i, image) in lift.images(polynomial).iter().enumerate() {
                    let known = known.and_then(|known| known.lifted(i));
                    values.push(lift.parts[i].factor(side, image, known));
                }
                Transformed::Lifted(values)
            }
        }
    }

    /// The coefficients of Σ left·right that are wanted and present.
    pub(super) fn sum(&self, pairs: &[[&Transformed<F::Elem>; 2]]) -> Vec<F::Elem> {
        match self {
            Self::Own(pointwise) => pointwise.sum(&parts_of(pairs, Transformed::own)),
            Self::Lifted(lift) => {
                let mut sums = Vec::with_capacity(lift.parts.len());
                for (i, pointwise) in lift.parts.iter().enumerate() {
                    sums.push(pointwise.sum(&parts_of(pairs, |factor| factor.lifted(i))));
                }
                lift.preimage(sums)
            }
        }
    }
}

impl<F: Field> Lift<'_, F> {
    /// The polynomial in each field of the lift.
    fn images(&self, polynomial: &[F::Elem]) -> Vec<Vec<u32>> {
        let f = self.routes.own.field();
        let degree = self.routes.prices.degree();
        if self.route == Route::Carryless {
            return vec![carryless::cut(f, polynomial, degree)];
        }
        let p = self.characteristic();
        let digits = primes::digits(f, polynomial, p, degree as usize);
        self.routes.primes().reduce(&digits, p, self.parts.len())
    }

    /// The sum of products that has these images.
    fn preimage(&self, images: Vec<Vec<u32>>) -> Vec<F::Elem> {
        let f = self.routes.own.field();
        let degree = self.routes.prices.degree();
        if self.route == Route::Carryless {
            return carryless::join(f, &images[0], degree);
        }
        let digits = self.routes.primes().combine(f, images);
        primes::from_digits(f, digits, self.characteristic(), degree as usize)
    }

    fn characteristic(&self) -> u64 {
        self.routes.prices.characteristic().expect("only small fields are lifted")
    }
}

impl<E> Transformed<E> {
    fn own(&self) -> Option<&Values<E>> {
        match self {
            Self::Own(values) => Some(values),
            Self::Lifted(_) => None,
        }
    }

    fn lifted(&self, index: usize) -> Option<&Values<u32>> {
        match self {
            Self::Own(_) => None,
            Self::Lifted(values) => values.get(index),
        }
    }
}

/// The same `part` of each factor.
fn parts_of<'a, T, P>(pairs: &[[&'a T; 2]], part: impl Fn(&'a T) -> Option<P>) -> Vec<[P; 2]> {
    let expect_part = |factor| part(factor).expect("factors of the same shape");
    pairs.iter().map(|pair| pair.map(expect_part)).collect()
}
