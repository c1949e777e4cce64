//! The tags of a monochrome figure. A tag is a boxed number under a state's name, and says what a colour would.
//!
//! It stands inside the circle, where no arrow or label can meet it, whoever does the layout.

use super::text::{self, CircledText, FONT_POINTS, POINTS_PER_INCH};
use crate::analysis::Analysis;
use crate::automaton::StateId;
use crate::layout::{Point, Rect, point};
use crate::limits;
use crate::view::Sketch;

/// The number of a state's block, from 1. A state that is in no block has none.
pub type Tag = Option<usize>;

pub const TAG_FONT_POINTS: f64 = 10.0;
const TAG_HEIGHT: f64 = 12.0;
/// The room between a name and its tag.
const TAG_GAP: f64 = 1.0;
/// How far a name moves up, so that it and its tag are centred together.
pub const NAME_LIFT: f64 = (TAG_HEIGHT + TAG_GAP) / 2.0;
/// Every circle has room for a tag as wide as this one, so that it keeps its size from round to round.
const WIDE_TAG: usize = 99;

/// The tag of each state in one round. The blocks are numbered in the order in which the caption lists them.
pub fn by_block(sketch: &Sketch, blocks: &[Vec<StateId>]) -> Vec<Tag> {
    let mut tags = vec![None; sketch.states.len()];
    for (position, block) in blocks.iter().enumerate() {
        for &state in block {
            tags[state] = Some(position + 1);
        }
    }
    tags
}

/// The tag of each state, with one number for each group. It is the number that the group has in the last round.
pub fn by_group(analysis: &Analysis, sketch: &Sketch) -> Vec<Tag> {
    let mut order = groups_in_order(analysis);
    // A dead group that the rounds do not draw comes last, so that it leaves no gap in their numbers.
    if !analysis.is_completed(analysis.options.dead) {
        order.sort_by_key(|&group| group == dead_group(analysis));
    }
    let tag_of = |group| order.iter().position(|&other| other == group).map(|position| position + 1);
    sketch.states.iter().map(|state| tag_of(state.group?)).collect()
}

/// The group of the dead states. If none was drawn, it is the one that an added dead state gets.
fn dead_group(analysis: &Analysis) -> StateId {
    analysis.minimal.dead.unwrap_or(StateId::new(analysis.minimal.dfa.len()))
}

/// The groups as the last round lists them, or in their own order if the DFA is too large to have its rounds shown.
fn groups_in_order(analysis: &Analysis) -> Vec<StateId> {
    let dfa = &analysis.determinised.dfa;
    if dfa.len() > limits::EXPLAINED_STATES.most || dfa.symbols > limits::EXPLAINED_SYMBOLS.most {
        return StateId::all(analysis.minimal.dfa.len() + 1).collect();
    }
    let Some(last_round) = analysis.total().rounds().pop() else { return Vec::new() };
    let group_of = |state: StateId| {
        if state.index() < dfa.len() { analysis.minimal.group_of[state] } else { dead_group(analysis) }
    };
    last_round.blocks.iter().map(|block| group_of(block[0])).collect()
}

/// The width of a tag's box. For one digit it is a square.
fn width(number: usize) -> f64 {
    const DIGIT_WIDTH: f64 = 6.0;
    TAG_HEIGHT + DIGIT_WIDTH * (number.to_string().len() - 1) as f64
}

/// The box of a tag under a name of some lines, in the state that stands at `centre`.
pub fn frame(number: usize, name_lines: usize, centre: Point) -> Rect {
    let drop = (name_lines as f64 * text::LINE_POINTS + TAG_GAP) / 2.0;
    Rect::around(centre + point(0.0, drop), point(width(number), TAG_HEIGHT) * 0.5)
}

/// Breaks a name as [`text::in_circle`] does, in a circle that also holds a tag.
pub fn in_circle(name: &str, line_width: fn(&str) -> f64) -> CircledText {
    let text = text::in_circle(name, line_width).text;
    let line_count = text.lines().count();
    let mut furthest_corner = frame(WIDE_TAG, line_count, Point::default()).high.length();
    for (number, line) in text.lines().enumerate() {
        let x = line_width(line) * FONT_POINTS / 2.0;
        let y = (text::line_offset(number, line_count) - NAME_LIFT).abs() + FONT_POINTS / 2.0;
        furthest_corner = furthest_corner.max(point(x, y).length());
    }
    let radius = furthest_corner + text::CIRCLE_PADDING;
    CircledText { text, diameter_inches: 2.0 * radius / POINTS_PER_INCH }
}
