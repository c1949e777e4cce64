//! Comparing two automata, and running words through one.

use proptest::prelude::*;

use crate::random::{nfa, partial_dfa};
use crate::support::{Folder, LIFECYCLE, MINIMAL, PLAIN, dfamin, fence, fixture, pipe, seeded};

fn equiv(one: &str, other: &str) -> crate::support::Ran {
    Folder::new().with("A", one).with("B", other).run(&["equiv", "A", "B"])
}

fn looping(label: &str) -> String {
    format!("digraph {{ s [shape=point]; s -> p; p [shape=doublecircle]; p -> p [label=\"{label}\"] }}")
}

#[test]
fn dialects_and_alphabets_may_differ() {
    equiv(PLAIN, &looping("a")).exits(0);
    equiv(&looping("a-c"), &looping("c, b, a")).exits(0);
    equiv(&format!("{PLAIN}  p --> trap: b\n"), MINIMAL).exits(0);
    assert_eq!(
        equiv(&looping("a-y"), &looping("a-z")).exits(1).out,
        "different: 'z' is accepted by B and rejected by A\n"
    );
    assert_eq!(
        equiv(&looping("[^a]"), &looping("b")).exits(1).out,
        "different: 'c' is accepted by A and rejected by B\n"
    );
    assert!(
        equiv(&looping("a, b"), &looping("a, b, 'ab'")).exits(1).out.contains("'ab', as one symbol, is accepted by B")
    );
    equiv(PLAIN, "digraph {").exits(2);
}

#[test]
fn two_blocks_of_one_document_can_be_compared() {
    let folder = Folder::new().with("a.md", fence(PLAIN) + &fence(MINIMAL) + &fence(LIFECYCLE));
    folder.run(&["equiv", "a.md", "a.md", "--line", "1", "--line", "9"]).exits(0);
    let ran = folder.run(&["equiv", "a.md", "a.md", "--line", "1", "--line", "16"]).exits(1);
    assert_eq!(ran.out, "different: ε (the empty word) is accepted by a.md:1 and rejected by a.md:16\n");
}

#[test]
fn a_run_goes_through_the_diagrams_own_states() {
    let run = |name: &str, word: &str| dfamin(&["run", &fixture(name), "--", word]);
    assert_eq!(run("ends-in-11.mmd", "011").exits(0).out, "'011' accepted: qe -0→ q0 -1→ q01 -1→ q11\n");
    assert_eq!(run("third-from-last.mmd", "10").exits(1).out, "'10' rejected: {p} -1→ {p, q} -0→ {p, r}\n");
    assert_eq!(run("number.dot", "-.").exits(1).out, "'-.' rejected: begin --→ sign, which has no transition on '.'\n");
    assert_eq!(run("ends-in-11.mmd", "021").exits(1).out, "'021' rejected: qe -0→ q0; '2' is not in the alphabet\n");
}

#[test]
fn longer_symbols_are_parted_by_spaces_or_commas() {
    pipe(&["run", "-", "coin push", "coin,coin", "insert coin, push", "", "ε"], looping("coin, push, insert coin"))
        .exits(0);
    pipe(&["run", "-", "coin", "coinpush"], looping("coin, push")).exits(1);
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_counterexample_tells_the_two_apart_and_none_is_shorter(one in partial_dfa(), other in prop_oneof![partial_dfa(), nfa()], flipped in any::<prop::sample::Index>(), is_twin in any::<bool>()) {
        // A twin differs in one state only, so that long counterexamples come up too.
        let mut twin = one.clone();
        twin.automaton.accepting = &one.automaton.accepting ^ &[flipped.index(one.names.len())].into();
        let other = if is_twin { twin } else { other };
        let ran = equiv(&one.dot(), &other.dot());
        let Some(shortest) = one.automaton.difference(&other.automaton) else {
            prop_assert_eq!(ran.code, 0);
            return Ok(());
        };
        let word: Vec<String> = ran.out.split('\'').nth(1).unwrap_or_default().chars().map(String::from).collect();
        let accepts = [&one, &other].map(|drawn| drawn.automaton.accepts_from(&drawn.automaton.starts, &word));
        prop_assert_eq!((ran.code, word.len()), (1, shortest.len()));
        prop_assert_eq!(accepts, ["accepted by A", "accepted by B"].map(|verdict| ran.out.contains(verdict)));
    }
}

fn class() -> Folder {
    let answer = |label: &str| {
        format!("digraph {{ s [shape=point]; s -> p; p [shape=doublecircle]; p -> p [label=\"{label}\"] }}")
    };
    Folder::new()
        .with("work/model.dot", answer("0"))
        .with("work/ada.mmd", PLAIN.replace(": a", ": 0"))
        .with("work/bob.dot", "digraph { p -> }")
        .with("work/cy.regex", "(00)*")
        .with("work/README.md", "# Week 3\n")
        .with("work/marks.json", "{\"ada\": 3}")
        .with("=cmd.dot", answer("0, '='"))
}

#[test]
fn equiv_gives_a_line_for_each_file_and_a_broken_one_stops_no_other() {
    let ran = class().run(&["equiv", "work/model.dot", "work"]).exits(2).says("work/bob.dot:1:16");
    assert_eq!(
        ran.says("3 files: 1 equivalent, 1 different, 1 with errors").out,
        "equivalent: work/model.dot and work/ada.mmd accept the same language\n\
         error: work/bob.dot could not be read\n\
         different: '0' is accepted by work/model.dot and rejected by work/cy.regex\n"
    );
    class().run(&["equiv", "work/model.dot", "work/ada.mmd", "work/cy.regex"]).exits(1);
}

#[test]
fn no_file_of_a_folder_is_passed_over_in_silence() {
    let table = "| state | 0 |\n| - | - |\n| →* p | p |\n";
    let folder = class().with("work/di.txt", table).with("work/ed.md", table).with("work/dfamin.toml", "");
    let ran = folder.run(&["equiv", "work/model.dot", "work", "-v"]).says("1 with errors; 4 files passed over");
    ran.says("work/di.txt: passed over: its extension").says("work/ed.md: passed over: it holds no diagram");
    folder
        .run(&["equiv", "work/model.dot", "work/ed.md", "work", "work/di.txt"])
        .says("5 files: 3 equivalent, 1 different, 1 with errors; 2 files passed over");
}

#[test]
fn in_the_sheet_names_and_words_stay_text() {
    let folder = class();
    for _ in 0..2 {
        folder.run(&["equiv", "--regex", "0*", "=cmd.dot", "work", "--report", "work/sheet.csv"]).exits(2);
        assert_eq!(
            folder.read("work/sheet.csv"),
            "file,verdict,shortest word,states,minimal\n./=cmd.dot,different,'=',1,yes\nwork/ada.mmd,equivalent,,2,no\n\
             work/bob.dot,error,,,\nwork/cy.regex,different,'0',,\nwork/model.dot,equivalent,,1,yes\n"
        );
    }
    folder
        .run(&["equiv", "work/model.dot", "work/sheet.csv", "--report", "work/sheet.csv"])
        .exits(2)
        .says("would be lost");
}
