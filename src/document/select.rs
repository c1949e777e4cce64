//! Which diagrams are rewritten when nobody pointed at them.
//!
//! Most state diagrams in documentation are lifecycles, where merging *Paid* with *Cancelled* would
//! be damage. So a diagram is taken only if a directive marks it, or if it is plainly a textbook DFA.

use super::entries::Entry;
use super::excerpt::Excerpt;
use super::host::ScannedDocument;
use super::job::{Job, OutputMode};
use super::lookalike;
use super::stated::SectionDefinitions;
use crate::analysis::Analysis;
use crate::diagnostic::{Code, Diagnostic, Severity, Span, count};
use crate::diagram::StatedMark;
use crate::dialect::{Drawing, RewriteRule, comment_at};
use crate::drawn::DrawnAutomaton;
use crate::options::directive::{self, Marking};
use crate::options::{Options, Selection, Syntax};
use crate::pipeline;
use crate::reading::Grade;
use crate::source::{SAVE_AS_UTF8, TextEncoding};

/// A block that has been read, with what is to become of it.
pub struct ClassifiedBlock<'a> {
    pub entry: &'a Entry,
    pub excerpt: Excerpt<'a>,
    pub verdict: Verdict,
    /// It is switched off, or it is unmarked where only marked diagrams are taken.
    pub is_opted_out: bool,
}

pub enum Verdict {
    Take {
        analysis: Analysis,
        is_marked: bool,
    },
    /// Holds the report that says why, and the automaton if the block has one.
    Leave(Diagnostic, Option<Analysis>),
    Fail(Diagnostic),
}

impl Verdict {
    pub fn acceptor(&self) -> Option<&Analysis> {
        match self {
            Self::Take { analysis, .. } | Self::Leave(_, Some(analysis)) if analysis.is_acceptor() => Some(analysis),
            _ => None,
        }
    }
}

pub fn left_alone(reason: impl AsRef<str>, span: Span) -> Diagnostic {
    Diagnostic::new(Severity::Detail, Code::Skipped, format!("left alone: {}", reason.as_ref()), "").at(span)
}

/// Reads a diagram with the definitions that are `stated` around it, and warns if its encoding was a guess.
pub fn read(
    text: &str,
    syntax: Option<Syntax>,
    stated: &[StatedMark],
    encoding: TextEncoding,
    options: &Options,
) -> Result<DrawnAutomaton, Diagnostic> {
    let mut drawing = pipeline::parse(text, syntax, options)?;
    drawing.diagram.stated = stated.into();
    read_drawing(drawing, text, encoding, options)
}

fn read_drawing(
    mut drawing: Drawing,
    text: &str,
    encoding: TextEncoding,
    options: &Options,
) -> Result<DrawnAutomaton, Diagnostic> {
    if encoding.guessed {
        check_guessed_encoding(&mut drawing, text, encoding)?;
    }
    DrawnAutomaton::new(drawing, options)
}

/// Refuses a diagram whose bytes hold UTF-8 after all, and otherwise warns at its first character beyond ASCII.
fn check_guessed_encoding(drawing: &mut Drawing, text: &str, encoding: TextEncoding) -> Result<(), Diagnostic> {
    if encoding.encode(text).utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) {
        let message = "this file is not all UTF-8, and the text of this diagram does not look like Windows-1252 either";
        return Err(Diagnostic::error(Code::Encoding, message, SAVE_AS_UTF8).at(drawing.diagram.span));
    }
    if let Some((offset, c)) = text.char_indices().find(|(_, c)| !c.is_ascii()) {
        let message =
            format!("this file is not UTF-8, so it was read as Windows-1252, where this is `{}`", c.escape_debug());
        let span = Span::new(offset, offset + c.len_utf8());
        drawing.warnings.push(Diagnostic::warning(Code::Encoding, message, SAVE_AS_UTF8).at(span));
    }
    Ok(())
}

/// The automaton of a block, if it has one, whatever is to become of it.
pub fn automaton(document: &dyn ScannedDocument, block: usize, options: &Options) -> Option<Analysis> {
    let options = Options { from: document.outline().blocks[block].syntax, ..options.clone() };
    Analysis::of_text(&document.excerpt(block).text, &options).ok()
}

/// Reads a block, and decides whether the job takes it.
pub fn read_block<'a>(
    document: &'a dyn ScannedDocument,
    entry: &'a Entry,
    definitions: &SectionDefinitions,
    job: &Job,
) -> ClassifiedBlock<'a> {
    let excerpt = document.excerpt(entry.index);
    let (verdict, marking) = verdict(&excerpt.text, entry, definitions, job);
    let lacks_mark = job.selection == Selection::Marked && marking == Marking::Unmarked;
    let is_opted_out = lacks_mark || why_protected(entry, marking).is_some();
    ClassifiedBlock { entry, excerpt, verdict, is_opted_out }
}

fn verdict(text: &str, entry: &Entry, definitions: &SectionDefinitions, job: &Job) -> (Verdict, Marking) {
    let block = &entry.block;
    let drawing =
        if block.is_closed { pipeline::parse(text, block.syntax, job.options) } else { Err(unclosed_block()) };
    let marking = match &drawing {
        Ok(drawing) => directive::marking(&drawing.diagram.comments),
        Err(_) => directive::marking_in_text(text, comment_at),
    };
    let protection = why_protected(entry, marking);
    if protection.is_none()
        && job.output_mode == OutputMode::InPlace
        && let Ok(drawing) = &drawing
        && let Some(error) = lookalike::unused_directive(text, drawing)
    {
        return (Verdict::Fail(error), marking);
    }

    let rule = match &drawing {
        Ok(drawing) => drawing.dialect.profile().rewrite_rule,
        Err(_) => RewriteRule::IfPlainOrMarked,
    };
    let selection = if entry.region.is_some() || job.line.is_some() { Selection::Named } else { job.selection };
    let is_marked = marking == Marking::Marked || selection == Selection::Named;
    let analysis = drawing.and_then(|mut drawing| {
        // A diagram that needs its text is not plain, so most diagrams are spared reading that.
        if is_marked || selection == Selection::All {
            drawing.diagram.stated = job.stated.unwrap_or_else(|| definitions.around(block)).into();
        }
        read_drawing(drawing, text, job.encoding, job.options).and_then(Analysis::of_drawn)
    });
    let reason_to_leave = if let Some(reason) = protection {
        Some(reason.into())
    } else if rule == RewriteRule::Never && analysis.is_ok() && job.output_mode == OutputMode::InPlace {
        Some("it can be printed, but not rewritten in place".into())
    } else if rule == RewriteRule::UnderAll && !matches!(selection, Selection::All | Selection::Named) {
        Some("a file of its kind is rewritten only under `--all`".into())
    } else if is_marked {
        None
    } else {
        why_leave_unmarked(analysis.as_ref(), rule, job)
    };

    let verdict = match (reason_to_leave, analysis) {
        (None, Ok(analysis)) => Verdict::Take { analysis, is_marked },
        (None, Err(error)) => Verdict::Fail(error),
        (Some(reason), Ok(analysis)) => Verdict::Leave(left_alone(reason, analysis.diagram.span), Some(analysis)),
        (Some(reason), Err(error)) => {
            let span = error.spans().first().copied().unwrap_or_default();
            Verdict::Leave(left_alone(reason, span), None)
        }
    };
    (verdict, marking)
}

fn why_protected(entry: &Entry, marking: Marking) -> Option<&'static str> {
    if marking == Marking::Off {
        Some("it says `dfamin: off`")
    } else if entry.protected_by.is_some() {
        Some("a marker above it protects it")
    } else {
        None
    }
}

/// Why a diagram that is neither marked nor asked for is left alone. `None` if it is taken.
fn why_leave_unmarked(analysis: Result<&Analysis, &Diagnostic>, rule: RewriteRule, job: &Job) -> Option<String> {
    const NOT_MARKED: &str = "it is not marked";
    // Flow networks have labels such as `3/5` too.
    if let Ok(analysis) = analysis
        && !analysis.is_acceptor()
    {
        let machine = analysis.reading.machine.noun();
        return Some(format!("it reads as {machine}, and those are rewritten only when marked"));
    }
    if job.selection == Selection::Marked {
        return Some(NOT_MARKED.into());
    }
    let analysis = match analysis {
        Ok(analysis) => analysis,
        Err(error) => return Some(error.message().into()),
    };
    if job.selection == Selection::All {
        None
    } else if rule == RewriteRule::IfMarked && !job.is_review {
        Some(NOT_MARKED.into())
    } else {
        why_not_plain(analysis)
    }
}

fn why_not_plain(analysis: &Analysis) -> Option<String> {
    let unreachable = analysis.determinised.unreachable.len();
    if let Some(warning) = analysis.warnings.as_slice().first() {
        Some(warning.message().into())
    } else if analysis.determinised.from_nfa {
        Some("it is an NFA".into())
    } else if analysis.reading.grade != Grade::Firm {
        Some("its start or accepting states come from a flag, not from its own marks".into())
    } else if !analysis.reading.alphabet.is_named_characters() {
        Some("its symbols are not single characters named one by one".into())
    } else if unreachable > 0 {
        Some(format!("it has {}, which is often a typo", count(unreachable, "unreachable state")))
    } else {
        None
    }
}

pub fn unclosed_block() -> Diagnostic {
    Diagnostic::error(Code::Syntax, "the block that holds this diagram is never closed", "add its closing line")
}
