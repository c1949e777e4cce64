//! An expression together with the way that it was found, so that a worked solution can show each step.

use super::eliminate::{GraphNode, TermArrows, TermGraph};
use super::term::Term;
use crate::automaton::StateId;

/// The automaton whose states were eliminated.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum EliminatedAutomaton {
    /// The NFA that was given.
    Nfa,
    /// The DFA that was given, or that of its minimal factors.
    Dfa,
    /// The minimal DFA of that one's words read backwards, with its arrows turned.
    TurnedDfa,
}

pub struct Derivation {
    pub automaton: EliminatedAutomaton,
    pub term: Term,
    /// If the automaton accepts only the minimal factors of the language, the set of all symbols. Any number of
    /// them may stand before and after a factor.
    pub padding: Option<Term>,
    /// The graph before any state is eliminated.
    graph: TermGraph,
    order: Vec<usize>,
}

/// The elimination of one state.
pub struct EliminationStep {
    pub state: StateId,
    pub arrows_left: TermArrows,
}

impl Derivation {
    /// Searches for a good order. `None` if none that was tried keeps the terms within a size.
    pub(super) fn find(automaton: EliminatedAutomaton, graph: TermGraph, most_size: usize) -> Option<Self> {
        let (term, mut order) = graph.clone().eliminate(most_size)?;
        // A dead state has no arrows, so its elimination is no step.
        order.retain(|&state| graph.has_edges_at(state));
        Some(Self { automaton, term, padding: None, graph, order })
    }

    /// Turns the derivation of some factors into that of all words that contain one.
    pub(super) fn padded(self, any_symbol: Term) -> Self {
        let anything = any_symbol.clone().star();
        let term = anything.clone().then(&self.term).then(&anything);
        Self { term, padding: Some(any_symbol), ..self }
    }

    /// The states in the order of their elimination.
    pub fn order(&self) -> Vec<StateId> {
        self.order.iter().map(|&state| StateId::new(state)).collect()
    }

    pub fn first_arrows(&self) -> TermArrows {
        self.arrows_of(&self.graph)
    }

    /// Eliminates the states again, in the order that was found. The search has taken these same steps, so `None`
    /// would be a bug.
    pub fn steps(&self) -> Option<Vec<EliminationStep>> {
        let mut graph = self.graph.clone();
        let mut steps = Vec::new();
        for &state in &self.order {
            graph = graph.without(state, usize::MAX)?;
            steps.push(EliminationStep { state: StateId::new(state), arrows_left: self.arrows_of(&graph) });
        }
        Some(steps)
    }

    /// The padding is a loop at each end, so that the arrows have the whole language after every step.
    fn arrows_of(&self, graph: &TermGraph) -> TermArrows {
        let mut arrows = graph.arrows();
        if let Some(padding) = &self.padding {
            arrows.insert((GraphNode::Entry, GraphNode::Entry), padding.clone());
            arrows.insert((GraphNode::Exit, GraphNode::Exit), padding.clone());
        }
        arrows
    }
}
