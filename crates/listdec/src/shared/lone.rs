//! Lists that the minimum distance alone proves complete.

use avcodes::Word;
use gf::{Cancelled, Field};

use super::engine::Listing;
use super::meter::Stop;

/// The list that a unique decoder proves. `nearest` returns the codeword with 2·errors + erasures
/// below the `distance` if there is one, and otherwise any codeword or none. Past half the distance,
/// the list is still complete if that codeword is so near that it keeps all others out of the radius.
pub(crate) fn list_by_distance<F: Field>(
    word: &Word<F::Elem>,
    radius: usize,
    distance: usize,
    nearest: impl FnOnce() -> Result<Option<Vec<F::Elem>>, Cancelled>,
) -> Listing<F> {
    let lone = lone_radius(word, radius, distance).ok_or(Stop::Unproved)?;
    let found = nearest()?.map(Word::new);
    let is_unique = radius <= lone;
    if is_unique || found.as_ref().is_some_and(|codeword| word.distance(codeword) <= lone) {
        return Ok(found.into_iter().map(Word::into_symbols).collect());
    }
    Err(Stop::Unproved)
}

/// A codeword this near the word leaves no other within the `radius`, by the triangle inequality.
pub(crate) fn lone_radius<T: Copy + Eq>(
    word: &Word<T>,
    radius: usize,
    distance: usize,
) -> Option<usize> {
    distance.checked_sub(word.erasures().len() + radius + 1)
}
