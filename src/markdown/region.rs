//! Regions: generated text between two comments, right after the block that it is made from.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

use super::block::{Block, Margin};
use super::scan::Scan;
use crate::diagnostic::{Diagnostic, Span, quote};
use crate::explain::Section;
use crate::options::Choice;
use crate::source::lines;

/// The brackets of a comment: HTML's, MDX's, and MDX's after a Markdown formatter has been at it.
const COMMENTS: [(&str, &str); 4] = [("<!--", "-->"), ("{/*", "*/}"), ("{/_", "_/}"), ("{/\\*", "\\*/}")];

/// A line that opens or closes a region.
pub struct Marker {
    span: Span,
    /// What an opening marker asks for.
    request: Option<String>,
}

/// The marker that starts at `start`, if `line` is one.
pub fn marker(text: &str, start: usize, line: &str) -> Option<Marker> {
    let inside =
        COMMENTS.iter().find_map(|(opening, closing)| line.strip_prefix(opening)?.strip_suffix(closing))?.trim();
    let request = if inside == "/dfamin" { None } else { Some(inside.strip_prefix("dfamin:")?.trim().into()) };
    Some(Marker { span: Span::new(start, (start + line.len()).min(text.len())), request })
}

pub struct Region {
    /// The opening marker.
    pub span: Span,
    pub margin: Margin,
    /// The lines between the markers.
    pub body: Range<usize>,
    request: String,
}

pub enum Part {
    Section(Section),
    /// The path of a picture, as written.
    Figure(String),
}

/// A block with what follows it.
pub struct Entry {
    pub block: Block,
    /// A region that is never closed still keeps its block from being rewritten.
    pub region: Option<Result<Region, Diagnostic>>,
    /// The block lies inside a region.
    pub is_generated: bool,
}

fn error(message: impl Into<String>, help: impl Into<String>, span: Span) -> Diagnostic {
    Diagnostic::error("region", message, help).at(span)
}

/// Gives each region to its block. Also returns the errors that belong to no block.
pub fn entries(text: &str, scan: Scan) -> (Vec<Entry>, Vec<Diagnostic>) {
    let mut entries: Vec<_> =
        scan.blocks.into_iter().map(|block| Entry { block, region: None, is_generated: false }).collect();
    let (mut markers, mut errors) = (scan.markers.into_iter().peekable(), Vec::new());
    while let Some(Marker { span, request }) = markers.next() {
        let Some(request) = request else {
            errors.push(error(
                "this closes no region",
                "remove it, or open the region with `<!-- dfamin: minimal -->`",
                span,
            ));
            continue;
        };
        let (line, next) = (lines::start(text, span.start()), lines::next(text, span.start()));
        let region = match markers.next_if(|marker| marker.request.is_none()) {
            Some(closing) => Ok(Region {
                span,
                margin: Margin::under(&text[line..span.start()]),
                body: next..lines::start(text, closing.span.start()),
                request,
            }),
            None if request == "off" => {
                Err(error("`dfamin: off` has no effect here", "put it in a comment inside the diagram", span))
            }
            None => {
                let closing = if span.of(text).starts_with('{') { "{/* /dfamin */}" } else { "<!-- /dfamin -->" };
                Err(error("this region is never closed", format!("add a line `{closing}`"), span))
            }
        };
        let before = entries.partition_point(|entry| entry.block.whole.start < line);
        let end = region.as_ref().map_or(next, |region| region.body.end);
        entries[before..]
            .iter_mut()
            .take_while(|entry| entry.block.whole.start < end)
            .for_each(|entry| entry.is_generated = true);
        let is_adjacent = |entry: &&mut Entry| {
            text.get(entry.block.whole.end..line)
                .is_some_and(|gap| gap.lines().all(|line| Margin::bare(line).is_empty()))
        };
        match entries[..before].last_mut().filter(is_adjacent) {
            Some(entry) => entry.region = Some(region),
            None => errors.push(region.err().unwrap_or_else(|| {
                error(
                    "this region follows no diagram or table",
                    "put it right after one, with only blank lines between",
                    span,
                )
            })),
        }
    }
    (entries, errors)
}

impl Region {
    pub fn parts(&self) -> Result<Vec<Part>, Diagnostic> {
        let help = || {
            format!(
                "a region holds any of {}, and `figure=img/name.svg`",
                Section::words().collect::<Vec<_>>().join(", ")
            )
        };
        let mut parts = Vec::new();
        for item in self.request.split(',').map(str::trim) {
            if let Some(path) = item.strip_prefix("figure=") {
                parts.push(Part::Figure(path.trim().trim_matches(['"', '\'']).into()));
                continue;
            }
            for name in item.split_whitespace() {
                let section = Section::from_word(name).map(Part::Section);
                let part = section.or_else(|| Some(Part::Figure(name.strip_prefix("figure=")?.into())));
                parts.push(
                    part.ok_or_else(|| error(format!("there is no section {}", quote(name)), help(), self.span))?,
                );
            }
        }
        if parts.is_empty() { Err(error("this region names no section", help(), self.span)) } else { Ok(parts) }
    }

    /// Whether the region shows `content`. Formatters pad tables, wrap lines and change escapes, so
    /// what counts is what Markdown makes of the two.
    pub fn holds(&self, text: &str, content: &str) -> bool {
        meaning(&self.margin.excerpt(text, self.body.clone(), false).text) == meaning(content)
    }
}

fn meaning(markdown: &str) -> Vec<String> {
    let (mut parts, mut words) = (Vec::new(), String::new());
    for event in Parser::new_ext(markdown, Options::ENABLE_TABLES) {
        let part = match event {
            Event::Text(text) | Event::Html(text) | Event::InlineHtml(text) => {
                words += &text;
                continue;
            }
            Event::SoftBreak => {
                words.push(' ');
                continue;
            }
            Event::Start(Tag::Table(_)) => "table".into(),
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) => format!("fence {}", &*info),
            Event::Start(Tag::Image { dest_url, .. }) => format!("image {}", &*dest_url),
            Event::Code(code) => format!("code {}", &*code),
            // A formatter may make a list loose or tight.
            Event::Start(Tag::Paragraph) | Event::End(TagEnd::Paragraph) => String::new(),
            other => format!("{other:?}"),
        };
        let lines = words.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "));
        parts.extend(lines.chain([part]).filter(|part| !part.is_empty()));
        words.clear();
    }
    parts
}

/// A picture with its alternative text. Its path is encoded as formatters would encode it.
#[cfg(feature = "figure")]
pub fn image(alternative: &str, path: &str) -> String {
    let encode = |byte: u8| {
        if byte.is_ascii_alphanumeric() || b"/.-_~".contains(&byte) {
            char::from(byte).to_string()
        } else {
            format!("%{byte:02X}")
        }
    };
    format!("![{}]({})\n", crate::dialect::table::pipe::text(alternative), path.bytes().map(encode).collect::<String>())
}
