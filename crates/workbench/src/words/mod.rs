//! Words and messages as text.

mod printer;

pub use printer::Printer;
