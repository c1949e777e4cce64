//! The boxes around states.

use super::{Painter, node};
use crate::automaton::StateId;
use crate::diagram::{Group, LookId, Membership};
use crate::view::boxes_are_groups;

impl Painter<'_> {
    /// The author's box that some drawn states are all in.
    pub(super) fn shared_box(&self, drawn: &[StateId]) -> Option<u32> {
        let mut boxes = drawn.iter().map(|&drawn| self.analysis.box_of(drawn));
        boxes.next()?.filter(|&first| boxes.all(|other| other == Some(first)))
    }

    /// Boxes the groups of equivalent states, or keeps the author's boxes that still hold a state.
    pub(super) fn groups(&mut self) {
        let input = &self.analysis.diagram;
        let groups: Vec<Group> = if !self.sketch.boxes.is_empty() {
            self.out.membership = Membership::default();
            for (state, shown) in StateId::all(self.sketch.states.len()).zip(&self.sketch.states) {
                self.out.membership.set(node(state), shown.group.map(|group| group.index() as u32));
            }
            self.sketch.boxes.iter().enumerate().map(|(number, title)| Group::numbered(number, title.clone())).collect()
        } else if input.groups.is_empty() || boxes_are_groups(self.analysis) && self.analysis.merged_away() > 0 {
            // The boxes showed what to merge, and that is done.
            self.out.membership = Membership::default();
            return;
        } else {
            input
                .groups
                .iter()
                .map(|group| match self.native {
                    true => group.clone(),
                    false => Group { look: LookId::default(), markup: None, ..group.clone() },
                })
                .collect()
        };
        let mut is_used = vec![false; groups.len()];
        self.out.membership.iter().for_each(|(_, group)| is_used[group as usize] = true);
        for (number, group) in groups.iter().enumerate().rev() {
            group.parent.into_iter().for_each(|parent| is_used[parent as usize] |= is_used[number]);
        }
        let mut numbers = vec![None; groups.len()];
        for (number, group) in groups.into_iter().enumerate().filter(|&(number, _)| is_used[number]) {
            numbers[number] = Some(self.out.groups.len() as u32);
            self.out.groups.push(Group { parent: group.parent.and_then(|parent| numbers[parent as usize]), ..group });
        }
        self.out.membership.renumber(&numbers);
    }
}
