//! What the library offers beyond `minimise`.

use dfamin::petgraph::graph::DiGraph;
use dfamin::{Automaton, Dead, Document, Format, Machine, Options, Select, State, Symbol, Syntax, Transition};
use proptest::prelude::*;

use crate::oracle;
use crate::random::{hostile_dfa, nfa, partial_dfa};
use crate::support::{Folder, MINIMAL, PLAIN, fence, marked, read_fixture, root, seeded};

const DRAWN: [Format; 5] = [Format::Dot, Format::Mermaid, Format::Flowchart, Format::Table, Format::Tikz];

fn read(text: &str) -> Automaton {
    Automaton::read(text, &Options::new()).unwrap()
}

fn rebuilt(automaton: &Automaton) -> Automaton {
    Automaton::from_graph(&automaton.to_graph(), &Options::new()).unwrap()
}

fn as_oracle(automaton: &Automaton) -> oracle::Automaton {
    let those = |test: fn(&State) -> bool| automaton.states().enumerate().filter(move |(_, state)| test(state));
    let symbol = |transition: Transition| match transition.symbol {
        Symbol::Named(name) => Some(name),
        Symbol::Epsilon => None,
        other => panic!("{other:?}"),
    };
    oracle::Automaton {
        starts: those(|state| state.is_start).map(|(number, _)| number).collect(),
        accepting: those(|state| state.is_accepting).map(|(number, _)| number).collect(),
        moves: automaton.transitions().map(|(from, transition, to)| (from, symbol(transition), to)).collect(),
    }
}

fn one_loop(state: State, transition: Transition) -> Result<Automaton, dfamin::Diagnostic> {
    let mut graph = DiGraph::new();
    let only = graph.add_node(state);
    graph.add_edge(only, only, transition);
    Automaton::from_graph(&graph, &Options::new())
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_data_has_the_language_as_drawn_and_minimised(drawn in prop_oneof![partial_dfa(), hostile_dfa(), nfa()]) {
        let automaton = read(&drawn.dot());
        for one in [&automaton, &automaton.minimise().unwrap()] {
            prop_assert_eq!(as_oracle(one).difference(&drawn.automaton), None);
            let again = rebuilt(one);
            prop_assert!(again.states().eq(one.states()) && again.transitions().eq(one.transitions()), "{one:?}\n{again:?}");
        }
    }

    #[test]
    fn it_prints_with_the_states_that_it_has(drawn in prop_oneof![partial_dfa(), hostile_dfa(), nfa()]) {
        let automaton = read(&drawn.dot());
        for one in [&automaton, &rebuilt(&automaton), &automaton.minimise().unwrap()] {
            for format in DRAWN {
                let printed = one.print(format);
                prop_assert!(printed.is_ok(), "{format:?} {printed:?} {one:?}");
                let again = read(printed.as_ref().unwrap());
                prop_assert_eq!(again.states().len(), one.states().len(), "{:?}", printed);
                prop_assert_eq!(as_oracle(&again).difference(&drawn.automaton), None, "{:?}", printed);
            }
        }
    }

    #[test]
    fn the_members_are_the_groups_of_naive_pair_marking(drawn in partial_dfa()) {
        let automaton = read(&drawn.dot());
        let minimal = automaton.minimise().unwrap();
        let groups = (0..=minimal.states().len()).map(|state| oracle::States::from_iter(minimal.members(state)));
        let groups: std::collections::BTreeSet<_> = groups.filter(|members| !members.is_empty()).collect();
        prop_assert_eq!(groups, as_oracle(&automaton).groups());
    }
}

#[test]
fn every_shared_way_of_drawing_goes_through_a_graph_and_every_format_unchanged() {
    let folders = std::fs::read_dir(root().join("fixtures/cases")).unwrap().map(|folder| folder.unwrap().path());
    let mut count = 0;
    for path in folders.flat_map(|folder| std::fs::read_dir(folder).unwrap()).map(|file| file.unwrap().path()) {
        let Ok(text) = std::fs::read_to_string(&path) else { continue };
        let Ok(automaton) = Automaton::read(&text, &Options::new().dead(Dead::Drop)) else { continue };
        for one in [&automaton, &automaton.minimise().unwrap()].into_iter().filter(|one| one.states().len() < 12) {
            let again = Automaton::from_graph(&one.to_graph(), &Options::new());
            let again = again.unwrap_or_else(|error| panic!("{path:?}: {error}"));
            assert_eq!((again.machine(), again.difference(&automaton).unwrap()), (one.machine(), None), "{path:?}");
            for format in [Format::Dot, Format::Mermaid, Format::Flowchart, Format::Table, Format::Jflap] {
                let refusal = one.print(format).err().filter(|error| error.code() != "dfamin::unsupported");
                assert!(refusal.is_none(), "{path:?} {format:?}: {refusal:?}");
            }
            count += 1;
        }
    }
    assert!(count > 200, "{count}");
}

#[test]
fn a_symbol_that_leads_nowhere_stays_out_of_all_the_rest() {
    let automaton = read("stateDiagram-v2\n [*] --> p\n p --> p: [^a]\n p --> [*]");
    assert!(automaton.transitions().eq([(0, Transition::on(Symbol::AllBut(vec!['a'.into()])), 0)]));
    let again = rebuilt(&automaton);
    assert!(again.run("xé").is_accepted && !again.run("a").is_accepted);
    let all = one_loop(State::new("p").start().accepting(), Transition::on(Symbol::AllBut(Vec::new()))).unwrap();
    assert!(all.run("xa").is_accepted && all.warnings().is_empty());
}

#[test]
fn outputs_tell_the_kind_of_machine() {
    let (start, a) = (|| State::new("p").start(), || Transition::on('a'));
    for (state, transition, machine, outputs) in [
        (start(), a().with_output("x/y"), Machine::Mealy, &["x/y"][..]),
        (start().with_output("0"), a(), Machine::Moore, &["0", "0"]),
        (start().accepting().with_output("WORD"), a(), Machine::Lexer, &["WORD"]),
    ] {
        let automaton = one_loop(state, transition).unwrap();
        assert_eq!(automaton.machine(), machine);
        assert_eq!(automaton.run("a").outputs, outputs);
        for format in DRAWN {
            assert_eq!(read(&automaton.print(format).unwrap()).run("a").outputs, outputs);
        }
    }
}

#[test]
fn a_graph_that_is_no_automaton_is_refused_with_no_place() {
    let start = || State::new("p").start();
    for (state, transition, why) in [
        (State::new("p"), Transition::on('a'), "no state of the graph is the start"),
        (start(), Transition::on(""), "has no name"),
        (start(), Transition::on(Symbol::Range('z', 'a')), "is empty"),
        (start(), Transition::on(Symbol::AllBut(vec![Symbol::Epsilon])), "more than names and ranges"),
        (State::new("\0").start(), Transition::on('a'), "NUL"),
        (start().accepting(), Transition::on('a').with_output("1"), "transitions have outputs"),
        (start().with_output("1"), Transition::on(Symbol::Epsilon), "reads no input"),
    ] {
        let error = one_loop(state, transition).unwrap_err();
        assert!(error.message().contains(why) && error.span().is_none() && !error.help().is_empty(), "{error:?}");
    }
}

#[test]
fn jflap_takes_empty_moves_but_only_one_start() {
    let text = "stateDiagram-v2\n [*] --> p\n p --> q: ε\n q --> q: a\n q --> [*]\n";
    assert!(read(text).print(Format::Jflap).unwrap().contains("<read/>"));
    let error = read(&format!("{text} [*] --> q")).print(Format::Jflap).unwrap_err();
    assert_eq!(error.message(), "JFLAP cannot hold several start states");
}

#[test]
fn a_rewrite_is_what_the_command_writes() {
    let latex = read_fixture("lecture.tex");
    for (name, document, text) in [
        ("a.md", Document::Markdown, format!("\u{feff}# Notes\n\n{}", fence(PLAIN)).replace('\n', "\r\n")),
        ("a.qmd", Document::Quarto, fence(PLAIN).replace("mermaid", "{mermaid}")),
        ("a.mdx", Document::Mdx, fence(PLAIN) + "\n{/* dfamin: rounds */}\n{/* /dfamin */}\n"),
        ("a.tex", Document::Latex, latex),
        ("a.mmd", Document::Diagram, PLAIN.into()),
    ] {
        let folder = Folder::new().with(name, &text);
        folder.run(&["--write", name]).exits(0);
        let result = dfamin::rewrite(&text, document, Select::Plain, &Options::new());
        assert_eq!(result.text(), folder.read(name));
        assert!(result.text() != text && result.errors().is_empty() && !result.notes().is_empty(), "{result:?}");
    }
    assert_eq!(dfamin::rewrite(PLAIN, Document::Diagram, Select::Marked, &Options::new()).text(), PLAIN);
}

#[test]
fn an_error_stops_no_other_diagram_and_points_into_the_old_text() {
    let broken = fence(&marked(&PLAIN.replace("p --> q: a", "p --> q: [z-a]"), "dfamin"));
    let picture = fence(PLAIN) + "<!-- dfamin: figure=a.svg -->\n<!-- /dfamin -->\n";
    let text = format!("\u{feff}{}\n# Two\n\n{broken}\n{picture}", fence(PLAIN)).replace('\n', "\r\n");
    let result = dfamin::rewrite(&text, Document::Markdown, Select::All, &Options::new());
    let places: Vec<_> = result.errors().iter().map(|error| &text[error.span().unwrap()]).collect();
    assert_eq!(places[0], "p --> q: [z-a]");
    assert!(places.len() == 2 && result.errors()[1].message().contains("saves no pictures"), "{result:?}");
    assert!(result.text().replace('\r', "").ends_with(&format!("{broken}\n{picture}")));
    assert!(result.text().contains(MINIMAL.lines().nth(1).unwrap()));
}

#[test]
#[cfg(feature = "figure")]
fn its_figures_and_solutions_are_the_bytes_that_the_command_writes() {
    use dfamin::{FigureFormat, FigureLayout, FigureOptions, Panel, Section, SolutionFormat};

    for file in ["ends-in-11.mmd", "third-from-last.mmd", "detects-101.mmd", "cases/regex/ends-in-abb.regex"] {
        let text = read_fixture(file);
        let name = file.rsplit('/').next().unwrap();
        let folder = Folder::new().with(name, &text);
        let written = |command: &str, output: &str, flags: &[&str]| {
            folder.run(&[&[command, name, "-o", output], flags].concat()).exits(0);
            folder.read(output)
        };
        let options = if name.ends_with(".regex") { Options::new().from(Syntax::Regex) } else { Options::new() };
        let automaton = Automaton::read(&text, &options).unwrap();

        let usual = FigureOptions::new();
        assert_eq!(automaton.figure(FigureFormat::Svg, &usual).unwrap(), written("figure", "a.svg", &[]));
        assert_eq!(automaton.figure(FigureFormat::Dot, &usual).unwrap(), written("figure", "a.gv", &[]));
        let other =
            usual.panels([Panel::Groups, Panel::After]).layout(FigureLayout::Layered).stack(true).monochrome(true);
        let flags = ["--panels", "groups,after", "--layout", "layered", "--stack", "--monochrome"];
        assert_eq!(automaton.figure(FigureFormat::Tikz, &other).unwrap(), written("figure", "a.tex", &flags));

        let solution = |format, sections: &[Section]| automaton.explain(format, sections).unwrap().text().to_string();
        assert_eq!(solution(SolutionFormat::Markdown, &[]), written("explain", "a.md", &[]));
        assert_eq!(
            solution(SolutionFormat::Latex, &[Section::Pairs]),
            written("explain", "a.tex", &["--show", "pairs"])
        );
        assert_eq!(
            solution(SolutionFormat::Html, &[Section::Table]),
            written("explain", "a.html", &["--show", "table"])
        );
    }
}

#[test]
fn a_solution_past_its_limit_is_an_error() {
    let large = Automaton::read("a{200}", &Options::new().from(Syntax::Regex)).unwrap();
    let error = large.explain(dfamin::SolutionFormat::Markdown, &[dfamin::Section::Pairs]).unwrap_err();
    assert_eq!(error.code(), "dfamin::limit");
}

#[test]
fn an_edge_of_an_nfa_that_takes_every_symbol_is_not_printed_as_other() {
    let nfa = "stateDiagram-v2\n[*] --> p\np --> p: a\np --> q: a, other\nq --> [*]\n";
    let printed = Automaton::read(nfa, &Options::new()).unwrap().print(Format::Mermaid).unwrap();
    assert!(printed.contains("p --> q: a, other\n"), "{printed}");
}
