//! A deterministic automaton.

use super::{Move, Rows, StateId, SymbolId};

/// A DFA whose missing transitions lead to an implicit dead state. Rows are sorted by symbol.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    pub symbols: usize,
    pub start: StateId,
    pub accepting: Vec<bool>,
    pub moves: Rows<Move>,
}

impl Dfa {
    pub fn len(&self) -> usize {
        self.accepting.len()
    }

    /// The first partition of an acceptor: class 1 for the accepting states, and 0 for the others.
    pub fn classes(&self) -> Vec<u32> {
        self.accepting.iter().map(|&accepts| accepts.into()).collect()
    }

    pub fn is_total(&self) -> bool {
        self.moves.items().len() == self.len().saturating_mul(self.symbols)
    }

    pub fn target(&self, state: StateId, symbol: SymbolId) -> Option<StateId> {
        let row = &self.moves[state];
        row.binary_search_by_key(&symbol, |step| step.symbol).ok().map(|found| row[found].target)
    }

    /// The start, and the state after each symbol, up to a symbol with no transition.
    /// `None` is a symbol outside the alphabet.
    pub fn run(&self, mut word: impl Iterator<Item = Option<SymbolId>>) -> impl Iterator<Item = StateId> {
        std::iter::successors(Some(self.start), move |&state| {
            let symbol = word.next().flatten()?;
            self.target(state, symbol)
        })
    }

    /// The same automaton with a last state added, to which every missing transition leads.
    pub fn with_dead_state(&self) -> Self {
        let mut grown = self.clone();
        grown.accepting.push(false);
        grown.moves.push([]);
        grown.completed_with(StateId::new(self.len()))
    }

    /// The first rejecting state that only loops, and does so on every symbol that some transition reads.
    pub fn trap(&self) -> Option<StateId> {
        let mut is_read = vec![false; self.symbols];
        for step in self.moves.items() {
            is_read[step.symbol] = true;
        }
        let read_symbols = is_read.iter().filter(|&&is_read| is_read).count();
        StateId::all(self.len()).find(|&state| {
            let row = &self.moves[state];
            !self.accepting[state] && row.len() == read_symbols && row.iter().all(|step| step.target == state)
        })
    }

    /// The same automaton, in which every missing transition leads to the `trap`.
    pub fn completed_with(&self, trap: StateId) -> Self {
        let mut moves = Rows::default();
        for state in StateId::all(self.len()) {
            let move_on = |symbol| Move { symbol, target: self.target(state, symbol).unwrap_or(trap) };
            moves.push(SymbolId::all(self.symbols).map(move_on));
        }
        Self { symbols: self.symbols, start: self.start, accepting: self.accepting.clone(), moves }
    }

    /// The same automaton over a finer alphabet, in which symbol `s` has become all of `parts[s]`.
    pub fn refine_alphabet(&self, symbols: usize, parts: &[Vec<SymbolId>]) -> Self {
        let mut moves = Rows::default();
        for (_, row) in self.moves.iter() {
            let refined =
                row.iter().flat_map(|&step| parts[step.symbol].iter().map(move |&symbol| Move { symbol, ..step }));
            moves.push(refined);
        }
        Self { symbols, start: self.start, accepting: self.accepting.clone(), moves: moves.into_sets() }
    }
}
