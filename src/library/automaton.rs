//! An automaton that a program can look into, minimise, run, compare and print.

use std::fmt;
use std::sync::Arc;

use petgraph::graph::{DiGraph, NodeIndex};

use super::graph;
use super::minimised::{with_claims_checked, without_byte_order_mark};
use super::parts::{State, Symbol, Transition};
use crate::analysis::Analysis;
use crate::automaton::{StateId, SymbolId};
use crate::diagnostic::{Diagnostic, Warnings};
use crate::drawn::DrawnAutomaton;
use crate::machine::Machine;
use crate::options::{Format, Options, View};
use crate::pipeline::make::print_made;
use crate::pipeline::{self, PrintTarget};
use crate::reading::SymbolPiece;
use crate::view::Sketch;

/// A DFA, an NFA or a machine with outputs. Its states are numbered from 0.
///
/// ```
/// use dfamin::{Automaton, Format, Options};
///
/// let drawn = Automaton::read("| | a |\n|-|-|\n| → p | q |\n| * q | r |\n| * r | q |", &Options::new())?;
/// let minimal = drawn.minimise()?;
///
/// assert_eq!((drawn.states().len(), minimal.states().len()), (3, 2));
/// assert_eq!(minimal.print(Format::Regex)?, "a+\n");
/// # Ok::<(), dfamin::Diagnostic>(())
/// ```
#[derive(Clone)]
pub struct Automaton {
    analysis: Arc<Analysis>,
    sketch: Arc<Sketch>,
    warnings: Vec<Diagnostic>,
    /// It is the result of a construction, and has not been minimised since.
    is_made: bool,
}

/// What an [`Automaton`] does with a word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// A Mealy or a Moore machine accepts a word that it can read to the end.
    pub is_accepted: bool,
    /// What a Mealy or a Moore machine gives on its way, or a lexer's token.
    pub outputs: Vec<String>,
}

/// The way that a word takes through an [`Automaton`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Walk {
    /// The symbols that the word was cut into.
    pub symbols: Vec<String>,
    /// The names of the start and of the state after each symbol, up to a symbol with no transition. For an NFA each
    /// name is a set.
    pub states: Vec<String>,
}

impl Automaton {
    /// Reads a diagram or a table in any dialect, as it is drawn. A regular expression gives its minimal DFA.
    ///
    /// ```
    /// use dfamin::{Automaton, Options, Syntax};
    ///
    /// let automaton = Automaton::read("(a|b)*abb", &Options::new().from(Syntax::Regex))?;
    /// assert_eq!(automaton.states().len(), 4);
    /// # Ok::<(), dfamin::Diagnostic>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`minimise`](crate::minimise).
    pub fn read(text: &str, options: &Options) -> Result<Self, Diagnostic> {
        let (text, place) = without_byte_order_mark(text);
        let (analysis, warnings) = Analysis::of_text(text, options).and_then(with_claims_checked).map_err(&place)?;
        Self::new(analysis, warnings.without_notes().cloned().map(&place).collect()).map_err(&place)
    }

    /// Builds one from a graph. Its states keep their indexes.
    ///
    /// Outputs on transitions make it a Mealy machine. Outputs in states make it a Moore machine, or a
    /// lexer if some states accept.
    ///
    /// ```
    /// use dfamin::petgraph::graph::DiGraph;
    /// use dfamin::{Automaton, Options, State, Transition};
    ///
    /// let mut graph = DiGraph::new();
    /// let even = graph.add_node(State::new("even").start().accepting());
    /// let odd = graph.add_node(State::new("odd"));
    /// graph.add_edge(even, odd, Transition::on('a'));
    /// graph.add_edge(odd, even, Transition::on('a'));
    ///
    /// assert!(Automaton::from_graph(&graph, &Options::new())?.run("aa").is_accepted);
    /// # Ok::<(), dfamin::Diagnostic>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If no state is the start, a symbol is empty, outputs are missing or clash, or a limit is passed.
    pub fn from_graph(graph: &DiGraph<State, Transition>, options: &Options) -> Result<Self, Diagnostic> {
        let options = options.clone().determinise(true);
        let analysis = graph::drawing(graph).and_then(|drawing| Analysis::new(drawing, &options));
        let (analysis, warnings) = analysis.and_then(with_claims_checked).map_err(Diagnostic::unplaced)?;
        Self::new(analysis, warnings.without_notes().cloned().map(Diagnostic::unplaced).collect())
    }

    pub(super) fn new(mut analysis: Analysis, warnings: Vec<Diagnostic>) -> Result<Self, Diagnostic> {
        analysis.input.options.view = View::Merged;
        let sketch = if analysis.is_expression() { Sketch::merged(&analysis)? } else { Sketch::drawn(&analysis) };
        Ok(Self { analysis: analysis.into(), sketch: sketch.into(), warnings, is_made: false })
    }

    /// The result of a construction, with the warnings about what it was made from.
    pub(super) fn made<'a>(
        result: Result<DrawnAutomaton, Diagnostic>,
        warnings: impl IntoIterator<Item = &'a Diagnostic>,
    ) -> Result<Self, Diagnostic> {
        let analysis = result.and_then(Analysis::of_drawn).map_err(Diagnostic::unplaced)?;
        let warnings = warnings.into_iter().cloned().map(Diagnostic::unplaced).collect();
        Ok(Self { is_made: true, ..Self::new(analysis, warnings)? })
    }

    pub(super) fn sketch(&self) -> &Sketch {
        &self.sketch
    }

    pub(super) fn analysis(&self) -> &Analysis {
        &self.analysis
    }

    /// What had to be inferred in reading it. Look at these before you trust the rest.
    ///
    /// ```
    /// # use dfamin::{Automaton, Options};
    /// let unmarked = Automaton::read("digraph { q0 -> q1 [label=a]; q1 [shape=doublecircle] }", &Options::new())?;
    /// assert_eq!(unmarked.warnings()[0].code(), "dfamin::start");
    /// # Ok::<(), dfamin::Diagnostic>(())
    /// ```
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// What kind of machine it is.
    ///
    /// ```
    /// # use dfamin::{Automaton, Machine, Options};
    /// let echo = Automaton::read("stateDiagram-v2\n [*] --> p\n p --> p: 0/0, 1/1", &Options::new())?;
    /// assert_eq!(echo.machine(), Machine::Mealy);
    /// assert_eq!(echo.run("01").outputs, ["0", "1"]);
    /// # Ok::<(), dfamin::Diagnostic>(())
    /// ```
    pub fn machine(&self) -> Machine {
        self.analysis.reading.machine
    }

    /// Its states, in the order of their numbers.
    ///
    /// ```
    /// # use dfamin::{Automaton, Options, State};
    /// let automaton = Automaton::read("stateDiagram-v2\n [*] --> p\n p --> q: a\n q --> [*]", &Options::new())?;
    /// assert!(automaton.states().eq([State::new("p").start(), State::new("q").accepting()]));
    /// # Ok::<(), dfamin::Diagnostic>(())
    /// ```
    pub fn states(&self) -> impl ExactSizeIterator<Item = State> {
        let Sketch { states, nfa, drawn, .. } = &*self.sketch;
        (0..states.len()).map(StateId::new).map(move |state| State {
            name: states[state].name.to_string(),
            is_start: nfa.starts.binary_search(&state).is_ok(),
            is_accepting: nfa.accepting[state],
            output: self.analysis.output_of(&drawn[state]).map(String::from),
        })
    }

    /// Its transitions, each between the numbers of its source and its target. A label that lists
    /// several symbols gives one for each.
    ///
    /// ```
    /// # use dfamin::{Automaton, Options, Transition};
    /// let automaton = Automaton::read("stateDiagram-v2\n [*] --> p\n p --> q: a, b\n q --> [*]", &Options::new())?;
    /// assert!(automaton.transitions().eq([(0, Transition::on('a'), 1), (0, Transition::on('b'), 1)]));
    /// # Ok::<(), dfamin::Diagnostic>(())
    /// ```
    pub fn transitions(&self) -> impl Iterator<Item = (usize, Transition, usize)> {
        StateId::all(self.sketch.states.len()).flat_map(|from| self.transitions_from(from))
    }

    fn transitions_from(&self, from: StateId) -> Vec<(usize, Transition, usize)> {
        let nfa = &self.sketch.nfa;
        let mut transitions = Vec::new();
        for step in &nfa.moves[from] {
            let output = self.sketch.output_on(&self.analysis, from, step.symbol);
            for symbol in self.symbols(&[step.symbol]) {
                let transition = Transition { symbol, output: output.map(String::from) };
                transitions.push((from.index(), transition, step.target.index()));
            }
        }
        for to in &nfa.empty_moves[from] {
            transitions.push((from.index(), Transition::on(Symbol::Epsilon), to.index()));
        }
        transitions
    }

    fn symbols(&self, ids: &[SymbolId]) -> Vec<Symbol> {
        let alphabet = &self.analysis.reading.alphabet;
        let symbol = |piece| match piece {
            SymbolPiece::Character(c) => Symbol::from(c),
            SymbolPiece::Word(word) => Symbol::from(word),
            SymbolPiece::Range(low, high) => Symbol::Range(low, high),
            SymbolPiece::Other => {
                // `other` is the last id, and all before it are named.
                let named: Vec<_> = SymbolId::all(alphabet.len() - 1).collect();
                Symbol::AllBut(self.symbols(&named))
            }
        };
        alphabet.pieces(ids).into_iter().map(symbol).collect()
    }

    /// Its states and transitions as a graph, in which each state has its number for an index.
    ///
    /// ```
    /// # use dfamin::{Automaton, Options, Syntax};
    /// let automaton = Automaton::read("ab*", &Options::new().from(Syntax::Regex).dead(dfamin::Dead::Drop))?;
    /// // A cycle among live states: the language is infinite.
    /// assert!(dfamin::petgraph::algo::is_cyclic_directed(&automaton.to_graph()));
    /// # Ok::<(), dfamin::Diagnostic>(())
    /// ```
    pub fn to_graph(&self) -> DiGraph<State, Transition> {
        let mut graph = DiGraph::new();
        for state in self.states() {
            graph.add_node(state);
        }
        for (from, transition, to) in self.transitions() {
            graph.add_edge(NodeIndex::new(from), NodeIndex::new(to), transition);
        }
        graph
    }

    /// Its minimal DFA, with the names and the dead state that its options ask for. The start is
    /// state 0, and a dead state comes last.
    ///
    /// ```
    /// # use dfamin::{Automaton, Options};
    /// let options = Options::new().start("p").accept("q,r");
    /// let drawn = Automaton::read("digraph { p -> q -> r -> q [label=a] }", &options)?;
    /// let minimal = drawn.minimise()?;
    ///
    /// assert!(minimal.states().map(|state| state.name).eq(["p", "{q, r}"]));
    /// # Ok::<(), dfamin::Diagnostic>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the total DFA has too many transitions. [`Dead::Drop`](crate::Dead::Drop) leaves most of them out.
    pub fn minimise(&self) -> Result<Self, Diagnostic> {
        let sketch = Sketch::merged(&self.analysis).map_err(Diagnostic::unplaced)?.into();
        Ok(Self { sketch, is_made: false, ..self.clone() })
    }

    /// The numbers, in ascending order, of the states that were read or built and that a state stands
    /// for. There are none for an added dead state, or for a number that is no state's.
    ///
    /// ```
    /// # use dfamin::{Automaton, Options};
    /// let nfa = Automaton::read("stateDiagram-v2\n [*] --> p\n p --> p: a\n p --> q: a\n q --> [*]", &Options::new())?;
    /// assert_eq!(nfa.minimise()?.members(1), [0, 1]);
    /// # Ok::<(), dfamin::Diagnostic>(())
    /// ```
    pub fn members(&self, state: usize) -> Vec<usize> {
        if state >= self.sketch.states.len() || self.analysis.is_expression() {
            return Vec::new();
        }
        let mut members: Vec<_> = self.sketch.drawn[StateId::new(state)].iter().map(|member| member.index()).collect();
        members.sort_unstable();
        members.dedup();
        members
    }

    /// Runs a word: characters, or longer symbols parted by spaces or commas. `""` and `"ε"` are the empty word.
    ///
    /// ```
    /// # use dfamin::{Automaton, Options};
    /// let text = "stateDiagram-v2\n [*] --> shut\n shut --> open: push\n open --> shut: pull\n shut --> [*]";
    /// let door = Automaton::read(text, &Options::new())?;
    /// assert!(door.run("push pull").is_accepted && !door.run("push").is_accepted);
    /// # Ok::<(), dfamin::Diagnostic>(())
    /// ```
    pub fn run(&self, word: &str) -> Run {
        let run = pipeline::Trace::new(&self.analysis, word);
        Run { is_accepted: run.accepted, outputs: run.outputs.into_iter().map(String::from).collect() }
    }

    /// The states that a word visits, as `dfamin run` lists them. They are those of what was read or built, also when
    /// this automaton is the result of [`minimise`](Self::minimise).
    ///
    /// ```
    /// # use dfamin::{Automaton, Options};
    /// let automaton = Automaton::read("stateDiagram-v2\n [*] --> p\n p --> q: a\n q --> [*]", &Options::new())?;
    /// assert_eq!(automaton.walk("aa").states, ["p", "q"]);
    /// # Ok::<(), dfamin::Diagnostic>(())
    /// ```
    pub fn walk(&self, word: &str) -> Walk {
        let trace = pipeline::Trace::new(&self.analysis, word);
        Walk { symbols: trace.symbols, states: trace.path.into_iter().map(String::from).collect() }
    }

    /// A shortest word on which two automata differ, as [`run`](Self::run) takes it. `None` if they do the same.
    ///
    /// ```
    /// # use dfamin::{Automaton, Options, Syntax};
    /// let read = |expression| Automaton::read(expression, &Options::new().from(Syntax::Regex));
    /// assert_eq!(read("(a|b)*")?.difference(&read("(a*b*)*")?)?, None);
    /// assert_eq!(read("(a|b)*")?.difference(&read("a*b*")?)?.as_deref(), Some("ba"));
    /// # Ok::<(), dfamin::Diagnostic>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If only one of them is a Mealy or a Moore machine, or their joint alphabet passes a limit.
    pub fn difference(&self, other: &Self) -> Result<Option<String>, Diagnostic> {
        Ok(self.analysis.difference(&other.analysis)?.map(|difference| difference.word))
    }

    /// Prints it with the states that it has. [`Format::Json`] and [`Format::Regex`] always give the minimal DFA.
    ///
    /// The text is read back and compared. It is a new picture, with none of the author's comments;
    /// [`minimise`](crate::minimise) keeps those, and [`rewrite`](crate::rewrite) all else too.
    ///
    /// ```
    /// # use dfamin::{Automaton, Format, Options};
    /// let automaton = Automaton::read("digraph { p -> q [label=a] }", &Options::new().start("p").accept("q"))?;
    /// assert!(automaton.print(Format::Mermaid)?.contains("p --> q: a"));
    /// # Ok::<(), dfamin::Diagnostic>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the format cannot hold it, as JFLAP cannot hold a word as one symbol, or a limit is passed.
    pub fn print(&self, format: Format) -> Result<String, Diagnostic> {
        if self.is_made && format != Format::Json {
            let target = PrintTarget { format: Some(format), ..PrintTarget::default() };
            return print_made(&self.analysis, target, true, &mut Warnings::default()).map_err(Diagnostic::unplaced);
        }
        pipeline::print_sketch(&self.analysis, &self.sketch, format).map_err(Diagnostic::unplaced)
    }
}

impl fmt::Debug for Automaton {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter
            .debug_struct("Automaton")
            .field("states", &Vec::from_iter(self.states()))
            .field("transitions", &Vec::from_iter(self.transitions()))
            .finish_non_exhaustive()
    }
}
