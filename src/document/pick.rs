//! The one automaton of a document that a command is about.

use super::entries::{Entries, Entry};
use super::excerpt::Excerpt;
use super::host::{Host, ScannedDocument};
use super::line::{at_line, line_choices};
use super::select::{read, unclosed_block};
use super::stated::SectionDefinitions;
use crate::analysis::Analysis;
use crate::diagnostic::{Code, Diagnostic};
use crate::diagram::StatedMark;
use crate::options::{Options, Syntax};
use crate::source::TextEncoding;

/// A block that is taken out of its document.
pub struct PickedBlock<'a> {
    pub excerpt: Excerpt<'a>,
    pub syntax: Option<Syntax>,
    /// The definitions in its section.
    pub stated: Vec<StatedMark>,
}

pub fn has_diagrams(text: &str, host: &dyn Host) -> bool {
    host.scan_limit(text).is_some() && host.scan(text).outline().blocks.iter().any(|block| !block.is_incidental)
}

/// The block at a line, or else the document's only automaton.
pub fn pick(
    text: &str,
    host: &dyn Host,
    line: Option<usize>,
    options: &Options,
) -> Result<PickedBlock<'static>, Diagnostic> {
    let document = &*host.scan(text);
    let entries = Entries::new(text, document.outline());
    let definitions = SectionDefinitions::new(text, document, &entries.generated);
    let entry = match line {
        Some(line) => at_line(text, &entries.list, line)?,
        None => only_automaton(text, document, &entries, &definitions, options)?,
    };
    let excerpt = document.excerpt(entry.index).into_owned();
    if !entry.block.is_readable {
        return Err(excerpt.place(unclosed_block()));
    }
    Ok(PickedBlock { excerpt, syntax: entry.block.syntax, stated: definitions.around(&entry.block).into() })
}

fn only_automaton<'a>(
    text: &str,
    document: &dyn ScannedDocument,
    entries: &'a Entries,
    definitions: &SectionDefinitions,
    options: &Options,
) -> Result<&'a Entry, Diagnostic> {
    // In a document with no diagram, every table is a candidate.
    let has_diagram = entries.authored().any(Entry::is_candidate);
    let candidates: Vec<_> = entries.authored().filter(|entry| entry.is_candidate() || !has_diagram).collect();
    if let [only] = candidates[..] {
        return Ok(only);
    }

    let mut automata = Vec::new();
    let mut acceptors = Vec::new();
    // A block that needs the text around it counts only if none can do without.
    for reads_text in [false, true] {
        for &entry in &candidates {
            let stated = if reads_text { definitions.around(&entry.block) } else { &[] };
            let source = document.excerpt(entry.index).text;
            let drawn = read(&source, entry.block.syntax, stated, TextEncoding::default(), options);
            let Ok(analysis) = drawn.and_then(Analysis::of_drawn) else {
                continue;
            };
            automata.push(entry);
            if analysis.is_acceptor() {
                acceptors.push(entry);
            }
        }
        if !automata.is_empty() {
            break;
        }
    }
    // Beside one acceptor, what reads as a machine with outputs may be any other graph.
    if let [only] = acceptors[..] {
        return Ok(only);
    }
    match automata[..] {
        [only] => Ok(only),
        [] => {
            let message = "no diagram in this document reads as an automaton";
            Err(Diagnostic::error(Code::Line, message, line_choices(text, entries.authored())))
        }
        _ => {
            let message = format!("this document has {} automata", automata.len());
            Err(Diagnostic::error(Code::Line, message, line_choices(text, automata)))
        }
    }
}
