//! The worked solution, which a lecturer can paste and a student can follow. Each section gives data,
//! and each host has a renderer.

mod diagrams;
mod elimination;
mod fence;
mod inert;
pub mod latex;
mod markdown;
#[cfg(feature = "figure")]
mod page;
mod pairs;
mod rounds;
mod section;
mod solution;
mod subsets;
mod table;
mod whole;
mod words;
mod working;

pub use self::fence::fenced;
pub use self::fence::fenced_as;
#[cfg(feature = "figure")]
pub use self::fence::image;
pub use self::inert::{TagEscape, inert};
pub use self::markdown::{MarkdownContext, Surroundings, section};
pub use self::section::Section;
pub use self::whole::{SolutionFormat, solution};
