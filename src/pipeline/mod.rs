//! The steps from text to text, a file a job. Nothing here knows about files or documents.

mod analyse;
mod claims;
mod compare;
mod edit;
mod expression;
pub mod make;
mod print;
mod regex;
mod run;
mod summarise;
mod verify;

#[cfg(feature = "cli")]
pub use self::analyse::NfaUse;
pub use self::analyse::parse;
#[cfg(feature = "cli")]
pub use self::compare::{Difference, DifferenceKind};
pub use self::edit::{Revision, revise};
pub use self::print::{PrintTarget, print, print_sketch, write};
pub use self::regex::derive_regex;
pub use self::run::Trace;
pub use self::summarise::StateChanges;
pub use self::verify::verify;
