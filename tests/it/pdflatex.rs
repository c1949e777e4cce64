//! What is written for LaTeX compiles under pdflatex.

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::latex::{compile, document, picture};
use crate::oracle::Automaton;
use crate::random::{Drawn, HOSTILE_NAMES, HOSTILE_SYMBOLS};
use crate::support::{Folder, TEXTBOOK, dfamin, fixture, pipe, seeded};
use crate::tikz_edits::{edited, pictures};
use crate::tikz_edits_build::{pictures_with_library, plain_pictures, rewritten};
use crate::tikz_edits_looks::crowded_pictures;

/// Chains of five states, which between them have every hostile name and symbol.
fn hostile_chains() -> impl Iterator<Item = String> {
    HOSTILE_SYMBOLS.chunks(4).zip(HOSTILE_NAMES.chunks(5).cycle()).map(|(symbols, names)| {
        let last = names.len() - 1;
        let moves = symbols
            .iter()
            .enumerate()
            .map(|(state, symbol)| (state.min(last), Some(symbol.to_string()), (state + 1).min(last)));
        let automaton = Automaton { starts: [0].into(), accepting: [last].into(), moves: moves.collect() };
        Drawn { automaton, names: names.iter().map(|name| name.to_string()).collect() }.dot()
    })
}

#[test]
#[ignore = "needs pdflatex"]
fn pictures_figures_and_solutions_compile_whatever_the_names_are() {
    let mut body = String::new();
    for dot in hostile_chains() {
        let folder = Folder::new().with("a.dot", &dot);
        folder.run(&["figure", "a.dot", "-o", "figure.tex", "--panels", "groups,after"]).exits(0);
        folder.run(&["figure", "a.dot", "-o", "tagged.tex", "--panels", "before", "--monochrome"]).exits(0);
        body += &folder.read("tagged.tex");
        folder.run(&["explain", "a.dot", "-o", "solution.tex"]).exits(0);
        body += &[pipe(&["--to", "tikz"], &dot).exits(0).out, folder.read("figure.tex"), folder.read("solution.tex")]
            .join("\n");
    }
    assert!(!body.contains("\\input"));
    compile(&document(&body));
}

#[test]
#[ignore = "needs pdflatex"]
fn the_sample_in_the_manual_compiles_once_rewritten() {
    let sample = dfamin(&[&fixture("lecture.tex")]).exits(0).out;
    assert!(sample.contains(&crate::docs::examples("latex.md", "latex")[0]));
    compile(&sample);
}

#[test]
#[ignore = "needs pdflatex"]
fn the_textbook_examples_fit_the_page() {
    let (folder, mut body) = (Folder::new(), String::new());
    for name in TEXTBOOK.map(fixture) {
        for (command, flags) in [
            ("explain", &[][..]),
            ("figure", &[]),
            ("figure", &["--layout", "layered", "--monochrome", "--panels", "rounds"]),
        ] {
            dfamin(&[&[command, &name, "-o", folder.path("a.tex").to_str().unwrap()], flags].concat()).exits(0);
            body += &folder.read("a.tex");
        }
    }
    folder
        .write("a.tex", document(&(body + &picture() + "% dfamin: table, rounds, minimal-table, figure\n% /dfamin\n")));
    folder.run(&["--write", "a.tex"]).exits(0).says("1 region updated");
    let log = compile(&folder.read("a.tex"));
    let overflows =
        log.split("Overfull \\hbox (").skip(1).map(|rest| rest.split("pt").next().unwrap().parse::<f64>().unwrap());
    assert!(overflows.fold(0.0, f64::max) < 15.0, "{log}");
}

/// A picture that writes the place of each of some nodes to the log.
fn telling(picture: &str, key: &str, nodes: &[&str]) -> String {
    let tell = |node: &&str| format!("\\path ({node}); \\pgfgetlastxy\\x\\y \\typeout{{{key} {node} \\x\\space\\y}}\n");
    picture
        .replace("\\end{tikzpicture}", &format!("{}\\end{{tikzpicture}}\n", nodes.iter().map(tell).collect::<String>()))
}

#[test]
#[ignore = "needs pdflatex"]
fn an_edit_compiles_and_every_state_that_stays_is_where_it_was() {
    let (mut runner, mut body) = (TestRunner::new(seeded(1)), String::new());
    for _ in 0..60 {
        // A longer name makes a larger circle, which would rightly push its neighbours away.
        let old =
            pictures().new_tree(&mut runner).unwrap().current().replace("% dfamin\n", "% dfamin: --names first\n");
        let new = edited(&old, &[]);
        let names: Vec<_> =
            (0..9).map(|state| format!("q{state}")).filter(|name| new.contains(&format!("] ({name})"))).collect();
        let names: Vec<_> = names.iter().map(String::as_str).collect();
        body += &(telling(&old, "OLD", &names) + &telling(&new, "NEW", &names));
    }
    assert!(body.contains("(gap)"));
    let log = compile(&document(&body).replace("{automata}", "{automata, calc, positioning, quotes}"));
    let places = |key: &str| log.lines().filter_map(|line| line.strip_prefix(key)).collect::<Vec<_>>();
    assert!(places("OLD").len() > 100);
    assert_eq!(places("OLD"), places("NEW"));
}

#[test]
#[ignore = "needs pdflatex"]
fn a_rewritten_picture_compiles_whatever_refers_to_its_nodes() {
    // An earlier picture would lend its names to a later one, so each is compiled alone.
    for picture in pictures_with_library().into_iter().chain(crowded_pictures()) {
        compile(&document(&rewritten(&picture, &[])).replace("{automata}", "{automata, positioning, quotes}"));
    }
    for (picture, flags) in plain_pictures() {
        compile(&document(&rewritten(&picture, &flags)).replace("\\usetikzlibrary{automata}", ""));
    }
}
