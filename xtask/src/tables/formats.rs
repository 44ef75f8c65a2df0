//! A sheet as text: for the terminal, and as Markdown, CSV and LaTeX.
//!
//! The terminal shows every printed figure. Markdown and LaTeX show those that differ, in
//! brackets. CSV has the computed values alone.

use itertools::Itertools;

use super::cell::Cell;
use super::cell::Verdict;
use super::sheet::Sheet;

pub(super) const LEGEND: &str = "Cells read printed/computed, or computed alone where the paper \
    prints nothing.\nA known erratum is marked *, and any other difference !.";

/// The width at which notes are wrapped: about that of the widest table.
const NOTE_WIDTH: usize = 100;

/// The header and the rows, as `text` writes their cells.
fn grid(sheet: &Sheet, text: impl Fn(&Cell) -> String) -> Vec<Vec<String>> {
    let header = sheet.header.iter().map(|name| text(&Cell::new(name))).collect();
    [header]
        .into_iter()
        .chain(sheet.rows.iter().map(|row| row.iter().map(&text).collect()))
        .collect()
}

pub(super) fn terminal(sheet: &Sheet) -> String {
    let grid = grid(sheet, |cell| {
        let printed = cell.printed.map_or(String::new(), |printed| format!("{}/", printed.text()));
        let mark = match cell.verdict() {
            Some(Verdict::Erratum) => '*',
            Some(Verdict::Unexpected) => '!',
            Some(Verdict::Same) | None => ' ',
        };
        format!("{printed}{}{mark}", cell.computed)
    });
    let width = |column: usize| grid.iter().map(|row| row[column].chars().count()).max();
    let widths = (0..sheet.header.len()).filter_map(width).collect_vec();
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths).skip(1).map(|(cell, width)| format!("{cell:>width$}"));
        format!("  {:1$} {2}", row[0], widths[0], cells.format(" ")).trim_end().to_owned()
    };
    let notes = sheet.notes.iter().flat_map(|note| wrap(note));
    format!("{}\n{}\n", sheet.title, grid.iter().map(line).chain(notes).format("\n"))
}

fn wrap(note: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in note.split(' ') {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.len() < NOTE_WIDTH => {
                line.extend([" ", word]);
            }
            Some(_) => lines.push(format!("    {word}")),
            None => lines.push(format!("  - {word}")),
        }
    }
    lines
}

fn with_difference(cell: &Cell) -> String {
    match cell.printed.filter(|_| cell.verdict() != Some(Verdict::Same)) {
        Some(printed) => format!("{} [{}]", cell.computed, printed.text()),
        None => cell.computed.clone(),
    }
}

/// The notes, led by one on the brackets if there are any.
fn footnotes(sheet: &Sheet) -> impl Iterator<Item = &str> {
    let differs = sheet.count(Verdict::Erratum) + sheet.count(Verdict::Unexpected) > 0;
    let brackets = differs.then_some("In brackets: the printed figure, where it differs.");
    brackets.into_iter().chain(sheet.notes.iter().map(String::as_str))
}

pub(super) fn markdown(sheet: &Sheet) -> String {
    let grid = grid(sheet, with_difference);
    let mut lines = grid.iter().map(|row| format!("| {} |\n", row.join(" | "))).collect_vec();
    lines.insert(1, format!("|---|{}\n", "--:|".repeat(sheet.header.len() - 1)));
    let notes = footnotes(sheet).map(|note| format!("\n{note}\n")).join("");
    format!("# {}\n\n{}{notes}", sheet.title, lines.concat())
}

pub(super) fn csv(sheet: &Sheet) -> String {
    let field = |cell: &Cell| match &cell.computed {
        text if text.contains([',', '"']) => format!("\"{}\"", text.replace('"', "\"\"")),
        text => text.clone(),
    };
    grid(sheet, field).iter().map(|row| row.join(",") + "\n").collect()
}

/// A `table` that needs the packages booktabs and caption.
pub(super) fn latex(sheet: &Sheet) -> String {
    let grid = grid(sheet, |cell| escape(&with_difference(cell)));
    let mut lines = grid.iter().map(|row| format!("{} \\\\\n", row.join(" & "))).collect_vec();
    lines.insert(1, "\\midrule\n".to_owned());
    let (title, columns) = (escape(&sheet.title), "r".repeat(sheet.header.len() - 1));
    let notes = footnotes(sheet).map(escape).join("\n");
    format!(
        "% Needs \\usepackage{{booktabs,caption}}.\n\\begin{{table}}\n\\caption*{{{title}}}\n\\scriptsize\n\
         \\setlength{{\\tabcolsep}}{{3pt}}\n\\begin{{center}}\n\\begin{{tabular}}{{l{columns}}}\n\
         \\toprule\n{}\\bottomrule\n\\end{{tabular}}\n\\end{{center}}\n{notes}\n\\end{{table}}\n",
        lines.concat()
    )
}

fn escape(text: &str) -> String {
    let symbol = |symbol: char| match symbol {
        '×' => r"$\times$".to_owned(),
        '·' => r"$\cdot$".to_owned(),
        '≤' => r"$\le$".to_owned(),
        '≥' => r"$\ge$".to_owned(),
        '−' => "$-$".to_owned(),
        '^' => r"\^{}".to_owned(),
        '&' | '%' | '#' | '_' => format!("\\{symbol}"),
        _ => symbol.to_string(),
    };
    text.chars().map(symbol).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tables::cell::Printed;

    #[test]
    fn each_format_shows_the_differences() {
        let mut sheet = Sheet::new("sample", "A 2×2 sample", "code", ["a", "b", "c", "d"]);
        let erratum = Printed::Erratum { text: "20", correction: "12" };
        let printed = [Some(Printed::Exact("12")), Some(erratum), Some(Printed::Exact("9")), None];
        sheet.row("u_1, W", printed.map(|printed| Cell::beside(12, printed)));
        sheet.claim(true, "This holds.");
        sheet.claim(false, "This does not.");

        assert!(terminal(&sheet).ends_with("12/12  20/12* 9/12! 12\n  - This holds.\n"));
        assert!(markdown(&sheet).contains("\n| u_1, W | 12 | 12 [20] | 12 [9] | 12 |\n"));
        assert_eq!(csv(&sheet), "code,a,b,c,d\n\"u_1, W\",12,12,12,12\n");
        assert!(latex(&sheet).contains(r"u\_1, W & 12 & 12 [20] & 12 [9] & 12 \\"));
        assert!(latex(&sheet).is_ascii());
        let failures = [
            "sample, row u_1, W, column c: printed 9, computed 12",
            "sample: untrue: This does not.",
        ];
        assert_eq!(sheet.failures(), failures);
    }
}
