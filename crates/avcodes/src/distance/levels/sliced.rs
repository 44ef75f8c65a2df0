//! A level over a small field, on bit-sliced words.
//!
//! A combination of w rows is a *head* minus a *tail*: the tail combines its first few rows, and the
//! head the others. It is zero where the two agree. All tails are stored once, in [`Tile`]s, and
//! ordered so that those which end before a given row come first. A head whose first row is a, with
//! the factor 1, is then compared with just the tiles of the tails that end before a.

use fearless_simd::Level;
use gf::{Field, Gf, Matrix, Watch};

use super::combinations::Combinations;
use super::cost::head_work;
use super::counter::{GROUP, LANES, Mask, Tile};
use super::form::Form;
use super::stage::{Stage, Support, TASK_WORK};

/// So many heads meet a tile while it is in the first cache.
const BATCH: u64 = 128;

/// Rows are padded to whole vectors of the field's kernels.
const ROW_ALIGNMENT: usize = 32;

pub(in crate::distance) struct Sliced<'a> {
    form: &'a Form<Gf<u8>>,
    level: Level,
    order: usize,
    /// The rows of A, padded with zeros.
    rows: Matrix<u8>,
    weight: usize,
    tail_size: usize,
    /// By tile, position and symbol.
    masks: Vec<Mask>,
    /// Ascending by row, and so by task.
    families: Vec<Family>,
    tasks: u64,
}

/// The heads with one first row.
struct Family {
    row: usize,
    first_task: u64,
    heads_per_task: u64,
}

/// Consecutive heads of a family, written out.
struct Batch<'a> {
    row: usize,
    first_head: u64,
    words: &'a [u8],
}

impl<'a> Sliced<'a> {
    /// The level of this `weight`, with 1 ≤ `tail_size` < `weight` rows in each tail. The code has
    /// some redundancy.
    pub(in crate::distance) fn new(
        form: &'a Form<Gf<u8>>,
        weight: usize,
        tail_size: usize,
    ) -> Self {
        let dimension = form.information.len();
        let redundancy = form.redundancy.len();
        let mut rows = Matrix::filled(dimension, redundancy.next_multiple_of(ROW_ALIGNMENT), 0);
        for i in 0..dimension {
            rows.row_mut(i)[..redundancy].copy_from_slice(form.rows.row(i));
        }
        let mut sliced = Self {
            form,
            level: Level::new(),
            order: form.field.small_order().expect("at most 256") as usize,
            rows,
            weight,
            tail_size,
            masks: Vec::new(),
            families: Vec::new(),
            tasks: 0,
        };
        let last_row = dimension - (weight - tail_size);
        sliced.masks = sliced.masks_of_tails(last_row);
        for row in tail_size..=last_row {
            sliced.add_family(row);
        }
        sliced
    }

    fn masks_of_tails(&self, end: usize) -> Vec<Mask> {
        let tails = self.tails_before(end);
        let count = tails.count() as usize;
        let mut masks = vec![Mask::default(); count.div_ceil(LANES) * self.masks_per_tile()];
        let mut walk = tails.walk(&vec![0; self.rows.cols()], 0);
        for (tile, first) in masks.chunks_mut(self.masks_per_tile()).zip((0..).step_by(LANES)) {
            for lane in 0..LANES.min(count - first) {
                let word = &walk.next_word()[..self.form.redundancy.len()];
                for (position, &symbol) in word.iter().enumerate() {
                    tile[position * self.order + usize::from(symbol)].insert(lane);
                }
            }
        }
        masks
    }

    fn add_family(&mut self, row: usize) {
        let tiles = self.tails_before(row).count().div_ceil(LANES as u64);
        let work = head_work(self.order as f64, self.form.redundancy.len(), tiles as f64);
        let heads_per_task = ((TASK_WORK / work) as u64 + 1).next_multiple_of(BATCH);
        self.families.push(Family { row, first_task: self.tasks, heads_per_task });
        self.tasks += self.heads_after(row).count().div_ceil(heads_per_task);
    }

    fn masks_per_tile(&self) -> usize {
        self.form.redundancy.len().next_multiple_of(GROUP) * self.order
    }

    fn tails_before(&self, row: usize) -> Combinations<'_> {
        let field = &self.form.field;
        Combinations { field, matrix: &self.rows, rows: 0..row, size: self.tail_size }
    }

    /// What the heads that begin with `row` add to it.
    fn heads_after(&self, row: usize) -> Combinations<'_> {
        let field = &self.form.field;
        let size = self.weight - self.tail_size - 1;
        Combinations { field, matrix: &self.rows, rows: row + 1..self.rows.rows(), size }
    }

    /// The first of the lightest words of a batch, if it is lighter than `below`.
    fn lightest_in(&self, batch: &Batch, mut below: usize) -> Option<Support> {
        let stride = self.rows.cols();
        let heaviest = self.weight + self.form.redundancy.len();
        let tails = self.tails_before(batch.row).count() as usize;
        let mut lightest = None;
        for (masks, first) in
            self.masks.chunks(self.masks_per_tile()).zip((0..tails).step_by(LANES))
        {
            let tile = Tile { masks, order: self.order, lanes: Mask::first_lanes(tails - first) };
            let mut head = 0;
            while let Some((skipped, matches)) = tile.first_match(
                self.level,
                &batch.words[head * stride..],
                stride,
                heaviest + 1 - below,
            ) {
                head += skipped;
                let lane = (0..LANES).find(|&lane| matches.contains(lane)).expect("a match");
                let support = self.support(batch, head, &tile, first + lane);
                // The same head is tried again, since another of its lanes may be lighter still.
                below = support.len();
                lightest = Some(support);
            }
        }
        lightest
    }

    /// The support of a head of the batch minus the tail with this number, which is in `tile`.
    fn support(&self, batch: &Batch, head: usize, tile: &Tile, tail: usize) -> Support {
        let mut rows = vec![batch.row];
        rows.extend(self.heads_after(batch.row).rows_of(batch.first_head + head as u64));
        rows.extend(self.tails_before(batch.row).rows_of(tail as u64));
        let mut support: Support = rows.into_iter().map(|row| self.form.information[row]).collect();
        let word = &batch.words[head * self.rows.cols()..];
        for (column, &position) in self.form.redundancy.iter().enumerate() {
            let agreeing = &tile.masks[column * self.order + usize::from(word[column])];
            if !agreeing.contains(tail % LANES) {
                support.push(position);
            }
        }
        support
    }
}

impl Stage for Sliced<'_> {
    fn tasks(&self) -> u64 {
        self.tasks
    }

    /// The rows themselves have been seen, so `below` is at most r + 1, and a lighter word needs
    /// some agreement.
    fn lightest(&self, task: u64, mut below: usize, _: &Watch) -> Option<Support> {
        let families_begun = self.families.partition_point(|family| family.first_task <= task);
        let family = &self.families[families_begun - 1];
        let heads = self.heads_after(family.row);
        let start = (task - family.first_task) * family.heads_per_task;
        let end = heads.count().min(start + family.heads_per_task);

        let mut walk = heads.walk(self.rows.row(family.row), start);
        let mut words = Vec::with_capacity(BATCH.min(end - start) as usize * self.rows.cols());
        let mut lightest = None;
        for first_head in (start..end).step_by(BATCH as usize) {
            words.clear();
            for _ in first_head..end.min(first_head + BATCH) {
                words.extend_from_slice(walk.next_word());
            }
            let batch = Batch { row: family.row, first_head, words: &words };
            if let Some(support) = self.lightest_in(&batch, below) {
                below = support.len();
                lightest = Some(support);
            }
        }
        lightest
    }
}
