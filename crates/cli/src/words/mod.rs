//! Words and messages as text, in the forms in which people save them.
//!
//! [`text`] gives lines in UTF-8, [`records`] cuts those into the text of one word each, and
//! [`symbols`] reads that text. [`stream`] spreads the last step, and the work that follows, over the
//! cores. [`printer`] writes words.

mod printer;
mod records;
mod stream;
mod symbols;
mod text;

pub(crate) use printer::Printer;
pub(crate) use stream::map_words;
pub(crate) use symbols::Shape;
pub(crate) use text::open_text;

#[cfg(test)]
mod tests;
