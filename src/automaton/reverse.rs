//! Reversing an automaton, and giving the result one start where a format needs that.

use super::{Move, Nfa, Rows, StateId, SymbolId};

impl Nfa {
    /// The automaton of the reversed words: the arrows turned, and starts and accepting states swapped.
    /// If no state accepts, the result has no start.
    pub fn reversed(&self) -> Self {
        let moves = self.moves.iter().flat_map(|(source, row)| {
            row.iter().map(move |step| (step.target, Move { symbol: step.symbol, target: source }))
        });
        let empty_moves = self.empty_moves.iter().flat_map(|(source, row)| row.iter().map(move |&to| (to, source)));
        let mut accepting = vec![false; self.len()];
        for &start in &self.starts {
            accepting[start] = true;
        }
        Self {
            symbols: self.symbols,
            starts: StateId::all(self.len()).filter(|&state| self.accepting[state]).collect(),
            accepting,
            moves: Rows::from_pairs(self.len(), moves).into_sets(),
            empty_moves: Rows::from_pairs(self.len(), empty_moves).into_sets(),
        }
    }

    /// Adds a last state as the only start, with an ε move to each former start.
    pub fn add_single_start(&mut self) {
        let start = StateId::new(self.len());
        if self.starts.is_empty() {
            // With its loops it is the minimal DFA of the empty language, and keeps the alphabet.
            self.moves.push(SymbolId::all(self.symbols).map(|symbol| Move { symbol, target: start }));
        } else {
            self.moves.push([]);
        }
        self.empty_moves.push(self.starts.drain(..));
        self.accepting.push(false);
        self.starts.push(start);
    }
}
