//! Whether a file that cannot be loaded is an error, or is only skipped.

use super::file_kind::FileKind;
use super::markdown::{Markdown, MarkdownFlavour};
use super::pick::has_diagrams;
use super::request::FileRequest;
use crate::diagnostic::{Code, Diagnostic, Severity};

impl FileRequest {
    /// The note that replaces an `error` in loading the file, if the file is only to be skipped.
    /// `kind` goes by its name. `may_hide_diagrams` reads it again, so that is called only when it matters.
    pub fn skip_note(
        &self,
        error: &Diagnostic,
        kind: Option<FileKind>,
        may_hide_diagrams: impl FnOnce() -> bool,
    ) -> Option<Diagnostic> {
        if !self.is_selective() {
            return None;
        }
        // A `.dot` file that is not text is a Word template.
        let has_diagram_extension = matches!(kind, Some(FileKind::Automaton(_)));
        let (severity, help) = match error.kind() {
            Code::Encoding if has_diagram_extension || !may_hide_diagrams() => (Severity::Detail, ""),
            Code::Unsupported => (Severity::Info, error.help()),
            _ => return None,
        };
        Some(Diagnostic::new(severity, Code::Skipped, format!("left alone: {error}"), help))
    }
}

/// Whether a document that is not valid text seems to have a diagram all the same.
pub fn may_hide_diagrams(bytes: &[u8]) -> bool {
    // Without its NULs, the ASCII in UTF-16 and UTF-32 is legible too.
    let text = String::from_utf8_lossy(bytes).replace(['\0', '\u{feff}', '\u{fffd}'], "");
    has_diagrams(&text, &Markdown(MarkdownFlavour::Plain)) || text.contains("% dfamin")
}
