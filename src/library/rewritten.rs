//! Rewriting the text of a document, as `--write` does a file.

use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::document::{self, DiagramFile, Host, Job, Latex, Markdown, MarkdownFlavour, PictureFile, ProjectFiles};
use crate::limits;
use crate::options::{Options, Selection};
use crate::source::Source;
use crate::tex::NoTexFiles;

/// What a text to [`rewrite`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Document {
    /// One diagram or table, and nothing else.
    Diagram,
    /// CommonMark with pipe tables, as on GitHub and in most site generators.
    Markdown,
    /// Markdown with JSX.
    Mdx,
    /// Quarto's Markdown.
    Quarto,
    /// R Markdown.
    RMarkdown,
    /// LaTeX with TikZ pictures.
    Latex,
}

/// Which diagrams [`rewrite`] takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Select {
    /// Those with a `dfamin` comment or a region, as under `--marked`.
    Marked,
    /// Also unmarked textbook DFAs that the text around them does not describe, as under a bare `--write`.
    Plain,
    /// All that can be read, as under `--all`.
    All,
}

impl Select {
    pub(super) fn selection(self) -> Selection {
        match self {
            Self::Marked => Selection::Marked,
            Self::Plain => Selection::MarkedOrPlain,
            Self::All => Selection::All,
        }
    }
}

/// The result of [`rewrite`]. The places of its diagnostics are in the old text.
#[derive(Clone, Debug)]
#[must_use]
pub struct Rewritten {
    text: String,
    reports: Reports,
}

/// The reports of some work, by their severity.
#[derive(Clone, Debug, Default)]
pub(super) struct Reports {
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
    pub notes: Vec<Diagnostic>,
}

impl Reports {
    /// Details, which the command shows only under `-v`, are left out.
    pub fn sorted(all: impl IntoIterator<Item = Diagnostic>) -> Self {
        let mut reports = Self::default();
        for report in all {
            match report.severity() {
                Severity::Failure | Severity::Error => reports.errors.push(report),
                Severity::Warning => reports.warnings.push(report),
                Severity::Info => reports.notes.push(report),
                Severity::Detail => {}
            }
        }
        reports
    }
}

impl Rewritten {
    /// The whole new text. If there was nothing to change, it is the old one.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The claims that do not hold, and why diagrams and regions that were asked for are left as they were.
    pub fn errors(&self) -> &[Diagnostic] {
        &self.reports.errors
    }

    /// What had to be inferred in reading, or was lost in rewriting.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.reports.warnings
    }

    /// What was changed, what a guard held back, and which lines still name a state that is gone.
    pub fn notes(&self) -> &[Diagnostic] {
        &self.reports.notes
    }
}

/// The library is given a text with no path, so there are no files around it.
struct NoFiles;

impl ProjectFiles for NoFiles {
    fn picture(&self, _: &str) -> Result<PictureFile, Diagnostic> {
        let help = "run `dfamin --write` on the file, or take `figure` out of the region";
        Err(Diagnostic::error(Code::Picture, "the library saves no pictures", help))
    }
}

/// Minimises the diagrams of a document by editing them, and fills its regions. Every other byte stays.
///
/// An error in one diagram does not stop the others. No file is read or written, so no `dfamin.toml`
/// applies, no `\input` is followed, and a region that asks for a picture in a file is an error. Diagrams keep their dialects,
/// whatever [`Options::to`] says.
///
/// ```
/// use dfamin::{Document, Options, Select};
///
/// let notes = "Words of one letter or more:
///
/// ~~~mermaid
/// stateDiagram-v2
///   %% dfamin
///   [*] --> p
///   p --> q: a
///   q --> r: a
///   r --> q: a
///   q --> [*]
///   r --> [*]
/// ~~~
/// ";
/// let result = dfamin::rewrite(notes, Document::Markdown, Select::Marked, &Options::new());
///
/// assert!(result.errors().is_empty() && result.warnings().is_empty());
/// assert!(result.text().starts_with("Words of one letter") && result.text().contains("q --> q: a"));
/// assert!(result.notes()[0].message().starts_with("3 states → 2"));
/// ```
pub fn rewrite(text: &str, document: Document, select: Select, options: &Options) -> Rewritten {
    let source = Source::of_text(text);
    let host: &dyn Host = match document {
        Document::Diagram => &DiagramFile(options.from),
        Document::Markdown => &Markdown(MarkdownFlavour::Plain),
        Document::Mdx => &Markdown(MarkdownFlavour::Mdx),
        Document::Quarto => &Markdown(MarkdownFlavour::Quarto),
        Document::RMarkdown => &Markdown(MarkdownFlavour::RMarkdown),
        Document::Latex => &Latex(&NoTexFiles),
    };
    let options = Options { to: None, ..options.clone() };
    let job = Job::in_place(&options, select.selection(), source.encoding, &NoFiles);
    let mut result = match limits::INPUT_BYTES.check(text.len()) {
        Ok(()) => document::rewrite(&source.text, host, &job),
        Err(error) => document::RewriteResult { reports: vec![error], ..Default::default() },
    };
    result.sort_reports();

    let text = match &result.text {
        Some(new) => source.encoding.as_saved(new).into(),
        None => text.into(),
    };
    let reports = result.reports.into_iter().map(|report| report.relocate(|offset| source.offset_as_saved(offset)));
    Rewritten { text, reports: Reports::sorted(reports) }
}
