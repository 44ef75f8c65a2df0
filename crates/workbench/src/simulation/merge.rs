//! Adding up the shards of a simulation.

use std::collections::HashMap;
use std::hash::{BuildHasher, Hash};
use std::io::Read;

use super::csv::Table;
use super::json;
use super::point::{Experiment, Point};
use crate::error::{Error, Result};
use crate::text::decoded;

/// Room for hundreds of thousands of points.
const MOST_BYTES: u64 = 256 << 20;
/// The most memory for the points of all files.
const MOST_HELD: usize = 384 << 20;

/// Points in the order in which they first came, each with all its shards added up.
#[derive(Clone, Debug, Default)]
pub struct Merger {
    points: Vec<Point>,
    /// The places of the points, by the hash of their experiment.
    places: HashMap<u64, Vec<usize>>,
    /// About the bytes that the points take.
    held: usize,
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
        let point = point.checked()?;
        let key = self.places.hasher().hash_one(identity(&point.experiment));
        let places = self.places.entry(key).or_default();
        let is_same = |&&place: &&usize| {
            identity(&self.points[place].experiment) == identity(&point.experiment)
        };
        if let Some(&place) = places.iter().find(is_same) {
            let sum = &mut self.points[place];
            let before = footprint(sum);
            self.unchecked_sums += usize::from(point.shards.is_empty());
            sum.absorb(point)?;
            self.held = self.held + footprint(sum) - before;
        } else {
            places.push(self.points.len());
            self.held += footprint(&point);
            self.points.push(point);
        }
        if self.held > MOST_HELD {
            return Err(Error::input(format!(
                "the {} points so far are past the limit of {} MiB; merge fewer at a time",
                self.points.len(),
                MOST_HELD >> 20
            )));
        }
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
                "rows that name no shards were added up, with no check that they are different trials \
                 of one code"
                    .to_owned(),
            );
        }
        notes
    }
}

/// What tells experiments apart. The code's line counts only if there is no file, since a later version
/// may prove a larger distance for the same code.
fn identity(experiment: &Experiment) -> impl Hash + Eq {
    let Experiment { code, code_file, decoder, settings, noise, level, .. } = experiment;
    let Experiment { erasures, radius, seed, planned_trials, failure_limit, shard_count, .. } =
        experiment;
    let code = if code_file.is_empty() { code } else { code_file };
    let channel = (noise, level.to_bits(), erasures);
    let trials = (seed, planned_trials, failure_limit, shard_count);
    (code, decoder, settings, radius, channel, trials)
}

/// About the bytes that a point takes, with spare room in the lists that hold it.
fn footprint(point: &Point) -> usize {
    let Experiment { code, code_file, decoder, settings, .. } = &point.experiment;
    let text = code.len() + code_file.len() + decoder.len() + settings.len();
    let lists = size_of_val(&point.shards[..]) + size_of_val(&point.failures[..]);
    text + 2 * lists + 3 * size_of::<Point>()
}
