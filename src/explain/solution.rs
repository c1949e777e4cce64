//! A worked solution as data, which `markdown`, `latex` and `page` render.

use crate::diagram::Diagram;
use crate::view::Sketch;

/// A piece of a line.
#[derive(Clone)]
pub enum Inline {
    /// Our own words.
    Words(String),
    /// The author's name for a state, or a symbol, where it cannot be taken for one of our words.
    Name(String),
    /// The author's text, set off from our words.
    Code(String),
    /// A name that heads a row.
    Heading(String),
    /// A regular expression. It has no blanks, and may be longer than a line.
    Expression(String),
}

#[derive(Clone, Default)]
pub struct Line(pub Vec<Inline>);

pub enum SolutionBlock {
    Paragraph(Line),
    /// A sentence about the diagram after it. A region leaves it out, since the author introduces the diagram there.
    Introduction(Line),
    /// The first row is the header.
    Table(Vec<Vec<Line>>),
    List(Vec<ListItem>),
    /// An automaton as a table.
    Transitions(Sketch),
    Groups(Sketch),
    Minimal(Sketch),
    /// States, and lines between the equivalent ones.
    Links(Box<Diagram>),
    /// A table under a title, from which a page break must not part it.
    Step {
        title: Line,
        rows: Vec<Vec<Line>>,
    },
    /// A regular expression on a line of its own.
    Expression(String),
    /// A good place for a new page or a new slide.
    Break,
}

pub struct ListItem {
    pub line: Line,
    pub sub_items: Vec<Line>,
}

impl Inline {
    fn text(&self) -> &str {
        match self {
            Self::Words(text) | Self::Name(text) | Self::Code(text) | Self::Heading(text) | Self::Expression(text) => {
                text
            }
        }
    }
}

impl From<Inline> for Line {
    fn from(inline: Inline) -> Self {
        Self(vec![inline])
    }
}

impl From<String> for Line {
    fn from(words: String) -> Self {
        Inline::Words(words).into()
    }
}

impl From<&str> for Line {
    fn from(words: &str) -> Self {
        words.to_string().into()
    }
}

impl Line {
    pub fn name(text: &str) -> Self {
        Inline::Name(text.into()).into()
    }

    pub fn code(text: &str) -> Self {
        Inline::Code(text.into()).into()
    }

    /// A lone ε is our own word for the empty word, and no sign of a program's.
    pub fn expression(text: &str) -> Self {
        if text == "ε" { text.into() } else { Inline::Expression(text.into()).into() }
    }

    pub fn has_expression(&self) -> bool {
        self.0.iter().any(|inline| matches!(inline, Inline::Expression(_)))
    }

    /// The name of a state, after the marks that it has in a transition table.
    pub fn marked_state(name: &str, is_start: bool, is_accepting: bool) -> Self {
        let start = if is_start { "→ " } else { "" };
        let accepting = if is_accepting { "* " } else { "" };
        Self::format("{}{}", [format!("{start}{accepting}").into(), Self::name(name)])
    }

    /// How many characters the line shows.
    pub fn width(&self) -> usize {
        self.0.iter().map(|inline| inline.text().chars().count()).sum()
    }

    /// A template of our own words, with a part in the place of each `{}`.
    pub fn format<const N: usize>(template: &str, parts: [Self; N]) -> Self {
        let mut parts = parts.into_iter();
        let mut inlines = Vec::new();
        for words in template.split("{}") {
            inlines.push(Inline::Words(words.into()));
            if let Some(part) = parts.next() {
                inlines.extend(part.0);
            }
        }
        Self(inlines)
    }

    pub fn join(lines: impl IntoIterator<Item = Self>, separator: &str) -> Self {
        let mut inlines = Vec::new();
        for (index, line) in lines.into_iter().enumerate() {
            if index > 0 {
                inlines.push(Inline::Words(separator.into()));
            }
            inlines.extend(line.0);
        }
        Self(inlines)
    }

    /// Lists some items as a sentence does: `a`, `a and b`, `a, b and c`.
    pub fn list(items: impl IntoIterator<Item = Self>) -> Self {
        let mut items: Vec<_> = items.into_iter().collect();
        let last = items.pop().unwrap_or_default();
        if items.is_empty() { last } else { Self::format("{} and {}", [Self::join(items, ", "), last]) }
    }
}

pub fn paragraph(line: impl Into<Line>) -> SolutionBlock {
    SolutionBlock::Paragraph(line.into())
}

pub fn header(cells: &[&str]) -> Vec<Line> {
    cells.iter().map(|&cell| cell.into()).collect()
}
