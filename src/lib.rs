//! Minimises a finite automaton drawn in Graphviz DOT, Mermaid or TikZ, and prints it back.
//!
//! [`minimise`] takes the text of a diagram and gives the groups of equivalent states and the text
//! of the minimal DFA:
//!
//! ```
//! let diagram = "stateDiagram-v2
//!   [*] --> p
//!   p --> q: a
//!   q --> r: a
//!   r --> q: a
//!   q --> [*]
//!   r --> [*]
//! ";
//! let result = dfamin::minimise(diagram, &dfamin::Options::new())?;
//!
//! assert_eq!(result.groups(), [vec!["p"], vec!["q", "r"]]);
//! assert!(result.text().contains(r#"state "{q, r}" as q"#));
//! assert!(result.warnings().is_empty());
//! # Ok::<(), dfamin::Diagnostic>(())
//! ```
//!
//! An [`Automaton`] holds states and transitions as data, to build, combine, run, compare, print, explain and draw.
//! [`rewrite`] edits the diagrams in the text of a document. A [`File`] is read from bytes, as the command reads it.
//!
//! With `default-features = false` the library is built without the command line and the figures. The feature
//! `figure` brings the figures back by themselves.

mod analysis;
mod automaton;
mod diagnostic;
mod diagram;
mod dialect;
mod document;
mod drawn;
mod explain;
mod layout;
mod library;
mod limits;
mod machine;
mod options;
mod parse;
mod pipeline;
mod random;
mod reading;
mod source;
mod stated;
mod symbols;
mod tex;
mod view;
mod vocabulary;
mod xml;

#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "figure")]
mod figure;

#[cfg(fuzzing)]
pub mod fuzzing;

#[cfg(feature = "cli")]
pub use cli::run_command_line;
pub use diagnostic::Diagnostic;
pub use explain::{Section, SolutionFormat};
pub use library::{
    Automaton, Document, Exercise, File, Minimised, Printed, Rewritten, Run, Select, Solution, State, Symbol,
    Transition, Walk, minimise, rewrite,
};
pub use machine::Machine;
pub use options::directive::Suggestion;
pub use options::{Dead, Format, Names, Options, Plus, Syntax, View};
/// The version of petgraph whose graphs [`Automaton`] takes and gives.
pub use petgraph;
#[cfg(feature = "figure")]
pub use {
    figure::{FigureFormat, Panel},
    layout::FigureLayout,
    library::FigureOptions,
};

#[cfg(all(doctest, feature = "figure"))]
#[doc = include_str!("../docs/library.md")]
struct Manual;
