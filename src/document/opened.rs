//! The bytes of a file as text, with what kind of thing they hold.

use super::diagram_file::DiagramFile;
use super::excerpt::Excerpt;
use super::file_kind::FileKind;
use super::host::Host;
use super::latex::{Latex, LonePicture};
use super::markdown::{Markdown, MarkdownFlavour};
use super::pick::{PickedBlock, has_diagrams, pick};
use crate::diagnostic::{Code, Diagnostic};
use crate::dialect::{self, Dialect, table, tikz};
use crate::options::{Options, Syntax};
use crate::source::Source;
use crate::tex::TexFiles;

#[derive(Debug)]
pub struct OpenedFile {
    pub source: Source,
    pub kind: FileKind,
    /// In lower case, with no dot.
    pub extension: String,
}

impl OpenedFile {
    /// Unless its kind is given as `from`, that goes by its extension and its content. `line` is the line that is
    /// asked for. Asking for one is a sign that the file is a document.
    pub fn decode(
        bytes: Vec<u8>,
        extension: String,
        from: Option<FileKind>,
        line: Option<usize>,
    ) -> Result<Self, Diagnostic> {
        let named_kind = from.or_else(|| FileKind::of_extension(&extension));
        let may_be_dot = matches!(named_kind, None | Some(FileKind::Automaton(Some(Syntax::Dot))));
        let declared_encoding = if may_be_dot { dialect::declared_encoding(&bytes) } else { None };
        let source = Source::decode(bytes, declared_encoding)?;

        let mut file = Self { source, kind: named_kind.unwrap_or(FileKind::Automaton(None)), extension };
        if from.is_none() {
            file.check_is_no_notebook()?;
            file.kind = file.kind_by_content(line).unwrap_or(file.kind);
        }
        Ok(file)
    }

    fn check_is_no_notebook(&self) -> Result<(), Diagnostic> {
        let members = self.source.text.trim_start().strip_prefix('{');
        let starts_with_cells = members.is_some_and(|members| members.trim_start().starts_with("\"cells\""));
        if self.extension == "ipynb" || starts_with_cells {
            let message = "this is a Jupyter notebook, which dfamin does not read";
            let help =
                "pair it with a Markdown file (`jupytext --set-formats ipynb,md NAME.ipynb`), and run dfamin on that";
            return Err(Diagnostic::error(Code::Unsupported, message, help));
        }
        Ok(())
    }

    /// What the text is, where that is not what its name says.
    fn kind_by_content(&self, line: Option<usize>) -> Option<FileKind> {
        let text = &self.source.text;
        let has_fenced = || has_diagrams(text, &self.markdown());
        // A picture in a file of its own is a diagram like any other.
        let is_lone_picture = || line.is_none() && tikz::is_lone_picture(text);
        match self.kind {
            FileKind::MARKDOWN => None,
            FileKind::LATEX => is_lone_picture().then_some(FileKind::Automaton(Some(Syntax::Tikz))),
            // A diagram is often saved with the fence that it was copied with.
            FileKind::Automaton(Some(_)) => {
                (text.trim_start().starts_with("```") && has_fenced()).then_some(FileKind::MARKDOWN)
            }
            FileKind::Automaton(None) => {
                if has_fenced() {
                    Some(FileKind::MARKDOWN)
                } else if ((tikz::PROFILE.opens)(text) && !is_lone_picture()) || is_whole_latex_document(text) {
                    Some(FileKind::LATEX)
                } else {
                    line.is_some().then_some(FileKind::MARKDOWN)
                }
            }
        }
    }

    fn markdown(&self) -> Markdown {
        Markdown(MarkdownFlavour::of_extension(&self.extension).unwrap_or_default())
    }

    pub fn is_document(&self) -> bool {
        matches!(self.kind, FileKind::Document(_))
    }

    pub fn usual_extension(&self) -> Option<&'static str> {
        let text = &self.source.text;
        let dialect = match self.kind {
            _ if self.is_tex() => return Some("tex"),
            FileKind::Document(_) => return Some("md"),
            FileKind::Automaton(Some(syntax)) => Dialect::of(syntax),
            FileKind::Automaton(None) => Dialect::find(|profile| (profile.opens)(text))?,
        };
        if dialect == Dialect::Table {
            return table::usual_extension(text);
        }
        dialect.profile().extensions.first().copied()
    }

    /// Whether what it means may depend on other files.
    pub fn is_tex(&self) -> bool {
        match self.kind {
            FileKind::LATEX | FileKind::Automaton(Some(Syntax::Tikz)) => true,
            FileKind::Automaton(None) => (tikz::PROFILE.opens)(&self.source.text),
            _ => false,
        }
    }

    pub fn host<'a>(&self, files: &'a dyn TexFiles) -> Box<dyn Host + 'a> {
        match self.kind {
            FileKind::Automaton(_) if self.is_tex() => Box::new(LonePicture(files)),
            FileKind::Automaton(syntax) => Box::new(DiagramFile(syntax)),
            FileKind::LATEX => Box::new(Latex(files)),
            FileKind::Document(_) => Box::new(self.markdown()),
        }
    }

    /// Its one diagram, or in a document the block at a line, or else the only automaton there.
    pub fn pick(
        &self,
        files: &dyn TexFiles,
        line: Option<usize>,
        options: &Options,
    ) -> Result<PickedBlock<'_>, Diagnostic> {
        let text = &self.source.text;
        let FileKind::Automaton(syntax) = self.kind else { return pick(text, &*self.host(files), line, options) };
        if self.is_tex() {
            // Its host adds the definitions that the picture takes from other files.
            return pick(text, &*self.host(files), None, options);
        }
        Ok(PickedBlock { excerpt: Excerpt::whole(text), syntax, stated: Vec::new() })
    }
}

fn is_whole_latex_document(text: &str) -> bool {
    text.trim_start().starts_with(['\\', '%']) && text.contains("\\begin{document}")
}
