//! All that differs between dialects, as data. The rest of the program asks here.

use super::Drawing;
use super::edit::EditTask;
use crate::diagnostic::Diagnostic;
use crate::diagram::{Diagram, Frame, Look, Paint};
use crate::options::{Format, ReadingOptions, Syntax};
use crate::source::Patch;

pub struct Profile {
    /// Dialects that share a syntax share its reader, extensions and fences.
    pub syntax: Syntax,
    /// What a result is printed as unless another format is asked for.
    pub format: Format,
    /// What the syntax is called in a message.
    pub title: &'static str,
    /// What one text in it is called.
    pub noun: &'static str,
    pub extensions: &'static [&'static str],
    /// The names of a code fence that holds it, the usual one first.
    pub fences: &'static [&'static str],

    /// Whether a text of unknown syntax starts as this one does.
    pub opens: fn(&str) -> bool,
    /// Of the options, only those for expressions bear on reading a text.
    pub read: fn(&str, &ReadingOptions) -> Result<Drawing, Diagnostic>,
    /// Looks, markup and the frame of the diagram must be in this dialect's words, or absent.
    pub write: Option<fn(&Diagram) -> String>,
    /// Carries out changes in the author's source, if it can.
    pub edit: Option<fn(&EditTask) -> Option<Patch>>,
    /// For a dialect with no editor: the change that puts a comment at the top of a text, if it has a place for one.
    pub add_comment: fn(&str, &Diagram, &str) -> Option<Patch>,
    /// Compares a text with its edit, and says what looks worse in the edit.
    pub judge_edit: fn(&str, &str) -> Option<Diagnostic>,
    /// Makes a printed diagram fit to replace the one in an old text. Fails if the page would no longer build.
    pub adapt_printed: fn(&str, String) -> Result<String, Diagnostic>,
    /// Given the old text, what takes the place of its diagram, if that is not simply the printed one.
    pub keep_opening: fn(&str, &str) -> Option<String>,
    pub rewrite_rule: RewriteRule,
    /// A walk through a folder takes files of this kind, since they are likely to be automata.
    #[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only the command line reads it"))]
    pub is_walked: bool,
    /// Whether two edges between the same two nodes, or two loops of one, are both drawn.
    pub draws_parallel: fn(&Frame, bool) -> bool,
    /// The limit of the dialect's own tool that a diagram and its text pass, if any.
    pub exceeded_limit: fn(&Diagram, &str) -> Option<ToolLimit>,

    /// What opens a comment, such as a directive.
    pub comment: &'static str,
    /// What stands before the number of a character in an entity.
    pub entity_opening: &'static str,
    /// A sign that its writer uses, with what stands for it where an encoding lacks it.
    pub fallback_sign: Option<(&'static str, &'static str)>,
    /// Advice to an author whose diagram marks no accepting state.
    pub how_to_accept: &'static str,
    /// The same for the start.
    pub how_to_start: &'static str,
    pub paint: fn(&Look, &Frame) -> Paint,
    /// The attributes that are no style: every dialect draws them in its own way, or their loss has its own report.
    pub structural_attributes: &'static [&'static str],
    /// The attributes that set text beside a node or an edge.
    pub side_texts: &'static [&'static str],
    /// Whether a look is the one that an added dead state is given.
    pub is_muted: fn(&Look) -> bool,
    /// The dialect has a row for each state and a column for each symbol, and draws no picture.
    pub is_grid: bool,
    /// Its start and accepting states are data, not looks, so nothing is inferred from names.
    pub has_explicit_marks: bool,
    /// Its own tool allows only one start.
    pub has_one_start: bool,
    /// Its marks are set by hand, so that the lack of an accepting state is most likely a slip.
    pub expects_accepting_state: bool,
    pub has_boxes: bool,
    /// Its writer must place the states.
    pub has_coordinates: bool,
    /// The dialect has no states of the author's: it only says which words there are.
    pub is_expression: bool,
    /// All its text is set by TeX.
    pub is_tex: bool,
    /// If each edge reads one character: whether a character can be written at all.
    pub only_characters: Option<fn(char) -> bool>,
    /// The characters that such an edge cannot read, since its tool takes them for syntax.
    pub reserved_symbols: &'static str,
    /// Authors put symbols on the arrows of markers, and mean the markers as states.
    pub markers_take_symbols: bool,
    /// A state described by its own id was once drawn underlined, and authors mark acceptance so.
    pub underlines_repeated_id: bool,
}

impl Profile {
    /// Whether a decision can be recorded in it. A table, for one, has no comments.
    pub fn can_be_marked(&self) -> bool {
        self.edit.is_some()
    }
}

/// When a diagram that nobody pointed at is rewritten in place.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RewriteRule {
    IfPlainOrMarked,
    IfMarked,
    UnderAll,
    /// The dialect has no writer.
    Never,
}

/// What a dialect has unless it says otherwise.
pub const DEFAULTS: Profile = Profile {
    syntax: Syntax::Dot,
    format: Format::Dot,
    title: "",
    noun: "diagram",
    extensions: &[],
    fences: &[],
    opens: |_| false,
    read: |_, _| Err(Diagnostic::bug("this dialect has no reader")),
    write: None,
    edit: None,
    add_comment: |_, _, _| None,
    judge_edit: |_, _| None,
    adapt_printed: |_, printed| Ok(printed),
    keep_opening: |_, _| None,
    rewrite_rule: RewriteRule::IfPlainOrMarked,
    is_walked: true,
    draws_parallel: |_, _| true,
    exceeded_limit: |_, _| None,
    comment: "",
    entity_opening: "&#",
    fallback_sign: None,
    how_to_accept: "",
    how_to_start: "",
    paint: |_, _| Paint::default(),
    structural_attributes: &[],
    side_texts: &[],
    is_muted: |_| false,
    is_grid: false,
    has_explicit_marks: false,
    has_one_start: false,
    expects_accepting_state: false,
    has_boxes: true,
    has_coordinates: false,
    is_expression: false,
    is_tex: false,
    only_characters: None,
    reserved_symbols: "",
    markers_take_symbols: false,
    underlines_repeated_id: false,
};

/// A limit past which a tool draws an error in place of the diagram.
pub struct ToolLimit {
    pub most: usize,
    pub unit: &'static str,
    /// The tool's setting that raises it.
    pub setting: &'static str,
}
