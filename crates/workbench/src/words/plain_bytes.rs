//! The commonest case of all, in vectors: decimal labels below 256, with spaces or commas between
//! them and no erasure.
//!
//! Each byte looks at the four before it. Where a separator follows a digit, those hold a whole
//! label, and its value is worked out there. The values at these places are then packed together.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, mask8x32, u8x32};

const LANES: usize = 32;
/// Three digits, and the byte before them, which must be none.
const HISTORY: usize = 4;

/// A block of text with the bytes before it.
type Window = [u8; HISTORY + LANES];

/// The labels in `text`, if that has this form, `length` symbols, and none above `largest`.
pub(super) fn plain_bytes(text: &[u8], length: usize, largest: u8) -> Option<Vec<u8>> {
    if length > text.len() {
        return None;
    }
    dispatch!(Level::new(), simd => read_blocks(simd, text, length, largest))
}

#[inline(always)]
fn read_blocks<S: Simd>(simd: S, text: &[u8], length: usize, largest: u8) -> Option<Vec<u8>> {
    // Each block stores a whole vector, and the next one covers what is too much.
    let mut labels = vec![0; length + LANES];
    let mut count = 0;
    let mut flaws = mask8x32::splat(simd, false);
    // The last label ends at the position past the text, so a block has to hold that too.
    for block in 0..=text.len() / LANES {
        let start = block * LANES;
        let inside = text.get(start.wrapping_sub(HISTORY)..start + LANES);
        let at_an_end;
        let window = match inside.and_then(|bytes| bytes.try_into().ok()) {
            Some(window) => window,
            None => {
                at_an_end = padded_window(text, start);
                &at_an_end
            }
        };
        let found = Block::read(simd, window, largest);
        found.values.compress(found.ends).store_slice(labels.get_mut(count..count + LANES)?);
        count += found.ends.to_bitmask().count_ones() as usize;
        flaws |= found.flaws;
    }
    labels.truncate(length);
    (count == length && !flaws.any_true()).then_some(labels)
}

/// The window of the block at `start`, with spaces before and after the text.
fn padded_window(text: &[u8], start: usize) -> Window {
    let mut window = [b' '; HISTORY + LANES];
    let first = start.saturating_sub(HISTORY);
    let bytes = &text[first..text.len().min(start + LANES)];
    window[first + HISTORY - start..][..bytes.len()].copy_from_slice(bytes);
    window
}

struct Block<S: Simd> {
    /// The separators that follow a label.
    ends: mask8x32<S>,
    /// At each of those, the label.
    values: u8x32<S>,
    /// The bytes that are not of this form, and the ends of labels that are too large.
    flaws: mask8x32<S>,
}

impl<S: Simd> Block<S> {
    #[inline(always)]
    fn read(simd: S, window: &Window, largest: u8) -> Self {
        let (_, is_digit) = digits(simd, window, 0);
        let (ones, has_ones) = digits(simd, window, 1);
        let (tens, has_tens) = digits(simd, window, 2);
        let (hundreds, has_hundreds) = digits(simd, window, 3);
        let (_, has_thousands) = digits(simd, window, 4);

        // A digit counts only if all that follow it are digits too.
        let zero = u8x32::splat(simd, 0);
        let has_hundreds = has_hundreds & has_tens;
        let tens = has_tens.select(tens, zero);
        let hundreds = has_hundreds.select(hundreds, zero);

        let twice = tens + tens;
        let four_times = twice + twice;
        let below_hundred = four_times + four_times + twice + ones;
        let is_one_hundred = hundreds.simd_eq(1);
        let is_two_hundred = hundreds.simd_eq(2);
        let values = below_hundred
            + is_one_hundred.select(u8x32::splat(simd, 100), zero)
            + is_two_hundred.select(u8x32::splat(simd, 200), zero);

        let is_no_byte = (has_hundreds & has_thousands)
            | hundreds.simd_gt(2)
            | (is_two_hundred & below_hundred.simd_gt(55));
        let ends = has_ones & !is_digit;
        let bytes = u8x32::from_slice(simd, &window[HISTORY..]);
        // A comma that follows no label may close an empty cell.
        let is_allowed = is_digit | bytes.simd_eq(b' ') | (bytes.simd_eq(b',') & has_ones);
        let flaws = !is_allowed | (ends & (is_no_byte | values.simd_gt(largest)));
        Self { ends, values, flaws }
    }
}

/// The bytes that stand `back` places before those of the block, as digits; and which are digits.
#[inline(always)]
fn digits<S: Simd>(simd: S, window: &Window, back: usize) -> (u8x32<S>, mask8x32<S>) {
    let values = u8x32::from_slice(simd, &window[HISTORY - back..][..LANES]) - b'0';
    (values, values.simd_le(9))
}
