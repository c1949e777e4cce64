//! The worked solution, read back from its Markdown.

use std::collections::BTreeSet;

use proptest::prelude::*;
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use crate::cases;
use crate::oracle::States;
use crate::random::{hostile_dfa, partial_dfa};
use crate::support::{Folder, LIFECYCLE, PLAIN, dfamin, fence, fixture, pipe, read_fixture, seeded};

type Table = Vec<Vec<String>>;

/// The tables of a section, as GitHub would show their cells.
fn tables(text: &str, section: &str) -> Vec<Table> {
    let (mut tables, mut cell) = (Vec::<Table>::new(), String::new());
    for event in Parser::new_ext(&pipe(&["explain", "-", "--show", section], text).exits(0).out, Options::ENABLE_TABLES)
    {
        match event {
            Event::Start(Tag::Table(_)) => tables.push(Vec::new()),
            Event::Start(Tag::TableHead | Tag::TableRow) => tables.last_mut().unwrap().push(Vec::new()),
            Event::Start(Tag::TableCell) => cell.clear(),
            Event::Text(text) | Event::Code(text) => cell += &text,
            Event::End(TagEnd::TableCell) => tables.last_mut().unwrap().last_mut().unwrap().push(cell.clone()),
            Event::InlineHtml(html) => panic!("{html} is not text"),
            _ => {}
        }
    }
    tables
}

fn sets(cell: &str) -> BTreeSet<BTreeSet<&str>> {
    cell.trim_matches(['{', '}']).split("} {").map(|set| set.split(", ").collect()).collect()
}

/// The pairs whose cell holds `mark`, each as its two names run together.
fn pairs_marked(text: &str, mark: &str) -> BTreeSet<String> {
    let table = tables(text, "pairs").pop().unwrap_or_default();
    let cells = table
        .iter()
        .skip(1)
        .flat_map(|row| row.iter().zip(&table[0]).skip(1).map(move |(cell, column)| (cell, [column, &row[0]])));
    cells
        .filter(|(cell, _)| *cell == mark)
        .map(|(_, names)| BTreeSet::from(names).into_iter().cloned().collect())
        .collect()
}

fn all(pairs: &[&str]) -> BTreeSet<String> {
    pairs.iter().map(|&pair| pair.into()).collect()
}

#[test]
fn the_rounds_are_the_published_ones() {
    let published: Vec<_> = cases::all().into_iter().filter(|case| case["rounds"].is_array()).collect();
    assert_eq!(published.len(), 6);
    for case in published {
        let table = tables(&read_fixture(case["file"].as_str().unwrap()), "rounds").remove(0);
        let mut expected: Vec<_> = case["rounds"].as_array().unwrap().iter().map(cases::sets).collect();
        expected.extend(expected.last().cloned());
        assert_eq!(table[1..].iter().map(|row| sets(&row[1])).collect::<Vec<_>>(), expected);
    }
}

#[test]
fn each_pass_marks_the_published_pairs() {
    let lengths = read_fixture("length-not-0-or-2.dot");
    assert_eq!(pairs_marked(&lengths, "2"), all(&["26", "36"]));
    assert_eq!(pairs_marked(&lengths, "3"), all(&["14", "15"]));
    let eight = read_fixture("eight-states.dot");
    assert_eq!(pairs_marked(&eight, "2"), all(&["36", "37", "38", "46", "47", "48", "56", "57", "58"]));
    assert_eq!(pairs_marked(&eight, "3"), all(&[]));
}

#[test]
fn the_table_says_what_was_done_to_the_input() {
    let said = |text: &str| pipe(&["explain", "-", "--show", "table"], text).exits(0).out;
    let partial = said(&format!("{PLAIN}  u --> p: b\n"));
    assert!(partial.contains("No word reaches `u`") && partial.contains("a new state, `dead`"), "{partial}");
    assert_eq!(tables(&read_fixture("third-from-last.mmd"), "table").iter().map(Vec::len).collect::<Vec<_>>(), [5, 9]);
}

#[test]
fn letters_come_with_a_key() {
    let said = pipe(&["explain", "-", "--show", "minimal", "--names", "letters"], PLAIN).exits(0).out;
    assert!(said.contains("Here A is `{p, q}`."), "{said}");
}

#[test]
fn a_document_gives_its_only_automaton_or_lists_them() {
    let folder =
        Folder::new().with("one.md", fence("pie\n") + &fence(PLAIN)).with("two.md", fence(PLAIN) + &fence(LIFECYCLE));
    folder.run(&["explain", "one.md"]).exits(0);
    folder.run(&["explain", "two.md"]).exits(2).says("`--line 1` (Mermaid), `--line 9` (Mermaid)");
    assert!(folder.run(&["explain", "two.md", "--line", "9"]).exits(0).out.contains("{Paid, Void}"));
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn rounds_and_pair_marking_give_the_groups_of_the_minimiser(drawn in partial_dfa()) {
        let result = dfamin::minimise(&drawn.dot(), &dfamin::Options::new()).unwrap();
        let groups: BTreeSet<BTreeSet<&str>> = result.groups().iter().map(|group| group.iter().map(String::as_str).collect()).collect();
        let rounds = tables(&drawn.dot(), "rounds").remove(0);
        let blocks = sets(&rounds.last().unwrap()[1]).into_iter().map(|block| &block - &BTreeSet::from(["dead"]));
        prop_assert_eq!(&blocks.filter(|block| !block.is_empty()).collect::<BTreeSet<_>>(), &groups);

        let inside = groups.iter().flat_map(|group| group.iter().flat_map(move |p| group.iter().filter(move |q| p < *q).map(move |q| format!("{p}{q}"))));
        let unmarked = pairs_marked(&drawn.dot(), "=").into_iter().filter(|pair| !pair.contains("dead"));
        prop_assert_eq!(unmarked.collect::<BTreeSet<_>>(), inside.collect::<BTreeSet<_>>());
    }

    #[test]
    fn each_word_does_its_job_and_none_shorter_does(drawn in partial_dfa()) {
        let automaton = &drawn.automaton;
        let state = |group: &str| group.trim_matches(['{', '}']).split(", ").next().unwrap().trim_start_matches('q').parse().unwrap_or(usize::MAX);
        let word = |cell: &str| cell.chars().filter(|&c| c != 'ε').map(String::from).collect::<Vec<_>>();
        let tables = tables(&drawn.dot(), "words");
        for row in tables.iter().take(1).flat_map(|table| &table[1..]) {
            let reached = word(&row[1]).iter().fold(automaton.starts.clone(), |states, symbol| automaton.step(&states, symbol));
            let name = reached.first().map_or("dead".into(), |state| format!("q{state}"));
            prop_assert!(row[0].contains(&name));
        }
        for row in tables.iter().skip(1).flat_map(|table| &table[1..]) {
            let accepts = |group: &String| automaton.accepts_from(&States::from([state(group)]), &word(&row[2]));
            prop_assert!(accepts(&row[0]) != accepts(&row[1]) && accepts(&row[3]));
            let shortest = automaton.starting_at(state(&row[0])).difference(&automaton.starting_at(state(&row[1]))).unwrap();
            prop_assert_eq!(word(&row[2]).len(), shortest.len());
        }
    }

    #[test]
    fn tables_show_hostile_names_as_they_are_and_are_safe_in_mdx(drawn in hostile_dfa()) {
        let table = tables(&drawn.dot(), "table").remove(0);
        let reachable: Vec<_> = drawn.automaton.reachable().into_iter().map(|state| &drawn.names[state]).collect();
        prop_assert!(reachable.iter().zip(&table[1..]).all(|(name, row)| row[0].ends_with(name.as_str())), "{:?}", table);

        let markdown = pipe(&["explain", "-"], drawn.dot()).exits(0).out;
        let mut in_code = false;
        for (event, range) in Parser::new_ext(&markdown, Options::ENABLE_TABLES).into_offset_iter() {
            in_code ^= matches!(event, Event::Start(Tag::CodeBlock(_)) | Event::End(TagEnd::CodeBlock));
            let mut live = range.filter(|&at| b"{<".contains(&markdown.as_bytes()[at]) && markdown.as_bytes()[at - 1] != b'\\');
            prop_assert!(in_code || !matches!(event, Event::Text(_)) || live.next().is_none(), "{}", markdown);
        }
    }
}

#[test]
fn the_subsets_of_an_expression_are_those_of_the_dragon_book_and_the_other_sections_use_their_letters() {
    let out = dfamin(&["explain", "--regex", "(a|b)*abb"]).exits(0).out;
    let rows = |heading: &str| {
        let section = out.split("## ").find(|section| section.starts_with(heading)).unwrap();
        section.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect::<Vec<_>>()
    };
    for row in [
        "| 0 | `{0, 1, 2, 4, 7}` |",
        "| → A | `{0, 1, 2, 4, 7}` | `{3, 8}` → B | `{5}` → C |",
        r"| \* E | `{1, 2, 4, 5, 6, 7, 10}` | `{3, 8}` → B | `{5}` → C |",
    ] {
        assert!(rows("Subset").contains(&row.to_string()), "{row}\n{out}");
    }
    assert!(rows("Rounds").iter().any(|row| row.starts_with("| P2 | `{A, C}` `{B}` `{D}` `{E}` |")), "{out}");
    assert!(out.contains("q0 is `{A, C}`") && !out.contains("{{"), "{out}");
}

#[test]
fn subsets_have_letters_only_beside_the_section_that_gives_them() {
    let nfa = fixture("third-from-last.mmd");
    assert!(dfamin(&["explain", &nfa, "--show", "rounds"]).exits(0).out.contains("{{"));
    assert!(!dfamin(&["explain", &fixture("contains-0.mmd")]).exits(0).out.contains("Subset"));
    let page = crate::support::fence(&crate::support::read_fixture("third-from-last.mmd"))
        + "<!-- dfamin: minimal, subsets -->\n<!-- /dfamin -->\n";
    assert!(crate::support::pipe(&["--from", "markdown"], page).exits(0).out.contains("[*] --> A\n"));
}

#[test]
fn a_solution_is_not_saved_under_the_name_of_a_picture() {
    let folder = Folder::new().with("a.mmd", PLAIN);
    folder.run(&["explain", "a.mmd", "-o", "solution.pdf"]).exits(2).says("names a picture");
    assert!(!folder.path("solution.pdf").exists());
}

#[test]
fn the_subsets_of_a_lexer_name_its_states_without_their_tokens() {
    let lexer = "stateDiagram-v2\n%% dfamin: --machine lexer --determinise\n[*] --> p\np --> p: a\np --> q: a\n\
                 q: q / ID\nq --> [*]\n";
    let subsets = pipe(&["explain", "-", "--show", "subsets"], lexer).exits(0).out;
    assert!(subsets.contains("{p, q}") && !subsets.contains("q / ID}"), "{subsets}");
}
