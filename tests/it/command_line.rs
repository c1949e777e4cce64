//! Arguments, exit codes and reports.

use std::process::{Command, Stdio};

use crate::support::{BINARY, Folder, MINIMAL, PLAIN, dfamin, fence, fixture, marked, pipe};

#[test]
fn standard_output_holds_only_the_result() {
    assert_eq!(pipe(&[], PLAIN).exits(0).says("2 states → 1").out, MINIMAL);
    assert_eq!(pipe(&["-q", "-"], PLAIN).exits(0).err, "");
}

#[test]
fn the_extension_of_the_output_picks_the_format() {
    let folder = Folder::new().with("a.mmd", PLAIN).with("flow.mmd", "flowchart LR\nstart --> p(((p)))\n");
    let starts = [
        ("b.GV", "digraph {"),
        ("b.json", "{\n  \"start\": 0"),
        ("b.csv", "state,a\n"),
        ("b.md", "```mermaid\n"),
        ("b.txt", "stateDiagram"),
    ];
    for (name, start) in starts {
        assert_eq!(folder.run(&["a.mmd", "-o", name]).exits(0).out, "");
        assert!(folder.read(name).starts_with(start), "{name}");
    }
    folder.run(&["flow.mmd", "-o", "c.mmd"]).exits(0);
    assert!(folder.read("c.mmd").starts_with("flowchart"));
}

#[test]
fn json_has_the_documented_shape() {
    let text = "digraph { s [shape=point]; s -> p; q [shape=doublecircle]; p -> q [label=\"a-z, _\"]; q -> q [label=other]; u -> p [label=a] }";
    let expected = serde_json::json!({
        "start": 0,
        "states": [
            {"name": "p", "members": ["p"], "accepting": false, "dead": false},
            {"name": "q", "members": ["q"], "accepting": true, "dead": false},
            {"name": "dead", "members": [], "accepting": false, "dead": true},
        ],
        "transitions": [
            {"from": 0, "to": 1, "symbols": ["_"], "ranges": [["a", "z"]]},
            {"from": 0, "to": 2, "symbols": [], "other": true},
            {"from": 1, "to": 1, "symbols": ["_"], "ranges": [["a", "z"]], "other": true},
            {"from": 2, "to": 2, "symbols": ["_"], "ranges": [["a", "z"]], "other": true},
        ],
        "unreachable": ["u"],
    });
    assert_eq!(
        serde_json::from_str::<serde_json::Value>(&pipe(&["--to", "json"], text).exits(0).out).unwrap(),
        expected
    );
}

#[test]
fn a_failed_claim_exits_with_1() {
    let file = fixture("ends-in-011.mmd");
    dfamin(&[&file, "--accepts", "1011", "--rejects", ""]).exits(0);
    dfamin(&[&file, "--rejects", "011"]).exits(1).says("accepts `011`, against `--rejects`");
    dfamin(&[&file, "--accepts", "0x1"]).exits(1).says("`x` is not in its alphabet");
}

#[test]
fn one_bad_file_does_not_stop_the_others() {
    let folder = Folder::new().with("bad.dot", "digraph {").with("good.mmd", PLAIN);
    assert_eq!(
        folder.run(&["bad.dot", "missing.mmd", "good.mmd"]).exits(2).says("bad.dot").says("missing.mmd").out,
        MINIMAL
    );
}

#[test]
fn json_reports_have_every_field_and_count_columns_in_characters() {
    let ran = pipe(&["--message-format", "json", "--stdin-filename", "é.dot"], "digraph {\n  ñ -> ;\n}").exits(2);
    let mut report = ran.reports().remove(0);
    assert!(report["message"].take().is_string() && report["help"].take().is_string());
    let expected = serde_json::json!({"severity": "error", "code": "dfamin::syntax", "message": null, "help": null, "file": "é.dot", "line": 2, "column": 8});
    assert_eq!(report, expected);
    assert_eq!(dfamin(&["--message-format", "json", "--nonsense"]).exits(2).reports()[0]["code"], "dfamin::option");
}

#[test]
fn github_annotations_keep_users_text_on_one_line() {
    let text = fence(&marked(PLAIN, "dfamin: --rejects '100%'  --accepts '::x%0A'"));
    let ran = pipe(&["--check", "--message-format", "github", "--stdin-filename", "a,b:c.md"], text).exits(1);
    let ran = ran.says(
        "::error file=a%2Cb%3Ac.md,line=3,col=3,title=dfamin%3A%3Aclaim::a,b:c.md:3: the automaton rejects `::x%250A`",
    );
    assert!(
        ran.says("::error file=a%2Cb%3Ac.md,line=2,col=1,title=dfamin%3A%3Achanged::a,b:c.md:2: 2 states")
            .err
            .lines()
            .all(|line| line.starts_with("::"))
    );
}

#[test]
fn reports_pass_no_escape_sequence_from_the_input_and_colour_only_if_asked() {
    let text = "digraph { \u{1b}[2J }";
    assert!(!pipe(&[], text).exits(2).err.contains('\u{1b}'));
    assert!(pipe(&["--color", "always"], "digraph {").exits(2).err.contains('\u{1b}'));
}

#[test]
fn options_that_do_not_go_together_are_refused() {
    let folder = Folder::new().with("a.mmd", PLAIN).with("b.md", fence(PLAIN));
    let misuses: [&[&str]; 10] = [
        &["a.mmd", "-o", "a.png"],
        &["a.mmd", "--to", "dot", "-o", "a.mmd"],
        &["--write", "--check", "a.mmd"],
        &["--write"],
        &["--write", "--to", "dot", "a.mmd"],
        &["--write", "--to", "dot", "b.md"],
        &["a.mmd", "b.md", "-o", "c.mmd"],
        &["b.md", "--line", "1", "-o", "b.md"],
        &["explain", "b.md", "-o", "b.md"],
        &["--check", "explain", "a.mmd"],
    ];
    misuses.iter().for_each(|args| drop(folder.run(args).exits(2)));
    assert_eq!((folder.read("a.mmd"), folder.read("b.md")), (PLAIN.into(), fence(PLAIN)));
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = Command::new(BINARY)
        .args([&fixture("ends-in-11.mmd"), "-q"])
        .stdout(writer)
        .stderr(Stdio::piped())
        .output()
        .unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn each_command_shows_only_its_options_and_still_takes_the_others() {
    for (command, own, foreign) in [
        ("review", "--exclude <", "--line <"),
        ("explain", "--dead <", "--exclude <"),
        ("figure", "--names <", "--exclude <"),
        ("equiv", "--exclude <", "--names <"),
        ("run", "--start <", "--dead <"),
        ("completions", "--help", "--start <"),
        ("man", "--help", "--quiet"),
    ] {
        let help = dfamin(&[command, "--help"]).exits(0).out;
        assert!(help.contains(own) && !help.contains(foreign) && !help.contains("--to <"), "{help}");
        assert!(dfamin(&["--help"]).out.contains(foreign));
    }
    for command in ["review", "explain", "figure", "equiv", "run"] {
        let help = dfamin(&[command, "--help"]).out;
        assert!(!help.contains("--write") && help.contains("equiv") == (command == "equiv"), "{help}");
    }
    pipe(&["--dead", "drop", "run", "-", "a", "--exclude", "x"], PLAIN).exits(0);
}

#[test]
fn completions_and_the_manual_page_know_the_options() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(dfamin(&["completions", shell]).exits(0).out.contains("determinise"));
    }
    let page = dfamin(&["man"]).exits(0).out;
    assert!(page.contains(".TH dfamin 1") && page.contains("determinise"));
}

#[test]
fn a_file_whose_name_starts_with_a_dash_is_a_file() {
    let folder = Folder::new().with("-notes.md", fence(PLAIN)).with("-q.mmd", PLAIN);
    folder
        .run(&["--write", "--dead", "keep", "-notes.md", "-q.mmd"])
        .exits(0)
        .says("-notes.md:2: 2 states")
        .says("2 diagrams rewritten");
    folder.run(&["--write", "-missing.md"]).exits(2).says("unexpected argument");
}

#[test]
fn a_mistyped_command_suggests_the_right_one() {
    let folder = Folder::new().with("a.mmd", PLAIN).with("rum", PLAIN);
    for args in [&["explian", "a.mmd"][..], &["-q", "Explain", "a.mmd"], &["explan", "a.mmd", "--show", "table"]] {
        assert_eq!(folder.run(args).exits(2).says("did you mean `dfamin explain`?").out, "");
    }
    folder.run(&["check", "."]).exits(2).says("did you mean `dfamin --check`?");
    folder.run(&["rum"]).exits(0);
    folder.run(&["missing"]).exits(2).says("cannot read it");
}
