//! A worked solution as a file of its own, each section under its heading.

use super::markdown::MarkdownContext;
use super::section::Section;
use super::{latex, markdown};
use crate::analysis::Analysis;
use crate::diagnostic::{Diagnostic, Warnings};
use crate::options::Keyword;
use crate::tex::PACKAGES_COMMENT;

/// The kinds of file that a worked solution can be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SolutionFormat {
    /// Markdown with pipe tables, and diagrams in code blocks.
    Markdown,
    /// A file for LaTeX's `\input`, with TikZ pictures.
    Latex,
    /// A web page that steps through the rounds, and needs no network.
    Html,
}

/// With no `sections`, the solution has all that apply to minimising.
pub fn solution(
    analysis: &Analysis,
    sections: &[Section],
    format: SolutionFormat,
    warnings: &mut Warnings,
) -> Result<String, Diagnostic> {
    let sections = if sections.is_empty() { applicable_sections(analysis) } else { sections.to_vec() };
    let analysis = Section::shared(&sections, analysis);
    match format {
        SolutionFormat::Markdown => in_markdown(&analysis, &sections, warnings),
        SolutionFormat::Latex => in_latex(&analysis, &sections, warnings),
        #[cfg(feature = "figure")]
        SolutionFormat::Html => super::page::page(&analysis, &sections),
        #[cfg(not(feature = "figure"))]
        SolutionFormat::Html => Err(crate::diagnostic::missing_feature("figure", "web pages")),
    }
}

fn applicable_sections(analysis: &Analysis) -> Vec<Section> {
    let all = Section::WORDS.iter().map(|&(_, section)| section);
    all.filter(|&section| section.is_default(analysis)).collect()
}

fn in_markdown(analysis: &Analysis, sections: &[Section], warnings: &mut Warnings) -> Result<String, Diagnostic> {
    let mut parts = Vec::new();
    for &section in sections {
        let body = markdown::section(analysis, section, MarkdownContext::default(), warnings)?;
        parts.push(format!("## {}\n\n{body}", section.heading(analysis)));
    }
    Ok(parts.join("\n"))
}

fn in_latex(analysis: &Analysis, sections: &[Section], warnings: &mut Warnings) -> Result<String, Diagnostic> {
    let mut parts = Vec::new();
    for &section in sections {
        let body = latex::render(analysis, &section.blocks(analysis)?, warnings)?;
        parts.push(format!("\\subsection*{{{}}}\n\n{body}", section.heading(analysis)));
    }
    Ok(format!("{PACKAGES_COMMENT}\n{}", parts.join("\n")))
}
