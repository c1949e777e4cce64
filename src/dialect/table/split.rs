//! Splits the text of a table into rows of cells.

use hashbrown::HashSet;
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use super::grid::{Cell, Grid, PIPE};
use super::{is_prose, is_rule};
use crate::diagnostic::Span;
use crate::dialect::markup::{self, MarkupKind};
use crate::options::directive;
use crate::source::lines;

/// How many rows are enough to tell the separator.
const SAMPLE_ROWS: usize = 50;

/// Whether text of no known syntax is best read as a table.
pub fn looks_like_table(text: &str) -> bool {
    let grid = split(text);
    let is_heading_or_fence = |line: &str| line.starts_with(['#', '`']) && !line.starts_with("#,");
    grid.titles.len() <= 2
        && grid.rows.iter().skip(1).flatten().any(Cell::marks_start)
        && !text.lines().any(is_heading_or_fence)
}

pub fn split(text: &str) -> Grid {
    let mut grid = split_markdown(text).unwrap_or_else(|| split_csv(text));
    for row in std::mem::take(&mut grid.rows) {
        let is_header = grid.rows.is_empty();
        if !is_drawn_rule(&row) && (is_header || row.iter().any(Cell::is_filled)) {
            grid.rows.push(row);
        }
    }
    grid
}

/// A table drawn in text may have a rule of dashes under every row.
fn is_drawn_rule(row: &[Cell]) -> bool {
    row.iter().all(|cell| cell.text.len() > 2 && cell.text.bytes().all(|byte| byte == b'-'))
}

/// The first Markdown table in a text, if it has one.
fn split_markdown(text: &str) -> Option<Grid> {
    if !text.lines().any(is_rule) {
        return None;
    }
    let mut grid = Grid { titles: Vec::new(), footnotes: Vec::new(), rows: Vec::new(), separator: PIPE };
    let mut content = CellContent::default();
    for (event, range) in Parser::new_ext(text, Options::ENABLE_TABLES | Options::ENABLE_MATH).into_offset_iter() {
        match event {
            Event::Start(Tag::Table(_)) => {
                grid.titles = prose_lines(&text[..range.start], 0);
                restore_bars_in_directives(&mut grid.titles);
                grid.footnotes = prose_lines(text, range.end);
            }
            Event::End(TagEnd::Table) => break,
            Event::Start(Tag::TableHead | Tag::TableRow) => grid.rows.push(Vec::new()),
            Event::Start(Tag::TableCell) => content = CellContent::default(),
            Event::End(TagEnd::TableCell) => {
                if let Some(row) = grid.rows.last_mut() {
                    row.push(content.to_cell(Span::new(range.start, range.end)));
                }
            }
            event => content.push(event),
        }
    }
    (!grid.rows.is_empty()).then_some(grid)
}

/// Above a table a bar is printed as an entity, also in a directive such as `--language 'a|b'`.
fn restore_bars_in_directives(titles: &mut [Cell]) {
    for title in titles.iter_mut().filter(|title| directive::has_only_options(&title.text)) {
        title.set_text(&title.text.replace("&#124;", "|"));
    }
}

/// What has been read of a cell of a Markdown table.
#[derive(Default)]
struct CellContent {
    html: String,
    events: usize,
    has_code: bool,
}

impl CellContent {
    fn push(&mut self, event: Event) {
        self.events += 1;
        self.has_code |= matches!(event, Event::Code(_));
        match event {
            Event::Text(text) | Event::Code(text) => self.html += &html_escape::encode_text(&text),
            Event::InlineMath(maths) | Event::DisplayMath(maths) => {
                self.html += &format!("${}$", html_escape::encode_text(&maths));
            }
            Event::InlineHtml(html) => self.html += &html,
            _ => {}
        }
    }

    fn to_cell(&self, span: Span) -> Cell {
        let mut cell = Cell::new(&markup::flatten(&self.html, MarkupKind::Html), span);
        cell.is_code = self.has_code && self.events == 1;
        cell
    }
}

/// A cell for each line from `start` on that is not blank.
fn prose_lines(text: &str, start: usize) -> Vec<Cell> {
    let lines = lines::from(text, start).filter(|(_, line)| !line.trim().is_empty());
    lines.map(|(start, line)| Cell::new(line, Span::new(start, start + line.trim_end().len()))).collect()
}

/// Splits at commas, semicolons or tabs, whichever fits best.
fn split_csv(text: &str) -> Grid {
    let separators = [",", ";", "\t"];
    let separator = separators.into_iter().max_by_key(|separator| SeparatorFit::of(text, separator)).unwrap_or(",");
    let mut rows: Vec<_> = csv_rows(text, separator).collect();
    let header = rows.iter().position(|row| has_columns(row)).unwrap_or(rows.len());
    let titles = rows.drain(..header).flatten().filter(Cell::is_filled).collect();
    let footnotes = rows.drain(first_footnote(&rows)..).flatten().filter(Cell::is_filled).collect();
    Grid { titles, footnotes, rows, separator }
}

/// How well a separator fits the first rows of a text. The fields are compared in their order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct SeparatorFit {
    rows_with_several_cells: usize,
    rows_as_long_as_the_last: usize,
}

impl SeparatorFit {
    fn of(text: &str, separator: &str) -> Self {
        let sample = csv_rows(text, separator).take(SAMPLE_ROWS).filter(|row| row.iter().any(Cell::is_filled));
        let lengths: Vec<usize> = sample.map(|row| row.len()).collect();
        Self {
            rows_with_several_cells: lengths.iter().filter(|&&length| length > 1).count(),
            rows_as_long_as_the_last: lengths.iter().filter(|&length| Some(length) == lengths.last()).count(),
        }
    }
}

/// A title or a footnote fills the first cell at most.
fn has_columns(row: &[Cell]) -> bool {
    row.iter().skip(1).any(Cell::is_filled)
}

/// Where the footnotes start. A footnote is some words that no cell names and no mark makes a state.
fn first_footnote(rows: &[Vec<Cell>]) -> usize {
    let targets: HashSet<&str> = rows.iter().flat_map(|row| row.iter().skip(1)).map(|cell| &*cell.text).collect();
    let is_state = |head: &Cell| head.is_filled() && (!is_prose(&head.text) || targets.contains(&*head.text));
    let last_row = rows.iter().rposition(|row| has_columns(row) || row.first().is_some_and(is_state));
    last_row.map_or(0, |last| last + 1)
}

fn csv_rows<'a>(text: &'a str, separator: &str) -> impl Iterator<Item = Vec<Cell>> + use<'a> {
    let reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(separator.as_bytes()[0])
        .from_reader(text.as_bytes());
    reader.into_records().map_while(Result::ok).map(move |record| csv_cells(text, &record))
}

/// The CSV reader gives no places for fields, so each is looked for in its line, after the one before.
fn csv_cells(text: &str, record: &csv::StringRecord) -> Vec<Cell> {
    let offset = record.position().map_or(0, |position| position.byte() as usize);
    let rest = text.get(offset..).unwrap_or_default();
    let mut start = text.len() - rest.trim_start_matches(['\r', '\n']).len();
    let line_end = lines::next(text, start);
    let mut cells = Vec::with_capacity(record.len());
    for field in record {
        let span = match text.get(start..line_end).and_then(|rest| rest.find(field)) {
            Some(at) => Span::new(start + at, start + at + field.len()),
            None => Span::new(start, start),
        };
        start = span.end();
        cells.push(Cell::new(field, span));
    }
    cells
}
