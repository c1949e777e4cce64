//! Finds the diagrams, tables, headings and markers of a document.

use std::borrow::Cow;
use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag};

use super::block::MarkdownBlock;
use super::flavour::MarkdownFlavour;
use super::margin::Margin;
use super::signs::{contains_any, syntax_of};
use super::{delimit, marker, mask, table_directive};
use crate::document::host::MarkerComment;
use crate::options::Syntax;
use crate::source::lines;

pub struct MarkdownScan<'a> {
    /// The text as pulldown-cmark read it.
    pub masked: Cow<'a, str>,
    pub blocks: Vec<MarkdownBlock>,
    pub markers: Vec<MarkerComment>,
    /// Where the headings start.
    pub headings: Vec<usize>,
}

struct MarkdownScanner<'a> {
    text: &'a str,
    flavour: MarkdownFlavour,
    blocks: Vec<MarkdownBlock>,
    headings: Vec<usize>,
    /// The paragraphs that are only a directive.
    directives: Vec<Range<usize>>,
    /// The ranges in which nothing is markup, in order: front matter, code and verbatim HTML.
    literal: Vec<Range<usize>>,
}

pub fn scan(text: &str, flavour: MarkdownFlavour) -> MarkdownScan<'_> {
    let front_matter_end = front_matter_end(text);
    let masked = mask::masked(text, flavour);
    let mut scanner = MarkdownScanner {
        text,
        flavour,
        blocks: Vec::new(),
        headings: Vec::new(),
        directives: Vec::new(),
        literal: Vec::new(),
    };
    scanner.literal.push(0..front_matter_end);
    scanner.parse_commonmark(&masked, front_matter_end);
    if flavour.is_mdx() || contains_any(text, &[":::", "class=", "class =", delimit::JSX_CLASS, "{{"]) {
        scanner.find_other_blocks();
    }
    scanner.blocks.sort_by_key(|block| block.whole.start);
    scanner.blocks.dedup_by(|inner, outer| outer.is_closed && inner.whole.start < outer.whole.end);

    let is_text = |offset| !scanner.is_literal(offset) && !scanner.is_in_diagram(offset);
    let markers = marker::markers(text, &scanner.blocks, front_matter_end, is_text);
    table_directive::attach(text, &mut scanner.blocks, &scanner.directives, &markers);
    MarkdownScan { masked, blocks: scanner.blocks, markers, headings: scanner.headings }
}

impl MarkdownScanner<'_> {
    /// Finds the code fences, tables, headings and literal ranges from `start` on.
    fn parse_commonmark(&mut self, masked: &str, start: usize) {
        let text = self.text;
        let options = Options::ENABLE_TABLES | Options::ENABLE_FOOTNOTES | Options::ENABLE_DEFINITION_LIST;
        for (event, range) in Parser::new_ext(&masked[start..], options).into_offset_iter() {
            let range = start + range.start..start + range.end;
            match event {
                Event::Start(Tag::CodeBlock(kind)) => {
                    if let CodeBlockKind::Fenced(info) = kind
                        && let Some(syntax) = syntax_of(&info)
                    {
                        self.blocks.push(delimit::code_fence(text, &range, syntax));
                    }
                    self.literal.push(range);
                }
                Event::Start(Tag::Table(_)) => self.blocks.push(delimit::table(text, &range)),
                Event::Start(Tag::Paragraph) if text.get(range.clone()).is_some_and(table_directive::is_directive) => {
                    self.directives.push(range);
                }
                // A heading that differs from the text is only part of a mask.
                Event::Start(Tag::Heading { .. }) if text.get(range.clone()) == masked.get(range.clone()) => {
                    self.headings.push(range.start);
                }
                Event::Start(Tag::HtmlBlock) if is_verbatim(&text[range.clone()]) => {
                    // The first line may be a marker.
                    let second_line = lines::next(text, range.start).min(range.end);
                    self.literal.push(second_line..range.end);
                }
                Event::Code(_) => self.literal.push(range),
                _ => {}
            }
        }
    }

    /// Finds the blocks that pulldown-cmark does not know: colon fences, HTML elements and shortcodes.
    /// Also drops the blocks that a comment of MDX hides.
    fn find_other_blocks(&mut self) {
        let text = self.text;
        let mut resume = 0;
        for (offset, line) in lines::from(text, 0) {
            let content = Margin::content(line);
            if !content.starts_with(['<', ':', '{']) || offset < resume {
                continue;
            }
            let start = offset + Margin::content_start(line);
            if self.is_literal(start) {
                continue;
            }
            if self.flavour.is_mdx() && content.starts_with("{/*") && !content.contains("*/") {
                let comment_end = text[start..].find("*/").map_or(text.len(), |length| start + length);
                self.blocks.retain(|block| !(start..comment_end).contains(&block.whole.start));
                resume = comment_end;
            }
            let block = delimit::colon_fence(text, start, content)
                .or_else(|| delimit::element(text, start, content))
                .or_else(|| delimit::shortcode(text, start, content));
            if let Some(block) = block {
                resume = block.whole.end;
                self.blocks.push(block);
            }
        }
    }

    fn is_literal(&self, offset: usize) -> bool {
        let index = self.literal.partition_point(|range| range.end <= offset);
        self.literal.get(index).is_some_and(|range| range.contains(&offset))
    }

    /// The blocks must have been sorted.
    fn is_in_diagram(&self, offset: usize) -> bool {
        let started = self.blocks.partition_point(|block| block.body.start <= offset);
        let Some(block) = self.blocks[..started].last() else { return false };
        block.is_closed && block.syntax != Syntax::Table && block.body.contains(&offset)
    }
}

/// Whether a block of HTML is a comment, or shows its content as it is.
fn is_verbatim(html: &str) -> bool {
    let first_line = html.lines().next().unwrap_or_default().trim_start().to_ascii_lowercase();
    let is_diagram = first_line.starts_with("<pre") && first_line.contains("mermaid");
    !is_diagram && ["<!--", "<pre", "<script", "<textarea", "<style"].iter().any(|tag| first_line.starts_with(tag))
}

/// Where the YAML at the top of a document ends, or 0. Further down, `---` is a rule or separates slides.
fn front_matter_end(text: &str) -> usize {
    let mut lines = lines::from(text, 0);
    let has_front_matter = lines.next().is_some_and(|(_, first)| first.trim_end() == "---")
        && lines.next().is_some_and(|(_, second)| second.contains(':'));
    if !has_front_matter {
        return 0;
    }
    let closing = lines.find(|(_, line)| matches!(line.trim_end(), "---" | "..."));
    closing.map_or(0, |(offset, line)| offset + line.len())
}
