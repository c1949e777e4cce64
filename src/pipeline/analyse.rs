//! From text to the groups of equivalent states.

use super::expression;
use crate::analysis::Analysis;
use crate::automaton::{self, Determinised, Dfa, Nfa, TooLarge};
use crate::diagnostic::{Code, Diagnostic, Severity, Span, Warnings, count, quote, syntax_error};
use crate::dialect::{self, Dialect, Drawing};
use crate::drawn::DrawnAutomaton;
use crate::limits;
use crate::machine::Machine;
use crate::options::{Options, Syntax, directive};
use crate::reading::{self, Alphabet, DrawnStates};

/// What is done with an automaton if it is an NFA.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only the command line keeps or expects an NFA"))]
pub enum NfaUse {
    Determinised,
    /// It stays an NFA.
    Kept,
    /// The work is meant for an NFA.
    Expected,
}

/// Reads a text in the given syntax, or else in the one that it opens with.
pub fn parse(text: &str, syntax: Option<Syntax>, options: &Options) -> Result<Drawing, Diagnostic> {
    let syntax = match syntax {
        Some(syntax) => syntax,
        None => recognise(text)?,
    };
    let mut drawing = dialect::read(text, syntax, &options.reading)?;
    directive::unwrap_lines(&mut drawing.diagram.comments, text);
    if let Some(written) = drawing.expression.take() {
        drawing.diagram = expression::draw(&written, drawing.diagram)?;
    }
    Ok(drawing)
}

fn recognise(text: &str) -> Result<Syntax, Diagnostic> {
    if let Some(dialect) = Dialect::find(|profile| (profile.opens)(text)) {
        return Ok(dialect.syntax());
    }
    let message = if text.trim().is_empty() {
        "the input is empty"
    } else {
        "this is no diagram or table in a syntax that dfamin knows"
    };
    let help = "a diagram starts with `digraph`, `stateDiagram-v2` or `flowchart`; `--from` names the syntax";
    Err(syntax_error(message, help, Span::default()))
}

impl DrawnAutomaton {
    pub fn new(drawing: Drawing, options: &Options) -> Result<Self, Diagnostic> {
        let Drawing { dialect, diagram, mut warnings, .. } = drawing;
        let options = directive::apply(&diagram.comments, options)?;
        let reading = reading::read(&diagram, dialect, &options.reading, &mut warnings)?;
        Ok(Self { dialect, diagram, options, reading, warnings })
    }

    /// The warnings of an [`Analysis`], for work that needs none.
    #[cfg(feature = "cli")]
    pub fn warn_of_likely_slips(&mut self, nfa_use: NfaUse) {
        self.warn_of_nfa(nfa_use);
        let nfa = &self.reading.nfa;
        if !nfa.reachable().into_iter().zip(&nfa.accepting).any(|(is_reached, &accepts)| is_reached && accepts) {
            self.warn_of_empty_language();
        }
    }

    /// Warns of an NFA that nobody said was one.
    fn warn_of_nfa(&mut self, nfa_use: NfaUse) {
        let outcome = match nfa_use {
            NfaUse::Determinised => "read as an NFA and determinised",
            NfaUse::Kept => "read as an NFA",
            NfaUse::Expected => return,
        };
        let Some(evidence) = &self.reading.nondeterminism else { return };
        if self.options.reading.determinise || self.is_expression() {
            return;
        }
        let message = format!("{}, so this was {outcome}", evidence.reason);
        let warning = Diagnostic::warning(Code::Nondeterministic, message, "if that is meant, pass `--determinise`");
        self.warnings.push(warning.at_each(&evidence.spans).or_at(self.diagram.span));
    }

    /// For an automaton that accepts no word. If accepting states are drawn, that is most likely a slip.
    fn warn_of_empty_language(&mut self) {
        let nfa = &self.reading.nfa;
        if self.is_expression() || !nfa.accepting.contains(&true) {
            return;
        }
        let start = self.node(nfa.starts[0]);
        let message = format!(
            "no accepting state can be reached from the start, {}, so nothing is accepted",
            quote(start.name())
        );
        let help = "look for a misspelt state or a missing transition";
        self.warnings.push(Diagnostic::warning(Code::Empty, message, help).at(start.span));
    }

    fn note_missing_transitions(&mut self) {
        let message = "some transitions are missing; they stay so, and tell states apart. \
                       As \"don't care\" they might let more states merge";
        self.warnings.push(Diagnostic::new(Severity::Info, Code::Partial, message, "").at(self.diagram.span));
    }
}

impl Analysis {
    pub fn of_text(text: &str, options: &Options) -> Result<Self, Diagnostic> {
        Self::new(parse(text, options.from, options)?, options)
    }

    pub fn new(drawing: Drawing, options: &Options) -> Result<Self, Diagnostic> {
        Self::of_drawn(DrawnAutomaton::new(drawing, options)?)
    }

    pub fn of_drawn(mut input: DrawnAutomaton) -> Result<Self, Diagnostic> {
        let DrawnAutomaton { dialect, diagram, options, reading, .. } = &input;
        let is_expression = dialect.profile().is_expression;
        let determinised = determinise(&reading.nfa, is_expression, options).map_err(|error| error.at(diagram.span))?;
        let classes = if reading.machine == Machine::Acceptor {
            None
        } else {
            Some(reading.outputs.classes(&determinised, DrawnStates { diagram, states: &reading.states })?)
        };
        let minimal = match &classes {
            Some(classes) => automaton::minimise_by(&determinised.dfa, classes),
            None => automaton::minimise(&determinised.dfa),
        };
        input.warn_of_nfa(NfaUse::Determinised);
        if input.is_transducer() && !determinised.dfa.is_total() {
            input.note_missing_transitions();
        }
        if !determinised.dfa.accepting.contains(&true) {
            input.warn_of_empty_language();
        }
        let mut analysis = Self { input, determinised, classes, minimal, widened: None, is_lettered: false };
        analysis.widened = analysis.widen().map_err(|error| error.or_at(analysis.diagram.span))?.map(Box::new);
        Ok(analysis)
    }

    /// The wildcards of an expression take only the symbols that it names. Beside another automaton they must take
    /// that one's symbols too, so this gives the expression's language with `other` in its alphabet.
    fn widen(&self) -> Result<Option<(Alphabet, Dfa)>, Diagnostic> {
        if !self.is_expression() || self.reading.alphabet.other().is_some() || !expression::has_wildcard(&self.diagram)
        {
            return Ok(None);
        }
        let mut options = self.options.reading.clone();
        options.alphabet.push("other".into());
        let reading = reading::read(&self.diagram, self.dialect, &options, &mut Warnings::default())?;
        let dfa = automaton::minimise(&determinise(&reading.nfa, true, &self.options)?.dfa).dfa;
        Ok(Some((reading.alphabet, dfa)))
    }
}

pub(super) fn determinise(nfa: &Nfa, is_expression: bool, options: &Options) -> Result<Determinised, Diagnostic> {
    let usual_limit = if is_expression { limits::EXPRESSION_STATES } else { limits::DETERMINISED_STATES };
    automaton::determinise(nfa, options.reading.max_states.unwrap_or(usual_limit), limits::TRANSITIONS.most)
        .map_err(|passed| too_large(&passed, is_expression))
}

fn too_large(passed: &TooLarge, is_expression: bool) -> Diagnostic {
    let (limit, help) = match *passed {
        TooLarge::States(most) => (count(most, "state"), "raise `--max-states`, or look for a clash that is not meant"),
        TooLarge::Transitions(most) => (count(most, "transition"), "look for a clash that is not meant"),
        TooLarge::Steps(most) => (count(most, "step"), "look for a clash or an ε move that is not meant"),
    };
    if is_expression {
        let message = format!("too large: the DFA of this expression passes the limit of {limit}");
        return Diagnostic::error(Code::Limit, message, "make its counts smaller, or raise `--max-states`");
    }
    Diagnostic::error(Code::Limit, format!("too large: determinising this NFA passes the limit of {limit}"), help)
}
