//! A decoder's answer for one word, as JSON or for people.
//!
//! A short word is decoded in a few microseconds, so the usual answers are put together piece by
//! piece, without the machinery of `write!`.

use std::io::Write;

use serde_json::json;
use workbench::words::Printer;
use workbench::{Answer, Candidate, Decoder, Method, Radius, Result, Shortfall, Symbols};

use crate::flags::way_past;
use crate::output::or_dash;

pub(crate) struct Listing<'a> {
    pub(crate) decoder: &'a Decoder,
    /// The radius that was asked for.
    pub(crate) radius: Radius,
    pub(crate) printer: Printer,
    /// The most entries of a list that people see.
    pub(crate) shown: usize,
    pub(crate) with_codewords: bool,
}

impl Listing<'_> {
    /// Appends one line of JSON.
    pub(crate) fn json(&self, word: &Symbols, answer: &Answer, text: &mut Vec<u8>) -> Result<()> {
        let (radius, list) = match answer {
            Answer::Complete { radius, list, .. } => (*radius, list),
            Answer::OutOfReach(shortfall) => {
                let line = json!({
                    "status": "out-of-reach",
                    "radius": shortfall.radius(),
                    "list": [],
                    "reach": self.reach(word, shortfall)?,
                });
                return Ok(writeln!(text, "{line}")?);
            }
        };
        self.labelled(r#"{"status":"complete","radius":"#, radius, text);
        text.extend_from_slice(br#","list":["#);
        for (place, candidate) in list.iter().enumerate() {
            if place > 0 {
                text.push(b',');
            }
            self.labelled(r#"{"distance":"#, candidate.distance(), text);
            text.extend_from_slice(br#","message":"#);
            self.printer.word(candidate.message(), text);
            text.extend_from_slice(br#","codeword":"#);
            self.printer.word(candidate.codeword(), text);
            text.extend_from_slice(br#","error_positions":["#);
            self.printer.numbers(&word.differences(candidate.codeword()), text);
            text.extend_from_slice(b"]}");
        }
        text.extend_from_slice(b"]}\n");
        Ok(())
    }

    /// Appends the lines for people about the word with this `index`, the nearest codeword first.
    pub(crate) fn describe(
        &self,
        index: usize,
        word: &Symbols,
        answer: &Answer,
        text: &mut Vec<u8>,
    ) -> Result<()> {
        self.labelled("word ", index + 1, text);
        text.extend_from_slice(b": ");
        let (radius, list) = match answer {
            Answer::Complete { radius, list, .. } => (*radius, list),
            Answer::OutOfReach(shortfall) => return self.describe_shortfall(word, shortfall, text),
        };
        match answer.nearest() {
            [] => {}
            [only] => {
                self.labelled("the nearest codeword is at distance ", only.distance(), text);
                text.extend_from_slice(b", and is the only one so near (");
            }
            tied @ [first, ..] => {
                self.printer.number(tied.len(), text);
                self.labelled(" codewords tie for nearest, at distance ", first.distance(), text);
                text.extend_from_slice(b" (");
            }
        }
        self.counted(list.len(), " codeword", text);
        text.extend_from_slice(b" within ");
        self.counted(radius, " error", text);
        text.extend_from_slice(if list.is_empty() { b"\n" } else { b")\n" });

        for candidate in list.iter().take(self.shown) {
            self.describe_candidate(candidate, text);
        }
        if list.len() > self.shown.max(1) {
            self.describe_rest(word, radius, list.len() - self.shown, text)?;
        }
        Ok(())
    }

    fn describe_candidate(&self, candidate: &Candidate, text: &mut Vec<u8>) {
        self.labelled("  distance ", candidate.distance(), text);
        text.extend_from_slice(b", message ");
        self.printer.line(candidate.message(), text);
        if self.with_codewords {
            text.extend_from_slice(b"    codeword ");
            self.printer.line(candidate.codeword(), text);
        }
    }

    fn describe_rest(
        &self,
        word: &Symbols,
        radius: usize,
        hidden: usize,
        text: &mut Vec<u8>,
    ) -> Result<()> {
        writeln!(text, "  and {hidden} more; --show or --json lists them.")?;
        let mean = self.decoder.code().mean_list_size(radius, word.erasures().len());
        if let Some(mean) = mean.filter(|&mean| mean >= 2.0) {
            writeln!(
                text,
                "  A word of pure noise has {mean:.0} codewords within {radius} on average, so being \
                 on this list\n  does not show that a codeword was sent."
            )?;
        }
        Ok(())
    }

    fn describe_shortfall(
        &self,
        word: &Symbols,
        shortfall: &Shortfall,
        text: &mut Vec<u8>,
    ) -> Result<()> {
        write!(text, "{shortfall}\n  ")?;
        match self.reach(word, shortfall)? {
            Some(reach) => {
                let sure = self.decoder.guaranteed_radius_with_erasures(word.erasures().len());
                let sure = or_dash(sure);
                write!(text, "this word allows --radius {reach} at least (guaranteed: {sure})")?;
            }
            None => write!(text, "this word allows no radius")?,
        }
        match shortfall.limit() {
            Some(limit) => writeln!(text, "; or {}", way_past(limit))?,
            None if self.decoder.method() == Method::Auto => writeln!(text)?,
            None => writeln!(text, "; or try --decoder auto")?,
        }
        Ok(())
    }

    /// A radius at which the list of this word is complete.
    fn reach(&self, word: &Symbols, shortfall: &Shortfall) -> Result<Option<usize>> {
        match self.radius {
            Radius::Nearest => Ok(shortfall.empty_radius()),
            _ => self.decoder.reach(word, shortfall.radius()),
        }
    }

    #[inline]
    fn labelled(&self, label: &str, number: usize, text: &mut Vec<u8>) {
        text.extend_from_slice(label.as_bytes());
        self.printer.number(number, text);
    }

    #[inline]
    fn counted(&self, count: usize, noun: &str, text: &mut Vec<u8>) {
        self.printer.number(count, text);
        text.extend_from_slice(noun.as_bytes());
        if count != 1 {
            text.push(b's');
        }
    }
}
