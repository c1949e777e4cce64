//! One panel of a figure, as DOT statements in textbook style.

use std::fmt::Write;

use super::{Panel, text};
use crate::analysis::Analysis;
use crate::automaton::StateId;
use crate::diagnostic::{Diagnostic, count};
use crate::dialect::quote_dot_label;
use crate::limits;
use crate::options::Names;
use crate::view::{self, Role, Sketch, names};

pub const SETTINGS: &str = r##"  rankdir=LR;
  newrank=true;
  nodesep=0.35;
  ranksep=0.25;
  fontname="Helvetica,Arial,sans-serif";
  node [shape=circle, fixedsize=true, style=filled, fillcolor=white, fontname="Helvetica,Arial,sans-serif", fontsize=14];
  edge [arrowsize=0.75, fontname="Helvetica,Arial,sans-serif", fontsize=14];
"##;

/// Paul Tol's "light" scheme, which is made for black text and for colour-blind readers.
const COLOURS: [&str; 8] = ["#77aadd", "#eedd88", "#ee8866", "#44bb99", "#ffaabb", "#99ddff", "#bbcc33", "#aaaa00"];
const MUTED: &str = r##"color="#707070", fontcolor="#606060""##;

pub struct Drawn {
    pub caption: String,
    /// The states and transitions in words.
    pub description: String,
    /// The ids of the start's marker and of the states.
    pub nodes: Vec<String>,
    /// The same picture as several lists of statements, which are laid out differently.
    pub arrangements: Vec<String>,
}

pub fn draw(analysis: &Analysis, panel: Panel, number: usize) -> Result<Drawn, Diagnostic> {
    limits::FIGURE_STATES.check(match panel {
        Panel::Before => analysis.reading.nfa.len(),
        Panel::Groups => analysis.determinised.dfa.len() + analysis.determinised.unreachable.len(),
        Panel::After => analysis.minimal.dfa.len(),
    })?;
    let sketch = match panel {
        Panel::Before => Sketch::drawn(analysis),
        Panel::Groups => Sketch::groups(analysis)?,
        Panel::After => Sketch::merged(analysis)?,
    };
    let mut edges = indexmap::IndexMap::<_, Vec<String>>::new();
    view::each_labelled(
        analysis,
        &sketch,
        |label| label,
        |from, to, label| edges.entry((from, to)).or_default().push(label),
    );
    limits::FIGURE_EDGES.check(edges.len())?;
    let edges: Vec<_> = edges.into_iter().map(|((from, to), labels)| (from, to, labels.join(", "))).collect();

    let states = count(sketch.states.len(), "state");
    let caption = match panel {
        Panel::Before if analysis.determinised.from_nfa => format!("Before: an NFA with {states}"),
        Panel::Before => format!("Before: {states}"),
        Panel::Groups => format!("Grouped: {states}, {}", count(sketch.boxes.len(), "group")),
        Panel::After => format!("After: {states}"),
    };
    let mut painter = Painter {
        sketch: &sketch,
        panel,
        number,
        colours: colours(analysis),
        labels: labels(analysis, &sketch, panel),
        order: Vec::new(),
    };
    let mut arrangements = Vec::new();
    for spacing in ["", "  nodesep=0.6;\n  ranksep=0.5;\n"] {
        for by_group in [panel == Panel::Groups, panel != Panel::Groups] {
            painter.order = order(&sketch, by_group);
            arrangements.push([spacing, &painter.states(), &painter.edges(&edges)].concat());
        }
    }
    let marker = painter.id(sketch.nfa.starts[0]) + "start";
    let nodes = std::iter::once(marker).chain(painter.order.iter().map(|&state| painter.id(state))).collect();
    Ok(Drawn { caption, description: describe(&sketch, &edges), nodes, arrangements })
}

/// The colour of each group. Groups that merge pick first; when colours run short the others stay
/// white, so that a repeated colour does not suggest a merge.
fn colours(analysis: &Analysis) -> Vec<&'static str> {
    let minimal = &analysis.minimal;
    let live = || minimal.members.iter().filter(|&(group, _)| minimal.dead != Some(group));
    let mut turns: Vec<_> = live().map(|(group, members)| (members.len() == 1, group)).collect();
    let is_short = turns.len() > COLOURS.len();
    turns.sort_by_key(|&(is_alone, _)| is_short && is_alone);
    let mut colours = vec!["white"; minimal.members.len()];
    for (&(is_alone, group), colour) in turns.iter().zip(COLOURS.iter().cycle()) {
        if !(is_short && is_alone) {
            colours[group] = colour;
        }
    }
    colours
}

/// The states from left to right: breadth-first or group by group, then the dead ones, then the
/// unreachable.
fn order(sketch: &Sketch, by_group: bool) -> Vec<StateId> {
    let (nfa, mut next) = (&sketch.nfa, 0);
    let mut order: indexmap::IndexSet<StateId> = nfa.starts.iter().copied().collect();
    while let Some(&state) = order.get_index(next) {
        order.extend(nfa.empty_moves[state].iter().copied().chain(nfa.moves[state].iter().map(|step| step.target)));
        next += 1;
    }
    order.extend(StateId::all(nfa.len()));
    let mut order: Vec<_> = order.into_iter().collect();
    order.sort_by_key(|&state| {
        let (role, group) = (sketch.states[state].role, sketch.states[state].group.filter(|_| by_group));
        (!nfa.starts.contains(&state), role == Role::Unreachable, role != Role::Live, group)
    });
    order
}

/// The text of each state. Where the result's names list no members, it says which state it
/// becomes: colour alone would not tell in grey.
fn labels(analysis: &Analysis, sketch: &Sketch, panel: Panel) -> Vec<text::Circled> {
    let (namer, names) = (names::Namer::new(analysis), analysis.options.names);
    let labels = sketch.states.iter().map(|shown| {
        let group =
            shown.group.filter(|_| panel != Panel::After && names != Names::Members && shown.role != Role::Added);
        match group.map(|group| namer.group_name(group, names)) {
            Some(becomes) if becomes != shown.name => text::in_circle(&format!("{}\n({becomes})", shown.name)),
            _ => text::in_circle(&shown.name),
        }
    });
    labels.collect()
}

struct Painter<'a> {
    sketch: &'a Sketch,
    panel: Panel,
    number: usize,
    colours: Vec<&'static str>,
    labels: Vec<text::Circled>,
    order: Vec<StateId>,
}

impl Painter<'_> {
    fn id(&self, state: StateId) -> String {
        format!("p{}s{}", self.number, state.index())
    }

    fn states(&self) -> String {
        let (sketch, mut out) = (self.sketch, String::new());
        let labels = &self.labels;
        // Circles of nearly one size look better all the same.
        let usual = labels.iter().map(|label| label.inches).filter(|&inches| inches <= 0.7).fold(0.5, f64::max);
        let declare = |state: StateId| {
            let (shown, label) = (&sketch.states[state], &labels[state]);
            let paint = match (shown.role, shown.group) {
                (Role::Live, Some(group)) => format!("fillcolor=\"{}\"", self.colours[group]),
                (Role::Live, None) => "fillcolor=white".into(),
                (Role::Dead, _) => format!("fillcolor=\"#e8e8e8\", {MUTED}"),
                (Role::Added, _) => format!("fillcolor=\"#e8e8e8\", style=\"filled,dashed\", {MUTED}"),
                (Role::Unreachable, _) => format!("style=\"filled,dotted\", {MUTED}"),
            };
            let shape = if sketch.nfa.accepting[state] { ", shape=doublecircle" } else { "" };
            format!(
                "{} [label={}, width={:.2}{shape}, {paint}];\n",
                self.id(state),
                quote_dot_label(&label.text),
                label.inches.max(usual)
            )
        };
        for &start in &sketch.nfa.starts {
            _ = writeln!(out, "  {}start [shape=point, style=invis, width=0.01];", self.id(start));
        }
        let box_of = |state: StateId| sketch.states[state].group.filter(|_| self.panel == Panel::Groups);
        for group in StateId::all(sketch.boxes.len()) {
            let style =
                "label=\"\"; peripheries=1; style=\"rounded,filled\"; color=\"#999999\"; fillcolor=\"#f7f7f7\";";
            _ = writeln!(out, "  subgraph cluster_p{}g{} {{\n    {style}", self.number, group.index());
            self.order
                .iter()
                .filter(|&&state| box_of(state) == Some(group))
                .for_each(|&state| out.extend(["    ", &declare(state)]));
            out += "  }\n";
        }
        self.order
            .iter()
            .filter(|&&state| box_of(state).is_none())
            .for_each(|&state| out.extend(["  ", &declare(state)]));
        out
    }

    fn edges(&self, edges: &[(StateId, StateId, String)]) -> String {
        let mut out = String::new();
        let place = |state| self.order.iter().position(|&known| known == state);
        for &start in &self.sketch.nfa.starts {
            _ = writeln!(out, "  {0}start -> {0} [weight=20];", self.id(start));
        }
        // A state with no neighbour to its left could be placed left of the start.
        for &state in self.order.iter().filter(|state| !self.sketch.nfa.starts.contains(state)) {
            let holds = |near: StateId, far: StateId| near == state && place(far) < place(state);
            if !edges.iter().any(|&(from, to, _)| holds(from, to) || holds(to, from)) {
                _ = writeln!(out, "  {} -> {} [style=invis, weight=0];", self.id(self.order[0]), self.id(state));
            }
        }
        for (from, to, label) in edges {
            let is_muted = self.sketch.states[*from].role != Role::Live || self.sketch.states[*to].role != Role::Live;
            // An arrow to the left is laid out as one to the right, which keeps the start leftmost.
            let (left, right, back) =
                if place(*from) <= place(*to) { (from, to, "") } else { (to, from, ", dir=back") };
            let (label, muted) =
                (quote_dot_label(&text::on_edge(label)), if is_muted { format!(", {MUTED}") } else { String::new() });
            _ = writeln!(out, "  {} -> {} [label={label}{back}{muted}];", self.id(*left), self.id(*right));
        }
        out
    }
}

fn describe(sketch: &Sketch, edges: &[(StateId, StateId, String)]) -> String {
    let name = |state: StateId| sketch.states[state].name.as_str();
    let list = |states: Vec<&str>| if states.is_empty() { "none".into() } else { states.join("; ") };
    let starts = list(sketch.nfa.starts.iter().map(|&state| name(state)).collect());
    let accepting =
        list(StateId::all(sketch.nfa.len()).filter(|&state| sketch.nfa.accepting[state]).map(name).collect());
    let moves: String =
        edges.iter().map(|(from, to, label)| format!(" From {} on {label} to {}.", name(*from), name(*to))).collect();
    format!("Start: {starts}. Accepting: {accepting}.{moves}")
}
