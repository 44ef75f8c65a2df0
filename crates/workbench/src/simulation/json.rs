//! Points as JSON: an object for each, on a line of its own or in an array.

use std::fmt;

use itertools::Itertools;
use serde::de::{self, Deserializer, SeqAccess, Visitor};
use serde::ser::SerializeMap;
use serde::{Deserialize, Serialize, Serializer};

use super::counts::{Counts, OUTCOMES};
use super::noise::Noise;
use super::point::{Experiment, Point, label};
use super::stopping::parse_failures;
use crate::error::{Error, Result};

/// A point lists no more shards than this.
const MOST_SHARDS: usize = 1 << 22;
/// The parser's own message is cut to this many characters, since it may quote a whole string.
const LONGEST_CAUSE: usize = 120;

impl Serialize for Point {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let experiment = &self.experiment;
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("code", &experiment.code)?;
        map.serialize_entry("code_file", &experiment.code_file)?;
        map.serialize_entry("decoder", &experiment.decoder)?;
        map.serialize_entry("settings", &experiment.settings)?;
        map.serialize_entry("noise", experiment.noise.name())?;
        map.serialize_entry("level", &experiment.level)?;
        map.serialize_entry("erasures", &experiment.erasures)?;
        map.serialize_entry("radius", &experiment.radius)?;
        map.serialize_entry("seed", &experiment.seed)?;
        map.serialize_entry("planned_trials", &experiment.planned_trials)?;
        map.serialize_entry("shard_count", &experiment.shard_count)?;
        map.serialize_entry("shards", &self.shards)?;
        map.serialize_entry("trials", &self.counts.trials())?;
        for (outcome, name) in OUTCOMES {
            let share = self.counts.share(outcome);
            map.serialize_entry(name, &self.counts.get(outcome))?;
            map.serialize_entry(&format!("{name}_interval"), &[share.low, share.high])?;
        }
        if experiment.noise == Noise::Gaussian {
            let share = self.counts.word_error_rate();
            map.serialize_entry("word_error_rate", &share.rate)?;
            map.serialize_entry("word_error_interval", &[share.low, share.high])?;
        }
        if let Some(limit) = experiment.failure_limit {
            map.serialize_entry("failure_limit", &limit)?;
        }
        if self.lists_failures() {
            map.serialize_entry("failed_trials", &self.failures.iter().join(" "))?;
        }
        map.end()
    }
}

impl Point {
    /// The point as one line of JSON, without its end.
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("keys that are strings")
    }
}

/// What is read of a point. The rest follows from it.
#[derive(Deserialize)]
#[serde(expecting = "an object with the counts of a point")]
struct Stored {
    code: String,
    code_file: String,
    decoder: String,
    settings: String,
    noise: String,
    level: f64,
    erasures: usize,
    radius: Option<usize>,
    seed: u64,
    planned_trials: u64,
    shard_count: u64,
    #[serde(deserialize_with = "bounded_shards")]
    shards: Vec<u64>,
    success: u64,
    ambiguous: u64,
    wrong: u64,
    empty: u64,
    out_of_reach: u64,
    failure_limit: Option<u64>,
    failed_trials: Option<String>,
}

impl Stored {
    fn into_point(self) -> Result<Point> {
        let experiment = Experiment {
            code: self.code,
            code_file: self.code_file,
            decoder: self.decoder,
            settings: self.settings,
            noise: self.noise.parse()?,
            level: self.level,
            erasures: self.erasures,
            radius: self.radius,
            seed: self.seed,
            planned_trials: self.planned_trials,
            failure_limit: self.failure_limit,
            shard_count: self.shard_count,
        };
        let counts = [self.success, self.ambiguous, self.wrong, self.empty, self.out_of_reach];
        let failures = parse_failures(&self.failed_trials.unwrap_or_default())?;
        Point { experiment, shards: self.shards, counts: Counts(counts), failures }.checked()
    }
}

fn bounded_shards<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<u64>, D::Error> {
    struct Shards;

    impl<'de> Visitor<'de> for Shards {
        type Value = Vec<u64>;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            write!(f, "at most {MOST_SHARDS} numbers of shards")
        }

        fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Vec<u64>, A::Error> {
            let mut shards = Vec::new();
            while let Some(shard) = items.next_element()? {
                if shards.len() == MOST_SHARDS {
                    return Err(de::Error::invalid_length(MOST_SHARDS + 1, &self));
                }
                shards.push(shard);
            }
            Ok(shards)
        }
    }

    deserializer.deserialize_seq(Shards)
}

/// Gives `take` each point in the text. Between the objects stand only blanks, and the brackets and
/// commas of arrays. An error names its line.
pub(super) fn read(text: &[u8], take: &mut dyn FnMut(Point) -> Result<()>) -> Result<()> {
    let line_at = |offset: usize| 1 + memchr::memchr_iter(b'\n', &text[..offset]).count();
    let mut in_array = false;
    let mut offset = 0;
    while let Some(&byte) = text.get(offset) {
        match byte {
            b'[' if !in_array => in_array = true,
            b']' if in_array => in_array = false,
            b',' if in_array => {}
            _ if byte.is_ascii_whitespace() => {}
            b'{' => {
                let mut objects = serde_json::Deserializer::from_slice(&text[offset..]).into_iter();
                let stored: Stored = match objects.next().expect("an object starts here") {
                    Ok(stored) => stored,
                    Err(error) => {
                        let line = line_at(offset) + error.line().saturating_sub(1);
                        return Err(no_result(&error.to_string()).in_line(line));
                    }
                };
                let taken = stored.into_point().and_then(&mut *take);
                taken.map_err(|error| error.in_line(line_at(offset)))?;
                offset += objects.byte_offset();
                continue;
            }
            _ => return Err(no_result("expected an object").in_line(line_at(offset))),
        }
        offset += 1;
    }
    if in_array {
        return Err(no_result("the array is not closed").in_line(line_at(offset)));
    }
    Ok(())
}

fn no_result(cause: &str) -> Error {
    // The parser counts its lines from the start of the object.
    let cause = cause.rsplit_once(" at line ").map_or(cause, |(cause, _)| cause);
    let cause: String = label(cause).chars().take(LONGEST_CAUSE).collect();
    Error::input(format!("not a result of `avc simulate`: {cause}"))
}
