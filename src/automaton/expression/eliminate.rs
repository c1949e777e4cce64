//! State elimination, with a beam search for its order.

use std::collections::{BTreeMap, BTreeSet};

use super::term::Term;
use crate::automaton::{Dfa, Move, Nfa, StateId, SymbolId};

/// The width of the beam, times the square of the states.
const EFFORT: usize = 1_500;
const WIDEST_BEAM: usize = 24;
/// How many states are tried as the next to go, in each graph of the beam.
const MOST_BRANCHES: usize = 6;
/// Deeper terms would not read back.
const DEEPEST_TERM: usize = 90;

/// A node of a [`TermGraph`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum GraphNode {
    Entry,
    State(StateId),
    Exit,
}

/// The term on each edge of a graph, by its source and its target.
pub type TermArrows = BTreeMap<(GraphNode, GraphNode), Term>;

/// A graph whose edges carry terms. Its nodes are the states of an automaton, then an entry, then an exit.
#[derive(Clone)]
pub struct TermGraph {
    /// For each node, the term on its edge to each target.
    leaving: Vec<BTreeMap<usize, Term>>,
    /// For each node, the sources of the edges into it.
    arriving: Vec<BTreeSet<usize>>,
    /// The states that are yet to be eliminated.
    remaining: Vec<usize>,
    /// The states that are gone, in the order in which they went.
    eliminated: Vec<usize>,
    /// The sum of the sizes of all terms.
    size: usize,
}

impl TermGraph {
    /// The graph of the words that a DFA accepts.
    pub fn forwards(dfa: &Dfa) -> Self {
        let mut graph = Self::without_edges(dfa.len());
        let (entry, exit) = graph.entry_and_exit();
        for_each_edge(dfa, entry, exit, |from, to, term| graph.add(from, to, term));
        graph
    }

    /// The graph of those words read backwards.
    pub fn backwards(dfa: &Dfa) -> Self {
        let mut graph = Self::without_edges(dfa.len());
        let (entry, exit) = graph.entry_and_exit();
        for_each_edge(dfa, exit, entry, |from, to, term| graph.add(to, from, term));
        graph
    }

    /// The graph of the words that an NFA accepts. It has edges only between `useful` states.
    pub fn of_nfa(nfa: &Nfa, useful: &[bool]) -> Self {
        let mut graph = Self::without_edges(nfa.len());
        graph.remaining.retain(|&state| useful[state]);
        let (entry, exit) = graph.entry_and_exit();
        for &start in nfa.starts.iter().filter(|&&start| useful[start]) {
            graph.add(entry, start.index(), Term::empty());
        }
        for (state, row) in nfa.moves.iter().filter(|&(state, _)| useful[state]) {
            let empty_moves = nfa.empty_moves[state].iter().map(|&target| (target, Term::empty()));
            for (target, term) in sets_by_target(row).chain(empty_moves).filter(|&(target, _)| useful[target]) {
                graph.add(state.index(), target.index(), term);
            }
            if nfa.accepting[state] {
                graph.add(state.index(), exit, Term::empty());
            }
        }
        graph
    }

    fn without_edges(states: usize) -> Self {
        Self {
            leaving: vec![BTreeMap::new(); states + 2],
            arriving: vec![BTreeSet::new(); states + 2],
            remaining: (0..states).collect(),
            eliminated: Vec::new(),
            size: 0,
        }
    }

    fn entry_and_exit(&self) -> (usize, usize) {
        (self.leaving.len() - 2, self.leaving.len() - 1)
    }

    pub fn has_edges_at(&self, state: usize) -> bool {
        !self.leaving[state].is_empty() || !self.arriving[state].is_empty()
    }

    pub fn arrows(&self) -> TermArrows {
        let (entry, exit) = self.entry_and_exit();
        let node = |index: usize| match index {
            _ if index == entry => GraphNode::Entry,
            _ if index == exit => GraphNode::Exit,
            _ => GraphNode::State(StateId::new(index)),
        };
        let mut arrows = TermArrows::new();
        for (from, edges) in self.leaving.iter().enumerate() {
            for (&to, term) in edges {
                arrows.insert((node(from), node(to)), term.clone());
            }
        }
        arrows
    }

    /// Removes an edge, and returns its term.
    fn take(&mut self, from: usize, to: usize) -> Option<Term> {
        self.arriving[to].remove(&from);
        let term = self.leaving[from].remove(&to)?;
        self.size -= term.size();
        Some(term)
    }

    /// Adds an edge, or an alternative to the term of the edge that is there.
    fn add(&mut self, from: usize, to: usize, term: Term) {
        let term = match self.take(from, to) {
            Some(old) => old.or(&term),
            None => term,
        };
        self.size += term.size();
        self.leaving[from].insert(to, term);
        self.arriving[to].insert(from);
    }

    /// How much longer the terms get, before any is simplified, if a state goes: Delgado and Morais's weight.
    fn weight(&self, state: usize) -> usize {
        let sources = self.arriving[state].iter().filter(|&&from| from != state);
        let (in_count, in_size) = count_and_size(sources.map(|&from| &self.leaving[from][&state]));
        let targets = self.leaving[state].iter().filter(|&(&to, _)| to != state);
        let (out_count, out_size) = count_and_size(targets.map(|(_, term)| term));
        let loop_size = self.leaving[state].get(&state).map_or(0, Term::size);
        in_size * out_count.saturating_sub(1)
            + out_size * in_count.saturating_sub(1)
            + loop_size * (in_count * out_count).saturating_sub(1)
    }

    /// Replaces each path through a state with an edge. `None` if the terms grow too large or too deep.
    pub fn without(mut self, state: usize, most_size: usize) -> Option<Self> {
        self.remaining.retain(|&other| other != state);
        self.eliminated.push(state);
        let looping = self.take(state, state).map_or_else(Term::empty, Term::star);
        let targets: Vec<_> = self.leaving[state].keys().copied().collect();
        let mut outgoing = Vec::new();
        for to in targets {
            outgoing.push((to, self.take(state, to)?));
        }
        for from in self.arriving[state].clone() {
            let prefix = self.take(from, state)?.then(&looping);
            for (to, suffix) in &outgoing {
                self.add(from, *to, prefix.clone().then(suffix));
                if self.size > most_size || self.leaving[from][to].depth() > DEEPEST_TERM {
                    return None;
                }
            }
        }
        Some(self)
    }

    /// The term from the entry to the exit, and the order of states that gives it, if one is found within a size.
    pub fn eliminate(self, most_size: usize) -> Option<(Term, Vec<usize>)> {
        let (entry, exit) = self.entry_and_exit();
        let count = self.remaining.len();
        let width = (EFFORT / (count * count).max(1)).clamp(1, WIDEST_BEAM);
        let mut beam = vec![self];
        for _ in 0..count {
            let mut next = Vec::new();
            for graph in beam {
                let mut lightest = graph.remaining.clone();
                lightest.sort_by_cached_key(|&state| graph.weight(state));
                lightest.truncate(width.min(MOST_BRANCHES));
                // The last copy is the graph itself, so a beam of width 1 clones nothing.
                let copies = std::iter::repeat_n(graph, lightest.len());
                next.extend(copies.zip(lightest).filter_map(|(copy, state)| copy.without(state, most_size)));
            }
            next.sort_by(|one, other| (one.size, &one.remaining).cmp(&(other.size, &other.remaining)));
            next.dedup_by(|one, other| one.remaining == other.remaining && one.size == other.size);
            next.truncate(width);
            beam = next;
        }
        let mut best = beam.into_iter().next()?;
        let term = best.take(entry, exit)?;
        Some((term, best.eliminated))
    }
}

/// Visits the edges of a DFA, with an ε edge from `before_start` and one from each accepting state to `after_end`.
fn for_each_edge(dfa: &Dfa, before_start: usize, after_end: usize, mut visit: impl FnMut(usize, usize, Term)) {
    visit(before_start, dfa.start.index(), Term::empty());
    for (state, row) in dfa.moves.iter() {
        for (target, set) in sets_by_target(row) {
            visit(state.index(), target.index(), set);
        }
        if dfa.accepting[state] {
            visit(state.index(), after_end, Term::empty());
        }
    }
}

/// Each target of some moves, with the set of the symbols that lead to it.
fn sets_by_target(moves: &[Move]) -> impl Iterator<Item = (StateId, Term)> {
    let mut symbols_by_target: BTreeMap<StateId, Vec<SymbolId>> = BTreeMap::new();
    for step in moves {
        symbols_by_target.entry(step.target).or_default().push(step.symbol);
    }
    symbols_by_target.into_iter().map(|(target, symbols)| (target, Term::set(symbols)))
}

fn count_and_size<'a>(terms: impl Iterator<Item = &'a Term>) -> (usize, usize) {
    terms.fold((0, 0), |(count, size), term| (count + 1, size + term.size()))
}
