//! Generated inputs, the same on every run.

/// A DFA: each state's transitions as symbol and target, and whether it accepts. State 0 starts.
pub struct Generated {
    pub rows: Vec<[(usize, usize); 2]>,
    pub accepting: Vec<bool>,
    pub symbols: usize,
}

/// SplitMix64, as a number below `bound`.
fn below(seed: &mut u64, bound: usize) -> usize {
    *seed = seed.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let mixed = (*seed ^ (*seed >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    ((mixed ^ (mixed >> 31)) % bound as u64) as usize
}

/// Four copies of each state of a random DFA, so that about three quarters merge.
fn copies(states: usize, symbols: usize) -> Generated {
    let originals = states / 4;
    let seed = &mut 1;
    let mut rows = Vec::new();
    let mut accepting = Vec::new();
    for state in 0..originals {
        let first = below(seed, symbols - 1);
        let second = first + 1 + below(seed, symbols - first - 1);
        rows.push([(first, (state + 1) % originals), (second, below(seed, originals))]);
        accepting.push(below(seed, 2) == 0);
    }
    let copy = |state: usize| rows[state % originals].map(|(symbol, to)| (symbol, to + originals * below(seed, 4)));
    Generated {
        rows: (0..states).map(copy).collect(),
        accepting: (0..states).map(|state| accepting[state % originals]).collect(),
        symbols,
    }
}

pub fn random(states: usize) -> Generated {
    copies(states, 2)
}

/// A total DFA over two symbols, in which each target is chosen at random. Each seed gives another.
pub fn unrelated(states: usize, mut seed: u64) -> Generated {
    let rows = (0..states).map(|_| [0, 1].map(|symbol| (symbol, below(&mut seed, states)))).collect();
    Generated { rows, accepting: (0..states).map(|_| below(&mut seed, 2) == 0).collect(), symbols: 2 }
}

/// Two transitions a state, out of a tenth as many symbols as states.
pub fn sparse(states: usize) -> Generated {
    copies(states, states / 10)
}

/// Already minimal, and in need of as many rounds of k-equivalence as it has states.
pub fn chain(states: usize) -> Generated {
    let rows = (0..states).map(|state| [(0, (state + 1).min(states - 1)), (1, 0)]).collect();
    Generated { rows, accepting: (0..states).map(|state| state + 1 == states).collect(), symbols: 2 }
}

/// `q0`, `q1` and so on.
pub fn numbered(state: usize) -> String {
    format!("q{state}")
}

/// A word of four syllables, such as `kobadibe`, with no digit in it.
pub fn worded(state: usize) -> String {
    let mut name = String::new();
    let mut rest = state;
    for letters in ["bdfgklmnprstvz", "aeiou"].repeat(4) {
        name.push(letters.as_bytes()[rest % letters.len()].into());
        rest /= letters.len();
    }
    name
}

impl Generated {
    fn symbol(&self, symbol: usize) -> String {
        if self.symbols == 2 { ["a", "b"][symbol].into() } else { format!("s{symbol}") }
    }

    /// A head, a line for each transition, and a line for each accepting state.
    fn text(
        &self,
        head: &str,
        edge: impl Fn(usize, usize, usize) -> String,
        accept: impl Fn(usize) -> String,
    ) -> String {
        let mut text = String::from(head);
        for (from, row) in self.rows.iter().enumerate() {
            for &(symbol, to) in row {
                text += &(edge(from, to, symbol) + "\n");
            }
        }
        for state in (0..self.rows.len()).filter(|&state| self.accepting[state]) {
            text += &(accept(state) + "\n");
        }
        text
    }

    pub fn dot(&self, name: fn(usize) -> String) -> String {
        let head = format!(
            "digraph G {{\n  rankdir=LR;\n  node [shape=circle];\n  start [shape=point];\n  start -> {};\n",
            name(0)
        );
        let edge = |from, to, symbol| format!("  {} -> {} [label=\"{}\"];", name(from), name(to), self.symbol(symbol));
        self.text(&head, edge, |state| format!("  {} [shape=doublecircle];", name(state))) + "}\n"
    }

    pub fn mermaid(&self) -> String {
        let edge = |from, to, symbol| format!("  q{from} --> q{to}: {}", self.symbol(symbol));
        self.text("stateDiagram-v2\n  [*] --> q0\n", edge, |state| format!("  q{state} --> [*]"))
    }

    pub fn openfst(&self) -> String {
        self.text("", |from, to, symbol| format!("{from}\t{to}\t{}", symbol + 1), |state| state.to_string())
    }

    pub fn foma(&self) -> String {
        self.text(
            "",
            |from, to, symbol| format!("{from}\t{to}\t{0}\t{0}", self.symbol(symbol)),
            |state| state.to_string(),
        )
    }
}

/// About 10 KB of notes, with a diagram in the middle if one is given.
pub fn notes(diagram: Option<&str>) -> String {
    let section = "## A heading\n\nSome *prose* about automata, with `code` and a [link](other.md): it goes on\n\
        for a line or two, as lecture notes do.\n\n- a point\n- another\n\n```python\nprint(1)\n```\n\n";
    let half = section.repeat(5000 / section.len());
    format!("{half}{}{half}", diagram.map(|diagram| format!("```mermaid\n{diagram}```\n\n")).unwrap_or_default())
}

/// Inputs made to exhaust a reader or an algorithm: a name, the file's name, and its bytes.
pub fn hostile() -> Vec<(&'static str, &'static str, Vec<u8>)> {
    let deep = 100_000;
    let repeated = |count: usize, line: &dyn Fn(usize) -> String| (0..count).map(line).collect::<String>();
    let marked = |last: usize, body: String| {
        format!("digraph {{ s [shape=point]; s -> q0; q{last} [shape=doublecircle];\n{body}\n}}")
    };
    let html = format!("q0 [label=<{}q{}>]", "<b>".repeat(deep), "</b>".repeat(deep));
    let guess = repeated(40, &|n| format!("q{n} -> q{} [label=\"{}\"];\n", n + 1, if n == 0 { "a" } else { "a, b" }));
    let own_symbols = repeated(deep, &|n| format!("q{n} -> q{} [label=s{n}];\n", n + 1));
    let [tails, heads] = ["p", "q"].map(|prefix| repeated(50_000, &|n| format!("{prefix}{n} ")));
    let texts = [
        ("subgraphs 100,000 deep", "a.dot", format!("digraph {{{}{}}}", "subgraph {".repeat(deep), "}".repeat(deep))),
        (
            "composite states 100,000 deep",
            "a.mmd",
            format!("stateDiagram-v2\n{}{}", "state A {\n".repeat(deep), "}\n".repeat(deep)),
        ),
        ("HTML label 100,000 deep", "a.dot", marked(0, html)),
        ("NFA whose DFA has 2^40 states", "a.dot", marked(40, guess + "q0 -> q0 [label=\"a, b\"]")),
        ("100,000 states, each with its own symbol", "a.dot", marked(deep, own_symbols)),
        ("{50,000 nodes} -> {50,000 nodes}", "a.dot", format!("digraph {{ {{{tails}}} -> {{{heads}}} }}")),
        (
            "edge chain of 200,000 states",
            "a.dot",
            marked(199_999, repeated(199_999, &|n| format!("q{n} -> ")) + "q199999 [label=a]"),
        ),
    ];
    let picture = |before: &str, label: &str, more: &str| {
        format!(
            "{before}\n\\begin{{tikzpicture}}[->]\n% dfamin\n\\node[state, initial, accepting] (p) {{p}};\n\
             \\path (p) edge[loop above] node {{{label}}} ();\n{more}\n\\end{{tikzpicture}}\n"
        )
    };
    // Each macro calls the next one twice.
    let name = |n: usize| format!("\\m{}", "x".repeat(n));
    let doubling = repeated(60, &|n| format!("\\def{}{{{1}{1}}}\n", name(n), name(n + 1)));
    let globals = format!("{}{}{}", "{".repeat(900), "\\gdef\\a{b}".repeat(deep), "}".repeat(900));
    let latex = [
        ("`\\input` of a path outside the project", picture("\\input{/dev/zero}", "a", "")),
        ("`\\input` in a circle", picture("\\input{a}", "a", "")),
        ("a macro in a label that calls itself", picture("\\def\\a{\\a\\a}", "\\a", "")),
        ("a macro that draws and calls itself", picture("\\def\\a{\\path (p);\\a}", "a", "\\a")),
        ("macros that make 2^60 calls", picture(&(doubling + "\\m"), "a", "")),
        ("100,000 global definitions, 900 groups deep", picture(&globals, "a", "")),
        ("`\\foreach` of a million turns", picture("", "a", "\\foreach \\i in {1,...,1000000} \\node {};")),
        (
            "`\\foreach` of a thousand turns in another",
            picture("", "a", "\\foreach \\i in {1,...,1000} \\foreach \\j in {1,...,1000} \\node {};"),
        ),
    ];
    let texts = texts.into_iter().chain(latex.map(|(name, text)| (name, "a.tex", text)));
    let seed = &mut 1;
    let junk = (0..10_000_000).map(|_| below(seed, 256) as u8).collect();
    let texts = texts.map(|(name, file, text)| (name, file, text.into_bytes()));
    texts.chain([("10 MB of random bytes", "a.dot", junk)]).collect()
}
