//! Points as CSV, a row for each.
//!
//! A cell of text that a spreadsheet would run as a formula has an apostrophe before it, which
//! reading takes away again. The last three columns make the rows as good as JSON for merging. Files
//! without them are read too.

use csv::{ReaderBuilder, StringRecord, Trim, Writer};
use itertools::Itertools;

use super::point::{Counts, Experiment, OUTCOMES, Point};
use crate::error::{Error, Result};
use crate::notation::plain_decimal;

const FIRST_COLUMNS: [&str; 9] =
    ["code", "decoder", "settings", "noise", "level", "erasures", "radius", "seed", "trials"];
const LAST_COLUMNS: [&str; 3] = ["planned_trials", "shards", "code_file"];
/// What stands for the end of a line in the code file, so that a row is one line.
const LINE_END: &str = " | ";
/// The header stands within this many lines, after any title.
const MOST_TITLE_LINES: usize = 20;
/// A row with more cells is none of ours.
const MOST_CELLS: usize = 1 << 14;

/// The line that names the columns.
pub fn csv_header() -> String {
    let outcomes = OUTCOMES.map(|(_, name)| format!("{name},{name}_low,{name}_high"));
    format!("{},{},{}\n", FIRST_COLUMNS.join(","), outcomes.join(","), LAST_COLUMNS.join(","))
}

/// The line of one point.
pub fn csv_row(point: &Point) -> String {
    let Point { experiment, shards, counts } = point;
    let mut cells = vec![
        as_text(&experiment.code),
        as_text(&experiment.decoder),
        as_text(&experiment.settings),
        experiment.noise.to_string(),
        experiment.level.to_string(),
        experiment.erasures.to_string(),
        experiment.radius.iter().join(""),
        experiment.seed.to_string(),
        counts.trials().to_string(),
    ];
    for (outcome, _) in OUTCOMES {
        let share = counts.share(outcome);
        cells.push(counts.get(outcome).to_string());
        cells.push(format!("{:.6e}", share.low));
        cells.push(format!("{:.6e}", share.high));
    }
    cells.push(experiment.planned_trials.to_string());
    cells.push(match shards.len() {
        0 => String::new(),
        _ if point.lacks_shards() => {
            format!("{} of {}", shards.iter().format(" "), experiment.shard_count)
        }
        _ => "all".to_owned(),
    });
    cells.push(as_text(&experiment.code_file.lines().join(LINE_END)));

    let mut writer = Writer::from_writer(Vec::new());
    writer.write_record(&cells).expect("a write to memory");
    String::from_utf8(writer.into_inner().expect("a write to memory")).expect("cells of text")
}

fn as_text(cell: &str) -> String {
    let needs_mark =
        cell.trim_start().starts_with(['=', '+', '-', '@', '\'']) || cell.starts_with(['\t', '\r']);
    if needs_mark { format!("'{cell}") } else { cell.to_owned() }
}

/// A file of points: where its header starts, and what parts its cells.
pub(super) struct Table<'a> {
    text: &'a [u8],
    skipped_lines: usize,
    delimiter: u8,
}

impl<'a> Table<'a> {
    /// The table in `text`, if one of its first lines is a header of ours.
    pub(super) fn find(text: &'a [u8]) -> Option<Self> {
        let mut start = 0;
        for (skipped_lines, line) in text.split(|&b| b == b'\n').take(MOST_TITLE_LINES).enumerate()
        {
            let lower = line[..line.len().min(1 << 10)].to_ascii_lowercase();
            if !lower.contains(&b'{') && memchr::memmem::find(&lower, b"decoder").is_some() {
                let count = |delimiter: &u8| memchr::memchr_iter(*delimiter, &lower).count();
                let delimiter = b",;\t".iter().copied().max_by_key(count)?;
                if count(&delimiter) >= FIRST_COLUMNS.len() {
                    return Some(Self { text: &text[start..], skipped_lines, delimiter });
                }
            }
            start += line.len() + 1;
        }
        None
    }

    /// Gives `take` each point. An error names its line.
    pub(super) fn read(&self, take: &mut dyn FnMut(Point) -> Result<()>) -> Result<()> {
        let mut reader = ReaderBuilder::new()
            .delimiter(self.delimiter)
            .has_headers(false)
            .flexible(true)
            .trim(Trim::All)
            .from_reader(self.text);
        self.check_width()?;
        let mut header: Option<StringRecord> = None;
        for record in reader.byte_records() {
            let record = record.map_err(Error::input)?;
            let line = self.skipped_lines + record.position().map_or(0, |at| at.line() as usize);
            let cells = StringRecord::from_byte_record_lossy(record);
            match &header {
                None => header = Some(cells),
                // Files that were joined repeat their header.
                Some(header) if *header == cells || cells.iter().all(str::is_empty) => {}
                Some(header) => {
                    let row = Row { header, cells: &cells };
                    row.point().and_then(&mut *take).map_err(|error| error.in_line(line))?;
                }
            }
        }
        Ok(())
    }

    /// Refuses a row whose cells would take many times the memory of its text.
    fn check_width(&self) -> Result<()> {
        let mut line = self.skipped_lines + 1;
        let mut cells = 0;
        let mut quoted = false;
        for &byte in self.text {
            quoted ^= byte == b'"';
            line += usize::from(byte == b'\n');
            match byte {
                _ if quoted => {}
                b'\n' | b'\r' => cells = 0,
                _ => cells += usize::from(byte == self.delimiter),
            }
            if cells > MOST_CELLS {
                let problem = format!("the row is past the limit of {MOST_CELLS} cells");
                return Err(Error::input(problem).in_line(line));
            }
        }
        Ok(())
    }
}

struct Row<'a> {
    header: &'a StringRecord,
    cells: &'a StringRecord,
}

impl Row<'_> {
    fn point(&self) -> Result<Point> {
        let mut counts = Counts::default();
        for (count, (_, name)) in counts.0.iter_mut().zip(OUTCOMES) {
            *count = self.whole(name)?;
        }
        let (shards, shard_count) = self.shards()?;
        let code_file = self.cell("code_file").unwrap_or_default();
        let level = self.number("level")?;
        let experiment = Experiment {
            code: self.text("code")?,
            code_file: code_file
                .split_terminator(LINE_END)
                .map(|line| format!("{line}\n"))
                .collect(),
            decoder: self.text("decoder")?,
            settings: self.text("settings")?,
            noise: self.text("noise")?.parse()?,
            level: level.parse().map_err(|_| Error::notation(&level, "is no level"))?,
            erasures: self.whole("erasures")?,
            radius: if self.text("radius")?.is_empty() {
                None
            } else {
                Some(self.whole("radius")?)
            },
            seed: self.whole("seed")?,
            planned_trials: if shards.is_empty() { 0 } else { self.whole("planned_trials")? },
            shard_count,
        };
        Point { experiment, shards, counts }.checked()
    }

    /// The shards and their number, from `all` or `1 3 of 4`. There are none if the cell is empty.
    fn shards(&self) -> Result<(Vec<u64>, u64)> {
        let cell = self.cell("shards").unwrap_or_default();
        let malformed = || Error::notation(cell, "is not `all`, or shards like `1 3 of 4`");
        match (cell, cell.split_once(" of ")) {
            ("", _) => Ok((Vec::new(), 0)),
            ("all", _) => Ok((vec![1], 1)),
            (_, Some((numbers, count))) if numbers.len() <= 1 << 24 => {
                let numbers: Result<Vec<u64>, _> = numbers.split(' ').map(str::parse).collect();
                Ok((numbers.map_err(|_| malformed())?, count.parse().map_err(|_| malformed())?))
            }
            _ => Err(malformed()),
        }
    }

    fn cell(&self, name: &str) -> Option<&str> {
        self.cells.get(self.header.iter().position(|column| column.eq_ignore_ascii_case(name))?)
    }

    fn text(&self, name: &str) -> Result<String> {
        let cell =
            self.cell(name).ok_or_else(|| Error::input(format!("the row has no `{name}`")))?;
        Ok(cell.strip_prefix('\'').unwrap_or(cell).to_owned())
    }

    /// A number in plain digits, though a spreadsheet may have given it a decimal comma or exponent.
    fn number(&self, name: &str) -> Result<String> {
        let cell = self.text(name)?;
        let is_grouped = cell.rsplit_once([',', '.']).is_some_and(|(_, last)| last.len() == 3);
        if name != "level" && is_grouped {
            return Err(Error::notation(
                &cell,
                format!("in `{name}` may have a thousands separator"),
            ));
        }
        plain_decimal(&cell.replace(',', "."))
            .ok_or_else(|| Error::notation(&cell, format!("in `{name}` is no number")))
    }

    fn whole<T: std::str::FromStr>(&self, name: &str) -> Result<T> {
        let number = self.number(name)?;
        number.parse().map_err(|_| Error::notation(&number, format!("in `{name}` is no count")))
    }
}
