//! Spells a set of targets so that it reads back as its members.

use super::grid::Cell;
use super::head::unquote;
use super::latex::TexSpelling;
use super::names::RowNames;
use crate::diagnostic::Span;
use crate::diagram::{Diagram, NodeIndex};

/// The rows of a table that is being written, as its reader will know them.
pub struct WrittenRows {
    rows: RowNames,
    /// The name that is read for each node. TeX may have made `q_1` of `q1`.
    names: Vec<String>,
    /// The row of each node that has one.
    row_of: Vec<Option<usize>>,
}

impl WrittenRows {
    /// `shown` has the text that a cell shows for each node.
    pub fn new(diagram: &Diagram, shown: &[String]) -> Self {
        let names: Vec<_> = shown.iter().map(|text| unquote(text)).collect();
        let mut rows = RowNames::default();
        let mut row_of = vec![None; names.len()];
        for node in diagram.outlined() {
            if rows.add(&names[node.index()]) {
                row_of[node.index()] = Some(rows.len() - 1);
            }
        }
        Self { rows, names, row_of }
    }

    /// The `usual` spelling of a set if that reads back, and else one with each member in quotes.
    pub fn set(&self, usual: String, members: &[NodeIndex], tex: Option<&TexSpelling>) -> String {
        let reads_back = |set: &str| match tex {
            Some(spelling) => {
                spelling.shown(&spelling.literal(set)).is_some_and(|shown| self.names_just(&shown, members))
            }
            None => self.names_just(set, members),
        };
        if reads_back(&usual) {
            return usual;
        }
        let quoted: Vec<_> = members.iter().map(|member| quoted(&self.names[member.index()])).collect();
        let list = quoted.join(", ");
        let in_braces = format!("{{{list}}}");
        // A state may have even that name. A cell that starts with a quote is never taken for one name as a whole.
        if reads_back(&in_braces) { in_braces } else { list }
    }

    fn names_just(&self, text: &str, members: &[NodeIndex]) -> bool {
        let targets = self.rows.targets(Cell::new(text, Span::default()).shown());
        let found = targets.known.iter().map(|target| Some(target.state));
        targets.unknown.is_empty() && found.eq(members.iter().map(|member| self.row_of[member.index()]))
    }
}

pub fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}
