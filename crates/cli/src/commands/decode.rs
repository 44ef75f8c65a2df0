use std::io::Write;
use std::path::PathBuf;

use anyhow::{Context, Result};
use avcodes::{Code, Field, Gf, Word, ball_volume};
use clap::Args;
use gf::Width;
use listdec::{Candidate, Decoder, Error, Method};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use crate::cli::{Shared, Status, way_past};
use crate::code::{CodeArgs, with_width};
use crate::decoder::DecoderArgs;
use crate::output::{Output, counted, or_dash};
use crate::progress::Progress;
use crate::words::{Printer, Shape, map_words};

/// The mean size of a list is worked out up to this length; it takes quadratic time.
const LONGEST_BALL: usize = 1 << 14;

/// List every codeword within a radius of each word, or say that this is out of reach
#[derive(Args)]
#[command(
    after_help = "Example:\n  echo 0 1 2 6 6 6 | avc decode --field 7 --sizes 6 --degree 1 --radius 3"
)]
pub(crate) struct Decode {
    /// The words, one a line, with ? for an erasure [default: standard input]
    file: Option<PathBuf>,
    /// The most errors, on the positions that are not erased [default: the guaranteed radius]
    #[arg(long, value_name = "E")]
    radius: Option<usize>,
    /// Show this many of the nearest codewords; JSON always has all
    #[arg(long, value_name = "N", default_value_t = 5)]
    show: usize,
    /// Show codewords as well as messages
    #[arg(long)]
    codewords: bool,
    #[command(flatten)]
    code: CodeArgs,
    #[command(flatten)]
    decoder: DecoderArgs,
}

/// What is said of one word.
enum Answer<W: Width> {
    Complete(Vec<Candidate<W>>),
    OutOfReach { cause: Error, reach: Option<usize> },
}

impl Decode {
    pub(crate) fn run(&self, shared: &Shared, out: &mut Output) -> Result<Status> {
        let spec = self.code.spec()?;
        with_width!(&spec.field, |W| self.decode(&spec.build::<W>(shared.limits())?, shared, out))
    }

    fn decode<W: Width>(
        &self,
        code: &Code<Gf<W>>,
        shared: &Shared,
        out: &mut Output,
    ) -> Result<Status> {
        let (field, method) = (code.field(), self.decoder.decoder);
        let options =
            self.decoder.settings.options(method, code.grid().variables(), shared.limits())?;

        let decoder = Decoder::new(code, Progress::attach(options))?;
        let sure = self.radius.or_else(|| decoder.guaranteed_radius()).with_context(|| {
            format!("the {method} decoder guarantees no radius on this code; try --decoder auto")
        })?;
        let printer = Printer::new(field, shared.json);
        map_words(
            self.file.as_deref(),
            field,
            Shape::word(field, code.length()),
            out,
            |word, index, text| {
                let radius = match word.erasures().len() {
                    erasures @ 1.. if self.radius.is_none() => {
                        decoder.guaranteed_radius_with_erasures(erasures).unwrap_or(0)
                    }
                    _ => sure,
                };
                let answer = match decoder.decode(&word, radius) {
                    Err(cause @ Error::OutOfReach { .. }) => {
                        Answer::OutOfReach { cause, reach: decoder.reach(&word, radius)? }
                    }
                    list => Answer::Complete(list?),
                };
                if shared.json {
                    json(&answer, radius, &printer, text)?;
                } else {
                    write!(text, "word {}: ", index + 1)?;
                    self.describe(&decoder, &word, &answer, radius, &printer, text)?;
                }
                Ok(if matches!(answer, Answer::Complete(_)) {
                    Status::Done
                } else {
                    Status::OutOfReach
                })
            },
        )
    }

    fn describe<W: Width>(
        &self,
        decoder: &Decoder<Gf<W>>,
        word: &Word<W>,
        answer: &Answer<W>,
        radius: usize,
        printer: &Printer,
        text: &mut Vec<u8>,
    ) -> Result<()> {
        let list = match answer {
            Answer::Complete(list) => list,
            Answer::OutOfReach { cause, reach } => {
                let sure = or_dash(decoder.guaranteed_radius_with_erasures(word.erasures().len()));
                let other = match cause {
                    Error::OutOfReach { limit: Some(limit), .. } => {
                        format!("; or {}", way_past(limit))
                    }
                    _ if decoder.method() == Method::Auto => String::new(),
                    _ => "; or try --decoder auto".to_owned(),
                };
                let way_out = match reach {
                    Some(reach) => {
                        format!("this word allows --radius {reach} at least (guaranteed: {sure})")
                    }
                    None => "this word allows no radius".to_owned(),
                };
                return Ok(writeln!(text, "{cause}\n  {way_out}{other}")?);
            }
        };
        writeln!(text, "{} within {}", counted(list.len(), "codeword"), counted(radius, "error"))?;
        for candidate in list.iter().take(self.show) {
            write!(text, "  distance {}, message ", candidate.distance())?;
            printer.symbols(candidate.message().symbols(), text);
            if self.codewords {
                text.extend_from_slice(b"\n    codeword ");
                printer.symbols(candidate.codeword().symbols(), text);
            }
            text.push(b'\n');
        }
        if list.len() > self.show.max(1) {
            writeln!(text, "  and {} more; --show or --json lists them.", list.len() - self.show)?;
            if let Some(mean) =
                mean_list_size(decoder.code(), word, radius).filter(|&mean| mean >= 2.0)
            {
                writeln!(
                    text,
                    "  A word of pure noise has {mean:.0} codewords this near on average, so being on this list"
                )?;
                writeln!(text, "  does not show that a codeword was sent.")?;
            }
        }
        Ok(())
    }
}

fn mean_list_size<F: Field>(code: &Code<F>, word: &Word<F::Elem>, radius: usize) -> Option<f64> {
    let known =
        Some(code.length() - word.erasures().len()).filter(|_| code.length() <= LONGEST_BALL)?;
    let (q, k) = (code.field().order(), code.dimension());
    let pairs = ball_volume(&q, known, radius) * q.pow(k as u32);
    BigRational::new_raw(pairs.into(), BigInt::from(q.pow(known as u32))).to_f64()
}

fn json<W: Width>(
    answer: &Answer<W>,
    radius: usize,
    printer: &Printer,
    text: &mut Vec<u8>,
) -> Result<()> {
    let list = match answer {
        Answer::Complete(list) => list,
        Answer::OutOfReach { reach, .. } => {
            let line = serde_json::json!({ "status": "out-of-reach", "radius": radius, "list": [], "reach": reach });
            return Ok(writeln!(text, "{line}")?);
        }
    };
    write!(text, r#"{{"status":"complete","radius":{radius},"list":["#)?;
    for (place, candidate) in list.iter().enumerate() {
        text.extend((place > 0).then_some(b','));
        write!(text, r#"{{"distance":{},"message":["#, candidate.distance())?;
        printer.symbols(candidate.message().symbols(), text);
        text.extend_from_slice(br#"],"codeword":["#);
        printer.symbols(candidate.codeword().symbols(), text);
        text.extend_from_slice(b"]}");
    }
    text.extend_from_slice(b"]}\n");
    Ok(())
}
