//! What a result keeps of the author's drawing, and what it calls things.

use dfamin::{Dead, Format, Names, Options, View};

use crate::support::{PLAIN, minimal, read_fixture, warnings};

fn print(text: &str, options: Options) -> String {
    dfamin::minimise(text, &options).unwrap().text().into()
}

#[test]
fn dot_keeps_settings_defaults_comments_and_what_all_members_share() {
    let text = r#"// Even and odd
digraph "My DFA" {
	graph [label="Parity", bb="0,0,9,9"]; rankdir=LR
	init [shape=none, label=""]
	node [shape=circle, fontname="Arial"]
	edge [color=navy]
	p [label=<q<SUB>0</SUB>>, pos="1,2"]
	q [shape=doublecircle, color=red, tooltip=one]
	r [shape=doublecircle, color="red", tooltip=two]
	init -> p
	// the only way out
	p -> q [label=a, penwidth=2, lp="3,4"]
	q -> r [label=a]; r -> q [label=a]
}
"#;
    let expected = r#"// Even and odd
digraph "My DFA" {
	label="Parity";
	rankdir=LR;
	init [label="", shape=none];
	node [shape=circle, fontname="Arial"];
	edge [color=navy];
	p [label=<q<SUB>0</SUB>>];
	q [label="{q, r}", shape=doublecircle, color=red];
	init -> p;
	// the only way out
	p -> q [label="a", penwidth=2];
	q -> q [label="a"];
}
"#;
    assert_eq!(minimal(text), expected);
}

#[test]
fn a_state_diagram_keeps_its_class_marks_and_the_notes_of_all_members() {
    let text = "stateDiagram\n    classDef final stroke-width:4px\n    [*] --> p\n    p --> q : a\n    q --> p : a\n    \
        note left of p : one\n    note right of q : two\n    class p,q final\n    style p fill:red\n";
    let expected = "stateDiagram\n    classDef final stroke-width:4px\n    state \"{p, q}\" as p\n    [*] --> p\n    p --> p : a\n    \
        note left of p : one\n    note right of p : two\n    class p final\n";
    assert_eq!(minimal(text), expected);
}

#[test]
fn a_flowchart_keeps_its_markers_and_renumbers_link_styles() {
    let text = "graph LR\n  s[ ] --> p([p])\n  q([q]) -->|a| q\n  p ==>|a| r([r])\n  r -->|a| q\n  q & r --> f@{ shape: stop }\n  linkStyle 2 stroke:red\n";
    let expected = "graph LR\n  s[ ]\n  p([p])\n  q([\"{q, r}\"])\n  f@{ shape: stop }\n  s --> p\n  p ==>|a| q\n  q -->|a| q\n  q --> f\n  linkStyle 1 stroke:red\n";
    assert_eq!(minimal(text), expected);
}

#[test]
fn the_title_direction_and_comments_cross_dialects() {
    let text = "digraph { label=\"A: b\"; rankdir=BT; /* why */ s [shape=point]; s -> p; p [shape=doublecircle] }";
    let expected = "---\ntitle: \"A: b\"\n---\nstateDiagram-v2\n  %% why\n  direction BT\n  [*] --> p\n  p --> [*]\n";
    assert_eq!(print(text, Options::new().to(Format::Mermaid)), expected);
}

#[test]
fn a_lost_note_warns_and_a_comment_outlives_its_state() {
    let text = format!("{PLAIN}  %% about u\n  u --> p: a\n  note left of u : spare\n");
    assert_eq!(warnings(&text)[0].code(), "dfamin::lost");
    assert!(minimal(&text).ends_with("  %% about u\n"));
}

#[test]
fn a_box_or_a_side_label_that_merging_takes_away_warns() {
    let text = "digraph { s [shape=point]; node [shape=doublecircle]; s -> p; p -> q -> p [label=a]; q [xlabel=odd]; subgraph cluster { label=Phase; p } subgraph cluster_b { r } q -> r [label=b]; p -> r [label=b] }";
    let lost: Vec<_> =
        warnings(text).iter().map(|warning| warning.message().split(" is not").next().unwrap().to_string()).collect();
    assert_eq!(lost, ["the box `Phase`", "the label `odd`"]);
}

#[test]
fn a_diagram_with_nothing_to_change_comes_back_byte_for_byte() {
    let text = "digraph{s[shape=point]   s->p p[shape=doublecircle]\r\n p->p[label=a]/*x*/p->p[label=b]}";
    assert_eq!(minimal(text), text);
    assert_eq!(print(text, Options::new().start("p")), text);
    assert_ne!(print(text, Options::new().alphabet("c")), text);
    let boxed = read_fixture("ends-in-11-boxed.mmd");
    assert_eq!(print(&boxed, Options::new().view(View::Groups)), boxed);
}

#[test]
fn names_are_members_letters_or_the_first_member() {
    let named = |names| print(PLAIN, Options::new().names(names));
    assert!(named(Names::Letters).contains("  A --> A: a\n"));
    assert_eq!(named(Names::First), "stateDiagram-v2\n  [*] --> p\n  p --> p: a\n  p --> [*]\n");
    let ring: String = (0..100).map(|n| format!("q{n} --> q{}: a\nq{n} --> [*]\n", (n + 1) % 100)).collect();
    assert!(minimal(&format!("stateDiagram-v2\n[*] --> q0\n{ring}")).contains("{q0, q1, q2, q3, q4, q5, and 94 more}"));
}

#[test]
fn a_marker_gives_way_to_the_letter_that_it_was_called() {
    let text = "digraph { A [shape=none]; A -> p; p [shape=doublecircle]; p -> p [label=a] }";
    assert!(print(text, Options::new().names(Names::Letters)).contains("  A_ -> A;\n"));
}

#[test]
fn a_set_starts_with_the_start_and_uses_ids_where_labels_are_alike() {
    let text =
        "digraph { nodesep=1; s [shape=point]; 2, 0 [shape=doublecircle, label=m]; s -> 0; 0 -> 2 -> 0 [label=a] }";
    assert!(minimal(text).contains("  nodesep=1;\n") && minimal(text).contains("  0 [label=\"{0, 2}\""));
}

#[test]
fn an_added_dead_state_has_the_shape_of_the_states_not_of_the_marker() {
    assert!(minimal("flowchart LR\nstart([start]) --> p((p))\np -->|a| q(((q)))").contains("dead((dead))"));
}

#[test]
fn the_dead_state_is_added_kept_or_dropped() {
    let partial = "stateDiagram-v2\n[*] --> dead\ndead --> dead: a\ndead --> q: b\nq --> [*]\n";
    let trapped = format!("{partial}q --> trap: a\n");
    assert!(minimal(partial).contains("q --> dead2: a, b\n"));
    assert_eq!(print(partial, Options::new().dead(Dead::Keep)), partial);
    assert!(print(&trapped, Options::new().dead(Dead::Keep)).contains("q --> trap: a, b\n"));
    assert!(!print(&trapped, Options::new().dead(Dead::Drop)).contains("trap"));
}

#[test]
fn the_groups_view_leaves_unreachable_states_outside_the_boxes() {
    let printed = print(&format!("{PLAIN}  u --> p: a\n"), Options::new().view(View::Groups));
    assert!(
        printed.contains("  state \"{p, q}\" as group1 {\n    p\n    q\n  }\n") && printed.contains("  u --> p: a\n"),
        "{printed}"
    );
}

#[test]
fn mermaid_too_long_to_be_drawn_warns() {
    let chain: String = (0..3000).map(|n| format!("q{n} --> q{}: a\n", n + 1)).collect();
    assert_eq!(warnings(&format!("stateDiagram-v2\n[*] --> q0\n{chain}q3000 --> [*]"))[0].code(), "dfamin::undrawable");
}
