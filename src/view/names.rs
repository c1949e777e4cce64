//! What the states of a result are called.

use hashbrown::HashSet;

use crate::analysis::Analysis;
use crate::automaton::StateId;
use crate::diagnostic::thousands;
use crate::diagram::{Shape, Text};
use crate::machine::Machine;
use crate::options::Names;

/// A longer set is cut short with a count.
const MOST_MEMBERS: usize = 12;
const MEMBERS_OF_A_CUT_SET: usize = 6;
const USUAL_LENGTH: usize = 40;

/// `{a, b}`, or `{a, b, c, d, e, f, and 94 more}`.
pub fn set<T: AsRef<str>>(members: impl ExactSizeIterator<Item = T>) -> Text {
    let count = members.len();
    let shown = if count > MOST_MEMBERS { MEMBERS_OF_A_CUT_SET } else { count };
    let mut set = String::with_capacity(USUAL_LENGTH);
    set.push('{');
    for (number, member) in members.take(shown).enumerate() {
        set.push_str(if number == 0 { "" } else { ", " });
        set.push_str(member.as_ref());
    }
    if shown < count {
        set.push_str(&format!(", and {} more", thousands(count - shown)));
    }
    set.push('}');
    if set.contains('\n') { set.replace('\n', " ") } else { set }.into()
}

/// A, B, .., Z, AA, AB, ..
pub fn letters(number: usize) -> Text {
    let digits = std::iter::successors(Some(number), |rest| (rest / 26).checked_sub(1));
    digits.map(|rest| char::from(b'A' + (rest % 26) as u8)).collect::<Vec<_>>().into_iter().rev().collect()
}

/// `base`, or `base2`, `base3`, .. if that is among `taken`.
pub fn fresh<'a>(base: &str, taken: impl Iterator<Item = &'a str>) -> Text {
    let taken: HashSet<_> = taken.filter(|name| name.starts_with(base)).collect();
    let numbered = (2..).map(|number| format!("{base}{number}"));
    std::iter::once(base.into()).chain(numbered).find(|name| !taken.contains(name.as_str())).unwrap_or_default().into()
}

/// Whether a dead state has the name that an earlier run would have given it.
pub fn was_added(name: &str) -> bool {
    name.trim_end_matches(|c: char| c.is_ascii_digit()) == "dead"
}

/// The id of a drawn state in a result.
pub fn drawn_id(analysis: &Analysis, drawn: StateId) -> Text {
    let node = analysis.node(drawn);
    match node.shape {
        // A `[*]` that is a state has no id that Mermaid would take.
        Shape::Terminal => fresh(node.shown(), analysis.diagram.graph.node_weights().map(|node| node.id.as_str())),
        _ => node.id.clone(),
    }
}

/// The names of the states of the DFA before merging, and of their groups.
pub struct Namer<'a> {
    analysis: &'a Analysis,
    /// For an NFA, the id of each subset.
    subset_ids: Vec<Text>,
    /// The id and name of an added dead state.
    pub dead: Text,
}

impl<'a> Namer<'a> {
    pub fn new(analysis: &'a Analysis) -> Self {
        let mut namer = Self { analysis, subset_ids: Vec::new(), dead: Text::default() };
        if analysis.is_lettered {
            namer.subset_ids = (0..analysis.determinised.dfa.len()).map(letters).collect();
        } else if analysis.determinised.from_nfa {
            namer.subset_ids = namer.subset_ids();
        }
        let drawn = analysis.diagram.graph.node_weights().flat_map(|node| [node.id.as_str(), node.shown()]);
        namer.dead = fresh("dead", drawn.chain(namer.subset_ids.iter().map(Text::as_str)));
        namer
    }

    fn subset_ids(&self) -> Vec<Text> {
        let mut taken: HashSet<Text> = self.analysis.diagram.graph.node_weights().map(|node| node.id.clone()).collect();
        let mut clashes = hashbrown::HashMap::<Text, usize>::new();
        let id = |(_, subset): (StateId, &[StateId])| {
            let members = subset.iter().take(4).map(|&member| drawn_id(self.analysis, member));
            let stem: Text =
                members.chain((subset.len() > 4).then(|| "etc".into())).collect::<Vec<_>>().join("_").into();
            let mut id = stem.clone();
            while subset.len() > 1 && !taken.insert(id.clone()) {
                let count = clashes.entry(stem.clone()).or_insert(1);
                *count += 1;
                id = format!("{stem}_v{count}").into();
            }
            id
        };
        self.analysis.determinised.subsets.iter().map(id).collect()
    }

    /// The drawn state that a state of the DFA is, unless it is a subset.
    pub fn drawn(&self, state: StateId) -> Option<StateId> {
        (!self.analysis.determinised.from_nfa).then(|| self.analysis.drawn(state))
    }

    pub fn id(&self, state: StateId) -> Text {
        self.drawn(state).map_or_else(|| self.subset_ids[state].clone(), |drawn| drawn_id(self.analysis, drawn))
    }

    pub fn name(&self, state: StateId) -> Text {
        if self.analysis.is_lettered {
            return self.id(state);
        }
        let subset = || self.analysis.determinised.subsets[state].iter().map(|&drawn| self.analysis.name(drawn));
        self.drawn(state).map_or_else(|| set(subset()), |drawn| self.analysis.name(drawn).into())
    }

    /// Some states by their names, or by their ids if the first two look alike.
    pub fn set(&self, states: &[StateId]) -> Text {
        let look_alike = matches!(states, [first, second, ..] if self.name(*first) == self.name(*second));
        match self.analysis.determinised.from_nfa {
            _ if look_alike => set(states.iter().map(|&state| self.id(state))),
            true => set(states.iter().map(|&state| self.name(state))),
            false => set(states.iter().map(|&state| self.analysis.name(self.analysis.drawn(state)))),
        }
    }

    /// The id and name of a group. `None` for a name says that its first member's stands.
    pub fn group(&self, group: StateId, names: Names) -> (Text, Option<Text>) {
        let members = &self.analysis.minimal.members[group];
        let id = self.id(members[0]);
        match names {
            Names::Letters if self.analysis.minimal.dead == Some(group) && was_added(&self.name(members[0])) => {
                (self.name(members[0]), Some(self.name(members[0])))
            }
            Names::Members | Names::First if self.analysis.is_expression() => {
                let is_dead = self.analysis.minimal.dead == Some(group);
                let name = if is_dead { self.dead.clone() } else { format!("q{}", group.index()).into() };
                (name.clone(), Some(name))
            }
            Names::Letters => (letters(group.index()), Some(letters(group.index()))),
            // States that are all called by their token still are.
            Names::Members
                if self.analysis.reading.machine == Machine::Lexer
                    && members.iter().all(|&member| self.name(member) == self.name(members[0])) =>
            {
                (id, None)
            }
            Names::Members if members.len() > 1 => (id, Some(self.set(members))),
            Names::Members | Names::First => (id, None),
        }
    }

    pub fn group_name(&self, group: StateId, names: Names) -> Text {
        self.group(group, names).1.unwrap_or_else(|| self.name(self.analysis.minimal.members[group][0]))
    }
}

/// The members of a group as programs get them: ids, or subsets of ids written out in full.
pub fn member_ids(analysis: &Analysis, group: StateId) -> impl Iterator<Item = String> {
    analysis.minimal.members[group].iter().map(|&member| {
        let ids: Vec<_> =
            analysis.determinised.subsets[member].iter().map(|&drawn| analysis.node(drawn).id.as_str()).collect();
        if analysis.determinised.from_nfa { format!("{{{}}}", ids.join(", ")) } else { ids.concat() }
    })
}
