//! The boxes around states.

use super::{Painter, state_node};
use crate::automaton::StateId;
use crate::diagram::{Group, LookId, Membership};
use crate::view::sketch::DrawnBoxes;

impl Painter<'_> {
    /// The author's box that some drawn states are all in.
    pub(super) fn shared_box(&self, drawn: &[StateId]) -> Option<u32> {
        let (&first, rest) = drawn.split_first()?;
        let number = self.automaton.box_of(first)?;
        rest.iter().all(|&other| self.automaton.box_of(other) == Some(number)).then_some(number)
    }

    /// Boxes the groups of equivalent states, or keeps the author's boxes that still hold a state.
    pub(super) fn add_boxes(&mut self) {
        if !self.sketch.boxes.is_empty() {
            let boxes = self.box_the_groups();
            self.add_used_boxes(boxes);
        } else if self.automaton.diagram.groups.is_empty() || self.sketch.drawn_boxes == DrawnBoxes::StatesToMerge {
            // Any boxes showed what to merge, and that is done.
            self.result.membership = Membership::default();
        } else {
            self.add_used_boxes(self.drawn_boxes());
        }
    }

    /// Puts each state in the box of its group, and returns those boxes.
    fn box_the_groups(&mut self) -> Vec<Group> {
        self.result.membership = Membership::default();
        for (state, shown) in StateId::all(self.sketch.states.len()).zip(&self.sketch.states) {
            self.result.membership.set(state_node(state), shown.group.map(|group| group.index() as u32));
        }
        self.sketch.boxes.iter().enumerate().map(|(number, title)| Group::numbered(number, title.clone())).collect()
    }

    /// The author's boxes, without their looks and markup if the dialect is another.
    fn drawn_boxes(&self) -> Vec<Group> {
        let mut boxes = self.automaton.diagram.groups.clone();
        if !self.is_same_dialect {
            for group in &mut boxes {
                group.look = LookId::default();
                group.markup = None;
            }
        }
        boxes
    }

    /// Adds the boxes that hold a node, directly or in an inner box, and numbers them anew.
    fn add_used_boxes(&mut self, boxes: Vec<Group>) {
        let mut is_used = vec![false; boxes.len()];
        for (_, number) in self.result.membership.iter() {
            is_used[number as usize] = true;
        }
        // A parent comes before its children, so one pass backwards reaches all ancestors.
        for (number, group) in boxes.iter().enumerate().rev() {
            if let Some(parent) = group.parent {
                is_used[parent as usize] |= is_used[number];
            }
        }
        let mut new_numbers = vec![None; boxes.len()];
        for (number, group) in boxes.into_iter().enumerate() {
            if is_used[number] {
                new_numbers[number] = Some(self.result.groups.len() as u32);
                let parent = group.parent.and_then(|parent| new_numbers[parent as usize]);
                self.result.groups.push(Group { parent, ..group });
            }
        }
        self.result.membership.renumber(&new_numbers);
    }
}
