//! Automata done the slow and obvious way, sharing no code with the product.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;

/// Stands for every symbol that an automaton does not name.
pub const OTHER: &str = "<other>";

pub type States = BTreeSet<usize>;

#[derive(Clone, Debug, Default)]
pub struct Automaton {
    pub starts: States,
    pub accepting: States,
    /// `None` is ε.
    pub moves: Vec<(usize, Option<String>, usize)>,
}

impl Automaton {
    /// From the output of `--to json`.
    pub fn of_result(result: &Value) -> Self {
        let number = |value: &Value| value.as_u64().unwrap() as usize;
        let list = |value: &Value| value.as_array().cloned().unwrap_or_default();
        let mut moves = Vec::new();
        for edge in list(&result["transitions"]) {
            let mut symbols: Vec<String> = list(&edge["symbols"]).iter().map(|s| s.as_str().unwrap().into()).collect();
            for range in list(&edge["ranges"]) {
                let [low, high] = [0, 1].map(|end| range[end].as_str().unwrap().chars().next().unwrap());
                symbols.extend((low..=high).map(String::from));
            }
            symbols.extend((edge["other"] == true).then(|| OTHER.into()));
            moves.extend(symbols.into_iter().map(|symbol| (number(&edge["from"]), Some(symbol), number(&edge["to"]))));
        }
        let states = list(&result["states"]);
        let accepting = (0..states.len()).filter(|&state| states[state]["accepting"] == true).collect();
        Self { starts: [number(&result["start"])].into(), accepting, moves }
    }

    pub fn symbols(&self) -> BTreeSet<String> {
        self.moves.iter().filter_map(|step| step.1.clone()).collect()
    }

    pub fn close(&self, mut states: States) -> States {
        loop {
            let before = states.len();
            states.extend(self.targets(&states.clone(), None));
            if states.len() == before {
                return states;
            }
        }
    }

    fn targets(&self, states: &States, symbol: Option<&str>) -> States {
        self.moves
            .iter()
            .filter(|step| states.contains(&step.0) && step.1.as_deref() == symbol)
            .map(|step| step.2)
            .collect()
    }

    pub fn step(&self, states: &States, symbol: &str) -> States {
        let is_named = self.moves.iter().any(|step| step.1.as_deref() == Some(symbol));
        self.close(self.targets(states, Some(if is_named { symbol } else { OTHER })))
    }

    pub fn accepts_from(&self, states: &States, word: &[String]) -> bool {
        !word
            .iter()
            .fold(self.close(states.clone()), |states, symbol| self.step(&states, symbol))
            .is_disjoint(&self.accepting)
    }

    /// A shortest word that just one of the two accepts, by a search over all pairs of subsets.
    pub fn difference(&self, other: &Self) -> Option<Vec<String>> {
        let symbols = &self.symbols() | &other.symbols();
        let mut queue = vec![(self.close(self.starts.clone()), other.close(other.starts.clone()), Vec::new())];
        let (mut seen, mut next) = (BTreeSet::new(), 0);
        while let Some((mine, theirs, word)) = queue.get(next).cloned() {
            if mine.is_disjoint(&self.accepting) != theirs.is_disjoint(&other.accepting) {
                return Some(word);
            }
            for symbol in &symbols {
                let pair = (self.step(&mine, symbol), other.step(&theirs, symbol));
                if seen.insert(pair.clone()) {
                    queue.push((pair.0, pair.1, [word.clone(), vec![symbol.clone()]].concat()));
                }
            }
            next += 1;
        }
        None
    }

    pub fn starting_at(&self, state: usize) -> Self {
        Self { starts: [state].into(), ..self.clone() }
    }

    pub fn reachable(&self) -> States {
        let blind = Self { moves: self.moves.iter().map(|step| (step.0, None, step.2)).collect(), ..self.clone() };
        blind.close(self.starts.clone())
    }

    pub fn is_total(&self, size: usize) -> bool {
        let symbols = self.symbols();
        (0..size).all(|state| symbols.iter().all(|symbol| self.step(&[state].into(), symbol).len() == 1))
    }

    /// The groups of reachable states of a DFA, by naive pair marking. `usize::MAX` is the dead state.
    pub fn groups(&self) -> BTreeSet<States> {
        let states: Vec<usize> = self.reachable().into_iter().chain([usize::MAX]).collect();
        let next =
            |state: usize, symbol: &str| self.step(&[state].into(), symbol).first().copied().unwrap_or(usize::MAX);
        let pairs: Vec<_> = states.iter().flat_map(|&p| states.iter().map(move |&q| (p, q))).collect();
        let mut marked: BTreeSet<_> =
            pairs.iter().copied().filter(|(p, q)| self.accepting.contains(p) != self.accepting.contains(q)).collect();
        let symbols = self.symbols();
        while let Some(&pair) = pairs.iter().find(|&&(p, q)| {
            !marked.contains(&(p, q)) && symbols.iter().any(|s| marked.contains(&(next(p, s), next(q, s))))
        }) {
            marked.insert(pair);
        }
        let group = |&p: &usize| {
            states.iter().copied().filter(|&q| q != usize::MAX && !marked.contains(&(p, q))).collect::<States>()
        };
        states.iter().map(group).filter(|group| !group.is_empty()).collect()
    }

    /// The number of states of the total minimal DFA, by Brzozowski: reverse and determinise, twice.
    pub fn brzozowski_size(&self) -> usize {
        let symbols = self.symbols();
        self.reversed_dfa(&symbols).0.reversed_dfa(&symbols).1
    }

    fn reversed_dfa(&self, symbols: &BTreeSet<String>) -> (Self, usize) {
        let moves = self.moves.iter().map(|(from, symbol, to)| (*to, symbol.clone(), *from)).collect();
        let reversed = Self { starts: self.accepting.clone(), accepting: self.starts.clone(), moves };
        let mut subsets = vec![reversed.close(reversed.starts.clone())];
        let mut numbers = BTreeMap::from([(subsets[0].clone(), 0)]);
        let (mut dfa, mut next) = (Self { starts: [0].into(), ..Self::default() }, 0);
        while let Some(subset) = subsets.get(next).cloned() {
            dfa.accepting.extend((!subset.is_disjoint(&reversed.accepting)).then_some(next));
            for symbol in symbols {
                let target = *numbers.entry(reversed.step(&subset, symbol)).or_insert_with_key(|new| {
                    subsets.push(new.clone());
                    subsets.len() - 1
                });
                dfa.moves.push((next, Some(symbol.clone()), target));
            }
            next += 1;
        }
        (dfa, subsets.len())
    }
}
