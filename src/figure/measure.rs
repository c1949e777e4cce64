//! Typesets the text of a scene, and works out the room that its states and labels take.

use super::labels::FigureLabel;
use super::scene::{Panel, Scene, SceneEdge};
use super::text::{self, CircledText, FONT_POINTS, LINE_POINTS, POINTS_PER_INCH};
use super::typeset::{self, RunStyle, TextRun, TypesetLine};
use crate::layout::{Arrow, LayoutState, Problem, point};
use crate::view::StateRole;

/// The gap between the two circles of an accepting state.
pub const RING_GAP: f64 = 4.0;
const LEAST_RADIUS: f64 = 19.0;
/// Circles up to this radius are all made the same size.
const LARGEST_USUAL_RADIUS: f64 = 29.0;
/// The height of the ink of one line.
const INK_HEIGHT: f64 = 13.0;
/// An item of a label that has fewer bytes than this is kept on one line.
const SHORT_ITEM_BYTES: usize = 16;
const NO_BREAK_SPACE: &str = "\u{a0}";

pub struct MeasuredScene {
    pub problem: Problem,
    /// The text in each state, with its line breaks.
    pub wrapped_names: Vec<String>,
    /// The lines in each state.
    pub names: Vec<Vec<TypesetLine>>,
    /// The lines beside each arrow.
    pub labels: Vec<Vec<TypesetLine>>,
}

pub fn measure(scene: &Scene) -> MeasuredScene {
    let name_width = |line: &str| typeset::width(&typeset::name(line));
    let circled = scene.circled_texts(name_width);
    let labels: Vec<_> = scene.edges.iter().map(|edge| typeset_label(&edge.label)).collect();
    let problem = Problem {
        states: layout_states(scene, &circled),
        arrows: scene.edges.iter().zip(&labels).map(|(edge, lines)| layout_arrow(edge, lines)).collect(),
        starts: scene.sketch.nfa.starts.iter().map(|start| start.index()).collect(),
    };
    let wrapped_names: Vec<_> = circled.into_iter().map(|circled| circled.text).collect();
    let names = wrapped_names.iter().map(|name| name.lines().map(typeset::name).collect()).collect();
    MeasuredScene { problem, wrapped_names, names, labels }
}

fn layout_states(scene: &Scene, circled: &[CircledText]) -> Vec<LayoutState> {
    let sketch = &scene.sketch;
    let needed_radius = |state: usize| {
        let ring = if sketch.nfa.accepting[state] { RING_GAP } else { 0.0 };
        circled[state].diameter_inches * (POINTS_PER_INCH / 2.0) + ring
    };
    let largest_usual_radius = LARGEST_USUAL_RADIUS + scene.room_for_tags();
    let usual_radii = (0..circled.len()).map(needed_radius).filter(|&radius| radius <= largest_usual_radius);
    let usual_radius = usual_radii.fold(LEAST_RADIUS, f64::max);
    let states = sketch.states.iter().enumerate().map(|(number, state)| LayoutState {
        radius: needed_radius(number).max(usual_radius).ceil(),
        group: if scene.panel == Panel::Groups { state.group.map(|group| group.index()) } else { None },
        preferred_position: None,
        is_minor: state.role != StateRole::Live,
    });
    states.collect()
}

fn layout_arrow(edge: &SceneEdge, label: &[TypesetLine]) -> Arrow {
    let width = label.iter().map(|line| typeset::width(line)).fold(0.0, f64::max) * FONT_POINTS;
    let height = INK_HEIGHT + LINE_POINTS * label.len().saturating_sub(1) as f64;
    Arrow {
        from: edge.from.index(),
        to: edge.to.index(),
        label: point(width, height),
        is_minor: edge.is_muted,
        pinned: None,
    }
}

fn typeset_label(FigureLabel { keyword, symbols }: &FigureLabel) -> Vec<TypesetLine> {
    if keyword.is_empty() && matches!(symbols.as_str(), "." | "'" | "\"" | "`" | ":" | ";") {
        return vec![vec![TextRun::new(RunStyle::Bold, symbols)]];
    }
    let mut lines = Vec::new();
    for line in wrap_between_items(&format!("{keyword}{symbols}")) {
        if lines.is_empty()
            && let Some(rest) = line.strip_prefix(keyword)
        {
            lines.push(vec![TextRun::new(RunStyle::Italic, keyword), TextRun::new(RunStyle::Upright, rest)]);
        } else {
            lines.push(vec![TextRun::new(RunStyle::Upright, &line)]);
        }
    }
    lines
}

/// Breaks a label into lines between its items, rather than at a space within a short one.
fn wrap_between_items(label: &str) -> Vec<String> {
    let tie = |item: &str| if item.len() < SHORT_ITEM_BYTES { item.replace(' ', NO_BREAK_SPACE) } else { item.into() };
    let items: Vec<_> = label.split(", ").map(tie).collect();
    text::wrap_label(&items.join(", ")).iter().map(|line| line.replace(NO_BREAK_SPACE, " ")).collect()
}
