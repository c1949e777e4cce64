//! Comparing two machines, whatever their alphabets.

use crate::analysis::Analysis;
use crate::automaton::{self, Dfa, StateId, SymbolId};
use crate::diagnostic::{Code, Diagnostic};
use crate::drawn::DrawnAutomaton;
use crate::limits;
use crate::machine::Machine;
use crate::reading::{Alphabet, output_key};

/// A shortest word on which two machines differ.
pub struct Difference {
    pub word: String,
    pub kind: DifferenceKind,
}

pub enum DifferenceKind {
    /// Only one machine accepts the word: the first if this is true, and else the second.
    Accepted(bool),
    /// The last output of each machine, if it gives one.
    #[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only the command line reads it"))]
    Outputs([Option<String>; 2]),
}

impl Analysis {
    /// A shortest word on which two machines differ, if there is one.
    ///
    /// A lexer is compared with an acceptor by its language alone. A Moore machine is compared with a Mealy machine
    /// without the output of its start state.
    pub fn difference(&self, other: &Self) -> Result<Option<Difference>, Diagnostic> {
        let machines = [self.reading.machine, other.reading.machine];
        if self.is_transducer() != other.is_transducer() {
            let message = format!("{} cannot be compared with {}", machines[0].noun(), machines[1].noun());
            let help = "one gives outputs, and the other accepts words; `--machine` reads both alike";
            return Err(Diagnostic::error(Code::Option, message, help));
        }
        let (first_alphabet, first_dfa) = self.language();
        let (second_alphabet, second_dfa) = other.language();
        let joint = first_alphabet.joint(second_alphabet);
        let has_unnamed = self.takes_unnamed_symbols_beside(other) || other.takes_unnamed_symbols_beside(self);
        let left_out = if has_unnamed { None } else { joint.other() };
        let first = Compared { analysis: self, dfa: refine(first_dfa, first_alphabet, &joint, left_out)? };
        let second = Compared { analysis: other, dfa: refine(second_dfa, second_alphabet, &joint, left_out)? };

        // Says how two states differ. Where that takes one more symbol, as in a Mealy machine, it gives that too.
        let tell_apart = |[p, q]: [Option<StateId>; 2]| {
            if machines.contains(&Machine::Acceptor) {
                let first_accepts = first.accepts(p);
                (first_accepts != second.accepts(q)).then_some((None, DifferenceKind::Accepted(first_accepts)))
            } else if machines.contains(&Machine::Mealy) {
                SymbolId::all(joint.len()).find_map(|symbol| {
                    let sample = joint.sample(symbol);
                    let kind = differing_outputs(first.output_after(p, &sample), second.output_after(q, &sample))?;
                    Some((Some(symbol), kind))
                })
            } else {
                let kind = differing_outputs(first.output_of(p), second.output_of(q))?;
                Some((None, kind))
            }
        };
        let found = automaton::shortest_difference(&first.dfa, &second.dfa, tell_apart);
        let Some((mut word, (last_symbol, kind))) = found else { return Ok(None) };
        word.extend(last_symbol);
        Ok(Some(Difference { word: joint.join(&word), kind }))
    }

    /// Whether this machine has transitions on symbols that neither machine names. When an expression is compared with
    /// a drawing, its wildcards take only the symbols that one of the two has.
    fn takes_unnamed_symbols_beside(&self, other: &Self) -> bool {
        self.reading.alphabet.other().is_some() && (!self.is_expression() || other.is_expression())
    }

    /// Whether another is a machine of the same kind that does the same.
    pub fn is_same(&self, other: &Self) -> bool {
        self.reading.machine == other.reading.machine && matches!(self.difference(other), Ok(None))
    }

    /// The minimal DFA to compare, and its alphabet.
    fn language(&self) -> (&Alphabet, &Dfa) {
        match self.widened.as_deref() {
            Some((alphabet, dfa)) => (alphabet, dfa),
            None => (&self.reading.alphabet, &self.minimal.dfa),
        }
    }
}

impl DrawnAutomaton {
    /// Refuses `work` that needs a language if this is a Mealy or a Moore machine, which has none.
    pub fn check_has_language(&self, work: &str) -> Result<(), Diagnostic> {
        if !self.is_transducer() {
            return Ok(());
        }
        let machine = self.reading.machine.noun();
        let message = format!("{machine} has outputs and no language, so {work} makes no sense for it");
        let help = "`dfamin run` prints its outputs, and `dfamin equiv` compares it with another";
        Err(Diagnostic::error(Code::Option, message, help))
    }
}

/// One of the two machines in a comparison. Its methods take `None` for the implicit dead state.
struct Compared<'a> {
    analysis: &'a Analysis,
    /// The minimal DFA, over the joint alphabet.
    dfa: Dfa,
}

impl Compared<'_> {
    fn accepts(&self, group: Option<StateId>) -> bool {
        group.is_some_and(|group| self.dfa.accepting[group])
    }

    fn output_of(&self, group: Option<StateId>) -> Option<&str> {
        self.analysis.output_of(self.analysis.representative_states(group?))
    }

    /// The output that a symbol gives from a group, whether it is on the transition or in its target.
    fn output_after(&self, group: Option<StateId>, symbol: &str) -> Option<&str> {
        let analysis = self.analysis;
        let group = group?;
        let symbol = analysis.reading.alphabet.find(symbol)?;
        let target = analysis.minimal.dfa.target(group, symbol)?;
        let on_transition = analysis.output_on(analysis.representative_states(group)[0], symbol);
        on_transition.or_else(|| self.output_of(Some(target)))
    }
}

fn differing_outputs(first: Option<&str>, second: Option<&str>) -> Option<DifferenceKind> {
    if first.map(output_key) == second.map(output_key) {
        return None;
    }
    Some(DifferenceKind::Outputs([first.map(String::from), second.map(String::from)]))
}

/// The same DFA over an alphabet that is at least as fine as its own, with no transitions on `left_out`.
pub(super) fn refine(
    dfa: &Dfa,
    alphabet: &Alphabet,
    finer: &Alphabet,
    left_out: Option<SymbolId>,
) -> Result<Dfa, Diagnostic> {
    let mut parts = vec![Vec::new(); alphabet.len()];
    for symbol in SymbolId::all(finer.len()).filter(|&symbol| Some(symbol) != left_out) {
        if let Some(coarse) = alphabet.find(&finer.sample(symbol)) {
            parts[coarse].push(symbol);
        }
    }
    let transitions = dfa.moves.items().iter().map(|step| parts[step.symbol].len()).sum();
    limits::TRANSITIONS.check(transitions)?;
    Ok(dfa.refine_alphabet(finer.len(), &parts))
}
