//! Errors and warnings about input: what is wrong, where, and the way out.

mod code;

use std::ops::Range;

pub(crate) use self::code::Code;

/// A range of bytes in the text that was read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Span {
    start: u32,
    end: u32,
}

impl Span {
    /// The limit on input size keeps offsets within 32 bits.
    pub fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    pub fn start(self) -> usize {
        self.start as usize
    }

    pub fn end(self) -> usize {
        self.end as usize
    }

    pub fn range(self) -> Range<usize> {
        self.start()..self.end()
    }

    /// From the start of this span to the end of a later one.
    pub fn to(self, later: Self) -> Self {
        Self { end: later.end.max(self.end), ..self }
    }

    pub fn of(self, text: &str) -> &str {
        text.get(self.range()).unwrap_or_default()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Severity {
    /// Said only when asked for.
    Detail,
    Info,
    Warning,
    /// A check that ran and did not hold, such as a claim.
    Failure,
    Error,
}

/// An error or a warning about the input.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{}", .0.message)]
pub struct Diagnostic(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    severity: Severity,
    code: Code,
    message: String,
    help: String,
    spans: Vec<Span>,
    /// The places are in the document around a diagram, not in the diagram's own text.
    is_in_document: bool,
}

impl Diagnostic {
    /// The kind of problem, such as `dfamin::syntax`. Codes are stable; messages are not.
    pub fn code(&self) -> &str {
        self.0.code.as_str()
    }

    /// What is wrong, in one sentence.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// What to do about it.
    pub fn help(&self) -> &str {
        &self.0.help
    }

    /// The bytes of the input that this is about, if it has a place.
    pub fn span(&self) -> Option<Range<usize>> {
        self.spans().first().map(|span| span.range())
    }

    pub(crate) fn new(severity: Severity, code: Code, message: impl Into<String>, help: impl Into<String>) -> Self {
        Self(Box::new(Details {
            severity,
            code,
            message: message.into(),
            help: help.into(),
            spans: Vec::new(),
            is_in_document: false,
        }))
    }

    pub(crate) fn error(code: Code, message: impl Into<String>, help: impl Into<String>) -> Self {
        Self::new(Severity::Error, code, message, help)
    }

    pub(crate) fn warning(code: Code, message: impl Into<String>, help: impl Into<String>) -> Self {
        Self::new(Severity::Warning, code, message, help)
    }

    /// A fault in dfamin itself, caught before it did harm.
    pub(crate) fn bug(message: impl Into<String>) -> Self {
        Self::error(
            Code::Bug,
            message,
            "nothing was written; this is a bug in dfamin, so please report it with the input",
        )
    }

    /// Adds a place. The first is the main one.
    pub(crate) fn at(mut self, span: Span) -> Self {
        self.0.spans.push(span);
        self
    }

    /// Gives it a place in the document around the diagram that it is about.
    pub(crate) fn in_document(mut self, span: Span) -> Self {
        self.0.is_in_document = true;
        self.moved_to(span)
    }

    pub(crate) fn is_in_document(&self) -> bool {
        self.0.is_in_document
    }

    pub(crate) fn at_each(mut self, spans: &[Span]) -> Self {
        self.0.spans.extend(spans);
        self
    }

    /// Gives a place to a diagnostic that has none.
    pub(crate) fn or_at(self, span: Span) -> Self {
        if self.0.spans.is_empty() { self.at(span) } else { self }
    }

    /// Gives it one place instead of those it has.
    pub(crate) fn moved_to(mut self, span: Span) -> Self {
        self.0.spans = vec![span];
        self
    }

    pub(crate) fn with_more_help(mut self, more: &str) -> Self {
        self.0.help.extend(["; ", more]);
        self
    }

    /// Takes its places away, where there is no text for them to lie in.
    pub(crate) fn unplaced(mut self) -> Self {
        self.0.spans.clear();
        self
    }

    /// The [code](Self::code), as a value to match on.
    pub(crate) fn with_help(mut self, help: &str) -> Self {
        self.0.help = help.into();
        self
    }

    pub(crate) fn kind(&self) -> Code {
        self.0.code
    }

    pub(crate) fn spans(&self) -> &[Span] {
        &self.0.spans
    }

    pub(crate) fn severity(&self) -> Severity {
        self.0.severity
    }

    pub(crate) fn with_severity(mut self, severity: Severity) -> Self {
        self.0.severity = severity;
        self
    }

    /// Moves every place, as from a block to the document that holds it.
    pub(crate) fn relocate(mut self, offset: impl Fn(usize) -> usize) -> Self {
        for span in &mut self.0.spans {
            *span = Span::new(offset(span.start()), offset(span.end()));
        }
        self
    }
}

/// The warnings about one diagram, and the notes that go with them. Only the first few of each code are kept,
/// since a large generated file may earn one on every line.
#[derive(Clone, Debug, Default)]
pub(crate) struct Warnings(Vec<Diagnostic>);

impl Warnings {
    const MOST_OF_A_CODE: usize = 10;

    pub fn push(&mut self, warning: Diagnostic) {
        let is_alike = |known: &&Diagnostic| known.kind() == warning.kind() && known.severity() == warning.severity();
        if self.0.iter().filter(is_alike).count() < Self::MOST_OF_A_CODE {
            self.0.push(warning);
        }
    }

    pub fn extend(&mut self, warnings: impl IntoIterator<Item = Diagnostic>) {
        for warning in warnings {
            self.push(warning);
        }
    }

    pub fn without_notes(&self) -> impl Iterator<Item = &Diagnostic> {
        self.0.iter().filter(|warning| warning.severity() >= Severity::Warning)
    }

    pub fn as_slice(&self) -> &[Diagnostic] {
        &self.0
    }
}

/// The error for text that its own tool would not parse.
pub(crate) fn syntax_error(message: impl Into<String>, help: impl Into<String>, span: Span) -> Diagnostic {
    Diagnostic::error(Code::Syntax, message, help).at(span)
}

/// The error for work that this build was made without.
#[cfg(any(not(feature = "figure"), all(feature = "cli", not(feature = "export"))))]
pub(crate) fn missing_feature(feature: &str, work: &str) -> Diagnostic {
    let help = format!("install it again from its source folder with `cargo install --path . --features {feature}`");
    Diagnostic::error(Code::Feature, format!("this build of dfamin cannot write {work}"), help)
}

/// A user's text inside a message: in backticks, on one line, and cut short if it is long.
pub(crate) fn quote(text: &str) -> String {
    let mut quoted = String::from("`");
    let mut rest = text.chars();
    for c in rest.by_ref().take(60) {
        if c.is_control() {
            quoted.extend(c.escape_default());
        } else {
            quoted.push(c);
        }
    }
    if rest.next().is_some() {
        quoted.push('…');
    }
    quoted + "`"
}

/// The first few of some names, quoted.
pub(crate) fn quote_some<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let mut names = names.into_iter();
    let shown = names.by_ref().take(8).map(quote).collect::<Vec<_>>().join(", ");
    match names.count() {
        0 => shown,
        more => format!("{shown} and {} more", thousands(more)),
    }
}

/// The known word that another seems a slip for.
#[cfg(feature = "cli")]
pub(crate) fn nearest<'a>(word: &str, known: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let word = word.chars().take(60).collect::<String>().to_lowercase();
    let (distance, nearest) = known.map(|known| (strsim::osa_distance(&word, known), known)).min()?;
    (distance <= nearest.len().div_ceil(4)).then_some(nearest)
}

/// A number with commas between its thousands.
pub(crate) fn thousands(number: usize) -> String {
    match number / 1000 {
        0 => number.to_string(),
        high => format!("{},{:03}", thousands(high), number % 1000),
    }
}

/// `1 state`, `2 states`.
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", thousands(number), if number == 1 { "" } else { "s" })
}
