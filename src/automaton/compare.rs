//! Whether two DFAs do the same, by Hopcroft and Karp's union-find test.
//!
//! Pairs of states are visited breadth-first, so the first word found is a shortest one. Each
//! visit joins two classes, so there are fewer visits than states.

use petgraph::unionfind::UnionFind;

use super::{Dfa, Move, StateId, StatePair, SymbolId};

struct PairVisit {
    pair: StatePair,
    /// The index of the visit that led here, and the symbol on which it did.
    from: Option<(usize, SymbolId)>,
}

/// A shortest word that leads two DFAs over one alphabet to states that differ, and how they differ.
///
/// `difference` compares a state of each DFA. Having no difference must be an equivalence relation.
pub fn shortest_difference<T>(
    first: &Dfa,
    second: &Dfa,
    difference: impl Fn(StatePair) -> Option<T>,
) -> Option<(Vec<SymbolId>, T)> {
    // The states of both DFAs are numbered in one row, which ends with a dead state that they share.
    let dead = first.len() + second.len();
    let mut classes = UnionFind::<usize>::new(dead + 1);
    let mut join =
        |[p, q]: StatePair| classes.union(p.map_or(dead, StateId::index), q.map_or(dead, |q| first.len() + q.index()));
    let starts = [Some(first.start), Some(second.start)];
    join(starts);
    let mut visits = vec![PairVisit { pair: starts, from: None }];
    let mut current = 0;
    while let Some(&PairVisit { pair: [p, q], .. }) = visits.get(current) {
        if let Some(found) = difference([p, q]) {
            return Some((word_to(&visits, current), found));
        }
        // Both rows are sorted by symbol, and are walked in step.
        let mut first_row = moves_of(first, p);
        let mut second_row = moves_of(second, q);
        while let Some(symbol) = [first_row, second_row].iter().filter_map(|row| Some(row.first()?.symbol)).min() {
            let pair = [take_target(&mut first_row, symbol), take_target(&mut second_row, symbol)];
            if join(pair) {
                visits.push(PairVisit { pair, from: Some((current, symbol)) });
            }
        }
        current += 1;
    }
    None
}

fn moves_of(dfa: &Dfa, state: Option<StateId>) -> &[Move] {
    state.map_or(&[], |state| &dfa.moves[state])
}

/// Takes the first move off a row if it is on `symbol`, and returns its target.
fn take_target(row: &mut &[Move], symbol: SymbolId) -> Option<StateId> {
    let (step, rest) = row.split_first()?;
    if step.symbol != symbol {
        return None;
    }
    *row = rest;
    Some(step.target)
}

/// The word that leads from the starts to the pair of a visit.
fn word_to(visits: &[PairVisit], mut visit: usize) -> Vec<SymbolId> {
    let mut word = Vec::new();
    while let Some((previous, symbol)) = visits[visit].from {
        word.push(symbol);
        visit = previous;
    }
    word.reverse();
    word
}
