//! What can be said of a code without a word of it. Each file serves one question.

mod bounds;
mod design;
mod info;
mod matrix;
mod radius;
mod scripts;
mod staircase;
mod weights;

pub use bounds::{ZeroBounds, zero_bounds};
pub use design::{Merit, RankedDesign, rank_designs};
pub use info::{Info, LONGEST_PLANNED};
pub use matrix::{Matrix, MatrixFormat, MatrixKind};
pub use radius::RadiusReport;
pub use staircase::Staircase;
