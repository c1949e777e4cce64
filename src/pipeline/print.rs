//! The result of an analysis as text.

use std::borrow::Borrow;

use super::regex::derive_regex;
use super::verify::verify;
use crate::analysis::Analysis;
use crate::diagnostic::{Code, Diagnostic, Warnings, thousands};
use crate::diagram::Diagram;
use crate::dialect::{Dialect, ToolLimit, table};
use crate::drawn::DrawnAutomaton;
use crate::options::{Format, Options, ReadingOptions, View, directive};
use crate::reading;
use crate::source::TextEncoding;
use crate::view::{self, Destination, Sketch};

/// What to print a result as.
#[derive(Clone, Copy, Default)]
pub struct PrintTarget {
    /// `None` is the dialect that was read.
    pub format: Option<Format>,
    /// The separator between the cells of a table. `None` keeps the one that was read.
    pub separator: Option<&'static str>,
    /// How the text will be saved.
    pub encoding: TextEncoding,
}

impl PrintTarget {
    /// `None` is a format that draws nothing: JSON, or a regular expression.
    pub fn dialect(self, read: Dialect) -> Option<Dialect> {
        Dialect::printed_as(self.format.unwrap_or(read.profile().format))
    }
}

/// The result, or `None` if the text that was read already shows it.
/// `given` are the options from outside the diagram.
pub fn print(
    analysis: &Analysis,
    given: &Options,
    target: PrintTarget,
    warnings: &mut Warnings,
) -> Result<Option<String>, Diagnostic> {
    let Some(dialect) = target.dialect(analysis.dialect) else {
        return print_json_or_regex(analysis, target).map(Some);
    };
    let keeps_separator = target.separator.is_none() || target.separator == analysis.diagram.frame.separator;
    let keeps_format = dialect == analysis.dialect && keeps_separator && !table::is_bare_array(&analysis.diagram);
    // What is printed leaves the text around the diagram behind, so it needs marks of its own.
    let may_stand = keeps_format && !analysis.options.names_are_from_settings && !analysis.reading.needs_text;
    if may_stand && !lacks_start_mark(analysis) && is_shown(analysis, given, &Options::default()) {
        return Ok(None);
    }
    let sketch = match analysis.options.view {
        View::Merged => Sketch::merged(analysis)?,
        View::Groups if dialect.profile().has_boxes => Sketch::groups(analysis)?,
        View::Groups => {
            let message = format!("a {} cannot show the boxes of `--view groups`", dialect.profile().noun);
            let help =
                "add `--to mermaid` or `--to dot`; `dfamin explain --show table` prints the table before merging";
            return Err(Diagnostic::error(Code::Option, message, help));
        }
    };
    write(analysis, sketch, Destination { dialect, replaces: true }, target, warnings).map(Some)
}

/// A table is recognised by its start mark, so one whose start was inferred would not read back as it stands.
fn lacks_start_mark(analysis: &Analysis) -> bool {
    let is_unmarked = analysis.reading.start_marker.is_none() && analysis.options.reading.start.is_empty();
    analysis.dialect.profile().is_grid && analysis.is_acceptor() && is_unmarked
}

/// Prints a sketch as a separate diagram, which does not replace the author's. The text is read back and compared.
pub fn print_sketch(analysis: &Analysis, sketch: &Sketch, format: Format) -> Result<String, Diagnostic> {
    let target = PrintTarget { format: Some(format), ..PrintTarget::default() };
    let Some(dialect) = target.dialect(analysis.dialect) else { return print_json_or_regex(analysis, target) };
    let printed = write(analysis, sketch, Destination { dialect, replaces: false }, target, &mut Warnings::default())?;
    verify(analysis, &printed, dialect)?;
    Ok(printed)
}

fn print_json_or_regex(analysis: &Analysis, target: PrintTarget) -> Result<String, Diagnostic> {
    match target.format {
        Some(Format::Regex) => Ok(derive_regex(analysis, "`--to regex`")?.line()),
        _ => Ok(view::json(analysis, &Sketch::merged(analysis)?)),
    }
}

/// Whether the text that was read already shows the result, to one who reads it under `later` options.
pub fn is_shown(analysis: &Analysis, given: &Options, later: &Options) -> bool {
    view::shows_result(analysis) && needs_no_flag(analysis, &given.reading, later)
}

/// Draws a sketch and writes it as text. A sketch that is passed by value is freed before the text is built.
pub fn write(
    analysis: &Analysis,
    sketch: impl Borrow<Sketch>,
    destination: Destination,
    target: PrintTarget,
    warnings: &mut Warnings,
) -> Result<String, Diagnostic> {
    let diagram = view::draw(analysis, sketch.borrow(), destination, warnings)?;
    drop(sketch);
    Ok(write_diagram(analysis, diagram, destination.dialect, target, warnings))
}

/// Writes a diagram that was drawn from an automaton.
pub(super) fn write_diagram(
    automaton: &DrawnAutomaton,
    mut diagram: Diagram,
    dialect: Dialect,
    target: PrintTarget,
    warnings: &mut Warnings,
) -> String {
    diagram.frame.separator = target.separator.or(diagram.frame.separator);
    let text = dialect.fit(dialect.write(&diagram), target.encoding);
    if let Some(warning) = undrawable(dialect, &diagram, &text) {
        warnings.push(warning.at(automaton.diagram.span));
    }
    text
}

/// The warning for a result that its own tool will not draw.
pub fn undrawable(dialect: Dialect, diagram: &Diagram, text: &str) -> Option<Diagnostic> {
    let ToolLimit { most, unit, setting } = (dialect.profile().exceeded_limit)(diagram, text)?;
    let tool = dialect.profile().title;
    let message = format!("the result has over {} {unit}, so {tool} will not draw it", thousands(most));
    let help = format!("print it with `--to dot`, or raise `{setting}` where {tool} is configured");
    Some(Diagnostic::warning(Code::Undrawable, message, help))
}

/// Whether the diagram alone, with its directives, means what it was read as.
fn needs_no_flag(analysis: &Analysis, given: &ReadingOptions, later: &Options) -> bool {
    if *given == later.reading {
        return true;
    }
    let Ok(options) = directive::apply(&analysis.diagram.comments, later) else { return false };
    let Ok(alone) = reading::read(&analysis.diagram, analysis.dialect, &options.reading, &mut Warnings::default())
    else {
        return false;
    };
    let with_flags = &analysis.reading;
    alone.machine == with_flags.machine
        && alone.nfa == with_flags.nfa
        && alone.alphabet == with_flags.alphabet
        && alone.states.nodes == with_flags.states.nodes
}
