//! The section `elimination`: what it says, and where it can stand.

use dfamin::{Automaton, Options, Section, SolutionFormat};

use crate::latex::{compile, document, picture};
use crate::support::{Folder, PLAIN, dfamin, fence, fixture, pipe, read_fixture};

fn section(text: &str) -> String {
    pipe(&["explain", "-", "--show", "elimination"], text).exits(0).out
}

fn section_of_expression(expression: &str) -> String {
    section_in(SolutionFormat::Markdown, &format!("{expression}\n"), &Options::new().from(dfamin::Syntax::Regex))
}

fn section_in(format: SolutionFormat, text: &str, options: &Options) -> String {
    Automaton::read(text, options).unwrap().explain(format, &[Section::Elimination]).unwrap().text().into()
}

fn dot(accepting: &str, edges: &str) -> String {
    format!("digraph {{\n  i [shape=point]; {accepting} [shape=doublecircle];\n  i -> {edges}\n}}\n")
}

/// The binary numbers that a divisor divides. Their expression grows fast.
fn multiples(divisor: usize) -> String {
    let edge = |(rest, bit)| format!("q{rest} -> q{} [label={bit}];", (2 * rest + bit) % divisor);
    let edges: String = (0..divisor).flat_map(|rest| [(rest, 0), (rest, 1)]).map(edge).collect();
    dot("q0", &format!("q0; {edges}"))
}

#[test]
fn it_is_shown_only_when_asked_for() {
    let path = fixture("contains-0.mmd");
    assert!(!dfamin(&["explain", &path]).exits(0).out.contains("elimination"));
    let asked = dfamin(&["explain", &path, "--show", "elimination"]).exits(0).out;
    assert!(asked.starts_with("## State elimination\n") && asked.ends_with("\n`1*0[01]*`\n"), "{asked}");
    assert_eq!(section_in(SolutionFormat::Markdown, &read_fixture("contains-0.mmd"), &Options::new()), asked);
}

#[test]
fn a_step_lists_every_arrow_and_what_the_new_ones_are_made_of() {
    let text = section(&read_fixture("eight-states.dot"));
    let step = "Step 1: remove `{3, 4, 5}`.

| from        | to          | label     | made of          |
| ----------- | ----------- | --------- | ---------------- |
| s           | `{1, 2}`    | ε         |                  |
| `{1, 2}`    | `{1, 2}`    | `ba`      | `b` · `a`        |
| `{1, 2}`    | `{6, 7, 8}` | `a`\\|`bb` | `a` or `b` · `b` |
| `{1, 2}`    | f           | ε         |                  |
| `{6, 7, 8}` | `{1, 2}`    | `b`\\|`aa` | `b` or `a` · `a` |
| `{6, 7, 8}` | `{6, 7, 8}` | `ab`      | `a` · `b`        |
";
    assert!(text.contains(step) && text.contains("short: `{3, 4, 5}`, `{6, 7, 8}`, `{1, 2}`."), "{text}");
}

#[test]
fn the_first_sentence_says_whose_states_are_removed() {
    let nfa = dot("q", "p; p -> p [label=\"a,b\"]; p -> q [label=a]; p -> lost [label=b]");
    for (text, sentence) in [
        (section(&multiples(3)), "the given DFA, which is minimal."),
        (section(&read_fixture("exactly-one-1.dot")), "the minimal DFA. The dead state is left out"),
        (section(&read_fixture("ends-in-11.mmd")), "the minimal DFA of the words read backwards"),
        (section(&nfa), "the NFA as it is given. No accepted word passes through `lost`"),
        (section_of_expression("(a|b)*abba(a|b)*"), "all words that contain one of certain factors"),
    ] {
        assert!(text.lines().nth(2).unwrap().contains(sentence), "{text}");
    }
}

#[test]
fn new_names_differ_from_the_authors() {
    let text = section(&dot("f", "s; s -> \"s'\" [label=a]; \"s'\" -> f [label=b]"));
    assert!(text.contains("a new start `s''`") && text.contains("a new final state `f''`"), "{text}");
    let text = section(&read_fixture("ends-in-11.mmd").replace("q1", "r_1"));
    assert!(text.contains("`r1'`") && !text.contains("| r1 "), "{text}");
}

#[test]
fn long_names_get_a_key_and_states_that_look_alike_go_by_their_ids() {
    let text = section(&dot("q", "p; p [label=\"waiting for the first letter\"]; p -> q [label=a]"));
    assert!(text.contains("Here `r0` is `waiting for the first letter` and `r1` is `q`."), "{text}");
    let text = section(&dot("q", "p; p [label=x]; q [label=x]; p -> q [label=a]"));
    assert!(text.contains("remove `p`") && text.contains("remove `q`"), "{text}");
}

#[test]
fn the_smallest_languages_end_in_what_to_regex_prints() {
    for (expression, words, printed) in [
        ("∅", "The language is empty", r"[^\s\S]"),
        ("ε", "Its label ε is the expression", "()"),
        ("a*", "Step 1: remove `q0`", "a*"),
    ] {
        let text = section_of_expression(expression);
        assert!(text.contains(words) && text.ends_with(&format!("\n`{printed}`\n")), "{text}");
        assert_eq!(dfamin(&["--regex", expression, "--to", "regex"]).out.trim_end(), printed);
    }
}

#[test]
fn only_signs_that_are_used_are_explained() {
    assert!(section_of_expression("a{9,20}b?").contains("`a{2,4}` means"));
    let text = section_of_expression(r"[+,?]\.");
    assert!(text.contains("In a label, `[ab]` means any one of the symbols listed and `\\*` means the"), "{text}");
}

#[test]
fn what_has_no_expression_or_is_too_large_is_refused() {
    let refused = |text: &str| pipe(&["explain", "-", "--show", "elimination"], text).exits(2);
    refused("digraph { i [shape=point]; i -> p; p -> q [label=\"0/1\"]; q -> p [label=\"0/0\"] }")
        .says("has outputs and no language, so the section `elimination` makes no sense");
    refused(&dot("q", "p; p -> q [label=coin]")).says("is one symbol").says("leave out the section `elimination`");
    let chain: String = (0..50).map(|state| format!("q{state} -> q{} [label=a];", state + 1)).collect();
    refused(&dot("q50", &format!("q0; {chain}"))).says("the limit is 50 states to remove").says("`--to regex`");
    refused(&multiples(23)).says("1,500 characters in a label");
}

#[test]
fn a_region_takes_it_also_from_the_line_after_its_marker() {
    let markdown = fence(PLAIN) + "<!-- dfamin: minimal -->\n<!-- elimination -->\n<!-- /dfamin -->\n";
    let latex = document(&(picture() + "% dfamin: minimal\n% elimination\n% /dfamin\n"));
    let folder = Folder::new().with("a.md", markdown).with("a.tex", latex);
    folder.run(&["--write", "."]).exits(0);
    folder.run(&["--check", "."]).exits(0);
    assert!(folder.read("a.md").contains("\n`a*`\n"), "{}", folder.read("a.md"));
    assert!(folder.read("a.tex").contains("Step 1: remove"), "{}", folder.read("a.tex"));
}

#[test]
fn a_region_has_no_tag_of_liquid_and_gains_no_blank_in_an_expression() {
    let edges: String = (0..5).map(|state| format!("q{state} -> q{} [label=\"'{{'\"];", state + 1)).collect();
    let diagram = dot("q6", &format!("q0; {edges} q5 -> q6 [label=\"'%'\"]"));
    assert!(section(&diagram).ends_with("`\\{{5}%`\n"));
    let page = format!("```dot\n{diagram}```\n<!-- dfamin: elimination -->\n<!-- /dfamin -->\n");
    let folder = Folder::new().with("a.md", page);
    folder.run(&["--write", "a.md"]).exits(0);
    let page = folder.read("a.md");
    assert!(!page.contains("{{") && !page.contains("{%") && page.contains("\n&#92;\\{\\{5\\}%\n"), "{page}");
}

#[test]
#[cfg(feature = "figure")]
fn the_page_shows_an_expression_as_text() {
    let page = section_in(SolutionFormat::Html, "<b>&\n", &Options::new().from(dfamin::Syntax::Regex));
    assert!(page.contains("<h2>State elimination</h2>") && page.contains("&lt;b&gt;&amp;</bdo>"), "{page}");
}

#[test]
#[ignore = "needs pdflatex"]
fn long_expressions_and_all_signs_fit_the_page() {
    let mut body = String::new();
    for divisor in [3, 7, 11, 13] {
        body += &section_in(SolutionFormat::Latex, &multiples(divisor), &Options::new());
    }
    let signs: Vec<_> = ('!'..='~').filter(char::is_ascii_punctuation).chain("é α状".chars()).collect();
    for some in signs.chunks(9) {
        let expression: String = some.iter().map(|&sign| format!("\\u{:04x}", u32::from(sign))).collect();
        let options = Options::new().from(dfamin::Syntax::Regex);
        body += &section_in(SolutionFormat::Latex, &format!("({expression})*|[{expression}]"), &options);
    }
    let log = compile(&document(&body));
    let overflows = log.split("Overfull \\hbox (").skip(1).map(|rest| rest.split("pt").next().unwrap());
    assert!(overflows.map(|points| points.parse::<f64>().unwrap()).fold(0.0, f64::max) < 15.0, "{log}");
    assert!(!log.contains("Overfull \\vbox"), "{log}");
}

#[test]
#[ignore = "needs pdflatex"]
fn in_a_frame_the_steps_take_several_slides_or_else_columns() {
    let frame = format!("\\begin{{frame}}[allowframebreaks]{{T}}\n{}% dfamin: elimination\n% /dfamin\n", picture());
    let slides = document(&(frame + "\\end{frame}\n")).replace("{article}", "{beamer}");
    let folder = Folder::new().with("a.tex", slides);
    folder.run(&["--write", "a.tex"]).exits(0);
    folder.run(&["--check", "a.tex"]).exits(0);
    assert!(folder.read("a.tex").matches("\\begin{minipage}").count() > 2);
    let log = compile(&folder.read("a.tex"));
    assert!(!log.contains("Overfull \\vbox") && !log.contains("(1 page"), "{log}");

    folder.write("a.tex", folder.read("a.tex").replace("[allowframebreaks]", ""));
    folder.run(&["--write", "a.tex"]).exits(0);
    folder.run(&["--check", "a.tex"]).exits(0);
    assert!(folder.read("a.tex").contains("\\qquad") && compile(&folder.read("a.tex")).contains("(1 page"));
}
