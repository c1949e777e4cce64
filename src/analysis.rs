//! Every stage from a drawing to its groups of equivalent states. `pipeline` fills it, and the views read it.
//!
//! A `StateId` has one of three meanings here. A *drawn* state belongs to the automaton as it was read, a *state* of
//! the DFA is the result of determinising that, and a *group* is a state of the minimal DFA.

use std::ops::Deref;

use crate::automaton::{Determinised, Dfa, Minimal, StateId, TotalDfa};
use crate::drawn::DrawnAutomaton;
use crate::options::Dead;
use crate::reading::Alphabet;

#[derive(Clone, Debug)]
pub struct Analysis {
    pub input: DrawnAutomaton,
    pub determinised: Determinised,
    /// The first partition of the determinised states, by their outputs. An acceptor has none.
    pub classes: Option<Vec<u32>>,
    pub minimal: Minimal,
    /// For an expression with wildcards, its minimal DFA when they also take symbols that it does not name.
    pub widened: Option<Box<(Alphabet, Dfa)>>,
    /// The subsets of an NFA are called A, B, C, and not by their members.
    pub is_lettered: bool,
}

/// Nearly all code that reads a later stage also reads the first, so its fields are reached directly.
impl Deref for Analysis {
    type Target = DrawnAutomaton;

    fn deref(&self) -> &DrawnAutomaton {
        &self.input
    }
}

impl Analysis {
    /// The drawn state that a state of the DFA is. For a subset, it is the first member.
    pub fn drawn(&self, state: StateId) -> StateId {
        let subsets = &self.determinised.subsets;
        if self.determinised.from_nfa { subsets[state][0] } else { subsets.items()[state] }
    }

    /// The drawn states behind the first member of a group.
    pub fn representative_states(&self, group: StateId) -> &[StateId] {
        &self.determinised.subsets[self.minimal.members[group][0]]
    }

    /// The DFA as the textbook methods take it.
    pub fn total(&self) -> TotalDfa {
        let dfa = &self.determinised.dfa;
        let classes = self.classes.clone().unwrap_or_else(|| dfa.classes());
        TotalDfa::new(dfa, &classes, !self.is_transducer())
    }

    /// Whether a transition is missing, so that a total DFA needs a dead state.
    pub fn is_partial(&self) -> bool {
        !self.determinised.dfa.is_total()
    }

    /// Whether the result is printed as a total DFA.
    pub fn is_completed(&self, dead: Dead) -> bool {
        let shows_dead_state = dead == Dead::Add || (dead == Dead::Keep && self.minimal.dead.is_some());
        shows_dead_state && !self.is_transducer()
    }

    /// The number of states that merging removes from the DFA.
    pub fn merged_away(&self) -> usize {
        self.determinised.dfa.len() - self.minimal.dfa.len()
    }

    /// Whether the drawing is a DFA with no unreachable state and no two equivalent ones.
    pub fn is_reduced(&self) -> bool {
        !self.determinised.from_nfa && self.determinised.unreachable.is_empty() && self.merged_away() == 0
    }
}
