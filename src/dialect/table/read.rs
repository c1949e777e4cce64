//! Reads a transition table: a header of symbols, then one row a state.

use hashbrown::HashSet;

use super::grid::{self, Cell};
use super::{Rule, parse};
use crate::diagnostic::{Diagnostic, Span, quote};
use crate::diagram::{Anchor, Comment, Edge, NodeIndex, Shape};
use crate::dialect::builder::{Builder, syntax_error};
use crate::dialect::{Dialect, Drawing};

const LAYOUT: &str =
    "a table has a header row of symbols, then one row a state, marked `→` for the start and `*` for accepting";

pub fn read(text: &str) -> Result<Drawing, Diagnostic> {
    let mut grid = grid::split(text);
    for cell in grid.rows.iter_mut().skip(1).flatten() {
        if let Some(maths) = cell.text.strip_prefix('$').and_then(|rest| rest.strip_suffix('$')) {
            cell.text =
                maths.trim_matches(['$', ' ']).replace("\\{", "{").replace("\\}", "}").replace("\\emptyset", "∅");
        }
    }
    let Some((header, rows)) = grid.rows.split_first().filter(|(_, rows)| !rows.is_empty()) else {
        return Err(syntax_error("there is no transition table here", LAYOUT, Span::default()));
    };
    let mut out = Builder::new(text);
    let frame = &mut out.diagram.frame;
    (frame.header, frame.separator) = (header.first().map(|corner| corner.text.clone()), Some(grid.separator));
    out.diagram.span = header.iter().map(|cell| cell.span).reduce(Span::to).unwrap_or_default();
    let remark = |anchor| move |cell: &Cell| Comment { text: cell.text.clone(), source: None, anchor, span: cell.span };
    let titles = grid.titles.iter().map(remark(Anchor::BeforeHeader));
    out.diagram.comments = titles.chain(grid.footnotes.iter().map(remark(Anchor::End))).collect();

    // Some tables give the marks a column of their own.
    let is_marks = |cell: &Cell| cell.text.chars().all(|c| "→⟶⇒-=>*∗ ".contains(c));
    let head = if rows.iter().all(|row| row.len() > 1 && is_marks(&row[0])) { 2 } else { 1 };
    let named: HashSet<&str> =
        rows.iter().flat_map(|row| row.iter().skip(head)).map(|cell| cell.text.as_str()).collect();
    let states =
        rows.iter().map(|row| state(&mut out, &row[..head.min(row.len())], &named)).collect::<Result<Vec<_>, _>>()?;

    let columns: Vec<_> = header.iter().skip(head).map(|cell| out.diagram.labels.intern(&cell.text)).collect();
    for (row, &(from, _)) in rows.iter().zip(&states) {
        for (column, cell) in row.iter().skip(head).enumerate() {
            for to in targets(&out, cell)? {
                let label = columns.get(column).copied().filter(|label| !label.is_blank()).ok_or_else(|| {
                    let help = "name the symbol in the header row, or `ε`; in CSV, put a set such as `{p, q}` in double quotes";
                    syntax_error("this cell is in a column with no symbol", help, cell.span)
                })?;
                out.edge(from, to, Edge { label, span: cell.span, ..Edge::default() })?;
            }
        }
    }
    for (state, span) in states.into_iter().filter_map(|(state, start)| Some((state, start?))) {
        // No row can have this id: a name is never empty.
        let marker = out.node("", span)?.0;
        out.diagram.graph[marker].shape = Shape::Point;
        out.edge(marker, state, Edge { span, ..Edge::default() })?;
    }
    out.diagram.columns = columns.into_iter().filter(|label| !label.is_blank()).collect();
    Ok(out.finish(Dialect::Table))
}

/// The state of a row, and the place of its start mark if it has one.
fn state(out: &mut Builder, head: &[Cell], named: &HashSet<&str>) -> Result<(NodeIndex, Option<Span>), Diagnostic> {
    let span = head.iter().map(|cell| cell.span).reduce(Span::to).unwrap_or_default();
    let text = head.iter().map(|cell| cell.text.as_str()).collect::<String>();
    let (mut name, mut is_start, mut shape, mut name_start) = (String::new(), false, Shape::Single, 0);
    for token in parse(Rule::row_head, &text).unwrap_or_default() {
        match token.rule {
            Rule::start => is_start = true,
            Rule::both => (is_start, shape) = (true, Shape::Double),
            Rule::name | Rule::quoted => (name, name_start) = (unquote(token.span.of(&text)), token.span.start()),
            Rule::accept | Rule::final_letter if !name.is_empty() && named.contains(&text[name_start..]) => {
                name = text[name_start..].into();
            }
            Rule::accept | Rule::final_letter => shape = Shape::Double,
            _ => {}
        }
    }
    if name.is_empty() {
        return Err(syntax_error("this row names no state", LAYOUT, span));
    }
    let (node, is_new) = out.node(&name, span)?;
    if !is_new {
        let help = "give each state one row; several targets go in one cell, as `{p, q}`";
        return Err(syntax_error(format!("{} has two rows", quote(&name)), help, span));
    }
    out.diagram.graph[node].shape = shape;
    Ok((node, is_start.then_some(span)))
}

fn targets(out: &Builder, cell: &Cell) -> Result<Vec<NodeIndex>, Diagnostic> {
    if let Some(node) = out.find(&cell.text).filter(|_| !cell.text.starts_with('"')) {
        return Ok(vec![node]);
    }
    let unknown = |name: &str| {
        let help = match name.starts_with('{') && !name.ends_with('}') {
            true => "in CSV, put a set such as `{p, q}` in double quotes",
            false => "add a row for it, or mend its name; an empty cell or `-` means no transition",
        };
        syntax_error(format!("{} has no row in the table", quote(name)), help, cell.span)
    };
    let members = parse(Rule::cell, &cell.text).ok_or_else(|| unknown(&cell.text))?;
    let names =
        members.iter().filter(|token| token.rule != Rule::EOI).map(|token| unquote(token.span.of(&cell.text).trim()));
    names
        .map(|name| {
            out.find(&name).or_else(|| out.find(name.trim_start_matches(['*', '→']))).ok_or_else(|| unknown(&name))
        })
        .collect()
}

/// A quoted name has JSON's escapes.
fn unquote(name: &str) -> String {
    serde_json::from_str(name).unwrap_or_else(|_| name.into())
}
