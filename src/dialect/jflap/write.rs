//! Writes a [`Diagram`] as a JFLAP file. Each edge must carry a typed label of one character, or the empty word.

use hashbrown::HashMap;
use petgraph::graph::EdgeReference;
use petgraph::visit::EdgeRef;

use super::{LABEL, MACHINES};
use crate::diagram::{Diagram, Edge, NodeIndex, Shape, TypedLabel};
use crate::dialect::placing::{self, Placing};
use crate::layout::{Point, Rect, point};
use crate::source::{Patch, lines};

/// Pixels for each of the layout's points. JFLAP's arrows need more room, since it stacks their labels.
const SCALE: f64 = 1.6;
/// Room for the start's triangle, and for loops.
const MARGIN: Point = point(80.0, 110.0);
/// The room between the author's states and what is added beside them.
const GAP: f64 = 120.0;

pub fn write(diagram: &Diagram) -> String {
    let states: Vec<_> = diagram.outlined().collect();
    let ids = state_ids(diagram, &states);
    let positions = authors_positions(diagram, &states).unwrap_or_else(|| new_positions(diagram));
    let kind = MACHINES.iter().find(|&&(_, machine)| Some(machine) == diagram.machine).map_or("fa", |&(kind, _)| kind);

    let mut writer = JflapWriter { diagram, out: String::new() };
    writer.out += "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n";
    writer.out += &format!("<structure>\n\t<type>{kind}</type>\n\t<automaton>\n");
    for (&node, &position) in states.iter().zip(&positions) {
        writer.state(node, ids[&node], position);
    }
    for edge in diagram.graph.edge_references() {
        if let (Some(&from), Some(&to)) = (ids.get(&edge.source()), ids.get(&edge.target())) {
            writer.transition(edge, from, to);
        }
    }
    let first_note = point(Rect::of(positions).high.x + GAP, MARGIN.y / 2.0);
    for (row, comment) in diagram.comments.iter().enumerate() {
        writer.note(&comment.text, first_note + point(0.0, GAP / 3.0 * row as f64));
    }
    writer.out + "\t</automaton>\n</structure>\n"
}

/// The change that adds a note to the text of a file.
pub fn add_note(text: &str, diagram: &Diagram, note: &str) -> Option<Patch> {
    // JFLAP 6 has no element `automaton`.
    let closing = text.rfind("</automaton>").or_else(|| text.rfind("</structure>"))?;
    let place = closing - lines::indent_before(text, closing).map_or(0, str::len);
    let mut writer = JflapWriter { diagram, out: String::new() };
    writer.note(note, point(0.0, GAP / 3.0 * diagram.comments.len() as f64));
    Some(Patch::of(place..place, writer.out))
}

struct JflapWriter<'a> {
    diagram: &'a Diagram,
    out: String,
}

impl JflapWriter<'_> {
    fn state(&mut self, index: NodeIndex, id: u32, position: Point) {
        let node = &self.diagram.graph[index];
        let name = node.parts().map_or(node.name(), |parts| &parts.name);
        self.out += &format!("\t\t<state id=\"{id}\" name=\"{}\">\n", escape(name));
        self.position(position);
        if let Some(label) = self.diagram.looks[node.look].source(LABEL) {
            self.field(LABEL, label);
        }
        if self.diagram.is_pointed_at(index) {
            self.empty_field("initial");
        }
        if node.shape == Shape::Double {
            self.empty_field("final");
        }
        if let Some(parts) = node.parts() {
            self.output("output", &parts.output);
        }
        self.out += "\t\t</state>\n";
    }

    fn transition(&mut self, edge: EdgeReference<Edge>, from: u32, to: u32) {
        let diagram = self.diagram;
        self.out += "\t\t<transition>\n";
        self.field("from", &from.to_string());
        self.field("to", &to.to_string());
        match diagram.labels.typed(edge.weight().label).and_then(TypedLabel::character) {
            Some(c) => self.field("read", &c.to_string()),
            None => self.empty_field("read"),
        }
        // JFLAP repeats the output of a state on each transition into it.
        let target_output = diagram.graph[edge.target()].parts().map(|parts| &parts.output);
        if let Some(output) = diagram.outputs.get(&edge.id()).or(target_output) {
            self.output("transout", output);
        }
        self.out += "\t\t</transition>\n";
    }

    fn note(&mut self, text: &str, position: Point) {
        self.out += "\t\t<note>\n";
        self.field("text", text);
        self.position(position);
        self.out += "\t\t</note>\n";
    }

    fn position(&mut self, position: Point) {
        self.field("x", &format!("{:.1}", position.x));
        self.field("y", &format!("{:.1}", position.y));
    }

    fn output(&mut self, tag: &str, output: &str) {
        if output == "ε" { self.empty_field(tag) } else { self.field(tag, output) }
    }

    /// Writes an element inside a state, a transition or a note.
    fn field(&mut self, tag: &str, text: &str) {
        self.out += &format!("\t\t\t<{tag}>{}</{tag}>\n", escape(text));
    }

    fn empty_field(&mut self, tag: &str) {
        self.out += &format!("\t\t\t<{tag}/>\n");
    }
}

/// JFLAP's ids are numbers. A state keeps its id if that is one, and the others are numbered after the highest.
fn state_ids(diagram: &Diagram, states: &[NodeIndex]) -> HashMap<NodeIndex, u32> {
    let numeric_id = |node: NodeIndex| {
        let id = &diagram.graph[node].id;
        id.parse::<u16>().ok().filter(|number| number.to_string() == *id).map(u32::from)
    };
    let mut next_free = states.iter().filter_map(|&node| numeric_id(node)).max().map_or(0, |highest| highest + 1);
    let mut ids = HashMap::new();
    for &node in states {
        if let Some(id) = numeric_id(node) {
            ids.insert(node, id);
        } else {
            ids.insert(node, next_free);
            next_free += 1;
        }
    }
    ids
}

/// The author's positions, with an added state under them. Returns `None` if some other state has no position.
fn authors_positions(diagram: &Diagram, states: &[NodeIndex]) -> Option<Vec<Point>> {
    let given: HashMap<_, _> = diagram.positions.iter().map(|&(node, [x, y])| (node, point(x, y))).collect();
    let bounds = Rect::of(given.values().copied());
    let position = |node: &NodeIndex| match given.get(node) {
        Some(&position) => Some(position),
        None if diagram.graph[*node].muted && !given.is_empty() => {
            Some(point(bounds.centre().x.round(), bounds.high.y + GAP))
        }
        None => None,
    };
    states.iter().map(position).collect()
}

fn new_positions(diagram: &Diagram) -> Vec<Point> {
    let centres = Placing::with_label_sizes(diagram, room_for_labels).layout.centres;
    centres.into_iter().map(|centre| MARGIN + centre * SCALE).collect()
}

/// The room that the characters between two states get. Some get more than they need, which does no harm. It must stay
/// so, since the positions in a printed file depend on it, and what was released prints the same bytes.
fn room_for_labels(labels: &[&str]) -> Point {
    let stand_in = |label: &&str| match label.chars().next().unwrap_or('ε') {
        c @ ('x' | 'X' | '\u{10000}'..) => format!("'{c}'"),
        c if c.is_ascii_alphanumeric() || c == 'ε' => c.into(),
        _ => "m".repeat(8),
    };
    placing::text_size(&labels.iter().map(stand_in).collect::<Vec<_>>().join(", "))
}

/// XML has no way to write most control characters.
pub fn is_xml_character(c: char) -> bool {
    !matches!(c, '\0'..'\t' | '\u{b}' | '\u{c}' | '\u{e}'..' ' | '\u{fffe}' | '\u{ffff}')
}

fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        match c {
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '&' => escaped += "&amp;",
            '\'' => escaped += "&apos;",
            '"' => escaped += "&quot;",
            '\t' | '\n' | '\r' => escaped += &format!("&#{};", u32::from(c)),
            c if is_xml_character(c) => escaped.push(c),
            _ => escaped.push(char::REPLACEMENT_CHARACTER),
        }
    }
    escaped
}
