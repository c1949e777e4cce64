//! The directives of a table. A table has no comments, so dfamin prints them as paragraphs above it.
//!
//! They say how the table is read, but do not mark it: without a region after it, it is still left alone.

use std::ops::Range;

use super::block::MarkdownBlock;
use super::margin::Margin;
use crate::diagram::Comment;
use crate::document::host::{MarkerComment, MarkerKind};
use crate::options::{Options, Syntax, directive};

/// The words of a directive that only confirms what its table shows.
const CONFIRMING_WORDS: [&str; 5] = ["dfamin:", "--as-drawn", "--determinise", "--accept", "''"];

/// Whether a paragraph holds nothing but a directive, with only options that dfamin knows. Any other is prose.
pub fn is_directive(paragraph: &str) -> bool {
    let line = paragraph.trim_end();
    // A rewrite leaves a bare directive in the place of one whose options are no longer needed.
    let is_bare = matches!(line, "dfamin" | "dfamin:");
    if !(is_bare || line.starts_with("dfamin: --")) || line.contains('\n') {
        return false;
    }
    let comment = Comment::at_top(line);
    directive::apply(&[comment], &Options::default()).is_ok()
}

/// Widens the body of each table to take in the `directives` right above it. All three lists are in order.
pub fn attach(text: &str, blocks: &mut [MarkdownBlock], directives: &[Range<usize>], markers: &[MarkerComment]) {
    for table in blocks.iter_mut().filter(|block| block.syntax == Syntax::Table) {
        let above = directives.partition_point(|paragraph| paragraph.start < table.opening);
        let mut start = table.body.start;
        for paragraph in directives[..above].iter().rev() {
            if !is_right_above(text, paragraph, start) {
                break;
            }
            start = paragraph.start;
        }
        // Earlier releases filled regions without reading these lines, and such a region must stay up to date.
        let only_confirms = words(&text[start..table.body.start]).all(|word| CONFIRMING_WORDS.contains(&word));
        if only_confirms || !has_region(table, markers) {
            table.body.start = start;
        }
    }
}

fn words(lines: &str) -> impl Iterator<Item = &str> {
    lines.lines().flat_map(|line| Margin::content(line).split_whitespace())
}

/// Whether only blank lines lie between a paragraph and what starts at `next`, in the same list item or quote.
fn is_right_above(text: &str, paragraph: &Range<usize>, next: usize) -> bool {
    let Some(between) = text.get(paragraph.end..next) else { return false };
    between.chars().all(|c| c.is_whitespace() || c == '>')
        && Margin::at(text, paragraph.start).depth().is_level_with(Margin::at(text, next).depth())
}

fn has_region(table: &MarkdownBlock, markers: &[MarkerComment]) -> bool {
    let next = markers.get(markers.partition_point(|marker| marker.span.start() < table.whole.end));
    next.is_some_and(|marker| {
        matches!(marker.kind, MarkerKind::Opening(_)) && marker.with_blank_lines.start <= table.whole.end
    })
}
