//! Reporting what the author drew and a printed result lacks.
//!
//! Lost text gets a warning. Layout and style change nothing that the diagram says, so they share one
//! note, which `--strict` lets pass.

use hashbrown::HashSet;
use indexmap::IndexSet;

use super::Painter;
use crate::diagnostic::{Code, Diagnostic, Severity, Warnings, quote};
use crate::diagram::{LookId, Node, Omitted, Shape};
use crate::view::losses::{self, lost};
use crate::view::sketch::DrawnBoxes;

impl Painter<'_> {
    pub(super) fn report_losses(&self, warnings: &mut Warnings) {
        self.warn_of_lost_text(warnings);
        let looks = self.lost_kinds_of_look();
        if !looks.is_empty() {
            let message = format!("not carried into the result: {}", Vec::from_iter(looks).join(", "));
            warnings.push(Diagnostic::new(Severity::Info, Code::Lost, message, "").at(self.automaton.diagram.span));
        }
    }

    fn warn_of_lost_text(&self, warnings: &mut Warnings) {
        let input = &self.automaton.diagram;
        let why = if self.is_same_dialect { losses::IS_GONE } else { "this dialect has no place for it" };

        let mut kept_titles = HashSet::new();
        if self.destination.dialect.profile().has_boxes {
            kept_titles.extend(self.result.groups.iter().map(|group| group.title.as_str()));
        }
        // Boxes that showed what to merge have done their job.
        if self.sketch.drawn_boxes == DrawnBoxes::Other {
            losses::warn_of_boxes(self.automaton, |_, group| kept_titles.contains(group.title.as_str()), why, warnings);
        }

        let node_looks = self.result.graph.node_weights().map(|node| node.look);
        let edge_looks = self.result.graph.edge_weights().map(|edge| edge.look);
        losses::warn_of_side_texts(self.automaton, &self.result, node_looks.chain(edge_looks), why, warnings);

        if !self.is_same_dialect {
            let captions = self.automaton.reading.captions.iter().map(|&node| &input.graph[node]);
            for caption in captions.filter(|node| is_bare_text(node)) {
                warnings.push(lost(&format!("the text {}", quote(caption.shown())), why, caption.span));
            }
        }
        for (omitted, span) in &input.omitted {
            let (what, why) = match omitted {
                Omitted::Text(text) => (format!("the label {}", quote(text)), "it is turned"),
                Omitted::Column(title) => (format!("the column {}", quote(title)), "it holds remarks"),
                Omitted::Look(_) => continue,
            };
            warnings.push(lost(&what, why, *span));
        }
    }

    /// The kinds of layout and style that the result lacks, in words.
    fn lost_kinds_of_look(&self) -> IndexSet<&'static str> {
        let input = &self.automaton.diagram;
        let mut kinds = IndexSet::new();
        for (omitted, _) in &input.omitted {
            if let Omitted::Look(kind) = omitted {
                kinds.insert(*kind);
            }
        }
        kinds.extend(&self.lost_looks);
        if self.is_same_dialect {
            if self.has_lost_marker_text() {
                kinds.insert("the text of markers");
            }
            return kinds;
        }
        // Another dialect has markers of its own, and no look carries over to it. Of the frame it keeps only the title
        // and the direction, and a table keeps neither.
        if self.input_has_styles() {
            kinds.insert("styles");
        }
        if self.destination.dialect.profile().is_grid && input.frame.title.is_some() {
            kinds.insert("the title");
        }
        if input.frame.has_own_settings {
            kinds.insert("the diagram's settings");
        }
        kinds
    }

    /// At most one marker of each kind is printed, so the text of any others is lost.
    fn has_lost_marker_text(&self) -> bool {
        let graph = &self.automaton.diagram.graph;
        let states = &self.automaton.reading.states;
        let kept: HashSet<_> = self.counterparts.values().map(|&node| self.result.graph[node].shown()).collect();
        let mut non_states = graph.node_indices().filter(|&node| states.of(node).is_none()).map(|node| &graph[node]);
        non_states.any(|node| is_bare_text(node) && !kept.contains(node.shown()))
    }

    /// Whether the author gave a style to some state or transition.
    fn input_has_styles(&self) -> bool {
        let input = &self.automaton.diagram;
        let structural = self.automaton.dialect.profile().structural_attributes;
        let is_styled = |look: LookId| {
            let look = &input.looks[look];
            look.attributes.iter().any(|(key, _)| !structural.contains(&key.as_str())) || !look.classes.is_empty()
        };
        let states = self.automaton.reading.states.nodes.iter().map(|&node| input.graph[node].look);
        let transitions = input.graph.edge_weights().filter(|edge| !edge.label.is_blank()).map(|edge| edge.look);
        states.chain(transitions).any(is_styled)
    }
}

fn is_bare_text(node: &Node) -> bool {
    node.shape == Shape::Bare && !node.is_blank()
}
