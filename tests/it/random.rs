//! Random automata, and their DOT.

use proptest::prelude::*;
use proptest::sample::subsequence;

use crate::oracle::Automaton;

pub const HOSTILE_NAMES: &[&str] = &[
    "a_b%",
    "\\input{x}",
    "α",
    "^^M",
    "é--''",
    "state",
    "note",
    "class",
    "style",
    "click",
    "default",
    "end",
    "start",
    "dead",
    "final",
    "node",
    "nodes",
    "root",
    "root_start",
    "q-1",
    "q 1",
    "q_1",
    "q₁",
    "0",
    "00",
    "1a",
    "[*]",
    "{p, q}",
    "a;b",
    "a:b",
    "say \"hi\"",
    "back\\slash",
    "\\N",
    "&amp;",
    "<b>x</b>",
    "*a*",
    "#59;",
    "direction LR",
    "%% x",
    "$$x$$",
    "`x`",
    "a|b",
    "→ F",
    "-",
    "x",
    "状態",
];
pub const HOSTILE_SYMBOLS: &[&str] = &[
    "%",
    "{",
    "}",
    "~",
    "^",
    "`",
    "\\input{x}",
    "a;b",
    "α",
    "状",
    "a",
    "L",
    "R",
    "0",
    ",",
    "|",
    ";",
    ":",
    " ",
    "\n",
    "\"",
    "'",
    "\\",
    "*",
    ".",
    "-",
    "+",
    "#",
    "&",
    "<",
    "[",
    "]",
    "(",
    ")",
    "$",
    "ε",
    "Σ",
    "other",
    "any",
    "eps",
    "a/b",
    "a-z",
    "a, b",
    "<br>",
    "&lt;",
    "\\n",
    "direction LR",
    "_a_",
    "_",
    "=",
    "=1+1",
    "\u{301}",
];

#[derive(Clone, Debug)]
pub struct Drawn {
    pub automaton: Automaton,
    pub names: Vec<String>,
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('&', "&amp;").replace('\\', "\\\\").replace('"', "\\\""))
}

impl Drawn {
    /// Each symbol is spelt with escapes, so that no convention of labels touches it.
    pub fn dot(&self) -> String {
        let mut dot = String::from("digraph {\n  marker [shape=point];\n");
        if self.automaton.accepting.is_empty() {
            dot += "  // dfamin: --accept ''\n";
        }
        for (state, name) in self.names.iter().enumerate() {
            let shape = if self.automaton.accepting.contains(&state) { "doublecircle" } else { "circle" };
            dot += &format!("  {} [shape={shape}];\n", quoted(name));
        }
        for &start in &self.automaton.starts {
            dot += &format!("  marker -> {};\n", quoted(&self.names[start]));
        }
        for (from, symbol, to) in &self.automaton.moves {
            let spelt = |symbol: &String| {
                format!("'{}'", symbol.chars().map(|c| format!("\\u{:04x}", u32::from(c))).collect::<String>())
            };
            let label = quoted(&symbol.as_ref().map_or("ε".into(), spelt));
            dot += &format!("  {} -> {} [label={label}];\n", quoted(&self.names[*from]), quoted(&self.names[*to]));
        }
        dot + "}\n"
    }
}

fn strings(words: Vec<&str>) -> Vec<String> {
    words.into_iter().map(String::from).collect()
}

fn dfa_over(names: Vec<String>, symbols: Vec<String>) -> impl Strategy<Value = Drawn> {
    let (size, width) = (names.len(), symbols.len());
    let targets = prop::collection::vec(prop::option::weighted(0.8, 0..size), size * width);
    (targets, prop::collection::btree_set(0..size, 0..=size), 0..size).prop_map(
        move |(mut targets, accepting, start)| {
            // A diagram with no labelled edge is no automaton.
            targets[0].get_or_insert(0);
            let cells = targets.iter().enumerate();
            let moves = cells
                .filter_map(|(cell, &to)| Some((cell / width, Some(symbols[cell % width].clone()), to?)))
                .collect();
            Drawn { automaton: Automaton { starts: [start].into(), accepting, moves }, names: names.clone() }
        },
    )
}

fn plain_names(size: usize) -> Vec<String> {
    (0..size).map(|state| format!("q{state}")).collect()
}

pub fn partial_dfa() -> impl Strategy<Value = Drawn> {
    (1..9usize, subsequence(vec!["a", "b", "c"], 1..=3))
        .prop_flat_map(|(size, symbols)| dfa_over(plain_names(size), strings(symbols)))
}

pub fn hostile_dfa() -> impl Strategy<Value = Drawn> {
    hostile_dfa_over(HOSTILE_SYMBOLS.to_vec())
}

/// With only the symbols that JFLAP can hold.
pub fn hostile_dfa_of_characters() -> impl Strategy<Value = Drawn> {
    hostile_dfa_over(
        HOSTILE_SYMBOLS.iter().copied().filter(|&symbol| symbol.chars().count() == 1 && symbol != "ε").collect(),
    )
}

fn hostile_dfa_over(symbols: Vec<&'static str>) -> impl Strategy<Value = Drawn> {
    let (names, symbols) = (subsequence(HOSTILE_NAMES.to_vec(), 1..6), subsequence(symbols, 1..5));
    (names, symbols).prop_flat_map(|(names, symbols)| dfa_over(strings(names), strings(symbols)))
}

/// Names that look like sets of each other, or that a set of them would misread.
const SET_LIKE_NAMES: &[&str] = &[
    "p",
    "q",
    "q1",
    "{q1}",
    "q1 (odd)",
    "{p}",
    "{p, q}",
    "{q,p}",
    "p, q",
    "(p, q)",
    "[p]",
    "{p，q}",
    "{\"p\", \"q\"}",
    "\"p\", \"q\"",
    "{",
    "q}",
    "{}",
    "p$",
    "q$",
    "p q",
    "{dead}",
    "∅",
];

/// An NFA in which most cells of a table hold a set.
pub fn hostile_nfa() -> impl Strategy<Value = Drawn> {
    let names = (subsequence(SET_LIKE_NAMES.to_vec(), 1..7), subsequence(HOSTILE_NAMES.to_vec(), 0..4));
    names.prop_flat_map(|(mut names, more)| {
        for name in more {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        let size = names.len();
        let symbol = prop::sample::select(vec![Some("a"), Some("a"), Some("b"), None]);
        let moves =
            prop::collection::vec((0..size, symbol.prop_map(|symbol| symbol.map(String::from)), 0..size), 0..40);
        (0..size, 0..size, moves).prop_map(move |(start, accepting, mut moves)| {
            moves.push((start, Some("a".into()), accepting));
            let automaton = Automaton { starts: [start].into(), accepting: [accepting].into(), moves };
            Drawn { automaton, names: strings(names.clone()) }
        })
    })
}

pub fn nfa() -> impl Strategy<Value = Drawn> {
    (1..6usize).prop_flat_map(|size| {
        let symbol = prop::sample::select(vec![Some("a"), Some("a"), Some("b"), Some("b"), None]);
        let moves =
            prop::collection::vec((0..size, symbol.prop_map(|symbol| symbol.map(String::from)), 0..size), 1..14);
        let some_states = || prop::collection::btree_set(0..size, 1..=size.min(2));
        (some_states(), some_states(), moves).prop_map(move |(starts, accepting, moves)| Drawn {
            automaton: Automaton { starts, accepting, moves },
            names: plain_names(size),
        })
    })
}
