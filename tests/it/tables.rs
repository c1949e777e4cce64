//! Transition tables, in and out.

use dfamin::{Options, Syntax};

use crate::support::{Folder, json, pipe};

fn table() -> Options {
    Options::new().from(Syntax::Table)
}

#[test]
fn every_way_to_save_a_table_gives_the_same_automaton() {
    let clean = json("state,a,b\n->p,q,p\n*q,q,-\n", &table());
    let others = [
        "```csv\nstate,a,b\n->p,q,p\n*q,q,-\n```\n",
        "x,$a$,$b$\n$\\to p$,$q$,$\\{p\\}$\n← q,$q$,$\\emptyset$\n",
        "Exercise 3\n\n\ta\tb\n\n>p\tq\tp\nq F\tq\t∅\n\t\t\n",
        "\"A title, with a comma\";;\n;;\nδ;a;b\n→ p;{q};p\n* q;q;{}\n",
        "\"state\",\"a\",\"b\",\n\"->p\",\"q\",\"p\",\n\"q*\",\"q\",\"\",\n",
        "A title\n\n| δ | `a` | b |\n| :- | :-: | -: |\n| → **p** | q | p |\n| | | |\n| \\*q | q | |\n",
        "| | state | a | b |\n|-|-|-|-|\n| → | p | q | p |\n| * | q | q | – |\n",
    ];
    for text in others {
        assert_eq!(json(text, &table()), clean, "{text}");
    }
}

#[test]
fn a_table_comes_back_with_its_title_corner_and_separator() {
    let printed = dfamin::minimise("Exercise 3\nδ;a\n->p;q\n*q;r\n*r;q\n\nFrom the book\n", &table()).unwrap();
    assert_eq!(printed.text(), "Exercise 3;\nδ;a\n→ p;{q, r}\n* {q, r};{q, r}\nFrom the book;\n");
}

#[test]
fn a_bad_table_is_refused_at_the_cell() {
    let faults = [
        ("x,a\n->p,z\n", "z", "`z` has no row"),
        ("x,a\n->p,p\n*p,p\n", "*p", "two rows"),
        ("x,a\n->*p,p,p\n", "p", "no symbol"),
        ("x,a,b\n->*p,{p,q},p\nq,p,p\n", "{p", "double quotes"),
    ];
    for (text, cell, words) in faults {
        let error = dfamin::minimise(text, &table()).unwrap_err();
        assert!(
            &text[error.span().unwrap()] == cell && format!("{error} {}", error.help()).contains(words),
            "{text}: {error}"
        );
    }
}

#[test]
fn an_empty_cell_rejects_even_beside_an_other_column() {
    pipe(&["--from", "table", "--rejects", "a", "--accepts", "z"], "x,a,other\n->*p,-,p\n").exits(0);
}

#[test]
fn no_cell_of_a_csv_starts_a_formula() {
    let dot =
        "digraph { s [shape=point]; s -> p; \"=A1\" [shape=doublecircle]; p -> \"=A1\" [label=\"'@sum', '+x'\"] }";
    let folder = Folder::new().with("a.dot", dot);
    folder.run(&["a.dot", "-o", "a.csv"]).exits(0);
    let saved = folder.read("a.csv");
    let mut cells = csv::ReaderBuilder::new()
        .has_headers(false)
        .from_reader(saved.as_bytes())
        .into_records()
        .flat_map(|row| row.unwrap().iter().map(String::from).collect::<Vec<_>>());
    assert!(cells.all(|cell| !cell.starts_with(['=', '@', '+'])), "{saved}");
    folder.run(&["equiv", "a.dot", "a.csv"]).exits(0);
}
