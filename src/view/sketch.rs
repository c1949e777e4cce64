//! Which states and transitions a picture shows, in which order and under which names.

use super::formatted;
use super::names::{self, GroupNaming, Namer};
use super::unchanged::boxes_are_groups;
use crate::analysis::Analysis;
use crate::automaton::{Dfa, Move, Nfa, Rows, StateId, SymbolId, reachable_from};
use crate::diagnostic::Diagnostic;
use crate::diagram::{Label, Text};
use crate::drawn::DrawnAutomaton;
use crate::limits;
use crate::options::Names;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StateRole {
    Live,
    /// A dead state that the author drew.
    Dead,
    /// A dead state that was added.
    Added,
    Unreachable,
}

pub struct SketchState {
    pub id: Text,
    pub name: Text,
    pub role: StateRole,
    /// The group of equivalent states that it belongs to. An added dead state may have a new one.
    pub group: Option<StateId>,
    /// The drawn state whose label it keeps.
    pub original: Option<StateId>,
}

impl SketchState {
    /// A drawn state under its own id and name.
    fn as_drawn(automaton: &DrawnAutomaton, drawn: StateId, role: StateRole) -> Self {
        let id = names::drawn_id(automaton, drawn);
        Self { id, name: automaton.name(drawn).into(), role, group: None, original: Some(drawn) }
    }

    /// The label of a state that keeps none, with its members' names formatted as they were.
    pub fn new_label(&self, automaton: &DrawnAutomaton, drawn: &[StateId]) -> Label {
        let mut label = Label { text: self.name.clone(), ..Label::default() };
        let is_set = automaton.options.names == Names::Members && !automaton.is_nfa();
        let members = drawn.iter().map(|&drawn| automaton.node(drawn));
        if is_set && automaton.output_of(drawn).is_none() && members.clone().any(|node| node.label.is_some()) {
            label.formatted = formatted::set(&members.collect::<Vec<_>>()).map(Box::new);
        }
        label
    }
}

pub struct Sketch {
    pub states: Vec<SketchState>,
    pub nfa: Nfa,
    /// The drawn states behind each state.
    pub drawn: Rows<StateId>,
    /// The title of each group's box, if groups are boxed.
    pub boxes: Vec<Text>,
    pub drawn_boxes: DrawnBoxes,
}

/// What the author's boxes hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DrawnBoxes {
    /// Exactly the groups of equivalent states, some of which have several members.
    StatesToMerge,
    /// Exactly the groups, each of which has one member.
    SingleStates,
    /// Anything else, or there are no boxes.
    Other,
}

impl DrawnBoxes {
    fn of(analysis: &Analysis) -> Self {
        if !boxes_are_groups(analysis) {
            Self::Other
        } else if analysis.merged_away() > 0 {
            Self::StatesToMerge
        } else {
            Self::SingleStates
        }
    }
}

impl Sketch {
    /// One state for each group.
    pub fn merged(analysis: &Analysis) -> Result<Self, Diagnostic> {
        let minimal = &analysis.minimal;
        let subsets = &analysis.determinised.subsets;
        let namer = Namer::new(analysis);
        let is_completed = analysis.is_completed(analysis.options.dead);
        let adds_dead_state = is_completed && minimal.dead.is_none() && analysis.is_partial();
        let added = adds_dead_state.then(|| StateId::new(minimal.dfa.len()));
        let sink = if is_completed { minimal.dead.or(added) } else { None };
        if sink.is_some() {
            check_completed_size(analysis, minimal.dfa.len())?;
        }

        let mut sketch = Self::empty(analysis, minimal.dfa.start);
        sketch.states.reserve_exact(minimal.dfa.len() + 1);
        sketch.nfa.moves = Rows::with_capacity(minimal.dfa.moves.items().len());
        sketch.drawn = Rows::with_capacity(minimal.group_of.len());
        for (group, members) in minimal.members.iter() {
            analysis
                .prefetch(minimal.members.prefetch_batch(group).iter().filter_map(|&member| subsets[member].first()));
            let role = role_of(analysis, group);
            // The start is shown even if it is dead.
            if role == StateRole::Dead && !is_completed && group != minimal.dfa.start {
                continue;
            }
            let GroupNaming { id, new_name } = namer.group(group, analysis.options.names);
            let original = if new_name.is_none() { namer.drawn(members[0]) } else { None };
            let name = new_name.unwrap_or_else(|| namer.name(members[0]));
            let state = SketchState { id, name, role, group: Some(group), original };
            let drawn = members.iter().flat_map(|&member| &subsets[member]).copied();
            sketch.push_state(state, minimal.dfa.accepting[group], drawn);
            sketch.push_moves(minimal.dfa.moves[group].iter().copied(), sink);
        }
        if let Some(group) = added {
            sketch.push_added_dead_state(&namer, group);
        }
        Ok(sketch)
    }

    /// The DFA just before merging, each group in a box, and the unreachable states outside them.
    pub fn groups(analysis: &Analysis) -> Result<Self, Diagnostic> {
        let dfa = &analysis.determinised.dfa;
        let namer = Namer::new(analysis);
        let is_completed = analysis.is_completed(analysis.options.dead);
        let is_dead = |state: StateId| analysis.minimal.dead == Some(analysis.minimal.group_of[state]);
        let is_shown = |state: StateId| is_completed || !is_dead(state);

        // Dead states come last. The start is shown even if it is dead, but then no transition leads to it.
        let mut order = breadth_first(dfa);
        order.retain(|&state| is_shown(state) || state == dfa.start);
        order.sort_by_key(|&state| is_dead(state));
        let mut new_ids = vec![None; dfa.len()];
        for (position, &state) in order.iter().enumerate() {
            if is_shown(state) {
                new_ids[state] = Some(StateId::new(position));
            }
        }
        // A drawn dead state takes the missing transitions, so none is added beside it.
        let first_dead = order.iter().position(|&state| is_dead(state));
        let sink = (is_completed && analysis.is_partial()).then(|| StateId::new(first_dead.unwrap_or(order.len())));
        if sink.is_some() {
            check_completed_size(analysis, order.len())?;
        }

        let mut sketch = Self::empty(analysis, StateId::new(0));
        for &state in &order {
            let group = analysis.minimal.group_of[state];
            let shown = SketchState {
                id: namer.id(state),
                name: namer.name(state),
                role: role_of(analysis, group),
                group: Some(group),
                original: namer.drawn(state),
            };
            sketch.push_state(shown, dfa.accepting[state], analysis.determinised.subsets[state].iter().copied());
            sketch.push_moves(renumbered(&dfa.moves[state], &new_ids), sink);
        }
        sketch.boxes = box_titles(analysis, &namer);
        if sink.is_some() && first_dead.is_none() {
            sketch.push_added_dead_state(&namer, StateId::new(sketch.boxes.len()));
            sketch.boxes.push(match analysis.options.names {
                Names::Members => names::set([&namer.dead].into_iter()),
                Names::Letters | Names::First => namer.dead.clone(),
            });
        }
        // Several states with no transition between them would not read back as an automaton.
        if !analysis.determinised.from_nfa && !sketch.nfa.moves.items().is_empty() {
            sketch.push_unreachable_states(analysis);
        }
        Ok(sketch)
    }

    /// The automaton as it was drawn, with nothing known of its states' groups.
    pub fn ungrouped(automaton: &DrawnAutomaton) -> Self {
        let nfa = automaton.reading.nfa.clone();
        let mut states = Vec::with_capacity(nfa.len());
        for (drawn, is_reached) in StateId::all(nfa.len()).zip(nfa.reachable()) {
            // Only a construction mutes a node before it is printed.
            let role = match (is_reached, automaton.node(drawn).muted) {
                (false, _) => StateRole::Unreachable,
                (true, true) => StateRole::Added,
                (true, false) => StateRole::Live,
            };
            states.push(SketchState::as_drawn(automaton, drawn, role));
        }
        let drawn = Rows::from_pairs(nfa.len(), StateId::all(nfa.len()).map(|drawn| (drawn, drawn)));
        Self { states, nfa, drawn, boxes: Vec::new(), drawn_boxes: DrawnBoxes::Other }
    }

    /// The automaton as it was drawn.
    pub fn drawn(analysis: &Analysis) -> Self {
        let mut sketch = Self { drawn_boxes: DrawnBoxes::of(analysis), ..Self::ungrouped(analysis) };
        // A state of an NFA may be in many subsets, so it has no one group.
        if !analysis.determinised.from_nfa {
            for (state, &group) in StateId::all(analysis.determinised.dfa.len()).zip(&analysis.minimal.group_of) {
                let drawn = &mut sketch.states[analysis.drawn(state)];
                drawn.role = role_of(analysis, group);
                drawn.group = Some(group);
            }
        }
        sketch
    }

    /// Whether a transition is missing, since the dead state is left out.
    pub fn is_partial(&self) -> bool {
        self.nfa.moves.items().len() < self.nfa.len() * self.nfa.symbols
    }

    /// What a state of a Mealy machine gives on a symbol.
    pub fn output_on<'a>(&self, automaton: &'a DrawnAutomaton, state: StateId, symbol: SymbolId) -> Option<&'a str> {
        automaton.output_on(*self.drawn[state].first()?, symbol)
    }

    /// For each drawn state, the first state here that stands for it.
    pub fn representatives(&self, automaton: &DrawnAutomaton) -> Vec<Option<StateId>> {
        let mut representatives = vec![None; automaton.reading.nfa.len()];
        for (state, members) in self.drawn.iter() {
            for &drawn in members {
                representatives[drawn].get_or_insert(state);
            }
        }
        representatives
    }

    fn empty(analysis: &Analysis, start: StateId) -> Self {
        let nfa = Nfa {
            symbols: analysis.reading.alphabet.len(),
            starts: vec![start],
            accepting: Vec::new(),
            moves: Rows::default(),
            empty_moves: Rows::default(),
        };
        Self {
            states: Vec::new(),
            nfa,
            drawn: Rows::default(),
            boxes: Vec::new(),
            drawn_boxes: DrawnBoxes::of(analysis),
        }
    }

    /// Adds a state. A call of `push_moves` must follow.
    fn push_state(&mut self, state: SketchState, is_accepting: bool, drawn: impl IntoIterator<Item = StateId>) {
        self.nfa.accepting.push(is_accepting);
        self.drawn.push(drawn);
        self.states.push(state);
    }

    /// Adds the transitions of the last state. If there is a `sink`, every missing transition leads there.
    fn push_moves(&mut self, moves: impl Iterator<Item = Move>, sink: Option<StateId>) {
        let mut moves = moves.peekable();
        match sink {
            Some(target) => {
                let move_on = |symbol| moves.next_if(|step| step.symbol == symbol).unwrap_or(Move { symbol, target });
                self.nfa.moves.push(SymbolId::all(self.nfa.symbols).map(move_on));
            }
            None => self.nfa.moves.push(moves),
        }
        self.nfa.empty_moves.push([]);
    }

    fn push_added_dead_state(&mut self, namer: &Namer, group: StateId) {
        let itself = StateId::new(self.states.len());
        let state = SketchState {
            id: namer.dead.clone(),
            name: namer.dead.clone(),
            role: StateRole::Added,
            group: Some(group),
            original: None,
        };
        self.push_state(state, false, []);
        self.push_moves(std::iter::empty(), Some(itself));
    }

    fn push_unreachable_states(&mut self, analysis: &Analysis) {
        let nfa = &analysis.reading.nfa;
        let unreachable = &analysis.determinised.unreachable;
        let mut new_ids = self.representatives(analysis);
        for (number, &drawn) in unreachable.iter().enumerate() {
            new_ids[drawn] = Some(StateId::new(self.states.len() + number));
        }
        for &drawn in unreachable {
            let state = SketchState::as_drawn(analysis, drawn, StateRole::Unreachable);
            self.push_state(state, nfa.accepting[drawn], [drawn]);
            self.push_moves(renumbered(&nfa.moves[drawn], &new_ids), None);
        }
    }
}

fn role_of(analysis: &Analysis, group: StateId) -> StateRole {
    if analysis.minimal.dead == Some(group) { StateRole::Dead } else { StateRole::Live }
}

/// Gives transitions the new ids of their targets, and drops those whose targets have none.
fn renumbered(moves: &[Move], new_ids: &[Option<StateId>]) -> impl Iterator<Item = Move> {
    moves.iter().filter_map(|step| Some(Move { symbol: step.symbol, target: new_ids[step.target]? }))
}

fn box_titles(analysis: &Analysis, namer: &Namer) -> Vec<Text> {
    let groups = analysis.minimal.members.iter();
    match analysis.options.names {
        Names::Members => groups.map(|(_, members)| namer.set(members)).collect(),
        names => groups.map(|(group, _)| namer.group_name(group, names)).collect(),
    }
}

/// Checks that there is room for a transition on every symbol from some states and a dead state.
fn check_completed_size(analysis: &Analysis, states: usize) -> Result<(), Diagnostic> {
    let transitions = (states + 1).saturating_mul(analysis.reading.alphabet.len());
    limits::COMPLETED.check(transitions).map_err(|error| error.at(analysis.diagram.span))
}

fn breadth_first(dfa: &Dfa) -> Vec<StateId> {
    let mut is_seen = vec![false; dfa.len()];
    is_seen[dfa.start] = true;
    reachable_from(&mut is_seen, |state| dfa.moves[state].iter().map(|step| step.target))
}
