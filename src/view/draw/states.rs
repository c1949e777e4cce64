//! The states of a sketch as nodes, with their labels, looks and accepting marks.

use super::{Painter, UNSHARED_STYLES, shared_look};
use crate::automaton::StateId;
use crate::diagram::{Backdrop, Label, Look, LookId, Node, Shape};
use crate::view::sketch::SketchState;
use crate::view::{StateRole, formatted, outputs};

impl Painter<'_> {
    /// Adds the states. Returns, for each, whether it still needs an arrow to mark it as accepting.
    pub(super) fn add_states(&mut self) -> Vec<bool> {
        let sketch = self.sketch;
        self.result.graph.reserve_nodes(sketch.states.len() + 1);
        let mut needs_arrow = vec![false; sketch.states.len()];
        for (state, drawn) in sketch.drawn.iter() {
            self.automaton.prefetch(sketch.drawn.prefetch_batch(state).iter());
            let shown = &sketch.states[state];
            let mut node = Node {
                id: shown.id.clone(),
                label: self.state_label(shown, drawn),
                look: self.state_look(shown, drawn),
                muted: shown.role == StateRole::Added,
                relabelled: shown.original.is_none(),
                ..Node::default()
            };
            if sketch.nfa.accepting[state] {
                needs_arrow[state] = self.mark_accepting(&mut node, drawn);
            } else {
                self.remove_accepting_class(&mut node);
            }
            let added = self.result.graph.add_node(node);
            self.result.membership.set(added, self.shared_box(drawn));
        }
        needs_arrow
    }

    /// Marks a state as accepting in the author's way. Returns whether that takes an arrow to the accepting marker.
    fn mark_accepting(&self, node: &mut Node, drawn: &[StateId]) -> bool {
        let uses_arrows = self.is_same_dialect && self.automaton.reading.accept_marker.is_some();
        let was_double = drawn.iter().any(|&drawn| self.automaton.node(drawn).shape == Shape::Double);
        let is_unmarked = !was_double && !self.result.looks[node.look].has_accepting_class();
        if was_double || (is_unmarked && !uses_arrows) {
            node.shape = Shape::Double;
        }
        // The token of a lexer's state may stand on its arrow, so even a marked state keeps that.
        uses_arrows && (is_unmarked || !self.automaton.is_acceptor())
    }

    fn remove_accepting_class(&mut self, node: &mut Node) {
        let looks = &mut self.result.looks;
        if looks[node.look].has_accepting_class() {
            node.look = looks.edit(node.look, |look| look.classes.retain(|class| !Look::is_accepting_class(class)));
        }
    }

    /// The label of a state, or `None` if it shows its id.
    fn state_label(&mut self, shown: &SketchState, drawn: &[StateId]) -> Option<Box<Label>> {
        let automaton = self.automaton;
        let profile = automaton.dialect.profile();
        if let Some(original) = self.node_with_kept_label(shown) {
            let label = original.label.as_ref()?;
            // A label that repeats the id would be taken for a mark of acceptance.
            let is_underlined = label.text == shown.id && profile.underlines_repeated_id;
            return if is_underlined { None } else { Some(label.clone()) };
        }
        if let Some(label) = outputs::state_label(automaton, &shown.name, drawn, self.destination.dialect) {
            return Some(Box::new(label));
        }
        if shown.name == shown.id {
            return None;
        }
        let mut label = shown.new_label(automaton, drawn);
        if let Some(set) = &label.formatted {
            let is_kept = self.is_same_dialect && (profile.is_tex || formatted::needs_tex(set));
            if !is_kept {
                label.formatted = None;
                self.lost_looks.insert("the formatting of merged names");
            }
        }
        Some(Box::new(label))
    }

    /// The author's node whose label a state keeps as it was written.
    fn node_with_kept_label(&self, shown: &SketchState) -> Option<&Node> {
        if !self.is_same_dialect {
            return None;
        }
        let node = self.automaton.node(shown.original?);
        // A blank node that is unreachable or has no outline could be taken for a marker.
        let may_be_blank = node.shape.is_outlined() && shown.role != StateRole::Unreachable;
        (may_be_blank || !node.is_blank()).then_some(node)
    }

    /// The look that the members of a state share.
    fn state_look(&mut self, shown: &SketchState, drawn: &[StateId]) -> LookId {
        if !self.is_same_dialect {
            return LookId::default();
        }
        let automaton = self.automaton;
        let looks = &mut self.result.looks;
        // Grey is not legible on a coloured backdrop, so there an added state takes what all others share.
        if shown.role == StateRole::Added && self.result.frame.backdrop != Backdrop::Pale {
            let all = automaton.reading.states.nodes.iter().map(|&node| automaton.diagram.graph[node].look);
            return shared_look(looks, all);
        }
        let mut member_looks = drawn.iter().map(|&drawn| automaton.node(drawn).look);
        let shared = shared_look(looks, member_looks.clone());
        if member_looks.any(|look| looks.has_more(look, shared)) {
            self.lost_looks.insert(UNSHARED_STYLES);
        }
        shared
    }
}
