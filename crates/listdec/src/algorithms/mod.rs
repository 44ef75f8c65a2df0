//! The algorithms, under their textbook names. Each says what it computes, and its `cost` module what
//! that takes. An algorithm may call another as a step, but none chooses between methods.

pub(crate) mod berlekamp_massey;
pub(crate) mod exhaustive;
pub(crate) mod feng_rao;
pub(crate) mod gmd;
pub(crate) mod guruswami_sudan;
pub(crate) mod koetter_vardy;
pub(crate) mod multilevel;
pub(crate) mod multivariate;
pub(crate) mod subfield;
pub(crate) mod successive;
pub(crate) mod weights;
