//! Writes a [`Diagram`] as a transition table. Each edge must carry the label of one column.

use std::cell::OnceCell;

use hashbrown::{HashMap, HashSet};
use petgraph::visit::EdgeRef;

use super::grid::{AMPERSAND, PIPE};
use super::head::RowHead;
use super::latex::{self, TexSpelling};
use super::outputs::IN_COLUMNS;
use super::sets::{WrittenRows, quoted};
use super::{header, is_prose, is_rule, is_unmarked, pipe, tex};
use crate::diagram::{Anchor, Diagram, LabelId, NodeIndex, Shape, Text};
use crate::source::Patch;

pub const START: &str = "→ ";
/// A spreadsheet takes a cell that starts with one of these for a formula.
const FORMULA_SIGNS: [char; 4] = ['=', '+', '-', '@'];

pub fn write(diagram: &Diagram) -> String {
    let writer = TableWriter::new(diagram);
    let mut rows = vec![writer.header()];
    rows.extend(diagram.outlined().map(|node| writer.row(node)));
    match writer.separator {
        PIPE => as_markdown(diagram, &rows),
        AMPERSAND => latex::as_latex(diagram, &rows),
        separator => as_csv(diagram, rows, separator),
    }
}

/// The change that puts a line of text above a table, which is the only place that it has for a comment.
pub fn add_title(_: &str, diagram: &Diagram, title: &str) -> Option<Patch> {
    let line = match diagram.frame.separator? {
        AMPERSAND => return None,
        PIPE => format!("{title}\n\n"),
        separator if title.contains(separator) || title.contains('"') => {
            format!("\"{}\"\n", title.replace('"', "\"\""))
        }
        _ => format!("{title}\n"),
    };
    Some(Patch::of(0..0, line))
}

struct TableWriter<'a> {
    diagram: &'a Diagram,
    separator: &'static str,
    /// The name of each node.
    names: Vec<String>,
    /// For a LaTeX table, how it spells its cells, and the TeX of each name.
    tex: Option<(TexSpelling<'a>, Vec<String>)>,
    symbols: Vec<&'a str>,
    column_of: HashMap<LabelId, usize>,
    /// The text of a cell with no transition.
    no_transition: &'static str,
    /// Beside a state that is called `{p, q}`, the set of `p` and `q` must look different.
    quotes_members: bool,
    /// Only a table with a set of targets needs these.
    written_rows: OnceCell<WrittenRows>,
    has_outputs_per_state: bool,
    /// What stands between a target and its output, or `None` if each symbol has a column for its outputs.
    before_output: Option<&'static str>,
}

/// What a state does on one symbol.
#[derive(Clone, Default)]
struct CellTransitions<'a> {
    targets: Vec<NodeIndex>,
    output: Option<&'a Text>,
}

impl<'a> TableWriter<'a> {
    fn new(diagram: &'a Diagram) -> Self {
        let separator = diagram.frame.separator.unwrap_or(PIPE);
        let names = distinct_names(diagram, separator);
        let mut tex = None;
        if separator == AMPERSAND {
            let spelling = TexSpelling::new(diagram.frame.latex_table.as_deref().unwrap_or_default());
            let tex_names = spelling.names(&names);
            tex = Some((spelling, tex_names));
        }
        let symbols: Vec<_> = diagram.columns.iter().map(|&label| diagram.labels.get(label)).collect();
        let has_state_called_dash = names.iter().any(|name| name == "\"-\"");
        Self {
            diagram,
            separator,
            tex,
            column_of: diagram.columns.iter().copied().zip(0..).collect(),
            no_transition: if has_state_called_dash { "" } else { "-" },
            quotes_members: names.iter().any(|name| name.contains(',')),
            written_rows: OnceCell::new(),
            has_outputs_per_state: diagram.graph.node_weights().any(|node| node.parts().is_some()),
            before_output: sign_before_output(diagram, &names, &symbols),
            names,
            symbols,
        }
    }

    fn is_markdown(&self) -> bool {
        self.separator == PIPE
    }

    /// A name, a symbol or an output, written so that a cell shows it as it is.
    fn literal(&self, text: &str) -> String {
        match &self.tex {
            Some((spelling, _)) => spelling.literal(text),
            None if self.is_markdown() => pipe::name(text),
            None => text.into(),
        }
    }

    /// The name of a state, and some text after it.
    fn name_before(&self, node: NodeIndex, after: &str) -> String {
        match &self.tex {
            Some((_, names)) if after.is_empty() => names[node.index()].clone(),
            Some((spelling, names)) => names[node.index()].clone() + &spelling.literal(after),
            None => self.literal(&[&self.names[node.index()], after].concat()),
        }
    }

    fn corner(&self) -> String {
        let authors_corner = self.diagram.frame.header.as_deref().filter(|corner| !corner.starts_with(FORMULA_SIGNS));
        let corner = authors_corner.unwrap_or("state");
        match &self.tex {
            Some((spelling, _)) if latex::reads_back(corner) => spelling.literal(&tex::plain(corner)),
            Some(_) => String::new(),
            None if self.is_markdown() => pipe::text(corner),
            None => corner.into(),
        }
    }

    fn title(&self, symbol: &str, share_words: bool) -> String {
        let is_wordy = share_words || header::symbol(symbol).is_some() || header::is_calculation_step(symbol);
        match &self.tex {
            Some((spelling, _)) if is_wordy || !latex::reads_back(symbol) => spelling.literal(&quoted(symbol)),
            Some((spelling, _)) => spelling.symbol(symbol),
            None => {
                let title = self.literal(symbol);
                // Code shows that a header is all symbol. Without code, one that would be read as words needs quotes.
                if is_wordy && !title.starts_with('`') { self.literal(&quoted(symbol)) } else { title }
            }
        }
    }

    /// The title of a column of outputs.
    fn output_title(&self, title: String) -> String {
        if self.tex.is_some() { self.literal(&title) } else { title }
    }

    fn header(&self) -> Vec<String> {
        let mut header = vec![self.corner()];
        let share_words = header::after_shared_words(&self.symbols).is_some();
        header.extend(self.symbols.iter().map(|symbol| self.title(symbol, share_words)));
        if self.before_output.is_none() {
            header.extend(self.symbols.iter().map(|symbol| self.output_title(format!("output {symbol}"))));
        }
        if self.has_outputs_per_state {
            header.push(self.output_title("output".into()));
        }
        if self.tex.is_some() && header.len() == 1 {
            // An empty row would be no header.
            header.push(self.literal("ε"));
        }
        header
    }

    fn row(&self, node: NodeIndex) -> Vec<String> {
        let cells = self.transitions(node);
        let mut row = vec![self.head(node)];
        row.extend(cells.iter().map(|cell| self.target_cell(cell)));
        if self.before_output.is_none() {
            row.extend(cells.iter().map(|cell| self.output_cell(cell.output)));
        }
        if self.has_outputs_per_state {
            row.push(self.output_cell(self.diagram.graph[node].parts().map(|parts| &parts.output)));
        }
        row
    }

    fn head(&self, node: NodeIndex) -> String {
        if let Some((spelling, names)) = &self.tex {
            let accepts = self.diagram.graph[node].shape == Shape::Double;
            return spelling.head(&names[node.index()], self.diagram.is_pointed_at(node), accepts);
        }
        let mut head = String::new();
        if self.diagram.is_pointed_at(node) {
            head += START;
        }
        if self.diagram.graph[node].shape == Shape::Double {
            head += if self.is_markdown() { "\\* " } else { "* " };
        }
        head + &self.literal(&self.names[node.index()])
    }

    /// The transitions from a node, by column.
    fn transitions(&self, node: NodeIndex) -> Vec<CellTransitions<'a>> {
        let mut cells = vec![CellTransitions::default(); self.symbols.len()];
        for edge in self.diagram.graph.edges(node) {
            let Some(&column) = self.column_of.get(&edge.weight().label) else { continue };
            cells[column].targets.push(edge.target());
            cells[column].output = self.diagram.outputs.get(&edge.id());
        }
        for cell in &mut cells {
            cell.targets.sort_unstable();
        }
        cells
    }

    fn target_cell(&self, cell: &CellTransitions) -> String {
        match cell.targets[..] {
            [] if self.tex.is_some() => self.literal(self.no_transition),
            [] => self.no_transition.into(),
            [target] => match (self.before_output, cell.output) {
                (Some(sign), Some(output)) => self.name_before(target, &[sign, &output_text(output)].concat()),
                _ => self.name_before(target, ""),
            },
            _ => self.literal(&self.set(&cell.targets)),
        }
    }

    fn set(&self, targets: &[NodeIndex]) -> String {
        let members: Vec<_> = targets.iter().map(|&target| self.set_member(target)).collect();
        let rows = self.written_rows.get_or_init(|| WrittenRows::new(self.diagram, &self.shown_names()));
        rows.set(format!("{{{}}}", members.join(", ")), targets, self.tex.as_ref().map(|(spelling, _)| spelling))
    }

    fn shown_names(&self) -> Vec<String> {
        let Some((spelling, sources)) = &self.tex else { return self.names.clone() };
        sources.iter().zip(&self.names).map(|(source, name)| spelling.shown(source).unwrap_or(name.clone())).collect()
    }

    fn set_member(&self, node: NodeIndex) -> String {
        let name = &self.names[node.index()];
        if self.quotes_members && !name.starts_with('"') { quoted(name) } else { name.clone() }
    }

    fn output_cell(&self, output: Option<&Text>) -> String {
        output.map(|output| self.literal(&output_text(output))).unwrap_or_default()
    }
}

/// The author's way to give outputs per input if it would read back, and else a slash. `None` stands for columns.
fn sign_before_output(diagram: &Diagram, names: &[String], symbols: &[&str]) -> Option<&'static str> {
    match diagram.frame.before_output {
        Some(IN_COLUMNS) => {
            // A single column would be read as outputs per state.
            let reads_back = symbols.len() > 1 && symbols.concat().chars().all(char::is_alphanumeric);
            if reads_back { None } else { Some("/") }
        }
        Some(sign) => {
            // After a comma, an output that is also a name would be read as a second target.
            let outputs: HashSet<_> = diagram.outputs.values().map(Text::as_str).collect();
            let reads_back = !names.iter().any(|name| outputs.contains(name.as_str()));
            Some(if reads_back { sign } else { "/" })
        }
        None => Some("/"),
    }
}

/// The lines of text above the table.
fn titles(diagram: &Diagram) -> impl Iterator<Item = &str> {
    comment_lines(diagram, |anchor| anchor != Anchor::End)
}

/// The lines of text under the table.
fn footnotes(diagram: &Diagram) -> impl Iterator<Item = &str> {
    comment_lines(diagram, |anchor| anchor == Anchor::End)
}

fn comment_lines(diagram: &Diagram, is_wanted: fn(Anchor) -> bool) -> impl Iterator<Item = &str> {
    let comments = diagram.comments.iter().filter(move |comment| is_wanted(comment.anchor));
    comments.flat_map(|comment| comment.text.lines()).map(str::trim).filter(|line| !line.is_empty())
}

fn as_markdown(diagram: &Diagram, rows: &[Vec<String>]) -> String {
    let mut out = String::new();
    for title in titles(diagram) {
        // A title must open no block that would take the table in.
        if title.starts_with(['<', '~']) || title.starts_with("```") {
            out.push('\\');
        }
        out += &title.replace('|', "&#124;");
        out += "\n\n";
    }
    out += &pipe::table(rows);
    for footnote in footnotes(diagram) {
        out += &format!("\n{footnote}\n");
    }
    out
}

fn as_csv(diagram: &Diagram, mut rows: Vec<Vec<String>>, separator: &str) -> String {
    if rows[0].len() == 1 {
        // A header is known by its second cell.
        rows[0].push("ε".into());
    }
    let width = rows[0].len();
    // Prose must not be read as a formula or a Markdown table, nor under the table as a state.
    let titles = titles(diagram).map(without_formula_signs);
    let titles = titles.map(|line| vec![if is_rule(line) { as_note(line) } else { line.into() }]);
    let footnotes = footnotes(diagram).map(without_formula_signs);
    let footnotes =
        footnotes.map(|line| vec![if is_rule(line) || !is_prose(line) { as_note(line) } else { line.into() }]);

    let mut writer = csv::WriterBuilder::new().delimiter(separator.as_bytes()[0]).from_writer(Vec::new());
    for mut row in titles.chain(rows).chain(footnotes) {
        row.resize(width, String::new());
        // Writing rows of one length to memory cannot fail.
        drop(writer.write_record(&row));
    }
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into()
}

fn without_formula_signs(line: &str) -> &str {
    line.trim_start_matches(|c| c == ' ' || FORMULA_SIGNS.contains(&c))
}

fn as_note(line: &str) -> String {
    format!("Note: ({line})")
}

/// An output, quoted if it would read as a formula or as more than one thing.
fn output_text(output: &str) -> String {
    let reads_back = output.starts_with(char::is_alphanumeric)
        && output.chars().all(|c| c.is_alphanumeric() || "=_. ".contains(c))
        && output.trim() == output;
    if reads_back { output.into() } else { quoted(output) }
}

/// A name for each node, distinct among the states, and quoted where it must be.
fn distinct_names(diagram: &Diagram, separator: &str) -> Vec<String> {
    let mut taken = HashSet::new();
    let mut names = Vec::with_capacity(diagram.graph.node_count());
    for node in diagram.graph.node_weights() {
        let drawn = node.parts().map_or(node.name(), |parts| &parts.name);
        let mut name = if drawn.trim().is_empty() { "blank".into() } else { drawn.to_string() };
        if node.shape.is_outlined() && !taken.insert(name.clone()) {
            name = format!("{name} ({})", node.id);
            while !taken.insert(name.clone()) {
                name.push('\'');
            }
        }
        let reads_back = reads_back_unquoted(&name) && (separator != AMPERSAND || latex::reads_back(&name));
        names.push(if reads_back { name } else { quoted(&name) });
    }
    names
}

/// Whether no part of a name would be read as a mark, as TeX or as a formula, or be dropped.
fn reads_back_unquoted(name: &str) -> bool {
    if name.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return true;
    }
    is_unmarked(name)
        && RowHead::of(name).name == name
        && tex::plain(name) == name
        && !name.starts_with(FORMULA_SIGNS)
        && !name.starts_with(['"', '$'])
        && name.trim() == name
        && !name.contains(char::is_control)
}
