//! The lower bound on the words that have not been seen.
//!
//! Let the levels up to w_i of the information sets I_i be done. If neither a codeword nor any of
//! its images under a group of symmetries was seen, every image has more than w_i non-zero symbols
//! on I_i. Say that the word has d_j non-zero symbols on the orbit O_j, and that the sets together
//! hold K_j positions of it. The mean over the group then gives
//!
//! ```text
//! Σ_j d_j·K_j/|O_j|  ≥  Σ_i (w_i + 1).
//! ```
//!
//! The lightest word that can meet this *demand* fills the orbits of the greatest *density*
//! K_j/|O_j| first. With no symmetry and disjoint sets its weight is Σ (w_i + 1). With one orbit
//! and one set it is (w + 1)·n/k.

use std::cmp::Ordering;

use crate::distance::symmetry::Orbits;

/// How often some information sets together cover the positions.
pub(super) struct Coverage {
    /// By falling density, and without the positions that no set touches.
    classes: Vec<Class>,
}

/// So many `positions` are covered `hits` times in all.
#[derive(Clone, Copy)]
pub(super) struct Class {
    pub(super) hits: usize,
    pub(super) positions: usize,
}

impl Class {
    pub(super) fn compare_density(self, other: Self) -> Ordering {
        (self.hits as u128 * other.positions as u128)
            .cmp(&(other.hits as u128 * self.positions as u128))
    }
}

impl Coverage {
    /// From K_j for each orbit.
    pub(super) fn new(orbits: &Orbits, hits: &[usize]) -> Self {
        let each =
            hits.iter().zip(orbits.sizes()).map(|(&hits, &positions)| Class { hits, positions });
        let mut covered: Vec<Class> = each.filter(|class| class.hits > 0).collect();
        covered.sort_unstable_by(|a, b| b.compare_density(*a));
        let merged = |equal: &[Class]| Class {
            hits: equal.iter().map(|class| class.hits).sum(),
            positions: equal.iter().map(|class| class.positions).sum(),
        };
        Self {
            classes: covered.chunk_by(|a, b| a.compare_density(*b).is_eq()).map(merged).collect(),
        }
    }

    /// Whether all `length` positions have one density. Then no further set can help.
    pub(super) fn is_even(&self, length: usize) -> bool {
        self.classes[0].positions == length
    }

    /// The least weight that meets this demand; `None` if no word does.
    pub(super) fn least_weight(&self, mut demand: usize) -> Option<usize> {
        let mut weight = 0;
        for class in &self.classes {
            if demand <= class.hits {
                let part = (demand as u128 * class.positions as u128).div_ceil(class.hits as u128);
                return Some(weight + part as usize);
            }
            demand -= class.hits;
            weight += class.positions;
        }
        None
    }

    /// The least demand that no word lighter than `target` meets.
    pub(super) fn demand_for(&self, target: usize) -> usize {
        let mut weight = target - 1;
        let mut met = 0;
        for class in &self.classes {
            let part = weight.min(class.positions);
            met += (part as u128 * class.hits as u128 / class.positions as u128) as usize;
            weight -= part;
        }
        met + 1
    }
}

#[cfg(test)]
mod tests {
    use rand::rngs::StdRng;
    use rand::seq::{SliceRandom, index};
    use rand::{RngExt, SeedableRng};

    use super::*;

    /// For a cyclic group and any sets, no support whose images all meet a demand is lighter than
    /// the bound for that demand.
    #[test]
    fn the_bound_holds_for_every_support() {
        const LENGTH: usize = 10;
        let mut rng = StdRng::seed_from_u64(1);
        for _ in 0..200 {
            let mut image: Vec<usize> = (0..LENGTH).collect();
            image[..rng.random_range(0..=LENGTH)].shuffle(&mut rng);
            let orbits = Orbits::generated(LENGTH, 1, &|_, i| image[i]);
            let mut times_covered = [0; LENGTH];
            let mut hits = vec![0; orbits.sizes().len()];
            for _ in 0..rng.random_range(1..4) {
                for position in index::sample(&mut rng, LENGTH, 4) {
                    times_covered[position] += 1;
                    hits[orbits.of_position()[position]] += 1;
                }
            }
            let coverage = Coverage::new(&orbits, &hits);
            for bits in 1..1u32 << LENGTH {
                let mut support: Vec<usize> = (0..LENGTH).filter(|i| bits >> i & 1 == 1).collect();
                let mut met = usize::MAX;
                // No permutation of ten positions has an order above 30.
                for _ in 0..30 {
                    met = met.min(support.iter().map(|&i| times_covered[i]).sum());
                    support.iter_mut().for_each(|i| *i = image[*i]);
                }
                assert!(coverage.least_weight(met).unwrap() <= support.len());
            }
            for target in 2..=LENGTH {
                let demand = coverage.demand_for(target);
                assert!(coverage.least_weight(demand).is_none_or(|weight| weight >= target));
                assert!(coverage.least_weight(demand - 1).unwrap() < target);
            }
        }
    }
}
