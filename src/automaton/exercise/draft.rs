//! An exercise while it is being changed, and what is measured of it.

use hashbrown::HashMap;

use crate::automaton::{Dfa, Move, Rows, StateId, SymbolId, reachable_from};

/// What each of these adds to the untidiness. Loops and states with one successor cross nothing, so without a cost
/// of their own they would fill the exercise.
const CROSSING: usize = 5;
const LOOP_BEYOND_A_QUARTER: usize = 2;
const ONE_SUCCESSOR: usize = 3;
/// Two equivalent states with the same row are seen to be equivalent at a glance.
const REPEATED_ROW: usize = 4;
const ACCEPTING_BEYOND_HALF: usize = 2;

/// A total DFA whose start is state 0.
#[derive(Clone)]
pub struct Draft {
    pub symbols: usize,
    pub accepting: Vec<bool>,
    /// The row of each state in turn, with a target for each symbol.
    pub targets: Vec<StateId>,
    /// The states in the order in which they stand around a circle.
    pub circle: Vec<StateId>,
}

impl Draft {
    /// A cycle on all symbols, with one accepting state. It is minimal, and takes the most rounds that its size allows.
    pub fn cycle(states: usize, symbols: usize) -> Self {
        let targets = (0..states * symbols).map(|cell| StateId::new((cell / symbols + 1) % states)).collect();
        let accepting = (0..states).map(|state| state == states - 1).collect();
        Self { symbols, accepting, targets, circle: StateId::all(states).collect() }
    }

    pub fn len(&self) -> usize {
        self.accepting.len()
    }

    pub fn row(&self, state: StateId) -> &[StateId] {
        &self.targets[state.index() * self.symbols..][..self.symbols]
    }

    pub fn reachable_count(&self) -> usize {
        let mut is_reached = vec![false; self.len()];
        is_reached[0] = true;
        reachable_from(&mut is_reached, |state| self.row(state).iter().copied()).len()
    }

    /// The number of blocks in each of the different partitions by k-equivalence.
    pub fn block_counts(&self) -> Vec<usize> {
        let mut blocks: Vec<usize> = self.accepting.iter().map(|&accepts| accepts.into()).collect();
        let has_both_kinds = blocks.contains(&0) && blocks.contains(&1);
        let mut counts = vec![if has_both_kinds { 2 } else { 1 }];
        let mut numbers = HashMap::new();
        loop {
            let before = blocks.clone();
            for symbol in 0..self.symbols {
                numbers.clear();
                for state in StateId::all(self.len()) {
                    let new_number = numbers.len();
                    let key = (blocks[state], before[self.row(state)[symbol]]);
                    blocks[state] = *numbers.entry(key).or_insert(new_number);
                }
            }
            if counts.last() == Some(&numbers.len()) {
                return counts;
            }
            counts.push(numbers.len());
        }
    }

    /// How far it is from an exercise that a lecturer would set. Less is better.
    pub fn untidiness(&self) -> usize {
        let mut cost = CROSSING * self.crossings();
        for state in StateId::all(self.len()) {
            let row = self.row(state);
            if row.iter().all(|&target| target == row[0]) {
                cost += ONE_SUCCESSOR;
            }
            let is_twin = |other: StateId| self.accepting[other] == self.accepting[state] && self.row(other) == row;
            if StateId::all(state.index()).any(is_twin) {
                cost += REPEATED_ROW;
            }
        }
        let loops = StateId::all(self.len()).filter(|state| self.row(*state).contains(state)).count();
        cost += LOOP_BEYOND_A_QUARTER * loops.saturating_sub(self.len() / 4);
        let accepting = self.accepting.iter().filter(|&&accepts| accepts).count();
        cost + ACCEPTING_BEYOND_HALF * accepting.saturating_sub(self.len() / 2)
    }

    /// The crossings when the arrows are straight lines across the circle. Any layout can do at least as well.
    fn crossings(&self) -> usize {
        let mut places = vec![0; self.len()];
        for (place, &state) in self.circle.iter().enumerate() {
            places[state] = place;
        }
        let mut lines = Vec::with_capacity(self.targets.len());
        for (cell, &target) in self.targets.iter().enumerate() {
            let source = cell / self.symbols;
            lines.push((places[source].min(places[target]), places[source].max(places[target])));
        }
        lines.sort_unstable();
        lines.dedup();
        let mut crossings = 0;
        for (number, &(start, end)) in lines.iter().enumerate() {
            let starting_inside = lines[number..].iter().take_while(|&&(other_start, _)| other_start < end);
            crossings +=
                starting_inside.filter(|&&(other_start, other_end)| start < other_start && end < other_end).count();
        }
        crossings
    }

    /// The DFA in which each state has one of the `new_ids`.
    pub fn to_dfa(&self, new_ids: &[StateId]) -> Dfa {
        let mut order: Vec<_> = StateId::all(self.len()).collect();
        order.sort_by_key(|&state| new_ids[state]);
        let mut moves = Rows::default();
        for &state in &order {
            let row = SymbolId::all(self.symbols).zip(self.row(state));
            moves.push(row.map(|(symbol, &target)| Move { symbol, target: new_ids[target] }));
        }
        let accepting = order.iter().map(|&state| self.accepting[state]).collect();
        Dfa { symbols: self.symbols, start: new_ids[0], accepting, moves }
    }
}
