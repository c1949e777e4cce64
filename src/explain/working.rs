//! What the sections work on.

use super::solution::Line;
use crate::analysis::Analysis;
use crate::automaton::{StateId, SymbolId, Total};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::reading::Speller;
use crate::view::names::Namer;

/// The total DFA that the textbook methods start from, with the names of its parts.
pub struct Working<'a> {
    pub analysis: &'a Analysis,
    pub total: Total,
    pub names: Vec<String>,
    pub symbols: Vec<String>,
}

impl<'a> Working<'a> {
    pub fn new(analysis: &'a Analysis) -> Result<Self, Diagnostic> {
        let (dfa, namer) = (&analysis.determinised.dfa, Namer::new(analysis));
        limits::TABLE_CELLS.check(dfa.len().saturating_mul(dfa.symbols))?;
        let total = analysis.total();
        let mut names: Vec<String> =
            StateId::all(dfa.len()).map(|state| namer.name(state).replace("\n", " ").into()).collect();
        if names.iter().collect::<hashbrown::HashSet<_>>().len() < names.len() {
            // Two states look alike, so only their ids tell them apart.
            names = StateId::all(dfa.len()).map(|state| namer.id(state).into()).collect();
        }
        names.extend(
            analysis
                .is_partial()
                .then(|| if analysis.is_transducer() { "none".into() } else { namer.dead.to_string() }),
        );
        let mut speller = Speller::new(&analysis.reading.alphabet, &analysis.options.reading);
        let symbols = SymbolId::all(dfa.symbols).map(|symbol| speller.symbol(symbol)).collect();
        Ok(Self { analysis, total, names, symbols })
    }

    /// For the methods that look at every pair of states.
    pub fn small(analysis: &'a Analysis) -> Result<Self, Diagnostic> {
        limits::EXPLAINED_STATES.check(analysis.determinised.dfa.len())?;
        limits::EXPLAINED_SYMBOLS.check(analysis.reading.alphabet.len())?;
        Self::new(analysis)
    }

    pub fn name(&self, state: StateId) -> Line {
        Line::name(&self.names[state])
    }

    /// A symbol in a sentence, where `a` must not be taken for a word.
    pub fn symbol(&self, symbol: SymbolId) -> Line {
        Line::code(&self.symbols[symbol])
    }

    pub fn set(&self, states: &[StateId]) -> Line {
        Line::code(&format!(
            "{{{}}}",
            states.iter().map(|&state| self.names[state].as_str()).collect::<Vec<_>>().join(", ")
        ))
    }

    pub fn is_accepting(&self, state: StateId) -> bool {
        self.analysis.determinised.dfa.accepting.get(state.index()) == Some(&true)
    }

    /// One of two wordings: for an acceptor, or for a machine with outputs or tokens.
    pub fn either<T>(&self, accepting: T, giving: T) -> T {
        if self.analysis.is_acceptor() { accepting } else { giving }
    }

    /// What a state gives: by itself, or on a symbol if it is a Mealy machine's.
    pub fn output(&self, state: StateId, symbol: Option<SymbolId>) -> Option<&str> {
        let subsets = &self.analysis.determinised.subsets;
        let drawn = (state.index() < subsets.len()).then(|| &subsets[state])?;
        symbol.map_or_else(|| self.analysis.output_of(drawn), |symbol| self.analysis.output_on(drawn[0], symbol))
    }

    /// The groups of equivalent states, breadth-first, with the added dead state in the last.
    pub fn groups(&self) -> Vec<Vec<StateId>> {
        let minimal = &self.analysis.minimal;
        let mut groups: Vec<_> = minimal.members.iter().map(|(_, members)| members.to_vec()).collect();
        if self.analysis.is_partial() && !self.analysis.is_transducer() {
            let added = StateId::new(self.analysis.determinised.dfa.len());
            match minimal.dead {
                Some(dead) => groups[dead].push(added),
                None => groups.push(vec![added]),
            }
        }
        groups
    }
}
