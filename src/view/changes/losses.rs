//! Warning of the author's text that goes with what an edit removes.

use super::Planner;
use crate::diagnostic::Warnings;
use crate::diagram::EdgeChange;
use crate::view::boxes_are_groups;
use crate::view::losses::{self, IS_GONE, lost};

impl Planner<'_> {
    pub(super) fn report_losses(&self, warnings: &mut Warnings) {
        let diagram = &self.analysis.diagram;
        let graph = &diagram.graph;
        let changes = &self.changes;
        // Boxes that showed what to merge have done their job.
        if !boxes_are_groups(self.analysis) {
            losses::warn_of_boxes(self.analysis, |number, _| !changes.emptied[number], IS_GONE, warnings);
        }
        for note in &diagram.notes {
            if changes.survivor(note.node).is_none() {
                warnings.push(lost("this note", "what it stands beside is gone", note.span));
            }
        }
        let kept_nodes = graph.node_indices().filter(|&node| changes.stays(node));
        let kept_edges = graph.edge_indices().filter(|&edge| changes.edge(edge) != EdgeChange::Removed);
        let kept_looks = kept_nodes.map(|node| graph[node].look).chain(kept_edges.map(|edge| graph[edge].look));
        losses::warn_of_side_texts(self.analysis, diagram, kept_looks, IS_GONE, warnings);
    }
}
