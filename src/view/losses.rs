//! Warnings about the author's text that a printed or an edited result lacks.

use hashbrown::HashSet;

use crate::diagnostic::{Code, Diagnostic, Span, Warnings, quote};
use crate::diagram::{Diagram, Group, LookId};
use crate::drawn::DrawnAutomaton;

pub const IS_GONE: &str = "what it belongs to is merged or gone";

/// The warning for some text of the author's that a result lacks.
pub fn lost(what: &str, why: &str, span: Span) -> Diagnostic {
    let message = format!("{what} is not in the result: {why}");
    Diagnostic::warning(Code::Lost, message, "copy it over if it still holds").at(span)
}

/// Warns of the title of each box that is not kept. `is_kept` gets a box with its number.
pub fn warn_of_boxes(
    automaton: &DrawnAutomaton,
    is_kept: impl Fn(usize, &Group) -> bool,
    why: &str,
    warnings: &mut Warnings,
) {
    for (number, group) in automaton.diagram.groups.iter().enumerate() {
        if !group.title.is_empty() && !is_kept(number, group) {
            warnings.push(lost(&format!("the box {}", quote(&group.title)), why, group.span));
        }
    }
}

/// Warns of each text beside the author's nodes and edges that none of the `kept` looks of `result` has.
pub fn warn_of_side_texts(
    automaton: &DrawnAutomaton,
    result: &Diagram,
    kept: impl Iterator<Item = LookId>,
    why: &str,
    warnings: &mut Warnings,
) {
    let input = &automaton.diagram;
    let keys = automaton.dialect.profile().side_texts;
    if !keys.iter().any(|key| input.looks.any_has(key)) {
        return;
    }
    let mut kept_or_reported: HashSet<_> = kept.flat_map(|look| side_texts(result, look, keys)).collect();
    let nodes = input.graph.node_weights().map(|node| (node.look, node.span));
    let edges = input.graph.edge_weights().map(|edge| (edge.look, edge.span));
    for (look, span) in nodes.chain(edges) {
        for text in side_texts(input, look, keys) {
            if kept_or_reported.insert(text) {
                warnings.push(lost(&format!("the label {}", quote(text)), why, span));
            }
        }
    }
}

fn side_texts<'a>(diagram: &'a Diagram, look: LookId, keys: &'a [&str]) -> impl Iterator<Item = &'a str> {
    keys.iter().filter_map(move |key| diagram.looks[look].get(key)).filter(|text| !text.trim().is_empty())
}
