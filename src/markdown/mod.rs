//! Diagrams in Markdown documents: finding them, rewriting them, and filling regions.
//!
//! pulldown-cmark says where blocks are. The document is never rendered again: a rewrite splices
//! new lines into the old text, so nothing else can change.

mod block;
mod examples;
mod pick;
mod region;
mod rewrite;
mod scan;

pub use self::block::Excerpt;
pub use self::pick::pick;
pub use self::rewrite::{Job, Picture, rewrite};
use crate::dialect::Dialect;

/// A document's text, and whether it is MDX.
#[derive(Clone, Copy)]
pub struct Document<'a> {
    pub text: &'a str,
    pub is_mdx: bool,
}

impl Document<'_> {
    pub fn has_diagrams(self) -> bool {
        scan::may_hold_work(self.text) && scan::scan(self).blocks.iter().any(|block| !block.is_table())
    }
}

/// A diagram in a code fence that nothing in it can close.
pub fn fenced(diagram: &str, dialect: Dialect) -> String {
    let longest = diagram.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!(
        "{fence}{}\n{}\n{fence}\n",
        if dialect == Dialect::Dot { "dot" } else { "mermaid" },
        diagram.trim_end_matches('\n')
    )
}
