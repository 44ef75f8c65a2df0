//! The single nearest codeword of a block.
//!
//! The first list that is not empty holds the nearest codewords, and a short radius is far cheaper
//! than a long one. So the radius grows in steps: half the distance, the decoder's guarantee, and
//! what was asked for.

use avcodes::Word;
use itertools::Itertools;
use listdec::Candidate;

use super::outcome::Cause;
use crate::answer::Radius;
use crate::decoder::TypedDecoder;
use crate::error::Result;

/// The codeword that is nearer to `word` than any other and within the `radius`, or why there is none.
pub(super) fn single_nearest(
    decoder: &TypedDecoder<u8>,
    word: &Word<u8>,
    radius: Radius,
) -> Result<Result<Candidate<u8>, Cause>> {
    let erasures = word.erasures().len();
    let half = decoder.code().designed_distance().saturating_sub(erasures + 1) / 2;
    let guaranteed = decoder.guaranteed_radius_with_erasures(erasures).unwrap_or(0);
    let largest = match radius {
        Radius::Guaranteed => Some(guaranteed),
        Radius::Within(radius) => Some(radius),
        Radius::Nearest => None,
    };

    for step in [half.min(guaranteed), guaranteed].into_iter().dedup() {
        if largest.is_some_and(|largest| largest <= step) {
            break;
        }
        if let Some(list) = list_if_any(decoder, word, step)? {
            return Ok(sole_first(list));
        }
    }
    let Some(radius) = largest else {
        return Ok(list_or_cause(decoder.nearest(word))?.and_then(sole_first));
    };
    let out_of_reach = match list_or_cause(decoder.decode(word, radius))? {
        Ok(list) if list.is_empty() => return Ok(Err(Cause::TooFar { radius })),
        Ok(list) => return Ok(sole_first(list)),
        Err(cause) => cause,
    };
    // The nearest codeword may still lie within a radius that this word allows.
    if let Some(reach) = decoder.reach(word, radius)?
        && reach > guaranteed
        && let Some(list) = list_if_any(decoder, word, reach)?
    {
        return Ok(sole_first(list));
    }
    Ok(Err(out_of_reach))
}

/// The list at this radius, unless it is empty or out of reach.
fn list_if_any(
    decoder: &TypedDecoder<u8>,
    word: &Word<u8>,
    radius: usize,
) -> Result<Option<Vec<Candidate<u8>>>> {
    Ok(list_or_cause(decoder.decode(word, radius))?.ok().filter(|list| !list.is_empty()))
}

/// A word that is out of reach fails its own block. Any other error ends the stream.
fn list_or_cause<T>(answer: Result<T, listdec::Error>) -> Result<Result<T, Cause>> {
    use listdec::Error::{NearestOutOfReach, OutOfReach};
    match answer {
        Ok(list) => Ok(Ok(list)),
        Err(error @ (OutOfReach { .. } | NearestOutOfReach { .. })) => {
            Ok(Err(Cause::OutOfReach { reason: error.to_string() }))
        }
        Err(error) => Err(error.into()),
    }
}

/// The first of a list that is not empty, unless the next is as near.
fn sole_first(mut list: Vec<Candidate<u8>>) -> Result<Candidate<u8>, Cause> {
    let distance = list[0].distance();
    match list.partition_point(|candidate| candidate.distance() == distance) {
        1 => Ok(list.swap_remove(0)),
        codewords => Err(Cause::Tie { codewords, distance }),
    }
}
