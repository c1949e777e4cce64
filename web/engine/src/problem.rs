//! Diagnostics as the editor takes them. It counts places in UTF-16 units, where the library counts bytes.

use dfamin::Diagnostic;
use serde::Serialize;

/// A document can have thousands of notes, and each takes a pass over the text to place.
const MOST_PROBLEMS: usize = 200;

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    Error,
    Warning,
    Info,
}

#[derive(Clone, Serialize)]
pub struct Problem {
    severity: Severity,
    code: String,
    message: String,
    help: String,
    /// Its start and its end.
    range: Option<[usize; 2]>,
    suggestions: Vec<Suggestion>,
}

#[derive(Clone, Serialize)]
#[serde(rename_all = "camelCase")]
struct Suggestion {
    flags: String,
    needs_value: bool,
}

impl Problem {
    pub fn unplaced(diagnostic: &Diagnostic, severity: Severity) -> Self {
        let suggestions = diagnostic.suggestions().into_iter();
        Self {
            severity,
            code: diagnostic.code().into(),
            message: diagnostic.message().into(),
            help: diagnostic.help().into(),
            range: None,
            suggestions: suggestions
                .map(|found| Suggestion { flags: found.flags, needs_value: found.needs_value })
                .collect(),
        }
    }
}

/// Some diagnostics at their places in a text.
pub fn placed(diagnostics: &[Diagnostic], severity: Severity, text: &str) -> Vec<Problem> {
    let mut problems = Vec::new();
    for diagnostic in diagnostics.iter().take(MOST_PROBLEMS) {
        let range = diagnostic.span().map(|span| [span.start, span.end].map(|offset| editor_place(text, offset)));
        problems.push(Problem { range, ..Problem::unplaced(diagnostic, severity) });
    }
    problems
}

fn editor_place(text: &str, offset: usize) -> usize {
    text.char_indices().take_while(|&(start, _)| start < offset).map(|(_, c)| c.len_utf16()).sum()
}

pub fn byte_offset(text: &str, editor_place: usize) -> usize {
    let mut units = 0;
    for (offset, c) in text.char_indices() {
        if units >= editor_place {
            return offset;
        }
        units += c.len_utf16();
    }
    text.len()
}
