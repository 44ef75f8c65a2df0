//! Adding up the shards of a simulation.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::io::Read;

use super::csv::Table;
use super::json;
use super::point::Point;
use crate::error::{Error, Result};
use crate::text::decoded;

/// Room for hundreds of thousands of points.
const MOST_BYTES: u64 = 256 << 20;

/// Points in the order in which they first came, each with all its shards added up.
#[derive(Clone, Debug, Default)]
pub struct Merger {
    points: Vec<Point>,
    /// The place of each experiment, by all that it holds.
    places: HashMap<String, usize>,
    unchecked_sums: usize,
}

impl Merger {
    /// No points yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds the points in what a simulation wrote: JSON as lines or as an array, or CSV.
    pub fn read(&mut self, source: impl Read + Send + 'static) -> Result<()> {
        let mut text = Vec::new();
        decoded(Box::new(source))?.take(MOST_BYTES + 1).read_to_end(&mut text)?;
        self.read_text(&text)
    }

    fn read_text(&mut self, text: &[u8]) -> Result<()> {
        if text.len() as u64 > MOST_BYTES {
            return Err(Error::input("the file is past the limit of 256 MiB"));
        }
        let is_json = matches!(text.trim_ascii_start().first(), Some(b'{' | b'['));
        match Table::find(text).filter(|_| !is_json) {
            Some(table) => table.read(&mut |point| self.add(point)),
            None => json::read(text, &mut |point| self.add(point)),
        }
    }

    /// Adds a point. A shard that is there already is refused.
    pub fn add(&mut self, point: Point) -> Result<()> {
        let key = format!("{:?}", point.experiment);
        let sum = match self.places.entry(key) {
            Entry::Occupied(place) => &mut self.points[*place.get()],
            Entry::Vacant(place) => {
                place.insert(self.points.len());
                self.points.push(point);
                return Ok(());
            }
        };
        if let Some(shard) =
            point.shards.iter().find(|shard| sum.shards.binary_search(shard).is_ok())
        {
            let count = point.experiment.shard_count;
            return Err(Error::input(format!(
                "shard {shard}/{count} of this point is given twice"
            )));
        }
        self.unchecked_sums += usize::from(point.shards.is_empty());
        sum.shards.extend(point.shards);
        // This sort finds the two ascending runs, and only merges them.
        sum.shards.sort();
        sum.counts = sum.counts.plus(point.counts);
        Ok(())
    }

    /// The points so far.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// What the user should know of the sums.
    pub fn notes(&self) -> Vec<String> {
        let mut notes = Vec::new();
        let lacking = self.points.iter().filter(|point| point.lacks_shards()).count();
        if lacking > 0 {
            let total = self.points.len();
            notes.push(format!(
                "{lacking} of the {total} points lack some shards, and so have fewer trials"
            ));
        }
        if self.unchecked_sums > 0 {
            notes.push(
                "rows that name no shards were added up, so a file that is given twice counts twice"
                    .to_owned(),
            );
        }
        notes
    }
}
