//! How much a plan may spend on the hardest word, and how that is shared out.

use gf::Limits;

use super::scale::Scale;
use crate::options::{DEFAULT_MULTIPLICITY, Options};
use crate::shared::engine::Purpose;

/// The most levels that are planned, those of the fibres' own decoders included. It keeps planning
/// within a fraction of a second; beyond it, codes and fibres are decoded uniquely.
const MOST_LEVELS: usize = 8192;
/// The largest scale in the decoder of a fibre, which has to come close to its Johnson radius.
const FIBRE_SCALE: u32 = 16;
/// The largest multiplicity that a Reed-Solomon word past the guarantee gets by default.
const LINE_SCALE: u32 = 256;
/// The share of the work limit for listing fibres, and by default for scales up to 1.
const PLAIN_SHARE: f64 = 1.0 / 3.0;

/// What a plan may use.
#[derive(Clone, Copy, Debug)]
pub(super) struct Effort {
    /// The largest scale behind the guarantee.
    pub(super) planned_scale: u32,
    /// The largest scale that a word may use.
    pub(super) largest_scale: u32,
    /// The most levels.
    pub(super) levels: usize,
    /// The limits on listing the fibres.
    pub(super) listing: Limits,
    /// The limits on interpolations with scales up to 1, and with larger ones.
    plain: Limits,
    scaled: Limits,
    /// The limits of which the others are shares.
    whole: Limits,
}

impl Effort {
    pub(super) fn new(options: &Options, purpose: Purpose, variables: usize) -> Self {
        let whole = options.limits;
        let plain = whole.with_work(whole.work() * PLAIN_SHARE);
        let by_default = Self {
            planned_scale: DEFAULT_MULTIPLICITY,
            largest_scale: if variables == 1 { LINE_SCALE } else { DEFAULT_MULTIPLICITY },
            levels: MOST_LEVELS,
            listing: plain,
            plain,
            scaled: options.moderate(),
            whole,
        };
        let Some(scale) = options.multiplicity else { return by_default };
        let limits = match purpose {
            Purpose::Decoding => whole,
            Purpose::Calculating => whole.with_work(f64::INFINITY).with_memory(f64::INFINITY),
        };
        Self {
            planned_scale: scale,
            largest_scale: scale,
            plain: limits,
            scaled: limits,
            ..by_default
        }
    }

    /// The limits on an interpolation at this scale.
    pub(super) fn interpolation(self, scale: Scale) -> Limits {
        if scale.whole() > 1 { self.scaled } else { self.plain }
    }

    /// This effort with the whole limit for listing and for the scales up to 1, if it has less.
    pub(super) fn utmost(self) -> Option<Self> {
        let has_less = self.listing.work() < self.whole.work();
        has_less.then_some(Self { plain: self.whole, listing: self.whole, ..self })
    }

    /// The effort for one of `count` levels.
    pub(super) fn for_level(self, count: usize) -> Self {
        let share = |limits: Limits| limits.with_work(limits.work() / count as f64);
        Self {
            levels: self.levels / count,
            listing: share(self.listing),
            plain: share(self.plain),
            scaled: share(self.scaled),
            ..self
        }
    }

    /// The effort for the decoder of each of a level's `count` fibres.
    pub(super) fn for_fibre(self, count: usize) -> Self {
        let each = self.listing.with_work(self.listing.work() / count as f64);
        Self {
            planned_scale: FIBRE_SCALE,
            largest_scale: FIBRE_SCALE,
            levels: self.levels,
            listing: each,
            plain: each,
            scaled: each,
            whole: each,
        }
    }
}
