//! TeX, as far as pictures of automata need it: the parts of a document, the text that some source
//! shows, and source for some text.

mod arithmetic;
mod boxes;
mod commands;
mod conditions;
mod cursor;
mod definition;
mod expander;
mod expression;
mod flatten;
mod macros;
mod names;
mod scan;
mod slides;
mod source;
mod tabular;
mod tokens;
mod write;

pub use self::arithmetic::{evaluate, printed_result};
pub use self::boxes::{
    GOOD_BREAK, PACKAGES_COMMENT, centred, fitted, fitted_to_height, has_picture_in_old_box, in_box, indented,
    without_boxes,
};
#[cfg(feature = "figure")]
pub use self::boxes::{PANEL_GAP, PANEL_LINE_SKIP};
pub use self::commands::{is_listed, is_switch, maths_character, maths_commands, split_command};
pub use self::conditions::{end_of_branch, opens_condition, test_condition};
pub use self::cursor::{
    TexCursor, append_source, closing, commands_in, split_outside_braces, substitute, without_braces, without_comments,
};
pub use self::definition::{Definition, DefinitionKind};
pub use self::expression::expression;
pub use self::flatten::{Flat, Subscripts, TextSurroundings, flatten, flatten_embedded, flatten_in, subscript};
pub use self::macros::{MacroCheckpoint, Macros};
pub use self::names::{is_more_than_text, names_spelt_by, with_commands, with_shown_braces, word_in_maths};
pub use self::scan::{Landmark, LandmarkKind, NoTexFiles, PictureParts, TexDocument, TexFiles, landmarks};
#[cfg(feature = "cli")]
pub use self::scan::{TexFile, UnreadFile};
pub use self::slides::Slides;
pub use self::source::{DefinitionSource, WHERE_TO_DEFINE, doubtful_definition};
pub use self::tabular::{ColumnLayout, Tabular, TabularCell, TabularColumn, TabularRow, opens_table, table_spans};
pub use self::write::{TexWriter, is_portable};
use crate::parse;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/tex.pest"]
struct TexGrammar;

fn parse(rule: Rule, text: &str, offset: usize) -> Vec<parse::Token<Rule>> {
    parse::tokens::<TexGrammar, _>(rule, text, offset).unwrap_or_default()
}
