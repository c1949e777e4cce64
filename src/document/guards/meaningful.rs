//! The guard *meaningful*: states whose names or notes say that they differ, though they accept the same words.

use hashbrown::HashMap;

use crate::analysis::Analysis;
use crate::diagnostic::quote;
use crate::diagram::{NodeIndex, Omitted};
use crate::reading::Alphabet;
use crate::vocabulary::is_ideograph;
use crate::vocabulary::prose::SHORT_WORDS;

/// How many groups, and members of each, are searched for tokens. Only generated automata have more, and those
/// name no tokens.
const MOST_SEARCHED: usize = 1_000;

/// Why merging would lose a distinction that the author makes, if it would.
pub fn lost_distinction(analysis: &Analysis) -> Option<String> {
    let diagram = &analysis.diagram;
    let notes: HashMap<_, _> = diagram.notes.iter().map(|note| (note.node, note.text.as_str())).collect();
    let note_of = |node: NodeIndex| notes.get(&node).copied().or_else(|| side_text(analysis, node));
    for (_, members) in analysis.minimal.members.iter().filter(|(_, members)| members.len() > 1) {
        let nodes = members.iter().map(|&state| analysis.reading.states.nodes[analysis.drawn(state)]);
        if let Some(pair) = differently_named(analysis, nodes.clone()) {
            return Some(reason(analysis, pair, "names"));
        }
        if let Some(pair) = differently_worded(analysis, nodes, note_of) {
            return Some(reason(analysis, pair, "notes"));
        }
    }
    None
}

/// The text that an attribute sets beside a node, such as DOT's `xlabel`.
fn side_text(analysis: &Analysis, node: NodeIndex) -> Option<&str> {
    let look = &analysis.diagram.looks[analysis.diagram.graph[node].look];
    analysis.dialect.profile().side_texts.iter().find_map(|key| look.get(key))
}

fn reason(analysis: &Analysis, pair: [NodeIndex; 2], what_differs: &str) -> String {
    let [one, other] = pair.map(|node| quote(analysis.diagram.graph[node].name()));
    let hint = if merged_tokens(analysis) == Some(pair) { " (`--machine lexer` keeps tokens apart)" } else { "" };
    format!("that would merge {one} with {other}, whose {what_differs} tell them apart{hint}")
}

/// Two accepting states of an acceptor that are merged, though their names are different words.
pub fn merged_tokens(analysis: &Analysis) -> Option<[NodeIndex; 2]> {
    if !analysis.is_acceptor() {
        return None;
    }
    let Analysis { determinised, minimal, .. } = analysis;
    let reading = &analysis.reading;
    let merged = minimal.members.iter().filter(|&(group, members)| members.len() > 1 && minimal.dfa.accepting[group]);
    merged.take(MOST_SEARCHED).find_map(|(_, members)| {
        let drawn = members.iter().take(MOST_SEARCHED).flat_map(|&state| &determinised.subsets[state]);
        let accepting = drawn.filter(|&&state| reading.nfa.accepting[state]);
        differently_named(analysis, accepting.map(|&state| reading.states.nodes[state]))
    })
}

/// Why rewriting a table would lose a column of remarks, if it would. A table is printed with its symbols alone.
pub fn lost_column(analysis: &Analysis) -> Option<String> {
    analysis.diagram.omitted.iter().find_map(|(omitted, _)| match omitted {
        Omitted::Column(title) => Some(format!("that would lose its column {}", quote(title))),
        _ => None,
    })
}

fn differently_named(analysis: &Analysis, nodes: impl Iterator<Item = NodeIndex>) -> Option<[NodeIndex; 2]> {
    differently_worded(analysis, nodes, |node| Some(analysis.diagram.graph[node].shown()))
}

/// Two nodes whose texts have different words. The first has at least one real word.
fn differently_worded<'a>(
    analysis: &Analysis,
    nodes: impl Iterator<Item = NodeIndex>,
    text_of: impl Fn(NodeIndex) -> Option<&'a str>,
) -> Option<[NodeIndex; 2]> {
    let mut worded = Vec::new();
    for node in nodes {
        let Some(text) = text_of(node) else { continue };
        let words = meaningful_words(text, &analysis.reading.alphabet);
        if !words.is_empty() {
            worded.push((node, words));
        }
    }
    let (first, first_words) = worded.iter().find(|(_, words)| words.iter().any(|word| is_real_word(word)))?;
    let (other, _) = worded.iter().find(|(_, words)| words != first_words)?;
    Some([*first, *other])
}

/// Whether a word is more than a code such as `eo`.
fn is_real_word(word: &str) -> bool {
    word.chars().count() > 2 || word.starts_with(is_ideograph) || SHORT_WORDS.contains(&word)
}

/// The words of a name, in lower case. Numbers, single letters and strings over the alphabet count only in a
/// phrase, as in `ends in a`.
fn meaningful_words(name: &str, alphabet: &Alphabet) -> Vec<String> {
    let is_input = |part: &str| part.chars().all(|c| alphabet.find(c.encode_utf8(&mut [0; 4])).is_some());
    let is_word = |part: &str| {
        let is_long_enough = part.chars().nth(1).is_some_and(char::is_alphabetic) || part.starts_with(is_ideograph);
        is_long_enough && !is_input(part)
    };
    let parts = split_name(name);
    let is_phrase = name.split_whitespace().count() > 2 && parts.iter().filter(|part| is_word(part)).count() > 1;
    parts.iter().filter(|part| is_phrase || is_word(part)).map(|part| part.to_lowercase()).collect()
}

/// The runs of letters and of digits in a name. A capital after a small letter starts a new run.
fn split_name(name: &str) -> Vec<String> {
    let mut parts: Vec<String> = Vec::new();
    let mut previous = ' ';
    for c in name.chars() {
        if c.is_alphanumeric() {
            let continues_part = previous.is_alphanumeric()
                && c.is_alphabetic() == previous.is_alphabetic()
                && !(c.is_uppercase() && previous.is_lowercase());
            match parts.last_mut() {
                Some(part) if continues_part => part.push(c),
                _ => parts.push(c.into()),
            }
        }
        previous = c;
    }
    parts
}
