//! A worked solution as LaTeX, to go into a document.

use super::section::Section;
use super::solution::{Inline, Line, ListItem, SolutionBlock};
use super::table;
use crate::analysis::Analysis;
use crate::diagnostic::{Diagnostic, Warnings};
use crate::dialect::Dialect;
use crate::pipeline::{self, PrintTarget};
use crate::tex::{self, TexWriter};
use crate::view::Destination;

/// A `tabular` does not break between pages, so a longer one is cut.
const MOST_LINES: usize = 35;
/// A table with more characters than this in a row has its longer columns wrapped.
const LONGEST_ROW: usize = 70;
const LONGEST_CELL: usize = 24;
/// The share of the line that a table with wrapped columns aims to take, and the least share of such a column.
const TABLE_SHARE: f64 = 0.85;
const LEAST_COLUMN_SHARE: f64 = 0.3;
/// About how many characters of an expression fill a line, with the room that is lost at its breaks.
const EXPRESSION_LINE: f64 = 55.0;

pub fn section_in_region(analysis: &Analysis, section: Section, warnings: &mut Warnings) -> Result<String, Diagnostic> {
    render(analysis, &section.blocks_in_region(analysis)?, warnings)
}

pub(super) fn render(
    analysis: &Analysis,
    blocks: &[SolutionBlock],
    warnings: &mut Warnings,
) -> Result<String, Diagnostic> {
    let mut paragraphs = Vec::new();
    for block in blocks {
        paragraphs.push(render_block(analysis, block, warnings).map_err(|error| error.or_at(analysis.diagram.span))?);
    }
    Ok(paragraphs.join("\n"))
}

fn render_block(analysis: &Analysis, block: &SolutionBlock, warnings: &mut Warnings) -> Result<String, Diagnostic> {
    Ok(match block {
        SolutionBlock::Paragraph(line) | SolutionBlock::Introduction(line) => render_line(line) + "\n",
        SolutionBlock::Table(rows) => tabulars(rows).concat(),
        SolutionBlock::Step { title, rows } => render_step(title, rows),
        SolutionBlock::Transitions(sketch) => tabulars(&table::rows(analysis, sketch)).concat(),
        SolutionBlock::List(items) => itemise(items.iter().map(render_item)),
        SolutionBlock::Groups(sketch) | SolutionBlock::Minimal(sketch) => {
            let destination = Destination { dialect: Dialect::Tikz, replaces: false };
            let picture = pipeline::write(analysis, sketch, destination, PrintTarget::default(), warnings)?;
            pipeline::verify(analysis, &picture, Dialect::Tikz)?;
            tex::centred(&tex::fitted(&picture))
        }
        SolutionBlock::Links(diagram) => tex::centred(&tex::fitted(&Dialect::Tikz.write(diagram))),
        SolutionBlock::Expression(text) => tex::centred(&(tex::expression(text) + "\n")),
        SolutionBlock::Break => tex::GOOD_BREAK.into(),
    })
}

fn render_line(line: &Line) -> String {
    let writer = TexWriter::default();
    let mut rendered = String::new();
    for inline in &line.0 {
        let piece = match inline {
            Inline::Words(words) => writer.text(words).replace("{;}", ";").replace('*', "$*$"),
            Inline::Name(name) | Inline::Code(name) | Inline::Heading(name) => writer.name(&name.replace('\n', " ")),
            Inline::Expression(text) => tex::expression(text),
        };
        // Two pieces of maths in a row would otherwise open a display.
        if rendered.ends_with('$') && piece.starts_with('$') {
            rendered += "{}";
        }
        rendered += &piece;
    }
    rendered
}

/// Keeps the start of a text from being taken for an option of the `\item` or `\\` before it.
fn protect_start(text: String) -> String {
    if text.starts_with(['[', '*']) { format!("{{}}{text}") } else { text }
}

fn render_item(item: &ListItem) -> String {
    let line = render_line(&item.line);
    if item.sub_items.is_empty() {
        return line;
    }
    let sub_list = itemise(item.sub_items.iter().map(render_line));
    format!("{line}\n{}", tex::indented(&sub_list).trim_end())
}

fn itemise(items: impl Iterator<Item = String>) -> String {
    let items: String = items.map(|item| format!("\\item {}\n", protect_start(item))).collect();
    format!("\\begin{{itemize}}\n{}\\end{{itemize}}\n", tex::indented(&items))
}

/// How the cells of a column are set.
#[derive(Clone, Copy, PartialEq)]
enum ColumnFormat {
    OneLine,
    /// Wrapped to this share of the line's width.
    Wrapped(f64),
}

impl ColumnFormat {
    fn specifier(self) -> String {
        match self {
            Self::OneLine => "l".into(),
            Self::Wrapped(share) => format!("p{{{share:.2}\\linewidth}}"),
        }
    }
}

fn column_formats(rows: &[Vec<Line>], columns: usize) -> Vec<ColumnFormat> {
    let width_of = |column: usize| rows.iter().filter_map(|row| row.get(column)).map(Line::width).max().unwrap_or(0);
    let widths: Vec<_> = (0..columns).map(width_of).collect();
    let total: usize = widths.iter().sum();
    let format = |width: usize| {
        if total > LONGEST_ROW && width > LONGEST_CELL {
            ColumnFormat::Wrapped((TABLE_SHARE * width as f64 / total as f64).max(LEAST_COLUMN_SHARE))
        } else {
            ColumnFormat::OneLine
        }
    };
    widths.into_iter().map(format).collect()
}

/// The title shares a box with the first `tabular`, so that it never ends a page.
fn render_step(title: &Line, rows: &[Vec<Line>]) -> String {
    let mut tabulars = tabulars(rows).into_iter();
    let first = format!("{}\n{}", render_line(title), tabulars.next().unwrap_or_default());
    format!("\\noindent\n{}\\medskip\n{}", tex::in_box(&first, ""), tabulars.collect::<String>())
}

/// One `tabular`, or several that each repeat the header.
fn tabulars(rows: &[Vec<Line>]) -> Vec<String> {
    let Some((header, body)) = rows.split_first() else { return Vec::new() };
    let formats = column_formats(rows, header.len());
    let mut specifiers = String::new();
    for (column, format) in formats.iter().enumerate() {
        specifiers += &format.specifier();
        if column == 0 {
            specifiers.push('|');
        }
    }
    let header = render_row(header, &formats);
    let mut tables = Vec::new();
    for part in page_sized_parts(body, &formats) {
        let part: String = part.iter().map(|row| render_row(row, &formats)).collect();
        let lines = tex::indented(&format!("{header}\\hline\n{part}"));
        let tabular = format!("\\begin{{tabular}}{{{specifiers}}}\n{lines}\\end{{tabular}}\n");
        tables.push(tex::centred(&tex::fitted(&tabular)));
    }
    tables
}

/// Cuts some rows into runs that each fit a page.
fn page_sized_parts<'a>(rows: &'a [Vec<Line>], formats: &[ColumnFormat]) -> Vec<&'a [Vec<Line>]> {
    let mut parts = Vec::new();
    let mut start = 0;
    let mut lines = 0;
    for (index, row) in rows.iter().enumerate() {
        let height = row.iter().zip(formats).map(|(cell, &format)| lines_of(cell, format)).max().unwrap_or(1);
        if lines + height > MOST_LINES && index > start {
            parts.push(&rows[start..index]);
            start = index;
            lines = 0;
        }
        lines += height;
    }
    if start < rows.len() {
        parts.push(&rows[start..]);
    }
    parts
}

/// About how many lines a cell takes. Only an expression grows so long that its lines must be counted.
fn lines_of(cell: &Line, format: ColumnFormat) -> usize {
    match format {
        ColumnFormat::Wrapped(share) if cell.has_expression() => {
            (cell.width() as f64 / (share * EXPRESSION_LINE)).ceil() as usize
        }
        _ => 1,
    }
}

fn render_row(row: &[Line], formats: &[ColumnFormat]) -> String {
    let mut cells = Vec::new();
    for (cell, format) in row.iter().zip(formats) {
        cells.push(match format {
            ColumnFormat::OneLine => render_line(cell),
            ColumnFormat::Wrapped(_) => format!("\\raggedright {}", render_line(cell)),
        });
    }
    // After `\raggedright`, two backslashes would end only the line.
    let end = if formats.iter().all(|&format| format == ColumnFormat::OneLine) { "\\\\" } else { "\\tabularnewline" };
    format!("{} {end}\n", protect_start(cells.join(" & ")).trim_end())
}
