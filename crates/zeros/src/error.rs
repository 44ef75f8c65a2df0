//! What can go wrong with a question about zeros.

/// A question that has no answer, or whose answer costs too much.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message documents its variant and fields")]
pub enum Error {
    #[error("the sizes {sizes:?} are no grid: it needs an axis, and 1 to 2^32 − 1 points on each")]
    Sizes { sizes: Vec<usize> },
    #[error("the multiplicity must be at least 1")]
    ZeroMultiplicity,
    #[error("the grid has {expected} variables, but the monomial has {found}")]
    Variables { expected: usize, found: usize },
    #[error("the closed formulas are for 2 variables, not {variables}; use the recursive bound")]
    NoClosedFormula { variables: usize },
    #[error("a table is for grids of fewer than 2^32 points, not for the sizes {sizes:?}")]
    TableTooLarge { sizes: Vec<usize> },
    #[error(transparent)]
    Limit(#[from] gf::LimitError),
}
