//! What is known of a minimum distance, and of which code.

use avcodes::distance::{Distance, Hierarchy, Share, Stop};

use crate::error::{Error, Result};
use crate::symbols::Symbols;

/// Proved bounds on a minimum distance, with a codeword whose weight is the upper one. The zero
/// code has the distance n + 1, and no witness.
#[derive(Clone, Debug)]
pub struct Report {
    pub(super) distance: Distance<u64>,
    pub(super) stop: Option<Stop>,
    pub(super) fingerprint: Fingerprint,
}

/// A hash (FNV-1a) of how a code was given and of the release, which together fix how its
/// enumeration is cut into shards. It keeps parts from being mixed up by accident.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Fingerprint(pub(super) u64);

impl Fingerprint {
    const OFFSET: u64 = 0xcbf2_9ce4_8422_2325;
    const PRIME: u64 = 0x100_0000_01b3;

    pub(super) fn new() -> Self {
        Self(Self::OFFSET).with(env!("CARGO_PKG_VERSION"))
    }

    /// This hash, continued by a line of text.
    pub(super) fn with(self, line: &str) -> Self {
        let bytes = line.bytes().chain([b'\n']);
        Self(bytes.fold(self.0, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(Self::PRIME)))
    }
}

impl Report {
    pub(super) fn new(
        distance: Distance<u64>,
        stop: Option<Stop>,
        fingerprint: Fingerprint,
    ) -> Self {
        Self { distance, stop, fingerprint }
    }

    /// The minimum distance, if the bounds meet.
    pub fn value(&self) -> Option<usize> {
        self.distance.value()
    }

    /// No non-zero codeword is lighter than this.
    pub fn lower(&self) -> usize {
        self.distance.lower()
    }

    /// The weight of the witness.
    pub fn upper(&self) -> usize {
        self.distance.upper()
    }

    /// The message of the witness.
    pub fn message(&self) -> Option<Symbols> {
        self.distance.witness().map(|witness| witness.message().symbols().to_vec().into())
    }

    /// The witness: the lightest codeword that was found.
    pub fn codeword(&self) -> Option<Symbols> {
        self.distance.witness().map(|witness| witness.codeword().symbols().to_vec().into())
    }

    /// What cut the computation short, if anything did. A shard that has done its part has no stop,
    /// though its bounds may be apart; nor has a report that was read or combined.
    pub fn stop(&self) -> Option<&Stop> {
        self.stop.as_ref()
    }

    /// The shards behind this report, unless it stands for the whole enumeration.
    pub fn share(&self) -> Option<&Share> {
        self.distance.share()
    }

    /// The bounds on the same code's hierarchy, with what this report knows of its first weight.
    pub fn tightened(&self, hierarchy: Hierarchy) -> Hierarchy {
        hierarchy.with_distance(&self.distance)
    }

    /// Puts together the reports of shards of one code. If each shard is there and has done its
    /// part, the bounds meet. If one is missing, the result can be combined again.
    pub fn combine(parts: Vec<Self>) -> Result<Self> {
        let fingerprint = parts.first().ok_or(avcodes::distance::Error::NoParts)?.fingerprint;
        if parts.iter().any(|part| part.fingerprint != fingerprint) {
            return Err(Error::input(
                "the parts have different fingerprints: all shards must be given the same code \
                 in the same way, and be run by one release",
            ));
        }
        let distance = Distance::combine(parts.into_iter().map(|part| part.distance))?;
        Ok(Self::new(distance, None, fingerprint))
    }
}
