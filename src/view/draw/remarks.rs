//! What is written beside the automaton: directives, comments and notes.

use super::{Painter, state_node};
use crate::automaton::StateId;
use crate::diagnostic::{Code, Diagnostic, Warnings};
use crate::diagram::{Anchor, Comment, NodeIndex, Note, Shape};
use crate::dialect::COMMENT_SIGNS;
use crate::machine::Machine;
use crate::options::{Options, directive};
use crate::reading;
use crate::view::losses::lost;

impl Painter<'_> {
    /// Says what kind of machine the result is, where its labels would not.
    pub(super) fn declare_machine(&mut self) -> Result<(), Diagnostic> {
        let machine = self.automaton.reading.machine;
        let profile = self.destination.dialect.profile();
        if machine == Machine::Lexer && profile.has_explicit_marks {
            let message = format!("{} has no form for a lexer", profile.title);
            let help = "print another format, or pass `--machine acceptor`";
            return Err(Diagnostic::error(Code::Unsupported, message, help));
        }
        if machine.is_transducer() && (profile.is_grid || profile.has_explicit_marks) {
            self.result.machine = Some(machine);
        }
        if machine != Machine::Acceptor && !self.reads_back_as(machine) {
            let text = directive::machine(machine);
            self.result.comments.push(Comment::at_top(text));
        }
        Ok(())
    }

    /// Whether the result, with the directives that it has so far, would be read as this kind of machine.
    fn reads_back_as(&self, machine: Machine) -> bool {
        let dialect = self.destination.dialect;
        let options = directive::apply(&self.result.comments, &Options::default()).unwrap_or_default().reading;
        // A table shows that it is a Mealy machine only if it has some outputs.
        let is_table_without_outputs =
            machine == Machine::Mealy && dialect.profile().is_grid && self.result.outputs.is_empty();
        if is_table_without_outputs && options.machine.is_none() {
            return false;
        }
        reading::evident_machine(&self.result, dialect, &options) == machine
    }

    /// Carries over directives, comments and notes, and warns of those that have no place.
    pub(super) fn add_comments_and_notes(&mut self, warnings: &mut Warnings) {
        let input = &self.automaton.diagram;
        // This list is as long as the drawing has states, so it is built only if something may look into it.
        let representatives = if input.comments.is_empty() && input.notes.is_empty() {
            Vec::new()
        } else {
            self.sketch.representatives(self.automaton)
        };
        self.add_comments(&representatives, warnings);
        self.add_notes(&representatives, warnings);
    }

    fn add_comments(&mut self, representatives: &[Option<StateId>], warnings: &mut Warnings) {
        let profile = self.destination.dialect.profile();
        let comments: &[Comment] = if self.destination.replaces { &self.automaton.diagram.comments } else { &[] };
        let nothing_accepts = !self.sketch.nfa.accepting.contains(&true) && !self.automaton.is_transducer();
        let needs = directive::NeededDirectives {
            no_accepting_state: nothing_accepts && !profile.has_explicit_marks,
            alphabet: self.sketch.is_partial(),
        };
        self.result.comments = directive::rewrite(comments.iter(), needs);

        let has_directive = !self.result.comments.is_empty();
        for comment in comments.iter().filter(|comment| !directive::is_directive(comment)) {
            if profile.is_grid && !self.is_same_dialect {
                warnings.push(lost("this comment", "a table has no comments", comment.span));
                continue;
            }
            let mut comment = Comment { text: directive::defuse(&comment.text, &COMMENT_SIGNS), ..comment.clone() };
            // It may come to stand under a directive, which it would then continue.
            if has_directive && directive::starts_with_option(&comment.text) {
                comment.text = format!("({})", comment.text);
                comment.source = None;
            }
            let anchor = self.new_anchor(comment.anchor, representatives).unwrap_or(Anchor::End);
            self.result.comments.push(Comment { anchor, ..comment });
        }
        self.result.comments.sort_by_key(|comment| comment.span.start());
        if !self.is_same_dialect {
            for comment in &mut self.result.comments {
                comment.source = None;
            }
        }
    }

    fn add_notes(&mut self, representatives: &[Option<StateId>], warnings: &mut Warnings) {
        let input = &self.automaton.diagram;
        for note in &input.notes {
            let why_lost = if !self.is_same_dialect {
                "only state diagrams have notes"
            } else if let Some(node) = self.new_node(note.node, representatives) {
                self.result.notes.push(Note { node, ..note.clone() });
                continue;
            } else if input.graph[note.node].shape == Shape::Group {
                "a box keeps no notes"
            } else {
                "what it stands beside is gone"
            };
            if self.destination.replaces {
                warnings.push(lost("this note", why_lost, note.span));
            }
        }
    }

    /// Where a comment belongs in the result. `None` if what it is about is gone.
    fn new_anchor(&self, anchor: Anchor, representatives: &[Option<StateId>]) -> Option<Anchor> {
        let new_node = |original| self.new_node(original, representatives);
        Some(match anchor {
            Anchor::Node(original) => Anchor::Node(new_node(original)?),
            Anchor::Edge(from, to) => Anchor::Edge(new_node(from)?, new_node(to)?),
            Anchor::BeforeHeader | Anchor::Top | Anchor::End => anchor,
        })
    }

    /// The node of the result that stands for one of the author's.
    fn new_node(&self, original: NodeIndex, representatives: &[Option<StateId>]) -> Option<NodeIndex> {
        match self.automaton.reading.states.of(original) {
            Some(drawn) => representatives[drawn].map(state_node),
            None => self.counterparts.get(&original).copied(),
        }
    }
}
