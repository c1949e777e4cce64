//! The sections `table` and `minimal-table`.

use super::solution::{Block, Line, paragraph};
use super::working::Working;
use crate::analysis::Analysis;
use crate::automaton::{StateId, SymbolId};
use crate::diagnostic::Diagnostic;
use crate::machine::Machine;
use crate::reading::Speller;
use crate::view::{Sketch, names};

const MARKS: &str = "→ marks the start and * an accepting state.";

pub fn section(working: &Working) -> Vec<Block> {
    let (analysis, mut blocks) = (working.analysis, Vec::new());
    let determinised = &analysis.determinised;
    if !analysis.is_acceptor() && !determinised.from_nfa {
        return of_machine(analysis);
    }
    let mut sentences: Vec<Line> =
        vec![format!("Each row gives a state and where each symbol leads from it; {MARKS}").into()];
    if determinised.from_nfa {
        blocks.push(paragraph(format!(
            "The automaton is an NFA. Each row gives a state and where each symbol may lead from it; {MARKS}"
        )));
        blocks.push(Block::Transitions(Sketch::drawn(analysis)));
        // The section `subsets` has the DFA's table.
        if analysis.is_lettered {
            return blocks;
        }
        let closure = if analysis.reading.nfa.empty_moves.items().is_empty() { "" } else { ", with ε moves followed" };
        sentences[0] = Line::of(
            "The subset construction gives a DFA with a state for each set of states that the NFA can be in{}. \
             A set accepts if one of its members does.",
            [closure.into()],
        );
    }
    if !determinised.unreachable.is_empty() {
        let name = |&state: &StateId| Line::code(&analysis.name_in_line(state));
        let verb = if determinised.unreachable.len() == 1 { "it is" } else { "they are" };
        let names = Line::and(determinised.unreachable.iter().map(name));
        sentences.push(Line::of("No word reaches {}, so {} left out.", [names, verb.into()]));
    }
    if analysis.is_partial() {
        let words = match determinised.from_nfa {
            true => "The empty set is the state called {}.",
            false => "Some transitions were missing; they now lead to a new state, {}, from which nothing is accepted.",
        };
        sentences.push(Line::of(words, [Line::code(&working.names[determinised.dfa.len()])]));
    }
    blocks.push(paragraph(Line::join(sentences, " ")));

    let mut rows =
        vec![std::iter::once("state".into()).chain(working.symbols.iter().map(|symbol| Line::name(symbol))).collect()];
    for state in working.total.states() {
        let head = head(state == determinised.dfa.start, working.is_accepting(state), &working.names[state]);
        let targets =
            SymbolId::all(working.symbols.len()).map(|symbol| working.name(working.total.target(state, symbol)));
        rows.push(std::iter::once(head).chain(targets).collect());
    }
    blocks.push(Block::Table(rows));
    blocks
}

fn key(analysis: &Analysis) -> &'static str {
    match analysis.reading.machine {
        Machine::Mealy => "→ marks the start, and a cell gives the next state and the output.",
        Machine::Moore => "→ marks the start, and the last column gives the output.",
        Machine::Lexer | Machine::Acceptor => MARKS,
    }
}

fn of_machine(analysis: &Analysis) -> Vec<Block> {
    let mut sentences: Vec<Line> =
        vec![format!("Each row gives a state and where each symbol leads from it; {}", key(analysis)).into()];
    let unreachable = analysis.determinised.unreachable.iter().map(|&state| Line::code(&analysis.name_in_line(state)));
    sentences.extend(
        (!analysis.determinised.unreachable.is_empty())
            .then(|| Line::of("No word reaches {}, which the rest leaves out.", [Line::and(unreachable)])),
    );
    sentences.extend(analysis.is_partial().then(|| match analysis.is_transducer() {
        true => "A missing transition stays missing, and tells its state from one that has it.".into(),
        false => "A missing transition leads to a dead state, which has no token.".into(),
    }));
    vec![paragraph(Line::join(sentences, " ")), Block::Transitions(Sketch::drawn(analysis))]
}

/// A state with its marks.
pub fn head(is_start: bool, is_accepting: bool, name: &str) -> Line {
    let marks = [if is_start { "→ " } else { "" }, if is_accepting { "* " } else { "" }];
    Line::of("{}{}", [marks.concat().into(), Line::name(name)])
}

pub fn minimal(analysis: &Analysis) -> Result<Vec<Block>, Diagnostic> {
    let sketch = Sketch::merged(analysis)?;
    let sentence = Line::of(
        "Each row is one state of the minimal {}; {}{}",
        [super::diagrams::noun(analysis).into(), key(analysis).into(), super::diagrams::asides(analysis, &sketch)],
    );
    Ok(vec![paragraph(sentence), Block::Transitions(sketch)])
}

/// An automaton as the cells of a table.
pub fn rows(analysis: &Analysis, sketch: &Sketch) -> Vec<Vec<Line>> {
    let (nfa, mut speller) = (&sketch.nfa, Speller::new(&analysis.reading.alphabet, &analysis.options.reading));
    let has_empty_moves = !nfa.empty_moves.items().is_empty();
    let symbols = SymbolId::all(nfa.symbols).map(|symbol| Line::name(&speller.symbol(symbol)));
    let mut rows =
        vec![["state".into()].into_iter().chain(symbols).chain(has_empty_moves.then(|| "ε".into())).collect()];
    let has_outputs = matches!(analysis.reading.machine, Machine::Moore | Machine::Lexer);
    rows.iter_mut().for_each(|header: &mut Vec<Line>| header.extend(has_outputs.then(|| "output".into())));
    let cell = |targets: &[StateId]| match targets {
        [] => "–".into(),
        [target] => Line::name(&sketch.states[*target].name),
        _ => Line::name(&names::set(targets.iter().map(|&target| &sketch.states[target].name))),
    };
    for (state, moves) in nfa.moves.iter() {
        let on = |symbol| moves.iter().filter(|step| step.symbol == symbol).map(|step| step.target).collect::<Vec<_>>();
        let cells = SymbolId::all(nfa.symbols).map(|symbol| match sketch.output_on(analysis, state, symbol) {
            Some(output) => Line::of("{} / {}", [cell(&on(symbol)), Line::name(output)]),
            None => cell(&on(symbol)),
        });
        let output = has_outputs.then(|| Line::name(analysis.output_of(&sketch.drawn[state]).unwrap_or_default()));
        let head = head(nfa.starts.contains(&state), nfa.accepting[state], &sketch.states[state].name);
        rows.push(
            [head]
                .into_iter()
                .chain(cells)
                .chain(has_empty_moves.then(|| cell(&nfa.empty_moves[state])))
                .chain(output)
                .collect(),
        );
    }
    rows
}
