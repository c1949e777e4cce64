//! How the author's edges look. With this, a result is printed without the edges themselves.

use super::{States, transitions};
use crate::automaton::StateId;
use crate::diagnostic::Span;
use crate::diagram::{Diagram, LookId};

#[derive(Clone, Debug, Default)]
pub struct EdgeLooks {
    /// Each look that an edge has, with its first place.
    pub all: Vec<(LookId, Span)>,
    /// Each look that an edge with a label has.
    pub labelled: Vec<LookId>,
    /// If those are several, the look of each edge with a label that joins two states.
    pub between: Vec<(StateId, StateId, LookId)>,
}

impl EdgeLooks {
    pub(super) fn new(diagram: &Diagram, states: &States) -> Self {
        let mut looks = Self::default();
        let (mut is_seen, mut is_labelled) = (vec![false; diagram.looks.len()], vec![false; diagram.looks.len()]);
        for edge in diagram.graph.edge_weights() {
            if !std::mem::replace(&mut is_seen[edge.look.index()], true) {
                looks.all.push((edge.look, edge.span));
            }
            if !edge.label.is_blank() && !std::mem::replace(&mut is_labelled[edge.look.index()], true) {
                looks.labelled.push(edge.look);
            }
        }
        if looks.labelled.len() > 1 {
            let labelled = transitions::edges(diagram, states).filter(|(.., edge)| !edge.label.is_blank());
            looks.between = labelled.map(|(from, to, edge)| (from, to, edge.look)).collect();
        }
        looks
    }
}
