//! Words and messages as text, in the forms in which people save them.
//!
//! A [`Reader`] cuts its input into [`Record`]s, the text of one word each, and a [`Printer`] writes
//! words. What can be read in two ways is refused with its line and cause, or read with a note.
//!
//! ```
//! use workbench::words::{ReadOptions, Reader};
//! use workbench::{Code, Keys};
//!
//! let keys = Keys::new().with("field", 16)?.with("sizes", 3)?.with("degree", 1)?;
//! let text = "Words over GF(16)\n[ Z(2^4)^3, 0*Z(2), Z(2^2) ]\n(w^4 ? 1)\n";
//! let reader = Reader::words(&Code::new(&keys)?, text.as_bytes(), &ReadOptions::default())?;
//! let words = reader.collect::<Result<Vec<_>, _>>()?;
//! assert_eq!(words[0].to_vec(), [8, 0, 6]);
//! assert_eq!(words[1].iter().collect::<Vec<_>>(), [Some(3), None, Some(1)]);
//! # Ok::<(), workbench::Error>(())
//! ```

// The way of a word: `lines` → `tidy` → `records`, with `brackets` → `rows`, with `headings` and
// `columns` → `batch` → `stream` → `record`, which tries `plain_bytes` and `plain`, and then reads
// each token by `symbol`, `numeral` and `element`, or by `real`.
mod batch;
mod brackets;
mod columns;
mod element;
mod headings;
mod lines;
mod numeral;
mod plain;
mod plain_bytes;
mod printer;
mod reader;
mod real;
mod record;
mod records;
mod rows;
mod shape;
mod stream;
mod symbol;
mod tidy;

pub use printer::Printer;
pub use reader::Reader;
pub use record::Record;
pub use shape::ReadOptions;
