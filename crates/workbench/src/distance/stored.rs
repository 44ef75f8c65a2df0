//! A report as a line of JSON, and back.

use std::io::Read;

use avcodes::distance::{Distance, Hierarchy, Share, Witness};
use avcodes::{Message, Word};
use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::report::{Fingerprint, Report};
use crate::error::{Error, Result, quoted};
use crate::text::decoded;

/// Stored reports are read up to this size. A number in them then takes at most 8 bytes for 2.
const MOST_BYTES: u64 = 128 << 20;

/// The fields, in the order in which they are written.
#[derive(Serialize, Deserialize)]
struct Stored {
    distance: Option<usize>,
    lower: usize,
    upper: usize,
    fingerprint: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    share: Option<StoredShare>,
    witness: Option<StoredWitness>,
}

#[derive(Serialize, Deserialize)]
struct StoredShare {
    /// Counted from 1, as a simulation stores them.
    shards: Vec<u64>,
    shard_count: u64,
    bound: usize,
    levels: Vec<[u64; 3]>,
}

#[derive(Serialize, Deserialize)]
struct StoredWitness {
    message: Vec<u64>,
    codeword: Vec<u64>,
}

#[derive(Serialize)]
struct WithHierarchy<'a> {
    #[serde(flatten)]
    report: Stored,
    hierarchy: &'a [usize],
    hierarchy_is_exact: bool,
    hierarchy_upper: &'a [usize],
}

impl Report {
    /// One line of JSON, with the code's hierarchy if that is given.
    pub fn to_json(&self, hierarchy: Option<&Hierarchy>) -> String {
        let report = Stored::of(self);
        let text = match hierarchy {
            None => serde_json::to_string(&report),
            Some(hierarchy) => serde_json::to_string(&WithHierarchy {
                report,
                hierarchy: hierarchy.lower(),
                hierarchy_is_exact: hierarchy.weights().is_some(),
                hierarchy_upper: hierarchy.upper(),
            }),
        };
        text.expect("numbers and text")
    }

    /// Whether a file that begins with these bytes holds reports, rather than something else.
    pub fn is_start(bytes: &[u8]) -> bool {
        // Zero bytes are dropped with the spaces, so that UTF-16 is known too.
        let visible: Vec<u8> = bytes.iter().copied().filter(u8::is_ascii_graphic).collect();
        visible.starts_with(b"{\"distance\":")
    }

    /// The reports that [`to_json`](Self::to_json) wrote, one after the other.
    pub fn read_all(source: impl Read + Send + 'static) -> Result<Vec<Self>> {
        read_all(Box::new(source))
    }
}

fn read_all(source: Box<dyn Read + Send>) -> Result<Vec<Report>> {
    let mut text = Vec::new();
    decoded(source)?.take(MOST_BYTES + 1).read_to_end(&mut text)?;
    if text.len() as u64 > MOST_BYTES {
        return Err(Error::input(format!("distances are read up to {} MiB", MOST_BYTES >> 20)));
    }
    let mut reports = Vec::new();
    for stored in serde_json::Deserializer::from_slice(&text).into_iter::<Stored>() {
        let stored = stored.map_err(|error| {
            let problem =
                format!("this is not the JSON of a distance: {}", quoted(&error.to_string()));
            Error::input(problem).in_line(error.line())
        })?;
        reports.push(stored.into_report()?);
    }
    Ok(reports)
}

fn numbers(share: &Share) -> Vec<u64> {
    let number = |index| if index == 0 { share.count() } else { index };
    share.indices().map(number).sorted().collect()
}

impl Stored {
    fn of(report: &Report) -> Self {
        let share = report.share().map(|share| StoredShare {
            shards: numbers(share),
            shard_count: share.count(),
            bound: share.bound(),
            levels: share.levels().to_vec(),
        });
        let witness = report.distance.witness().map(|witness| StoredWitness {
            message: witness.message().symbols().to_vec(),
            codeword: witness.codeword().symbols().to_vec(),
        });
        Self {
            distance: report.value(),
            lower: report.lower(),
            upper: report.upper(),
            fingerprint: format!("{:016x}", report.fingerprint.0),
            share,
            witness,
        }
    }

    fn into_report(self) -> Result<Report> {
        let fingerprint = u64::from_str_radix(&self.fingerprint, 16)
            .map_err(|_| Error::notation(&self.fingerprint, "is not a fingerprint"))?;
        let share = self
            .share
            .map(|share| Share::new(&share.shards, share.shard_count, share.bound, share.levels));
        let is_witnessed = match &self.witness {
            Some(witness) => {
                witness.codeword.iter().filter(|&&label| label != 0).count() == self.upper
            }
            None => self.lower == self.upper,
        };
        if !is_witnessed {
            return Err(Error::input(format!("there is no witness of the weight {}", self.upper)));
        }
        let witness = self.witness.map(|witness| {
            Witness::new(Message::new(witness.message), Word::new(witness.codeword))
        });
        let distance = Distance::from_parts(self.lower, self.upper, witness, share.transpose()?)?;
        Ok(Report::new(distance, None, Fingerprint(fingerprint)))
    }
}
