//! Automata over integer ids: determinise, minimise, combine, compare and run.
//!
//! Nothing here knows about text. A state is a [`StateId`], a symbol is a [`SymbolId`], and the
//! transitions of all states lie in one flat array, so that a million states cost a few
//! allocations. A [`Dfa`] may be partial: its dead state is implicit.

mod compare;
mod determinise;
mod dfa;
mod exercise;
mod expression;
mod guess;
mod minimise;
mod nfa;
mod partition;
mod product;
mod reach;
mod reverse;
mod rows;
mod textbook;
mod thompson;

pub use compare::shortest_difference;
pub use determinise::{Determinised, TooLarge, determinise};
pub use dfa::Dfa;
pub use exercise::{ExerciseSizes, exercise, possible_rounds};
pub use expression::{
    Derivation, EliminatedAutomaton, EliminationStep, GraphNode, Term, TermArrows, TermKind, TooLong, expression,
    expression_of_nfa,
};
pub use minimise::{Minimal, minimise, minimise_by};
pub use nfa::{Nfa, Nondeterminism};
pub use product::{ProductRequest, SetOperation, StatePair, product};
pub use reach::reachable_from;
pub use rows::Rows;
pub use textbook::{Round, TotalDfa};
pub use thompson::{ExpressionTree, Operation, ThompsonMove, thompson};

macro_rules! index_by {
    ($name:ident, $list:ty) => {
        impl<T> std::ops::Index<$name> for $list {
            type Output = T;
            fn index(&self, id: $name) -> &T {
                &self[id.index()]
            }
        }

        impl<T> std::ops::IndexMut<$name> for $list {
            fn index_mut(&mut self, id: $name) -> &mut T {
                &mut self[id.index()]
            }
        }
    };
}

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $name {
            /// The limits on input keep every index far below `u32::MAX`.
            pub fn new(index: usize) -> Self {
                debug_assert!(u32::try_from(index).is_ok());
                Self(index as u32)
            }

            pub fn index(self) -> usize {
                self.0 as usize
            }

            /// The first `count` ids, in order.
            pub fn all(count: usize) -> impl Iterator<Item = Self> + Clone {
                (0..count).map(Self::new)
            }
        }

        index_by!($name, [T]);
        index_by!($name, Vec<T>);
    };
}

id!(
    /// A state of one automaton.
    StateId
);
id!(
    /// A symbol, or a class of symbols that no transition tells apart.
    SymbolId
);

/// A transition, seen from its source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Move {
    pub symbol: SymbolId,
    pub target: StateId,
}
