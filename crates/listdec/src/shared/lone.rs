//! Lists that the minimum distance alone proves complete.

use avcodes::Word;
use gf::Field;

use super::engine::Listing;
use super::meter::Stop;

/// The list that a unique decoder proves. `nearest` returns the codeword with 2·errors + erasures
/// below the `distance` if there is one, and otherwise any codeword or none. Past half the distance,
/// the list is still complete if that codeword is so near that it keeps all others out of the radius.
pub(crate) fn list_by_distance<F: Field>(
    word: &Word<F::Elem>,
    radius: usize,
    distance: usize,
    nearest: impl FnOnce() -> Option<Vec<F::Elem>>,
) -> Listing<F> {
    let spare = distance.checked_sub(word.erasures().len() + radius + 1).ok_or(Stop::Unproved)?;
    let found = nearest().map(Word::new);
    if radius > spare && found.as_ref().is_none_or(|codeword| word.distance(codeword) > spare) {
        return Err(Stop::Unproved);
    }
    Ok(found.into_iter().map(Word::into_symbols).collect())
}
