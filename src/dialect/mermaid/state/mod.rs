//! Mermaid state diagrams.

mod read;
mod write;

pub use self::read::read;
pub use self::write::write;
