//! A sketch as a `Diagram`, with as much of the author's look as its dialect can keep.

mod boxes;
mod characters;
mod losses;
mod remarks;
mod states;
mod transitions;

use hashbrown::HashMap;
use indexmap::IndexSet;

use super::{Sketch, names};
use crate::automaton::StateId;
use crate::diagnostic::{Diagnostic, Warnings};
use crate::diagram::{Diagram, Edge, Frame, Label, LabelId, LookId, Looks, Node, NodeIndex, Shape};
use crate::dialect::Dialect;
use crate::drawn::DrawnAutomaton;
use crate::options::Names;
use crate::reading::Marker;

const UNSHARED_STYLES: &str = "styles that merged states or edges do not share";

/// Where a sketch is drawn.
#[derive(Clone, Copy)]
pub struct Destination {
    pub dialect: Dialect,
    /// The picture replaces the author's, and so takes over its comments and directives.
    pub replaces: bool,
}

pub fn draw(
    automaton: &DrawnAutomaton,
    sketch: &Sketch,
    destination: Destination,
    warnings: &mut Warnings,
) -> Result<Diagram, Diagnostic> {
    let span = automaton.diagram.span;
    let mut painter = Painter::new(automaton, sketch, destination);
    let (start_marker, start_arrow) = painter.add_marker(automaton.reading.start_marker);
    let needs_arrow = painter.add_states();
    for &start in &sketch.nfa.starts {
        painter.result.graph.add_edge(start_marker, state_node(start), start_arrow);
    }
    painter.add_transitions().map_err(|error| error.at(span))?;
    painter.add_accepting_arrows(&needs_arrow);
    painter.add_captions();
    painter.add_boxes();
    painter.add_comments_and_notes(warnings);
    painter.declare_machine().map_err(|error| error.at(span))?;
    if destination.replaces {
        painter.report_losses(warnings);
    }
    Ok(painter.result)
}

/// The node of a state in the result. The start marker is the first node, and the states follow it.
fn state_node(state: StateId) -> NodeIndex {
    NodeIndex::new(state.index() + 1)
}

/// As much of the author's frame as `dialect` can take.
fn frame(automaton: &DrawnAutomaton, dialect: Dialect) -> Frame {
    let frame = &automaton.diagram.frame;
    if dialect == automaton.dialect {
        return frame.clone();
    }
    let prologue = if dialect.syntax() == automaton.dialect.syntax() { frame.prologue.clone() } else { Vec::new() };
    Frame { title: frame.title.clone(), direction: frame.direction, prologue, ..Frame::default() }
}

struct Painter<'a> {
    automaton: &'a DrawnAutomaton,
    sketch: &'a Sketch,
    destination: Destination,
    /// The dialect is the author's, so looks and markup carry over.
    is_same_dialect: bool,
    result: Diagram,
    /// For each of the author's markers and captions, the node that takes its place.
    counterparts: HashMap<NodeIndex, NodeIndex>,
    /// The kinds of look that merging has taken away.
    lost_looks: IndexSet<&'static str>,
}

impl<'a> Painter<'a> {
    fn new(automaton: &'a DrawnAutomaton, sketch: &'a Sketch, destination: Destination) -> Self {
        let is_same_dialect = destination.dialect == automaton.dialect;
        let mut result = Diagram { frame: frame(automaton, destination.dialect), ..Diagram::default() };
        if is_same_dialect {
            result.looks = automaton.diagram.looks.clone();
        }
        let counterparts = HashMap::new();
        Self { automaton, sketch, destination, is_same_dialect, result, counterparts, lost_looks: IndexSet::new() }
    }

    /// Copies one of the author's markers or captions into the result.
    fn copy_node(&mut self, original: NodeIndex) -> NodeIndex {
        let input = &self.automaton.diagram;
        let mut node = input.graph[original].clone();
        // Of the ids that are made up for states, only those under `--names letters` can clash with the author's.
        let is_capitals = !node.id.is_empty() && node.id.bytes().all(|byte| byte.is_ascii_uppercase());
        if self.automaton.options.names == Names::Letters && (is_capitals || node.id.starts_with("dead")) {
            if node.label.is_none() {
                node.label = Label::plain(node.id.clone());
            }
            let taken = input.graph.node_weights().map(|node| node.id.as_str());
            node.id = names::fresh(&format!("{}_", node.id), taken);
        }
        let copy = self.result.graph.add_node(node);
        self.result.membership.set(copy, input.membership.of(original));
        self.counterparts.insert(original, copy);
        copy
    }

    /// Adds the author's marker if it can be kept, or else a new one. Returns it with the edge to use for its arrows.
    fn add_marker(&mut self, drawn: Option<Marker>) -> (NodeIndex, Edge) {
        let input = &self.automaton.diagram;
        if let Some(drawn) = drawn
            && drawn.is_firm
            && self.is_same_dialect
        {
            let label = self.result.labels.intern(input.labels.get(drawn.arrow.label));
            return (self.copy_node(drawn.node), Edge { label, ..drawn.arrow });
        }
        let drawn_nodes = input.graph.node_weights().filter(|node| self.is_same_dialect || node.shape.is_outlined());
        let drawn_ids = drawn_nodes.map(|node| node.id.as_str());
        let state_ids = self.sketch.states.iter().map(|state| state.id.as_str());
        let id = names::fresh("start", drawn_ids.chain(state_ids));
        let marker = self.result.graph.add_node(Node { id, shape: Shape::Terminal, ..Node::default() });
        if let Some(drawn) = drawn {
            self.counterparts.insert(drawn.node, marker);
        }
        (marker, Edge::default())
    }

    fn add_accepting_arrows(&mut self, needs_arrow: &[bool]) {
        if !needs_arrow.contains(&true) {
            return;
        }
        let (marker, arrow) = self.add_marker(self.automaton.reading.accept_marker);
        for state in StateId::all(needs_arrow.len()).filter(|&state| needs_arrow[state]) {
            let label = self.token_label(state).unwrap_or(arrow.label);
            self.result.graph.add_edge(state_node(state), marker, Edge { label, ..arrow });
        }
    }

    /// In a lexer, the accepting arrow of a state has its token if that was written beside it, and else no label.
    /// `None` in an acceptor.
    fn token_label(&mut self, state: StateId) -> Option<LabelId> {
        let outputs = &self.automaton.reading.outputs;
        let split = self.sketch.drawn[state].iter().find_map(|&drawn| outputs.split_label(drawn))?;
        let token = if split.is_written_beside() { &split.output } else { "" };
        Some(self.result.labels.intern(token))
    }

    fn add_captions(&mut self) {
        if self.is_same_dialect {
            for &caption in &self.automaton.reading.captions {
                self.copy_node(caption);
            }
        }
    }
}

/// What all of some looks have in common.
fn shared_look(looks: &mut Looks, some: impl Iterator<Item = LookId>) -> LookId {
    some.reduce(|one, other| looks.shared(one, other)).unwrap_or_default()
}
