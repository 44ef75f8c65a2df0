//! A code's matrices, and their export.

use std::fmt;
use std::io::{self, Write};
use std::str::FromStr;

use super::scripts::{self, Frame, Subject};
use crate::code::{Code, TypedCode};
use crate::error::{Error, Result};
use crate::settings::named;
use crate::symbols::Symbols;
use crate::width::{Label, dispatch};
use crate::words::Printer;

/// One of a code's matrices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MatrixKind {
    /// The codewords of the unit messages.
    Generator,
    /// The generator in reduced row echelon form, with the columns in their own order.
    Systematic,
    /// A generator of the dual.
    ParityCheck,
}

/// A way to write a matrix. A script defines the field F, and the matrix as G or, for parity
/// checks, H.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MatrixFormat {
    /// Rows of labels.
    Csv,
    /// An object with the `rows`.
    Json,
    /// A script for SageMath.
    Sage,
    /// A script for GAP.
    Gap,
    /// A script for Magma.
    Magma,
}

/// A matrix of a code, as rows of labels.
#[derive(Clone, Debug)]
pub struct Matrix {
    code: Code,
    kind: MatrixKind,
    rows: Vec<Symbols>,
}

impl Code {
    /// A matrix of the code, if it is within the code's limits.
    pub fn matrix(&self, kind: MatrixKind) -> Result<Matrix> {
        let rows = dispatch!(self.typed(), |code| rows(code, kind))?;
        Ok(Matrix { code: self.clone(), kind, rows })
    }
}

fn rows<W: Label>(code: &TypedCode<W>, kind: MatrixKind) -> Result<Vec<Symbols>> {
    let matrix = match kind {
        MatrixKind::Generator => code.generator()?,
        MatrixKind::Systematic => code.systematic_generator()?,
        MatrixKind::ParityCheck => code.parity_checks()?,
    };
    Ok((0..matrix.rows()).map(|i| Symbols::of(matrix.row(i).to_vec().into())).collect())
}

impl Matrix {
    /// The rows, each as long as the code.
    pub fn rows(&self) -> &[Symbols] {
        &self.rows
    }

    /// Writes the matrix in this format.
    pub fn write(&self, format: MatrixFormat, out: &mut dyn Write) -> io::Result<()> {
        let name = if self.kind == MatrixKind::ParityCheck { 'H' } else { 'G' };
        let subject = Subject { code: &self.code, name, rows: self.rows.len() };
        let frame = match format {
            MatrixFormat::Csv => Frame::default(),
            MatrixFormat::Json => Frame { before: "{\"rows\":[\n".into(), after: "]}\n".into() },
            MatrixFormat::Sage => scripts::sage(&subject),
            MatrixFormat::Gap => scripts::gap(&subject),
            MatrixFormat::Magma => scripts::magma(&subject),
        };
        let printer = Printer::json();
        out.write_all(frame.before.as_bytes())?;
        let mut text = Vec::new();
        for (index, row) in self.rows.iter().enumerate() {
            text.clear();
            if format == MatrixFormat::Csv {
                printer.symbols(row, &mut text);
            } else {
                printer.word(row, &mut text);
                text.extend((index + 1 < self.rows.len()).then_some(b','));
            }
            text.push(b'\n');
            out.write_all(&text)?;
        }
        out.write_all(frame.after.as_bytes())
    }
}

impl MatrixKind {
    /// Every kind.
    pub const ALL: &[Self] = &[Self::Generator, Self::Systematic, Self::ParityCheck];
}

impl MatrixFormat {
    /// Every format.
    pub const ALL: &[Self] = &[Self::Csv, Self::Json, Self::Sage, Self::Gap, Self::Magma];
}

impl fmt::Display for MatrixKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Generator => "generator",
            Self::Systematic => "systematic",
            Self::ParityCheck => "parity-check",
        })
    }
}

impl fmt::Display for MatrixFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Csv => "csv",
            Self::Json => "json",
            Self::Sage => "sage",
            Self::Gap => "gap",
            Self::Magma => "magma",
        })
    }
}

impl FromStr for MatrixKind {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        named(name, Self::ALL, "kinds")
    }
}

impl FromStr for MatrixFormat {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        named(name, Self::ALL, "formats")
    }
}
