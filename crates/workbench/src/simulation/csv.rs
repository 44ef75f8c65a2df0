//! Points as CSV, a row for each.
//!
//! A cell of text that a spreadsheet would run as a formula has an apostrophe before it, which
//! reading takes away again. Columns that only some simulations need come last, and only in their
//! tables.

use csv::{ReaderBuilder, StringRecord, Trim, Writer};
use itertools::Itertools;

use super::counts::{Counts, OUTCOMES};
use super::noise::Noise;
use super::point::{Experiment, Point};
use super::stopping::parse_failures;
use crate::error::{Error, Result};
use crate::notation::plain_decimal;

const FIRST_COLUMNS: [&str; 9] =
    ["code", "decoder", "settings", "noise", "level", "erasures", "radius", "seed", "trials"];
const WORD_ERROR_COLUMNS: [&str; 3] = ["word_error_rate", "word_error_low", "word_error_high"];
/// With these a row holds all that a line of JSON does.
const MERGING_COLUMNS: [&str; 5] =
    ["planned_trials", "failure_limit", "shards", "failed_trials", "code_file"];
/// What stands for the end of a line in the code file, so that a row is one line.
const LINE_END: &str = " | ";
/// The header stands within this many lines, after any title.
const MOST_TITLE_LINES: usize = 20;
/// A row with more cells is none of ours.
const MOST_CELLS: usize = 1 << 14;
/// Room for the longest list of failures. Reading a row takes many times its bytes.
const LONGEST_ROW: usize = 32 << 20;

/// The columns of a table of points in CSV.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CsvColumns {
    has_word_errors: bool,
    is_for_merging: bool,
}

impl CsvColumns {
    /// The columns that these points need. All points of one simulation need the same.
    pub fn of(points: &[Point]) -> Self {
        let is_soft = |point: &Point| point.experiment.noise == Noise::Gaussian;
        Self {
            has_word_errors: points.iter().any(is_soft),
            is_for_merging: points.iter().any(Point::lacks_shards),
        }
    }

    /// The line that names the columns.
    pub fn header(self) -> String {
        let mut names = FIRST_COLUMNS.map(str::to_owned).to_vec();
        for (_, name) in OUTCOMES {
            names.extend([name.to_owned(), format!("{name}_low"), format!("{name}_high")]);
        }
        if self.has_word_errors {
            names.extend(WORD_ERROR_COLUMNS.map(str::to_owned));
        }
        if self.is_for_merging {
            names.extend(MERGING_COLUMNS.map(str::to_owned));
        }
        names.join(",") + "\n"
    }

    /// The line of one point.
    pub fn row(self, point: &Point) -> String {
        let Point { experiment, counts, .. } = point;
        let rate = |rate: f64| format!("{rate:.6e}");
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
            cells.extend([counts.get(outcome).to_string(), rate(share.low), rate(share.high)]);
        }
        if self.has_word_errors {
            let share = counts.word_error_rate();
            cells.extend([share.rate, share.low, share.high].map(rate));
        }
        if self.is_for_merging {
            cells.extend(merging_cells(point));
        }

        let mut writer = Writer::from_writer(Vec::new());
        writer.write_record(&cells).expect("a write to memory");
        String::from_utf8(writer.into_inner().expect("a write to memory")).expect("cells of text")
    }
}

fn merging_cells(point: &Point) -> [String; MERGING_COLUMNS.len()] {
    let experiment = &point.experiment;
    let shards = if point.shards.is_empty() {
        String::new()
    } else {
        format!("{} of {}", point.shards.iter().format(" "), experiment.shard_count)
    };
    [
        experiment.planned_trials.to_string(),
        experiment.failure_limit.iter().join(""),
        shards,
        point.failures.iter().join(" "),
        as_text(&experiment.code_file.lines().join(LINE_END)),
    ]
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
            if record.as_slice().len() > LONGEST_ROW {
                let problem = format!("the row is past the limit of {} MiB", LONGEST_ROW >> 20);
                return Err(Error::input(problem).in_line(line));
            }
            let cells = StringRecord::from_byte_record_lossy(record);
            match &header {
                _ if cells.iter().all(str::is_empty) => {}
                None => header = Some(cells),
                // Files that were joined have a header each, and not always the same.
                Some(_) if is_header(&cells) => header = Some(cells),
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

fn is_header(cells: &StringRecord) -> bool {
    FIRST_COLUMNS.iter().all(|name| cells.iter().any(|cell| cell.eq_ignore_ascii_case(name)))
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
            radius: self.optional("radius")?,
            seed: self.whole("seed")?,
            planned_trials: if shards.is_empty() { 0 } else { self.whole("planned_trials")? },
            failure_limit: self.optional("failure_limit")?,
            shard_count,
        };
        let failures = parse_failures(self.cell("failed_trials").unwrap_or_default())?;
        Point { experiment, shards, counts, failures }.checked()
    }

    /// The shards and their number, from `1 3 of 4`. There are none if the cell is empty.
    fn shards(&self) -> Result<(Vec<u64>, u64)> {
        let cell = self.cell("shards").unwrap_or_default();
        let malformed = || Error::notation(cell, "is not a list of shards like `1 3 of 4`");
        match (cell, cell.split_once(" of ")) {
            ("", _) => Ok((Vec::new(), 0)),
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

    fn optional<T: std::str::FromStr>(&self, name: &str) -> Result<Option<T>> {
        match self.cell(name) {
            None | Some("") => Ok(None),
            Some(_) => self.whole(name).map(Some),
        }
    }

    fn whole<T: std::str::FromStr>(&self, name: &str) -> Result<T> {
        let number = self.number(name)?;
        number.parse().map_err(|_| Error::notation(&number, format!("in `{name}` is no count")))
    }
}
