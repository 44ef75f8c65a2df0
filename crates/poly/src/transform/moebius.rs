//! The four maps on a grid over GF(2), on packed bits: the Möbius transform and its transpose.
//!
//! On the points 0 and 1, the polynomial a + b·X has the values (a, a + b), and that map is its own
//! inverse. The power sums of the values (a, b) are (a + b, b), and so is that one. An axis whose
//! points are 1 and 0 swaps its values, and an axis of one point changes nothing. Each axis of two
//! points is one bit of an index, the last axis the lowest.

use gf::Field;

use super::map::Transform;

const LIMB_BITS: usize = u64::BITS as usize;

/// For each of the six lowest bits of an index, the places in a limb where it is 0.
const LOWER_HALVES: [u64; 6] = [
    0x5555_5555_5555_5555,
    0x3333_3333_3333_3333,
    0x0F0F_0F0F_0F0F_0F0F,
    0x00FF_00FF_00FF_00FF,
    0x0000_FFFF_0000_FFFF,
    0x0000_0000_FFFF_FFFF,
];

/// Applies `map` along all `axes`, given by their points, from the corner with the shape `from` to
/// that with the shape `to`. No extent is zero.
pub(crate) fn transform<'a, F: Field>(
    field: &F,
    axes: impl Iterator<Item = &'a [F::Elem]>,
    map: Transform,
    data: &[F::Elem],
    (from, to): (&[usize], &[usize]),
) -> Vec<F::Elem> {
    // Sets of bits of an index: those that vary in the two corners, and those of swapped axes.
    let mut inputs = 0;
    let mut outputs = 0;
    let mut swapped = 0;
    let mut variables = 0;
    for (axis, points) in axes.enumerate().filter(|(_, points)| points.len() == 2) {
        inputs = 2 * inputs + usize::from(from[axis] == 2);
        outputs = 2 * outputs + usize::from(to[axis] == 2);
        swapped = 2 * swapped + usize::from(points[0] == field.one());
        variables += 1;
    }

    let mut limbs = vec![0; (1usize << variables).div_ceil(LIMB_BITS)];
    pack(&mut limbs, data, field.one(), inputs);
    for bit in 0..variables {
        along(&mut limbs, bit, map, (swapped >> bit) & 1 == 1);
    }
    unpack(&limbs, [field.zero(), field.one()], outputs)
}

/// Applies `map` along the axis of one bit of the index.
fn along(limbs: &mut [u64], bit: usize, map: Transform, is_swapped: bool) {
    let takes_values = matches!(map, Transform::Interpolate | Transform::PowerSums);
    if is_swapped && takes_values {
        for_pairs(limbs, bit, |a, b| (b, a));
    }
    if matches!(map, Transform::Evaluate | Transform::Interpolate) {
        for_pairs(limbs, bit, |a, b| (a, a ^ b));
    } else {
        for_pairs(limbs, bit, |a, b| (a ^ b, b));
    }
    if is_swapped && !takes_values {
        for_pairs(limbs, bit, |a, b| (b, a));
    }
}

/// Maps each pair of entries whose indices differ in one bit, many pairs at a time.
fn for_pairs(limbs: &mut [u64], bit: usize, map: impl Fn(u64, u64) -> (u64, u64)) {
    let distance = 1 << bit;
    if let Some(&lower) = LOWER_HALVES.get(bit) {
        for limb in limbs {
            let (a, b) = map(*limb & lower, (*limb >> distance) & lower);
            *limb = a | (b << distance);
        }
        return;
    }
    let half = distance / LIMB_BITS;
    for block in limbs.chunks_exact_mut(2 * half) {
        let (left, right) = block.split_at_mut(half);
        for (a, b) in left.iter_mut().zip(right) {
            (*a, *b) = map(*a, *b);
        }
    }
}

/// Sets the bits of the ones in `data`, which fills the corner where the `varying` bits vary.
fn pack<T: Copy + Eq>(limbs: &mut [u64], data: &[T], one: T, varying: usize) {
    if !is_whole_limbs(varying) {
        for (&entry, index) in data.iter().zip(corner(varying)) {
            limbs[index / LIMB_BITS] |= u64::from(entry == one) << (index % LIMB_BITS);
        }
        return;
    }
    for (piece, index) in data.as_chunks::<LIMB_BITS>().0.iter().zip(corner(varying / LIMB_BITS)) {
        let flags = piece.map(|entry| u8::from(entry == one));
        for (byte, eight) in flags.as_chunks().0.iter().enumerate() {
            // The product gathers the low bits of eight bytes in its top byte.
            let gathered = u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080) >> 56;
            limbs[index] |= gathered << (8 * byte);
        }
    }
}

/// The entries of the corner where the `varying` bits vary.
fn unpack<T: Copy>(limbs: &[u64], elements: [T; 2], varying: usize) -> Vec<T> {
    let entry = |limb: u64, place: usize| elements[(limb >> place) as usize & 1];
    if !is_whole_limbs(varying) {
        return corner(varying).map(|i| entry(limbs[i / LIMB_BITS], i % LIMB_BITS)).collect();
    }
    let mut entries = Vec::with_capacity(1 << varying.count_ones());
    for index in corner(varying / LIMB_BITS) {
        entries.extend((0..LIMB_BITS).map(|place| entry(limbs[index], place)));
    }
    entries
}

/// Whether the corner with these `varying` bits consists of whole limbs.
fn is_whole_limbs(varying: usize) -> bool {
    varying % LIMB_BITS == LIMB_BITS - 1
}

/// The numbers whose bits are among the `varying` ones, ascending.
fn corner(varying: usize) -> impl Iterator<Item = usize> {
    let mut next = 0usize;
    (0..1usize << varying.count_ones()).map(move |_| {
        let index = next;
        next = index.wrapping_sub(varying) & varying;
        index
    })
}
