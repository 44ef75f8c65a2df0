//! The library's computations, with the field's width hidden.

use avcodes::distance::{self, Distance, Hierarchy, Options, ToricCode, Witness};
use avcodes::{FieldMatrix, Gf, Message, Word};
use gf::{Cost, Prices};
use itertools::Itertools;

use super::report::{Fingerprint, Report};
use crate::code::Code;
use crate::error::{Error, Result};
use crate::field::Field;
use crate::naming::Keys;
use crate::symbols::Symbols;
use crate::width::{Label, dispatch};

/// The memory that a row takes beside its symbols.
const BYTES_PER_ROW: usize = 64;

impl Code {
    /// The minimum distance with a witness, on all cores. At a limit, or when the watch is
    /// cancelled, the report holds the bounds and the best witness so far.
    pub fn minimum_distance(&self, options: &Options) -> Result<Report> {
        let found = dispatch!(self.typed(), |code| distance::minimum_distance(code, options)?
            .map(u64::from));
        let written = |labels: &[u64]| self.spec().basis().write(labels.to_vec().into()).to_vec();
        let witness = found.witness().map(|witness| {
            let message = Message::new(written(witness.message().symbols()));
            Witness::new(message, Word::new(written(witness.codeword().symbols())))
        });
        let stop = found.stop().cloned();
        let found =
            Distance::from_parts(found.lower(), found.upper(), witness, found.share().cloned())?;
        Ok(Report::new(found, stop, Fingerprint::new().with(&self.spec().to_toml())))
    }

    /// The minimum distance, if it is the designed one or can be proved in some twenty milliseconds.
    pub fn cheap_distance(&self) -> Option<usize> {
        dispatch!(self.typed(), |code| distance::cheap_distance(code))
    }

    /// The generalized Hamming weights, or bounds on them. [`Report::tightened`] improves those
    /// bounds by a minimum distance.
    pub fn hierarchy(&self, options: &Options) -> Result<Hierarchy> {
        Ok(dispatch!(self.typed(), |code| distance::hierarchy(code, options))?)
    }
}

/// The minimum distance of the span of some rows, which may be zero or dependent. The witness's
/// message has a factor for each row. A [`Reader`](crate::words::Reader) gives such rows.
///
/// ```
/// use workbench::distance::{Options, of_matrix};
/// use workbench::{Field, Symbols};
///
/// let rows = [vec![1u8, 0, 1, 1], vec![0, 1, 1, 2]].map(|row| Ok(Symbols::from(row)));
/// let report = of_matrix(&Field::new(3)?, &mut rows.into_iter(), &Options::default())?;
/// assert_eq!(report.value(), Some(3));
/// # Ok::<(), workbench::Error>(())
/// ```
pub fn of_matrix(
    field: &Field,
    rows: &mut dyn Iterator<Item = Result<Symbols>>,
    options: &Options,
) -> Result<Report> {
    dispatch!(field.typed(), |field| of_typed_matrix(field, rows, Role::Generator, options))
}

/// Like [`of_matrix`], for the words that are orthogonal to all rows. The witness's message is its
/// symbols at the columns that have no pivot in the echelon form of the rows.
pub fn of_parity_checks(
    field: &Field,
    rows: &mut dyn Iterator<Item = Result<Symbols>>,
    options: &Options,
) -> Result<Report> {
    dispatch!(field.typed(), |field| of_typed_matrix(field, rows, Role::ParityChecks, options))
}

/// What the rows of a matrix are to their code.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Generator,
    ParityChecks,
}

fn of_typed_matrix<W: Label>(
    field: &Gf<W>,
    rows: &mut dyn Iterator<Item = Result<Symbols>>,
    role: Role,
    options: &Options,
) -> Result<Report> {
    let (mut matrix, mut fingerprint) = collect(field, rows, options)?;
    if role == Role::ParityChecks {
        let checks = matrix.rows() as f64;
        let length = matrix.cols() as f64;
        let products = checks * length * checks.min(length);
        let entries = (2.0 * checks + length) * length;
        let cost = Prices::of(field).cost(products, entries, entries);
        options.limits().check(format_args!("the kernel of a {checks} × {length} matrix"), cost)?;
        matrix = matrix.kernel();
        fingerprint = fingerprint.with("dual");
    }
    let found = distance::minimum_distance_of_matrix(&matrix, options)?.map(Into::into);
    let stop = found.stop().cloned();
    Ok(Report::new(found, stop, fingerprint))
}

fn collect<W: Label>(
    field: &Gf<W>,
    rows: &mut dyn Iterator<Item = Result<Symbols>>,
    options: &Options,
) -> Result<(FieldMatrix<Gf<W>>, Fingerprint)> {
    let mut fingerprint = Fingerprint::new().with(&format!("{field:#}"));
    let mut typed_rows = Vec::new();
    let mut bytes = 0;
    for (index, row) in rows.enumerate() {
        let row = row?;
        if let Some(column) = row.erasures().first() {
            let problem = format!("column {column} is an erasure, which a matrix cannot have");
            return Err(Error::input(problem).in_row(index));
        }
        // The rows are held twice, as they arrive and as a matrix.
        bytes += 2 * row.len() * size_of::<W>() + BYTES_PER_ROW;
        options.limits().check("reading the matrix", Cost::new(0.0, bytes as f64))?;
        fingerprint = fingerprint.with(&row.iter().flatten().join(","));
        let row = row.typed(field).map_err(|error| error.in_row(index))?;
        typed_rows.push(row.into_owned().into_symbols());
    }
    if typed_rows.first().is_none_or(Vec::is_empty) {
        return Err(Error::input("the matrix has no entries"));
    }
    Ok((FieldMatrix::from_rows(field, &typed_rows)?, fingerprint))
}

/// The keys that rebuild a code which a search over this field has found.
pub fn toric_keys(field: &Field, code: &ToricCode) -> Keys {
    let tuples = code.monomials().iter().map(|monomial| monomial.exponents().iter().format(","));
    let mut keys = Keys::new();
    keys.put("field", field.order());
    keys.put("torus", code.monomials()[0].variables());
    keys.put("monomials", tuples.format(";"));
    keys
}
