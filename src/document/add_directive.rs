//! Writing a directive into a diagram.

use super::entries::Entries;
use super::host::{Host, ScannedDocument};
use super::line::at_line;
use crate::diagnostic::{Code, Diagnostic};
use crate::diagram::Changes;
use crate::options::{Options, Syntax};
use crate::pipeline;
use crate::source::Patch;

/// The text with a directive in the diagram at a line, or else in its only one.
pub fn add_directive(text: &str, host: &dyn Host, line: usize, flags: &str) -> Result<String, Diagnostic> {
    let directive = format!("dfamin: {flags}");
    let document = &*host.scan(text);
    let entries = Entries::new(text, document.outline());
    let entry = match &entries.list[..] {
        [only] => only,
        all => at_line(text, all, line)?,
    };
    let syntax = entry.block.syntax;
    let new_text = add_comment(document, entry.index, syntax, &directive)?.apply(text)?;

    // Some places cannot hold a comment, and some would not give back its very text.
    let new_document = host.scan(&new_text);
    if new_document.outline().blocks.len() != document.outline().blocks.len() {
        return Err(cannot_mark());
    }
    let count_in = |document: &dyn ScannedDocument| {
        let drawing = pipeline::parse(&document.excerpt(entry.index).text, syntax, &Options::default()).ok()?;
        Some(drawing.diagram.comments.iter().filter(|comment| comment.text.contains(&directive)).count())
    };
    if count_in(&*new_document) <= count_in(document) {
        return Err(cannot_mark());
    }
    drop(new_document);
    Ok(new_text)
}

pub fn cannot_mark() -> Diagnostic {
    let help = "give its opening and each statement a line of their own";
    Diagnostic::error(Code::Directive, "this diagram could not be marked", help)
}

/// The change to a document that puts a comment at the top of one of its blocks.
pub fn add_comment(
    document: &dyn ScannedDocument,
    block: usize,
    syntax: Option<Syntax>,
    comment: &str,
) -> Result<Patch, Diagnostic> {
    let excerpt = document.excerpt(block);
    let drawing = pipeline::parse(&excerpt.text, syntax, &Options::default())?;
    let profile = drawing.dialect.profile();
    let patch = if profile.can_be_marked() {
        let changes = Changes { new_comment: Some(comment.into()), ..Changes::none(&drawing.diagram) };
        drawing.dialect.edit(&excerpt.text, &drawing.diagram, &changes).ok_or_else(cannot_mark)?
    } else {
        (profile.add_comment)(&excerpt.text, &drawing.diagram, comment).ok_or_else(|| {
            let message = format!("this {} has no place for a directive", profile.noun);
            Diagnostic::error(Code::Directive, message, "pass it as an option")
        })?
    };
    document.document_patch(block, patch)
}
