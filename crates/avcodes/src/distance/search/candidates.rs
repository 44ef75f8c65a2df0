//! Random sets of exponents that a small group of affine maps keeps, which may be the trivial one.

use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, RngExt};

use super::torus::Torus;
use crate::distance::symmetry::Orbits;

/// A generator of the group has at most this order.
const LARGEST_ORDER: usize = 24;

/// So many random maps are tried as a second generator. Most give orbits that are too large.
const SECOND_GENERATOR_TRIES: usize = 4;

/// The sets of one size that are unions of some orbits.
pub(super) struct Family {
    /// Each as a list of places.
    orbits: Vec<Vec<usize>>,
    size: usize,
}

impl Family {
    /// A family whose sets have `dimension` exponents, or nearly so many.
    pub(super) fn random(torus: &Torus, dimension: usize, rng: &mut impl Rng) -> Self {
        let is_symmetric = rng.random_ratio(3, 4);
        // A good code without symmetry is far easier to meet through its many subcodes.
        let surpluses: &[isize] = if is_symmetric { &[0, 0, 0, 1, -1] } else { &[-2, -3] };
        let surplus = *surpluses.choose(rng).expect("a choice");
        let size = dimension.saturating_add_signed(surplus).clamp(1, torus.length);
        let partition = if is_symmetric {
            random_group(torus, size, rng)
        } else {
            Orbits::new((0..torus.length).collect())
        };
        let mut orbits = vec![Vec::new(); partition.sizes().len()];
        for (place, &orbit) in partition.of_position().iter().enumerate() {
            orbits[orbit].push(place);
        }
        Self { orbits, size }
    }

    /// The ascending places of a set. If the orbits do not add up to the size it may be one short,
    /// and single places fill any larger gap.
    pub(super) fn draw(&mut self, rng: &mut impl Rng) -> Vec<usize> {
        self.orbits.shuffle(rng);
        let mut places = Vec::new();
        let mut others = Vec::new();
        for orbit in &self.orbits {
            if places.len() + orbit.len() <= self.size {
                places.extend_from_slice(orbit);
            } else {
                others.extend_from_slice(orbit);
            }
        }
        while places.is_empty() || places.len() + 1 < self.size {
            places.push(others.swap_remove(rng.random_range(0..others.len())));
        }
        places.sort_unstable();
        places
    }
}

/// The orbits of a random group with one or two generators. None is larger than `most`.
fn random_group(torus: &Torus, most: usize, rng: &mut impl Rng) -> Orbits {
    let first = small_map(torus, most, rng);
    let tries = if rng.random() { SECOND_GENERATOR_TRIES } else { 0 };
    for _ in 0..tries {
        let generators = [&first, &small_map(torus, most, rng)];
        let joint = Orbits::generated(torus.length, 2, &|j, place| generators[j][place]);
        if joint.sizes().iter().all(|&size| size <= most) {
            return joint;
        }
    }
    Orbits::generated(torus.length, 1, &|_, place| first[place])
}

/// A power of a random invertible affine map, whose order is above 1 and at most `most` if it can
/// be. It is given by the image of each place.
fn small_map(torus: &Torus, most: usize, rng: &mut impl Rng) -> Vec<usize> {
    let cycles = loop {
        if let Some(cycles) = cycles(&affine_map(torus, rng)) {
            break cycles;
        }
    };
    let order = cycles.iter().fold(1, |order, cycle| num_integer::lcm(order, cycle.len()));
    let divisors: Vec<usize> = (2..=most.min(LARGEST_ORDER)).filter(|d| order % d == 0).collect();
    let power = order / divisors.choose(rng).unwrap_or(&1);
    let mut images = vec![0; torus.length];
    for cycle in cycles {
        for (i, &place) in cycle.iter().enumerate() {
            images[place] = cycle[(i + power) % cycle.len()];
        }
    }
    images
}

/// The images under a random affine map. Half of them are linear, and so share a fixed point.
fn affine_map(torus: &Torus, rng: &mut impl Rng) -> Vec<usize> {
    let side = torus.side as u32;
    let translations = if rng.random() { 1 } else { side };
    let mut images = vec![0; torus.length];
    for _ in 0..torus.variables {
        let factors: Vec<u32> = (0..torus.variables).map(|_| rng.random_range(0..side)).collect();
        let constant = rng.random_range(0..translations) as usize;
        for (image, coordinate) in images.iter_mut().zip(torus.affine_values(constant, &factors)) {
            *image = *image * torus.side + coordinate;
        }
    }
    images
}

/// The cycles of a map, if it is a permutation.
fn cycles(images: &[usize]) -> Option<Vec<Vec<usize>>> {
    let mut is_seen = vec![false; images.len()];
    let mut cycles = Vec::new();
    for start in 0..images.len() {
        let mut cycle = Vec::new();
        let mut place = start;
        while !is_seen[place] {
            is_seen[place] = true;
            cycle.push(place);
            place = images[place];
        }
        if place != start {
            return None;
        }
        if !cycle.is_empty() {
            cycles.push(cycle);
        }
    }
    Some(cycles)
}
