//! What one panel shows: its states, its arrows and its caption, with no places yet.

use std::fmt::Write;

use indexmap::IndexMap;

use super::colours::{self, Fill};
use super::labels::{self, FigureLabel};
use super::tags::{self, Tag};
use super::text::{self, CircledText};
use crate::analysis::Analysis;
use crate::automaton::StateId;
use crate::diagnostic::{Diagnostic, count};
use crate::limits;
use crate::options::{Keyword, Names};
use crate::view::{self, Sketch, StateRole, names};

/// A part of a figure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Panel {
    /// The automaton as it was drawn.
    Before,
    /// The DFA just before merging, with each group of equivalent states in a box.
    Groups,
    /// One picture for each round of refinement.
    Rounds,
    /// The minimal DFA.
    After,
}

impl Keyword for Panel {
    const WORDS: &'static [(&'static str, Self)] =
        &[("before", Self::Before), ("groups", Self::Groups), ("rounds", Self::Rounds), ("after", Self::After)];
}

/// All the transitions from one state to another.
pub struct SceneEdge {
    pub from: StateId,
    pub to: StateId,
    /// The label as a diagram has it.
    pub spelled: String,
    /// The label as a picture shows it.
    pub label: FigureLabel,
    pub is_muted: bool,
}

/// A scene with one partition of its states.
pub struct SceneFrame {
    pub caption: String,
    pub fills: Vec<Fill>,
    /// One for each state. In a figure in colour, all are `None`.
    pub tags: Vec<Tag>,
}

pub struct Scene {
    pub panel: Panel,
    pub sketch: Sketch,
    /// The text in each state.
    pub texts: Vec<String>,
    pub edges: Vec<SceneEdge>,
    /// There is one frame for each round in [`Panel::Rounds`], and otherwise just one.
    pub frames: Vec<SceneFrame>,
}

impl Scene {
    pub fn new(analysis: &Analysis, panel: Panel, has_tags: bool) -> Result<Self, Diagnostic> {
        let state_count = match panel {
            Panel::Before => analysis.reading.nfa.len(),
            Panel::Groups | Panel::Rounds => analysis.determinised.dfa.len() + analysis.determinised.unreachable.len(),
            Panel::After => analysis.minimal.dfa.len(),
        };
        limits::FIGURE_STATES.check(state_count)?;
        let sketch = match panel {
            Panel::Before => Sketch::drawn(analysis),
            Panel::Groups | Panel::Rounds => Sketch::groups(analysis)?,
            Panel::After => Sketch::merged(analysis)?,
        };
        let states = count(sketch.states.len(), "state");
        let one_frame = |caption| {
            let tags = if has_tags { tags::by_group(analysis, &sketch) } else { vec![None; sketch.states.len()] };
            vec![SceneFrame { caption, fills: colours::by_group(analysis, &sketch), tags }]
        };
        let frames = match panel {
            Panel::Before if analysis.determinised.from_nfa => one_frame(format!("Before: an NFA with {states}")),
            Panel::Before => one_frame(format!("Before: {states}")),
            Panel::Groups => one_frame(format!("Grouped: {states}, {}", count(sketch.boxes.len(), "group"))),
            Panel::Rounds => round_frames(analysis, &sketch, has_tags)?,
            Panel::After => one_frame(format!("After: {states}")),
        };
        let texts = state_texts(analysis, &sketch, panel);
        let edges = edges(analysis, &sketch)?;
        Ok(Self { panel, sketch, texts, edges, frames })
    }

    /// Whether the scene shows an NFA, which is known by its states belonging to no group.
    pub fn is_nfa(&self) -> bool {
        self.sketch.states.iter().all(|state| state.group.is_none())
    }

    /// Whether a state has a tag. It then has one in every frame.
    pub fn is_tagged(&self, state: usize) -> bool {
        self.frames.iter().any(|frame| frame.tags[state].is_some())
    }

    /// The text of each state in lines, and the circle that it needs. `line_width` gives the width of a line in ems.
    pub fn circled_texts(&self, line_width: fn(&str) -> f64) -> Vec<CircledText> {
        let circled = self.texts.iter().enumerate().map(|(state, name)| {
            if self.is_tagged(state) { tags::in_circle(name, line_width) } else { text::in_circle(name, line_width) }
        });
        circled.collect()
    }

    /// How much larger than usual a circle may be, in points of radius, since tags take room.
    pub fn room_for_tags(&self) -> f64 {
        if (0..self.texts.len()).any(|state| self.is_tagged(state)) { tags::NAME_LIFT } else { 0.0 }
    }

    /// The states and transitions in words. Saved pictures are known to be up to date by this, so it must not change.
    pub fn description(&self) -> String {
        let nfa = &self.sketch.nfa;
        let name = |state: StateId| self.sketch.states[state].name.as_str();
        let list = |states: Vec<&str>| if states.is_empty() { "none".into() } else { states.join("; ") };
        let starts = list(nfa.starts.iter().map(|&state| name(state)).collect());
        let accepting = list(StateId::all(nfa.len()).filter(|&state| nfa.accepting[state]).map(name).collect());
        let mut description = format!("Start: {starts}. Accepting: {accepting}.");
        for edge in &self.edges {
            _ = write!(description, " From {} on {} to {}.", name(edge.from), edge.spelled, name(edge.to));
        }
        description
    }
}

fn edges(analysis: &Analysis, sketch: &Sketch) -> Result<Vec<SceneEdge>, Diagnostic> {
    let mut spelled: IndexMap<(StateId, StateId), Vec<String>> = IndexMap::new();
    let add_label = |from, to, label| spelled.entry((from, to)).or_default().push(label);
    view::each_labelled(analysis, sketch, |label| label, add_label);
    limits::FIGURE_EDGES.check(spelled.len())?;
    let is_muted = |state: StateId| sketch.states[state].role != StateRole::Live;
    let edges = spelled.into_iter().map(|((from, to), labels)| SceneEdge {
        from,
        to,
        spelled: labels.join(", "),
        label: labels::between(analysis, sketch, from, to),
        is_muted: is_muted(from) || is_muted(to),
    });
    Ok(edges.collect())
}

/// The text in each state: its name, what it becomes, and its output, each on a line.
fn state_texts(analysis: &Analysis, sketch: &Sketch, panel: Panel) -> Vec<String> {
    let namer = names::Namer::new(analysis);
    let naming = analysis.options.names;
    // If the result's names list no members, only colour would show what a state becomes, and not in a grey print.
    let shows_new_names = matches!(panel, Panel::Before | Panel::Groups) && naming != Names::Members;
    let mut texts = Vec::new();
    for (state, (_, drawn)) in sketch.states.iter().zip(sketch.drawn.iter()) {
        let mut text = state.name.to_string();
        if shows_new_names
            && state.role != StateRole::Added
            && let Some(group) = state.group
        {
            let new_name = namer.group_name(group, naming);
            if new_name != state.name {
                _ = write!(text, "\n({new_name})");
            }
        }
        if let Some(output) = analysis.output_of(drawn)
            && (analysis.is_transducer() || output != text)
        {
            _ = write!(text, "\n{output}");
        }
        texts.push(text);
    }
    texts
}

/// A frame for each round. Its caption lists the blocks, so that it can be read without colour.
fn round_frames(analysis: &Analysis, sketch: &Sketch, has_tags: bool) -> Result<Vec<SceneFrame>, Diagnostic> {
    limits::EXPLAINED_SYMBOLS.check(analysis.determinised.dfa.symbols)?;
    let mut frames = Vec::new();
    for (number, round) in analysis.total().rounds().iter().enumerate() {
        let mut blocks: Vec<Vec<StateId>> = Vec::new();
        for block in &round.blocks {
            blocks.push(block.iter().filter_map(|&state| find_in_sketch(analysis, sketch, state)).collect());
        }
        blocks.retain(|block| !block.is_empty());
        let sets = blocks.iter().map(|block| names::set(block.iter().map(|&state| &sketch.states[state].name)));
        let caption = format!("P{number}: {}", sets.collect::<Vec<_>>().join(" "));
        let tags = if has_tags { tags::by_block(sketch, &blocks) } else { vec![None; sketch.states.len()] };
        frames.push(SceneFrame { caption, fills: colours::by_block(analysis, sketch, &blocks), tags });
    }
    Ok(frames)
}

/// The state of the sketch that shows a state of the total DFA, if any does.
fn find_in_sketch(analysis: &Analysis, sketch: &Sketch, state: StateId) -> Option<StateId> {
    let determinised = &analysis.determinised;
    let mut candidates = StateId::all(sketch.states.len());
    if state.index() < determinised.dfa.len() {
        candidates.find(|&shown| sketch.drawn[shown] == determinised.subsets[state])
    } else {
        candidates.find(|&shown| sketch.states[shown].role == StateRole::Added)
    }
}
