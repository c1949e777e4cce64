//! What programs are offered. All that is public here is kept from release to release.

mod automaton;
mod construct;
#[cfg(feature = "figure")]
mod figure;
mod file;
mod flags;
mod graph;
mod minimised;
mod parts;
mod rewritten;
mod solution;

pub use self::automaton::{Automaton, Run, Walk};
pub use self::construct::Exercise;
#[cfg(feature = "figure")]
pub use self::figure::FigureOptions;
pub use self::file::{File, Printed};
pub use self::minimised::{Minimised, minimise};
pub use self::parts::{State, Symbol, Transition};
pub use self::rewritten::{Document, Rewritten, Select, rewrite};
pub use self::solution::Solution;
