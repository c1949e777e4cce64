//! Whether two DFAs accept the same language, by Hopcroft and Karp's union-find test.
//!
//! Pairs of states are visited breadth-first, so the first word found is a shortest one. Each
//! visit joins two classes, so there are fewer visits than states.

use petgraph::unionfind::UnionFind;

use super::{Dfa, Move, StateId, SymbolId};

/// A pair of states, `None` being the dead state, and the step by which it was reached.
struct Visit {
    pair: [Option<StateId>; 2],
    from: Option<(usize, SymbolId)>,
}

/// A shortest word that only one of two DFAs over one alphabet accepts, and whether that is the first.
pub fn shortest_difference(first: &Dfa, second: &Dfa) -> Option<(Vec<SymbolId>, bool)> {
    let dead = first.len() + second.len();
    let mut classes = UnionFind::<usize>::new(dead + 1);
    let mut join = |[p, q]: [Option<StateId>; 2]| {
        classes.union(p.map_or(dead, StateId::index), q.map_or(dead, |q| first.len() + q.index()))
    };
    let mut visits = vec![Visit { pair: [Some(first.start), Some(second.start)], from: None }];
    join(visits[0].pair);
    let mut next = 0;
    while let Some(&Visit { pair: [p, q], .. }) = visits.get(next) {
        let accepted = p.is_some_and(|p| first.accepting[p]);
        if accepted != q.is_some_and(|q| second.accepting[q]) {
            let steps = std::iter::successors(visits[next].from, |&(visit, _)| visits[visit].from);
            let mut word: Vec<_> = steps.map(|(_, symbol)| symbol).collect();
            word.reverse();
            return Some((word, accepted));
        }
        let mut rows: [&[Move]; 2] = [p.map_or(&[], |p| &first.moves[p]), q.map_or(&[], |q| &second.moves[q])];
        while let Some(symbol) = rows.iter().filter_map(|row| Some(row.first()?.symbol)).min() {
            let pair = rows.each_mut().map(|row| {
                let (step, rest) = row.split_first().filter(|(step, _)| step.symbol == symbol)?;
                *row = rest;
                Some(step.target)
            });
            if join(pair) {
                visits.push(Visit { pair, from: Some((next, symbol)) });
            }
        }
        next += 1;
    }
    None
}
