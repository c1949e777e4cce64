//! Paints a figure as TikZ, so that it is set in a document's own fonts. Each panel is a picture, and
//! they share a line as far as it has room.

use std::fmt::Write;

use super::FigureStyle;
use super::colours::{self, Fill};
use super::labels::FigureLabel;
use super::placed::{PlacedScene, all_frames};
use super::scene::{Panel, SceneEdge, SceneFrame};
use super::text;
use crate::dialect::tikz::{
    CENTIMETRES_PER_POINT, PICTURE_OPENING, arrow_options, initial_option, label_options, round_to_hundredth,
    with_options, with_tag,
};
use crate::layout::{ArrowShape, Curve, Point, Route};
use crate::tex::{self, TexWriter};
use crate::view::StateRole;

const MUTED_COLOUR: &str = "black!60";
/// The braces keep `\\` from taking a bracket on the next line as its argument.
const LINE_BREAK: &str = "\\\\{}";

pub fn write(scenes: &[PlacedScene], style: FigureStyle) -> String {
    let mut pictures = Vec::new();
    for (placed, frame) in all_frames(scenes) {
        let painter = TikzPainter { placed, frame, is_monochrome: style.is_monochrome, body: String::new() };
        pictures.push(tex::fitted(&painter.picture()));
    }
    let separator = if style.is_stacked { "\\par\\bigskip" } else { tex::PANEL_GAP };
    tex::centred(&format!("{}\n{}", tex::PANEL_LINE_SKIP, pictures.join(&format!("{separator}\n"))))
}

/// Paints one frame of a scene.
struct TikzPainter<'a> {
    placed: &'a PlacedScene<'a>,
    frame: &'a SceneFrame,
    is_monochrome: bool,
    body: String,
}

impl TikzPainter<'_> {
    fn picture(mut self) -> String {
        let placed = self.placed;
        for corners in placed.outlines() {
            self.outline(&corners);
        }
        for state in 0..placed.scene.sketch.states.len() {
            self.state(state);
        }
        for (edge, route) in placed.scene.edges.iter().zip(&placed.layout.routes) {
            self.edge(edge, route);
        }
        self.caption();
        format!("{PICTURE_OPENING}\n{}\\end{{tikzpicture}}\n", tex::indented(&self.body))
    }

    /// A wide stroke with round joins covers all within some distance of the corners. A slightly narrower one on
    /// top of it leaves only a border.
    fn outline(&mut self, corners: &[Point]) {
        let (border, inside) = if self.is_monochrome { ("black", "white") } else { ("black!30", "black!4") };
        let path = corners.iter().copied().map(coordinates).collect::<Vec<_>>().join(" -- ");
        for (colour, width) in [(border, 0.62), (inside, 0.58)] {
            _ = writeln!(self.body, "\\filldraw[-, {colour}, line width={width}cm, line join=round] {path} -- cycle;");
        }
    }

    fn state(&mut self, state: usize) {
        let node = with_options("\\node", "", &self.state_options(state));
        let centre = coordinates(self.placed.layout.centres[state]);
        let mut name = name_lines(self.placed.measured.wrapped_names[state].lines());
        if let Some(number) = self.frame.tags[state] {
            name = with_tag(&name, number);
        }
        _ = writeln!(self.body, "{node} (s{state}) at {centre} {{{name}}};");
    }

    fn state_options(&self, state: usize) -> Vec<String> {
        let sketch = &self.placed.scene.sketch;
        let problem = &self.placed.measured.problem;
        let mut options = vec!["state".to_string()];
        if let Some(entry) = problem.starts.iter().position(|&start| start == state) {
            options.push(initial_option(&self.placed.layout.routes[problem.arrows.len() + entry]));
        }
        if sketch.nfa.accepting[state] {
            options.push("accepting".into());
        }
        let role = sketch.states[state].role;
        if role != StateRole::Live && !self.is_monochrome {
            options.push(MUTED_COLOUR.into());
        }
        match role {
            StateRole::Added => options.push("dashed".into()),
            StateRole::Unreachable => options.push("dotted".into()),
            StateRole::Live | StateRole::Dead => {}
        }
        let fill = if self.is_monochrome { colours::WHITE } else { self.frame.fills[state] };
        if let Some(fill) = fill_option(fill) {
            options.push(fill);
        }
        let diameter = round_to_hundredth(2.0 * self.placed.radius(state) * CENTIMETRES_PER_POINT);
        // In a large font the circle grows to fit its text, and would then touch the corners of a tag.
        let padding = if self.frame.tags[state].is_some() { "1.5pt" } else { "0pt" };
        options.push(format!("minimum size={diameter}cm, inner sep={padding}, align=center"));
        options
    }

    fn edge(&mut self, edge: &SceneEdge, route: &Route) {
        let label = label_node(&edge.label, route);
        let mut options = arrow_options(route);
        if edge.is_muted && !self.is_monochrome {
            options.push(MUTED_COLOUR.into());
        }
        if route.shape == ArrowShape::Free {
            // No option describes this shape, so the curve and its label are given by coordinates.
            _ = writeln!(self.body, "{} {};", with_options("\\draw", "", &options), curve_path(&route.curve));
            if let Some(place) = route.label {
                _ = writeln!(self.body, "\\path {} {label};", coordinates(place.rect.centre()));
            }
        } else {
            let (from, to) = (edge.from.index(), edge.to.index());
            _ = writeln!(self.body, "\\path (s{from}) {} {label} (s{to});", with_options("edge", "", &options));
        }
    }

    fn caption(&mut self) {
        let caption = &self.frame.caption;
        let caption = match self.placed.scene.panel {
            Panel::Rounds => name_lines(self.placed.wrap_caption(caption).iter().map(String::as_str)),
            _ => TexWriter::default().text(caption),
        };
        _ = writeln!(self.body, "\\node[below=1ex, align=center] at (current bounding box.south) {{{caption}}};");
    }
}

/// Lines that hold the names of states, as TeX.
fn name_lines<'a>(lines: impl Iterator<Item = &'a str>) -> String {
    lines.map(|line| TexWriter::default().name(line)).collect::<Vec<_>>().join(LINE_BREAK)
}

fn label_node(label: &FigureLabel, route: &Route) -> String {
    let keyword = if label.keyword.is_empty() { String::new() } else { format!("\\textit{{{}}}", label.keyword) };
    let lines: Vec<_> = text::wrap_label(&label.symbols).iter().map(|line| TexWriter::default().label(line)).collect();
    let mut options = label_options(route, true);
    if lines.len() > 1 {
        options.push("align=center".into());
    }
    format!("{} {{{keyword}{}}}", with_options("node", "", &options), lines.join(LINE_BREAK))
}

fn curve_path(curve: &Curve) -> String {
    let controls: Vec<_> = curve.controls.iter().copied().map(coordinates).collect();
    let mut path = controls[0].clone();
    for piece in controls[1..].chunks_exact(3) {
        _ = write!(path, " .. controls {} and {} .. {}", piece[0], piece[1], piece[2]);
    }
    path
}

/// TikZ measures in centimetres, with y upwards.
fn coordinates(point: Point) -> String {
    format!(
        "({}, {})",
        round_to_hundredth(point.x * CENTIMETRES_PER_POINT),
        round_to_hundredth(-point.y * CENTIMETRES_PER_POINT)
    )
}

/// The option for a colour of the form `#rrggbb`. White gets none.
fn fill_option(fill: Fill) -> Option<String> {
    let [_, red, green, blue] = u32::from_str_radix(fill.strip_prefix('#')?, 16).ok()?.to_be_bytes();
    Some(format!("fill={{rgb,255:red,{red}; green,{green}; blue,{blue}}}"))
}
