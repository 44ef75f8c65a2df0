//! Random sets of exponents that a small group of affine maps keeps, or nearly keeps.

use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, RngExt};

use super::torus::Torus;
use crate::distance::symmetry::Orbits;

/// A generator of the group has at most this order.
const LARGEST_ORDER: usize = 24;

/// So many random maps are tried as a second generator. Most give orbits that are too large.
const SECOND_GENERATOR_TRIES: usize = 4;

/// The orbits of a group on the exponents, each as a list of places.
pub(super) struct Family {
    orbits: Vec<Vec<usize>>,
    dimension: usize,
}

impl Family {
    /// The sets of this size that a random group with one or two generators keeps.
    pub(super) fn random(torus: &Torus, dimension: usize, rng: &mut impl Rng) -> Self {
        let first = small_map(torus, dimension, rng);
        let mut partition = Orbits::generated(torus.length, 1, &|_, place| first[place]);
        if rng.random() {
            for _ in 0..SECOND_GENERATOR_TRIES {
                let generators = [&first, &small_map(torus, dimension, rng)];
                let joint = Orbits::generated(torus.length, 2, &|j, place| generators[j][place]);
                if joint.sizes().iter().all(|&size| size <= dimension) {
                    partition = joint;
                    break;
                }
            }
        }
        let mut orbits = vec![Vec::new(); partition.sizes().len()];
        for (place, &orbit) in partition.of_position().iter().enumerate() {
            orbits[orbit].push(place);
        }
        Self { orbits, dimension }
    }

    /// The ascending places of a union of orbits. Where that misses the dimension, single places
    /// are added or removed: the neighbours of a good code are often good.
    pub(super) fn draw(&mut self, rng: &mut impl Rng) -> Vec<usize> {
        let size = match rng.random_range(0..8) {
            0 => self.dimension - 1,
            1 => self.dimension + 1,
            _ => self.dimension,
        };
        self.orbits.shuffle(rng);
        let mut places = Vec::new();
        let mut others = Vec::new();
        for orbit in &self.orbits {
            let list = if places.len() + orbit.len() <= size { &mut places } else { &mut others };
            list.extend_from_slice(orbit);
        }
        while places.len() < self.dimension {
            places.push(others.swap_remove(rng.random_range(0..others.len())));
        }
        while places.len() > self.dimension {
            places.swap_remove(rng.random_range(0..places.len()));
        }
        places.sort_unstable();
        places
    }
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
