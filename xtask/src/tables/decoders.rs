//! Every decoder's guaranteed radius on the codes of Tables 3 and 4, tried on real words.

use anyhow::Result;
use avcodes::{Channel, Code, Gf};
use itertools::{Itertools, iproduct};
use listdec::{Decoder, Method, guarantee};
use rayon::prelude::*;

use super::cell::Cell;
use super::codes::Group;
use super::radii::Radii;
use super::sheet::Sheet;
use super::trial;

const METHODS: [Method; 7] = [
    Method::Gmd,
    Method::FengRao,
    Method::Subfield,
    Method::Multivariate,
    Method::Multilevel,
    Method::Exhaustive,
    Method::Auto,
];

/// A decoder's promise for one code, at its default settings.
#[derive(Clone, Copy, Default)]
pub(super) struct Outcome {
    pub(super) radius: Option<usize>,
    multiplicity: Option<u32>,
    pub(super) confirmed: bool,
}

/// The decoders on the codes of one table.
pub(super) struct Comparison<'a> {
    pub(super) group: &'a Group,
    pub(super) best_printed: Vec<Option<usize>>,
    pub(super) johnson: Vec<usize>,
    /// A row for each of the [`METHODS`].
    outcomes: Vec<Vec<Outcome>>,
}

impl<'a> Comparison<'a> {
    /// Decodes wherever a word takes at most this much `work`.
    pub(super) fn new(group: &'a Group, radii: &Radii, work: f64) -> Result<Self> {
        let row =
            |&method| group.codes.par_iter().map(|e| outcome(&e.code, method, work)).collect();
        let johnson = group.codes.iter().map(|entry| johnson_radius(&entry.code)).try_collect()?;
        let outcomes = METHODS.par_iter().map(row).collect::<Result<_>>()?;
        Ok(Self { group, best_printed: radii.best_printed(), johnson, outcomes })
    }

    pub(super) fn of(&self, method: Method) -> &[Outcome] {
        let row = METHODS.iter().zip(&self.outcomes).find(|(other, _)| **other == method);
        row.map_or(&[], |(_, outcomes)| outcomes)
    }

    pub(super) fn sheet(&self) -> Sheet {
        let (table, grid) = (self.group.table, self.group.grid());
        let title =
            format!("Guaranteed radii on the codes of Table {table}, on {grid}, by default");
        let mut sheet = Sheet::new(format!("decoders{table}"), title, "", self.group.names());
        sheet.row("best printed", self.best_printed.iter().copied().map(Cell::maybe));
        sheet.row("Johnson radius", self.johnson.iter().map(Cell::new));
        for (method, outcomes) in METHODS.iter().zip(&self.outcomes) {
            sheet.row(method, outcomes.iter().map(Outcome::cell));
            if outcomes.iter().any(|outcome| outcome.multiplicity.is_some()) {
                let multiplicities = outcomes.iter().map(|outcome| outcome.multiplicity);
                sheet.row("  its multiplicity", multiplicities.map(Cell::maybe));
            }
        }
        let all = || self.outcomes.iter().flatten().filter(|outcome| outcome.radius.is_some());
        let confirmed = all().filter(|outcome| outcome.confirmed).count();
        sheet.note(format!(
            "{confirmed} of {} radii were confirmed on two words with that many errors, scattered \
             and in one burst. Those in parentheses were not run, for their cost. \
             A decoder has none where it corrects nothing, or passes the default limits.",
            all().count()
        ));
        let mut pairs = self.of(Method::Multilevel).iter().zip(&self.best_printed);
        let better = pairs.all(|(outcome, printed)| outcome.radius > *printed);
        sheet.claim(better, "The multilevel decoder passes the best printed radius of every code.");
        sheet
    }
}

impl Outcome {
    fn cell(&self) -> Cell {
        let text =
            |radius| if self.confirmed { format!("{radius}") } else { format!("({radius})") };
        Cell::maybe(self.radius.map(text))
    }
}

fn johnson_radius(code: &Code<Gf<u8>>) -> Result<usize> {
    Ok(code.parameters().johnson_radius().try_into()?)
}

fn outcome(code: &Code<Gf<u8>>, method: Method, work: f64) -> Result<Outcome> {
    let decoder = match Decoder::new(code, method) {
        Err(listdec::Error::Limit(_)) => return Ok(Outcome::default()),
        decoder => decoder?,
    };
    let promise = guarantee(code, method)?;
    let (radius, multiplicity) = (promise.radius(), promise.multiplicity());
    // These two spend on a word only what it needs, far below the estimate for the hardest one.
    let adaptive = matches!(method, Method::Multilevel | Method::Auto);
    let affordable = radius.filter(|_| adaptive || promise.cost().work() <= work);
    for (radius, channel) in iproduct!(affordable, [Channel::errors, Channel::burst]) {
        trial::list_length(&decoder, channel, radius)?;
    }
    Ok(Outcome { radius, multiplicity, confirmed: affordable.is_some() })
}
