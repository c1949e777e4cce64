//! Hostile sizes get an answer, or a refusal that names the limit. The benchmark times them.

use crate::support::pipe;

const DEEP: usize = 100_000;

#[test]
fn deep_nesting_is_refused_with_the_limit() {
    let nested = [
        format!("digraph {{ {} a {} }}", "subgraph {".repeat(DEEP), "}".repeat(DEEP)),
        format!("stateDiagram-v2\n{}{}", "state A {\n".repeat(DEEP), "}\n".repeat(DEEP)),
        format!("flowchart LR\n{}{}", "subgraph A\n".repeat(DEEP), "end\n".repeat(DEEP)),
    ];
    for text in nested {
        pipe(&[], text).exits(2).says("the limit is 100 levels of nesting");
    }
}

#[test]
fn a_deeply_nested_html_label_is_read() {
    let graph = |name: String| {
        format!("digraph {{ s [shape=point]; s -> p; p [shape=doublecircle, label=<{name}>]; p -> p [label=a] }}")
    };
    pipe(&["--accepts", "aa"], graph(format!("{}p{}", "<b>".repeat(DEEP), "</b>".repeat(DEEP)))).exits(0);
    pipe(&["--accepts", "aa"], graph(format!("{}p{}", "<".repeat(DEEP), ">".repeat(DEEP)))).exits(0);
}

#[test]
fn an_exploding_nfa_is_refused_with_the_limit() {
    let chain: String = (1..40).map(|n| format!("q{n} --> q{}: a, b\n", n + 1)).collect();
    let text = format!("stateDiagram-v2\n[*] --> q0\nq0 --> q0: a, b\nq0 --> q1: a\n{chain}q40 --> [*]");
    pipe(&["--max-states", "5000"], text).exits(2).says("limit of 5,000 states").says("--max-states");
}

#[test]
fn a_wide_alphabet_is_refused_as_a_total_dfa_and_printed_as_a_partial_one() {
    let chain: String = (0..5000).map(|n| format!("q{n} --> q{}: s{n}\n", n + 1)).collect();
    let text = format!("stateDiagram-v2\n[*] --> q0\n{chain}q5000 --> [*]");
    pipe(&[], &text).exits(2).says("the limit is 20,000,000 transitions").says("--dead drop");
    assert_eq!(pipe(&["--dead", "drop", "--to", "dot"], &text).exits(0).out.matches("[label=").count(), 5000);
    pipe(&["explain", "-", "--show", "pairs"], &text).exits(2).says("the limit is 100 states");
}

#[test]
fn edges_between_two_large_sets_are_refused_before_they_are_made() {
    let nodes =
        |prefix: &str, separator: &str| (0..5000).map(|n| format!("{prefix}{n}")).collect::<Vec<_>>().join(separator);
    pipe(&[], format!("digraph {{ {{{}}} -> {{{}}} }}", nodes("p", " "), nodes("q", " ")))
        .exits(2)
        .says("10,000,000 edges");
    pipe(&[], format!("flowchart LR\n{} --> {}", nodes("p", " & "), nodes("q", " & ")))
        .exits(2)
        .says("10,000,000 edges");
}

#[test]
fn a_long_chain_in_one_statement_gets_its_answer() {
    let chain = (0..50_000).map(|n| format!("q{n}")).collect::<Vec<_>>().join(" -> ");
    let text = format!("digraph {{ s [shape=point]; s -> q0; q49999 [shape=doublecircle]; {chain} [label=a] }}");
    pipe(&[], text).exits(0).says("50,000 states → 50,001");
}

#[test]
fn many_statements_on_one_line_get_their_answer() {
    let line: String = (0..10_000).map(|n| format!("q{n} -->|a| q{};", n + 1)).collect();
    pipe(&["--to", "dot"], format!("flowchart LR\nstart --> q0;{line}q10000(((q)))"))
        .exits(0)
        .says("10,001 states → 10,002");
}

#[test]
fn junk_is_refused_in_every_syntax() {
    let junk: Vec<u8> = (1..20_000u32).map(|n| (n.wrapping_mul(2_654_435_761) >> 13) as u8 | 1).collect();
    for syntax in ["dot", "mermaid", "table"] {
        pipe(&["--from", syntax], &junk).exits(2).says("dfamin::syntax");
    }
}
