//! The command `make`, and the constructions of the library.

use std::process::{Command, Stdio};

use dfamin::{Automaton, Exercise, Format, Options};

use crate::support::{BINARY, Folder, dfamin, fence, fixture, pipe, read_fixture};

const EVEN_A: &str = "stateDiagram-v2\n  [*] --> e\n  e --> o: a\n  o --> e: a\n  e --> [*]\n";
const UNMARKED_START: &str = "digraph { q0 -> q1 [label=a]; q1 [shape=doublecircle] }";

fn names(printed: &str) -> Vec<String> {
    let automaton = Automaton::read(printed, &Options::new()).unwrap();
    let mut names: Vec<_> = automaton.states().map(|state| state.name).collect();
    names.sort();
    names
}

fn homework() -> Folder {
    Folder::new().with("a.mmd", read_fixture("ends-in-11.mmd")).with("b.mmd", read_fixture("contains-0.mmd"))
}

#[test]
fn a_copy_keeps_equivalent_and_unreachable_states_and_outputs() {
    for name in ["eight-states.dot", "five-state-nfa.dot", "detects-101.mmd", "number.dot"] {
        for format in ["dot", "mermaid", "flowchart", "table", "tikz"] {
            let folder = Folder::new().with(name, read_fixture(name));
            folder.run(&["make", "copy", name, "--to", format, "-o", "copy"]).exits(0);
            assert_eq!(names(&folder.read("copy")).len(), names(&read_fixture(name)).len(), "{name} as {format}");
            folder.run(&["equiv", name, "copy"]).exits(0);
        }
    }
}

#[test]
fn thompsons_nfa_and_its_subsets_are_the_textbooks() {
    let nfa = dfamin(&["make", "nfa", "--regex", "(a|b)*abb"]).exits(0).out;
    assert_eq!(names(&nfa).len(), 11);
    let subsets = [
        "{0, 1, 2, 4, 7}",
        "{1, 2, 3, 4, 6, 7, 8}",
        "{1, 2, 4, 5, 6, 7, 10}",
        "{1, 2, 4, 5, 6, 7, 9}",
        "{1, 2, 4, 5, 6, 7}",
    ];
    let piped = pipe(&["make", "dfa", "-"], &nfa).exits(0);
    assert_eq!((names(&piped.out), &*piped.err), (subsets.map(String::from).into(), ""));
    assert_eq!(names(&dfamin(&["make", "dfa", "--regex", "(a|b)*abb"]).out), subsets);
}

#[test]
fn an_expression_may_stand_anywhere_among_the_words() {
    let wanted = dfamin(&["make", "difference", "--regex", "a*", "--regex", "aa"]).exits(0).out;
    assert_eq!(dfamin(&["--regex", "a*", "make", "difference", "--regex=aa"]).exits(0).out, wanted);
    assert_eq!(dfamin(&["make", "--regex", "a*", "--regex", "aa", "difference"]).exits(0).out, wanted);
    pipe(&["run", "-", "", "a", "aaa"], &wanted).exits(0);
    pipe(&["run", "-", "aa"], &wanted).exits(1);
}

#[test]
fn a_wildcard_takes_the_symbols_of_the_other_automaton() {
    let both = pipe(&["make", "intersection", "-", "--regex", ".*b.*|.."], EVEN_A).exits(0).out;
    pipe(&["equiv", "-", "--regex", "aa"], &both).exits(0);
    assert!(!both.contains("other"), "{both}");
}

#[test]
fn a_product_is_named_by_pairs_and_is_total_unless_the_dead_state_is_dropped() {
    let union =
        |flags: &[&str]| names(&pipe(&[&["make", "union", "-", "--regex", "b"], flags].concat(), EVEN_A).exits(0).out);
    assert_eq!(union(&["--dead", "drop"]), ["(dead, q1)", "(e, dead)", "(e, q0)", "(o, dead)"]);
    assert!(union(&[]).contains(&"(dead, dead)".into()));
    assert_eq!(union(&["--dead", "drop", "--names", "letters"]), ["A", "B", "C", "D"]);
}

#[test]
fn pairs_whose_ids_would_clash_stay_apart() {
    let cycle =
        |p: &str, q: &str| format!("stateDiagram-v2\n[*] --> {p}\n{p} --> {q}: a\n{q} --> {p}: a\n{p} --> [*]\n");
    let folder = Folder::new().with("a.mmd", cycle("x", "x_y")).with("b.mmd", cycle("y_z", "z"));
    assert_eq!(names(&folder.run(&["make", "intersection", "a.mmd", "b.mmd"]).exits(0).out), ["(x, y_z)", "(x_y, z)"]);
}

#[test]
fn no_name_in_a_result_says_the_opposite_of_its_mark() {
    let named = "digraph { s [shape=point]; s -> p; p -> f [label=a]; p -> trap [label=b]; \
                 f [label=\"q (final)\", shape=doublecircle] }";
    let folder = Folder::new().with("a.dot", named);
    let made = |script: &str| names(&folder.shell(&format!("{script} | dfamin make copy - --strict")).exits(0).out);
    assert_eq!(made("dfamin make complement a.dot"), ["p", "s", "{dead}", "{trap}"]);
    assert!(made("dfamin make union a.dot --regex b").contains(&"(trap, q1)".into()));
    assert!(made("dfamin make union a.dot a.dot | dfamin make union - a.dot").contains(&"((p, p), p)".into()));
}

#[test]
fn a_result_leaves_behind_what_was_said_of_the_input() {
    let described = format!("---\ntitle: Even\n---\n{EVEN_A}  %% dfamin: --accepts aa\n  %% an even number\n");
    for operation in ["complement", "reverse", "dfa"] {
        let made = pipe(&["make", operation, "-"], &described).exits(0).out;
        assert!(!made.to_lowercase().contains("even") && !made.contains("dfamin"), "{made}");
    }
    let copy = pipe(&["make", "copy", "-", "--to", "dot"], &described).exits(0).out;
    assert!(copy.contains("Even") && copy.contains("--accepts aa") && copy.contains("an even number"), "{copy}");
    pipe(&["make", "complement", "-"], described.replace("accepts", "rejects")).exits(1).says("dfamin::claim");
}

#[test]
fn a_result_in_notes_is_not_minimised_for_having_a_directive() {
    let nfa = dfamin(&["make", "nfa", "--regex", "a*b"]).exits(0).out;
    let empty = dfamin(&["make", "intersection", "--regex", "aa", "--regex", "a"]).exits(0).out;
    let kept = pipe(&["make", "copy", "-"], read_fixture("ends-in-11.mmd") + "  %% dfamin: --as-drawn\n").exits(0).out;
    let folder = Folder::new().with("notes.md", [&nfa, &empty, &kept].map(|diagram| fence(diagram)).join("\n"));
    folder.run(&["--check", "--strict", "notes.md"]).exits(0);
    assert_eq!(names(&pipe(&["--strict"], &nfa).exits(0).out).len(), 3);
}

#[test]
fn an_nfa_is_printed_without_building_its_dfa() {
    let folder = Folder::new();
    let script = "dfamin make nfa --regex '(a|b)*a(a|b){40}' | dfamin make reverse - | dfamin make reverse - \
                  | dfamin make copy - --to dot --max-states 100 -o nfa.dot";
    assert_eq!(folder.shell(script).exits(0).err, "");
    folder.run(&["make", "dfa", "nfa.dot", "--max-states", "100"]).exits(2).says("limit of 100 states");
}

#[test]
fn the_dialect_is_that_of_the_first_input_or_of_the_output() {
    let folder = homework().with("c.csv", "state;0\n→ * p;p\n").with("d.md", fence(EVEN_A) + "\n" + &fence(EVEN_A));
    assert!(folder.run(&["make", "union", "c.csv", "a.mmd"]).exits(0).out.starts_with("state;0;1\n"));
    assert!(folder.run(&["make", "union", "a.mmd", "c.csv"]).exits(0).out.starts_with("stateDiagram-v2"));
    folder.run(&["make", "union", "d.md", "d.md", "--line", "1", "--line", "9", "-o", "out.md"]).exits(0);
    assert!(folder.read("out.md").starts_with("```mermaid\n"));
    folder.run(&["make", "intersection", "a.mmd", "b.mmd", "-o", "out.tex"]).exits(0);
    assert!(folder.read("out.tex").contains("{$(q_{11}, q_2)$}"), "{}", folder.read("out.tex"));
    assert_eq!(pipe(&["make", "complement", "-", "--to", "regex"], EVEN_A).exits(0).out, "(aa)*a\n");
}

#[test]
fn json_lists_every_state_and_refuses_what_it_cannot_hold() {
    let printed = dfamin(&["make", "copy", &fixture("exactly-one-1.dot"), "--to", "json"]).exits(0).out;
    let json: serde_json::Value = serde_json::from_str(&printed).unwrap();
    let states = json["states"].as_array().unwrap();
    assert_eq!((states.len(), states.iter().filter(|state| state["dead"] == true).count()), (6, 1));
    dfamin(&["make", "nfa", "--regex", "a*", "--to", "json"]).exits(2).says("JSON cannot hold an ε move");
    pipe(&["make", "copy", "-", "--to", "json", "--alphabet", "b"], EVEN_A).exits(0).says("no transition reads `b`");
}

#[test]
fn a_warning_about_an_input_is_not_lost() {
    let folder = homework().with("guess.dot", UNMARKED_START);
    for words in ["copy guess.dot", "reverse guess.dot", "union a.mmd guess.dot"] {
        folder.shell(&format!("dfamin make {words} | dfamin explain - -o out.md")).exits(0).says("dfamin::start");
        assert_eq!(folder.shell(&format!("dfamin make {words} --strict")).exits(2).out, "");
    }
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut command = Command::new(BINARY);
    command.args(["make", "complement"]).arg(folder.path("guess.dot")).stdout(writer).stderr(Stdio::piped());
    assert!(String::from_utf8_lossy(&command.output().unwrap().stderr).contains("dfamin::start"));

    let guess = Automaton::read(UNMARKED_START, &Options::new()).unwrap();
    let made = Automaton::read(EVEN_A, &Options::new()).unwrap().union(&guess).unwrap().reverse().unwrap();
    assert_eq!(made.warnings().iter().map(|warning| warning.code()).collect::<Vec<_>>(), ["dfamin::start"]);
}

#[test]
fn the_warning_of_an_nfa_says_what_was_done_with_it() {
    let nfa = format!("{EVEN_A}  e --> e: a\n");
    let reports = |operation| pipe(&["make", operation, "-", "--message-format", "json"], &nfa).exits(0).err;
    assert!(reports("complement").contains("read as an NFA and determinised"));
    assert!(reports("copy").contains("read as an NFA\""));
    assert_eq!(reports("dfa"), "");
    assert!(!pipe(&["make", "copy", "-"], &nfa).out.contains("--determinise"));
}

#[test]
fn bad_requests_are_refused_with_their_reason() {
    let folder =
        homework().with("mealy.mmd", read_fixture("detects-101.mmd")).with("lexer.mmd", read_fixture("tokens.mmd"));
    for (words, reason) in [
        ("complement mealy.mmd", "has outputs and no language"),
        ("union a.mmd mealy.mmd", "mealy.mmd"),
        ("reverse lexer.mmd --machine lexer", "would lose its tokens"),
        ("nfa a.mmd", "needs a regular expression"),
        ("union a.mmd", "takes 2 inputs, and got 1"),
        ("union - -", "standard input can be only one"),
        ("union a.mmd b.mmd -o b.mmd", "would be lost"),
        ("union a.mmd b.mmd --max-states 3", "the product passes the limit of 3 states"),
        ("copy a.mmd -o a.svg", "names a picture"),
        ("copy a.mmd --seed 1", "for `dfamin make exercise`"),
        ("exercise --states 8", "needs `--states` and `--minimal`"),
        ("exercise --states 3 --minimal 5", "3 states cannot become 5"),
        ("exercise --states 6 --minimal 5 --unreachable 2", "4 reachable states cannot become 5"),
        ("exercise --states 2 --minimal 1 --unreachable 2", "the start is reachable"),
        ("exercise --states 2 --minimal 0", "at least its start state"),
        ("exercise --states 8 --minimal 5 --rounds 5", "at most 4 rounds"),
        ("exercise --states 9 --minimal 9 --rounds 2", "at least 3 rounds"),
        ("exercise --states 101 --minimal 5", "the limit is 100 states"),
        ("exercise --states 8 --minimal 5 --alphabet other", "is not one symbol"),
    ] {
        let ran = folder.shell(&format!("dfamin make {words} --message-format json")).exits(2).says(reason);
        assert_eq!(ran.out, "");
    }
    assert_eq!(folder.read("b.mmd"), read_fixture("contains-0.mmd"));
}

#[test]
fn an_exercise_comes_again_from_the_seed_that_was_reported() {
    let request = ["make", "exercise", "--states", "8", "--minimal", "5"];
    let first = dfamin(&request).exits(0);
    let seed = first.err.split("--seed ").nth(1).unwrap().split('`').next().unwrap();
    let again = dfamin(&[&request[..], &["--seed", seed]].concat()).exits(0);
    assert_eq!((&again.out, &*again.err), (&first.out, ""));

    let exercise = Automaton::exercise(&Exercise::new(8, 5).seed(seed.parse().unwrap()), &Options::new()).unwrap();
    assert_eq!(exercise.print(Format::Mermaid).unwrap(), first.out);
}

#[test]
fn the_names_of_an_exercise_do_not_give_its_groups_away() {
    // How often each two states are equivalent, over many seeds.
    let mut together = [[0; 8]; 8];
    for seed in 0..60 {
        let exercise = Automaton::exercise(&Exercise::new(8, 5).seed(seed), &Options::new()).unwrap();
        let minimal = exercise.minimise().unwrap();
        for members in (0..5).map(|group| minimal.members(group)) {
            for (place, &p) in members.iter().enumerate() {
                for &q in &members[place + 1..] {
                    together[p][q] += 1;
                }
            }
        }
    }
    for (p, row) in together.iter().enumerate() {
        assert!(row[p + 1..].iter().all(|count| (1..20).contains(count)), "{together:?}");
    }
}

#[test]
fn the_rounds_of_an_exercise_are_those_of_its_solution() {
    let script = "dfamin make exercise --states 9 --minimal 6 --rounds 4 --seed 1 | dfamin explain - --show rounds";
    assert!(Folder::new().shell(script).exits(0).out.contains("P4 equals P3, so no later round splits anything"));
}

#[test]
fn every_example_in_the_help_of_make_runs() {
    let help = dfamin(&["make", "--help"]).exits(0).out;
    let folder = homework().with("dfa.mmd", EVEN_A);
    let examples: Vec<_> = help.split_once("Examples:\n").unwrap().1.lines().collect();
    assert_eq!(examples.len(), 4);
    for example in examples {
        assert_eq!(folder.shell(example).exits(0).err, "");
    }
}

#[test]
#[ignore = "needs pdflatex"]
fn a_homework_solution_and_an_exam_question_compile() {
    let folder = homework();
    let script = "dfamin make intersection a.mmd b.mmd -o product.tex && dfamin explain product.tex -o from-tikz.tex \
                  && dfamin make intersection a.mmd b.mmd | dfamin explain - -o solution.tex \
                  && dfamin make exercise --states 8 --minimal 5 --seed 7 -o q.tex";
    folder.shell(script).exits(0);
    let body = ["solution.tex", "from-tikz.tex", "q.tex", "product.tex"].map(|name| folder.read(name)).concat();
    crate::latex::compile(&crate::latex::document(&body));
    assert!(folder.run(&["explain", "q.tex"]).exits(0).out.contains("That leaves 5 groups"));
}

#[test]
fn the_members_of_a_set_are_quoted_only_if_it_would_be_misread() {
    let table = |names: [&str; 3]| {
        let [p, q, r] = names.map(|name| format!("{name:?}"));
        let dot = format!(
            "digraph {{ s [shape=point]; s -> {p}; {p} -> {{ {p} {q} }} [label=a]; {q} -> {r} [label=a]; {r} [shape=doublecircle] }}"
        );
        let table = pipe(&["make", "copy", "-", "--to", "table"], &dot).exits(0).out;
        pipe(&["run", "-", "aa"], &table).exits(0);
        table
    };
    assert!(table(["p", "[q]", "{r}"]).contains("`{p, [q]}`"));
    assert!(table(["p", "{q}", "r"]).contains(r#"`{"p", "{q}"}`"#));
    assert!(table(["p", "q", r#"{"p", "q"}"#]).contains(r#"`"p", "q"`"#));
}

#[test]
fn a_table_that_is_saved_as_markdown_keeps_its_directives() {
    let noted =
        format!("---\ntitle: Even\n---\n{EVEN_A}  e --> e: a\n  %% dfamin: --determinise\n  %% dfamin: --accepts a\n");
    let folder = Folder::new().with("noted.mmd", noted);
    for (words, status) in [
        ("make complement --regex 'a*'", 1),
        ("make nfa --regex 'a*'", 0),
        ("make copy noted.mmd", 0),
        ("--regex '∅' --alphabet a", 1),
    ] {
        folder.shell(&format!("dfamin {words} --to table -o o.md")).exits(0);
        assert_eq!(folder.run(&["run", "o.md", "a", "--strict"]).exits(status).err, "", "{words}");
        folder.run(&["--check", "--strict", "o.md"]).exits(0);
    }
}

#[test]
fn a_directive_above_a_table_neither_marks_it_nor_outdates_its_region() {
    let table = "| | a |\n|-|-|\n| → p | p, q |\n| * q | r |\n| * r | - |\n";
    let region = "\n<!-- dfamin: minimal, table -->\n<!-- /dfamin -->\n";
    let folder = Folder::new().with("filled.md", [table, region].concat());
    folder.run(&["--write", "filled.md"]).exits(0);
    for line in ["dfamin: --as-drawn --determinise", "dfamin: --names letters --rejects a", "dfamin: --check says"] {
        for rest in [table, &folder.read("filled.md")] {
            folder.write("notes.md", format!("{line}\n\n{rest}"));
            folder.run(&["--check", "notes.md"]).exits(0);
        }
    }
}

#[test]
fn a_table_is_rewritten_together_with_its_directive() {
    let notes = "Prose.\n\ndfamin: --determinise\n\n| | a |\n|-|-|\n| → p | p, q |\n| * q | - |\n";
    let folder = Folder::new().with("notes.md", notes);
    folder.run(&["--write", "--strict", "--line", "7", "notes.md"]).exits(0);
    assert!(folder.read("notes.md").starts_with("Prose.\n\n") && !folder.read("notes.md").contains("--determinise"));
    folder.run(&["equiv", "--strict", "notes.md", "--regex", "aa*"]).exits(0);
}

#[test]
fn only_a_directive_right_above_a_table_is_its_own() {
    let table = "| | a |\n|-|-|\n| → p | p |\n";
    let run = |notes: String| Folder::new().with("notes.md", notes).run(&["run", "notes.md", "a"]);
    let directed = format!("dfamin: --accept ''\n\n{table}");
    run(format!("# Nothing\n\nSome prose.\n\n{directed}\n<!-- dfamin: minimal -->\n<!-- /dfamin -->\n")).exits(1);
    run(directed.lines().map(|line| format!("> {line}\r\n")).collect()).exits(1);
    for above in ["dfamin: --accept ''\n\nSome prose.", "> dfamin: --accept ''", "    dfamin: --accept ''"] {
        run(format!("{above}\n\n{table}")).exits(2).says("nothing marks an accepting state");
    }
}

#[test]
fn a_bar_in_the_directive_of_a_table_reads_back() {
    let folder = Folder::new().with("a.mmd", format!("{EVEN_A}  %% dfamin: --language '(aa)*|aa'\n"));
    folder.shell("dfamin make copy a.mmd --to table -o o.md && dfamin make copy o.md --strict").exits(0);
}

#[test]
fn an_expression_brings_no_dead_state_of_its_own() {
    let made = |words: &str| names(&Folder::new().shell(&format!("dfamin make {words}")).exits(0).out);
    let pairs = ["(dead, dead)", "(dead, q1)", "(q0, q0)", "(q1, dead)"];
    assert_eq!(made("union --regex a --regex b"), pairs);
    assert_eq!(made("union --regex 'a|aa∅' --regex b"), pairs);
    assert_eq!(made("reverse --regex ab"), ["q0", "q1", "q2"]);
    assert_eq!(made("copy --regex ab"), ["dead", "q0", "q1", "q2"]);

    let [a, b] = ["a", "b"].map(|text| Automaton::read(text, &Options::new().from(dfamin::Syntax::Regex)).unwrap());
    assert_eq!(names(&a.union(&b).unwrap().print(Format::Table).unwrap()), pairs);
    assert_eq!([a.reverse(), a.determinise(), a.complement()].map(|made| made.unwrap().states().len()), [2, 3, 3]);
}

#[test]
fn a_drawn_dead_state_takes_the_symbols_that_its_automaton_lacks() {
    let folder = Folder::new().with("a.csv", "state,a\n→ p,q\n* q,trap\ntrap,trap\n");
    let made = |words: &str| names(&folder.shell(&format!("dfamin make {words}")).exits(0).out);
    assert_eq!(made("union a.csv --regex b"), ["(p, q0)", "(q, dead)", "(trap, dead)", "(trap, q1)"]);
    assert_eq!(made("union --regex b a.csv --dead drop"), ["(dead, q)", "(q0, p)", "(q1, trap)"]);
    assert_eq!(made("complement a.csv --alphabet b"), ["p", "q", "{trap}"]);
    assert_eq!(made("dfa a.csv --alphabet b"), ["p", "q", "trap"]);
}

#[test]
fn the_hook_does_not_turn_an_exercise_into_its_answer() {
    let folder = Folder::new();
    let request = "dfamin make exercise --states 8 --minimal 5 --seed 7";
    for output in ["q.mmd", "q.dot", "q.md", "flow.mmd --to flowchart"] {
        folder.shell(&format!("{request} -o {output} && dfamin --check --strict .")).exits(0);
    }
    assert_eq!(names(&folder.run(&["q.mmd"]).exits(0).out).len(), 5);
    let exercise = Automaton::exercise(&Exercise::new(8, 5), &Options::new()).unwrap();
    for (format, is_kept) in
        [(Format::Dot, true), (Format::Mermaid, true), (Format::Table, false), (Format::Tikz, false)]
    {
        assert_eq!(exercise.print(format).unwrap().contains("dfamin: --as-drawn"), is_kept);
        assert!(!exercise.minimise().unwrap().print(format).unwrap().contains("dfamin"));
    }
}

#[test]
fn the_reversal_of_what_has_no_accepting_state_reads_back_with_no_warning() {
    let folder = Folder::new().with("e.dot", "digraph{s[shape=point];s->p;p->p[label=a]}");
    for input in ["e.dot --accept ''", "--regex '∅' --alphabet a"] {
        for format in ["dot", "mermaid", "flowchart", "table", "tikz", "json", "jflap"] {
            let script = format!("dfamin make reverse {input} --to {format} | dfamin -q --strict");
            assert_eq!(folder.shell(&script).exits(0).err, "", "{script}");
        }
    }
}

#[test]
fn an_exercise_refuses_options_that_cannot_apply_and_doubts_a_list_without_commas() {
    let exercise =
        |words: &str| Folder::new().shell(&format!("dfamin make exercise --states 4 --minimal 3 --seed 1 {words}"));
    for words in ["--accept q1", "--start q1", "--machine moore", "--determinise", "--from dot", "--dead drop"] {
        let option = words.split(' ').next().unwrap();
        assert_eq!(exercise(words).exits(2).says(&format!("`{option}` does not apply")).out, "");
    }
    exercise("--alphabet 01").exits(0).says("a list needs commas");
    assert_eq!(exercise("--alphabet 01 --strict").exits(2).out, "");
    for words in ["--alphabet 0,1 --names letters", "--alphabet a", "--alphabet up,down", "--alphabet \"'01'\""] {
        assert_eq!(exercise(words).exits(0).err, "");
    }
    let doubted = Automaton::exercise(&Exercise::new(4, 3), &Options::new().alphabet("01")).unwrap();
    assert_eq!(doubted.warnings().len(), 1);
}

#[test]
fn an_nfa_is_warned_of_again_after_a_copy_or_in_json() {
    let folder = Folder::new().with("nfa.mmd", format!("{EVEN_A}  e --> e: a\n"));
    for words in ["copy nfa.mmd", "reverse nfa.mmd --determinise --to json"] {
        let made = folder.shell(&format!("dfamin make {words}")).exits(0).out;
        pipe(&["-q"], &made).exits(0).says("dfamin::nondeterministic");
        assert_eq!(pipe(&["-q", "--determinise"], &made).exits(0).err, "");
    }
}
