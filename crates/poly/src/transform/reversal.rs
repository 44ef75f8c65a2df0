//! The permutation that reverses the bits of each index.

/// The bits of the side of a square tile, whose rows fill some cache lines.
const SIDE_BITS: u32 = 5;
const SIDE: usize = 1 << SIDE_BITS;

/// Moves each entry of `data`, whose length is a power of two, to its index read backwards.
///
/// Cut an index into (top, middle, bottom). The entries with one middle form a tile, which changes
/// places with the tile of the reversed middle and is transposed on the way. So memory is read and
/// written in whole rows, never one entry at a time.
pub(super) fn reverse_index_bits<T: Copy>(data: &mut [T]) {
    let bits = data.len().ilog2();
    let Some(middle_bits) = bits.checked_sub(2 * SIDE_BITS) else {
        for i in 0..data.len() {
            if i < reversed(i, bits) {
                data.swap(i, reversed(i, bits));
            }
        }
        return;
    };
    #[expect(clippy::useless_vec, reason = "wide elements would make it too large for the stack")]
    let mut buffer = vec![[data[0]; SIDE]; 2 * SIDE];
    let (tiles, _) = buffer.as_chunks_mut::<SIDE>();
    let (rows, _) = data.as_chunks_mut::<SIDE>();
    for middle in 0..1 << middle_bits {
        let partner = reversed(middle, middle_bits);
        if partner < middle {
            continue;
        }
        read_tile(rows, middle, &mut tiles[0]);
        if partner != middle {
            read_tile(rows, partner, &mut tiles[1]);
            write_transposed(rows, middle, &tiles[1]);
        }
        write_transposed(rows, partner, &tiles[0]);
    }
}

/// Copies the rows of a tile, in the order of their reversed tops.
fn read_tile<T: Copy>(rows: &[[T; SIDE]], middle: usize, tile: &mut [[T; SIDE]; SIDE]) {
    let stride = rows.len() / SIDE;
    for (i, row) in tile.iter_mut().enumerate() {
        *row = rows[reversed(i, SIDE_BITS) * stride + middle];
    }
}

fn write_transposed<T: Copy>(rows: &mut [[T; SIDE]], middle: usize, tile: &[[T; SIDE]; SIDE]) {
    let stride = rows.len() / SIDE;
    for bottom in 0..SIDE {
        let row = &mut rows[reversed(bottom, SIDE_BITS) * stride + middle];
        for (entry, source) in row.iter_mut().zip(tile) {
            *entry = source[bottom];
        }
    }
}

/// The low `bits` bits of `index`, backwards.
fn reversed(index: usize, bits: u32) -> usize {
    index.reverse_bits().checked_shr(usize::BITS - bits).unwrap_or(0)
}
