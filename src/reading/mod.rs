//! What a drawing means: its states, start, accepting states, symbols and transitions.
//!
//! This is done once for all dialects. The rule is to read what a person sees: where that takes an
//! inference, warn and name it; where a person could not tell, refuse and name the flag that
//! settles it. `docs/reading.md` gives the conventions from the author's side.

mod alphabet;
mod candidates;
mod drawn_states;
mod explicit_marks;
mod flags;
mod inference;
mod label;
mod label_style;
mod machine_kind;
mod markers;
mod marks;
mod outputs;
mod pair_style;
mod spelling;
mod split_label;
mod stated;
mod structure;
mod symbol_set;
mod transitions;
mod used_labels;
mod word;

pub use self::alphabet::{Alphabet, SymbolPiece};
pub use self::drawn_states::DrawnStates;
use self::label::{LabelReader, LabelRules};
pub use self::label_style::LabelStyle;
pub use self::machine_kind::evident_machine;
use self::markers::Markers;
pub use self::marks::{Grade, name_contradicts_mark};
pub use self::outputs::{Outputs, output_key};
pub use self::spelling::{Speller, escaped, quoted};
pub use self::split_label::OutputPlace;
use self::transitions::Transitions;
pub use self::used_labels::listed_symbols;
use crate::automaton::{Nfa, StateId};
use crate::diagnostic::{Code, Diagnostic, Span, Warnings};
use crate::diagram::{Diagram, Edge, Node, NodeIndex};
use crate::dialect::Dialect;
use crate::machine::Machine;
use crate::options::ReadingOptions;

/// The automaton in a diagram, and how its parts were drawn.
#[derive(Clone, Debug)]
pub struct Reading {
    pub machine: Machine,
    /// In a Mealy or a Moore machine no state accepts.
    pub nfa: Nfa,
    pub outputs: Outputs,
    pub alphabet: Alphabet,
    /// Why the automaton is not deterministic, if it is not.
    pub nondeterminism: Option<Evidence>,
    pub states: States,
    /// The first marker of each kind.
    pub start_marker: Option<Marker>,
    pub accept_marker: Option<Marker>,
    /// Lone text that is no state.
    pub captions: Vec<NodeIndex>,
    /// The weaker of the grounds for the start and for the accepting states.
    pub grade: Grade,
    /// Without the text around it, the diagram would be read otherwise.
    pub needs_text: bool,
}

/// Something that a drawing shows, and where.
#[derive(Clone, Debug)]
pub struct Evidence {
    pub reason: String,
    pub spans: Vec<Span>,
}

/// A marker of the start or of acceptance, as it can be printed again.
#[derive(Clone, Copy, Debug)]
pub struct Marker {
    pub node: NodeIndex,
    /// It has a label only if that is a usual caption.
    pub arrow: Edge,
    /// It is a marker by its look or its name. No other is printed again.
    pub is_firm: bool,
}

/// The nodes that are states, numbered in the order they were drawn.
#[derive(Clone, Debug, Default)]
pub struct States {
    pub nodes: Vec<NodeIndex>,
    /// The other nodes, in order. They are few, so this stays in the cache where a table of all would not.
    others: Vec<NodeIndex>,
}

impl States {
    fn new(diagram: &Diagram, is_state: impl Fn(NodeIndex) -> bool) -> Self {
        let (nodes, others) = diagram.graph.node_indices().partition(|&node| is_state(node));
        Self { nodes, others }
    }

    pub fn of(&self, node: NodeIndex) -> Option<StateId> {
        match self.others.binary_search(&node) {
            Ok(_) => None,
            Err(others_before) => Some(StateId::new(node.index() - others_before)),
        }
    }

    /// The edges that join two states.
    fn edges<'a>(&'a self, diagram: &'a Diagram) -> impl Iterator<Item = (StateId, StateId, &'a Edge)> + Clone {
        let edges = diagram.graph.raw_edges().iter();
        edges.filter_map(|edge| Some((self.of(edge.source())?, self.of(edge.target())?, &edge.weight)))
    }

    fn iter<'a>(&'a self, diagram: &'a Diagram) -> impl Iterator<Item = (StateId, &'a Node)> + Clone {
        StateId::all(self.nodes.len()).map(|state| (state, &diagram.graph[self.nodes[state]]))
    }
}

pub fn read(
    diagram: &Diagram,
    dialect: Dialect,
    options: &ReadingOptions,
    warnings: &mut Warnings,
) -> Result<Reading, Diagnostic> {
    structure::check(diagram, options)?;
    let machine = evident_machine(diagram, dialect, options);
    let earlier_warnings = warnings.clone();
    let error = match read_as(diagram, dialect, machine, options, warnings) {
        Err(error) if matches!(error.kind(), Code::Accept | Code::Start) => error,
        result => return result,
    };
    // A second line is too weak a sign of an output to outweigh any sign of acceptance, so it is tried last.
    let accepts_nothing = options.machine.is_none() && options.accept.is_empty() && !diagram.has_accepting_mark();
    if accepts_nothing && machine_kind::may_be_moore(diagram, dialect) {
        *warnings = earlier_warnings;
        let message = "nothing accepts and every state has a second line, \
                       so this was read as a Moore machine with that as its output";
        let help = "pass `--machine moore`, or `--accept` with the accepting states";
        warnings.push(Diagnostic::warning(Code::Output, message, help).at(diagram.span));
        return read_as(diagram, dialect, Machine::Moore, options, warnings);
    }
    if machine == Machine::Acceptor && machine_kind::most_states_have_outputs(diagram, dialect) {
        return Err(error.with_more_help("if its states have outputs, pass `--machine moore`"));
    }
    Err(error)
}

fn read_as(
    diagram: &Diagram,
    dialect: Dialect,
    machine: Machine,
    options: &ReadingOptions,
    warnings: &mut Warnings,
) -> Result<Reading, Diagnostic> {
    structure::check_outputs(diagram, machine, options)?;
    let labels = LabelReader::new(diagram, LabelRules::new(options)?, machine, !options.accept.is_empty());
    structure::check_macros(diagram, &labels.rules)?;
    let markers = Markers::find(diagram, dialect, options, &labels, warnings);
    structure::check_states(diagram, &markers.states, dialect)?;
    let mut transitions = Transitions::read(diagram, &markers.states, &labels, options, warnings)?;
    let (starts, start_grade) = marks::starts(diagram, dialect, &markers, machine, options, warnings)?;
    let (accepting, accept_grade) = if machine.is_transducer() {
        marks::none_accepting(diagram, dialect, &markers, machine, options, warnings)?
    } else {
        marks::accepting(diagram, dialect, &markers, &starts, options, warnings)?
    };
    let nfa = transitions.take_nfa(starts, &accepting);
    let nondeterminism = transitions.nondeterminism(&nfa, &markers);
    let alphabet = transitions.alphabet;
    let drawn = DrawnStates { diagram, states: &markers.states };
    let outputs = match machine {
        Machine::Acceptor => Outputs::default(),
        Machine::Mealy => Outputs::of_moves(drawn, &labels, &alphabet, &nfa)?,
        Machine::Moore | Machine::Lexer => Outputs::of_states(drawn, dialect, machine, &nfa, &markers.accept_arrows)?,
    };
    if machine.is_transducer() && !dialect.profile().has_explicit_marks {
        let doubts = outputs
            .doubts(drawn, &alphabet)
            .chain(machine_kind::mixed_outputs_warning(diagram, dialect, machine, options));
        warnings.extend(doubts.map(|doubt| doubt.or_at(diagram.span)));
    }
    if let Some(evidence) = &nondeterminism
        && machine.is_transducer()
    {
        return Err(nondeterministic_machine(evidence, machine, &nfa).or_at(diagram.span));
    }
    Ok(Reading {
        machine,
        nfa,
        outputs,
        alphabet,
        nondeterminism,
        start_marker: markers.start_arrows.first().map(|arrow| arrow.printed(diagram)),
        accept_marker: markers.accept_arrows.first().map(|arrow| arrow.printed(diagram)),
        states: markers.states,
        captions: markers.captions,
        grade: start_grade.max(accept_grade),
        needs_text: start_grade == Grade::Stated || accept_grade == Grade::Stated,
    })
}

fn nondeterministic_machine(evidence: &Evidence, machine: Machine, nfa: &Nfa) -> Diagnostic {
    let message = format!("{}, and {} has no choices", evidence.reason, machine.noun());
    let help = if nfa.starts.len() == 1 {
        "mend one of the two; if an input has commas in it, put it in quotes"
    } else {
        "keep one start, or name it with `--start`"
    };
    Diagnostic::error(Code::Output, message, help).at_each(&evidence.spans)
}

/// Whether a node's text is one of some words, in any letter case.
fn is_called(node: &Node, words: &[&str]) -> bool {
    let name = node.name().trim_matches('_');
    words.iter().any(|word| word.eq_ignore_ascii_case(name))
}
