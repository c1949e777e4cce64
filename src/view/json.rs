//! An automaton as JSON, one state or transition to a line.

use serde_json::Value;

use super::names::{self, Namer, member_ids};
use super::{Sketch, StateRole, edges, outputs};
use crate::analysis::Analysis;
use crate::automaton::{StateId, SymbolId};
use crate::drawn::DrawnAutomaton;
use crate::machine::Machine;
use crate::options::Keyword;
use crate::reading::{Alphabet, SymbolPiece};

/// A sketch of the minimal DFA.
pub fn json(analysis: &Analysis, sketch: &Sketch) -> String {
    let members = |group: Option<StateId>| group.map_or_else(Vec::new, |group| member_ids(analysis, group).collect());
    let states = sketch.states.iter().map(|shown| JsonState {
        members: members(if shown.role == StateRole::Added { None } else { shown.group }),
        is_dead: shown.role != StateRole::Live,
    });
    let unreachable: &[StateId] = if analysis.is_expression() { &[] } else { &analysis.determinised.unreachable };
    let spare_dead_state = || {
        JsonState { members: members(analysis.minimal.dead), is_dead: true }.object(&Namer::new(analysis).dead, false)
    };
    document(analysis, sketch, states, unreachable, spare_dead_state)
}

/// A sketch of the drawn states, each of which is its own member. It must have one start, and no ε move.
pub fn json_as_drawn(automaton: &DrawnAutomaton, sketch: &Sketch) -> String {
    let may_accept = sketch.nfa.reversed().reachable();
    let states = sketch.states.iter().zip(may_accept).map(|(shown, may_accept)| JsonState {
        members: vec![shown.id.to_string()],
        is_dead: !may_accept && !automaton.is_transducer(),
    });
    let unreachable: Vec<_> = StateId::all(sketch.states.len())
        .filter(|&state| sketch.states[state].role == StateRole::Unreachable)
        .collect();
    let spare_dead_state = || {
        let name = names::fresh("dead", sketch.states.iter().map(|state| state.name.as_str()));
        JsonState { members: Vec::new(), is_dead: true }.object(&name, false)
    };
    document(automaton, sketch, states, &unreachable, spare_dead_state)
}

/// `spare_dead_state` gives the object of a dead state that the sketch lacks, in case one is needed.
fn document(
    automaton: &DrawnAutomaton,
    sketch: &Sketch,
    states: impl Iterator<Item = JsonState>,
    unreachable: &[StateId],
    spare_dead_state: impl FnOnce() -> String,
) -> String {
    let alphabet = &automaton.reading.alphabet;
    let start = sketch.nfa.starts[0];
    let mut states = state_objects(automaton, sketch, states);
    let mut transitions = transition_objects(automaton, sketch);

    // `other` is every symbol that the result names nowhere. A symbol that only ever leads to a
    // dropped dead state would become one of them, so that state stays to name it.
    let unused = sketch.nfa.unused_symbols();
    let uses_other = alphabet.other().is_some_and(|other| !unused.contains(&other));
    if uses_other && !unused.is_empty() && !automaton.is_transducer() {
        transitions.push(transition_object(alphabet, start, StateId::new(states.len()), &unused));
        states.push(spare_dead_state());
    }

    let machine = if automaton.is_acceptor() {
        String::new()
    } else {
        format!("\n  \"machine\": \"{}\",", automaton.reading.machine.word())
    };
    format!(
        "{{{machine}\n  \"start\": {},\n  \"states\": [{}],\n  \"transitions\": [{}],\n  \"unreachable\": {}\n}}\n",
        start.index(),
        one_to_a_line(states),
        one_to_a_line(transitions),
        string_array(unreachable.iter().map(|&drawn| automaton.node(drawn).id.to_string())),
    )
}

/// What JSON says of a state, beyond what a sketch does.
struct JsonState {
    members: Vec<String>,
    is_dead: bool,
}

impl JsonState {
    fn object(self, name: &str, is_accepting: bool) -> String {
        let name = Value::from(name);
        let members = string_array(self.members);
        let is_dead = self.is_dead;
        format!(r#"{{"name": {name}, "members": {members}, "accepting": {is_accepting}, "dead": {is_dead}}}"#)
    }
}

fn state_objects(automaton: &DrawnAutomaton, sketch: &Sketch, states: impl Iterator<Item = JsonState>) -> Vec<String> {
    let mut objects = Vec::new();
    for (state, fields) in StateId::all(sketch.states.len()).zip(states) {
        let mut object = fields.object(&sketch.states[state].name, sketch.nfa.accepting[state]);
        if let Some(output) = automaton.output_of(&sketch.drawn[state]) {
            add_output(&mut object, output);
        }
        objects.push(object);
    }
    objects
}

/// One object for each pair of states that transitions join, and in a Mealy machine for each output between them.
fn transition_objects(automaton: &DrawnAutomaton, sketch: &Sketch) -> Vec<String> {
    let alphabet = &automaton.reading.alphabet;
    let mut objects = Vec::new();
    edges::each_bundle(sketch, |from, to, symbols| {
        if automaton.reading.machine == Machine::Mealy {
            for (output, symbols) in outputs::by_output(automaton, sketch.drawn[from][0], symbols) {
                let mut object = transition_object(alphabet, from, to, &symbols);
                add_output(&mut object, output);
                objects.push(object);
            }
        } else {
            objects.push(transition_object(alphabet, from, to, symbols));
        }
    });
    objects
}

fn transition_object(alphabet: &Alphabet, from: StateId, to: StateId, symbols: &[SymbolId]) -> String {
    let mut named = Vec::new();
    let mut ranges = Vec::new();
    let mut has_other = false;
    for piece in alphabet.pieces(symbols) {
        match piece {
            SymbolPiece::Character(c) => named.push(c.into()),
            SymbolPiece::Word(word) => named.push(word.into()),
            SymbolPiece::Range(low, high) => ranges.push(string_array([low.into(), high.into()])),
            SymbolPiece::Other => has_other = true,
        }
    }
    let mut object = format!(r#"{{"from": {}, "to": {}, "symbols": {}"#, from.index(), to.index(), string_array(named));
    if !ranges.is_empty() {
        object.extend([r#", "ranges": ["#, &ranges.join(", "), "]"]);
    }
    if has_other {
        object.push_str(r#", "other": true"#);
    }
    object.push('}');
    object
}

/// Inserts the field before the object's closing brace.
fn add_output(object: &mut String, output: &str) {
    let field = format!(r#", "output": {}"#, Value::from(output));
    object.insert_str(object.len() - 1, &field);
}

fn string_array(items: impl IntoIterator<Item = String>) -> String {
    let quoted: Vec<_> = items.into_iter().map(|item| Value::from(item).to_string()).collect();
    format!("[{}]", quoted.join(", "))
}

/// The inside of an array. It takes the objects by value, so that they are freed as soon as they are joined.
fn one_to_a_line(objects: Vec<String>) -> String {
    if objects.is_empty() { String::new() } else { format!("\n    {}\n  ", objects.join(",\n    ")) }
}
