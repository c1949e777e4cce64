//! The format, table separator and encoding that the result of one diagram is written in.

use super::file_kind::FileKind;
use crate::analysis::Analysis;
use crate::diagnostic::{Code, Diagnostic};
use crate::dialect::Dialect;
use crate::dialect::table::AMPERSAND;
use crate::drawn::DrawnAutomaton;
use crate::options::{Format, Syntax};
use crate::pipeline::PrintTarget;
use crate::source::TextEncoding;

/// Where a result is to go, and in what format.
pub struct OutputRequest {
    /// The format that `--to` names.
    pub format: Option<Format>,
    /// The file that `-o` names.
    pub file: Option<OutputFile>,
    /// The result takes the place of the input, or would do so if this were not a check.
    pub is_in_place: bool,
}

pub struct OutputFile {
    /// In lower case, with no dot.
    pub extension: String,
    /// It is the same file as the input.
    pub is_input: bool,
}

impl OutputRequest {
    pub fn overwrites_input(&self) -> bool {
        self.file.as_ref().is_some_and(|file| file.is_input)
    }

    /// How to write the result for a diagram that was read in `input_encoding`.
    pub(super) fn target(&self, analysis: &Analysis, input_encoding: TextEncoding) -> Result<PrintTarget, Diagnostic> {
        if analysis.options.as_drawn && self.overwrites_input() {
            let message = "`-o` would replace a diagram that says `--as-drawn`";
            return Err(Diagnostic::error(Code::Option, message, "name another file"));
        }
        let format = self.format.or_else(|| self.file.as_ref()?.format_for(analysis));
        let mut target = PrintTarget { format, separator: None, encoding: input_encoding };
        let dialect = target.dialect(analysis.dialect);
        if dialect == Some(Dialect::Table)
            && let Some(file) = &self.file
        {
            target.separator = file.table_separator(analysis.diagram.frame.separator);
        }
        if dialect != Some(analysis.dialect) {
            if (self.is_in_place && format.is_some()) || self.overwrites_input() {
                return Err(cannot_convert_in_place());
            }
            target.encoding = TextEncoding::default();
        }
        Ok(target)
    }

    /// How to write a new automaton that is made from another, whose dialect it takes unless the request names one.
    #[cfg(feature = "cli")]
    pub fn target_like(&self, input: &DrawnAutomaton) -> PrintTarget {
        let named = self.format.or_else(|| self.file.as_ref()?.format_for(input));
        let separator = if input.dialect == Dialect::Table { input.diagram.frame.separator } else { None };
        self.new_target(named.unwrap_or(input.dialect.profile().format), separator)
    }

    /// How to write a new automaton that is made from nothing.
    #[cfg(feature = "cli")]
    pub fn target_or(&self, usual: Dialect) -> PrintTarget {
        let named = self.format.or_else(|| self.file.as_ref()?.format(usual));
        self.new_target(named.unwrap_or(usual.profile().format), None)
    }

    #[cfg(feature = "cli")]
    fn new_target(&self, format: Format, read_separator: Option<&'static str>) -> PrintTarget {
        let mut target = PrintTarget { format: Some(format), ..PrintTarget::default() };
        if format == Format::Table {
            target.separator =
                self.file.as_ref().and_then(|file| file.table_separator(read_separator)).or(read_separator);
        }
        target
    }

    /// Whether the request names a format, which an input of this kind can meet only with one of its diagrams.
    pub(super) fn converts(&self, input: FileKind) -> bool {
        // Whether an extension names a format does not depend on the dialect that was read.
        let names_format = |file: &OutputFile| file.kind() != Some(input) && file.format(Dialect::Table).is_some();
        self.format.is_some() || self.file.as_ref().is_some_and(names_format)
    }

    /// In a Markdown file a diagram needs a code fence, but a table is Markdown already.
    pub fn needs_fence(&self, dialect: Dialect) -> bool {
        !dialect.profile().is_grid && self.file.as_ref().is_some_and(OutputFile::is_markdown)
    }
}

impl OutputFile {
    fn kind(&self) -> Option<FileKind> {
        FileKind::of_extension(&self.extension)
    }

    fn is_markdown(&self) -> bool {
        self.kind() == Some(FileKind::MARKDOWN)
    }

    /// The format for a result that comes of an automaton. A LaTeX file may hold a picture or a table.
    fn format_for(&self, input: &DrawnAutomaton) -> Option<Format> {
        if self.kind() == Some(FileKind::LATEX) && input.diagram.frame.latex_table.is_some() {
            return Some(Format::Table);
        }
        self.format(input.dialect)
    }

    /// The format that the extension names. Dialects may share an extension, and then the one that was `read` stays.
    fn format(&self, read: Dialect) -> Option<Format> {
        match self.kind()? {
            FileKind::Automaton(Some(Syntax::Regex)) => Some(Format::Regex),
            FileKind::Automaton(Some(syntax)) if syntax == read.syntax() => Some(read.profile().format),
            FileKind::Automaton(Some(syntax)) => Some(Dialect::of(syntax).profile().format),
            FileKind::LATEX => Some(Format::Tikz),
            _ => None,
        }
    }

    /// `None` keeps the separator that was `read`.
    fn table_separator(&self, read: Option<&str>) -> Option<&'static str> {
        if self.is_markdown() {
            return Some("|");
        }
        match self.extension.as_str() {
            "csv" if read != Some(";") => Some(","),
            "tsv" => Some("\t"),
            "tex" => Some(AMPERSAND),
            _ => None,
        }
    }
}

pub fn cannot_convert_in_place() -> Diagnostic {
    let message = "a diagram rewritten in place keeps its dialect, so `--to` cannot apply";
    Diagnostic::error(Code::Option, message, "print it, or write it to another file with `-o`")
}
