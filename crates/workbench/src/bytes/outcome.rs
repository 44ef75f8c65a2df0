//! What became of the blocks of a repaired stream.

use std::fmt;

/// The blocks of a stream, by what became of them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// Blocks that were codewords.
    pub clean: u64,
    /// Blocks that were repaired within half the distance, where no other codeword can be as near.
    pub repaired: u64,
    /// Blocks that were repaired beyond half the distance. One codeword was nearest, but another
    /// that is only a little farther may be the one that was sent.
    pub repaired_beyond_half: u64,
    /// Blocks that passed through as they were received.
    pub failed: u64,
    /// The bytes that were wrong in all repaired blocks, check bytes included.
    pub corrected_bytes: u64,
}

impl Summary {
    /// The number of blocks.
    pub fn blocks(&self) -> u64 {
        self.clean + self.repaired + self.repaired_beyond_half + self.failed
    }

    /// Counts a block whose codeword was found, in a code of this `distance`.
    pub(super) fn count_repair(&mut self, errors: usize, erasures: usize, distance: usize) {
        self.corrected_bytes += (errors + erasures) as u64;
        if errors + erasures == 0 {
            self.clean += 1;
        } else if 2 * errors + erasures < distance {
            self.repaired += 1;
        } else {
            self.repaired_beyond_half += 1;
        }
    }

    pub(super) fn add(&mut self, other: Self) {
        self.clean += other.clean;
        self.repaired += other.repaired;
        self.repaired_beyond_half += other.repaired_beyond_half;
        self.failed += other.failed;
        self.corrected_bytes += other.corrected_bytes;
    }
}

/// Writes `5 blocks: 1 clean, 2 repaired, 1 repaired beyond half the distance, 1 past repair; 140
/// bytes corrected`.
impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}: {} clean, {} repaired, {} repaired beyond half the distance, {} past repair; {} \
             corrected",
            counted(self.blocks(), "block"),
            self.clean,
            self.repaired,
            self.repaired_beyond_half,
            self.failed,
            counted(self.corrected_bytes, "byte"),
        )
    }
}

/// A block that is past repair. Its message bytes were written as they were received.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Failure {
    /// The block's number, counted from 1.
    pub block: u64,
    /// Why no codeword was taken.
    pub cause: Cause,
}

/// Why a block has no single nearest codeword.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant documents its fields")]
pub enum Cause {
    /// No codeword lies within the `radius`.
    #[non_exhaustive]
    TooFar { radius: usize },
    /// This many `codewords` are nearest, all at one `distance`.
    #[non_exhaustive]
    Tie { codewords: usize, distance: usize },
    /// The decoder could not complete the list, for this `reason`.
    #[non_exhaustive]
    OutOfReach { reason: String },
}

/// Writes `block 41 passes through unrepaired: no codeword lies within 16 errors`.
impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "block {} passes through unrepaired: {}", self.block, self.cause)
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooFar { radius } => {
                write!(f, "no codeword lies within {}", counted(*radius as u64, "error"))
            }
            Self::Tie { codewords, distance } => {
                write!(f, "{codewords} codewords are equally near, at the distance {distance}")
            }
            Self::OutOfReach { reason } => f.write_str(reason),
        }
    }
}

fn counted(count: u64, noun: &str) -> String {
    if count == 1 { format!("1 {noun}") } else { format!("{count} {noun}s") }
}
