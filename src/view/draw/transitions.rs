//! The transitions of a sketch as edges, or as the cells of a table.

use hashbrown::HashMap;

use super::{Painter, UNSHARED_STYLES, shared_look, state_node};
use crate::automaton::{StateId, SymbolId};
use crate::diagnostic::Diagnostic;
use crate::diagram::{Backdrop, Edge, EdgeIndex, LabelId, LookId};
use crate::limits;
use crate::options::ReadingOptions;
use crate::reading::{LabelStyle, Speller};
use crate::view::{StateRole, edges};

/// The looks for the transitions of a result.
#[derive(Default)]
struct EdgeLooks {
    /// What all drawn transitions share.
    usual: LookId,
    /// What the drawn transitions between two states of the sketch share. Empty if all have the usual look.
    between: HashMap<(StateId, StateId), LookId>,
}

impl EdgeLooks {
    fn get(&self, source: StateId, target: StateId) -> LookId {
        self.between.get(&(source, target)).copied().unwrap_or(self.usual)
    }
}

impl Painter<'_> {
    pub(super) fn add_transitions(&mut self) -> Result<(), Diagnostic> {
        let profile = self.destination.dialect.profile();
        if profile.is_grid {
            self.add_cells()?;
        } else if let Some(can_write) = profile.only_characters {
            self.add_character_edges(can_write)?;
        } else {
            self.add_edges()?;
        }
        if profile.has_coordinates {
            limits::PLACED_STATES.check(self.sketch.states.len())?;
            limits::PLACED_EDGES.check(self.result.graph.edge_count())?;
            self.keep_positions();
        }
        Ok(())
    }

    /// Each state of a DFA stays where its first member was.
    fn keep_positions(&mut self) {
        let automaton = self.automaton;
        if !self.is_same_dialect || automaton.is_nfa() {
            return;
        }
        let given: HashMap<_, _> = automaton.diagram.positions.iter().copied().collect();
        for (state, drawn) in self.sketch.drawn.iter() {
            if let Some(&first) = drawn.first()
                && let Some(&position) = given.get(&automaton.reading.states.nodes[first])
            {
                self.result.positions.push((state_node(state), position));
            }
        }
    }

    /// Adds one edge for each pair of states that transitions join.
    fn add_edges(&mut self) -> Result<(), Diagnostic> {
        let looks = self.edge_looks();
        let added = self.sketch.states.iter().position(|state| state.role == StateRole::Added).map(StateId::new);
        // On a pale backdrop, the edges into an added dead state are grey and have no other look.
        let greyed = if self.result.frame.backdrop == Backdrop::Pale { added } else { None };
        // There are no more edges than this, and room that is never used costs nothing.
        self.result.graph.reserve_edges(self.sketch.nfa.moves.items().len() + self.sketch.states.len());

        let style = self.is_same_dialect.then(|| LabelStyle::new(&self.automaton.diagram, &ReadingOptions::default()));
        let mut longest_label = 0;
        let intern = |mut label: String| {
            if let Some(style) = &style {
                label = style.in_tex_if_needed(label);
            }
            longest_label = longest_label.max(label.len());
            self.result.labels.intern(&label)
        };
        edges::each_labelled(self.automaton, self.sketch, intern, |source, target, label| {
            let look = if Some(target) == greyed { LookId::default() } else { looks.get(source, target) };
            self.result.graph.add_edge(state_node(source), state_node(target), Edge { label, look, ..Edge::default() });
        });
        limits::LABEL_BYTES.check(longest_label)
    }

    fn edge_looks(&mut self) -> EdgeLooks {
        if !self.is_same_dialect {
            return EdgeLooks::default();
        }
        let looks = &mut self.result.looks;
        let labelled = self.automaton.diagram.graph.raw_edges().iter().filter(|edge| !edge.weight.label.is_blank());
        let drawn_looks = labelled.clone().map(|edge| edge.weight.look);
        let usual = shared_look(looks, drawn_looks.clone());
        let mut between = HashMap::new();
        if drawn_looks.clone().all(|look| look == usual) {
            return EdgeLooks { usual, between };
        }
        if self.automaton.is_nfa() {
            // An edge between subsets stands for no one drawn edge.
            if drawn_looks.clone().any(|look| looks.has_more(look, usual)) {
                self.lost_looks.insert(UNSHARED_STYLES);
            }
            return EdgeLooks { usual, between };
        }
        let representatives = self.sketch.representatives(self.automaton);
        let state_for = |node| representatives[self.automaton.reading.states.of(node)?];
        for edge in labelled {
            let (Some(from), Some(to)) = (state_for(edge.source()), state_for(edge.target())) else { continue };
            let look = edge.weight.look;
            let shared = between.entry((from, to)).or_insert(look);
            if looks.has_more(*shared, look) || looks.has_more(look, *shared) {
                self.lost_looks.insert(UNSHARED_STYLES);
            }
            *shared = looks.shared(*shared, look);
        }
        EdgeLooks { usual, between }
    }

    /// A table has a column for each symbol, and so an edge for each transition.
    fn add_cells(&mut self) -> Result<(), Diagnostic> {
        let nfa = &self.sketch.nfa;
        let alphabet = &self.automaton.reading.alphabet;
        limits::TABLE_CELLS.check(nfa.len().saturating_mul(alphabet.len()))?;
        let mut speller = Speller::new(alphabet, &self.automaton.options.reading);
        let mut columns: Vec<LabelId> =
            SymbolId::all(alphabet.len()).map(|symbol| self.result.labels.intern(&speller.symbol(symbol))).collect();
        if !nfa.empty_moves.items().is_empty() {
            columns.push(self.result.labels.intern("ε"));
        }
        for (source, moves) in nfa.moves.iter() {
            for step in moves {
                let edge = self.add_cell(source, step.target, columns[step.symbol]);
                self.record_output(source, step.symbol, edge);
            }
            for &target in &nfa.empty_moves[source] {
                // The column for ε follows those of the symbols.
                self.add_cell(source, target, columns[alphabet.len()]);
            }
        }
        self.result.columns = columns;
        Ok(())
    }

    fn add_cell(&mut self, source: StateId, target: StateId, column: LabelId) -> EdgeIndex {
        self.result.graph.add_edge(state_node(source), state_node(target), Edge { label: column, ..Edge::default() })
    }

    /// Records the output of a Mealy machine's transition, for a dialect whose edges each have one symbol.
    pub(super) fn record_output(&mut self, source: StateId, symbol: SymbolId, edge: EdgeIndex) {
        if let Some(output) = self.sketch.output_on(self.automaton, source, symbol) {
            self.result.outputs.insert(edge, output.into());
        }
    }
}
