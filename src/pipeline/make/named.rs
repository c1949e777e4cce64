//! An automaton with names and symbols but no drawing, which is what the constructions take and give.

use crate::automaton::{Dfa, Nfa, Rows, StateId, SymbolId};
use crate::diagnostic::{Diagnostic, Span, Warnings};
use crate::diagram::{Direction, Edge, NodeIndex, Text, TypedLabel};
use crate::dialect::{Builder, Dialect};
use crate::drawn::DrawnAutomaton;
use crate::machine::Machine;
use crate::options::{Names, Options, ReadingOptions};
use crate::reading::{Alphabet, name_contradicts_mark};
use crate::symbols::LabelItem;
use crate::view::names;

#[derive(Clone)]
pub struct StateName {
    /// If two states have the same, the later one gets a suffix.
    pub id: Text,
    pub shown: Text,
}

impl StateName {
    pub fn plain(name: impl Into<Text>) -> Self {
        let name = name.into();
        Self { id: name.clone(), shown: name }
    }

    /// `q0`, `q1` and so on.
    pub fn numbered(count: usize) -> Vec<Self> {
        (0..count).map(|number| Self::plain(format!("q{number}"))).collect()
    }

    /// The number that its id ends in.
    pub fn number(&self) -> Option<u64> {
        let stem = self.id.trim_end_matches(|c: char| c.is_ascii_digit());
        self.id[stem.len()..].parse().ok()
    }

    /// `base`, or a name like it that none of some states has.
    pub fn fresh(base: &str, taken: &[Self]) -> Self {
        Self::plain(names::fresh(base, taken.iter().flat_map(|name| [name.id.as_str(), name.shown.as_str()])))
    }
}

#[derive(Clone)]
pub struct NamedNfa {
    pub alphabet: Alphabet,
    pub nfa: Nfa,
    pub names: Vec<StateName>,
    /// A dead state that was added, and is to be greyed out.
    pub added_dead_state: Option<StateId>,
}

impl NamedNfa {
    pub fn new(alphabet: Alphabet, nfa: Nfa, names: Vec<StateName>) -> Self {
        Self { alphabet, nfa, names, added_dead_state: None }
    }

    /// For a minimal DFA, whose dead state comes last. That stays only if it is the start.
    pub fn without_dead_state(self) -> Self {
        let Nfa { symbols, starts, accepting, moves, .. } = &self.nfa;
        let kept = self.nfa.len().saturating_sub(1);
        let last = StateId::new(kept);
        if starts.contains(&last) || accepting[last] || moves[last].iter().any(|step| step.target != last) {
            return self;
        }
        let mut live_moves = Rows::default();
        for state in StateId::all(kept) {
            live_moves.push(moves[state].iter().copied().filter(|step| step.target != last));
        }
        let dfa = Dfa { symbols: *symbols, start: starts[0], accepting: accepting[..kept].into(), moves: live_moves };
        Self::new(self.alphabet, dfa.into(), self.names[..kept].into())
    }

    /// For when the marks have changed. An accepting state called `trap` becomes `{trap}`, the subset that it is.
    /// If that still reads as a mark, as `{q (final)}` does, the state gets a new name.
    pub fn without_misleading_names(mut self) -> Self {
        for state in StateId::all(self.names.len()) {
            let misleads = |name: &str| name_contradicts_mark(name, self.nfa.accepting[state]);
            let name = &self.names[state].shown;
            if misleads(name) {
                let as_set = names::set([name].into_iter());
                self.names[state].shown =
                    if misleads(&as_set) { StateName::fresh("s", &self.names).shown } else { as_set };
            }
        }
        self
    }

    /// Draws it as data, so that it takes the same path as a text that was read. Of the `options`, it keeps those
    /// that say how to print.
    pub fn draw(&self, options: &Options, direction: Option<Direction>) -> Result<DrawnAutomaton, Diagnostic> {
        let node = |state: StateId| NodeIndex::new(state.index());
        let mut out = Builder::new("");
        out.diagram.machine = Some(Machine::Acceptor);
        out.diagram.frame.direction = direction;
        for (state, name) in StateId::all(self.nfa.len()).zip(&self.names) {
            let is_added = Some(state) == self.added_dead_state;
            let lettered =
                (options.names == Names::Letters && !is_added).then(|| StateName::plain(names::letters(state.index())));
            let StateName { id, shown } = lettered.as_ref().unwrap_or(name);
            out.state(id, shown, self.nfa.accepting[state], None, Span::default())?;
            out.diagram.graph[node(state)].muted = is_added;
        }
        for &start in &self.nfa.starts {
            out.mark_start(node(start), Span::default())?;
        }

        let mut label_of = |item| out.diagram.labels.intern_typed(TypedLabel::symbols(vec![item], None));
        let empty_word = label_of(LabelItem::Empty);
        let labels: Vec<_> =
            SymbolId::all(self.nfa.symbols).map(|symbol| label_of(self.alphabet.item(symbol))).collect();
        for (source, moves) in self.nfa.moves.iter() {
            for step in moves {
                out.edge(node(source), node(step.target), Edge { label: labels[step.symbol], ..Edge::default() })?;
            }
            for &target in &self.nfa.empty_moves[source] {
                out.edge(node(source), node(target), Edge { label: empty_word, ..Edge::default() })?;
            }
        }
        // As columns, the symbols stay in the alphabet even if no transition has them.
        out.diagram.columns = labels;

        let reading =
            ReadingOptions { determinise: true, max_states: options.reading.max_states, ..Default::default() };
        let options = Options { reading, names: options.names, dead: options.dead, ..Options::default() };
        let drawn = DrawnAutomaton::new(out.finish(Dialect::Json), &options).map_err(Diagnostic::unplaced)?;
        // Nothing in it is a guess, so a doubt about a symbol could only repeat one about an input.
        Ok(DrawnAutomaton { warnings: Warnings::default(), ..drawn })
    }
}
