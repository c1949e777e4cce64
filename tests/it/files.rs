//! Files in the library, and the options that diagnostics suggest.

use dfamin::{Diagnostic, File, Format, Options, Select};

use crate::support::{Folder, PLAIN, fence, root};

fn file(name: &str, text: &str) -> File {
    File::new(name, text.into()).unwrap()
}

fn doubts(file: &File) -> Vec<Diagnostic> {
    let printed = file.minimise(Select::All, &Options::new());
    [printed.errors(), printed.warnings()].concat()
}

#[test]
fn each_case_gives_the_bytes_that_the_command_prints() {
    let mut count = 0;
    for folder in std::fs::read_dir(root().join("fixtures/cases")).unwrap() {
        for entry in std::fs::read_dir(folder.unwrap().path()).unwrap().map(Result::unwrap) {
            let Ok(bytes) = std::fs::read(entry.path()) else { continue };
            let name = entry.file_name().into_string().unwrap();
            let wanted = Folder::new().with(&name, &bytes).run(&[&name]).bytes;
            let printed = File::new(&name, bytes).map(|file| file.minimise(Select::Plain, &Options::new()));
            assert_eq!(printed.ok().and_then(|printed| printed.bytes()).unwrap_or_default(), wanted, "{name}");
            count += 1;
        }
    }
    assert!(count > 100);
}

#[test]
fn an_edited_file_keeps_its_encoding_and_line_ends_as_far_as_it_can() {
    let latin = File::new("a.md", b"caf\xe9\r\n".into()).unwrap();
    let saved = |text| latin.with_text(text).unwrap().minimise(Select::Plain, &Options::new()).bytes().unwrap();
    assert_eq!(latin.text(), "café\n");
    assert_eq!(saved("thé\n\n"), b"th\xe9\r\n\r\n");
    assert_eq!(saved("é → ε\n"), "é → ε\r\n".as_bytes());
}

#[test]
fn a_diagram_of_a_document_is_picked_by_its_place() {
    let text =
        format!("{}\nText\n\n```dot\ndigraph {{ q0 -> q1 [label=z]; q1 [shape=doublecircle] }}\n```\n", fence(PLAIN));
    let notes = file("", &text);
    assert!(notes.is_document() && !file("", PLAIN).is_document());
    assert_eq!(notes.automaton(None, &Options::new()).unwrap_err().code(), "dfamin::line");
    assert_eq!(notes.minimise(Select::Plain, &Options::new().to(Format::Dot)).text(), None);

    let second = notes.automaton(text.find("digraph"), &Options::new()).unwrap();
    assert_eq!(second.walk("z").states, ["q0", "q1"]);
    assert_eq!(&text[second.warnings()[0].span().unwrap()], "q0");
}

#[test]
fn a_suggestion_written_as_a_directive_settles_its_doubt() {
    let jflap = crate::support::dfamin(&["--regex", "a", "--to", "jflap"]).out.replace("<final/>", "");
    let dot = "digraph {\n  q0 -> q1 [label=a]\n  q1 [shape=doublecircle]\n}\n";
    let tikz = "\\begin{tikzpicture}\n\\node[state] (q0) {q0};\n\\node[state, accepting] (q1) at (2, 0) {q1};\n\
                \\path[->] (q0) edge node {a} (q1);\n\\end{tikzpicture}\n";
    for (name, text) in [
        ("", dot.into()),
        ("", dot.replace('\n', " ")),
        ("", "stateDiagram-v2\n  [*] --> p\n  p --> p: a\n  p --> q: a\n  q --> [*]\n".into()),
        ("", "flowchart LR\n  q0((q0)) -->|a| q1(((q1)))\n".into()),
        ("", tikz.into()),
        ("a.tex", crate::latex::document(tikz)),
        ("a.csv", "state,a\n-> p,\"{p, q}\"\n* q,-\n".into()),
        ("", "| state | a |\n| - | - |\n| → p | {p, q} |\n| * q | - |\n".into()),
        ("a.jff", jflap),
        ("a.md", format!("{}\n- item\n\n  ```dot\n  {}```\n", fence(PLAIN), dot.replace('\n', "\n  "))),
    ] {
        let before = file(name, &text);
        let [doubt] = &doubts(&before)[..] else { panic!("{:?}\n{text}", doubts(&before)) };
        let suggestion = doubt.suggestions().into_iter().find(|suggestion| !suggestion.needs_value).unwrap();
        let added = before.add_directive(doubt.span().unwrap().start, &suggestion.flags);
        let settled = added.unwrap_or_else(|error| panic!("{error}\n{text}"));
        assert!(doubts(&file(name, &settled)).is_empty(), "{settled}");
    }
}

#[test]
fn a_text_with_no_place_for_a_directive_takes_the_flags_as_options() {
    let expression = file("a.regex", "a+b");
    assert_eq!(expression.add_directive(0, "--plus union").unwrap_err().code(), "dfamin::directive");
    let options = Options::new().with_flags("--plus union").unwrap();
    assert!(expression.automaton(None, &options).unwrap().run("b").is_accepted);
    assert!(Options::new().with_flags("--to dot").unwrap_err().message().contains("cannot stand in a directive"));
}

#[test]
fn a_text_with_no_name_has_the_extension_of_what_it_holds() {
    let printed =
        |format| file("", PLAIN).minimise(Select::Plain, &Options::new().to(format)).text().unwrap().to_owned();
    for (text, extension) in [
        (PLAIN.into(), Some("mmd")),
        (printed(Format::Dot), Some("dot")),
        (printed(Format::Tikz), Some("tex")),
        (printed(Format::Jflap), Some("jff")),
        (printed(Format::Table), Some("md")),
        ("state,a\n-> * p,p\n".into(), Some("csv")),
        (fence(PLAIN), Some("md")),
        ("a*".into(), None),
    ] {
        assert_eq!(file("", &text).usual_extension(), extension, "{text}");
    }
}

#[test]
#[cfg(feature = "figure")]
fn a_region_is_filled_though_its_picture_is_not_saved() {
    let notes = fence(PLAIN) + "\n<!-- dfamin: figure=a.svg -->\n<!-- /dfamin -->\n";
    let printed = file("a.md", &notes).minimise(Select::Plain, &Options::new());
    assert!(printed.text().unwrap().contains("(a.svg)"));
    assert_eq!(printed.bytes().unwrap(), Folder::new().with("a.md", notes).run(&["a.md"]).bytes);
    assert_eq!(printed.warnings()[0].code(), "dfamin::picture");
}
