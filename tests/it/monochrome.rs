//! The tags of monochrome figures, read from each format and compared with the worked solution.

use std::collections::{BTreeMap, BTreeSet};
use std::process::Command;

use regex::Regex;
use roxmltree::{Document, Node};

use crate::random::HOSTILE_NAMES;
use crate::regions::with_region;
use crate::support::{Folder, PLAIN, dfamin, execute, fixture, pipe, read_fixture, root};

const FORMATS: [&str; 3] = ["svg", "tex", "dot"];
const MOORE: &str = r#"digraph { s [shape=point]; s -> A;
    A [label="A/0"]; B [label="B/1"]; C [label="C/0"]; D [label="D/1"]; E [label="E/0"];
    A -> B [label=x]; B -> C [label=x]; C -> D [label=x]; D -> A [label=x]; A -> E [label=y]; C -> E [label=y] }"#;
/// A DFA with a missing transition, the dead state `D` and the unreachable state `U`.
const UNTIDY: &str = "stateDiagram-v2\n[*] --> A\nA --> B: a\nA --> C: b\nB --> E: a\nC --> E: a\nB --> D: b\n\
    D --> D: a\nU --> A: a\nE --> [*]\n";

/// The first line of a state's text, with nothing but its letters, digits and commas, and its tag.
type TaggedState = (String, Option<usize>);

fn figure(text: &str, format: &str, flags: &[&str]) -> String {
    let folder = Folder::new().with("input", text);
    let output = format!("figure.{format}");
    folder.run(&[&["figure", "input", "--monochrome", "-o", &output], flags].concat()).exits(0);
    folder.read(&output)
}

fn bare(name: &str) -> String {
    name.chars().filter(|&c| c.is_alphanumeric() || c == ',').collect()
}

fn of_class<'a>(node: Node<'a, 'a>, class: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    node.descendants().filter(move |node| node.attribute("class") == Some(class))
}

fn text_of(node: Node) -> String {
    node.descendants().filter(Node::is_text).filter_map(|part| part.text()).collect()
}

fn svg_panels(svg: &str) -> Vec<Vec<TaggedState>> {
    let document = Document::parse(svg).unwrap();
    let state = |node: Node| {
        let name = node.children().find(|child| child.has_tag_name("text")).unwrap();
        let tag = node.children().find(|child| child.attribute("class") == Some("tag"));
        (bare(&text_of(name)), tag.map(|tag| text_of(tag).parse().unwrap()))
    };
    of_class(document.root(), "panel").map(|panel| of_class(panel, "node").map(state).collect()).collect()
}

/// The states of each panel of a figure.
fn panels(text: &str, format: &str, flags: &[&str]) -> Vec<Vec<TaggedState>> {
    let figure = figure(text, format, flags);
    let (opening, state, tag) = match format {
        "tex" => ("\\begin{tikzpicture}", r"\\node\[state.* at \(.*?\) \{(.*?)(?:\\\\|\};)", r"bfseries ([0-9]+)"),
        "dot" => {
            ("cluster_panel", r#"s[0-9]+ \[label=(?:<<.*?<td>|")([^ ].*?)(?:<|", width|\\n).*fill"#, "<b>([0-9]+)")
        }
        _ => return svg_panels(&figure),
    };
    let state = Regex::new(state).unwrap();
    let tag = Regex::new(tag).unwrap();
    let read_state = |line: &str| {
        let name = bare(&state.captures(line)?[1]);
        Some((name, tag.captures(line).map(|found| found[1].parse().unwrap())))
    };
    figure.split(opening).skip(1).map(|panel| panel.lines().filter_map(read_state).collect()).collect()
}

/// The names under each tag, from tag 1 on. No number may be left out.
fn blocks(panel: &[TaggedState]) -> Vec<BTreeSet<String>> {
    let mut blocks = BTreeMap::<usize, BTreeSet<String>>::new();
    for (name, tag) in panel {
        if let Some(tag) = tag {
            blocks.entry(*tag).or_default().insert(name.clone());
        }
    }
    assert!(blocks.keys().copied().eq(1..=blocks.len()), "{panel:?}");
    blocks.into_values().collect()
}

/// The blocks of each round of the worked solution, without the states that a `panel` does not show.
fn explained_rounds(text: &str, flags: &[&str], panel: &[TaggedState]) -> Vec<Vec<BTreeSet<String>>> {
    let solution = pipe(&[&["explain", "-", "--show", "rounds"], flags].concat(), text).exits(0).out;
    let member = Regex::new(r"\{[^{}]*\}|[^, {}]+").unwrap();
    let mut rounds = Vec::new();
    for row in solution.lines().filter(|line| line.starts_with("| P")) {
        let mut round = Vec::new();
        for set in row.split('|').nth(2).unwrap().split('`').skip(1).step_by(2) {
            let names = member.find_iter(&set[1..set.len() - 1]).map(|name| bare(name.as_str()));
            let block: BTreeSet<_> = names.filter(|name| panel.iter().any(|(shown, _)| shown == name)).collect();
            if !block.is_empty() {
                round.push(block);
            }
        }
        rounds.push(round);
    }
    rounds
}

/// A cycle of twice `groups` states, in which opposite states are equivalent.
fn cycle(groups: usize) -> String {
    let steps: String = (0..2 * groups).map(|n| format!("q{n} --> q{}: a\n", (n + 1) % (2 * groups))).collect();
    format!("stateDiagram-v2\n[*] --> q0\n{steps}q0 --> [*]\nq{groups} --> [*]\n")
}

fn assert_rounds_agree_with_the_solution(text: &str, flags: &[&str], layout: &str) {
    for format in FORMATS {
        let panels = panels(text, format, &[flags, &["--panels", "rounds,groups", "--layout", layout]].concat());
        let mut expected = explained_rounds(text, flags, &panels[0]);
        let groups = expected.last().unwrap().clone();
        assert!(groups.len() > 1, "{format}: {text}");
        expected.push(groups);
        assert_eq!(panels.iter().map(|panel| blocks(panel)).collect::<Vec<_>>(), expected, "{format}: {text}");
    }
}

#[test]
fn states_share_a_tag_exactly_if_they_share_a_block_in_each_round_and_format() {
    for layout in ["grid", "layered"] {
        assert_rounds_agree_with_the_solution(&read_fixture("ends-in-011.mmd"), &[], layout);
    }
    assert_rounds_agree_with_the_solution(&read_fixture("eight-states.dot"), &[], "layered");
}

#[test]
fn tags_do_not_run_out_as_colours_do() {
    assert_rounds_agree_with_the_solution(&cycle(11), &[], "layered");
}

#[test]
fn machines_with_outputs_and_the_subsets_of_an_nfa_have_tags() {
    let nfa = "stateDiagram-v2\n[*] --> A\nA --> A: a, b\nA --> B: a\nB --> C: b\nC --> [*]\n";
    for text in [MOORE, &read_fixture("detects-101.mmd"), nfa] {
        assert_rounds_agree_with_the_solution(text, &[], "layered");
    }
    for format in FORMATS {
        let before = panels(nfa, format, &["--panels", "before"]).remove(0);
        assert_eq!(before.iter().map(|(_, tag)| *tag).collect::<Vec<_>>(), [None; 3], "{format}");
    }
}

#[test]
fn a_dead_state_leaves_no_gap_in_the_numbers_whether_or_not_it_is_drawn() {
    let without_dead_state = UNTIDY.replace("B --> D: b\nD --> D: a\n", "");
    for text in [UNTIDY, &without_dead_state] {
        for dead in ["keep", "add", "drop"] {
            assert_rounds_agree_with_the_solution(text, &["--dead", dead], "layered");
        }
    }
}

#[test]
fn a_merged_state_has_the_tag_of_its_members_even_in_a_figure_of_its_own() {
    for format in FORMATS {
        let tags_in = |panel| -> BTreeMap<_, _> {
            panels(UNTIDY, format, &["--panels", panel]).pop().unwrap().into_iter().collect()
        };
        let before = tags_in("before");
        assert_eq!(before, tags_in("rounds"), "{format}");
        assert_eq!(before["U"], None);
        let after = tags_in("after");
        assert_eq!(after.keys().collect::<Vec<_>>(), ["A", "B,C", "D", "E"], "{format}");
        for (members, tag) in after {
            assert!(tag.is_some() && members.split(',').all(|member| before[member] == tag), "{format}: {members}");
        }
    }
}

#[test]
fn the_result_of_a_dfa_too_large_for_rounds_has_tags() {
    let large = cycle(60).replace("q0 --> [*]", "q0 --> [*]\nq20 --> [*]\nq40 --> [*]\nq80 --> [*]\nq100 --> [*]");
    assert_eq!(blocks(&panels(&large, "dot", &["--panels", "after", "--names", "first"])[0]).len(), 20);
}

#[test]
fn a_tag_lies_inside_the_inner_circle_and_below_the_name() {
    for text in [MOORE, UNTIDY, &cycle(11)] {
        let svg = figure(text, "svg", &["--layout", "layered", "--names", "letters"]);
        let document = Document::parse(&svg).unwrap();
        let number = |node: Node, name: &str| node.attribute(name).unwrap().parse::<f64>().unwrap();
        assert!(of_class(document.root(), "tag").count() > 5);
        for tag in of_class(document.root(), "tag") {
            let state = tag.parent().unwrap();
            let circle = state.first_child().unwrap();
            let frame = tag.first_child().unwrap();
            let right = number(frame, "x") + number(frame, "width") - number(circle, "cx");
            let bottom = number(frame, "y") + number(frame, "height") - number(circle, "cy");
            assert!(right.hypot(bottom) + 1.0 < number(circle, "rx"), "{}", text_of(state));
            assert!(number(tag.prev_sibling().unwrap(), "y") + 3.0 < number(frame, "y"), "{}", text_of(state));
        }
    }
}

#[test]
fn a_figure_reads_back_with_no_tag_in_a_name_or_an_output() {
    let accepts_nothing = "digraph { s [shape=point]; s -> A; A -> A [label=a]; U [shape=doublecircle] }";
    for text in [MOORE, UNTIDY, accepts_nothing, &read_fixture("detects-101.mmd"), &named_chain()] {
        for output in ["figure.tex", "figure.dot"] {
            let folder = Folder::new().with("input", text);
            let read_back = |flags: &[&str]| {
                folder
                    .run(
                        &[&["figure", "input", "--panels", "after", "--layout", "layered", "-o", output], flags]
                            .concat(),
                    )
                    .exits(0);
                folder.run(&[output, "--to", "table"]).out
            };
            let in_colour = read_back(&[]);
            assert!(!in_colour.is_empty() || text == accepts_nothing, "{output}: {text}");
            assert_eq!(read_back(&["--monochrome"]), in_colour, "{output}");
        }
    }
}

/// A chain with a state for each hostile name.
fn named_chain() -> String {
    let mut dot = String::from("digraph { s [shape=point]; s -> n0;\n");
    for (number, name) in HOSTILE_NAMES.iter().enumerate() {
        let name = name.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
        dot += &format!("n{number} [label=\"{name}\"]; n{number} -> n{} [label=a];\n", number + 1);
    }
    dot + &format!("n{} [shape=doublecircle] }}", HOSTILE_NAMES.len())
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_draws_every_name_above_its_tag() {
    let drawn = execute(Command::new("dot").arg("-Tsvg"), figure(&named_chain(), "dot", &["--panels", "before"]));
    let svg = drawn.exits(0).out;
    let document = Document::parse(&svg[svg.find("<svg").unwrap()..]).unwrap();
    let lines = |node: Node| node.children().filter(|child| child.has_tag_name("text")).map(text_of).collect();
    let mut names = BTreeSet::new();
    for mut lines in of_class(document.root(), "node").map(lines).filter(|lines: &Vec<String>| !lines.is_empty()) {
        assert!(lines.pop().unwrap().parse::<usize>().is_ok());
        names.insert(lines.join(" "));
    }
    for name in HOSTILE_NAMES {
        assert!(names.contains(*name), "{name} is not among {names:?}");
    }
}

#[test]
fn a_kept_picture_passes_the_check_and_stays_monochrome_when_it_is_drawn_again() {
    let folder = Folder::new().with("a.md", with_region(PLAIN, "figure=a.svg"));
    folder.run(&["--write", "a.md"]).exits(1);
    assert!(!folder.read("a.svg").contains("class=\"tag\""));
    let tagged = figure(PLAIN, "svg", &[]);
    // Earlier releases drew no tags.
    let untagged = Regex::new(r#"<g class="tag">.*?</g>"#).unwrap().replace_all(&tagged, "").into_owned();
    for picture in [&untagged, &tagged] {
        folder.write("a.svg", picture);
        folder.run(&["--check", "a.md"]).exits(0);
    }
    folder.write("a.md", folder.read("a.md").replace(": a", ": b"));
    folder.run(&["--write", "a.md"]).exits(0).says("drawn again");
    assert_eq!(folder.read("a.svg"), figure(&PLAIN.replace(": a", ": b"), "svg", &[]));
}

#[test]
fn the_figure_in_the_manual_is_current() {
    let snapshot = snapbox::Data::read_from(&root().join("docs/rounds.svg"), None).raw();
    let drawn = dfamin(&["figure", &fixture("ends-in-011.mmd"), "--panels", "rounds", "--monochrome", "-o", "-"]);
    snapbox::assert_data_eq!(drawn.exits(0).out, snapshot);
}
