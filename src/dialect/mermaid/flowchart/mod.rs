//! Mermaid flowcharts.

mod read;
mod shape;
mod write;

pub use self::read::read;
pub use self::write::write;
