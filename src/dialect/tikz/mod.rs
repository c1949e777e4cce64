//! TikZ pictures, as its library `automata` draws them.

mod appearance;
mod arrows;
mod colours;
mod edit;
mod keys;
mod lone;
mod options;
mod outer_styles;
mod outline;
mod places;
mod read;
mod routes;
mod style;
mod syntax;
mod tag;
mod write;

pub use self::lone::is_lone_picture;
pub use self::outer_styles::check_under_styles;
#[cfg(feature = "figure")]
pub use self::{
    routes::{CENTIMETRES_PER_POINT, arrow_options, initial_option, label_options, round_to_hundredth},
    tag::with_tag,
    write::{PICTURE_OPENING, with_options},
};
use super::profile::{DEFAULTS, Profile, RewriteRule};
use crate::diagram::{Frame, Look, Paint};
use crate::options::{Format, Syntax};

pub const PROFILE: Profile = Profile {
    syntax: Syntax::Tikz,
    format: Format::Tikz,
    title: "TikZ",
    noun: "picture",
    extensions: &["tikz"],
    opens: |text| text.trim_start().starts_with(['\\', '%']) && text.contains("{tikzpicture}"),
    read: |text, _| read::read(text).map(|(drawing, _)| drawing),
    write: Some(write::write),
    edit: Some(edit::edit),
    judge_edit: edit::judge_edit,
    adapt_printed: edit::adapt_printed,
    keep_opening: edit::keep_opening,
    // Pictures are placed by hand, and the text around them is beyond the guards.
    rewrite_rule: RewriteRule::IfMarked,
    // Two edges between the same states lie on each other unless they are bent apart.
    draws_parallel: |_, _| false,
    comment: "%",
    how_to_accept: "give each accepting state the option `accepting`",
    how_to_start: "give the start the option `initial`",
    paint,
    side_texts: &["label"],
    is_muted: |look| look.get("dashed").is_some(),
    has_coordinates: true,
    is_tex: true,
    ..DEFAULTS
};

fn paint(look: &Look, _: &Frame) -> Paint {
    let mut colours: Vec<_> = ["fill", "draw", "colour"].iter().filter_map(|key| look.get(key)).collect();
    colours.extend(look.tags());
    Paint { is_circle: look.get("circle").is_some(), colours: colours.join(",") }
}
