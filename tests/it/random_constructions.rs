//! The constructions on random automata, against the oracle.

use std::collections::BTreeSet;

use dfamin::{Dead, Exercise, Format, Options, Syntax};
use proptest::prelude::*;
use proptest::sample::{select, subsequence};

use crate::oracle::{Automaton, States};
use crate::random::{self, Drawn};
use crate::support::{Folder, json, seeded};

/// No label names `z`, so it stands for all the symbols that only `other` and `[^..]` take.
const SYMBOLS: [&str; 6] = ["a", "b", "c", "d", "if", "z"];
/// Each label with the symbols that it names.
const LABELS: [(&str, &[&str]); 8] = [
    ("a", &["a"]),
    ("b", &["b"]),
    ("d", &["d"]),
    ("a-c", &["a", "b", "c"]),
    ("b-d", &["b", "c", "d"]),
    ("'if'", &["if"]),
    ("other", &[]),
    ("[^a]", &["a"]),
];
const FORMATS: [&str; 5] = ["dot", "mermaid", "flowchart", "table", "tikz"];

/// An automaton as DOT, and what that means.
#[derive(Clone, Debug)]
struct Input {
    dot: String,
    automaton: Automaton,
    alphabet: BTreeSet<&'static str>,
}

/// `None` is the label of an ε move.
type LabelledEdge = (usize, Option<(&'static str, &'static [&'static str])>, usize);

fn input_of(size: usize, starts: States, accepting: States, edges: Vec<LabelledEdge>) -> Input {
    let mut dot = String::from("digraph {\n  // dfamin: --determinise\n  marker [shape=point];\n");
    if accepting.is_empty() {
        dot += "  // dfamin: --accept ''\n";
    }
    for state in 0..size {
        dot += &format!("  q{state} [shape={}];\n", if accepting.contains(&state) { "doublecircle" } else { "circle" });
    }
    for start in &starts {
        dot += &format!("  marker -> q{start};\n");
    }
    let taken_by = |(text, named): (&str, &[&str]), symbol: &str| named.contains(&symbol) != text.starts_with("[^");
    let mut moves = Vec::new();
    let mut alphabet = BTreeSet::new();
    for &(from, label, to) in &edges {
        dot += &format!("  q{from} -> q{to} [label=\"{}\"];\n", label.map_or("ε", |label| label.0));
        let Some(label) = label else {
            moves.push((from, None, to));
            continue;
        };
        let is_open = matches!(label.0, "other" | "[^a]");
        alphabet.extend(if is_open { &SYMBOLS[..] } else { label.1 });
        let siblings = || edges.iter().filter(|edge| edge.0 == from).filter_map(|edge| edge.1);
        for symbol in SYMBOLS {
            let is_other = label.0 == "other" && !siblings().any(|sibling| taken_by(sibling, symbol));
            if is_other || taken_by(label, symbol) {
                moves.push((from, Some(symbol.into()), to));
            }
        }
    }
    Input { dot: dot + "}\n", automaton: Automaton { starts, accepting, moves }, alphabet }
}

/// Partial DFAs and NFAs, each over some of the labels.
fn input() -> impl Strategy<Value = Input> {
    (1..5usize, subsequence(LABELS.to_vec(), 1..4), any::<bool>()).prop_flat_map(|(size, labels, is_nfa)| {
        let first = labels[0];
        let mut labels: Vec<_> = labels.into_iter().map(Some).collect();
        if is_nfa {
            labels.push(None);
        }
        let edges = prop::collection::vec((0..size, select(labels), 0..size), 1..10);
        let starts = prop::collection::btree_set(0..size, 1..=if is_nfa { size.min(2) } else { 1 });
        let accepting = prop::collection::btree_set(0..size, 0..=size);
        (starts, accepting, edges).prop_map(move |(starts, accepting, mut edges)| {
            // A diagram with no symbol is no automaton.
            edges[0].1 = Some(first);
            if !is_nfa {
                let mut seen = BTreeSet::new();
                edges.retain(|&(from, label, _)| seen.insert((from, label)));
            }
            input_of(size, starts, accepting, edges)
        })
    })
}

fn language(printed: &str) -> Automaton {
    let result = dfamin::minimise(printed, &Options::new()).unwrap_or_else(|error| panic!("{error}\n{printed}"));
    let doubts: Vec<_> = result.warnings().iter().filter(|warning| warning.code() != "dfamin::empty").collect();
    assert!(doubts.is_empty(), "{doubts:?}\n{printed}");
    Automaton::of_result(&json(printed, &Options::new()))
}

/// Whether a result accepts, given whether each of two automata does.
type Verdict = fn(bool, bool) -> bool;

/// A word over `symbols` on which the `result` is not what a rule makes of the verdicts of two automata.
fn counterexample(automata: [&Automaton; 3], symbols: &[&str], rule: Verdict) -> Option<String> {
    let mut queue = vec![(automata.map(|automaton| automaton.close(automaton.starts.clone())), String::new())];
    let mut seen = BTreeSet::new();
    while let Some((subsets, word)) = queue.pop() {
        let [first, second, result] = [0, 1, 2].map(|n| !subsets[n].is_disjoint(&automata[n].accepting));
        if result != rule(first, second) {
            return Some(word);
        }
        for symbol in symbols {
            let next = [0, 1, 2].map(|n| automata[n].step(&subsets[n], symbol));
            if seen.insert(next.clone()) {
                queue.push((next, format!("{word} {symbol}")));
            }
        }
    }
    None
}

fn reversed(automaton: &Automaton) -> Automaton {
    let moves = automaton.moves.iter().map(|(from, symbol, to)| (*to, symbol.clone(), *from)).collect();
    Automaton { starts: automaton.accepting.clone(), accepting: automaton.starts.clone(), moves }
}

fn read(text: &str) -> dfamin::Automaton {
    dfamin::Automaton::read(text, &Options::new()).unwrap()
}

/// A start with a bar or a slash in its name may come to be in every pair of a product, which is then warned of as a likely Moore machine.
fn starts_like_moore(drawn: &Drawn) -> bool {
    drawn.automaton.starts.iter().any(|&start| drawn.names[start].contains(['|', '/']))
}

fn numbered_moves(automaton: &dfamin::Automaton) -> BTreeSet<String> {
    automaton.transitions().map(|transition| format!("{transition:?}")).collect()
}

fn of_library(automaton: &dfamin::Automaton) -> Automaton {
    let marked = |test: fn(&dfamin::State) -> bool| {
        automaton.states().enumerate().filter(|(_, state)| test(state)).map(|(number, _)| number).collect()
    };
    let moves = automaton.transitions().map(|(from, transition, to)| match transition.symbol {
        dfamin::Symbol::Named(symbol) => (from, Some(symbol), to),
        other => panic!("{other:?}"),
    });
    Automaton {
        starts: marked(|state| state.is_start),
        accepting: marked(|state| state.is_accepting),
        moves: moves.collect(),
    }
}

/// The number of different partitions by k-equivalence, of the reachable states.
fn rounds(dfa: &Automaton) -> usize {
    let states = dfa.reachable();
    let mut keys: Vec<String> = (0..100).map(|state| dfa.accepting.contains(&state).to_string()).collect();
    let mut counts = Vec::new();
    loop {
        let blocks: Vec<_> =
            states.iter().map(|&state| keys[state].clone()).collect::<BTreeSet<_>>().into_iter().collect();
        if counts.last() == Some(&blocks.len()) {
            return counts.len();
        }
        counts.push(blocks.len());
        let block = |state: usize| blocks.binary_search(&keys[state]).unwrap();
        let mut finer = keys.clone();
        for &state in &states {
            let targets = dfa.symbols().into_iter().flat_map(|symbol| dfa.step(&[state].into(), &symbol));
            finer[state] = format!("{:?}", [state].into_iter().chain(targets).map(block).collect::<Vec<_>>());
        }
        keys = finer;
    }
}

#[track_caller]
fn check_exercise(exercise: &dfamin::Automaton, [states, minimal, unreachable]: [usize; 3]) -> usize {
    let dfa = of_library(exercise);
    assert_eq!(exercise.states().len(), states);
    assert!(dfa.starts.len() == 1 && dfa.is_total(states));
    assert_eq!((dfa.reachable().len(), dfa.groups().len()), (states - unreachable, minimal));
    rounds(&dfa)
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_product_has_the_language_of_its_operation(
        a in input(), b in input(), format in select(&FORMATS[..]), dead in select(&["add", "drop"][..]),
    ) {
        let folder = Folder::new().with("a.dot", &a.dot).with("b.dot", &b.dot);
        let rules: [(&str, Verdict); 3] =
            [("union", |a, b| a || b), ("intersection", |a, b| a && b), ("difference", |a, b| a && !b)];
        for (operation, rule) in rules {
            let printed = folder.run(&["make", operation, "a.dot", "b.dot", "--to", format, "--dead", dead]).exits(0).out;
            let word = counterexample([&a.automaton, &b.automaton, &language(&printed)], &SYMBOLS, rule);
            prop_assert_eq!(word, None, "{}:\n{}", operation, printed);
        }
    }

    #[test]
    fn a_copy_a_dfa_and_a_reversal_keep_the_words_and_the_alphabet(a in input(), format in select(&FORMATS[..])) {
        let folder = Folder::new().with("a.dot", &a.dot);
        let alphabet = Vec::from_iter(a.alphabet.iter().copied());
        for (operation, wanted) in [("copy", &a.automaton), ("dfa", &a.automaton), ("reverse", &reversed(&a.automaton))] {
            let printed = folder.run(&["make", operation, "a.dot", "--to", format, "--dead", "drop"]).exits(0).out;
            let word = counterexample([wanted, wanted, &language(&printed)], &SYMBOLS, |a, _| a);
            prop_assert_eq!(word, None, "{}:\n{}", operation, printed);

            // A complement shows whether the alphabet has come through the pipe.
            folder.write("made", &printed);
            let complement = language(&folder.run(&["make", "complement", "made"]).exits(0).out);
            let word = counterexample([wanted, wanted, &complement], &alphabet, |a, _| !a);
            prop_assert_eq!(word, None, "the complement of the {}:\n{}", operation, printed);
            for foreign in SYMBOLS.into_iter().filter(|symbol| !alphabet.contains(symbol)) {
                prop_assert!(complement.step(&complement.starts, foreign).is_empty());
            }
        }
    }

    #[test]
    fn de_morgans_laws_hold_over_one_alphabet(a in input(), b in input()) {
        let options = Options::new().alphabet("a-d,'if',other");
        let [a, b] = [a, b].map(|input| dfamin::Automaton::read(&input.dot, &options).unwrap());
        let not = |automaton: &dfamin::Automaton| automaton.complement().unwrap();
        let laws = [
            (not(&a.union(&b).unwrap()), not(&a).intersection(&not(&b)).unwrap()),
            (not(&a.intersection(&b).unwrap()), not(&a).union(&not(&b)).unwrap()),
            (a.minus(&b).unwrap(), a.intersection(&not(&b)).unwrap()),
        ];
        for (left, right) in laws {
            let [left, right] = [left, right].map(|side| language(&side.print(Format::Dot).unwrap()));
            prop_assert_eq!(counterexample([&left, &left, &right], &SYMBOLS, |a, _| a), None);
        }
    }

    #[test]
    fn reversing_and_determinising_twice_gives_the_size_of_the_minimal_dfa(a in input()) {
        let script = "dfamin make reverse a.dot | dfamin make dfa - | dfamin make reverse - | dfamin make dfa -";
        let printed = Folder::new().with("a.dot", &a.dot).shell(script).exits(0).out;
        // A symbol on no transition is in the alphabet all the same, so a state that no word reaches reads it.
        let mut automaton = a.automaton.clone();
        automaton.moves.extend(a.alphabet.iter().map(|&symbol| (9, Some(symbol.into()), 9)));
        prop_assert_eq!(read(&printed).states().len(), automaton.brzozowski_size(), "{}", printed);
    }

    #[test]
    fn hostile_names_and_symbols_stay_text_in_a_product(
        a in random::hostile_dfa(), b in random::hostile_dfa(), format in select(&FORMATS[..]),
    ) {
        prop_assume!(!starts_like_moore(&a) && !starts_like_moore(&b));
        let folder = Folder::new().with("a.dot", a.dot()).with("b.dot", b.dot());
        let printed = folder.run(&["make", "union", "a.dot", "b.dot", "--to", format]).exits(0).out;
        let symbols = &a.automaton.symbols() | &b.automaton.symbols();
        let symbols: Vec<_> = symbols.iter().map(String::as_str).collect();
        let word = counterexample([&a.automaton, &b.automaton, &language(&printed)], &symbols, |a, b| a || b);
        prop_assert_eq!(word, None, "{}", printed);
    }

    #[test]
    fn no_hostile_name_changes_how_a_reversal_or_a_complement_is_read(a in random::hostile_dfa(), format in select(&FORMATS[..])) {
        // A name with a bar or a slash in it looks like a Moore machine's, which is warned of wherever it is read.
        prop_assume!(!a.names.iter().any(|name| name.contains(['|', '/'])));
        let folder = Folder::new().with("a.dot", a.dot());
        let make = |operation| language(&folder.run(&["make", operation, "a.dot", "--to", format]).exits(0).out);
        prop_assert_eq!(make("reverse").difference(&reversed(&a.automaton)), None);
        let symbols = a.automaton.symbols();
        let symbols: Vec<_> = symbols.iter().map(String::as_str).collect();
        prop_assert_eq!(counterexample([&a.automaton, &a.automaton, &make("complement")], &symbols, |a, _| !a), None);
    }

    #[test]
    fn a_set_of_hostile_names_reads_back_as_its_members_in_every_table(a in random::hostile_nfa()) {
        let folder = Folder::new().with("a.dot", a.dot());
        for file in ["table.md", "table.csv", "table.tex"] {
            folder.run(&["make", "copy", "a.dot", "--to", "table", "-o", file]).exits(0);
            let table = folder.read(file);
            let read_back = dfamin::Automaton::read(&table, &Options::new().from(Syntax::Table)).unwrap();
            prop_assert_eq!(numbered_moves(&read_back), numbered_moves(&read(&a.dot())), "{}", table);
        }
    }

    #[test]
    fn a_hostile_symbol_that_no_transition_reads_stays_in_the_alphabet(a in random::hostile_dfa(), format in select(&FORMATS[..])) {
        prop_assume!(!starts_like_moore(&a));
        let nothing = Drawn { automaton: Automaton { starts: [0].into(), accepting: [0].into(), moves: vec![(0, Some("z".into()), 0)] }, names: vec!["p".into()] };
        let folder = Folder::new().with("a.dot", a.dot()).with("b.dot", nothing.dot());
        let script = format!("dfamin make intersection a.dot b.dot --dead drop --to {format} | dfamin make complement - --to dot");
        let mut wanted = a.automaton.symbols();
        wanted.insert("z".into());
        prop_assert_eq!(language(&folder.shell(&script).exits(0).out).symbols(), wanted);
    }

    #[test]
    fn jflap_and_json_hold_each_construction_over_characters(a in random::partial_dfa(), b in random::nfa()) {
        let folder = Folder::new().with("a.dot", a.dot()).with("b.dot", b.dot());
        let make = |words: &str| language(&folder.shell(&format!("dfamin make {words}")).exits(0).out);
        prop_assert_eq!(make("reverse b.dot --to jflap").difference(&reversed(&b.automaton)), None);
        for format in ["jflap", "json"] {
            prop_assert_eq!(make(&format!("copy a.dot --to {format}")).difference(&a.automaton), None);
            let union = make(&format!("union a.dot b.dot --to {format}"));
            prop_assert_eq!(counterexample([&a.automaton, &b.automaton, &union], &SYMBOLS, |a, b| a || b), None);
        }
    }

    #[test]
    fn an_exercise_has_its_sizes(
        minimal in 1..9usize, merged in 0..6usize, unreachable in 0..3usize, seed in any::<u64>(),
        alphabet in select(&["a", "0,1", "x-z", "push,pull"][..]),
    ) {
        let states = minimal + merged + unreachable;
        let request = Exercise::new(states, minimal).unreachable(unreachable).seed(seed);
        let exercise = dfamin::Automaton::exercise(&request, &Options::new().alphabet(alphabet).dead(Dead::Drop)).unwrap();
        let rounds = check_exercise(&exercise, [states, minimal, unreachable]);
        prop_assert!(rounds >= 3.min(minimal - 1));
    }
}

#[test]
fn every_number_of_rounds_is_met_or_refused_as_impossible() {
    for (alphabet, least_rounds) in [("a", [1, 1, 2, 2, 3, 3, 3, 3, 4, 4]), ("a,b", [1, 1, 2, 2, 2, 2, 2, 2, 3, 3])] {
        for (minimal, least) in (1..).zip(least_rounds) {
            for rounds in 0..=minimal + 1 {
                let request = Exercise::new(minimal + 3, minimal).unreachable(1).rounds(rounds).seed(rounds as u64);
                let is_possible = (least..=least.max(minimal - 1)).contains(&rounds);
                match dfamin::Automaton::exercise(&request, &Options::new().alphabet(alphabet)) {
                    Ok(exercise) => assert_eq!(check_exercise(&exercise, [minimal + 3, minimal, 1]), rounds),
                    Err(error) => assert!(!is_possible && error.message().contains("no such"), "{request:?}: {error}"),
                }
            }
        }
    }
}
