//! The product construction: two DFAs that run side by side.

use hashbrown::HashMap;

use super::{Dfa, Move, Rows, StateId, SymbolId, TooLarge};

/// Which words of two languages a product accepts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SetOperation {
    Union,
    Intersection,
    /// Those of the first that are not in the second.
    Difference,
}

impl SetOperation {
    fn accepts(self, in_first: bool, in_second: bool) -> bool {
        match self {
            Self::Union => in_first || in_second,
            Self::Intersection => in_first && in_second,
            Self::Difference => in_first && !in_second,
        }
    }

    /// Whether a pair is dead just because it holds an implicit dead state.
    fn is_dead(self, [p, q]: StatePair) -> bool {
        match self {
            Self::Union => p.is_none() && q.is_none(),
            Self::Intersection => p.is_none() || q.is_none(),
            Self::Difference => p.is_none(),
        }
    }
}

/// A state of each of two DFAs. `None` is the implicit dead state.
pub type StatePair = [Option<StateId>; 2];

pub struct ProductRequest {
    pub operation: SetOperation,
    /// If not, the pairs that an implicit dead state makes dead are left out.
    pub is_total: bool,
    /// The dead state of each DFA that has one of its own. It takes the place of the implicit one.
    pub traps: StatePair,
    /// Whether a pair that a trap makes dead is left out too.
    pub drops_traps: bool,
    pub max_states: usize,
    pub max_moves: usize,
}

impl ProductRequest {
    fn leaves_out(&self, pair: StatePair) -> bool {
        if self.is_total {
            return false;
        }
        let is_trap = |side: usize| self.drops_traps && pair[side] == self.traps[side];
        self.operation.is_dead([0, 1].map(|side| if is_trap(side) { None } else { pair[side] }))
    }
}

pub struct Product {
    pub dfa: Dfa,
    /// What each state of the DFA stands for.
    pub pairs: Vec<StatePair>,
}

/// The pairs that can be reached, breadth-first from the two starts. Both DFAs must have the same alphabet.
pub fn product(first: &Dfa, second: &Dfa, request: &ProductRequest) -> Result<Product, TooLarge> {
    let start = [Some(first.start), Some(second.start)];
    let mut pairs = vec![start];
    let mut numbers = HashMap::new();
    numbers.insert(start, StateId::new(0));
    let mut moves = Rows::default();
    let mut row = Vec::new();
    // The pairs that have no row of moves yet are the queue.
    while let Some(&[p, q]) = pairs.get(moves.len()) {
        for symbol in SymbolId::all(first.symbols) {
            let next_p = p.and_then(|p| first.target(p, symbol)).or(request.traps[0]);
            let next_q = q.and_then(|q| second.target(q, symbol)).or(request.traps[1]);
            let next = [next_p, next_q];
            if request.leaves_out(next) {
                continue;
            }
            let target = *numbers.entry(next).or_insert_with(|| {
                pairs.push(next);
                StateId::new(pairs.len() - 1)
            });
            row.push(Move { symbol, target });
        }
        moves.push(row.drain(..));
        if pairs.len() > request.max_states {
            return Err(TooLarge::States(request.max_states));
        }
        // Moves that are left out count too, since each takes as long to work out.
        if moves.len().saturating_mul(first.symbols) > request.max_moves {
            return Err(TooLarge::Transitions(request.max_moves));
        }
    }
    let accepts = |&[p, q]: &StatePair| {
        request.operation.accepts(p.is_some_and(|p| first.accepting[p]), q.is_some_and(|q| second.accepting[q]))
    };
    let accepting = pairs.iter().map(accepts).collect();
    Ok(Product { dfa: Dfa { symbols: first.symbols, start: StateId::new(0), accepting, moves }, pairs })
}
