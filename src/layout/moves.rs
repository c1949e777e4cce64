//! The random changes to a placement that annealing tries.

use super::cells::{Axis, GridCell, cell};
use super::score::PlacementScorer;
use crate::random::Random;

/// What to do with a state that was picked at random. A state that lacks the neighbour or the group
/// for its move takes one step instead.
#[derive(Clone, Copy)]
enum GridMove {
    /// Shifts the state's column and all to its right, or its row and all below.
    ShiftAllBeyond,
    JumpBesideNeighbour,
    JumpBesideAnyState,
    Step,
    ShiftGroup,
    /// Gives the state's group a quarter turn about the state.
    TurnGroup,
}

/// Each move is listed as often as it is to be picked in ten.
const MOVES: [GridMove; 10] = [
    GridMove::ShiftAllBeyond,
    GridMove::JumpBesideNeighbour,
    GridMove::JumpBesideNeighbour,
    GridMove::JumpBesideNeighbour,
    GridMove::JumpBesideNeighbour,
    GridMove::JumpBesideNeighbour,
    GridMove::JumpBesideAnyState,
    GridMove::Step,
    GridMove::ShiftGroup,
    GridMove::TurnGroup,
];

/// The offsets to the adjacent cells. The straight ones are listed twice, to be picked twice as often.
const OFFSETS: [GridCell; 12] = [
    cell(1, 0),
    cell(-1, 0),
    cell(0, 1),
    cell(0, -1),
    cell(1, 0),
    cell(-1, 0),
    cell(0, 1),
    cell(0, -1),
    cell(1, 1),
    cell(1, -1),
    cell(-1, 1),
    cell(-1, -1),
];

/// Changes a placement at random. Returns false if the result is not worth scoring, because two states
/// share a cell or a state has jumped to where it was.
pub fn try_random_move(scorer: &PlacementScorer, cells: &mut [GridCell], random: &mut Random) -> bool {
    let state = random.below(cells.len());
    let grid_move = random.pick(&MOVES);
    let offset = random.pick(&OFFSETS);
    let origin = cells[state];
    match grid_move {
        GridMove::ShiftAllBeyond => {
            let axis = random.pick(&[Axis::X, Axis::Y]);
            for cell in cells.iter_mut() {
                if axis.of_cell(*cell) >= axis.of_cell(origin) {
                    *cell = *cell + offset;
                }
            }
            are_distinct(cells)
        }
        GridMove::JumpBesideNeighbour => {
            let neighbours = scorer.neighbours(state);
            let beside = if neighbours.is_empty() { state } else { random.pick(neighbours) };
            jump(cells, state, cells[beside] + offset)
        }
        GridMove::JumpBesideAnyState => {
            let beside = random.pick(cells);
            jump(cells, state, beside + offset)
        }
        GridMove::Step => jump(cells, state, origin + offset),
        GridMove::ShiftGroup | GridMove::TurnGroup => {
            let Some(members) = scorer.group_of(state) else {
                return jump(cells, state, origin + offset);
            };
            // A shift draws this number too. Leaving it out would change every layout with groups.
            let turns_left = random.pick(&[true, false]);
            for &member in members {
                let GridCell { x, y } = cells[member] - origin;
                cells[member] = match grid_move {
                    GridMove::TurnGroup if turns_left => origin + cell(y, -x),
                    GridMove::TurnGroup => origin + cell(-y, x),
                    _ => cells[member] + offset,
                };
            }
            are_distinct(cells)
        }
    }
}

/// Moves a state to `target`, swapping it with any state that is there. Returns whether it moved.
fn jump(cells: &mut [GridCell], state: usize, target: GridCell) -> bool {
    let origin = cells[state];
    for cell in cells.iter_mut() {
        if *cell == target {
            *cell = origin;
        }
    }
    cells[state] = target;
    origin != target
}

fn are_distinct(cells: &[GridCell]) -> bool {
    (1..cells.len()).all(|later| !cells[..later].contains(&cells[later]))
}
