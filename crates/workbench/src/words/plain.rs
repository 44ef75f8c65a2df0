//! The common case at speed: decimal labels and `?`, with spaces or commas between them.
//!
//! Among these bytes, bit 4 is set in the digits and `?` and clear in the separators. So the starts
//! of the tokens in a block come as one mask, and no token waits for the length of the one before.
//! Each is then read from one load, without a branch on its length.

use avcodes::Word;

use crate::width::Label;

const BLOCK: usize = 64;
/// Bit 4 of each byte, and the low four bits, which are a digit's value.
const TOKEN_BITS: u64 = 0x1010_1010_1010_1010;
const DIGIT_BITS: u64 = 0x0f0f_0f0f_0f0f_0f0f;
/// Multiplying by this gathers the lowest bit of each of eight bytes in the highest byte.
const GATHER: u64 = 0x0102_0408_1020_4080;

/// The word in `text`, if that has this form, `length` symbols, and only labels below `order`.
pub(super) fn plain_word<W: Label>(text: &[u8], length: usize, order: u64) -> Option<Word<W>> {
    if length > text.len() || !is_well_formed(text) {
        return None;
    }
    let mut labels = vec![W::default(); length];
    let mut slots = labels.iter_mut();
    let mut erasures = Vec::new();
    let mut largest = 0;
    let mut follows_token = 0;
    for (block, bytes) in text.chunks(BLOCK).enumerate() {
        let in_token = token_mask(bytes);
        let mut starts = in_token & !(in_token << 1 | follows_token);
        follows_token = in_token >> (BLOCK - 1);
        while starts != 0 {
            let start = block * BLOCK + starts.trailing_zeros() as usize;
            starts &= starts - 1;
            let slot = slots.next()?;
            let bytes = eight_bytes(text, start);
            if bytes as u8 == b'?' {
                erasures.push(length - slots.len() - 1);
                continue;
            }
            let label = match size_of::<W>() {
                1 => short_number(bytes as u32),
                _ => number(bytes, text, start)?,
            };
            largest = largest.max(label);
            *slot = W::narrow(label);
        }
    }
    if slots.len() > 0 || largest >= order {
        return None;
    }
    let word = Word::new(labels);
    if erasures.is_empty() { Some(word) } else { word.with_erasures(erasures).ok() }
}

/// Whether every byte is one of ours, each comma follows a token, and each `?` stands alone.
fn is_well_formed(text: &[u8]) -> bool {
    let is_token = |byte: u8| byte.is_ascii_digit() | (byte == b'?');
    let may_follow = |before: u8, byte: u8| {
        (byte == b' ')
            | (byte.is_ascii_digit() & (before != b'?'))
            | ((byte == b',') & is_token(before))
            | ((byte == b'?') & !is_token(before))
    };
    let Some((&first, rest)) = text.split_first() else { return true };
    // The loop has no branch, so it runs in vectors.
    let pairs = text.iter().zip(rest);
    pairs.fold(may_follow(b' ', first), |all, (&before, &byte)| all & may_follow(before, byte))
}

/// A bit for each of up to 64 bytes, set where it belongs to a token.
#[inline(always)]
fn token_mask(bytes: &[u8]) -> u64 {
    let of_block = |block: &[u8; BLOCK]| {
        let mut mask = 0;
        for (group, bytes) in block.as_chunks().0.iter().enumerate() {
            let flags = (u64::from_le_bytes(*bytes) & TOKEN_BITS) >> 4;
            mask |= (flags.wrapping_mul(GATHER) >> 56) << (8 * group);
        }
        mask
    };
    match bytes.try_into() {
        Ok(block) => of_block(block),
        Err(_) => of_block(&padded(bytes)),
    }
}

/// The eight bytes from `start` on, the first one lowest, with zeros past the end.
#[inline(always)]
fn eight_bytes(text: &[u8], start: usize) -> u64 {
    match text.get(start..start + 8).and_then(|bytes| bytes.try_into().ok()) {
        Some(bytes) => u64::from_le_bytes(bytes),
        None => u64::from_le_bytes(padded(&text[start..])),
    }
}

#[cold]
fn padded<const N: usize>(bytes: &[u8]) -> [u8; N] {
    let mut padded = [0; N];
    padded[..bytes.len()].copy_from_slice(bytes);
    padded
}

/// The number of one to three digits that four bytes start with; a longer one gives more than 255.
#[inline(always)]
fn short_number(bytes: u32) -> u64 {
    let separators = !bytes & TOKEN_BITS as u32;
    if separators == 0 {
        return u64::MAX;
    }
    // The first separator is byte `count`, so its bit 4 is bit 8·count + 4. The shift moves the
    // last digit to the highest byte. Neighbours are then joined twice.
    let digits = (bytes & DIGIT_BITS as u32) << (36 - separators.trailing_zeros());
    let pairs = digits.wrapping_mul(10 << 8 | 1) >> 8 & 0x00ff_00ff;
    u64::from(pairs.wrapping_mul(100 << 16 | 1) >> 16)
}

/// The number whose first eight bytes are `bytes`, from `start` on; `None` if it passes 2^64.
#[inline(always)]
fn number(mut bytes: u64, text: &[u8], mut start: usize) -> Option<u64> {
    const POWERS: [u64; 9] =
        [1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];
    let mut value = 0u64;
    loop {
        let count = (!bytes & TOKEN_BITS).trailing_zeros() / 8;
        let digits = (bytes & DIGIT_BITS).unbounded_shl(64 - 8 * count);
        value = value.checked_mul(POWERS[count as usize])?.checked_add(eight_digits(digits))?;
        if count < 8 {
            return Some(value);
        }
        start += 8;
        bytes = eight_bytes(text, start);
    }
}

/// The value of eight digits, the leading one in the lowest byte. Neighbours are joined thrice.
#[inline(always)]
fn eight_digits(digits: u64) -> u64 {
    let pairs = digits.wrapping_mul(10 << 8 | 1) >> 8 & 0x00ff_00ff_00ff_00ff;
    let fours = pairs.wrapping_mul(100 << 16 | 1) >> 16 & 0x0000_ffff_0000_ffff;
    fours.wrapping_mul(10_000 << 32 | 1) >> 32
}
