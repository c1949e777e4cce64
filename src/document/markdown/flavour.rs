//! The kinds of Markdown, and what each one's site generator would trip over in new text.

use super::block::{BlockDelimiters, MarkdownBlock};
use crate::dialect::Dialect;
use crate::explain::{self, Surroundings, TagEscape};

/// `&` comes first, so that the other entities are not escaped again.
const HTML_ESCAPES: [(&str, &str); 4] = [("&", "&amp;"), ("<", "&lt;"), (">", "&gt;"), ("\"", "&quot;")];
/// The options of a knitr chunk that belong to that chunk alone.
const UNIQUE_CHUNK_OPTIONS: [&str; 3] = ["label", "fig.cap", "fig.alt"];
/// A longer run of `{` counts as the same template tag as a run of this length.
const LONGEST_TAG: usize = 4;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum MarkdownFlavour {
    #[default]
    Plain,
    Mdx,
    Quarto,
    RMarkdown,
}

impl MarkdownFlavour {
    pub fn of_extension(extension: &str) -> Option<Self> {
        match extension {
            "md" | "markdown" => Some(Self::Plain),
            "mdx" => Some(Self::Mdx),
            "qmd" => Some(Self::Quarto),
            "rmd" => Some(Self::RMarkdown),
            _ => None,
        }
    }

    pub(super) fn is_mdx(self) -> bool {
        self == Self::Mdx
    }

    /// Whether knitr reads the page: a fence with braces is then a chunk, and `r …` in backticks is run.
    fn is_knitted(self) -> bool {
        matches!(self, Self::Quarto | Self::RMarkdown)
    }
}

/// The place of a block, or of a region that is made from it.
pub struct BlockSurroundings<'a> {
    pub text: &'a str,
    pub block: &'a MarkdownBlock,
    pub flavour: MarkdownFlavour,
}

impl BlockSurroundings<'_> {
    fn old_diagram(&self) -> &str {
        &self.text[self.block.body.clone()]
    }

    /// Escapes lines for inside the block's HTML element, as far as the author's are escaped, and as MDX needs.
    pub fn escape_for_element(&self, lines: &str) -> String {
        let mut escaped = lines.to_owned();
        for (sign, entity) in HTML_ESCAPES {
            if self.old_diagram().contains(entity) {
                escaped = escaped.replace(sign, entity);
            }
        }
        self.escape_for_mdx(escaped)
    }

    /// Outside a fence, MDX takes a brace for an expression and `<` for a tag.
    fn escape_for_mdx(&self, text: String) -> String {
        if self.block.is_jsx || (self.flavour.is_mdx() && self.block.is_html) {
            text.replace('{', "&#123;").replace('}', "&#125;").replace('<', "&lt;")
        } else {
            text
        }
    }

    /// If the block is a knitr chunk in this dialect, the info string for another chunk like it.
    fn chunk_info(&self, dialect: Dialect) -> Option<String> {
        if !self.flavour.is_knitted() {
            return None;
        }
        let opening = self.text[self.block.whole.clone()].lines().next()?;
        let (_, after_brace) = opening.split_once("`{")?;
        let header = after_brace.trim_end().strip_suffix('}')?;
        let (engine, options) = header.split_once([' ', ',']).unwrap_or((header, ""));
        if !dialect.profile().fences.contains(&engine) {
            return None;
        }
        let mut words = vec![engine];
        words.extend(options.split(',').map(str::trim).filter(|option| is_repeatable(option)));
        Some(format!("{{{}}}", words.join(", ")))
    }
}

/// Whether an option of a knitr chunk can be copied to another chunk.
fn is_repeatable(option: &str) -> bool {
    let is_simple = option.chars().all(|c| c.is_ascii_alphanumeric() || "=._ ".contains(c));
    is_simple && option.contains('=') && !UNIQUE_CHUNK_OPTIONS.iter().any(|name| option.starts_with(name))
}

/// The opening of a template tag at the start of some text: `{%`, or a run of several `{`.
fn template_tag(text: &str) -> Option<&str> {
    if text.starts_with("{%") {
        return Some("{%");
    }
    let braces = text.bytes().take(LONGEST_TAG).take_while(|&byte| byte == b'{').count();
    (braces > 1).then_some(&text[..braces])
}

impl Surroundings for BlockSurroundings<'_> {
    /// Liquid, Jinja and Hugo act on `{{` and `{%` even inside a fence. A tag that the block already contains needs
    /// no escape, since its page copes with it.
    fn escape(&self, diagram: String, dialect: Dialect) -> String {
        if dialect.profile().is_grid {
            return explain::inert(&diagram, TagEscape::AsText, self.runs_code());
        }
        let mut escaped = String::new();
        let mut copied = 0;
        for (brace, _) in diagram.match_indices('{') {
            if template_tag(&diagram[brace..]).is_some_and(|tag| !self.old_diagram().contains(tag)) {
                escaped.extend([&diagram[copied..brace], dialect.profile().entity_opening, "123;"]);
                copied = brace + 1;
            }
        }
        if copied == 0 { diagram } else { escaped + &diagram[copied..] }
    }

    fn enclose(&self, diagram: &str, dialect: Dialect) -> String {
        let chunk_info = self.chunk_info(dialect);
        if let Some(BlockDelimiters { opening, closing }) = &self.block.delimiters
            && chunk_info.as_ref().is_none_or(|info| opening.ends_with(info))
        {
            return format!("{opening}\n{}{closing}", self.escape_for_mdx(diagram.into()));
        }
        let name = dialect.profile().fences.first().unwrap_or(&"");
        match chunk_info {
            Some(info) => explain::fenced_as(diagram, &info),
            // Quarto draws only what is written as a chunk.
            None if self.flavour == MarkdownFlavour::Quarto => explain::fenced_as(diagram, &format!("{{{name}}}")),
            None => explain::fenced_as(diagram, name),
        }
    }

    fn runs_code(&self) -> bool {
        self.flavour.is_knitted()
    }
}
