//! An edge for each character, for a dialect that knows no lists, ranges or words.

use std::ops::RangeInclusive;

use super::{Painter, state_node};
use crate::automaton::{Move, StateId};
use crate::diagnostic::{Code, Diagnostic, quote};
use crate::diagram::{Edge, EdgeIndex, TypedLabel};
use crate::limits;
use crate::reading::SymbolPiece;
use crate::symbols::LabelItem;
use crate::vocabulary::is_epsilon_sign;

const HOW_TO_RENAME: &str = "give each symbol one ordinary character, or print another format";

/// A dialect whose edges each read one character.
#[derive(Clone, Copy)]
struct CharacterDialect<'a> {
    title: &'a str,
    can_write: fn(char) -> bool,
    reserved_symbols: &'a str,
}

impl CharacterDialect<'_> {
    fn cannot_hold(self, what: &str, help: &str) -> Diagnostic {
        Diagnostic::error(Code::Unsupported, format!("{} cannot hold {what}", self.title), help)
    }

    fn characters(self, piece: SymbolPiece) -> Result<RangeInclusive<char>, Diagnostic> {
        match piece {
            SymbolPiece::Character(c) => Ok(c..=c),
            SymbolPiece::Range(low, high) => Ok(low..=high),
            SymbolPiece::Word(word) => Err(self.cannot_hold(&format!("{} as one symbol", quote(word)), HOW_TO_RENAME)),
            SymbolPiece::Other => {
                let help = "name the symbols in place of `other`, or print another format";
                Err(self.cannot_hold("a transition on all the symbols that are not named", help))
            }
        }
    }

    fn check_symbol(self, c: char) -> Result<(), Diagnostic> {
        // A symbol such as `λ` would be read back as the empty word.
        if !(self.can_write)(c) || self.reserved_symbols.contains(c) || is_epsilon_sign(&c.to_string()) {
            return Err(self.cannot_hold(&format!("the symbol {}", quote(&c.to_string())), HOW_TO_RENAME));
        }
        Ok(())
    }
}

impl Painter<'_> {
    pub(super) fn add_character_edges(&mut self, can_write: fn(char) -> bool) -> Result<(), Diagnostic> {
        let profile = self.destination.dialect.profile();
        let dialect = CharacterDialect { title: profile.title, can_write, reserved_symbols: profile.reserved_symbols };
        let nfa = &self.sketch.nfa;
        if nfa.starts.len() > 1 {
            return Err(dialect.cannot_hold("several start states", "minimise it first, or print another format"));
        }
        for (source, moves) in nfa.moves.iter() {
            for &step in moves {
                self.add_characters_of_move(source, step, dialect)?;
            }
            for &target in &nfa.empty_moves[source] {
                self.add_typed_edge(source, LabelItem::Empty, target);
            }
        }
        let of_states = self.result.graph.node_weights().filter_map(|node| Some(&node.parts()?.output));
        let outputs = of_states.chain(self.result.outputs.values());
        // The least is named, since those of the edges come in no fixed order.
        if let Some(output) = outputs.filter(|output| !output.chars().all(can_write)).min() {
            let help = "take the control characters out of it, or print another format";
            return Err(dialect.cannot_hold(&format!("the output {}", quote(output)), help));
        }
        Ok(())
    }

    fn add_characters_of_move(
        &mut self,
        source: StateId,
        step: Move,
        dialect: CharacterDialect,
    ) -> Result<(), Diagnostic> {
        for piece in self.automaton.reading.alphabet.pieces(&[step.symbol]) {
            for c in dialect.characters(piece)? {
                dialect.check_symbol(c)?;
                limits::PLACED_EDGES.check(self.result.graph.edge_count())?;
                let edge = self.add_typed_edge(source, LabelItem::character(c), step.target);
                self.record_output(source, step.symbol, edge);
            }
        }
        Ok(())
    }

    fn add_typed_edge(&mut self, source: StateId, symbol: LabelItem, target: StateId) -> EdgeIndex {
        let label = self.result.labels.intern_typed(TypedLabel::symbols(vec![symbol], None));
        self.result.graph.add_edge(state_node(source), state_node(target), Edge { label, ..Edge::default() })
    }
}
