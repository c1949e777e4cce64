//! Lays the scenes of a figure out together, so that a state is found in the same place in each.

use hashbrown::HashMap;

use super::measure::measure;
use super::placed::PlacedScene;
use super::scene::{Panel, Scene};
use crate::analysis::Analysis;
use crate::automaton::StateId;
use crate::diagnostic::Diagnostic;
use crate::layout::{self, FigureLayout, Layout, Point, Problem, point};

/// Where the author put each drawn state, if all have a place.
pub fn author_positions(analysis: &Analysis) -> Option<Vec<Point>> {
    let given: HashMap<_, _> = analysis.diagram.positions.iter().copied().collect();
    analysis.reading.states.nodes.iter().map(|node| given.get(node).map(|&[x, y]| point(x, y))).collect()
}

/// Lays out each scene after the model of one that is done. The author's `positions` are used only by
/// [`FigureLayout::Auto`].
pub fn arrange<'a>(
    scenes: &'a [Scene],
    positions: Option<&[Point]>,
    method: FigureLayout,
) -> Result<Vec<PlacedScene<'a>>, Diagnostic> {
    let positions = if method == FigureLayout::Auto { positions } else { None };
    // The scene with the least freedom goes first.
    let mut order: Vec<usize> = (0..scenes.len()).collect();
    order.sort_by_key(|&number| match scenes[number].panel {
        Panel::Before if positions.is_some() => 0,
        Panel::Groups => 1,
        Panel::Rounds => 2,
        Panel::Before => 3,
        Panel::After => 4,
    });
    let mut done = Vec::new();
    for &number in &order {
        let scene = &scenes[number];
        let placed = place(scene, model_for(scene, &done), positions, method)?;
        done.push(placed);
    }
    let mut numbered: Vec<_> = order.into_iter().zip(done).collect();
    numbered.sort_by_key(|&(number, _)| number);
    Ok(numbered.into_iter().map(|(_, placed)| placed).collect())
}

/// The scene to follow: the latest that is done, and if possible one that is not an NFA. An NFA itself has
/// too little in common with its subsets to follow them.
fn model_for<'a>(scene: &Scene, done: &'a [PlacedScene<'a>]) -> Option<&'a PlacedScene<'a>> {
    if scene.is_nfa() {
        return None;
    }
    done.iter().rfind(|placed| !placed.scene.is_nfa()).or(done.last())
}

/// Takes the author's positions if they serve, else the model's places, and else a new layout that resembles
/// the model.
fn place<'a>(
    scene: &'a Scene,
    model: Option<&PlacedScene>,
    positions: Option<&[Point]>,
    method: FigureLayout,
) -> Result<PlacedScene<'a>, Diagnostic> {
    let mut measured = measure(scene);
    if scene.panel == Panel::Before
        && let Some(positions) = positions
        && let Some(layout) = layout::at_positions(&measured.problem, positions)
    {
        return Ok(PlacedScene { scene, measured, layout });
    }
    if let Some(model) = model {
        if let Some(layout) = reuse_layout(model, scene, &measured.problem) {
            return Ok(PlacedScene { scene, measured, layout });
        }
        for (number, state) in measured.problem.states.iter_mut().enumerate() {
            state.preferred_position = preferred_position(model, scene, StateId::new(number));
        }
    }
    let layout = layout::lay_out(&measured.problem, method)?;
    Ok(PlacedScene { scene, measured, layout })
}

/// The middle of the model's states that correspond to a state of `scene`, by its group or its drawn states.
fn preferred_position(model: &PlacedScene, scene: &Scene, state: StateId) -> Option<Point> {
    let model_sketch = &model.scene.sketch;
    let drawn = &scene.sketch.drawn[state];
    let group = scene.sketch.states[state].group;
    let goes_by_group = (scene.panel == Panel::After && !model.scene.is_nfa()) || drawn.is_empty();
    let corresponds = |&other: &StateId| {
        if goes_by_group {
            model_sketch.states[other].group == group
        } else {
            model_sketch.drawn[other].iter().any(|member| drawn.contains(member))
        }
    };
    let counterparts = StateId::all(model_sketch.states.len()).filter(corresponds);
    let centres: Vec<_> = counterparts.map(|other| model.layout.centres[other]).collect();
    let sum = centres.iter().copied().reduce(|sum, centre| sum + centre)?;
    Some(sum * (1.0 / centres.len() as f64))
}

/// A layout with each state just where the model has it, if the model has them all and the arrows fit there.
fn reuse_layout(model: &PlacedScene, scene: &Scene, problem: &Problem) -> Option<Layout> {
    // Outlines need the members of each group side by side.
    if scene.panel == Panel::Groups && model.scene.panel != Panel::Groups {
        return None;
    }
    if have_same_content(model.scene, scene) {
        return Some(model.layout.clone());
    }
    let model_sketch = &model.scene.sketch;
    // A result with fewer states would be left with gaps.
    if scene.panel == Panel::After && scene.sketch.states.len() != model_sketch.states.len() {
        return None;
    }
    let mut centres = Vec::new();
    for state in StateId::all(scene.sketch.states.len()) {
        let drawn = &scene.sketch.drawn[state];
        let same = StateId::all(model_sketch.states.len()).find(|&other| model_sketch.drawn[other] == *drawn)?;
        centres.push(model.layout.centres[same]);
    }
    let layout = layout::at_centres(problem, centres);
    layout.is_clean.then_some(layout)
}

/// Whether two scenes have the same states and the same labels, in the same order.
fn have_same_content(one: &Scene, other: &Scene) -> bool {
    one.sketch.drawn.iter().eq(other.sketch.drawn.iter())
        && one.texts == other.texts
        && (0..one.texts.len()).all(|state| one.is_tagged(state) == other.is_tagged(state))
        && one.edges.iter().map(|edge| &edge.spelled).eq(other.edges.iter().map(|edge| &edge.spelled))
}
