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
        let joint = joint_alphabet(self.side(first_alphabet), other.side(second_alphabet));
        let first = Compared { analysis: self, dfa: refine(first_dfa, first_alphabet, &joint)? };
        let second = Compared { analysis: other, dfa: refine(second_dfa, second_alphabet, &joint)? };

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

    fn side<'a>(&self, alphabet: &'a Alphabet) -> AlphabetSide<'a> {
        AlphabetSide { alphabet, is_open: self.reading.alphabet.other().is_some(), is_expression: self.is_expression() }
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

/// One of two machines that are to run over one alphabet.
#[derive(Clone, Copy)]
pub(super) struct AlphabetSide<'a> {
    /// For an expression with wildcards, this is the widened one.
    pub alphabet: &'a Alphabet,
    /// As it was read, the machine has transitions on symbols that it does not name.
    pub is_open: bool,
    pub is_expression: bool,
}

/// The alphabet of two machines together. Beside a drawing, the wildcards of an expression take only the symbols that
/// one of the two has.
pub(super) fn joint_alphabet(first: AlphabetSide, second: AlphabetSide) -> Alphabet {
    let takes_unnamed =
        |one: AlphabetSide, other: AlphabetSide| one.is_open && (!one.is_expression || other.is_expression);
    let joint = first.alphabet.joint(second.alphabet);
    if takes_unnamed(first, second) || takes_unnamed(second, first) { joint } else { joint.without_other() }
}

/// The same DFA over an alphabet that is at least as fine as its own. It loses the symbols that this one lacks.
pub(super) fn refine(dfa: &Dfa, alphabet: &Alphabet, finer: &Alphabet) -> Result<Dfa, Diagnostic> {
    let mut parts = vec![Vec::new(); alphabet.len()];
    for symbol in SymbolId::all(finer.len()) {
        if let Some(coarse) = alphabet.find(&finer.sample(symbol)) {
            parts[coarse].push(symbol);
        }
    }
    let transitions = dfa.moves.items().iter().map(|step| parts[step.symbol].len()).sum();
    limits::TRANSITIONS.check(transitions)?;
    Ok(dfa.refine_alphabet(finer.len(), &parts))
}
