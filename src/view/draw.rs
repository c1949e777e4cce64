//! A sketch as a `Diagram`, with as much of the author's look as its dialect can keep.

use hashbrown::HashMap;

use super::sketch::State;
use super::{Role, Sketch, boxes_are_groups, edges, names};
use crate::analysis::Analysis;
use crate::automaton::{StateId, SymbolId};
use crate::diagnostic::{Diagnostic, Warnings};
use crate::diagram::{
    Anchor, Comment, Diagram, Edge, Frame, Group, Label, LabelId, LookId, Node, NodeIndex, Note, Shape,
};
use crate::dialect::Dialect;
use crate::reading::{self, MarkerArrow, Speller};
use crate::{directive, limits};

/// Where a sketch is drawn.
#[derive(Clone, Copy)]
pub struct Canvas {
    pub dialect: Dialect,
    /// The picture replaces the author's, and so takes over its comments and directives.
    pub replaces: bool,
}

pub fn draw(
    analysis: &Analysis,
    sketch: &Sketch,
    canvas: Canvas,
    warnings: &mut Warnings,
) -> Result<Diagram, Diagnostic> {
    let (input, native) = (&analysis.diagram, canvas.dialect == analysis.dialect);
    let mut painter = Painter { analysis, sketch, native, out: Diagram::default(), others: HashMap::new() };
    painter.out.frame = frame(analysis, canvas.dialect);
    if native {
        painter.out.looks = input.looks.clone();
    }
    let marker = painter.marker(analysis.reading.start_arrow);
    let is_marked = painter.states();
    for &start in &sketch.nfa.starts {
        painter.out.graph.add_edge(marker.0, node(start), marker.1);
    }
    if canvas.dialect == Dialect::Table { painter.cells() } else { painter.edges() }
        .map_err(|error| error.at(input.span))?;
    painter.accept_arrows(&is_marked);
    for &caption in analysis.reading.captions.iter().filter(|_| native) {
        painter.copy(caption);
    }
    painter.groups();
    painter.remarks(canvas, warnings);
    Ok(painter.out)
}

/// The start marker is the first node, and the states follow it.
fn node(state: StateId) -> NodeIndex {
    NodeIndex::new(state.index() + 1)
}

fn frame(analysis: &Analysis, dialect: Dialect) -> Frame {
    let frame = &analysis.diagram.frame;
    if dialect == analysis.dialect {
        return frame.clone();
    }
    let prologue = if dialect.is_mermaid() { frame.prologue.clone() } else { Vec::new() };
    Frame { title: frame.title.clone(), direction: frame.direction, prologue, ..Frame::default() }
}

struct Painter<'a> {
    analysis: &'a Analysis,
    sketch: &'a Sketch,
    /// The dialect is the author's, so looks and markup carry over.
    native: bool,
    out: Diagram,
    /// Where the author's markers and captions went.
    others: HashMap<NodeIndex, NodeIndex>,
}

impl Painter<'_> {
    /// An id that no state has, nor any other node so far.
    fn fresh_id(&self, wanted: &str) -> crate::diagram::Text {
        let states = self.sketch.states.iter().map(|state| state.id.as_str());
        names::fresh(wanted, states.chain(self.others.values().map(|&node| self.out.graph[node].id.as_str())))
    }

    fn copy(&mut self, original: NodeIndex) -> NodeIndex {
        let mut node = self.analysis.diagram.graph[original].clone();
        // Only letters can clash with an id that the author gave.
        if self.analysis.options.names == crate::options::Names::Letters && self.others.len() < 100 {
            node.label = node.label.take().or_else(|| Label::plain(node.id.clone()));
            node.id = self.fresh_id(&node.id);
        }
        let copy = self.out.graph.add_node(node);
        self.others.insert(original, copy);
        copy
    }

    /// The author's marker and its arrow, or new ones.
    fn marker(&mut self, arrow: Option<MarkerArrow>) -> (NodeIndex, Edge) {
        let input = &self.analysis.diagram;
        match arrow.filter(|_| self.native) {
            Some(arrow) => {
                let edge = input.graph[arrow.edge];
                let label = self.out.labels.intern(if arrow.is_plain { input.labels.get(edge.label) } else { "" });
                (self.copy(arrow.marker), Edge { label, ..edge })
            }
            None => {
                let taken = input
                    .graph
                    .node_weights()
                    .filter(|node| self.native || node.shape.is_outlined())
                    .map(|node| node.id.as_str());
                let id = names::fresh("start", taken.chain(self.sketch.states.iter().map(|state| state.id.as_str())));
                let marker = self.out.graph.add_node(Node { id, shape: Shape::Terminal, ..Node::default() });
                self.others.extend(arrow.map(|arrow| (arrow.marker, marker)));
                (marker, Edge::default())
            }
        }
    }

    /// Adds the states. Returns, for each, whether it still needs an arrow to mark it as accepting.
    fn states(&mut self) -> Vec<bool> {
        let by_arrow = self.native && self.analysis.reading.accept_arrow.is_some();
        self.out.graph.reserve_nodes(self.sketch.states.len() + 1);
        let sketch = self.sketch;
        let add = |(state, drawn): (StateId, &[StateId])| {
            let (shown, accepting) = (&self.sketch.states[state], self.sketch.nfa.accepting[state]);
            let mut node = self.state(shown, drawn);
            if !accepting && reading::has_accepting_class(&self.out.looks[node.look]) {
                node.look = self
                    .out
                    .looks
                    .edit(node.look, |look| look.classes.retain(|class| !reading::is_accepting_class(class)));
            }
            let was_double = accepting && drawn.iter().any(|&drawn| self.analysis.node(drawn).shape == Shape::Double);
            let is_unmarked = accepting && !was_double && !reading::has_accepting_class(&self.out.looks[node.look]);
            if was_double || is_unmarked && !by_arrow {
                node.shape = Shape::Double;
            }
            self.out.graph.add_node(node);
            is_unmarked && by_arrow
        };
        sketch.drawn.iter().map(add).collect()
    }

    fn state(&mut self, shown: &State, drawn: &[StateId]) -> Node {
        let members = || drawn.iter().map(|&drawn| self.analysis.node(drawn));
        // An unreachable blank node could be taken for a marker.
        let original = shown.original.map(|drawn| self.analysis.node(drawn));
        let original = original.filter(|node| {
            self.native && (node.shape.is_outlined() && shown.role != Role::Unreachable || !node.is_blank())
        });
        let label = match original {
            Some(node) => node
                .label
                .clone()
                .filter(|label| label.text != shown.id || self.analysis.dialect != Dialect::StateDiagram),
            None => Label::plain(shown.name.clone()).filter(|_| shown.name != shown.id),
        };
        let looks = members().map(|node| node.look).filter(|_| self.native);
        let first_group = members().next().and_then(|node| node.group);
        Node {
            id: shown.id.clone(),
            label,
            look: looks.reduce(|one, other| self.out.looks.shared(one, other)).unwrap_or_default(),
            group: first_group.filter(|_| members().all(|node| node.group == first_group)),
            muted: shown.role == Role::Added,
            relabelled: shown.original.is_none(),
            ..Node::default()
        }
    }

    fn edges(&mut self) -> Result<(), Diagnostic> {
        let (usual, own) = self.edge_looks();
        let mut longest = 0;
        edges::each_labelled(self.analysis, self.sketch, |source, target, label| {
            let muted = self.sketch.states[target].role == Role::Added;
            let look = if muted { LookId::default() } else { own.get(&(source, target)).copied().unwrap_or(usual) };
            longest = longest.max(label.len());
            let label = self.out.labels.intern(label);
            self.out.graph.add_edge(node(source), node(target), Edge { label, look, muted, ..Edge::default() });
        });
        limits::LABEL_BYTES.check(longest)
    }

    /// What all drawn transitions share, and what those between two states do where that is more.
    fn edge_looks(&mut self) -> (LookId, HashMap<(StateId, StateId), LookId>) {
        let (states, looks) = (&self.analysis.reading.states, &mut self.out.looks);
        let edges = self
            .analysis
            .diagram
            .graph
            .raw_edges()
            .iter()
            .take_while(|_| self.native)
            .filter(|edge| !edge.weight.label.is_blank());
        let usual = edges
            .clone()
            .map(|edge| edge.weight.look)
            .reduce(|one, other| looks.shared(one, other))
            .unwrap_or_default();
        let mut own = HashMap::new();
        if !self.analysis.determinised.from_nfa && edges.clone().any(|edge| edge.weight.look != usual) {
            let homes = self.sketch.homes(self.analysis);
            for edge in edges {
                if let [Some(from), Some(to)] = [edge.source(), edge.target()].map(|node| homes[states.of(node)?]) {
                    own.entry((from, to))
                        .and_modify(|look| *look = looks.shared(*look, edge.weight.look))
                        .or_insert(edge.weight.look);
                }
            }
        }
        (usual, own)
    }

    /// A table has a column for each symbol, and so an edge for each transition.
    fn cells(&mut self) -> Result<(), Diagnostic> {
        let (nfa, alphabet) = (&self.sketch.nfa, &self.analysis.reading.alphabet);
        limits::TABLE_CELLS.check(nfa.len().saturating_mul(alphabet.len()))?;
        let mut speller = Speller::new(alphabet, &self.analysis.options.reading);
        let columns: Vec<LabelId> = SymbolId::all(alphabet.len())
            .map(|symbol| self.out.labels.intern(&speller.label(&[symbol], true)))
            .collect();
        let empty = (!nfa.empty_moves.items().is_empty()).then(|| self.out.labels.intern("ε"));
        for (source, moves) in nfa.moves.iter() {
            let empty_moves = nfa.empty_moves[source].iter().filter_map(|&target| Some((empty?, target)));
            for (label, target) in moves.iter().map(|step| (columns[step.symbol], step.target)).chain(empty_moves) {
                self.out.graph.add_edge(node(source), node(target), Edge { label, ..Edge::default() });
            }
        }
        self.out.columns = columns.into_iter().chain(empty).collect();
        Ok(())
    }

    fn accept_arrows(&mut self, needs_arrow: &Vec<bool>) {
        if needs_arrow.contains(&true) {
            let (marker, edge) = self.marker(self.analysis.reading.accept_arrow);
            for state in StateId::all(needs_arrow.len()).filter(|&state| needs_arrow[state]) {
                self.out.graph.add_edge(node(state), marker, edge);
            }
        }
    }

    /// Boxes the groups of equivalent states, or keeps the author's boxes that still hold a state.
    fn groups(&mut self) {
        let input = &self.analysis.diagram;
        let groups: Vec<Group> = if !self.sketch.boxes.is_empty() {
            self.out.graph.node_weights_mut().for_each(|node| node.group = None);
            for (state, shown) in StateId::all(self.sketch.states.len()).zip(&self.sketch.states) {
                self.out.graph[node(state)].group = shown.group.map(|group| group.index() as u32);
            }
            let group = |(number, title): (usize, _)| Group {
                id: format!("group{}", number + 1).into(),
                title,
                ..Group::default()
            };
            self.sketch.boxes.iter().cloned().enumerate().map(group).collect()
        } else if input.groups.is_empty() || boxes_are_groups(self.analysis) && self.analysis.merged_away() > 0 {
            // The boxes showed what to merge, and that is done.
            return self.out.graph.node_weights_mut().for_each(|node| node.group = None);
        } else {
            input
                .groups
                .iter()
                .map(|group| Group { look: if self.native { group.look } else { LookId::default() }, ..group.clone() })
                .collect()
        };
        let mut is_used = vec![false; groups.len()];
        self.out.graph.node_weights().filter_map(|node| node.group).for_each(|group| is_used[group as usize] = true);
        for (number, group) in groups.iter().enumerate().rev() {
            group.parent.into_iter().for_each(|parent| is_used[parent as usize] |= is_used[number]);
        }
        let mut numbers = vec![None; groups.len()];
        for (number, group) in groups.into_iter().enumerate().filter(|&(number, _)| is_used[number]) {
            numbers[number] = Some(self.out.groups.len() as u32);
            self.out.groups.push(Group { parent: group.parent.and_then(|parent| numbers[parent as usize]), ..group });
        }
        self.out
            .graph
            .node_weights_mut()
            .for_each(|node| node.group = node.group.and_then(|group| numbers[group as usize]));
    }

    /// Carries over directives, comments and notes, and warns of those that have no place.
    fn remarks(&mut self, canvas: Canvas, warnings: &mut Warnings) {
        let (input, nfa) = (&self.analysis.diagram, &self.sketch.nfa);
        let needs = directive::Needs {
            no_accepting_state: !nfa.accepting.contains(&true),
            alphabet: nfa.moves.items().len() < nfa.len() * nfa.symbols,
        };
        let comments = || input.comments.iter().filter(|_| canvas.replaces);
        self.out.comments = directive::rewrite(comments(), needs);
        let homes = if input.comments.is_empty() && input.notes.is_empty() {
            Vec::new()
        } else {
            self.sketch.homes(self.analysis)
        };
        let place = |original: NodeIndex| match self.analysis.reading.states.of(original) {
            Some(drawn) => homes[drawn].map(node),
            None => self.others.get(&original).copied(),
        };
        let mut lose = |what: &str, why: &str, span| {
            let message = format!("this {what} is not in the result: {why}");
            warnings.push(Diagnostic::warning("lost", message, "copy it over if it still holds").at(span));
        };
        for comment in comments().filter(|comment| !directive::is_directive(comment)) {
            let anchor = match comment.anchor {
                _ if canvas.dialect == Dialect::Table && !self.native => {
                    lose("comment", "a table has no comments", comment.span);
                    continue;
                }
                Anchor::Node(original) => place(original).map(Anchor::Node),
                Anchor::Edge(from, to) => place(from).zip(place(to)).map(|(from, to)| Anchor::Edge(from, to)),
                anchor => Some(anchor),
            };
            self.out.comments.push(Comment { anchor: anchor.unwrap_or(Anchor::End), ..comment.clone() });
        }
        self.out.comments.sort_by_key(|comment| comment.span.start());
        if !self.native {
            self.out.comments.iter_mut().for_each(|comment| comment.source = None);
        }
        for note in &input.notes {
            match place(note.node).filter(|_| self.native) {
                Some(node) => self.out.notes.push(Note { node, ..note.clone() }),
                None if !canvas.replaces => {}
                None => lose(
                    "note",
                    if self.native { "what it stands beside is gone" } else { "only state diagrams have notes" },
                    note.span,
                ),
            }
        }
    }
}
