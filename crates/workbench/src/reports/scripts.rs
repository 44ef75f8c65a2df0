//! Scripts that load a matrix in SageMath, GAP and Magma.
//!
//! Each builds an element from the digits of its label, so it does not depend on how a system
//! numbers its fields.

use itertools::Itertools;

use crate::code::Code;

/// The matrix that a script defines.
pub(super) struct Subject<'a> {
    pub(super) code: &'a Code,
    pub(super) name: char,
    pub(super) rows: usize,
}

/// The text around the rows of labels.
#[derive(Default)]
pub(super) struct Frame {
    pub(super) before: String,
    pub(super) after: String,
}

impl Subject<'_> {
    fn frame(&self, comment_mark: &str, setup: String, end: &str) -> Frame {
        let title = self.code.to_string().replace('×', "x").replace('≥', ">=");
        Frame {
            before: format!(
                "{comment_mark} The {title}; the last coordinate runs fastest.\n{setup}\n"
            ),
            after: format!("{end}\n"),
        }
    }

    /// The coefficients of the modulus as a list, unless the field is prime.
    fn modulus(&self) -> Option<String> {
        self.code.field().modulus().map(|modulus| format!("[{}]", modulus.iter().format(", ")))
    }
}

pub(super) fn sage(subject: &Subject) -> Frame {
    let Subject { code, name, rows } = subject;
    let field = code.field();
    let (q, p, e) = (field.order(), field.characteristic(), field.degree());
    let n = code.length();
    let options = match subject.modulus() {
        Some(modulus) => format!(", name=\"a\", modulus={modulus}"),
        None => String::new(),
    };
    let setup = format!(
        "F = GF({q}{options})\n\
         label = lambda x: sum(F(x // {p}**i) * F.gen()**i for i in range({e}))\n\
         {name} = matrix(F, {rows}, {n}, [label(x) for row in ["
    );
    subject.frame("#", setup, "] for x in row])")
}

pub(super) fn gap(subject: &Subject) -> Frame {
    let Subject { code, name, .. } = subject;
    let field = code.field();
    let (p, e) = (field.characteristic(), field.degree());
    let root = match subject.modulus() {
        None => "One(F)".to_owned(),
        Some(_) if field.is_conway() => format!("Z({p}, {e})"),
        Some(modulus) => {
            format!("RootsOfUPol(F, UnivariatePolynomial(GF({p}), {modulus} * One(F)))[1]")
        }
    };
    let setup = format!(
        "F := GF({p}, {e});;\na := {root};;\n\
         label := x -> Sum([0..{e} - 1], i -> (QuoInt(x, {p}^i) mod {p}) * a^i);;\n\
         {name} := List(["
    );
    let mut end = "], row -> List(row, label));;".to_owned();
    if subject.rows == 0 {
        end += &gap_without_rows(subject);
    }
    subject.frame("#", setup, &end)
}

/// A matrix of GAP has no width without rows, and GUAVA makes no code of it, nor of a row of zeros.
/// So the script teaches GUAVA the codes of this one matrix.
fn gap_without_rows(subject: &Subject) -> String {
    let Subject { code, name, .. } = subject;
    let n = code.length();
    format!(
        r#"
# This matrix has no rows, so GUAVA has to be told its codes.
if LoadPackage("guava") = true then
  CallFuncList(function(empty)
    local teach;
    teach := function(operation, code)
      InstallOtherMethod(operation, [IsList, IsField], function(matrix, field)
        if not IsIdenticalObj(matrix, empty) then TryNextMethod(); fi;
        return code({n}, field);
      end);
    end;
    teach(GeneratorMatCode, NullCode);
    teach(CheckMatCode, WholeSpaceCode);
  end, [{name}]);
fi;"#
    )
}

pub(super) fn magma(subject: &Subject) -> Frame {
    let Subject { code, name, rows } = subject;
    let (p, e) = (code.field().characteristic(), code.field().degree());
    let n = code.length();
    let field = match subject.modulus() {
        Some(modulus) => format!("F<a> := ext<GF({p}) | Polynomial(GF({p}), {modulus})>"),
        None => format!("F := GF({p});\na := F!1"),
    };
    let setup = format!(
        "{field};\n\
         label := func<x | &+[F | ((x div {p}^i) mod {p}) * a^i : i in [0..{e} - 1]]>;\n\
         {name} := Matrix(F, {rows}, {n}, [F | label(x) : x in row, row in ["
    );
    subject.frame("//", setup, "]]);")
}
