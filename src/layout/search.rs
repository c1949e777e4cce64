//! Searches placements on the grid by simulated annealing. The search is seeded, and bounded by steps.

#[cfg(feature = "cli")]
use rayon::prelude::*;

use super::cells::{ALIGNMENT_TOLERANCE, Axis, CellRect, GridCell, cell};
use super::geometry::Point;
use super::moves::try_random_move;
use super::problem::Problem;
use super::score::PlacementScorer;
use crate::random::Random;

/// The usual heat at the start of a run.
const HOT: f64 = 30.0;
/// The heat that is left at the end of a run.
const COLD: f64 = 1.5;
/// Bounds the steps of a run, times the effort of each.
const MOST_WORK: usize = 8_000_000;

pub struct GridPlacement {
    pub cost: f64,
    /// The cell of each state.
    pub cells: Vec<GridCell>,
}

/// Good placements, the best first. No two are the same, and each starts at column 0 and row 0.
pub fn placements(problem: &Problem) -> Vec<GridPlacement> {
    let scorer = PlacementScorer::new(problem);
    let steps = steps_per_run(problem, &scorer);
    let hot = if scorer.has_groups() { 3.0 * HOT } else { HOT };
    // The first stage explores, but for one cool run that only polishes the first placement.
    // The second stage polishes the best so far.
    let stages: [&[f64]; 2] = [&[HOT / 6.0, hot, hot, hot, hot, 2.0 * hot], &[HOT / 2.0, HOT / 4.0]];

    let mut found: Vec<GridPlacement> = Vec::new();
    for (stage, heats) in stages.into_iter().enumerate() {
        let initial = match found.first() {
            Some(best) => best.cells.clone(),
            None => first_placement(problem),
        };
        let run = |(number, &heat): (usize, &f64)| {
            let seed = (stage << 8) | number;
            anneal(&scorer, initial.clone(), heat, steps, Random::new(seed as u64))
        };
        #[cfg(feature = "cli")]
        let heats = heats.par_iter();
        #[cfg(not(feature = "cli"))]
        let heats = heats.iter();
        let results: Vec<_> = heats.enumerate().map(run).collect();
        for mut placement in results {
            move_to_origin(&mut placement.cells);
            if found.iter().all(|known| known.cells != placement.cells) {
                let rank = found.partition_point(|known| known.cost <= placement.cost);
                found.insert(rank, placement);
            }
        }
    }
    found
}

fn steps_per_run(problem: &Problem, scorer: &PlacementScorer) -> usize {
    let count = problem.states.len();
    let mut steps = (count * count * (2 * count + 45)).min(MOST_WORK / scorer.effort());
    // Preferred positions guide the search, so it needs half the steps. Groups block many moves, so it
    // needs four times as many.
    if problem.states.iter().any(|state| state.preferred_position.is_some()) {
        steps /= 2;
    }
    if scorer.has_groups() {
        steps *= 4;
    }
    steps
}

fn move_to_origin(cells: &mut [GridCell]) {
    let corner = CellRect::around(cells.iter().copied()).low;
    for cell in cells {
        *cell = *cell - corner;
    }
}

/// A placement that takes no search. With groups, each group has a column. Otherwise a state goes by its
/// preferred position, or else into the column for its distance from the start.
pub fn first_placement(problem: &Problem) -> Vec<GridCell> {
    let groups = problem.groups();
    let is_grouped = groups.iter().any(|members| members.len() > 1);
    let columns = preferred_lines(problem, Axis::X);
    let rows = preferred_lines(problem, Axis::Y);
    let mut cells = Vec::new();
    for (state, depth) in problem.depths().into_iter().enumerate() {
        let mut place = if is_grouped {
            let group = groups.iter().position(|members| members.contains(&state));
            cell(group.unwrap_or(groups.len()) as i32, 0)
        } else if let Some(Point { x, y }) = problem.states[state].preferred_position {
            cell(lines_before(&columns, x), lines_before(&rows, y))
        } else {
            cell(depth.unwrap_or(1) as i32, 0)
        };
        while cells.contains(&place) {
            place.y += 1;
        }
        cells.push(place);
    }
    cells
}

/// The sorted coordinates of the columns or the rows that the preferred positions form.
fn preferred_lines(problem: &Problem, axis: Axis) -> Vec<f64> {
    let positions = problem.states.iter().filter_map(|state| state.preferred_position);
    let mut lines: Vec<f64> = positions.map(|position| axis.of_point(position)).collect();
    lines.sort_by(f64::total_cmp);
    lines.dedup_by(|a, b| (*a - *b).abs() < ALIGNMENT_TOLERANCE);
    lines
}

fn lines_before(lines: &[f64], coordinate: f64) -> i32 {
    lines.partition_point(|&line| line <= coordinate - ALIGNMENT_TOLERANCE) as i32
}

/// The best placement that one run comes across, as its heat falls evenly.
fn anneal(
    scorer: &PlacementScorer,
    mut cells: Vec<GridCell>,
    heat: f64,
    steps: usize,
    mut random: Random,
) -> GridPlacement {
    let mut cost = scorer.cost(&cells);
    let mut best = GridPlacement { cost: cost.total, cells: cells.clone() };
    let mut trial = cells.clone();
    for step in 0..steps {
        trial.copy_from_slice(&cells);
        if !try_random_move(scorer, &mut trial, &mut random) {
            continue;
        }
        let share_left = 1.0 - step as f64 / steps as f64;
        let slack = (COLD + heat * share_left) * random.exponential();
        if let Some(trial_cost) = scorer.cost_within(&trial, cost, slack) {
            std::mem::swap(&mut cells, &mut trial);
            cost = trial_cost;
            if cost.total < best.cost {
                best = GridPlacement { cost: cost.total, cells: cells.clone() };
            }
        }
    }
    best
}
