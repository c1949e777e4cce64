//! Regions: generated text between two markers, right after the block that it is made from.

use std::ops::Range;

use super::excerpt::Excerpt;
use super::host::{Regions, ScannedDocument};
use super::job::{Job, Picture};
use super::project_files::PictureFile;
use crate::analysis::Analysis;
use crate::diagnostic::{Code, Diagnostic, Span, Warnings, quote};
use crate::explain::{MarkdownContext, Section};
use crate::options::Keyword;
use crate::source::Patch;

pub struct Region {
    /// The opening marker.
    pub span: Span,
    /// The lines between the markers.
    pub body: Range<usize>,
    /// What the opening marker asks for.
    pub request: String,
}

enum RegionPart {
    Section(Section),
    /// A figure in a file, with its path as written.
    Picture(String),
    /// A figure in the document itself.
    InlineFigure,
}

impl RegionPart {
    fn section(&self) -> Option<Section> {
        match self {
            Self::Section(section) => Some(*section),
            Self::Picture(_) | Self::InlineFigure => None,
        }
    }
}

/// The block that a region is made from.
#[derive(Clone, Copy)]
pub struct RegionSource<'a> {
    pub block: usize,
    pub excerpt: &'a Excerpt<'a>,
    pub analysis: &'a Analysis,
}

pub fn region_error(message: impl Into<String>, help: impl Into<String>, span: Span) -> Diagnostic {
    Diagnostic::error(Code::Region, message, help).at(span)
}

impl Region {
    /// The change that brings the region up to date, and its pictures. `earlier` are the pictures of other regions.
    pub fn fill(
        &self,
        document: &dyn ScannedDocument,
        source: RegionSource,
        job: &Job,
        earlier: &[Picture],
        warnings: &mut Warnings,
    ) -> Result<(Patch, Vec<Picture>), Diagnostic> {
        let regions = document.regions().ok_or_else(|| Diagnostic::bug("this kind of file has no regions"))?;
        let surroundings = document.surroundings(source.block);
        let context = MarkdownContext { region: surroundings.as_deref(), encoding: job.encoding };
        let parts = self.parts(regions)?;
        let sections: Vec<_> = parts.iter().filter_map(RegionPart::section).collect();
        let analysis = &*Section::shared(&sections, source.analysis);

        let at_block = |error| source.excerpt.place(error);
        let mut texts = Vec::new();
        let mut pictures = Vec::new();
        for part in parts {
            match part {
                RegionPart::Section(section) => {
                    texts.push(regions.section(analysis, section, context, warnings).map_err(at_block)?);
                }
                RegionPart::InlineFigure => texts.push(draw_in_tikz(analysis).map_err(at_block)?),
                RegionPart::Picture(_) if regions.draws_figures_inline() => {
                    let help = "write `figure` alone, which draws it here with TikZ";
                    return Err(region_error("this kind of document shows no SVG", help, self.span));
                }
                RegionPart::Picture(written) => {
                    let others = earlier.iter().chain(&pictures);
                    let (picture, text) =
                        self.picture(written, analysis, job, others).map_err(|error| self.at_marker(error))?;
                    pictures.push(picture);
                    texts.push(text);
                }
            }
        }
        let patch = regions.fill(source.block, self.span, self.body.clone(), &texts);
        if !patch.is_empty() {
            for note in regions.notes(self.span, &texts).map_err(|error| self.at_marker(error))? {
                warnings.push(note.at(analysis.diagram.span));
            }
        }
        Ok((patch, pictures))
    }

    /// Parses the request. Commas or spaces separate its parts, but a path that is first after a comma may hold spaces.
    fn parts(&self, regions: &dyn Regions) -> Result<Vec<RegionPart>, Diagnostic> {
        let mut parts = Vec::new();
        for item in self.request.split(',').map(str::trim) {
            if let Some(path) = item.strip_prefix("figure=") {
                parts.push(RegionPart::Picture(path.trim().trim_matches(['"', '\'']).into()));
                continue;
            }
            for name in item.split_whitespace() {
                if let Some(section) = Section::from_word(name) {
                    parts.push(RegionPart::Section(section));
                } else if name == "figure" && regions.draws_figures_inline() {
                    parts.push(RegionPart::InlineFigure);
                } else if let Some(path) = name.strip_prefix("figure=") {
                    parts.push(RegionPart::Picture(path.into()));
                } else {
                    return Err(self.request_error(format!("there is no section {}", quote(name)), regions));
                }
            }
        }
        if parts.is_empty() {
            return Err(self.request_error("this region names no section", regions));
        }
        Ok(parts)
    }

    fn request_error(&self, message: impl Into<String>, regions: &dyn Regions) -> Diagnostic {
        let sections = Section::words().collect::<Vec<_>>().join(", ");
        let figure = if regions.draws_figures_inline() { "figure" } else { "figure=img/name.svg" };
        region_error(message, format!("a region holds any of {sections}, and `{figure}`"), self.span)
    }

    /// The picture for the path that is `written` in the marker, and the text that shows it.
    fn picture<'p>(
        &self,
        written: String,
        analysis: &Analysis,
        job: &Job,
        mut others: impl Iterator<Item = &'p Picture>,
    ) -> Result<(Picture, String), Diagnostic> {
        let PictureFile { path, saved } = job.files.picture(&written)?;
        if others.any(|other| other.path == path) {
            let message = "an earlier region writes this picture too";
            return Err(Diagnostic::error(Code::Picture, message, "give each picture a path of its own"));
        }
        let (svg, text) = draw(analysis, &written, saved.as_deref())?;
        Ok((Picture { path, written, svg, span: self.span }, text))
    }

    /// Moves an error to the start of the opening marker.
    fn at_marker(&self, error: Diagnostic) -> Diagnostic {
        error.or_at(self.span).relocate(|_| self.span.start())
    }
}

/// The SVG, or `None` if the `saved` one is up to date, and the text that shows it.
#[cfg(feature = "figure")]
fn draw(analysis: &Analysis, path: &str, saved: Option<&str>) -> Result<(Option<String>, String), Diagnostic> {
    let style = crate::figure::FigureStyle::of_kept_picture(saved);
    let figure = crate::figure::Figure::new(analysis, &crate::figure::USUAL_PANELS, style)?;
    let svg = if saved.is_some_and(|saved| figure.is_shown_by(saved)) { None } else { Some(figure.svg()?) };
    Ok((svg, crate::explain::image(&format!("An automaton and its minimal DFA. {}", figure.title()), path)))
}

#[cfg(not(feature = "figure"))]
fn draw(_: &Analysis, _: &str, _: Option<&str>) -> Result<(Option<String>, String), Diagnostic> {
    Err(crate::diagnostic::missing_feature("figure", "figures"))
}

#[cfg(feature = "figure")]
fn draw_in_tikz(analysis: &Analysis) -> Result<String, Diagnostic> {
    crate::figure::Figure::new(analysis, &crate::figure::USUAL_PANELS, Default::default())?.tikz()
}

#[cfg(not(feature = "figure"))]
fn draw_in_tikz(_: &Analysis) -> Result<String, Diagnostic> {
    Err(crate::diagnostic::missing_feature("figure", "figures"))
}
