//! Words and messages as plain labels.

use std::borrow::Cow;

use avcodes::{Field as _, Gf, Message, Word};

use crate::error::{Error, Result};
use crate::width::{ByWidth, Label, by_width, dispatch, map_width};

/// A word or a message: labels in a row, of which a word's may be erased.
///
/// Labels go in as any unsigned integers, and a code checks them when it gets them. They come out
/// in the narrowest type that holds the field's labels, and in that type they go in without a copy.
///
/// ```
/// use workbench::Symbols;
///
/// let word: Symbols = [Some(3), None, Some(5)].into_iter().collect();
/// assert_eq!(word, Symbols::from(vec![3u8, 0, 5]).with_erasures([1])?);
/// # Ok::<(), workbench::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Symbols(by_width!(Word));

/// The labels of some [`Symbols`], as they are stored.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs, reason = "each variant is named for its integers")]
pub enum Labels<'a> {
    U8(&'a [u8]),
    U16(&'a [u16]),
    U32(&'a [u32]),
    U64(&'a [u64]),
}

impl Symbols {
    /// The number of positions, erased or not.
    pub fn len(&self) -> usize {
        dispatch!(&self.0, |word| word.symbols().len())
    }

    /// Whether there are no positions, as in the message of the zero code.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The labels, without a copy. What stands at an erased position has no effect.
    pub fn labels(&self) -> Labels<'_> {
        match &self.0 {
            ByWidth::U8(word) => Labels::U8(word.symbols()),
            ByWidth::U16(word) => Labels::U16(word.symbols()),
            ByWidth::U32(word) => Labels::U32(word.symbols()),
            ByWidth::U64(word) => Labels::U64(word.symbols()),
        }
    }

    /// A copy of the labels. What stands at an erased position has no effect.
    pub fn to_vec(&self) -> Vec<u64> {
        dispatch!(&self.0, |word| widened(word.symbols()))
    }

    /// The labels, with `None` for each erasure.
    pub fn iter(&self) -> impl Iterator<Item = Option<u64>> {
        let mut erasures = self.erasures().iter().peekable();
        (0..self.len()).map(move |position| match erasures.next_if_eq(&&position) {
            Some(_) => None,
            None => Some(dispatch!(&self.0, |word| wide(word.symbols()[position]))),
        })
    }

    /// The erased positions, ascending.
    pub fn erasures(&self) -> &[usize] {
        dispatch!(&self.0, |word| word.erasures())
    }

    /// These symbols with these positions erased as well.
    pub fn with_erasures(self, positions: impl IntoIterator<Item = usize>) -> Result<Self> {
        Ok(Self(map_width!(self.0, |word| word.with_erasures(positions)?)))
    }

    /// The positions, ascending, where both have a symbol and these differ. Between a received
    /// word and a codeword they are the positions of the errors.
    pub fn differences(&self, other: &Self) -> Vec<usize> {
        let mut positions = dispatch!(&self.0, |word| match Label::reveal(&other.0) {
            Some(other) => unequal(word.symbols(), other.symbols()),
            None => unequal(&self.to_vec(), &other.to_vec()),
        });
        for erasures in [self.erasures(), other.erasures()] {
            if !erasures.is_empty() {
                positions.retain(|position| erasures.binary_search(position).is_err());
            }
        }
        positions
    }

    pub(crate) fn hidden(&self) -> &by_width!(Word) {
        &self.0
    }

    pub(crate) fn of<W: Label>(word: Word<W>) -> Self {
        Self(W::hide(word))
    }

    /// The word over this field. Labels of another width are checked and copied.
    pub(crate) fn typed<W: Label>(&self, field: &Gf<W>) -> Result<Cow<'_, Word<W>>> {
        if let Some(word) = W::reveal(&self.0) {
            return Ok(Cow::Borrowed(word));
        }
        dispatch!(&self.0, |word| converted(word, field)).map(Cow::Owned)
    }

    /// The message over this field.
    pub(crate) fn typed_message<W: Label>(&self, field: &Gf<W>) -> Result<Message<W>> {
        if let Some(position) = self.erasures().first() {
            return Err(Error::request(format!(
                "position {position} is an erasure, which a message cannot have"
            )));
        }
        Ok(Message::new(self.typed(field)?.into_owned().into_symbols()))
    }
}

fn wide<W: Label>(label: W) -> u64 {
    label.into()
}

fn widened<W: Label>(labels: &[W]) -> Vec<u64> {
    labels.iter().map(|&label| wide(label)).collect()
}

fn converted<V: Label, W: Label>(word: &Word<V>, field: &Gf<W>) -> Result<Word<W>> {
    let labels = word.symbols();
    // A label that does not fit the new width sets a bit that narrowing loses.
    let all_bits = labels.iter().fold(0, |bits, &label| bits | wide(label));
    if wide(W::narrow(all_bits)) != all_bits {
        for (index, label) in word.iter().enumerate() {
            if let Some(label) = label.filter(|&label| field.element(wide(label)).is_err()) {
                let value = label.to_string();
                return Err(
                    avcodes::Error::Symbol { value, index, field: field.to_string() }.into()
                );
            }
        }
    }
    let narrowed = Word::new(labels.iter().map(|&label| W::narrow(wide(label))).collect());
    Ok(narrowed.with_erasures(word.erasures().iter().copied())?)
}

/// The positions where two rows differ. Each block is compared without a branch, into a mask.
fn unequal<W: Label>(left: &[W], right: &[W]) -> Vec<usize> {
    const BLOCK: usize = 64;
    /// Multiplying by this gathers the lowest bit of each of eight bytes in the highest byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    let mut positions = Vec::with_capacity(left.len().min(BLOCK));
    for (block, (left, right)) in left.chunks(BLOCK).zip(right.chunks(BLOCK)).enumerate() {
        let mut flags = [0u8; BLOCK];
        for (flag, (a, b)) in flags.iter_mut().zip(left.iter().zip(right)) {
            *flag = u8::from(a != b);
        }
        let mut mask = 0;
        for (group, bytes) in flags.as_chunks().0.iter().enumerate() {
            mask |= (u64::from_le_bytes(*bytes).wrapping_mul(GATHER) >> 56) << (8 * group);
        }
        while mask != 0 {
            positions.push(block * BLOCK + mask.trailing_zeros() as usize);
            mask &= mask - 1;
        }
    }
    positions
}

macro_rules! from_vectors {
    ($($integer:ty),*) => {$(
        impl From<Vec<$integer>> for Symbols {
            fn from(labels: Vec<$integer>) -> Self {
                Self::of(Word::new(labels))
            }
        }
    )*};
}

from_vectors!(u8, u16, u32, u64);

/// The inverse of [`Symbols::iter`]: `None` is an erasure.
impl FromIterator<Option<u64>> for Symbols {
    fn from_iter<I: IntoIterator<Item = Option<u64>>>(labels: I) -> Self {
        Self::of(labels.into_iter().collect::<Word<u64>>())
    }
}

impl FromIterator<u64> for Symbols {
    fn from_iter<I: IntoIterator<Item = u64>>(labels: I) -> Self {
        Self::of(Word::new(labels.into_iter().collect::<Vec<u64>>()))
    }
}

/// Equal labels and erasures make equal symbols, however they are stored.
impl PartialEq for Symbols {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

impl Eq for Symbols {}
