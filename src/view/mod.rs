//! Turning the result of an analysis back into something to show.
//!
//! A [`Sketch`] says which states and transitions to show and what to call them. [`draw`] turns it
//! into a `Diagram` with the author's look, [`changes`] into changes to the author's diagram, and [`json`]
//! and [`regex`] into text for programs.

mod changes;
mod draw;
mod edges;
mod formatted;
mod json;
mod losses;
pub mod names;
pub mod outputs;
mod regex;
mod sketch;
mod unchanged;

pub use self::changes::changes;
pub use self::draw::{Destination, draw};
#[cfg(feature = "figure")]
pub use self::edges::each_labelled;
pub use self::json::{json, json_as_drawn};
pub use self::regex::{DerivedRegex, NfaRole, regex, write_term};
pub use self::sketch::{Sketch, StateRole};
pub use self::unchanged::{boxes_are_groups, omits_dead_state, shows_result};
