//! What listing a level yields.

use gf::Field;

use crate::shared::weighted::Entry;

/// Every A(x, a) above a threshold, as an entry with the place x, the value a and the weight A.
pub(crate) struct Entries<T> {
    pub(crate) threshold: usize,
    /// By ascending place.
    pub(crate) all: Vec<Entry<T>>,
}

impl<T> Entries<T> {
    /// The entries of each fibre that has any.
    pub(crate) fn by_fibre(&self) -> impl Iterator<Item = &[Entry<T>]> {
        self.all.chunk_by(|a, b| a.place == b.place)
    }

    /// For each fibre its *floor*: no pair (x, a) has a larger agreement, unless it is an entry above
    /// the `threshold`. The fibres have these `lengths` of known symbols.
    ///
    /// The floor may be far below the threshold. A rival shares at most `overlap` points with the
    /// best entry, and has only the points that this one misses besides.
    pub(crate) fn floors(&self, threshold: usize, overlap: usize, lengths: &[usize]) -> Vec<usize> {
        let mut floors: Vec<usize> = lengths.iter().map(|&length| length.min(threshold)).collect();
        for entry in self.all.iter().filter(|entry| entry.weight as usize > threshold) {
            let x = entry.place as usize;
            floors[x] = floors[x].min(overlap + lengths[x] - entry.weight as usize);
        }
        floors
    }
}

/// The entries by fibre, with only the largest agreement for each value.
pub(super) fn strongest<F: Field>(f: &F, mut entries: Vec<Entry<F::Elem>>) -> Vec<Entry<F::Elem>> {
    entries.sort_unstable_by(|a, b| {
        let by_value = || f.compare(a.value, b.value).then(b.weight.cmp(&a.weight));
        a.place.cmp(&b.place).then_with(by_value)
    });
    entries.dedup_by_key(|entry| (entry.place, entry.value));
    entries
}
