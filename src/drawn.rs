//! An automaton as it was drawn: the first stage of an analysis, which is enough to print it again.

use crate::automaton::{StateId, SymbolId};
use crate::diagnostic::Warnings;
use crate::diagram::{Diagram, Node};
use crate::dialect::Dialect;
use crate::machine::Machine;
use crate::options::Options;
use crate::reading::Reading;

#[derive(Clone, Debug)]
pub struct DrawnAutomaton {
    pub dialect: Dialect,
    pub diagram: Diagram,
    /// The options, with the diagram's directives applied.
    pub options: Options,
    pub reading: Reading,
    pub warnings: Warnings,
}

impl DrawnAutomaton {
    /// The node of a drawn state.
    pub fn node(&self, state: StateId) -> &Node {
        &self.diagram.graph[self.reading.states.nodes[state]]
    }

    /// The author's box around a drawn state.
    pub fn box_of(&self, state: StateId) -> Option<u32> {
        self.diagram.membership.of(self.reading.states.nodes[state])
    }

    /// Brings the nodes of some drawn states into the cache, since the members of a group lie far apart.
    pub fn prefetch<'a>(&self, drawn: impl Iterator<Item = &'a StateId>) {
        self.diagram.prefetch(drawn.map(|&state| self.reading.states.nodes[state]));
    }

    /// What a drawn state is called, without its output.
    pub fn name(&self, state: StateId) -> &str {
        match self.reading.outputs.split_label(state) {
            Some(split) => &split.name,
            None => self.node(state).name(),
        }
    }

    /// The name of a drawn state, with spaces in place of its line breaks.
    pub fn name_in_line(&self, state: StateId) -> String {
        self.name(state).replace('\n', " ")
    }

    /// The output or the token of a set of drawn states: that of the first which has one.
    pub fn output_of(&self, drawn: &[StateId]) -> Option<&str> {
        drawn.iter().find_map(|&drawn| self.reading.outputs.of_state(drawn))
    }

    /// The output of a Mealy machine's transition.
    pub fn output_on(&self, drawn: StateId, symbol: SymbolId) -> Option<&str> {
        self.reading.outputs.of_move(drawn, symbol)
    }

    pub fn is_acceptor(&self) -> bool {
        self.reading.machine == Machine::Acceptor
    }

    pub fn is_transducer(&self) -> bool {
        self.reading.machine.is_transducer()
    }

    pub fn is_expression(&self) -> bool {
        self.dialect.profile().is_expression
    }

    pub fn is_nfa(&self) -> bool {
        self.reading.nondeterminism.is_some()
    }
}
