//! The `.jff` files of JFLAP 6 and 7.

mod expression;
mod read;
mod write;

use super::profile::{DEFAULTS, Profile, RewriteRule};
use crate::machine::Machine;
use crate::options::{Format, Syntax};

pub const PROFILE: Profile = Profile {
    syntax: Syntax::Jflap,
    format: Format::Jflap,
    title: "JFLAP",
    noun: "JFLAP file",
    extensions: &["jff"],
    opens: |text| text.trim_start().starts_with('<') && text.contains("<structure") && text.contains("<type>"),
    read: |text, _| read::read(text),
    write: Some(write::write),
    add_comment: write::add_note,
    // Such a file is most often someone's answer to an exercise.
    rewrite_rule: RewriteRule::UnderAll,
    how_to_accept: "make each accepting state final",
    how_to_start: "make the start initial",
    side_texts: &[LABEL],
    has_explicit_marks: true,
    has_one_start: true,
    expects_accepting_state: true,
    has_boxes: false,
    has_coordinates: true,
    only_characters: Some(write::is_xml_character),
    // JFLAP 7 takes each `[` for the start of a range, and fails if none follows.
    reserved_symbols: "[",
    ..DEFAULTS
};

/// The element, and the attribute of a look, that holds the text under a state.
const LABEL: &str = "label";
/// The `type` of each kind of machine.
const MACHINES: [(&str, Machine); 3] =
    [("fa", Machine::Acceptor), ("mealy", Machine::Mealy), ("moore", Machine::Moore)];
