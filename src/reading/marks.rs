//! Which states are the start and which accept: by flag, by firm marks, by the text around, or by inference.

use hashbrown::HashMap;

use super::drawn_states::DrawnStates;
use super::markers::{MarkerArrow, Markers};
use super::stated::{self, TextVerdict};
use super::{explicit_marks, flags, inference, machine_kind};
use crate::automaton::StateId;
use crate::diagnostic::{Code, Diagnostic, Warnings, quote};
use crate::diagram::{Diagram, Look, NodeIndex, Shape, StatedRole};
use crate::dialect::Dialect;
use crate::machine::Machine;
use crate::options::ReadingOptions;
use crate::vocabulary as words;

/// A longer phrase beside a state may speak of another state, as "one step from accepting" does.
const MOST_WORDS_TO_ACCEPT: usize = 3;
/// The same for a text that says that a state rejects.
const MOST_WORDS_TO_REJECT: usize = 4;

/// The grounds for a start or for accepting states, best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Grade {
    Firm,
    Flag,
    /// The text around the diagram defines them.
    Stated,
    Inferred,
}

pub fn starts(
    diagram: &Diagram,
    dialect: Dialect,
    markers: &Markers,
    machine: Machine,
    options: &ReadingOptions,
    warnings: &mut Warnings,
) -> Result<(Vec<StateId>, Grade), Diagnostic> {
    let drawn = DrawnStates { diagram, states: &markers.states };
    let pointed_at = markers.start_arrows.iter().map(|arrow| arrow.state);
    let firm = drawn.union(Vec::new(), pointed_at.chain(markers.start_states.iter().copied()));
    if !options.start.is_empty() {
        return Ok((flags::starts(drawn, &options.start, &firm, warnings)?, Grade::Flag));
    }
    if !firm.is_empty() {
        warnings.extend(stated::contradiction(drawn, StatedRole::Start, &firm));
        warnings.extend(explicit_marks::several_starts(drawn, dialect, &firm));
        return Ok((firm, Grade::Firm));
    }
    let text = stated::verdict(drawn, StatedRole::Start);
    if let TextVerdict::Defines(states, mark) = text {
        warnings.push(stated::warning(drawn, dialect, &states, mark));
        return Ok((states, Grade::Stated));
    }
    let (state, reason) = if machine.is_transducer() {
        infer_transducer_start(drawn, dialect, options)
    } else {
        inference::start(drawn, dialect).map_err(|error| text.explain(error))?
    };
    let node = drawn.node(state);
    let message = format!("no arrow marks the start, so {} was taken, {reason}", quote(node.name()));
    let help = format!("{}, or pass {}", dialect.profile().how_to_start, drawn.suggest_flag("--start", &[state]));
    warnings.push(text.explain(Diagnostic::warning(Code::Start, message, help).at(node.span)));
    Ok((vec![state], Grade::Inferred))
}

/// The start of a Mealy or a Moore machine that has no start arrow, and the grounds for it.
fn infer_transducer_start(drawn: DrawnStates, dialect: Dialect, options: &ReadingOptions) -> (StateId, &'static str) {
    if let Some(node) = machine_kind::circled_start(drawn.diagram, dialect, options)
        && let Some(state) = drawn.states.of(node)
    {
        return (state, "for its double circle");
    }
    // Digital design often marks no start, and means the first state.
    inference::start(drawn, dialect).unwrap_or((StateId::new(0), "as the first that is drawn"))
}

pub fn accepting(
    diagram: &Diagram,
    dialect: Dialect,
    markers: &Markers,
    starts: &[StateId],
    options: &ReadingOptions,
    warnings: &mut Warnings,
) -> Result<(Vec<StateId>, Grade), Diagnostic> {
    let drawn = DrawnStates { diagram, states: &markers.states };
    let firm = firmly_accepting(drawn, markers);
    if !options.accept.is_empty() {
        return Ok((flags::accepting(drawn, &options.accept, &firm, warnings)?, Grade::Flag));
    }
    if dialect.profile().has_explicit_marks {
        warnings.extend(explicit_marks::none_accepting(drawn, dialect, &firm));
        return Ok((firm, Grade::Firm));
    }
    if !firm.is_empty() {
        warn_of_doubtful_marks(drawn, &firm, options, warnings);
        warnings.extend(stated::contradiction(drawn, StatedRole::Accepting, &firm));
        return Ok((firm, Grade::Firm));
    }
    let text = stated::verdict(drawn, StatedRole::Accepting);
    if let TextVerdict::Defines(states, mark) = text {
        warnings.push(stated::warning(drawn, dialect, &states, mark));
        return Ok((states, Grade::Stated));
    }
    let (states, reason) = inference::accepting(drawn, dialect, starts).map_err(|error| text.explain(error))?;
    let verb = if states.len() == 1 { "was" } else { "were" };
    let mut message = format!("nothing marks an accepting state, so {} {verb} taken, {reason}", drawn.quote(&states));
    let doubtful = inference::doubtful(drawn, dialect, &states);
    if !doubtful.is_empty() {
        let verb = if doubtful.len() == 1 { "was" } else { "were" };
        message += &format!("; {} may accept too, but {verb} left out", drawn.quote(&doubtful));
    }
    let help = format!("{}, or pass {}", dialect.profile().how_to_accept, drawn.suggest_flag("--accept", &states));
    warnings.push(text.explain(Diagnostic::warning(Code::Accept, message, help).at(drawn.node(states[0]).span)));
    Ok((states, Grade::Inferred))
}

/// The states with a double outline, an accepting class, or an arrow to a marker.
fn firmly_accepting(drawn: DrawnStates, markers: &Markers) -> Vec<StateId> {
    let diagram = drawn.diagram;
    let has_class: Vec<_> = diagram.looks.iter().map(Look::has_accepting_class).collect();
    let by_look = drawn.matching(|node| node.shape == Shape::Double || has_class[node.look.index()]);
    // Some authors draw both ways to stop, and say which is which.
    let rejects = |arrow: &MarkerArrow| {
        !arrow.has_usual_label && words::DEAD.occur_in(diagram.labels.get(diagram.graph[arrow.edge].label))
    };
    let by_arrow = markers.accept_arrows.iter().filter(|arrow| !rejects(arrow)).map(|arrow| arrow.state);
    drawn.union(by_look, by_arrow.chain(markers.accept_states.iter().copied()))
}

/// A Mealy or a Moore machine accepts nothing, whatever is drawn.
pub fn none_accepting(
    diagram: &Diagram,
    dialect: Dialect,
    markers: &Markers,
    machine: Machine,
    options: &ReadingOptions,
    warnings: &mut Warnings,
) -> Result<(Vec<StateId>, Grade), Diagnostic> {
    if options.accept.iter().any(|states| !states.is_empty()) {
        let message = format!("{} has outputs, and no accepting states for `--accept` to name", machine.noun());
        let help = "leave out one of `--accept` and `--machine`";
        return Err(Diagnostic::error(Code::Option, message, help).at(diagram.span));
    }
    let circle_is_start = machine_kind::circled_start(diagram, dialect, options).is_some();
    if (diagram.has_accepting_mark() && !circle_is_start) || !markers.accept_arrows.is_empty() {
        let message = format!("{} has no accepting states, so their marks were passed over", machine.noun());
        let help = "remove the marks, or pass `--machine acceptor`";
        warnings.push(Diagnostic::warning(Code::Accept, message, help).at(diagram.span));
    }
    Ok((Vec::new(), Grade::Firm))
}

/// Warns where names, notes or classes contradict the firm marks. `accepting` is sorted and not empty.
fn warn_of_doubtful_marks(
    drawn: DrawnStates,
    accepting: &[StateId],
    options: &ReadingOptions,
    warnings: &mut Warnings,
) {
    if options.machine.is_none() && drawn.all().all(|(_, node)| node.name().contains(['/', '|'])) {
        let message = "every state is labelled like a Moore machine's, with an output; merging ignores those outputs";
        let help = "pass `--machine moore` or `--machine lexer` to keep them apart, or `--machine acceptor`";
        warnings.push(Diagnostic::warning(Code::Accept, message, help).at(drawn.node(accepting[0]).span));
    }
    let annotations = NodeAnnotations::new(drawn.diagram);
    // A lexer may well have a token called `error`.
    if options.machine != Some(Machine::Lexer) {
        warn_of_rejecting_states(drawn, accepting, &annotations, warnings);
    }
    warn_of_unmarked_state(drawn, accepting, &annotations, warnings);
}

/// The words beside each node that has some: notes, classes and remarks.
struct NodeAnnotations<'a>(HashMap<NodeIndex, Vec<&'a str>>);

impl<'a> NodeAnnotations<'a> {
    fn new(diagram: &'a Diagram) -> Self {
        let mut texts = HashMap::<_, Vec<_>>::new();
        for note in &diagram.notes {
            texts.entry(note.node).or_default().push(note.text.as_str());
        }
        // There are few looks, so asking them first mostly saves a pass over the nodes.
        if diagram.looks.iter().any(|look| look.tags().next().is_some()) {
            for node in diagram.graph.node_indices() {
                for tag in diagram.looks[diagram.graph[node].look].tags() {
                    texts.entry(node).or_default().push(tag);
                }
            }
        }
        Self(texts)
    }

    /// Whether some text beside a node passes a test.
    fn any(&self, node: NodeIndex, test: impl Fn(&str) -> bool) -> bool {
        self.0.get(&node).is_some_and(|texts| texts.iter().any(|text| test(text)))
    }
}

/// A label or a note may call a state accepting in a diagram that has firm marks elsewhere. Only the first is reported.
fn warn_of_unmarked_state(
    drawn: DrawnStates,
    accepting: &[StateId],
    annotations: &NodeAnnotations,
    warnings: &mut Warnings,
) {
    for (state, node) in drawn.all() {
        let is_called_accepting =
            name_says_accepting(node.name()) || annotations.any(drawn.states.nodes[state], annotation_says_accepting);
        if is_called_accepting && accepting.binary_search(&state).is_err() {
            let message =
                format!("{} was read as not accepting, since it lacks the mark that others have", quote(node.name()));
            let help = "mark it like the others, or pass `--accept`";
            warnings.push(Diagnostic::warning(Code::Accept, message, help).at(node.span));
            return;
        }
    }
}

/// Whether a name is like `q*`, `q ✓`, `((q))` or `q (final)`.
fn name_says_accepting(name: &str) -> bool {
    if name.bytes().all(|byte| byte.is_ascii_alphanumeric()) || is_pair(name) {
        return false;
    }
    let has_sign = inference::is_starred(name) || name.ends_with('✓') || name.starts_with("((");
    has_sign
        || name.split_once(['(', '[', '\n', ':']).is_some_and(|(_, remark)| words::ACCEPTING.occur_unnegated_in(remark))
}

fn annotation_says_accepting(text: &str) -> bool {
    text.split([',', ';', ':', '.', '(', '\n']).any(|phrase| {
        phrase.split_whitespace().count() <= MOST_WORDS_TO_ACCEPT && words::ACCEPTING.occur_unnegated_in(phrase)
    })
}

/// Some authors mark where a machine stops, whether it accepts there or not.
fn warn_of_rejecting_states(
    drawn: DrawnStates,
    accepting: &[StateId],
    annotations: &NodeAnnotations,
    warnings: &mut Warnings,
) {
    for &state in accepting {
        let index = drawn.states.nodes[state];
        let node = drawn.node(state);
        let despite = if name_says_rejecting(node.name()) {
            "its name"
        } else if annotations.any(index, annotation_says_rejecting) {
            "what is said of it"
        } else {
            continue;
        };
        // The only accepting state is meant to accept if the machine goes on from it.
        let is_other_state = |next| next != index && drawn.states.of(next).is_some();
        if accepting.len() == 1 && drawn.diagram.graph.neighbors(index).any(is_other_state) {
            continue;
        }
        let message = format!("{} is marked as accepting, despite {despite}", quote(node.name()));
        let help = "if the mark only says that the machine stops there, remove it; else pass `--accept` with the accepting states";
        warnings.push(Diagnostic::warning(Code::Accept, message, help).at(node.span));
    }
}

fn name_says_rejecting(name: &str) -> bool {
    // A name like `q17` is too short to be a word, and a set has the names of other states in it.
    let may_be_word = name.bytes().filter(|byte| !byte.is_ascii_digit()).count() > 2 && !name.starts_with('{');
    may_be_word && !is_pair(name) && says_rejecting(name)
}

/// Whether a name is like `(p, q)`. What its members are called says nothing of the pair.
fn is_pair(name: &str) -> bool {
    let Some(members) = name.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) else { return false };
    let mut depth = 0;
    for c in members.chars() {
        match c {
            '(' => depth += 1,
            ')' => depth -= 1,
            ',' if depth == 0 => return true,
            _ => {}
        }
    }
    false
}

/// Whether a state's name says the opposite of its mark, which is warned of when it is read.
pub fn name_contradicts_mark(name: &str, accepts: bool) -> bool {
    if accepts { name_says_rejecting(name) } else { name_says_accepting(name) }
}

fn annotation_says_rejecting(text: &str) -> bool {
    text.split_whitespace().count() <= MOST_WORDS_TO_REJECT && says_rejecting(text)
}

/// Whether a text is like `error`, `qtrap`, `deadstate` or `not final`.
fn says_rejecting(text: &str) -> bool {
    let stem = text.trim_start_matches(['q', 'Q']).trim_end_matches("state");
    words::DEAD.occur_unnegated_in(text)
        || words::DEAD.has(stem)
        || (words::NOT.occur_in(text) && words::ACCEPTING.occur_in(text))
}
