//! The transitions of a sketch as edges: one for each pair of states, with all its symbols.

use hashbrown::HashMap;

use super::{Sketch, outputs};
use crate::automaton::{Move, StateId, SymbolId};
use crate::drawn::DrawnAutomaton;
use crate::machine::Machine;
use crate::reading::{Alphabet, Speller};

/// Calls `visit` for each bundle: the transitions from one state to one other. The bundles of a state come in the
/// order of their first symbols.
pub fn each_bundle(sketch: &Sketch, mut visit: impl FnMut(StateId, StateId, &[SymbolId])) {
    let mut row = Vec::<Move>::new();
    let mut symbols = Vec::new();
    // The first transition of each bundle, and where its symbols are in `symbols`.
    let mut bundles = Vec::new();
    for (source, moves) in sketch.nfa.moves.iter() {
        row.clear();
        symbols.clear();
        row.extend_from_slice(moves);
        row.sort_unstable_by_key(|step| (step.target, step.symbol));
        for bundle in row.chunk_by(|a, b| a.target == b.target) {
            bundles.push((bundle[0], symbols.len()..symbols.len() + bundle.len()));
            symbols.extend(bundle.iter().map(|step| step.symbol));
        }
        bundles.sort_unstable_by_key(|(first, _)| *first);
        for (first, range) in bundles.drain(..) {
            visit(source, first.target, &symbols[range]);
        }
    }
}

/// Calls `visit` for each edge with its label. Each distinct label goes through `intern` once, and
/// edges get what that returns. ε moves get edges of their own, after all others.
pub fn each_labelled<T: Clone>(
    automaton: &DrawnAutomaton,
    sketch: &Sketch,
    mut intern: impl FnMut(String) -> T,
    mut visit: impl FnMut(StateId, StateId, T),
) {
    let alphabet = &automaton.reading.alphabet;
    let mut speller = Speller::new(alphabet, &automaton.options.reading);
    // `any` takes unnamed symbols only if some other label says `other` or `[^..]`.
    let may_say_any = has_label_for_unnamed(alphabet, sketch);
    let is_deterministic = alphabet.other().is_none() || sketch.nfa.nondeterminism().is_none();

    // The labels that are spelt already. A list may be spelt as `other` if its state has every symbol.
    let mut single_symbols = vec![None; alphabet.len()];
    let mut lists_with_rest = HashMap::<Vec<SymbolId>, Option<T>>::new();
    let mut lists_without_rest = HashMap::<Vec<SymbolId>, Option<T>>::new();
    each_bundle(sketch, |source, target, symbols| {
        let has_rest = is_deterministic && sketch.nfa.moves[source].len() == alphabet.len();
        if automaton.reading.machine == Machine::Mealy {
            let label = outputs::mealy_label(automaton, &mut speller, sketch.drawn[source][0], symbols, has_rest);
            visit(source, target, intern(label));
            return;
        }
        // In an NFA, `other` alone would not take the symbols that the state's other edges name.
        let takes_all = alphabet.other().is_some() && symbols.len() == alphabet.len();
        if takes_all && !may_say_any && symbols.len() > 1 && sketch.nfa.moves[source].len() > symbols.len() {
            let named = speller.label(&symbols[..symbols.len() - 1], false);
            visit(source, target, intern(named + ", other"));
            return;
        }
        let cached = match *symbols {
            [symbol] if Some(symbol) != alphabet.other() => &mut single_symbols[symbol],
            _ if has_rest => lists_with_rest.entry_ref(symbols).or_default(),
            _ => lists_without_rest.entry_ref(symbols).or_default(),
        };
        let label = cached.get_or_insert_with(|| {
            let is_any = may_say_any && symbols.len() == alphabet.len();
            intern(if is_any { "any".into() } else { speller.label(symbols, has_rest) })
        });
        visit(source, target, label.clone());
    });
    for (source, targets) in sketch.nfa.empty_moves.iter() {
        for &target in targets {
            visit(source, target, intern("ε".into()));
        }
    }
}

/// Whether some edge takes the unnamed symbols without taking the whole alphabet.
fn has_label_for_unnamed(alphabet: &Alphabet, sketch: &Sketch) -> bool {
    let Some(other) = alphabet.other() else { return false };
    let mut is_found = false;
    each_bundle(sketch, |_, _, symbols| {
        is_found |= symbols.last() == Some(&other) && symbols.len() < alphabet.len();
    });
    is_found
}
