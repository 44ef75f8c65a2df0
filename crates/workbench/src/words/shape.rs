//! What the records of an input must be, and what the user has said of their form.

use std::sync::OnceLock;

use crate::field::Field;

/// What a reader cannot tell from the text alone.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// Symbols are hexadecimal, with or without `0x`.
    pub hex: bool,
    /// The first row is a heading, whatever it holds.
    pub header: bool,
    /// The first column names or numbers the rows.
    pub index: bool,
    /// Whole numbers of either sign are residues in a prime field.
    pub residues: bool,
    /// What stands for an erasure beside `?`, such as `-1` or `nan`. The empty text is an empty cell.
    pub erasures: Vec<String>,
}

/// What a record holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Content {
    Word,
    Message,
    /// A row of a matrix, as long as the first.
    Row,
    /// A real number for each position of a word.
    Ratios,
}

#[derive(Clone, Debug)]
pub(super) struct Shape {
    pub(super) content: Content,
    /// The number of symbols. For rows it follows the input until the first is read.
    pub(super) length: usize,
    pub(super) field: Field,
    /// The order of the field, at hand for each symbol.
    pub(super) order: u64,
    /// The code's length and dimension, by which a title may name it.
    pub(super) parameters: Option<[usize; 2]>,
    pub(super) options: ReadOptions,
    /// For each position, the column that holds it, if the columns are out of order.
    pub(super) columns: Option<Vec<usize>>,
    pub(super) generators: Generators,
}

/// What is looked up only once the input has an element by name.
#[derive(Clone, Debug, Default)]
pub(super) struct Generators {
    /// The first name that was read as x, the root of the modulus.
    pub(super) name: OnceLock<String>,
    pub(super) is_conway: OnceLock<bool>,
    /// The least primitive root of the prime field.
    pub(super) primitive_root: OnceLock<u64>,
}

impl Shape {
    pub(super) fn noun(&self) -> &'static str {
        match self.content {
            Content::Word | Content::Ratios => "word",
            Content::Message => "message",
            Content::Row => "row",
        }
    }

    /// What to tell the user once a name has been read as an element.
    pub(super) fn name_note(&self) -> Option<String> {
        let name = self.generators.name.get()?;
        let modulus = self.field.modulus_text()?;
        Some(format!("`{name}` is read as x, the root of {modulus}"))
    }

    /// The sentence for a record with another number of symbols, which `this` names.
    pub(super) fn wrong_length(&self, this: &str, found: impl std::fmt::Display) -> String {
        let model = match self.content {
            Content::Row => "the first row".to_owned(),
            _ => format!("a {} of this code", self.noun()),
        };
        format!("{model} has {} symbols, but this {this} has {found}", self.length)
    }
}
