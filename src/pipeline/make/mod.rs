//! Constructions: new automata from old ones, from an expression, or from a seed. Nothing here minimises a result.
//!
//! The work on ids is in `automaton`. This adds what has text in it: alphabets, the names of states, and refusals.

mod exercise;
mod named;
mod operand;
mod print;

pub use self::exercise::{ExerciseRequest, exercise};
pub use self::operand::{Operand, product, thompson};
pub use self::print::print_made;
