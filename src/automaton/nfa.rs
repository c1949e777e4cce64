//! An automaton as it was drawn, deterministic or not.

use super::{Dfa, Move, Rows, StateId, SymbolId, reachable_from};

/// An automaton with any number of start states and ε moves. Every list in it is a sorted set.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Nfa {
    pub symbols: usize,
    pub starts: Vec<StateId>,
    pub accepting: Vec<bool>,
    pub moves: Rows<Move>,
    pub empty_moves: Rows<StateId>,
}

/// A place where an automaton is not deterministic.
#[derive(Clone, Copy, Debug)]
pub enum Nondeterminism {
    /// There is not exactly one start.
    Starts,
    /// An ε move leads from the first state to the second.
    Empty(StateId, StateId),
    /// A state has two moves on one symbol.
    Clash(StateId, Move, Move),
}

impl From<Dfa> for Nfa {
    fn from(dfa: Dfa) -> Self {
        let empty_moves = Rows::from_pairs(dfa.len(), std::iter::empty());
        Self { symbols: dfa.symbols, starts: vec![dfa.start], accepting: dfa.accepting, moves: dfa.moves, empty_moves }
    }
}

impl Nfa {
    pub fn len(&self) -> usize {
        self.accepting.len()
    }

    /// The first reason why this is not a DFA.
    pub fn nondeterminism(&self) -> Option<Nondeterminism> {
        if self.starts.len() != 1 {
            return Some(Nondeterminism::Starts);
        }
        for (state, targets) in self.empty_moves.iter() {
            if let Some(&target) = targets.first() {
                return Some(Nondeterminism::Empty(state, target));
            }
        }
        for (state, row) in self.moves.iter() {
            if let Some(pair) = row.windows(2).find(|pair| pair[0].symbol == pair[1].symbol) {
                return Some(Nondeterminism::Clash(state, pair[0], pair[1]));
            }
        }
        None
    }

    /// Makes `states` a sorted set that is closed under ε moves.
    /// `seen` is scratch space, one flag a state, false before and after.
    pub(super) fn close(&self, states: &mut Vec<StateId>, seen: &mut [bool]) {
        states.retain(|&state| {
            let is_first = !seen[state];
            seen[state] = true;
            is_first
        });
        let mut next = 0;
        while let Some(&state) = states.get(next) {
            next += 1;
            for &target in &self.empty_moves[state] {
                if !seen[target] {
                    seen[target] = true;
                    states.push(target);
                }
            }
        }
        for &state in states.iter() {
            seen[state] = false;
        }
        states.sort_unstable();
    }

    /// For each state, whether some path leads to it from a start.
    pub fn reachable(&self) -> Vec<bool> {
        let mut is_reached = vec![false; self.len()];
        for &start in &self.starts {
            is_reached[start] = true;
        }
        reachable_from(&mut is_reached, |state| {
            let on_symbols = self.moves[state].iter().map(|step| step.target);
            on_symbols.chain(self.empty_moves[state].iter().copied())
        });
        is_reached
    }

    /// The symbols that no transition reads.
    pub fn unused_symbols(&self) -> Vec<SymbolId> {
        let mut is_used = vec![false; self.symbols];
        for step in self.moves.items() {
            is_used[step.symbol] = true;
        }
        SymbolId::all(self.symbols).filter(|&symbol| !is_used[symbol]).collect()
    }

    /// Each state with its ε-closure.
    pub fn closures(&self) -> impl Iterator<Item = (StateId, Vec<StateId>)> {
        let mut seen = vec![false; self.len()];
        StateId::all(self.len()).map(move |state| {
            let mut closure = vec![state];
            self.close(&mut closure, &mut seen);
            (state, closure)
        })
    }

    /// The states occupied before the word and after each of its symbols.
    /// `None` is a symbol outside the alphabet.
    pub fn run(&self, word: impl IntoIterator<Item = Option<SymbolId>>) -> Vec<Vec<StateId>> {
        let mut seen = vec![false; self.len()];
        let mut current = self.starts.clone();
        self.close(&mut current, &mut seen);
        let mut path = Vec::new();
        for symbol in word {
            let moves = current.iter().flat_map(|&state| &self.moves[state]);
            let mut next = moves.filter(|step| Some(step.symbol) == symbol).map(|step| step.target).collect();
            self.close(&mut next, &mut seen);
            path.push(current);
            current = next;
        }
        path.push(current);
        path
    }

    pub fn any_accepting(&self, states: &[StateId]) -> bool {
        states.iter().any(|&state| self.accepting[state])
    }
}
