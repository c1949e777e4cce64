//! Random DFAs to minimise by hand, with a known answer.
//!
//! A search first finds the answer: a minimal DFA that takes the rounds asked for. Some of its states are then
//! split in two, which keeps the language and the rounds. Last come the unreachable states. All along, changes that
//! keep these numbers are used to make the DFA easier to draw.
//!
//! The result depends only on the request. It does not depend on how figures are laid out, so that a seed goes on
//! giving the same exercise when that changes.

mod draft;
mod search;

use std::ops::RangeInclusive;

use self::draft::Draft;
use super::{Dfa, StateId};
use crate::random::Random;

/// Up to this many states, several exercises are made and the best is taken.
const MOST_STATES_FOR_A_CHOICE: usize = 16;
const CHOICES: usize = 4;
/// With fewer rounds, one look at each row of the table solves the exercise.
const USUAL_LEAST_ROUNDS: usize = 3;

#[derive(Clone, Copy)]
pub struct ExerciseSizes {
    pub states: usize,
    pub minimal: usize,
    pub unreachable: usize,
    pub symbols: usize,
    /// The number of different partitions by k-equivalence.
    pub rounds: Option<usize>,
}

/// The numbers of rounds that a minimal DFA of this size can take. There must be a symbol.
pub fn possible_rounds(states: usize, symbols: usize) -> RangeInclusive<usize> {
    if states <= 2 {
        return 1..=1;
    }
    // The first partition has two blocks. A block of the next is known by whether it accepts, and by the block
    // that each symbol leads into.
    let mut most_blocks: usize = 2;
    let mut least = 1;
    while most_blocks < states {
        most_blocks = most_blocks.saturating_pow(symbols as u32).saturating_mul(2);
        least += 1;
    }
    // Each round adds a block at least.
    least..=states - 1
}

/// A total DFA whose start is state 0, and whose other states are numbered at random. `None` if the search fails.
/// The sizes must be possible: a symbol, a minimal DFA that fits in the reachable states, and [`possible_rounds`].
pub fn exercise(sizes: ExerciseSizes, seed: u64) -> Option<Dfa> {
    let most_rounds = *possible_rounds(sizes.minimal, sizes.symbols).end();
    let rounds = match sizes.rounds {
        Some(rounds) => rounds..=rounds,
        None => USUAL_LEAST_ROUNDS.min(most_rounds)..=most_rounds,
    };
    let random = &mut Random::new(seed);
    let choices = if sizes.states <= MOST_STATES_FOR_A_CHOICE { CHOICES } else { 1 };
    let drafts = (0..choices).filter_map(|_| {
        let answer = search::minimal_dfa(sizes.minimal, sizes.symbols, &rounds, random)?;
        Some(search::with_more_states(answer, sizes, random))
    });
    let best = drafts.min_by_key(Draft::untidiness)?;
    Some(best.to_dfa(&shuffled_after_start(sizes.states, random)))
}

fn shuffled_after_start(count: usize, random: &mut Random) -> Vec<StateId> {
    let mut states: Vec<_> = StateId::all(count).collect();
    for last in (2..count).rev() {
        states.swap(last, 1 + random.below(last));
    }
    states
}
