//! The smallest upper sets with each number of members, by dynamic programming.
//!
//! An upper set holds, of each *fibre* along the last axis, the exponents from some *threshold* on.
//! The thresholds fall as the other exponents rise. The fibres are settled in order, and all that
//! matters of the settled ones is the *caps* that they put on the thresholds of the next slice, the
//! fibres with one value of the first exponent. With two axes a slice is one fibre, and the work is
//! n·k. With more, the number of states grows exponentially with the slice.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use gf::Cost;

use super::marks::Marks;
use crate::distance::answer::Stop;
use crate::distance::options::Options;

/// The size of an upper set that does not exist. Adding the size of a grid to it cannot overflow.
const NONE: u32 = 1 << 31;

/// The scalar steps and the bytes that a state takes beside its numbers.
const STEPS_PER_STATE: f64 = 600.0;
const BYTES_PER_STATE: f64 = 128.0;

/// For each list of caps: by the number of members taken so far, the least size so far.
type States = BTreeMap<Vec<u32>, Vec<u32>>;

/// For r = 1, …, k the size of the smallest upper set with r members. There are two axes or more.
pub(super) fn smallest_upper_sets(marks: &Marks, options: &Options) -> Result<Vec<usize>, Stop> {
    let (&height, base) = marks.sizes.split_last().expect("an axis");
    let slice: usize = base[1..].iter().product();
    let fibres = marks.is_member.chunks_exact(height);
    let fibre_count = fibres.len() as u64;
    let mut states = States::from([(vec![height as u32; slice], vec![0])]);
    let mut members_so_far = 0;
    let mut work = 0.0;
    for (index, is_member) in fibres.enumerate() {
        let members: Vec<u32> = (0..height as u32).filter(|&i| is_member[i as usize]).collect();
        members_so_far += members.len();
        let numbers = (members_so_far + 1 + slice) as f64;
        let successors = successors_in_slice(index, &base[1..]);
        let mut next = States::new();

        // The highest caps go first, so that a state has all its predecessors when its turn comes.
        while let Some((caps, sizes)) = states.pop_last() {
            // The lists of caps that a search compares agree in most of their length.
            let searching = slice as f64 * f64::from((states.len() + next.len() + 1).ilog2());
            work += (STEPS_PER_STATE + numbers + searching) * Cost::SCALAR_STEP;
            let memory = (states.len() + next.len() + 3) as f64 * (BYTES_PER_STATE + 4.0 * numbers);
            options.limits.check("the next step of the hierarchy", Cost::new(work, memory))?;
            options.watch.check()?;

            // Either the threshold is the cap,
            let threshold = caps[0];
            let members_below = members.partition_point(|&member| member < threshold);
            let mut grown = vec![NONE; members.len() - members_below];
            grown.extend(sizes.iter().map(|size| NONE.min(size + height as u32 - threshold)));
            let mut later_caps = [&caps[1..], &[threshold]].concat();
            for &distance in &successors {
                later_caps[distance - 1] = threshold.min(later_caps[distance - 1]);
            }
            merge(&mut next, later_caps, grown);

            // or it is at the next member below, or lower still.
            if members_below > 0 {
                let mut lowered = caps;
                lowered[0] = members[members_below - 1];
                merge(&mut states, lowered, sizes);
            }
        }
        states = next;
        options.watch.report(index as u64 + 1, fibre_count);
    }
    let least = states.into_values().reduce(|mut least, sizes| {
        keep_least(&mut least, &sizes);
        least
    });
    Ok(least.expect("a state")[1..].iter().map(|&size| size as usize).collect())
}

/// How many fibres after this one its successors along the axes of a slice come.
fn successors_in_slice(fibre: usize, slice_sizes: &[usize]) -> Vec<usize> {
    let mut distances = Vec::new();
    let mut stride = 1;
    for &size in slice_sizes.iter().rev() {
        if fibre / stride % size + 1 < size {
            distances.push(stride);
        }
        stride *= size;
    }
    distances
}

fn merge(states: &mut States, caps: Vec<u32>, sizes: Vec<u32>) {
    match states.entry(caps) {
        Entry::Occupied(mut known) => keep_least(known.get_mut(), &sizes),
        Entry::Vacant(place) => {
            place.insert(sizes);
        }
    }
}

fn keep_least(least: &mut Vec<u32>, sizes: &[u32]) {
    if least.len() < sizes.len() {
        least.reserve_exact(sizes.len() - least.len());
        least.resize(sizes.len(), NONE);
    }
    for (least, &size) in least.iter_mut().zip(sizes) {
        *least = size.min(*least);
    }
}
