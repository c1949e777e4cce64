//! A worked solution as Markdown.

use super::fence::fenced;
use super::inert::{TagEscape, inert};
use super::section::Section;
use super::solution::{Inline, Line, ListItem, SolutionBlock};
use crate::analysis::Analysis;
use crate::automaton::SymbolId;
use crate::diagnostic::{Diagnostic, Warnings};
use crate::dialect::Dialect;
use crate::dialect::table::pipe;
use crate::pipeline::{self, PrintTarget};
use crate::source::TextEncoding;
use crate::view::{Destination, Sketch};

/// The document that a section goes into.
#[derive(Clone, Copy, Default)]
pub struct MarkdownContext<'a> {
    /// The page around the section, if the section goes into a region.
    pub region: Option<&'a dyn Surroundings>,
    pub encoding: TextEncoding,
}

/// How text must be written in someone's page, so that the page still builds.
pub trait Surroundings {
    /// Escapes a diagram, or a part of one, so that it shows the same and is safe on the page.
    fn escape(&self, diagram: String, dialect: Dialect) -> String;

    /// Adds the lines that open and close a diagram on the page.
    fn enclose(&self, diagram: &str, dialect: Dialect) -> String;

    /// Whether inline code that starts with the name of a language is run.
    fn runs_code(&self) -> bool;
}

impl MarkdownContext<'_> {
    fn escape(self, diagram: String, dialect: Dialect) -> String {
        match self.region {
            Some(region) => region.escape(diagram, dialect),
            None => diagram,
        }
    }

    fn enclose(self, diagram: &str, dialect: Dialect) -> String {
        match self.region {
            Some(region) => region.enclose(diagram, dialect),
            None => fenced(diagram, dialect),
        }
    }
}

pub fn section(
    analysis: &Analysis,
    section: Section,
    context: MarkdownContext,
    warnings: &mut Warnings,
) -> Result<String, Diagnostic> {
    let blocks =
        if context.region.is_some() { section.blocks_in_region(analysis)? } else { section.blocks(analysis)? };
    let mut paragraphs = Vec::new();
    for block in blocks.iter().filter(|block| !matches!(block, SolutionBlock::Break)) {
        let mut paragraph =
            render_block(analysis, block, context, warnings).map_err(|error| error.or_at(analysis.diagram.span))?;
        paragraph.truncate(paragraph.trim_end().len());
        paragraphs.push(paragraph);
    }
    let mut text = paragraphs.join("\n\n") + "\n";
    if let Some(region) = context.region {
        // A blank beside a brace would change a word in which braces are symbols.
        let can_space = text.contains('{') && !has_brace_in_alphabet(analysis);
        let escape = if can_space { TagEscape::SpaceBraces } else { TagEscape::AsText };
        text = inert(&text, escape, region.runs_code());
    }
    Ok(context.encoding.with_entities(text, "&#"))
}

fn has_brace_in_alphabet(analysis: &Analysis) -> bool {
    let alphabet = &analysis.reading.alphabet;
    SymbolId::all(alphabet.len()).any(|symbol| alphabet.sample(symbol).contains('{'))
}

fn render_line(line: &Line) -> String {
    let inline = |inline: &Inline| match inline {
        Inline::Words(words) => words.replace('*', "\\*"),
        Inline::Name(name) => pipe::name(name),
        Inline::Code(text) => pipe::code(text),
        Inline::Heading(name) => format!("**{}**", pipe::name(name)),
        // Code cannot hold a bar in a table, so each bar stands between two pieces of code.
        Inline::Expression(text) => text.split('|').map(pipe::code).collect::<Vec<_>>().join("\\|"),
    };
    line.0.iter().map(inline).collect()
}

fn render_block(
    analysis: &Analysis,
    block: &SolutionBlock,
    context: MarkdownContext,
    warnings: &mut Warnings,
) -> Result<String, Diagnostic> {
    Ok(match block {
        SolutionBlock::Paragraph(line) | SolutionBlock::Introduction(line) => render_line(line),
        SolutionBlock::Table(rows) => render_table(rows),
        SolutionBlock::Step { title, rows } => format!("{}\n\n{}", render_line(title), render_table(rows)),
        SolutionBlock::Expression(text) => pipe::code_span(text),
        SolutionBlock::Break => String::new(),
        SolutionBlock::List(items) => render_list(items),
        SolutionBlock::Transitions(sketch) => render_transitions(analysis, sketch, context.encoding)?,
        SolutionBlock::Groups(sketch) | SolutionBlock::Minimal(sketch) => {
            render_diagram(analysis, sketch, context, warnings)?
        }
        SolutionBlock::Links(diagram) => {
            // A state diagram has no lines without arrowheads.
            let dialect = if analysis.dialect == Dialect::Dot { Dialect::Dot } else { Dialect::Flowchart };
            let text = dialect.fit(dialect.write(diagram), context.encoding);
            context.enclose(&context.escape(text, dialect), dialect)
        }
    })
}

fn render_table(rows: &[Vec<Line>]) -> String {
    let cells: Vec<_> = rows.iter().map(|row| row.iter().map(render_line).collect()).collect();
    pipe::table(&cells)
}

fn render_list(items: &[ListItem]) -> String {
    let mut list = String::new();
    for item in items {
        list += &format!("- {}\n", render_line(&item.line));
        for sub_item in &item.sub_items {
            list += &format!("  - {}\n", render_line(sub_item));
        }
    }
    list
}

fn render_transitions(analysis: &Analysis, sketch: &Sketch, encoding: TextEncoding) -> Result<String, Diagnostic> {
    let destination = Destination { dialect: Dialect::Table, replaces: false };
    let target = PrintTarget { format: None, separator: Some("|"), encoding };
    let text = pipeline::write(analysis, sketch, destination, target, &mut Warnings::default())?;
    // A directive above the table is for reading it back, not for a student.
    Ok(text.lines().filter(|line| line.starts_with('|')).collect::<Vec<_>>().join("\n"))
}

fn render_diagram(
    analysis: &Analysis,
    sketch: &Sketch,
    context: MarkdownContext,
    warnings: &mut Warnings,
) -> Result<String, Diagnostic> {
    // Where Markdown cannot draw the author's dialect, it is likeliest to draw Mermaid.
    let dialect = if analysis.dialect.profile().fences.is_empty() { Dialect::StateDiagram } else { analysis.dialect };
    let target = PrintTarget { encoding: context.encoding, ..PrintTarget::default() };
    let text = pipeline::write(analysis, sketch, Destination { dialect, replaces: false }, target, warnings)?;
    let text = context.escape(text, dialect);
    if context.region.is_some() {
        pipeline::verify(analysis, &text, dialect)?;
    }
    Ok(context.enclose(&text, dialect))
}
