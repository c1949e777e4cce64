//! What the states are called in the section `elimination`.

use hashbrown::HashSet;
use unicode_normalization::UnicodeNormalization;

use crate::analysis::Analysis;
use crate::automaton::{Derivation, EliminatedAutomaton, GraphNode, StateId, TermArrows};
use crate::explain::solution::Line;
use crate::view::names::{Namer, drawn_id};

/// A name stands in many rows, so longer ones give way to short ones with a key.
const LONGEST_NAME: usize = 20;

pub struct NodeNames {
    entry: String,
    exit: String,
    /// Each state with its name, breadth-first from the start.
    states: Vec<(StateId, String)>,
    /// Each short name, with the long one that it stands for.
    pub key: Vec<(String, String)>,
}

impl NodeNames {
    pub fn new(analysis: &Analysis, derivation: &Derivation) -> Self {
        let states = breadth_first(&derivation.first_arrows());
        let usual = usual_names(analysis, derivation, &states);

        let ids = analysis.diagram.graph.node_weights().map(|node| node.id.as_str());
        let drawn = StateId::all(analysis.reading.nfa.len()).map(|state| analysis.name(state));
        let taken: HashSet<_> = ids.chain(drawn).chain(usual.iter().flatten().map(String::as_str)).map(look).collect();
        let numbered = || unused((0..states.len()).map(|number| format!("r{number}")).collect(), &taken);

        let mut key = Vec::new();
        let names = match usual {
            Some(usual) if usual.iter().all(|name| name.chars().count() <= LONGEST_NAME) => usual,
            Some(long) => {
                key = numbered().into_iter().zip(long).collect();
                numbered()
            }
            None => numbered(),
        };
        let ends = unused(vec!["s".into(), "f".into()], &taken);
        Self { entry: ends[0].clone(), exit: ends[1].clone(), states: states.into_iter().zip(names).collect(), key }
    }

    /// The name in a table.
    pub fn cell(&self, node: GraphNode) -> Line {
        Line::name(self.text(node))
    }

    /// The name in a sentence, where it must not be taken for a word.
    pub fn in_sentence(&self, node: GraphNode) -> Line {
        Line::code(self.text(node))
    }

    /// The place of a node in a table: the new start is first, and the new final state is last.
    pub fn rank(&self, node: GraphNode) -> usize {
        if node == GraphNode::Entry {
            return 0;
        }
        let position = self.states.iter().position(|&(state, _)| node == GraphNode::State(state));
        1 + position.unwrap_or(self.states.len())
    }

    fn text(&self, node: GraphNode) -> &str {
        match node {
            GraphNode::Entry => &self.entry,
            GraphNode::State(_) => self.states.get(self.rank(node) - 1).map_or("", |(_, name)| name),
            GraphNode::Exit => &self.exit,
        }
    }
}

/// The states in the order in which the arrows reach them.
fn breadth_first(arrows: &TermArrows) -> Vec<StateId> {
    let mut states = Vec::new();
    let mut source = GraphNode::Entry;
    for next in 0.. {
        for &(from, to) in arrows.keys() {
            if let GraphNode::State(target) = to
                && from == source
                && !states.contains(&target)
            {
                states.push(target);
            }
        }
        let Some(&state) = states.get(next) else { break };
        source = GraphNode::State(state);
    }
    states
}

/// The names that the other sections give to some states. `None` for an automaton that no other section shows.
fn usual_names(analysis: &Analysis, derivation: &Derivation, states: &[StateId]) -> Option<Vec<String>> {
    if derivation.padding.is_some() || derivation.automaton == EliminatedAutomaton::TurnedDfa {
        return None;
    }
    let namer = Namer::new(analysis);
    let mut names = Vec::new();
    let mut ids = Vec::new();
    for &state in states {
        if derivation.automaton == EliminatedAutomaton::Nfa {
            names.push(analysis.name_in_line(state));
            ids.push(drawn_id(analysis, state).to_string());
        } else {
            names.push(namer.group_name(state, analysis.options.names).as_str().replace('\n', " "));
            ids.push(namer.group(state, analysis.options.names).id.to_string());
        }
    }
    // If two states look alike, only their ids tell them apart.
    let looks: HashSet<_> = names.iter().map(|name| look(name)).collect();
    Some(if looks.len() < names.len() || looks.contains("") { ids } else { names })
}

/// What a reader sees of a name. LaTeX sets `r1`, `r_1` and `r₁` alike.
fn look(name: &str) -> String {
    name.replace('′', "'").nfkc().filter(|&c| c != '_' && c != ' ').collect()
}

/// Some names, with as many primes after each as keep them all apart from those that are taken.
fn unused(mut names: Vec<String>, taken: &HashSet<String>) -> Vec<String> {
    while names.iter().any(|name| taken.contains(name)) {
        for name in &mut names {
            name.push('\'');
        }
    }
    names
}
