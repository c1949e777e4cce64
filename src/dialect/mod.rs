//! The dialects: each has a reader from text to a [`Diagram`] and a writer back.
//!
//! Nothing here knows about automata. A reader reports what the dialect's own tool would draw.

mod builder;
mod comments;
mod dot;
mod edit;
mod index;
mod jflap;
mod json;
pub mod markup;
mod mermaid;
mod placing;
mod printer;
mod profile;
pub mod regex;
pub mod table;
pub mod tikz;

pub use self::builder::Builder;
pub use self::comments::{COMMENT_SIGNS, comment_at};
pub use self::dot::declared_encoding;
#[cfg(any(feature = "figure", fuzzing))]
pub use self::dot::quote_label as quote_dot_label;
#[cfg(feature = "figure")]
pub use self::dot::with_tag as dot_label_with_tag;
pub use self::profile::{Profile, RewriteRule, ToolLimit};
use crate::diagnostic::{Code, Diagnostic, Span, Warnings};
use crate::diagram::{Changes, Diagram, Expression};
use crate::limits;
use crate::options::{Format, ReadingOptions, Syntax};
use crate::source::{Patch, TextEncoding};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Dot,
    StateDiagram,
    Flowchart,
    Tikz,
    Jflap,
    Json,
    Regex,
    Table,
}

/// In the order of [`Dialect`], which is also the order in which a text of unknown syntax is tried.
const DIALECTS: &[(Dialect, &Profile)] = &[
    (Dialect::Dot, &dot::PROFILE),
    (Dialect::StateDiagram, &mermaid::STATE_DIAGRAM),
    (Dialect::Flowchart, &mermaid::FLOWCHART),
    (Dialect::Tikz, &tikz::PROFILE),
    (Dialect::Jflap, &jflap::PROFILE),
    (Dialect::Json, &json::PROFILE),
    (Dialect::Regex, &regex::PROFILE),
    (Dialect::Table, &table::PROFILE),
];

/// A text that has been read.
#[derive(Debug)]
pub struct Drawing {
    pub dialect: Dialect,
    pub diagram: Diagram,
    /// A regular expression draws nothing, so its diagram is empty until the pipeline draws its NFA.
    pub expression: Option<Expression>,
    pub warnings: Warnings,
}

pub fn read(text: &str, syntax: Syntax, options: &ReadingOptions) -> Result<Drawing, Diagnostic> {
    limits::INPUT_BYTES.check(text.len())?;
    // Readers and writers use NUL as a separator of their own, so none may come from the input.
    if let Some(offset) = memchr::memchr(0, text.as_bytes()) {
        let error = Diagnostic::error(Code::Encoding, "this is a NUL character, which no diagram holds", "remove it");
        return Err(error.at(Span::new(offset, offset + 1)));
    }
    (Dialect::of(syntax).profile().read)(text, options)
}

impl Dialect {
    pub fn profile(self) -> &'static Profile {
        let (_, profile) = DIALECTS[self as usize];
        profile
    }

    /// The first dialect whose profile passes a test.
    pub fn find(test: impl Fn(&Profile) -> bool) -> Option<Self> {
        DIALECTS.iter().find(|(_, profile)| test(profile)).map(|&(dialect, _)| dialect)
    }

    /// The usual dialect of a syntax.
    pub fn of(syntax: Syntax) -> Self {
        Self::find(|profile| profile.syntax == syntax).expect("every syntax has a dialect")
    }

    /// `None` for a format that is no dialect.
    pub fn printed_as(format: Format) -> Option<Self> {
        Self::find(|profile| profile.format == format && profile.write.is_some())
    }

    pub fn syntax(self) -> Syntax {
        self.profile().syntax
    }

    /// The replacements that make changes in the `text` that a diagram was read from, if they can be made.
    pub fn edit(self, text: &str, diagram: &Diagram, changes: &Changes) -> Option<Patch> {
        let edit = self.profile().edit?;
        edit(&edit::EditTask::new(text, diagram, changes, self.profile().comment))
    }

    /// New text in this dialect, with only the characters that an encoding holds.
    pub fn fit(self, text: String, encoding: TextEncoding) -> String {
        let profile = self.profile();
        let text = match profile.fallback_sign {
            Some((sign, fallback)) if !sign.chars().all(|c| encoding.can_encode(c)) => text.replace(sign, fallback),
            _ => text,
        };
        encoding.with_entities(text, profile.entity_opening)
    }

    /// The text of a diagram. This is only for a dialect that a format is [printed as](Self::printed_as).
    pub fn write(self, diagram: &Diagram) -> String {
        self.profile().write.map(|write| write(diagram)).unwrap_or_default()
    }
}
