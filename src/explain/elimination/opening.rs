//! What the section `elimination` says before its first step.

use std::collections::BTreeSet;

use super::names::NodeNames;
use crate::analysis::Analysis;
use crate::automaton::{Derivation, EliminatedAutomaton, GraphNode, StateId};
use crate::explain::solution::Line;

/// The signs that a textbook may lack or use otherwise, each with an example and its meaning.
const SIGNS: [(&str, &str, &str); 10] = [
    ("|", "a|b", "a union"),
    ("[", "[ab]", "any one of the symbols listed"),
    ("[^", "[^ab]", "any symbol but those"),
    (".", ".", "any symbol"),
    ("+", "a+", "once or more"),
    ("?", "a?", "once or not at all"),
    ("{", "a{3}", "three times"),
    ("{,", "a{2,4}", "two to four times"),
    (ESCAPED_SIGN, "\\*", "the symbol after the backslash"),
    (CHARACTER_CODE, "\\x20", "the character with that code"),
];
const ESCAPED_SIGN: &str = "\\";
const CHARACTER_CODE: &str = "\\x";

/// Says whose states are removed, and how the new start and the new final state are joined to them.
pub fn automaton(analysis: &Analysis, derivation: &Derivation, names: &NodeNames) -> Line {
    let mut sentences = vec![origin(analysis, derivation)];
    sentences.extend(left_out(analysis, derivation));
    if !names.key.is_empty() {
        let key = names.key.iter().map(|(short, long)| Line::format("{} is {}", [Line::code(short), Line::code(long)]));
        sentences.push(Line::format("Here {}.", [Line::list(key)]));
    }
    let first_arrows = derivation.first_arrows();
    let is_start = |&&(from, to): &&(GraphNode, GraphNode)| from == GraphNode::Entry && to != GraphNode::Entry;
    let starts = if first_arrows.keys().filter(is_start).count() == 1 { "the old one" } else { "each old one" };
    sentences.push(Line::format(
        "Add a new start {} with an ε arrow to {}, and a new final state {} with an ε arrow from each accepting state.",
        [names.in_sentence(GraphNode::Entry), starts.into(), names.in_sentence(GraphNode::Exit)],
    ));
    if derivation.padding.is_some() {
        sentences.push("A loop on each of the two reads whatever stands before and after the factor.".into());
    }
    Line::join(sentences, " ")
}

fn origin(analysis: &Analysis, derivation: &Derivation) -> Line {
    const FACTORS: &str = "The language is that of all words that contain one of certain factors.";
    let is_of_factors = derivation.padding.is_some();
    match derivation.automaton {
        EliminatedAutomaton::Nfa if analysis.is_expression() => {
            "The states to remove are those of Thompson's NFA for the given expression.".into()
        }
        EliminatedAutomaton::Nfa => "The states to remove are those of the NFA as it is given.".into(),
        EliminatedAutomaton::Dfa if is_of_factors => format!(
            "{FACTORS} The states to remove are those of the minimal DFA for the factors that contain no other."
        )
        .into(),
        EliminatedAutomaton::Dfa if analysis.is_reduced() => {
            "The states to remove are those of the given DFA, which is minimal.".into()
        }
        EliminatedAutomaton::Dfa => "The states to remove are those of the minimal DFA.".into(),
        EliminatedAutomaton::TurnedDfa if is_of_factors => format!(
            "{FACTORS} The states to remove are those of an automaton for the factors that contain no other: take the \
             minimal DFA of those factors read backwards, turn its arrows, and swap its start and accepting states."
        )
        .into(),
        EliminatedAutomaton::TurnedDfa => {
            "The states to remove are those of another automaton for the language, which gives a simpler expression: \
             take the minimal DFA of the words read backwards, turn its arrows, and swap its start and accepting states."
                .into()
        }
    }
}

/// The sentence on the states of the author's automaton or of the minimal DFA that no accepted word passes through.
fn left_out(analysis: &Analysis, derivation: &Derivation) -> Option<Line> {
    match derivation.automaton {
        EliminatedAutomaton::Nfa => {
            let order = derivation.order();
            let unused = StateId::all(analysis.reading.nfa.len()).filter(|state| !order.contains(state));
            let names: Vec<_> = unused.map(|state| Line::code(&analysis.name_in_line(state))).collect();
            let subject = match names.len() {
                0 => return None,
                1 => "it is",
                _ => "they are",
            };
            let template = "No accepted word passes through {}, so {} left out.";
            Some(Line::format(template, [Line::list(names), subject.into()]))
        }
        EliminatedAutomaton::Dfa if derivation.padding.is_none() && analysis.minimal.dead.is_some() => {
            Some("The dead state is left out, since no accepted word passes through it.".into())
        }
        EliminatedAutomaton::Dfa | EliminatedAutomaton::TurnedDfa => None,
    }
}

/// The rule for one step, the order of the steps, and the signs that occur in some `labels`.
pub fn method(derivation: &Derivation, names: &NodeNames, labels: &str) -> Line {
    let rule = "To remove a state, replace each path through it with one arrow: the label into the state, its loop with \
                a star if it has one, and the label out of it. If that arrow is there already, take the union. Then \
                simplify.";
    let mut sentences = vec![rule.into()];
    let order: Vec<_> =
        derivation.order().into_iter().map(|state| names.in_sentence(GraphNode::State(state))).collect();
    if order.len() > 1 {
        let template = "Any order is right; this one is chosen to keep the labels short: {}.";
        sentences.push(Line::format(template, [Line::join(order, ", ")]));
    }
    let used = signs_in(labels);
    let mut signs = Vec::new();
    for (sign, example, meaning) in SIGNS {
        if used.contains(sign) {
            signs.push(Line::format("{} means {}", [Line::expression(example), meaning.into()]));
        }
    }
    if !signs.is_empty() {
        sentences.push(Line::format("In a label, {}.", [Line::list(signs)]));
    }
    Line::join(sentences, " ")
}

/// Which of the [`SIGNS`] some expressions have. A character after a backslash or in a set is only a symbol.
fn signs_in(expressions: &str) -> BTreeSet<&str> {
    let mut signs = BTreeSet::new();
    let mut is_in_set = false;
    let mut is_in_count = false;
    let mut characters = expressions.char_indices();
    while let Some((offset, c)) = characters.next() {
        let sign = match c {
            '\\' => match characters.next() {
                Some((_, 'x' | 'u' | 'U')) => CHARACTER_CODE,
                Some((_, escaped)) if escaped.is_ascii_punctuation() => ESCAPED_SIGN,
                _ => continue,
            },
            // A `^` that is a symbol has a backslash.
            '^' => "[^",
            ',' if is_in_count => "{,",
            _ if is_in_set => {
                is_in_set = c != ']';
                continue;
            }
            _ => &expressions[offset..offset + c.len_utf8()],
        };
        is_in_set |= c == '[';
        is_in_count = c == '{' || (is_in_count && c != '}');
        signs.insert(sign);
    }
    signs
}
