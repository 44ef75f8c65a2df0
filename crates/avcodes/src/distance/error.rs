//! What can go wrong on the way to a distance.

/// An invalid request. A limit that only leaves the bounds apart is no error, but a
/// [`Stop`](super::Stop).
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message documents its variant and fields")]
pub enum Error {
    #[error("there is no shard {index} of {count}: give I/N with N at least 1 and I at most N")]
    Shard { index: u64, count: u64 },
    #[error("there are no parts to combine")]
    NoParts,
    #[error("one part is from a run in {first} shards and another from a run in {second}")]
    ShardCounts { first: u64, second: u64 },
    #[error(
        "the parts cut the enumeration in different ways, so they may leave gaps: run all shards \
         on the same code with the same release"
    )]
    ShardLevels,
    #[error(
        "the parts are not of one code: one proves {lower}, and one has a word of weight {upper}"
    )]
    Contradiction { lower: usize, upper: usize },
    #[error("a toric code of length {length} has a dimension from 1 to {length}, not {dimension}")]
    SearchDimension { dimension: usize, length: usize },
    #[error(
        "the search needs a torus of 1 to 24 axes and at most 2^24 points, not {variables} axes \
         of {size} points"
    )]
    SearchTorus { size: u64, variables: usize },
    #[error(
        "no [{length}, {dimension}] code over GF({order}) has distance {distance}: the Griesmer \
         bound allows at most {most}"
    )]
    PastGriesmer { length: usize, dimension: usize, order: u64, distance: usize, most: usize },
    #[error("a polygon needs at least one vertex")]
    NoVertices,
    #[error(transparent)]
    Code(#[from] crate::Error),
    #[error(transparent)]
    Field(#[from] gf::Error),
    #[error(transparent)]
    Limit(#[from] gf::LimitError),
}
