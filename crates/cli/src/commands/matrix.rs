use std::io::Write;

use anyhow::Result;
use avcodes::{Code, Field, Gf};
use clap::{Args, ValueEnum};
use gf::Width;
use itertools::Itertools;

use crate::cli::Shared;
use crate::code::{CodeArgs, order, with_width};
use crate::output::Output;
use crate::words::Printer;

/// Write a generator or parity-check matrix, as CSV or as input for Sage, GAP or Magma
#[derive(Args)]
#[command(
    after_help = "Example:\n  avc matrix --code joyner --kind parity-check --format sage --output joyner.sage"
)]
pub(crate) struct Matrix {
    /// Which matrix
    #[arg(long, value_enum, default_value_t = Kind::Generator)]
    kind: Kind,
    /// A script defines the field F, and the matrix as G or, for parity checks, H
    /// [default: the extension of --output, or csv]
    #[arg(long, value_enum, conflicts_with = "json")]
    format: Option<Format>,
    #[command(flatten)]
    code: CodeArgs,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Kind {
    /// The codewords of the unit messages
    Generator,
    /// The generator in reduced row echelon form, with the columns in their own order
    Systematic,
    /// A generator of the dual
    ParityCheck,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Csv,
    Sage,
    Gap,
    Magma,
}

impl Matrix {
    pub(crate) fn run(&self, shared: &Shared, out: &mut Output) -> Result<()> {
        let spec = self.code.spec()?;
        with_width!(&spec.field, |W| self.write(&spec.build::<W>(shared.limits())?, shared, out))
    }

    fn write<W: Width>(&self, code: &Code<Gf<W>>, shared: &Shared, out: &mut Output) -> Result<()> {
        let matrix = match self.kind {
            Kind::Generator => code.generator_matrix(),
            Kind::Systematic => code.systematic_matrix(),
            Kind::ParityCheck => code.parity_check_matrix(),
        }?;
        let extension = shared.output.as_ref().and_then(|path| path.extension()?.to_str());
        let format =
            self.format.or_else(|| Format::from_str(extension?, true).ok()).unwrap_or(Format::Csv);
        let [before, after] = match format {
            _ if shared.json => ["{\"rows\":[\n".to_owned(), "]}\n".to_owned()],
            Format::Csv => Default::default(),
            _ => self.script(format, code, matrix.nrows()),
        };
        let (printer, bracketed) = (Printer::new(code.field(), true), !after.is_empty());
        out.write_all(before.as_bytes())?;
        for (row, number) in matrix.row_iter().zip(1..) {
            let mut text = Vec::from(if bracketed { "[" } else { "" });
            printer.symbols(&row.iter().copied().collect_vec(), &mut text);
            text.extend(bracketed.then_some(b']'));
            text.extend((bracketed && number < matrix.nrows()).then_some(b','));
            text.push(b'\n');
            out.write_all(&text)?;
        }
        Ok(out.write_all(after.as_bytes())?)
    }

    /// The text around the rows of labels. It builds each element from its label's digits, so it
    /// does not depend on how a system numbers its fields.
    fn script<W: Width>(&self, format: Format, code: &Code<Gf<W>>, rows: usize) -> [String; 2] {
        let (field, n) = (code.field(), code.length());
        let (q, p, name) = (
            order(field),
            field.characteristic(),
            if self.kind == Kind::ParityCheck { 'H' } else { 'G' },
        );
        let (modulus, e) = (
            field.modulus().map(|c| format!("[{}]", c.iter().join(", "))),
            field.modulus().map_or(1, |c| c.len() - 1),
        );
        let is_conway = field
            .modulus()
            .is_none_or(|modulus| gf::conway(q).is_ok_and(|conway| conway == modulus));
        let (comment, setup, end) = match (format, modulus) {
            (Format::Sage, modulus) => {
                let options =
                    modulus.map(|c| format!(", name=\"a\", modulus={c}")).unwrap_or_default();
                let setup = format!(
                    "F = GF({q}{options})\n\
                     label = lambda x: sum(F(x // {p}**i) * F.gen()**i for i in range({e}))\n\
                     {name} = matrix(F, {rows}, {n}, [label(x) for row in ["
                );
                ("#", setup, "] for x in row])")
            }
            (Format::Gap, modulus) => {
                let root = match modulus {
                    None => "One(F)".to_owned(),
                    Some(_) if is_conway => format!("Z({p}, {e})"),
                    Some(c) => {
                        format!("RootsOfUPol(F, UnivariatePolynomial(GF({p}), {c} * One(F)))[1]")
                    }
                };
                let setup = format!(
                    "F := GF({p}, {e});;\na := {root};;\n\
                     label := x -> Sum([0..{e} - 1], i -> (QuoInt(x, {p}^i) mod {p}) * a^i);;\n\
                     {name} := List(["
                );
                ("#", setup, "], row -> List(row, label));;")
            }
            (_, modulus) => {
                let field = modulus.map_or(format!("F := GF({p});\na := F!1"), |c| {
                    format!("F<a> := ext<GF({p}) | Polynomial(GF({p}), {c})>")
                });
                let setup = format!(
                    "{field};\nlabel := func<x | &+[F | ((x div {p}^i) mod {p}) * a^i : i in [0..{e} - 1]]>;\n\
                     {name} := Matrix(F, {rows}, {n}, [F | label(x) : x in row, row in ["
                );
                ("//", setup, "]]);")
            }
        };
        let title = code.to_string().replace('×', "x").replace('≥', ">=");
        [
            format!("{comment} The {title}; the last coordinate runs fastest.\n{setup}\n"),
            format!("{end}\n"),
        ]
    }
}
