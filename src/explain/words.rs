//! The section `words`: the Myhill–Nerode argument that no smaller DFA exists.

use super::{Working, header};
use crate::automaton::{StateId, SymbolId};
use crate::dialect::table::pipe;

pub fn section(working: &Working) -> Vec<String> {
    let (total, groups) = (&working.total, working.groups());
    if groups.len() == 1 {
        return vec!["All states are in one group, and no DFA has fewer states than one.".into()];
    }
    let spell = |word: &[SymbolId]| pipe::name(&working.analysis.reading.alphabet.join(word));
    let (access, marks) = (total.access_words(), total.mark_pairs());
    let mut reaching = vec![header(&["group", "reached by"])];
    let mut parting = vec![header(&["group", "other group", "told apart by", "accepted from"])];
    for (number, group) in groups.iter().enumerate() {
        let word = access.iter().find(|(state, _)| group.contains(state)).map_or(&[][..], |(_, word)| word);
        reaching.push(vec![working.set(group), spell(word)]);
        for other in &groups[number + 1..] {
            let word = total.distinguishing_word(&marks, group[0], other[0]);
            let end: StateId = word.iter().fold(group[0], |state, &symbol| total.target(state, symbol));
            let accepter = if working.is_accepting(end) { group } else { other };
            parting.push(vec![working.set(group), working.set(other), spell(&word), working.set(accepter)]);
        }
    }
    let size = groups.len();
    vec![
        "Each group is reached from the start by some word. These are the shortest; ε is the empty word.".into(),
        pipe::table(&reaching),
        "For each two groups, some word is accepted from just one of them. These are the shortest.".into(),
        pipe::table(&parting),
        format!(
            "If a DFA reached one state on two words of the first table, it would treat whatever follows them alike, and the \
             second table shows that it must not. So every total DFA for this language has at least {size} states (the \
             Myhill–Nerode theorem)."
        ),
    ]
}
