//! Each table of the section `elimination` has the language of the input. The tables are read from the printed
//! Markdown, and their labels are matched by the crate `regex`.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use dfamin::{Format, Options, Section, SolutionFormat};
use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use regex::Regex;

use crate::oracle::{Automaton, OTHER};
use crate::random::{Drawn, nfa, partial_dfa};
use crate::support::seeded;

/// All words up to the length at which there would be more than this are tried.
const MOST_WORDS: usize = 400;
const LONGEST_WORD: usize = 12;
/// A character that no label names.
const UNNAMED: &str = "z";
/// Labels as they are written, with the characters that each takes.
const LABELS: [(&str, &str); 9] = [
    ("a", "a"),
    ("b", "b"),
    ("a-c", "abc"),
    ("b-d", "bcd"),
    ("0", "0"),
    ("'|'", "|"),
    ("'*'", "*"),
    ("'`'", "`"),
    ("other", ""),
];

struct Arrow {
    from: String,
    to: String,
    label: String,
    made_of: String,
}

/// What a cell shows: code as it is, and the rest without its escapes.
fn shown(cell: &str) -> String {
    static PIECE: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"`` (.*?) ``|`([^`]+)`|\\(.)").unwrap());
    PIECE.replace_all(cell.trim(), "$1$2$3").into()
}

fn tables(markdown: &str) -> Vec<Vec<Arrow>> {
    let arrow = |row: &str| {
        let cells: Vec<_> = row.trim_matches('|').split(" | ").map(shown).collect();
        let made_of = cells.get(3).cloned().unwrap_or_default();
        Arrow { from: cells[0].clone(), to: cells[1].clone(), label: cells[2].clone(), made_of }
    };
    let tables = markdown.split("\n\n").filter(|paragraph| paragraph.starts_with("| from"));
    tables.map(|table| table.lines().skip(2).map(arrow).collect()).collect()
}

/// The words among some that an expression matches.
fn matched(expression: &str, words: &[String]) -> BTreeSet<String> {
    let regex = Regex::new(&format!("^(?:{})$", expression.replace('ε', "()"))).unwrap();
    words.iter().filter(|word| regex.is_match(word)).cloned().collect()
}

/// The words among some that lead from `s` to `f`. All parts of each word must be among them.
fn accepted(arrows: &[Arrow], words: &[String]) -> BTreeSet<String> {
    let languages: Vec<_> = arrows.iter().map(|arrow| matched(&arrow.label, words)).collect();
    let accepts = |word: &String| {
        let mut seen = BTreeSet::from([("s", 0)]);
        let mut pending = vec![("s", 0)];
        while let Some((state, start)) = pending.pop() {
            for (arrow, language) in arrows.iter().zip(&languages).filter(|(arrow, _)| arrow.from == state) {
                for end in start..=word.len() {
                    if language.contains(&word[start..end]) && seen.insert((&arrow.to, end)) {
                        pending.push((&arrow.to, end));
                    }
                }
            }
        }
        seen.contains(&("f", word.len()))
    };
    words.iter().filter(|word| accepts(word)).cloned().collect()
}

fn short_words(symbols: &BTreeSet<String>) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut longest = words.clone();
    while words.len() + longest.len() * symbols.len() <= MOST_WORDS && longest[0].len() < LONGEST_WORD {
        longest = longest.iter().flat_map(|word| symbols.iter().map(move |symbol| format!("{word}{symbol}"))).collect();
        words.extend(longest.clone());
    }
    words
}

fn check(dot: &str, oracle: &Automaton) {
    let mut symbols: BTreeSet<_> = oracle.symbols().iter().map(|symbol| symbol.replace(OTHER, UNNAMED)).collect();
    if symbols.len() < 2 {
        symbols.insert(UNNAMED.into());
    }
    let words = short_words(&symbols);
    let is_accepted =
        |word: &&String| oracle.accepts_from(&oracle.starts, &word.chars().map(String::from).collect::<Vec<_>>());
    let language: BTreeSet<_> = words.iter().filter(is_accepted).cloned().collect();

    let automaton = dfamin::Automaton::read(dot, &Options::new()).unwrap();
    let solution = automaton.explain(SolutionFormat::Markdown, &[Section::Elimination]).unwrap();
    let text = solution.text();
    let printed = dfamin::minimise(dot, &Options::new().to(Format::Regex)).unwrap();
    let expression = shown(text.lines().last().unwrap());
    assert_eq!(expression, printed.text().trim_end(), "{dot}{text}");
    assert_eq!(matched(&expression, &words), language, "{dot}{text}");

    let tables = tables(text);
    assert_eq!(tables.is_empty(), oracle.reachable().is_disjoint(&oracle.accepting), "{dot}{text}");
    for table in &tables {
        assert_eq!(accepted(table, &words), language, "{dot}{text}");
    }
    let removed = text.lines().filter_map(|line| line.split_once(": remove ")?.1.strip_suffix('.')).map(shown);
    let removed: Vec<_> = removed.collect();
    assert_eq!(removed.len(), tables.len().saturating_sub(1), "{dot}{text}");
    for (pair, state) in tables.windows(2).zip(&removed) {
        assert!(is_step(&pair[0], state, &pair[1], &words), "{state} in {dot}{text}");
    }
    if let Some([only]) = tables.last().map(Vec::as_slice) {
        assert_eq!(only.label.replace('ε', "()"), expression, "{dot}{text}");
    }
}

/// Whether just one state goes, and each label either stays or has the words of what it is said to be made of.
fn is_step(before: &[Arrow], removed: &str, after: &[Arrow], words: &[String]) -> bool {
    let sources = |arrows: &[Arrow]| arrows.iter().map(|arrow| arrow.from.clone()).collect::<BTreeSet<_>>();
    let old_labels: BTreeMap<_, _> = before.iter().map(|arrow| ((&arrow.from, &arrow.to), &arrow.label)).collect();
    let is_right = |arrow: &Arrow| {
        if arrow.made_of.is_empty() {
            return old_labels.get(&(&arrow.from, &arrow.to)) == Some(&&arrow.label);
        }
        let working = arrow.made_of.replace(" or ", "|").replace(" · ", "");
        working.starts_with("the ") || matched(&working, words) == matched(&arrow.label, words)
    };
    &sources(before) - &sources(after) == BTreeSet::from([removed.to_string()]) && after.iter().all(is_right)
}

/// A DOT file with ranges, signs and `other` on its edges, and its automaton.
fn with_ranges_and_other() -> impl Strategy<Value = (String, Automaton)> {
    (1..5usize, subsequence(LABELS.to_vec(), 2..=4)).prop_flat_map(|(size, labels)| {
        let edges = prop::collection::vec((0..size, select(labels), 0..size), 1..9);
        (edges, prop::collection::btree_set(0..size, 1..=size)).prop_map(|(edges, accepting)| {
            let mut dot = String::from("digraph {\n  i [shape=point]; i -> q0;\n");
            dot.extend(accepting.iter().map(|state| format!("  q{state} [shape=doublecircle];\n")));
            let named: BTreeSet<char> = edges.iter().flat_map(|(_, (_, takes), _)| takes.chars()).collect();
            let mut moves = Vec::new();
            for &(from, (label, takes), to) in &edges {
                dot += &format!("  q{from} -> q{to} [label=\"{label}\"];\n");
                let mut symbols: Vec<String> = takes.chars().map(String::from).collect();
                if label == "other" {
                    let is_taken =
                        |c: char| edges.iter().any(|&(source, (_, takes), _)| source == from && takes.contains(c));
                    symbols.extend(named.iter().filter(|&&c| !is_taken(c)).map(char::to_string));
                    symbols.push(OTHER.into());
                }
                moves.extend(symbols.into_iter().map(|symbol| (from, Some(symbol), to)));
            }
            (dot + "}\n", Automaton { starts: [0].into(), accepting, moves })
        })
    })
}

/// An NFA for the words that contain one of some factors.
fn with_factors() -> impl Strategy<Value = Drawn> {
    prop::collection::vec(prop::collection::vec(select(vec!["a", "b"]), 2..5), 1..3).prop_map(|factors| {
        let mut moves = Vec::new();
        for symbol in ["a", "b"] {
            moves.extend([(0, Some(symbol.to_string()), 0), (1, Some(symbol.to_string()), 1)]);
        }
        let mut size = 2;
        for factor in factors {
            let mut from = 0;
            for symbol in factor {
                moves.push((from, Some(symbol.into()), size));
                from = size;
                size += 1;
            }
            moves.push((from, None, 1));
        }
        let names = (0..size).map(|state| format!("q{state}")).collect();
        Drawn { automaton: Automaton { starts: [0].into(), accepting: [1].into(), moves }, names }
    })
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn each_step_keeps_the_language_of_a_partial_dfa(drawn in partial_dfa()) {
        check(&drawn.dot(), &drawn.automaton);
    }

    #[test]
    fn each_step_keeps_the_language_of_an_nfa(drawn in prop_oneof![2 => nfa(), 1 => with_factors()]) {
        check(&drawn.dot(), &drawn.automaton);
    }

    #[test]
    fn each_step_keeps_the_language_with_ranges_and_other((dot, automaton) in with_ranges_and_other()) {
        check(&dot, &automaton);
    }
}
