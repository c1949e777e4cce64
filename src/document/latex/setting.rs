//! What a region stands in, and what the preamble has loaded, as far as they decide how it must be set.

use crate::document::host::DocumentOutline;
use crate::tex;

/// The share of a slide's height for a region, which leaves the rest to the title and the author's picture.
const SHARE_OF_SLIDE: &str = "0.35";
/// The share for each part of a region, where beamer starts a new slide when one is full.
const SHARE_OF_BREAKABLE_SLIDE: &str = "0.7";
/// The share of the line for a region in a cell or a box, which leaves room for one beside it.
const SHARE_IN_BOX: &str = "0.45";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RegionSetting {
    Page,
    Slide,
    /// A frame with `allowframebreaks`.
    BreakableSlide,
}

impl RegionSetting {
    /// A frame starts at a heading, so only the text since the last heading matters.
    pub fn at(text: &str, outline: &DocumentOutline, offset: usize) -> Self {
        let headings = &outline.headings[..outline.headings.partition_point(|&heading| heading <= offset)];
        let before = tex::without_comments(&text[headings.last().copied().unwrap_or(0)..offset]);
        if let Some(frame) = open_frame(&before) {
            let options = frame.split(['{', '\\']).next().unwrap_or_default();
            return if options.contains("allowframebreaks") { Self::BreakableSlide } else { Self::Slide };
        }
        Self::Page
    }

    /// The text of a region, from that of its parts.
    pub fn arrange(self, parts: &[String]) -> String {
        match self {
            Self::Page => parts.join("\n"),
            Self::Slide => tex::fitted_to_height(&parts.join("\n"), SHARE_OF_SLIDE),
            Self::BreakableSlide => {
                let slides = parts.iter().flat_map(|part| part.split(tex::GOOD_BREAK));
                let fitted = slides.map(|slide| tex::fitted_to_height(slide, SHARE_OF_BREAKABLE_SLIDE));
                fitted.collect::<Vec<_>>().join("\n")
            }
        }
    }
}

/// The text of a region that stands where no paragraph may start: in a cell, a box or maths.
pub fn in_box(arranged: &str) -> String {
    tex::in_box(arranged, SHARE_IN_BOX)
}

/// Whether an offset lies between two `$$`. Such maths holds no blank line, so only the last paragraph is searched.
pub fn is_between_dollars(text: &str, offset: usize) -> bool {
    let lines = text[..offset].lines().rev().take_while(|line| !line.trim().is_empty());
    lines.map(|line| tex::without_comments(line).matches("$$").count()).sum::<usize>() % 2 == 1
}

/// What follows the opening of the frame that is still open at the end of some source.
fn open_frame(source: &str) -> Option<&str> {
    if let Some((_, frame)) = source.rsplit_once("\\begin{frame}").filter(|(_, frame)| !frame.contains("\\end{frame}"))
    {
        return Some(frame);
    }
    let mut commands = source.rmatch_indices("\\frame").map(|(offset, name)| &source[offset + name.len()..]);
    let frame = commands.find(|frame| frame.starts_with(['{', '[', '<']))?;
    let is_open = frame.matches('{').count() > frame.matches('}').count();
    is_open.then_some(frame)
}

fn preamble(text: &str) -> Option<String> {
    text.split_once("\\begin{document}").map(|(preamble, _)| tex::without_comments(preamble))
}

/// Whether a document surely has `>` as a shorthand of babel's, which breaks a picture that is an argument.
pub fn has_shorthand_for_arrow_tip(text: &str) -> bool {
    /// Each of these may switch the shorthand off.
    const SWITCHES: [&str; 11] = [
        "es-noquoting",
        "es-noshorthands",
        "es-minimal",
        "es-sloppy",
        "mexico",
        "shorthands=",
        "\\shorthandoff",
        "\\deactivatequoting",
        "\\selectlanguage",
        "\\catcode",
        "{beamer}",
    ];
    let Some(preamble) = preamble(text) else { return false };
    let Some((_, options)) = preamble.split_once("]{babel}").and_then(|(before, _)| before.rsplit_once('[')) else {
        return false;
    };
    // The last language is the main one.
    let main = options.rsplit(',').map(str::trim).find(|option| !option.starts_with("es-") && *option != "activeacute");
    main == Some("spanish") && !options.contains("main=") && !SWITCHES.iter().any(|switch| text.contains(switch))
}

/// Whether a document has a preamble that does not mention TikZ, and its own text has no picture.
pub fn lacks_tikz(text: &str) -> bool {
    !text.contains("\\begin{tikzpicture}") && preamble(text).is_some_and(|preamble| !preamble.contains("tikz"))
}
