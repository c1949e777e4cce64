//! Running a word through an automaton as it was drawn, or through the minimal DFA of an expression.

use crate::analysis::Analysis;
use crate::automaton::{StateId, SymbolId};
use crate::diagram::Text;
use crate::machine::Machine;
use crate::view::names::{self, Namer};

/// A word's path through the states.
pub struct Trace {
    pub symbols: Vec<String>,
    /// The states that are occupied before the word and after each symbol, up to the one that has no transition.
    pub path: Vec<Text>,
    /// A Mealy or a Moore machine accepts a word that it can read to the end.
    pub accepted: bool,
    /// What a Mealy or a Moore machine gives along the path, or a lexer's token.
    pub outputs: Vec<Text>,
    /// The first symbol that is not in the alphabet.
    pub unknown_symbol: Option<String>,
}

impl Trace {
    pub fn new(analysis: &Analysis, word: &str) -> Self {
        let alphabet = &analysis.reading.alphabet;
        let nfa = &analysis.reading.nfa;
        let symbols = alphabet.split(word);
        let ids: Vec<_> = symbols.iter().map(|symbol| alphabet.find(symbol)).collect();
        let occupied = nfa.run(ids.iter().copied());

        let path =
            if analysis.is_expression() { minimal_path(analysis, &ids) } else { drawn_path(analysis, &occupied) };
        let last = occupied.last().map_or(&[][..], Vec::as_slice);
        let accepted = nfa.any_accepting(last) || (analysis.is_transducer() && !last.is_empty());
        let outputs = outputs(analysis, &ids, &occupied);
        let unknown_symbol = ids.iter().position(Option::is_none).map(|position| symbols[position].clone());
        Self { symbols, path, accepted, outputs, unknown_symbol }
    }
}

/// The names of the states of the minimal DFA that a word passes. `None` is a symbol outside the alphabet.
fn minimal_path(analysis: &Analysis, word: &[Option<SymbolId>]) -> Vec<Text> {
    let namer = Namer::new(analysis);
    let groups = analysis.minimal.dfa.run(word.iter().copied());
    groups.map(|group| namer.group_name(group, analysis.options.names)).collect()
}

/// The names of the drawn states that a word passes. For an NFA each name is a set.
fn drawn_path(analysis: &Analysis, occupied: &[Vec<StateId>]) -> Vec<Text> {
    let mut path = Vec::new();
    for states in occupied {
        match states[..] {
            [] => break,
            [state] if !analysis.determinised.from_nfa => path.push(analysis.name_in_line(state).into()),
            _ => path.push(names::set(states.iter().map(|&state| analysis.name_in_line(state)))),
        }
    }
    path
}

fn outputs(analysis: &Analysis, word: &[Option<SymbolId>], occupied: &[Vec<StateId>]) -> Vec<Text> {
    match analysis.reading.machine {
        Machine::Mealy => {
            let steps = occupied.iter().zip(word);
            steps.map_while(|(states, &symbol)| analysis.output_on(*states.first()?, symbol?)).map(Text::from).collect()
        }
        Machine::Moore => occupied.iter().map_while(|states| analysis.output_of(states)).map(Text::from).collect(),
        Machine::Lexer | Machine::Acceptor => match occupied.last().and_then(|states| analysis.output_of(states)) {
            Some(token) => vec![token.into()],
            None => Vec::new(),
        },
    }
}
