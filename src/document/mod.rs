//! The one path that selects, guards, rewrites, verifies and counts the diagrams of a document, and
//! fills its regions. A diagram file is a document with one block.
//!
//! Only a [`Host`] knows a document's syntax. The document is never rendered again: a rewrite splices
//! new lines into the old text, so nothing else can change.

mod add_directive;
mod diagram_file;
mod entries;
mod excerpt;
mod file_kind;
mod guards;
mod host;
mod job;
mod language_index;
mod latex;
mod line;
#[cfg(feature = "cli")]
mod links;
mod lookalike;
mod markdown;
#[cfg(feature = "cli")]
mod neighbours;
mod opened;
mod output;
mod pick;
mod project_files;
mod region;
mod request;
#[cfg(feature = "cli")]
mod review;
mod rewrite;
mod section;
mod select;
mod stated;
#[cfg(feature = "cli")]
mod unreadable;
mod wrapped_marker;

pub use self::add_directive::add_directive;
pub use self::diagram_file::DiagramFile;
pub use self::host::Host;
pub use self::job::{Job, Picture, RewriteResult};
pub use self::latex::Latex;
pub use self::markdown::{Markdown, MarkdownFlavour};
pub use self::opened::OpenedFile;
pub use self::output::OutputRequest;
pub use self::project_files::{PictureFile, ProjectFiles};
pub use self::request::FileRequest;
pub use self::rewrite::rewrite;
pub use self::select::read;
#[cfg(feature = "cli")]
pub use self::{
    excerpt::Excerpt,
    file_kind::FileKind,
    job::Tally,
    links::{file_links, stem},
    neighbours::{Neighbour, Neighbours},
    output::OutputFile,
    pick::has_diagrams,
    project_files::{LinkingDocument, ShowingDocument},
    request::ResultText,
    review::{Decision, Proposal, proposals, unreviewable},
    unreadable::may_hide_diagrams,
};
