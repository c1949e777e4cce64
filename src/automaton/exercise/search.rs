//! The searches for an exercise. Each makes one small random change after another, and keeps those that help.

use std::ops::RangeInclusive;

use super::ExerciseSizes;
use super::draft::Draft;
use crate::automaton::StateId;
use crate::random::Random;

/// The changes for each state that are tried in tidying.
const TIDYING_STEPS: usize = 120;
/// The same in looking for a minimal DFA. That search ends as soon as it has one.
const FINDING_STEPS: usize = 4_000;
/// How much worse a change may typically make things, and still be kept.
const TIDYING_TOLERANCE: f64 = 2.5;
const FINDING_TOLERANCE: f64 = 0.3;
/// Most new arrows lead at most this far around the circle, so that they cross little.
const NEAR: usize = 3;

/// A tidy minimal DFA that takes one of some numbers of rounds.
pub fn minimal_dfa(
    states: usize,
    symbols: usize,
    rounds: &RangeInclusive<usize>,
    random: &mut Random,
) -> Option<Draft> {
    // The blocks that are missing after the last round allowed, and the rounds that are missing.
    let shortfall = |draft: &Draft| {
        if draft.reachable_count() < states {
            return None;
        }
        let counts = draft.block_counts();
        let blocks = counts[counts.len().min(*rounds.end()) - 1];
        Some(states - blocks + rounds.start().saturating_sub(counts.len()))
    };
    let start = Draft::cycle(states, symbols);
    // One state that accepts nothing would be no exercise.
    if states == 1 {
        return Some(start);
    }
    let finding = Annealing { steps: FINDING_STEPS * states, tolerance: FINDING_TOLERANCE };
    let found = finding.run(start, change_language, shortfall, random);
    if shortfall(&found) != Some(0) {
        return None;
    }
    let untidiness = |draft: &Draft| (shortfall(draft) == Some(0)).then(|| draft.untidiness());
    let tidying = Annealing { steps: TIDYING_STEPS * states, tolerance: TIDYING_TOLERANCE };
    Some(tidying.run(found, change_language, untidiness, random))
}

/// Makes a state accept or not, or gives a transition another target.
fn change_language(draft: &mut Draft, random: &mut Random) {
    let count = draft.len();
    let state = random.below(count);
    if random.below(4) == 0 {
        draft.accepting[state] = !draft.accepting[state];
        return;
    }
    // No state has been moved yet, so those with near numbers are near on the circle.
    let is_near = random.below(4) > 0;
    let target = if is_near { state + NEAR * count - NEAR + random.below(2 * NEAR + 1) } else { random.below(count) };
    let cell = state * draft.symbols + random.below(draft.symbols);
    draft.targets[cell] = StateId::new(target % count);
}

/// A tidy DFA of the given sizes whose minimal DFA is `answer`.
pub fn with_more_states(answer: Draft, sizes: ExerciseSizes, random: &mut Random) -> Draft {
    let reachable = sizes.states - sizes.unreachable;
    // For each reachable state, the state of the answer that it is equivalent to.
    let mut groups: Vec<_> = StateId::all(answer.len()).collect();
    let mut draft = answer;
    while draft.len() < reachable {
        let original = split_a_state(&mut draft, random);
        groups.push(groups[original]);
    }
    while draft.len() < sizes.states {
        let row: Vec<_> = (0..draft.symbols).map(|_| StateId::new(random.below(reachable))).collect();
        add_state(&mut draft, random.below(2) == 0, &row, row[0]);
    }
    let change = |draft: &mut Draft, random: &mut Random| change_drawing(draft, &groups, random);
    let untidiness = |draft: &Draft| (draft.reachable_count() == reachable).then(|| draft.untidiness());
    let tidying = Annealing { steps: TIDYING_STEPS * sizes.states, tolerance: TIDYING_TOLERANCE };
    tidying.run(draft, change, untidiness, random)
}

/// Lets one transition lead to a new copy of its target, and returns that target. All states stay reachable.
fn split_a_state(draft: &mut Draft, random: &mut Random) -> StateId {
    // A tree from the start has fewer arrows than there are states, so some transition will do.
    loop {
        let cell = random.below(draft.targets.len());
        let original = draft.targets[cell];
        let mut split = draft.clone();
        add_state(&mut split, draft.accepting[original], draft.row(original), original);
        split.targets[cell] = StateId::new(draft.len());
        if split.reachable_count() == split.len() {
            *draft = split;
            return original;
        }
    }
}

fn add_state(draft: &mut Draft, accepts: bool, row: &[StateId], neighbour: StateId) {
    let place = draft.circle.iter().position(|&state| state == neighbour).unwrap_or_default();
    draft.circle.insert(place, StateId::new(draft.len()));
    draft.accepting.push(accepts);
    draft.targets.extend_from_slice(row);
}

/// Moves a state around the circle, or gives a transition another target that keeps the groups.
fn change_drawing(draft: &mut Draft, groups: &[StateId], random: &mut Random) {
    if random.below(2) == 0 {
        let state = draft.circle.remove(random.below(draft.len()));
        draft.circle.insert(random.below(draft.len()), state);
        return;
    }
    let cell = random.below(draft.targets.len());
    let is_from_unreachable = cell / draft.symbols >= groups.len();
    let group = groups[draft.targets[cell]];
    let allowed: Vec<_> =
        StateId::all(groups.len()).filter(|&state| is_from_unreachable || groups[state] == group).collect();
    draft.targets[cell] = random.pick(&allowed);
}

struct Annealing {
    steps: usize,
    /// At the first step. It falls to nothing by the last.
    tolerance: f64,
}

impl Annealing {
    /// The cheapest draft that is met. A draft with no cost is not allowed, and `start` must have one.
    fn run(
        &self,
        start: Draft,
        change: impl Fn(&mut Draft, &mut Random),
        cost: impl Fn(&Draft) -> Option<usize>,
        random: &mut Random,
    ) -> Draft {
        let mut current_cost = cost(&start).unwrap_or(usize::MAX);
        let mut best_cost = current_cost;
        let mut best = start.clone();
        let mut current = start;
        for step in 0..self.steps {
            if best_cost == 0 {
                break;
            }
            let mut next = current.clone();
            change(&mut next, random);
            let Some(next_cost) = cost(&next) else { continue };
            let tolerance = self.tolerance * (self.steps - step) as f64 / self.steps as f64;
            if next_cost as f64 <= current_cost as f64 + tolerance * random.exponential() {
                current = next;
                current_cost = next_cost;
                if current_cost <= best_cost {
                    best = current.clone();
                    best_cost = current_cost;
                }
            }
        }
        best
    }
}
