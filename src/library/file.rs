//! A file as the command takes it, by its name and its bytes.

use std::path::Path;

use super::Automaton;
use super::rewritten::{Reports, Select};
use crate::analysis::Analysis;
use crate::diagnostic::{Code, Diagnostic, quote};
use crate::document::{self, FileRequest, Job, OpenedFile, OutputRequest, Picture, PictureFile, ProjectFiles};
use crate::options::Options;
use crate::source::{TextEncoding, lines};
use crate::tex::NoTexFiles;

/// A diagram, a table or a document, in any encoding that the command reads.
///
/// Its kind goes by the extension of its name and by its content, not by [`Options::from`]. No other file is read,
/// so no `dfamin.toml` applies and no `\input` is followed. None is written, so a region's picture gets a warning.
/// The places of diagnostics are in [`text`](Self::text).
///
/// ```
/// use dfamin::{File, Options, Select};
///
/// let file = File::new("even.csv", "state,a\r\n-> * p,q\r\nq,r\r\n* r,q\r\n".into())?;
/// let printed = file.minimise(Select::Plain, &Options::new());
///
/// assert!(printed.notes()[0].message().starts_with("3 states → 2"));
/// assert!(printed.bytes().is_some_and(|bytes| bytes.starts_with(b"state,a\r\n")));
/// assert!(file.automaton(None, &Options::new())?.run("aa").is_accepted);
/// # Ok::<(), dfamin::Diagnostic>(())
/// ```
#[derive(Debug)]
pub struct File(OpenedFile);

/// The result of [`File::minimise`].
#[derive(Clone, Debug)]
#[must_use]
pub struct Printed {
    text: Option<String>,
    encoding: TextEncoding,
    reports: Reports,
}

impl File {
    /// Decodes the bytes of a file. Of its name only the extension counts, and that may be missing.
    ///
    /// # Errors
    ///
    /// If the bytes are no text, are too many, or are a Jupyter notebook.
    pub fn new(name: &str, bytes: Vec<u8>) -> Result<Self, Diagnostic> {
        let extension = Path::new(name).extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
        OpenedFile::decode(bytes, extension, None, None).map(Self)
    }

    /// The file once an editor has saved another text in it. It keeps its line ends, and its encoding if that can
    /// hold the text. Otherwise it becomes UTF-8.
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new).
    pub fn with_text(&self, text: &str) -> Result<Self, Diagnostic> {
        let encoding = self.0.source.encoding;
        let bytes = if text.chars().all(|c| encoding.can_encode(c)) {
            encoding.encode(text).into()
        } else {
            encoding.with_line_ends(text).into_owned().into()
        };
        OpenedFile::decode(bytes, self.0.extension.clone(), None, None).map(Self)
    }

    /// Its text, with no byte-order mark. Lines end in `\n`, unless the file mixes several kinds of line end.
    pub fn text(&self) -> &str {
        &self.0.source.text
    }

    /// Whether it is Markdown or LaTeX with diagrams in it, rather than one diagram or table.
    pub fn is_document(&self) -> bool {
        self.0.is_document()
    }

    /// The usual extension for what it holds, with no dot. `None` if that is not known.
    pub fn usual_extension(&self) -> Option<&'static str> {
        self.0.usual_extension()
    }

    /// What the command `dfamin` prints for it. A document is rewritten, and `select` says which of its diagrams are
    /// taken. With [`Options::to`], only its one automaton is printed.
    pub fn minimise(&self, select: Select, options: &Options) -> Printed {
        let OpenedFile { source, kind, .. } = &self.0;
        let output = OutputRequest { format: options.to, file: None, is_in_place: false };
        let request = FileRequest { output, line: None, takes_only_marked: false, is_walked: false };
        let job = Job::in_place(options, select.selection(), source.encoding, &UnsavedPictures);
        let (result, reports) = match request.run(&source.text, *kind, &*self.0.host(&NoTexFiles), &job) {
            Ok(mut result) => {
                result.reports.extend(result.pictures.iter().map(not_saved));
                (result.text, result.reports)
            }
            Err(error) => (None, vec![error]),
        };
        Printed {
            encoding: result.as_ref().map_or(source.encoding, |result| result.encoding),
            text: result.map(|result| result.new.unwrap_or_else(|| result.old.into())),
            reports: Reports::sorted(reports),
        }
    }

    /// Its automaton, as `dfamin explain` takes it. In a document that is the block at an `offset` of the text, or
    /// with `None` the only automaton there.
    ///
    /// Unlike [`Automaton::read`], this does not fail on a claim that does not hold. That is among the warnings.
    ///
    /// # Errors
    ///
    /// If there is no such block, or it cannot be read as an automaton.
    pub fn automaton(&self, offset: Option<usize>, options: &Options) -> Result<Automaton, Diagnostic> {
        let line = offset.map(|offset| self.line_at(offset));
        let picked = self.0.pick(&NoTexFiles, line, options)?;
        let place = |diagnostic| picked.excerpt.place(diagnostic);
        let drawn =
            document::read(&picked.excerpt.text, picked.syntax, &picked.stated, self.0.source.encoding, options);
        let analysis = drawn.and_then(Analysis::of_drawn).map_err(place)?;
        let warnings = analysis.warnings.without_notes().cloned().chain(analysis.checked_claims()).map(place).collect();
        Automaton::new(analysis, warnings).map_err(place)
    }

    /// Its text with a directive that holds `flags`, such as those of a [`Suggestion`](crate::Suggestion). In a
    /// document with several blocks, it goes into the one at an `offset` of the text.
    ///
    /// ```
    /// # use dfamin::{File, Options};
    /// let file = File::new("", "digraph {\n  q0 -> q1 [label=a]\n  q1 [shape=doublecircle]\n}\n".into())?;
    /// let automaton = file.automaton(None, &Options::new())?;
    /// let suggestion = &automaton.warnings()[0].suggestions()[0];
    ///
    /// assert!(file.add_directive(0, &suggestion.flags)?.contains("  // dfamin: --start q0\n"));
    /// # Ok::<(), dfamin::Diagnostic>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the diagram does not parse, or has no place for a comment, as JSON and a regular expression have none.
    pub fn add_directive(&self, offset: usize, flags: &str) -> Result<String, Diagnostic> {
        document::add_directive(self.text(), &*self.0.host(&NoTexFiles), self.line_at(offset), flags)
    }

    fn line_at(&self, offset: usize) -> usize {
        lines::number(self.text(), offset.min(self.text().len()))
    }
}

/// The text of a region is filled as the command fills it when it only prints, which saves no picture either.
struct UnsavedPictures;

impl ProjectFiles for UnsavedPictures {
    fn picture(&self, written: &str) -> Result<PictureFile, Diagnostic> {
        Ok(PictureFile { path: written.into(), saved: None })
    }
}

fn not_saved(picture: &Picture) -> Diagnostic {
    let message = format!("the picture {} was neither checked nor saved", quote(&picture.written));
    let help = "save the figure of this diagram as SVG under that name, or run `dfamin --write` on the file";
    Diagnostic::warning(Code::Picture, message, help).at(picture.span)
}

impl Printed {
    /// The result, with line ends as in [`File::text`]. `None` if the one diagram that was asked for has an error.
    pub fn text(&self) -> Option<&str> {
        self.text.as_deref()
    }

    /// The very bytes that the command prints: in the file's encoding and with its line ends, unless the result is in
    /// another dialect.
    pub fn bytes(&self) -> Option<Vec<u8>> {
        Some(self.encoding.encode(self.text()?).into())
    }

    /// Why there is no result, or why diagrams of a document are left as they were, and the claims that do not hold.
    pub fn errors(&self) -> &[Diagnostic] {
        &self.reports.errors
    }

    /// What had to be inferred in reading, or was lost in printing.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.reports.warnings
    }

    /// What was done to each diagram, and what a guard held back.
    pub fn notes(&self) -> &[Diagnostic] {
        &self.reports.notes
    }
}
