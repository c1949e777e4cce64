//! The section `subsets`: the subset construction, with its ε-closures.

use super::solution::{Block, Line, header, paragraph};
use super::table::head;
use super::working::Working;
use crate::automaton::{StateId, SymbolId};

pub fn section(working: &Working) -> Vec<Block> {
    let (analysis, nfa, dfa) = (working.analysis, &working.analysis.reading.nfa, &working.analysis.determinised.dfa);
    if !analysis.determinised.from_nfa {
        return vec![paragraph("The automaton is a DFA already, so there are no subsets to build.")];
    }
    let name = |state: StateId| analysis.name_in_line(state);
    let set = |states: &[StateId]| match states {
        [] => "∅".into(),
        _ => Line::code(&format!("{{{}}}", states.iter().map(|&state| name(state)).collect::<Vec<_>>().join(", "))),
    };
    let (has_empty_moves, mut blocks) = (!nfa.empty_moves.items().is_empty(), Vec::new());
    if has_empty_moves {
        let rows = nfa.closures().map(|(state, closure)| vec![Line::name(&name(state)), set(&closure)]);
        blocks.push(paragraph("The ε-closure of a state is all that ε moves lead to from it, with the state itself."));
        blocks.push(Block::Table(std::iter::once(header(&["state", "ε-closure"])).chain(rows).collect()));
    }
    let (first, cell) = match has_empty_moves {
        true => (
            "the ε-closure of {}",
            "A cell gives the states that a symbol leads to from a subset, and then the subset that is their ε-closure.",
        ),
        false => ("{}", "A cell gives the subset that a symbol leads to from another."),
    };
    let words = "Each state of the DFA is a subset of the NFA's states, and gets a letter when it is first reached. {} is {}. {} \
                 A subset accepts (*) if one of its members does.";
    blocks
        .push(paragraph(Line::of(words, [working.name(dfa.start), Line::of(first, [set(&nfa.starts)]), cell.into()])));
    let mut rows = vec![
        [header(&["state", "subset"]), working.symbols.iter().map(|symbol| Line::name(symbol)).collect()].concat(),
    ];
    for state in working.total.states() {
        let members = if state.index() < dfa.len() { &analysis.determinised.subsets[state] } else { &[] };
        let cell = |symbol: SymbolId| {
            let moves = members.iter().flat_map(|&member| &nfa.moves[member]).filter(|step| step.symbol == symbol);
            let reached = Vec::from_iter(moves.map(|step| step.target).collect::<std::collections::BTreeSet<_>>());
            let target = working.name(working.total.target(state, symbol));
            if has_empty_moves && !reached.is_empty() { Line::of("{} → {}", [set(&reached), target]) } else { target }
        };
        let heads = [head(state == dfa.start, working.is_accepting(state), &working.names[state]), set(members)];
        rows.push(heads.into_iter().chain(SymbolId::all(dfa.symbols).map(cell)).collect());
    }
    blocks.push(Block::Table(rows));
    blocks
}
