//! The transforms of one field by size, each built when it is first needed.

use std::sync::OnceLock;

use gf::Field;
use rand::SeedableRng;
use rand::rngs::StdRng;

use crate::transform::{AdditiveTransform, Radix2, cantor_basis};

/// No transform has more than 2^this points.
pub(super) const MOST_LEVELS: u32 = 27;

type ByLevels<T> = [OnceLock<Box<T>>; MOST_LEVELS as usize + 1];

pub(super) struct Tables<F: Field> {
    field: F,
    cyclic: ByLevels<Radix2<F>>,
    additive: ByLevels<AdditiveTransform<F>>,
    /// A root of unity of the largest order 2^k, with k.
    root: OnceLock<(F::Elem, u64)>,
    basis: OnceLock<Vec<F::Elem>>,
}

impl<F: Field> Tables<F> {
    pub(super) fn new(field: F) -> Self {
        Self {
            field,
            cyclic: Default::default(),
            additive: Default::default(),
            root: OnceLock::new(),
            basis: OnceLock::new(),
        }
    }

    pub(super) fn field(&self) -> &F {
        &self.field
    }

    /// A transform that serves this `size`, which divides q − 1. All have the same points.
    pub(super) fn cyclic(&self, size: usize) -> &Radix2<F> {
        let levels = size.ilog2() as usize;
        if let Some(large_enough) = self.cyclic[levels..].iter().find_map(OnceLock::get) {
            return large_enough;
        }
        self.cyclic[levels].get_or_init(|| {
            let f = &self.field;
            let &(mut root, most) = self.root.get_or_init(|| two_adic_root(f));
            for _ in levels as u64..most {
                root = f.mul(root, root);
            }
            Box::new(Radix2::new(f, root, size))
        })
    }

    /// The transform on this many points of GF(2^e). The points of a smaller one come first.
    pub(super) fn additive(&self, size: usize) -> &AdditiveTransform<F> {
        let levels = size.ilog2() as usize;
        self.additive[levels].get_or_init(|| {
            let f = &self.field;
            let degree = f.modulus().map_or(1, |modulus| modulus.len() as u32 - 1);
            let basis = &self.basis.get_or_init(|| cantor_basis(f, degree))[..levels];
            Box::new(AdditiveTransform::new(f, basis, f.zero()).expect("a basis that fits"))
        })
    }
}

/// A root of unity of the largest order 2^k in a field of odd order, with k. The odd part of q − 1
/// takes any non-square to one, so this needs no primitive element, and half of all draws succeed.
fn two_adic_root<F: Field>(f: &F) -> (F::Elem, u64) {
    let units = f.order() - 1u8;
    let twos = units.trailing_zeros().expect("a field has a unit");
    let odd_part = units >> twos;
    let mut rng = StdRng::seed_from_u64(0);
    loop {
        let root = f.big_pow(f.random(&mut rng), &odd_part);
        let half_turn = (1..twos).fold(root, |power, _| f.mul(power, power));
        if half_turn == f.neg(f.one()) {
            return (root, twos);
        }
    }
}
