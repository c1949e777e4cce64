//! What the states of a result are called.

use hashbrown::{HashMap, HashSet};

use crate::analysis::Analysis;
use crate::automaton::StateId;
use crate::diagnostic::thousands;
use crate::diagram::{Diagram, Shape, Text};
use crate::drawn::DrawnAutomaton;
use crate::machine::Machine;
use crate::options::Names;

/// A set with more members is cut short with a count.
const MOST_MEMBERS: usize = 12;
const MEMBERS_OF_A_CUT_SET: usize = 6;
/// Enough bytes for most sets, so that building one allocates once.
const USUAL_SET_LENGTH: usize = 40;
/// The id of a subset lists this many members, and then says `etc`.
const MEMBERS_IN_AN_ID: usize = 4;

/// `{a, b}`, or `{a, b, c, d, e, f, and 94 more}`.
pub fn set<T: AsRef<str>>(members: impl ExactSizeIterator<Item = T>) -> Text {
    let count = members.len();
    let shown = if count > MOST_MEMBERS { MEMBERS_OF_A_CUT_SET } else { count };
    let mut set = String::with_capacity(USUAL_SET_LENGTH);
    set.push('{');
    for (number, member) in members.take(shown).enumerate() {
        if number > 0 {
            set.push_str(", ");
        }
        set.push_str(member.as_ref());
    }
    if shown < count {
        set.push_str(&format!(", and {} more", thousands(count - shown)));
    }
    set.push('}');
    if set.contains('\n') {
        set = set.replace('\n', " ");
    }
    set.into()
}

/// `(p, q)`, on one line.
pub fn pair(first: &str, second: &str) -> Text {
    format!("({first}, {second})").replace('\n', " ").into()
}

/// A, B, .., Z, AA, AB, ..
pub fn letters(number: usize) -> Text {
    let mut name = if number < 26 { Text::new() } else { letters(number / 26 - 1) };
    name.push(char::from(b'A' + (number % 26) as u8));
    name
}

/// The first of `base`, `base2`, `base3`, .. that is not among `taken`.
pub fn fresh<'a>(base: &str, taken: impl Iterator<Item = &'a str>) -> Text {
    let taken: HashSet<_> = taken.filter(|name| name.starts_with(base)).collect();
    let mut name = base.to_string();
    let mut number = 1;
    while taken.contains(name.as_str()) {
        number += 1;
        name = format!("{base}{number}");
    }
    name.into()
}

/// The id for a node that an edit adds: `id` itself, or the next free one like it if the source has another use for it.
pub fn unreserved(id: &str, diagram: &Diagram) -> Text {
    let reserved = || diagram.reserved_ids.iter().map(Text::as_str);
    if !reserved().any(|other| other == id) {
        return id.into();
    }
    let drawn = diagram.graph.node_weights().flat_map(|node| [node.id.as_str(), node.shown()]);
    fresh(id.trim_end_matches(|c: char| c.is_ascii_digit()), drawn.chain(reserved()))
}

/// Whether a name is one that an added dead state gets: `dead`, `dead2`, ..
pub fn is_name_of_added_state(name: &str) -> bool {
    name.trim_end_matches(|c: char| c.is_ascii_digit()) == "dead"
}

/// The id of a drawn state in a result.
pub fn drawn_id(automaton: &DrawnAutomaton, drawn: StateId) -> Text {
    let node = automaton.node(drawn);
    match node.shape {
        // A `[*]` that is a state has no id that Mermaid would take.
        Shape::Terminal => fresh(node.shown(), automaton.diagram.graph.node_weights().map(|node| node.id.as_str())),
        _ => node.id.clone(),
    }
}

/// An id for each subset of an NFA: those of its members, joined, with a suffix such as `_v2` if that is taken.
fn subset_ids(analysis: &Analysis) -> Vec<Text> {
    let subsets = &analysis.determinised.subsets;
    let mut taken: HashSet<Text> = analysis.diagram.graph.node_weights().map(|node| node.id.clone()).collect();
    let mut last_versions = HashMap::<Text, usize>::new();
    let mut ids = Vec::with_capacity(subsets.len());
    for (_, subset) in subsets.iter() {
        let stem = joined_ids(subset.iter().map(|&member| drawn_id(analysis, member)));
        let mut id = stem.clone();
        // A subset of one state keeps that state's id.
        if subset.len() > 1 {
            while !taken.insert(id.clone()) {
                let version = last_versions.entry(stem.clone()).or_insert(1);
                *version += 1;
                id = format!("{stem}_v{version}").into();
            }
        }
        ids.push(id);
    }
    ids
}

/// An id for a set of states, from those of its members.
pub fn joined_ids(members: impl ExactSizeIterator<Item = Text>) -> Text {
    let is_cut = members.len() > MEMBERS_IN_AN_ID;
    let mut ids = Vec::with_capacity(MEMBERS_IN_AN_ID + 1);
    ids.extend(members.take(MEMBERS_IN_AN_ID));
    if is_cut {
        ids.push("etc".into());
    }
    ids.join("_").into()
}

/// What the state for a group is called.
pub struct GroupNaming {
    pub id: Text,
    /// `None` if the group keeps the name of its first member.
    pub new_name: Option<Text>,
}

impl GroupNaming {
    fn id_and_name(name: Text) -> Self {
        Self { id: name.clone(), new_name: Some(name) }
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
        let subset_ids = if analysis.is_lettered {
            (0..analysis.determinised.dfa.len()).map(letters).collect()
        } else if analysis.determinised.from_nfa {
            subset_ids(analysis)
        } else {
            Vec::new()
        };
        let drawn = analysis.diagram.graph.node_weights().flat_map(|node| [node.id.as_str(), node.shown()]);
        let dead = fresh("dead", drawn.chain(subset_ids.iter().map(Text::as_str)));
        Self { analysis, subset_ids, dead }
    }

    /// The drawn state that a state of the DFA is, unless it is a subset.
    pub fn drawn(&self, state: StateId) -> Option<StateId> {
        (!self.analysis.determinised.from_nfa).then(|| self.analysis.drawn(state))
    }

    pub fn id(&self, state: StateId) -> Text {
        match self.drawn(state) {
            Some(drawn) => drawn_id(self.analysis, drawn),
            None => self.subset_ids[state].clone(),
        }
    }

    pub fn name(&self, state: StateId) -> Text {
        let analysis = self.analysis;
        if analysis.is_lettered {
            return self.id(state);
        }
        match self.drawn(state) {
            Some(drawn) => analysis.name(drawn).into(),
            None => set(analysis.determinised.subsets[state].iter().map(|&drawn| analysis.name(drawn))),
        }
    }

    /// The set of some states' names, or of their ids if the first two names are the same.
    pub fn set(&self, states: &[StateId]) -> Text {
        let look_alike = matches!(states, [first, second, ..] if self.name(*first) == self.name(*second));
        if look_alike {
            set(states.iter().map(|&state| self.id(state)))
        } else if self.analysis.determinised.from_nfa {
            set(states.iter().map(|&state| self.name(state)))
        } else {
            // These names are borrowed, where `name` would copy each.
            set(states.iter().map(|&state| self.analysis.name(self.analysis.drawn(state))))
        }
    }

    pub fn group(&self, group: StateId, names: Names) -> GroupNaming {
        let members = &self.analysis.minimal.members[group];
        let is_dead = self.analysis.minimal.dead == Some(group);
        if names == Names::Letters {
            let keeps_name = is_dead && is_name_of_added_state(&self.name(members[0]));
            return GroupNaming::id_and_name(if keeps_name { self.name(members[0]) } else { letters(group.index()) });
        }
        if self.analysis.is_expression() {
            let name = if is_dead { self.dead.clone() } else { format!("q{}", group.index()).into() };
            return GroupNaming::id_and_name(name);
        }
        let is_set = names == Names::Members && members.len() > 1 && !self.are_named_by_one_token(members);
        GroupNaming { id: self.id(members[0]), new_name: is_set.then(|| self.set(members)) }
    }

    /// Whether some states of a lexer all have one name. That is their token, and it stays when they merge.
    fn are_named_by_one_token(&self, members: &[StateId]) -> bool {
        self.analysis.reading.machine == Machine::Lexer
            && members.iter().all(|&member| self.name(member) == self.name(members[0]))
    }

    pub fn group_name(&self, group: StateId, names: Names) -> Text {
        let first_member = self.analysis.minimal.members[group][0];
        self.group(group, names).new_name.unwrap_or_else(|| self.name(first_member))
    }
}

/// The members of a group as programs get them: ids, or subsets of ids written out in full.
pub fn member_ids(analysis: &Analysis, group: StateId) -> impl Iterator<Item = String> {
    analysis.minimal.members[group].iter().map(|&member| {
        let subset = &analysis.determinised.subsets[member];
        let ids: Vec<_> = subset.iter().map(|&drawn| analysis.node(drawn).id.as_str()).collect();
        if analysis.determinised.from_nfa { format!("{{{}}}", ids.join(", ")) } else { ids.concat() }
    })
}
