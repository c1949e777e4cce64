//! A short regular expression for a DFA or an NFA.
//!
//! State elimination gives a correct expression in any order, but a short one only in few, and from a DFA
//! often in none: "ends in abb" is short only from the DFA of its reverse. So several graphs of one
//! language are tried, each with a search for a good order, and the shortest result wins.

mod derivation;
mod eliminate;
mod simplify;
mod term;

use hashbrown::HashMap;

pub use self::derivation::{Derivation, EliminatedAutomaton, EliminationStep};
use self::eliminate::TermGraph;
pub use self::eliminate::{GraphNode, TermArrows};
pub use self::term::{Term, TermKind};
use super::{Dfa, Move, Nfa, Rows, StateId, SymbolId, determinise, minimise};

/// Graphs other than the DFA's own are tried only up to this many states.
const MOST_TRIED_STATES: usize = 300;
const MOST_REVERSED_MOVES: usize = 1_000 * MOST_TRIED_STATES;
/// Bounds the states of the DFA of minimal factors, before it is minimised.
const MOST_FACTOR_STATES: usize = 10 * MOST_TRIED_STATES;

/// No order that was tried keeps the expression within its limit.
pub struct TooLong;

/// `None` is the empty language. The DFA must be minimal.
pub fn expression(dfa: &Dfa, most_symbols: usize) -> Result<Option<Derivation>, TooLong> {
    if !dfa.accepting.contains(&true) {
        return Ok(None);
    }
    let best = if dfa.len() <= MOST_TRIED_STATES {
        match (from_factors(dfa, most_symbols), in_either_direction(dfa, most_symbols)) {
            // Of two ways to one term, that without factors is the easier to follow.
            (Some(of_factors), Some(direct)) if of_factors.term == direct.term => Some(direct),
            (of_factors, direct) => shorter(of_factors, direct),
        }
    } else {
        forwards(dfa, most_symbols)
    };
    best.map(Some).ok_or(TooLong)
}

/// An expression from the NFA's own states. `None` if it accepts nothing, or if no expression within the limit is found.
pub fn expression_of_nfa(nfa: &Nfa, most_symbols: usize) -> Option<Derivation> {
    Derivation::find(EliminatedAutomaton::Nfa, TermGraph::of_nfa(nfa, &useful_states(nfa)), most_symbols)
}

/// For each state, whether it lies on a path from a start to an accepting state.
fn useful_states(nfa: &Nfa) -> Vec<bool> {
    let can_accept = nfa.reversed().reachable();
    nfa.reachable().into_iter().zip(can_accept).map(|(is_reached, can_accept)| is_reached && can_accept).collect()
}

/// The first wins a tie.
fn shorter(first: Option<Derivation>, second: Option<Derivation>) -> Option<Derivation> {
    [first, second].into_iter().flatten().min_by_key(|derivation| derivation.term.size())
}

/// An expression of the form `.*(ab|ba).*`, if the language has one.
fn from_factors(dfa: &Dfa, most_symbols: usize) -> Option<Derivation> {
    let factors = in_either_direction(&minimal_factors(dfa)?, most_symbols)?;
    Some(factors.padded(Term::set(SymbolId::all(dfa.symbols).collect())))
}

/// The shorter of the expressions from the DFA and from the DFA of its reverse.
fn in_either_direction(dfa: &Dfa, most_symbols: usize) -> Option<Derivation> {
    shorter(forwards(dfa, most_symbols), backwards(dfa, most_symbols))
}

fn forwards(dfa: &Dfa, most_symbols: usize) -> Option<Derivation> {
    Derivation::find(EliminatedAutomaton::Dfa, TermGraph::forwards(dfa), most_symbols)
}

fn backwards(dfa: &Dfa, most_symbols: usize) -> Option<Derivation> {
    Derivation::find(EliminatedAutomaton::TurnedDfa, TermGraph::backwards(&reversed(dfa)?), most_symbols)
}

/// The minimal DFA of the words read backwards, unless it is large.
fn reversed(dfa: &Dfa) -> Option<Dfa> {
    let turned_moves = dfa.moves.iter().flat_map(|(source, row)| {
        row.iter().map(move |step| (step.target, Move { symbol: step.symbol, target: source }))
    });
    let nfa = Nfa {
        symbols: dfa.symbols,
        starts: StateId::all(dfa.len()).filter(|&state| dfa.accepting[state]).collect(),
        accepting: StateId::all(dfa.len()).map(|state| state == dfa.start).collect(),
        moves: Rows::from_pairs(dfa.len(), turned_moves).into_sets(),
        empty_moves: Rows::from_pairs(dfa.len(), std::iter::empty()),
    };
    let determinised = determinise(&nfa, MOST_TRIED_STATES, MOST_REVERSED_MOVES).ok()?;
    Some(minimise(&determinised.dfa).dfa)
}

/// Where a word leads in a DFA, and where it leads without its first symbol.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct FactorState {
    whole: StateId,
    /// `None` for the empty word.
    tail: Option<StateId>,
}

/// If the language is that of all words that contain one of some factors, the minimal DFA of those factors
/// that contain no other.
fn minimal_factors(dfa: &Dfa) -> Option<Dfa> {
    let is_trap = |state: StateId| dfa.moves[state].iter().all(|step| step.target == state);
    let can_stop_accepting = |state: StateId| dfa.accepting[state] && !is_trap(state);
    if !dfa.is_total() || dfa.accepting[dfa.start] || StateId::all(dfa.len()).any(can_stop_accepting) {
        return None;
    }
    let mut states = vec![FactorState { whole: dfa.start, tail: None }];
    let mut numbers = HashMap::new();
    let mut accepting = Vec::new();
    let mut moves = Rows::default();
    let mut row = Vec::new();
    while let Some(&FactorState { whole, tail }) = states.get(moves.len()) {
        let accepts_whole = dfa.accepting[whole];
        let accepts_tail = tail.is_some_and(|tail| dfa.accepting[tail]);
        // In such a language, a word stays accepted when a symbol is put before it.
        if (accepts_tail && !accepts_whole) || states.len() > MOST_FACTOR_STATES {
            return None;
        }
        accepting.push(accepts_whole && !accepts_tail);
        // No minimal factor goes on after an accepted word.
        if !accepts_whole {
            for &Move { symbol, target } in &dfa.moves[whole] {
                let next_tail = match tail {
                    Some(tail) => dfa.target(tail, symbol),
                    None => Some(dfa.start),
                };
                let next = FactorState { whole: target, tail: next_tail };
                let number = *numbers.entry(next).or_insert(states.len());
                if number == states.len() {
                    states.push(next);
                }
                row.push(Move { symbol, target: StateId::new(number) });
            }
        }
        moves.push(row.drain(..));
    }
    Some(minimise(&Dfa { symbols: dfa.symbols, start: StateId::new(0), accepting, moves }).dfa)
}
