//! The shortest linear recurrence of a sequence.
//!
//! A *connection polynomial* C of *length* L, with C(0) ≠ 0 and degree at most L, generates the
//! sequence S if the coefficients of C·S vanish from X^L on. Berlekamp and Massey find the shortest
//! one term by term. Long sequences take the same steps in halves, which is the half-gcd in their form.

mod berlekamp_massey;
mod cost;
mod halves;

use gf::{Cancelled, Field, Watch};

use super::coefficients::add_shifted;
use super::product::Ring;
use berlekamp_massey::Register;
pub use cost::recurrence_cost;
use halves::Halves;

impl<F: Field> Ring<F> {
    /// The monic Λ of least degree L with Σ Λ_i·S_(t+i) = 0 wherever the `sequence` S has those terms.
    /// It is `None` if there are fewer than 2·L terms, which is when Λ is not unique.
    ///
    /// If S_t = Σ e_a·a^t, as for the syndromes of a Reed-Solomon word, Λ has the points a as roots.
    /// The `watch` hears of the terms that are done, if there are many.
    ///
    /// ```
    /// let ring = poly::Ring::new(&gf::Gf::<u8>::new(101)?);
    /// let recurrence = ring.shortest_recurrence(&[1, 1, 2, 3, 5, 8], &gf::Watch::new())?;
    /// assert_eq!(recurrence, Some(vec![100, 100, 1])); // X² − X − 1
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn shortest_recurrence(
        &self,
        sequence: &[F::Elem],
        watch: &Watch,
    ) -> Result<Option<Vec<F::Elem>>, Cancelled> {
        let run = cost::longest_run(self.prices(), sequence.len());
        shortest(self, sequence, run, watch)
    }
}

/// The shortest recurrence, with at most `run` terms taken one by one at a time.
fn shortest<F: Field>(
    ring: &Ring<F>,
    sequence: &[F::Elem],
    run: usize,
    watch: &Watch,
) -> Result<Option<Vec<F::Elem>>, Cancelled> {
    let f = ring.field();
    if sequence.len() <= run {
        return Ok(berlekamp_massey::shortest(f, sequence));
    }
    let mut halves =
        Halves { ring, run, register: Register::default(), total: sequence.len(), watch };
    let previous = berlekamp_massey::first_previous(f, sequence);
    let [mut connection, of_previous, ..] = halves.transition([sequence, &previous])?;
    // The steps began with C = 1 and B = X.
    add_shifted(f, &mut connection, f.one(), 1, &of_previous);
    Ok(halves.register.recurrence(f, connection))
}

#[cfg(test)]
mod tests {
    use gf::Gf;
    use rand::rngs::StdRng;
    use rand::{RngExt, SeedableRng};

    use super::*;

    /// Over a small field, and after runs of zeros, the length jumps at every place of a split.
    #[test]
    fn halves_take_the_same_steps_as_single_terms() {
        let rng = &mut StdRng::seed_from_u64(1);
        let mut determined = 0;
        for case in 0..600 {
            let ring = Ring::new(&Gf::<u8>::new([2, 3, 16][case % 3]).unwrap());
            let f = ring.field();
            let mut numerator = vec![0; rng.random_range(0..20)];
            numerator.push(1);
            let mut denominator = vec![1];
            denominator.extend((0..rng.random_range(0..60)).map(|_| f.random(rng)));
            let terms = rng.random_range(0..200);
            let sequence = ring.series_quotient(&numerator, &denominator, terms).unwrap();

            let expected = berlekamp_massey::shortest(f, &sequence);
            determined += usize::from(expected.is_some());
            assert_eq!(shortest(&ring, &sequence, 1 + case % 7, &Watch::new()), Ok(expected));
        }
        assert!((300..600).contains(&determined));
    }
}
