//! A figure as one graph, for Graphviz to lay out.

use std::fmt::Write;

use indexmap::IndexSet;

use super::FigureStyle;
use super::colours::{self, Fill, MUTED_LINE, MUTED_TEXT};
use super::scene::{Panel, Scene, SceneEdge};
use super::tags::Tag;
use super::text::{self, CircledText, POINTS_PER_INCH};
use crate::automaton::StateId;
use crate::dialect::{dot_label_with_tag, quote_dot_label};
use crate::layout::{LayerOrder, StateSorting};
use crate::view::{Sketch, StateRole};

const SETTINGS: &str = r##"  rankdir=LR;
  newrank=true;
  nodesep=0.35;
  ranksep=0.25;
  fontname="Helvetica,Arial,sans-serif";
  node [shape=circle, fixedsize=true, style=filled, fillcolor=white, fontname="Helvetica,Arial,sans-serif", fontsize=14];
  edge [arrowsize=0.75, fontname="Helvetica,Arial,sans-serif", fontsize=14];
"##;
const BOX_STYLE: &str = r##"label=""; peripheries=1; style="rounded,filled"; color="#999999"; fillcolor="#f7f7f7";"##;
const MONOCHROME_BOX_STYLE: &str = r#"label=""; peripheries=1; style=rounded; penwidth=0.6;"#;
const LEAST_DIAMETER_INCHES: f64 = 0.5;
/// Circles up to this diameter are all made the same size.
const LARGEST_USUAL_DIAMETER_INCHES: f64 = 0.7;

pub fn write(scenes: &[Scene], style: FigureStyle) -> String {
    let mut panels = Vec::new();
    for scene in scenes {
        for frame in &scene.frames {
            let sorting = if scene.panel == Panel::Groups { StateSorting::ByGroup } else { StateSorting::ByDistance };
            panels.push(DotPanel {
                scene,
                caption: &frame.caption,
                fills: if style.is_monochrome { None } else { Some(&frame.fills) },
                tags: &frame.tags,
                number: panels.len(),
                order: left_to_right(&scene.sketch, sorting),
            });
        }
    }
    let mut statements: Vec<_> = panels.iter().map(DotPanel::cluster).collect();
    // Unconnected clusters are stacked from the bottom up; invisible edges set them in a row.
    if style.is_stacked {
        statements.reverse();
    } else {
        statements.extend(panels.windows(2).map(|pair| pair[0].invisible_edges_to(&pair[1])));
    }
    format!("digraph figure {{\n{SETTINGS}{}}}\n", statements.concat())
}

/// The states from left to right: the starts, the live states, the dead ones, and the unreachable ones.
fn left_to_right(sketch: &Sketch, sorting: StateSorting) -> Vec<StateId> {
    #[derive(PartialEq, Eq, PartialOrd, Ord)]
    struct DotSortKey {
        is_not_start: bool,
        is_unreachable: bool,
        is_muted: bool,
        group: Option<StateId>,
    }

    let nfa = &sketch.nfa;
    let mut breadth_first: IndexSet<StateId> = nfa.starts.iter().copied().collect();
    let mut next = 0;
    while let Some(&state) = breadth_first.get_index(next) {
        breadth_first.extend(nfa.empty_moves[state].iter().copied());
        breadth_first.extend(nfa.moves[state].iter().map(|step| step.target));
        next += 1;
    }
    breadth_first.extend(StateId::all(nfa.len()));
    let mut order: Vec<_> = breadth_first.into_iter().collect();
    order.sort_by_key(|&state| DotSortKey {
        is_not_start: !nfa.starts.contains(&state),
        is_unreachable: sketch.states[state].role == StateRole::Unreachable,
        is_muted: sketch.states[state].role != StateRole::Live,
        group: sorting.group_key(sketch.states[state].group),
    });
    order
}

/// One frame of a scene, which becomes a cluster.
struct DotPanel<'a> {
    scene: &'a Scene,
    caption: &'a str,
    /// `None` in a monochrome figure.
    fills: Option<&'a [Fill]>,
    tags: &'a [Tag],
    number: usize,
    /// The states from left to right.
    order: Vec<StateId>,
}

impl DotPanel<'_> {
    fn id(&self, state: StateId) -> String {
        format!("p{}s{}", self.number, state.index())
    }

    fn cluster(&self) -> String {
        let mut out = format!("  subgraph cluster_panel{} {{\n", self.number);
        _ = writeln!(out, "    label={};\n    labelloc=b;\n    peripheries=0;", quote_dot_label(self.caption));
        for line in (self.nodes() + &self.edges()).lines() {
            _ = writeln!(out, "  {line}");
        }
        out + "  }\n"
    }

    /// Edges from all the states of this panel to the start of the next, which keep that to the right.
    fn invisible_edges_to(&self, next: &Self) -> String {
        // This order only affects the text, and is not the one in which the states are declared.
        let sorting = if self.scene.panel == Panel::Groups { StateSorting::ByDistance } else { StateSorting::ByGroup };
        let ids: Vec<_> = left_to_right(&self.scene.sketch, sorting).into_iter().map(|state| self.id(state)).collect();
        let next_start = next.id(next.scene.sketch.nfa.starts[0]);
        format!("  {{{}}} -> {next_start}start [style=invis, weight=0, minlen=2];\n", ids.join(" "))
    }

    fn nodes(&self) -> String {
        let sketch = &self.scene.sketch;
        let names = self.scene.circled_texts(text::width);
        let diameters = names.iter().map(|name| name.diameter_inches);
        let largest_usual = LARGEST_USUAL_DIAMETER_INCHES + 2.0 * self.scene.room_for_tags() / POINTS_PER_INCH;
        let usual_diameter = diameters.filter(|&inches| inches <= largest_usual).fold(LEAST_DIAMETER_INCHES, f64::max);

        let mut out = String::new();
        for &start in &sketch.nfa.starts {
            _ = writeln!(out, "  {}start [shape=point, style=invis, width=0.01];", self.id(start));
        }
        if self.scene.panel == Panel::Groups {
            let box_style = if self.fills.is_some() { BOX_STYLE } else { MONOCHROME_BOX_STYLE };
            for group in StateId::all(sketch.boxes.len()) {
                _ = writeln!(out, "  subgraph cluster_p{}g{} {{\n    {box_style}", self.number, group.index());
                for state in self.states_in_box(Some(group)) {
                    _ = writeln!(out, "    {}", self.node(state, &names[state], usual_diameter));
                }
                out += "  }\n";
            }
        }
        for state in self.states_in_box(None) {
            _ = writeln!(out, "  {}", self.node(state, &names[state], usual_diameter));
        }
        out
    }

    /// The states in the box of a group, or for `None` those in no box.
    fn states_in_box(&self, group: Option<StateId>) -> impl Iterator<Item = StateId> {
        let has_boxes = self.scene.panel == Panel::Groups;
        let box_of = move |state: StateId| if has_boxes { self.scene.sketch.states[state].group } else { None };
        self.order.iter().copied().filter(move |&state| box_of(state) == group)
    }

    fn node(&self, state: StateId, name: &CircledText, usual_diameter: f64) -> String {
        let sketch = &self.scene.sketch;
        let label = match self.tags[state] {
            Some(number) => dot_label_with_tag(&name.text, number),
            None => quote_dot_label(&name.text),
        };
        let width = name.diameter_inches.max(usual_diameter);
        let shape = if sketch.nfa.accepting[state] { ", shape=doublecircle" } else { "" };
        let fill = self.fills.map_or(colours::WHITE, |fills| fills[state]);
        let muted = self.muted_attributes();
        let paint = match sketch.states[state].role {
            StateRole::Live if sketch.states[state].group.is_none() => "fillcolor=white".into(),
            StateRole::Live => format!("fillcolor=\"{fill}\""),
            StateRole::Dead => format!("fillcolor=\"{fill}\"{muted}"),
            StateRole::Added => format!("fillcolor=\"{fill}\", style=\"filled,dashed\"{muted}"),
            StateRole::Unreachable => format!("style=\"filled,dotted\"{muted}"),
        };
        format!("{} [label={label}, width={width:.2}{shape}, {paint}];", self.id(state))
    }

    fn edges(&self) -> String {
        let edges = &self.scene.edges;
        let starts = &self.scene.sketch.nfa.starts;
        let layers = LayerOrder { states: &self.order, starts };
        let mut out = String::new();
        for &start in starts {
            _ = writeln!(out, "  {0}start -> {0} [weight=20];", self.id(start));
        }
        for state in layers.unanchored(edges.iter().map(|edge| (edge.from, edge.to))) {
            _ = writeln!(out, "  {} -> {} [style=invis, weight=0];", self.id(self.order[0]), self.id(state));
        }
        for edge in edges {
            let (from, to) = (self.id(edge.from), self.id(edge.to));
            let label = edge_label(edge);
            let muted = if edge.is_muted { self.muted_attributes() } else { String::new() };
            if layers.is_backward(edge.from, edge.to) {
                _ = writeln!(out, "  {to} -> {from} [label={label}, dir=back{muted}];");
            } else {
                _ = writeln!(out, "  {from} -> {to} [label={label}{muted}];");
            }
        }
        out
    }

    /// The attributes that grey out a node or an edge. A monochrome figure has none.
    fn muted_attributes(&self) -> String {
        if self.fills.is_some() {
            format!(r#", color="{MUTED_LINE}", fontcolor="{MUTED_TEXT}""#)
        } else {
            String::new()
        }
    }
}

/// A quoted label, with a space on either side of each line to keep it off the arrow.
fn edge_label(edge: &SceneEdge) -> String {
    let lines: Vec<_> = text::wrap_label(&edge.spelled).iter().map(|line| format!(" {line} ")).collect();
    quote_dot_label(&lines.join("\n"))
}
