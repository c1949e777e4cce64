//! The dialects: each has a reader from text to a [`Diagram`] and a writer back.
//!
//! Nothing here knows about automata. A reader reports what the dialect's own tool would draw.

mod builder;
mod dot;
mod driver;
mod index;
pub mod markup;
mod mermaid;
mod page;
pub mod table;

pub use self::dot::declared_encoding;
#[cfg(any(feature = "figure", fuzzing))]
pub use self::dot::quote_label as quote_dot_label;
use crate::diagnostic::{Diagnostic, Span, Warnings};
use crate::diagram::Diagram;
use crate::limits;
use crate::options::Syntax;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Dot,
    StateDiagram,
    Flowchart,
    Table,
}

/// A text that has been read.
#[derive(Debug)]
pub struct Drawing {
    pub dialect: Dialect,
    pub diagram: Diagram,
    pub warnings: Warnings,
}

pub fn read(text: &str, syntax: Syntax) -> Result<Drawing, Diagnostic> {
    limits::INPUT_BYTES.check(text.len())?;
    // Readers and writers use NUL to part texts, so none may come from the input.
    if let Some(offset) = text.find('\0') {
        let error = Diagnostic::error("encoding", "this is a NUL character, which no diagram holds", "remove it");
        return Err(error.at(Span::new(offset, offset + 1)));
    }
    match syntax {
        Syntax::Dot => dot::read(text),
        Syntax::Mermaid => mermaid::read(text),
        Syntax::Table => table::read(text),
    }
}

/// The syntax that a text opens in, if that is DOT or Mermaid.
pub fn recognise(text: &str) -> Option<Syntax> {
    if dot::opens(text) { Some(Syntax::Dot) } else { mermaid::opens(text).then_some(Syntax::Mermaid) }
}

impl Dialect {
    /// Looks, markup and the frame of the diagram must be in this dialect's words, or absent.
    pub fn write(self, diagram: &Diagram) -> String {
        match self {
            Self::Dot => dot::write(diagram),
            Self::StateDiagram => mermaid::write_state_diagram(diagram),
            Self::Flowchart => mermaid::write_flowchart(diagram),
            Self::Table => table::write(diagram),
        }
    }

    pub fn syntax(self) -> Syntax {
        match self {
            Self::Dot => Syntax::Dot,
            Self::StateDiagram | Self::Flowchart => Syntax::Mermaid,
            Self::Table => Syntax::Table,
        }
    }

    pub fn is_mermaid(self) -> bool {
        self.syntax() == Syntax::Mermaid
    }

    /// What stands before the number of a character in an entity.
    pub fn entity_opening(self) -> &'static str {
        if self.is_mermaid() { "#" } else { "&#" }
    }
}
