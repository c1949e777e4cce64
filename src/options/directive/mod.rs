//! Directives: comments such as `%% dfamin: --dead=keep --accepts 011` that hold options for one
//! diagram.

mod apply;
mod parse;
mod suggested;
mod update;
mod wrapped;

pub use self::apply::{apply, apply_flags};
pub use self::parse::is_directive;
use self::parse::{NAME, arguments, is_off};
pub use self::suggested::{Suggestion, suggestions};
pub use self::update::{NeededDirectives, listed_states, rename_states, rewrite};
pub use self::wrapped::{starts_with_option, unwrap_lines};
use super::Keyword;
use crate::diagram::Comment;
use crate::machine::Machine;

/// The directive that says that no state accepts.
pub const NO_ACCEPTING_STATE: &str = "dfamin: --accept ''";

/// The directive that says what kind of machine a diagram is.
pub fn machine(machine: Machine) -> String {
    format!("dfamin: --machine {}", machine.word())
}

/// What the comments of a diagram say about rewriting it. If they disagree, the greatest wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Marking {
    Unmarked,
    Marked,
    Off,
}

/// Puts brackets around each line of a comment that would become a directive if it were printed as a comment
/// of its own. `signs` are those that open comments.
pub fn defuse(comment: &str, signs: &[char]) -> String {
    let defuse_line = |line: &str| {
        let would_be_directive = arguments(line.trim_start_matches(signs)).is_some();
        if would_be_directive { format!("({})", line.trim()) } else { line.into() }
    };
    comment.split(['\n', '\r']).map(defuse_line).collect::<Vec<_>>().join("\n")
}

/// Whether a comment only marks its diagram.
pub fn is_bare(comment: &Comment) -> bool {
    arguments(&comment.text) == Some("")
}

/// Whether a comment is a directive that is bare or gives options, and so cannot be a marker.
pub fn has_only_options(comment: &str) -> bool {
    arguments(comment).is_some_and(|arguments| arguments.is_empty() || arguments.starts_with("--"))
}

fn marking_of(comment: &str) -> Marking {
    match arguments(comment) {
        Some(arguments) if is_off(arguments) => Marking::Off,
        Some(_) => Marking::Marked,
        None => Marking::Unmarked,
    }
}

pub fn marking(comments: &[Comment]) -> Marking {
    comments.iter().map(|comment| marking_of(&comment.text)).max().unwrap_or(Marking::Unmarked)
}

/// The marking of a diagram that does not parse. `comment_at` guesses the comment that starts at an offset.
pub fn marking_in_text(text: &str, comment_at: fn(&str, usize) -> Option<&str>) -> Marking {
    let starts_name =
        |&offset: &usize| text[offset..].get(..NAME.len()).is_some_and(|word| word.eq_ignore_ascii_case(NAME));
    let offsets = text.match_indices(['d', 'D']).map(|(offset, _)| offset).filter(starts_name);
    offsets.filter_map(|offset| comment_at(text, offset)).map(marking_of).max().unwrap_or(Marking::Unmarked)
}
