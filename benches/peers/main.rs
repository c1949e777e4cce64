//! Runs dfamin beside OpenFst, foma, Graphviz and grep, checks that they agree on the number of
//! states, and prints ratios. `docs/performance.md` has the method and the figures.

// The minimiser alone is no part of the public interface, so its source is compiled in.
#[allow(dead_code, unused_imports, reason = "only the minimiser is timed")]
#[path = "../../src/automaton/mod.rs"]
mod automaton;
mod inputs;
#[allow(dead_code, reason = "only the minimiser is timed")]
#[path = "../../src/random.rs"]
mod random;

use std::collections::HashSet;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use self::automaton::{Move, Nfa, Rows, StateId, SymbolId};
use self::inputs::Generated;

const DFAMIN: &str = env!("CARGO_BIN_EXE_dfamin");
const STATES: usize = 1_000_000;
const OPENFST: &str = "fstcompile --acceptor in.fst | fstminimize | fstprint --acceptor > out.fst";
const FACTOR_STATES: usize = 1_000;
const FSTINTERSECT: &str = "fstcompile --acceptor a.txt a.fst && fstcompile --acceptor b.txt b.fst \
                            && fstintersect a.fst b.fst | fstprint --acceptor > product.txt";
const FOMA: &str = "foma -e 'read att in.att' -e 'minimize net' -e 'write att out.att' -s > foma.log";

struct Bench {
    folder: tempfile::TempDir,
}

fn median(mut times: Vec<f64>) -> f64 {
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

fn row(work: &str, [ours, theirs]: [f64; 2], unit: &str, target: Option<f64>) {
    let ratio = ours / theirs;
    let verdict = target.map(|most| format!("{most}, {}", if ratio <= most { "met" } else { "MISSED" }));
    println!("| {work} | {ours:.2} {unit} | {theirs:.2} {unit} | {ratio:.2} | {} |", verdict.unwrap_or_default());
}

impl Bench {
    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.folder.path().join(name);
        std::fs::create_dir_all(path.with_file_name("")).expect("a folder for the inputs");
        std::fs::write(path, content).expect("room for the inputs");
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.folder.path().join(name)).expect("a command's output")
    }

    /// The seconds that a command takes, and its exit code.
    fn run(&self, words: &[&str]) -> (f64, Option<i32>) {
        let mut command = Command::new(words[0]);
        // grep stops at its first match if it finds that it writes to the null device.
        command.args(&words[1..]).current_dir(self.folder.path()).stdout(Stdio::piped());
        let started = Instant::now();
        let output = command.output().unwrap_or_else(|error| panic!("cannot run {}: {error}", words[0]));
        (started.elapsed().as_secs_f64(), output.status.code())
    }

    /// The median seconds of each command. They take turns, so that a busy moment hits all alike.
    fn race<const N: usize>(&self, rounds: usize, commands: [&[&str]; N]) -> [f64; N] {
        // Else the kernel takes a core, during the race, to save the inputs and the outputs of earlier ones.
        self.run(&["sync"]);
        let mut times = [const { Vec::new() }; N];
        for _ in 0..rounds {
            for (words, times) in commands.iter().zip(&mut times) {
                let (seconds, code) = self.run(words);
                assert_eq!(code, Some(i32::from(words.contains(&"--check"))), "{words:?}");
                times.push(seconds);
            }
        }
        times.map(median)
    }

    /// The number of states that a transition leaves in a result. `arrow` is what follows their names.
    fn states(&self, file: &str, arrow: &str) -> usize {
        let text = self.read(file);
        let sources = text.lines().filter_map(|line| Some(line.split_once(arrow)?.0.trim()));
        sources.filter(|name| !["start", "[*]"].contains(name)).collect::<HashSet<_>>().len()
    }

    fn million(&self) {
        let dfa = inputs::random(STATES);
        self.write("in.dot", dfa.dot(inputs::numbered));
        self.write("words.dot", dfa.dot(inputs::worded));
        self.write("in.mmd", dfa.mermaid());
        self.write("in.fst", dfa.openfst());
        self.write("in.att", dfa.foma());
        let dot = format!("'{DFAMIN}' in.dot > out.dot");
        let words = format!("'{DFAMIN}' words.dot > out-words.dot");
        let mermaid = format!("'{DFAMIN}' in.mmd > out.mmd");
        let commands = [&*dot, &words, &mermaid, OPENFST, FOMA].map(|script| ["sh", "-c", script]);
        let [dot_time, words_time, mermaid_time, openfst, foma] =
            self.race(5, commands.each_ref().map(|words| &words[..]));
        let (alone, groups) = minimiser_alone(&dfa);
        let results = [
            ("out.dot", " -> "),
            ("out-words.dot", " -> "),
            ("out.mmd", " --> "),
            ("out.fst", "\t"),
            ("out.att", "\t"),
        ];
        for (file, arrow) in results {
            assert_eq!(self.states(file, arrow), groups, "{file} has another number of states");
        }

        row("a million states, DOT to DOT, against OpenFst", [dot_time, openfst], "s", Some(0.6));
        row("Mermaid to Mermaid, against OpenFst", [mermaid_time, openfst], "s", Some(0.6));
        row("DOT to DOT, against foma", [dot_time, foma], "s", Some(1.0));
        row("Mermaid to Mermaid, against foma", [mermaid_time, foma], "s", Some(1.0));
        row("DOT to DOT with words for names, against foma", [words_time, foma], "s", None);
        row("the minimiser alone, against foma's whole run", [alone, foma], "s", Some(0.3));
        row("peak memory, against the DOT file", self.memory(&dot, "in.dot"), "MB", Some(6.5));
        row("peak memory, against the Mermaid file", self.memory(&mermaid, "in.mmd"), "MB", Some(6.5));

        let write = format!("'{DFAMIN}' --write --all edited.dot");
        let copy: &[&str] = &["cp", "in.dot", "edited.dot"];
        let [_, written, foma] = self.race(3, [copy, &["sh", "-c", &write], &["sh", "-c", FOMA]]);
        row("`--write` of the DOT file, against foma", [written, foma], "s", None);
        self.race(1, [copy]);
        row("its peak memory, against the file", self.memory(&write, "in.dot"), "MB", None);
        assert_eq!(self.states("edited.dot", " -> "), groups, "the edit has another number of states");
    }

    /// The peak memory of a command and the size of a file, in megabytes.
    fn memory(&self, command: &str, file: &str) -> [f64; 2] {
        self.race(1, [&["sh", "-c", &format!("command time -f %M -o peak {command}")]]);
        let peak = self.read("peak").trim().parse::<f64>().expect("kibibytes from GNU time") * 1024.0;
        [peak, self.read(file).len() as f64].map(|bytes| bytes / 1e6)
    }

    fn scaling(&self, family: &str, generate: fn(usize) -> Generated, dead: &str) {
        self.write("small.dot", generate(STATES / 10).dot(inputs::numbered));
        self.write("large.dot", generate(STATES).dot(inputs::numbered));
        let commands = ["large.dot", "small.dot"].map(|file| format!("'{DFAMIN}' --dead {dead} {file} > out.dot"));
        // Large runs of one input differ by up to a half, so their median needs more of them.
        let times = self.race(11, [&["sh", "-c", &commands[0]], &["sh", "-c", &commands[1]]]);
        row(&format!("{family}: a million states, against 100,000"), times, "s", Some(15.0));
    }

    fn intersection(&self) {
        for (name, seed) in [("a", 1), ("b", 2)] {
            let dfa = inputs::unrelated(FACTOR_STATES, seed);
            self.write(&format!("{name}.dot"), dfa.dot(inputs::numbered));
            self.write(&format!("{name}.txt"), dfa.openfst());
        }
        let ours = format!("'{DFAMIN}' make intersection a.dot b.dot > product.dot");
        let saving: &[&str] = &[DFAMIN, "make", "intersection", "a.dot", "b.dot", "-o", "saved.dot"];
        let [printed, saved, openfst] = self.race(5, [&["sh", "-c", &ours], saving, &["sh", "-c", FSTINTERSECT]]);
        let states = self.states("product.dot", " -> ");
        assert_eq!(self.states("product.txt", "\t"), states, "OpenFst's product has another number of states");
        let work = format!("the intersection of two DFAs of 1,000 states, which has {states}, against `fstintersect`");
        row(&work, [printed, openfst], "s", Some(2.0));
        row("the same with `-o`, which reads the result back", [saved, openfst], "s", None);
    }

    fn everyday(&self) {
        let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("fixtures");
        let fixture = |name: &str| std::fs::read_to_string(fixtures.join(name)).expect("a fixture");
        let diagram = fixture("ends-in-11.mmd");
        for number in 0..5000 {
            self.write(
                &format!("notes/{}/{number}.md", number / 100),
                inputs::notes((number % 10 == 0).then_some(&diagram)),
            );
        }
        self.write(
            "notes/dfamin.toml",
            "exclude = ['drafts/**', '*.gen.md']\n[[override]]\nfiles = ['1?/*.md']\nepsilon = ['L']\n",
        );
        let in_ms = |times: [f64; 2]| times.map(|seconds| seconds * 1e3);
        let check = self.race(21, [&[DFAMIN, "--check", "notes"], &["grep", "-rc", "mermaid", "notes"]]);
        row(
            "`--check` on 5,000 Markdown files with settings, against `grep -rc mermaid`",
            in_ms(check),
            "ms",
            Some(2.5),
        );

        let answer = fixture("eight-states.dot");
        for number in 0..1000 {
            self.write(&format!("class/{number}.dot"), &answer);
        }
        let marking = self.race(21, [&[DFAMIN, "equiv", "class/0.dot", "class"], &["grep", "-rc", "digraph", "class"]]);
        row("`equiv` on 1,000 small files, against `grep -rc digraph`", in_ms(marking), "ms", None);

        self.write("one.dot", fixture("eight-states.dot"));
        let one = self.race(301, [&[DFAMIN, "one.dot"], &["gc", "one.dot"]]);
        row("one textbook diagram, against `gc`", in_ms(one), "ms", Some(3.0));
        self.race(1, [&[DFAMIN, "figure", "one.dot", "-o", "figure.dot"]]);
        let figure = self.race(51, [&[DFAMIN, "figure", "one.dot", "-o", "-"], &["dot", "-Tsvg", "figure.dot"]]);
        row("its figure, against `dot -Tsvg` on the figure's source", in_ms(figure), "ms", Some(1.0));
        self.write("sixteen.dot", fixture("sixteen-states.dot"));
        self.race(1, [&[DFAMIN, "figure", "sixteen.dot", "-o", "figure.dot"]]);
        let figure = self.race(51, [&[DFAMIN, "figure", "sixteen.dot", "-o", "-"], &["dot", "-Tsvg", "figure.dot"]]);
        row("the figure of a random DFA with 16 states, against the same", in_ms(figure), "ms", Some(5.0));
    }

    fn bounds(&self) {
        println!("\n| input, under 4 GiB and 20 s | time | end |\n| --- | --- | --- |");
        for (name, file, bytes) in inputs::hostile() {
            self.write(file, bytes);
            let script = format!("ulimit -v 4194304; timeout 20 '{DFAMIN}' {file} --message-format json > out 2> err");
            let (seconds, code) = self.run(&["sh", "-c", &script]);
            let reports = self.read("err");
            let last: serde_json::Value =
                serde_json::from_str(reports.lines().last().unwrap_or("null")).expect("a report");
            assert!(matches!(code, Some(0 | 2)) && last["code"] != "dfamin::bug", "{name}: {code:?} {reports}");
            let all = reports.lines().map(|line| serde_json::from_str::<serde_json::Value>(line).expect("a report"));
            let cause =
                all.rev().find(|report| report["severity"] == "error" || report["code"] == "dfamin::definition");
            let end = cause.as_ref().map_or("answered", |report| report["message"].as_str().unwrap_or_default());
            println!("| {name} | {seconds:.2} s | {end} |");
        }
    }
}

/// The median seconds from a table of transitions to the minimal one, and its number of states.
fn minimiser_alone(dfa: &Generated) -> (f64, usize) {
    let (mut moves, mut empty_moves) = (Rows::default(), Rows::default());
    for row in &dfa.rows {
        moves.push(row.map(|(symbol, to)| Move { symbol: SymbolId::new(symbol), target: StateId::new(to) }));
        empty_moves.push([]);
    }
    let nfa = Nfa {
        symbols: dfa.symbols,
        starts: vec![StateId::new(0)],
        accepting: dfa.accepting.clone(),
        moves,
        empty_moves,
    };
    let mut groups = 0;
    let time = |_| {
        let started = Instant::now();
        groups = automaton::minimise(&automaton::determinise(&nfa, 0, 0).expect("a DFA").dfa).dfa.len();
        started.elapsed().as_secs_f64()
    };
    (median((0..5).map(time).collect()), groups)
}

fn main() {
    let bench = Bench { folder: tempfile::tempdir().expect("a temporary folder") };
    if std::env::args().any(|argument| argument == "hostile") {
        return bench.bounds();
    }
    println!("| work | dfamin | peer | ratio | target |\n| --- | --- | --- | --- | --- |");
    bench.intersection();
    if std::env::args().any(|argument| argument == "intersection") {
        return;
    }
    bench.million();
    bench.scaling("random", inputs::random, "add");
    bench.scaling("chain", inputs::chain, "add");
    bench.scaling("sparse, under `--dead drop`", inputs::sparse, "drop");
    bench.everyday();
    bench.bounds();
}
