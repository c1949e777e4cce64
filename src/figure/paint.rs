//! Paints one laid-out scene as SVG elements.

use std::fmt::Write;

use super::colours::{self, Fill};
use super::measure::RING_GAP;
use super::placed::{OUTLINE_ROUNDING, PlacedScene};
use super::scene::SceneFrame;
use super::tags::{self, NAME_LIFT, TAG_FONT_POINTS};
use super::text;
use super::typeset::{RunStyle, SUBSCRIPT_SCALE, TextRun, TypesetLine};
use crate::layout::{Curve, Point, Rect, point};
use crate::view::StateRole;

pub const FONT: &str = "'Times New Roman',Times,'Liberation Serif',serif";
/// Widths are estimated for a wide font at [`text::FONT_POINTS`]. These faces are narrow enough to be set larger.
pub const FONT_SIZE: f64 = 15.0;
/// The `font-size-adjust`, which shrinks a wide face that stands in for those of [`FONT`].
pub const X_HEIGHT: f64 = 0.48;
/// PNG and PDF are sure only of a serif face, so that comes last.
const TAG_FONT: &str = "Helvetica,Arial,'Liberation Sans',sans-serif,serif";
pub const TAG_OPENING: &str = r#"<g class="tag">"#;
const HEAD_LENGTH: f64 = 8.5;
const HEAD_HALF_WIDTH: f64 = 3.1;
const SUBSCRIPT_DROP: f64 = 3.5;

/// The elements of one frame of a scene.
pub fn scene(placed: &PlacedScene, frame: &SceneFrame, is_monochrome: bool) -> String {
    let mut painter = SvgPainter { placed, frame, is_monochrome, out: String::new() };
    for corners in placed.outlines() {
        painter.outline(&corners);
    }
    // The starts come first in the document.
    let mut states: Vec<usize> = (0..placed.scene.sketch.states.len()).collect();
    states.sort_by_key(|state| !placed.measured.problem.starts.contains(state));
    for state in states {
        painter.state(state);
    }
    for number in 0..placed.layout.routes.len() {
        painter.route(number);
    }
    painter.out
}

struct SvgPainter<'a> {
    placed: &'a PlacedScene<'a>,
    frame: &'a SceneFrame,
    is_monochrome: bool,
    out: String,
}

/// The colours of a state or an arrow, and of its text.
struct SvgInk {
    stroke: &'static str,
    text_attributes: String,
}

impl SvgPainter<'_> {
    fn ink(&self, is_muted: bool) -> SvgInk {
        if is_muted && !self.is_monochrome {
            SvgInk { stroke: colours::MUTED_LINE, text_attributes: format!(r#" fill="{}""#, colours::MUTED_TEXT) }
        } else {
            SvgInk { stroke: "black", text_attributes: String::new() }
        }
    }

    /// A wide stroke with round joins covers all within some distance of the corners. A slightly narrower one on
    /// top of it leaves only a border.
    fn outline(&mut self, corners: &[Point]) {
        let (border, inside) = if self.is_monochrome { ("black", "white") } else { ("#b4b4b4", "#f4f4f4") };
        let closed: Vec<_> = corners.iter().chain(corners.first()).copied().map(coordinates).collect();
        let path = closed.join("L");
        self.out += r#"<g class="group" stroke-linecap="round" stroke-linejoin="round">"#;
        for (colour, width) in [(border, 2.0 * OUTLINE_ROUNDING), (inside, 2.0 * OUTLINE_ROUNDING - 1.2)] {
            let width = round(width);
            _ = write!(self.out, r#"<path d="M{path}" fill="{colour}" stroke="{colour}" stroke-width="{width}"/>"#);
        }
        self.out += "</g>\n";
    }

    fn state(&mut self, state: usize) {
        let sketch = &self.placed.scene.sketch;
        let role = sketch.states[state].role;
        let SvgInk { stroke, text_attributes } = self.ink(role != StateRole::Live);
        let dashes = match role {
            StateRole::Added => r#" stroke-dasharray="5 3""#,
            StateRole::Unreachable => r#" stroke-dasharray="1.5 3""#,
            StateRole::Live | StateRole::Dead => "",
        };
        let centre = self.placed.layout.centres[state];
        let (x, y) = (round(centre.x), round(centre.y));
        let circle = |radius: f64, fill: Fill| {
            format!(
                r#"<ellipse cx="{x}" cy="{y}" rx="{radius}" ry="{radius}" fill="{fill}" stroke="{stroke}"{dashes}/>"#
            )
        };
        let radius = self.placed.radius(state);
        let fill = if self.is_monochrome { colours::WHITE } else { self.frame.fills[state] };
        let circles = if sketch.nfa.accepting[state] {
            circle(radius - RING_GAP, fill) + &circle(radius, "none")
        } else {
            circle(radius, fill)
        };
        let lines = &self.placed.measured.names[state];
        let name = match self.frame.tags[state] {
            Some(number) => {
                let name = text_lines(lines, centre - point(0.0, NAME_LIFT), &text_attributes);
                name + &tag(number, tags::frame(number, lines.len(), centre))
            }
            None => text_lines(lines, centre, &text_attributes),
        };
        _ = writeln!(self.out, r#"<g class="node" data-state="{state}">{circles}{name}</g>"#);
    }

    fn route(&mut self, number: usize) {
        let placed = self.placed;
        let route = &placed.layout.routes[number];
        // The arrow into a start has a route, but no edge.
        let ink = self.ink(placed.scene.edges.get(number).is_some_and(|edge| edge.is_muted));
        let arrow = arrow(&route.curve, ink.stroke);
        let label = match route.label {
            Some(label) => text_lines(&placed.measured.labels[number], label.rect.centre(), &ink.text_attributes),
            None => String::new(),
        };
        _ = writeln!(self.out, r#"<g class="edge">{arrow}{label}</g>"#);
    }
}

/// A number in a box. It is bold and has no serifs, so that it is not read as part of the name.
fn tag(number: usize, frame: Rect) -> String {
    const MIDDLE_TO_BASELINE: f64 = 3.5;
    let (left, top) = (round(frame.low.x), round(frame.low.y));
    let (width, height) = (round(frame.size().x), round(frame.size().y));
    let place = format!(r#"x="{left}" y="{top}" width="{width}" height="{height}""#);
    let border = format!(r#"<rect {place} fill="none" stroke="black" stroke-width="0.7"/>"#);
    let (x, y) = (round(frame.centre().x), round(frame.centre().y + MIDDLE_TO_BASELINE));
    let font = format!(r#"font-family="{TAG_FONT}" font-size="{TAG_FONT_POINTS}" font-weight="bold""#);
    format!(r#"{TAG_OPENING}{border}<text x="{x}" y="{y}" {font}>{number}</text></g>"#)
}

/// A line that stops inside its arrowhead, so that the tip stays sharp.
fn arrow(curve: &Curve, colour: &str) -> String {
    let [_, tip] = curve.ends();
    let (head_start, _) = curve.point_and_direction_at(curve.length() - HEAD_LENGTH);
    let back = (head_start - tip).unit();

    let mut controls = curve.controls.clone();
    let last = controls.len() - 1;
    controls[last] = tip + back * (HEAD_LENGTH * 0.7);
    controls[last - 1] = controls[last - 1] + back * (HEAD_LENGTH * 0.2);
    let start = coordinates(controls[0]);
    let is_straight = curve.points.len() == 2;
    let path = if is_straight {
        format!("M{start}L{}", coordinates(controls[last]))
    } else {
        format!("M{start}C{}", coordinate_list(&controls[1..]))
    };

    let base = tip + back * HEAD_LENGTH;
    let notch = tip + back * (HEAD_LENGTH * 0.8);
    let aside = back.left() * HEAD_HALF_WIDTH;
    let head = coordinate_list(&[tip, base + aside, notch, base - aside]);
    format!(r#"<path d="{path}" fill="none" stroke="{colour}"/><polygon points="{head}" fill="{colour}"/>"#)
}

/// A `text` element for each line, around a centre.
pub fn text_lines(lines: &[TypesetLine], centre: Point, attributes: &str) -> String {
    let mut out = String::new();
    for (number, line) in lines.iter().enumerate() {
        let has_subscript = line.iter().any(|run| run.style == RunStyle::Subscript);
        let middle_to_baseline = if has_subscript { 3.0 } else { 4.6 };
        let baseline = text::line_offset(number, lines.len()) + middle_to_baseline;
        let (x, y) = (round(centre.x), round(centre.y + baseline));
        _ = write!(out, r#"<text x="{x}" y="{y}"{attributes}>{}</text>"#, text_content(line));
    }
    out
}

fn text_content(line: &[TextRun]) -> String {
    let mut out = String::new();
    let mut previous_drop = 0.0;
    for run in line.iter().filter(|run| !run.text.is_empty()) {
        let mut attributes = match run.style {
            RunStyle::Upright => String::new(),
            RunStyle::Italic => r#" font-style="italic""#.into(),
            RunStyle::Bold => r#" font-weight="bold""#.into(),
            RunStyle::Subscript => format!(r#" font-size="{}""#, round(FONT_SIZE * SUBSCRIPT_SCALE)),
        };
        // A shift by `dy` lasts until another undoes it.
        let drop = if run.style == RunStyle::Subscript { SUBSCRIPT_DROP } else { 0.0 };
        if drop != previous_drop {
            _ = write!(attributes, r#" dy="{}""#, drop - previous_drop);
        }
        previous_drop = drop;
        let text = text::escape(&run.text);
        if attributes.is_empty() {
            out += &text;
        } else {
            _ = write!(out, "<tspan{attributes}>{text}</tspan>");
        }
    }
    out
}

/// Rounds to a tenth. Adding zero turns -0 into 0.
fn round(value: f64) -> f64 {
    (value * 10.0).round() / 10.0 + 0.0
}

fn coordinates(point: Point) -> String {
    format!("{},{}", round(point.x), round(point.y))
}

fn coordinate_list(points: &[Point]) -> String {
    points.iter().copied().map(coordinates).collect::<Vec<_>>().join(" ")
}
