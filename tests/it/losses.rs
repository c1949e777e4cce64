//! Whatever a reader meets is carried into a printed result, or reported.

use crate::support::{PLAIN, minimal, pipe, read_fixture};

fn printed(name: &str) -> String {
    minimal(&read_fixture(&format!("notes/print/{name}")))
}

#[test]
fn white_ink_on_a_dark_graph_stays_and_draws_the_dead_state() {
    let result = printed("dark.dot");
    assert!(result.contains("  node [shape=circle, color=white, fontcolor=white];\n"), "{result}");
    assert!(result.contains("  dead [style=dashed];\n") && !result.contains("gray"), "{result}");

    let on_a_dark_page = read_fixture("notes/print/dark.dot").replace("bgcolor=black", "bgcolor=transparent");
    assert_eq!(pipe(&[], on_a_dark_page).exits(0).out, result.replace("bgcolor=black", "bgcolor=transparent"));
}

#[test]
fn an_empty_comment_keeps_the_blank_that_mermaid_needs() {
    assert!(printed("blank-comment.mmd").contains("  %% first\n  %% \n  %% second\n"));
}

#[test]
fn a_line_break_in_a_flowchart_stays_one() {
    let result = printed("line-break.mmd");
    assert!(result.contains(r#"a(("q0\nstart"))"#) && result.contains("{q1 odd, q2 even}"), "{result}");
}

#[test]
fn every_style_line_of_a_node_or_a_link_stays() {
    let styled = read_fixture("notes/print/two-styles.mmd") + "linkStyle 1 stroke:red\nlinkStyle 1 interpolate basis\n";
    let result = minimal(&styled);
    assert!(result.contains("  style a fill:red\n  style a stroke-width:4px\n"), "{result}");
    assert!(result.contains("  linkStyle 1 stroke:red\n  linkStyle 1 interpolate basis\n"), "{result}");
}

#[test]
fn a_box_keeps_its_title_direction_style_and_class() {
    let flowchart = read_fixture("notes/print/subgraph-style.mmd").replace("[Machine M]", "[\"<b>M</b>\"]");
    let result = minimal(&(flowchart + "  class M wide\n"));
    assert!(result.contains("  subgraph M [\"<b>M</b>\"]\n        direction LR\n"), "{result}");
    assert!(result.ends_with("  style M fill:#eee\n    class M wide\n"), "{result}");

    let result =
        minimal(&format!("{PLAIN}  B: First half\n  state B {{\n direction TB\n p\n q\n u\n}}\n class B wide\n"));
    assert!(result.contains("  state \"First half\" as B {\n    direction TB\n    p\n  }\n"), "{result}");
    assert!(result.ends_with("  class B wide\n"), "{result}");
}

#[test]
fn a_subgraph_is_a_box_wherever_it_says_cluster_true() {
    let early = read_fixture("notes/print/cluster-attribute.dot");
    let late = early.replace("cluster=true; ", "").replace("b; c }", "b; cluster=true; c }");
    for result in [early, late].map(|text| minimal(&text)) {
        let inside = result.split_once("subgraph cluster_M {").unwrap().1.split_once("  }").unwrap().0;
        assert!(["label=\"Machine M\";", " a;", " b ["].iter().all(|part| inside.contains(part)), "{result}");
    }
}

#[test]
fn a_remark_beside_an_edge_stays() {
    assert!(printed("xlabel.dot").contains("a -> b [label=\"0\", xlabel=\"first zero\"];"));
}

#[test]
fn a_description_that_holds_a_colon_stays() {
    let text = PLAIN.replace("[*] --> p", "state \"x\" as s : a: b\n  [*] --> s\n  s --> p: a");
    assert!(minimal(&text).contains("  state \"x\" as s : a: b\n"));
}

#[test]
fn tex_stays_tex_where_plain_text_would_show_its_source() {
    let result = printed("tex-labels.mmd");
    assert!(result.contains(r#"a -->|"$$\alpha$$"| b"#) && result.contains("{q₁, q₂}"), "{result}");
    assert!(result.contains(r#"dead -.->|"$$\alpha, \beta$$"| dead"#), "{result}");
    assert_eq!(minimal(&result), result);

    let names = "  state \"$$q_{\\text{odd}}$$\" as p\n";
    assert!(minimal(&(PLAIN.to_owned() + names)).contains(r#"state "$$\{q_{\text{odd}}, \text{q}\}$$" as p"#));
}

/// The severities and messages of the reports about what is lost.
fn losses(text: &str, args: &[&str]) -> Vec<String> {
    let reports = pipe(&[&["--message-format", "json"], args].concat(), text).exits(0).reports();
    let lost = reports.iter().filter(|report| report["code"] == "dfamin::lost");
    let line = |report: &serde_json::Value| ["severity", "message"].map(|key| report[key].as_str().unwrap()).join(" ");
    lost.map(|report| line(report).split(" is not in").next().unwrap().into()).collect()
}

const DOT: &str = "digraph { s [shape=point]; q, r [shape=doublecircle]; s -> p; p -> q -> r -> q [label=a];\n";

#[test]
fn text_that_has_no_place_in_the_result_is_warned_of() {
    let cases: [(&str, &[&str], &str); 5] = [
        ("p -> p [label=b, dir=back, headlabel=back]", &[], "the label `back`"),
        ("u [xlabel=spare]; u -> p [label=a]", &[], "the label `spare`"),
        ("subgraph cluster { label=Spare; u } u -> p [label=a]", &[], "the box `Spare`"),
        ("subgraph cluster { label=First; p }", &["--view", "groups"], "the box `First`"),
        ("Title [shape=none]", &["--to", "mermaid"], "the text `Title`"),
    ];
    for (more, args, what) in cases {
        assert_eq!(losses(&format!("{DOT}{more} }}"), args), [format!("warning {what}")]);
    }
    assert_eq!(losses(&read_fixture("notes/print/xlabel.dot"), &[])[0], "warning the label `again`");
}

#[test]
fn a_setting_is_noted_whatever_it_holds_and_a_direction_is_none() {
    let noted = ["info not carried into the result: the diagram's settings"];
    let mermaid = "stateDiagram-v2\ndirection LR\n[*] --> p\np --> p: a\np --> [*]\n";
    assert_eq!(losses(mermaid, &["--to", "dot"]), [""; 0]);
    assert_eq!(losses(&format!("{mermaid}accTitle: a=b\n"), &["--to", "dot"]), noted);
    assert_eq!(losses(&format!("{DOT}rankdir=LR; label=T }}"), &["--to", "mermaid"]), [""; 0]);
    assert_eq!(losses(&format!("{DOT}rankdir=LR; nodesep=1 }}"), &["--to", "mermaid"]), noted);
}

#[test]
fn layout_and_style_that_are_not_carried_get_one_note_that_strict_lets_pass() {
    assert_eq!(losses(&format!("{DOT}}}"), &["--strict"]), [""; 0]);
    let laid_out = format!("{DOT}{{ rank=same; p:n; q [pos=\"1,1\", color=red] }} p -> r [style=invis] }}");
    assert_eq!(
        losses(&laid_out, &["--strict"]),
        [
            "info not carried into the result: ranks, ports, positions, invisible edges, styles that merged states or edges do not share"
        ]
    );
    let flowchart = "flowchart LR\ns[ ] --> p\np e1@--->|<b>a</b>| q(((q)))\nstyle p fill:red";
    assert_eq!(
        losses(flowchart, &["--to", "dot"]),
        [
            "info not carried into the result: the ids and settings of links, the formatting of labels, the lengths of links, styles"
        ]
    );
}

#[test]
fn the_settings_that_another_dialect_lacks_are_noted() {
    let text = format!("---\ntitle: Parity\n---\n{PLAIN}  accDescr: two states\n");
    assert_eq!(
        losses(&text, &["--to", "table"]),
        ["info not carried into the result: the title, the diagram's settings"]
    );
    assert_eq!(losses(&format!("{DOT} rankdir=LR; label=Parity }}"), &["--to", "mermaid"]), [""; 0]);
}
