//! Before/after figures: what each panel shows, and how that is painted.
//!
//! A figure is drawn from the automaton alone. Of the input's attributes only positions reach it, so
//! no input can make it read a file or carry a link or a script.

mod arrange;
mod colours;
mod dot;
#[cfg(feature = "export")]
mod export;
mod labels;
mod measure;
mod paint;
mod placed;
mod scene;
mod svg;
mod tags;
mod text;
mod tikz;
mod typeset;

#[cfg(feature = "export")]
pub use self::export::{pdf, png};
use self::placed::PlacedScene;
pub use self::scene::{Panel, Scene};
use self::svg::SvgSummary;
#[cfg(feature = "cli")]
pub use self::svg::is_generated;
pub use self::text::escape;
use crate::analysis::Analysis;
use crate::diagnostic::Diagnostic;
use crate::layout::{FigureLayout, Point};
use crate::tex;

pub const USUAL_PANELS: [Panel; 2] = [Panel::Before, Panel::After];

/// The kinds of text that a figure can be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FigureFormat {
    /// A picture, with a title and a description for screen readers.
    Svg,
    /// A file for LaTeX's `\input`.
    Tikz,
    /// A source for Graphviz, which does the placing.
    Dot,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct FigureStyle {
    pub method: FigureLayout,
    pub is_stacked: bool,
    pub is_monochrome: bool,
}

impl FigureStyle {
    /// The style of a picture that a document keeps. It stays in black and white if the `saved` one is.
    pub fn of_kept_picture(saved: Option<&str>) -> Self {
        Self { is_monochrome: saved.is_some_and(svg::has_tags), ..Self::default() }
    }
}

pub struct Figure {
    pub scenes: Vec<Scene>,
    /// Where the author put each drawn state.
    positions: Option<Vec<Point>>,
    style: FigureStyle,
}

impl Figure {
    pub fn new(analysis: &Analysis, panels: &[Panel], style: FigureStyle) -> Result<Self, Diagnostic> {
        let scene = |&panel| {
            Scene::new(analysis, panel, style.is_monochrome).map_err(|error| error.or_at(analysis.diagram.span))
        };
        Ok(Self {
            scenes: panels.iter().map(scene).collect::<Result<_, _>>()?,
            positions: arrange::author_positions(analysis),
            style,
        })
    }

    /// One line for those who cannot see the picture.
    pub fn title(&self) -> String {
        let frames = self.scenes.iter().flat_map(|scene| &scene.frames);
        frames.map(|frame| frame.caption.as_str()).collect::<Vec<_>>().join(". ") + "."
    }

    /// The figure as a file of its own.
    pub fn text(&self, format: FigureFormat) -> Result<String, Diagnostic> {
        match format {
            FigureFormat::Svg => self.svg(),
            FigureFormat::Tikz => Ok(format!("{}{}", tex::PACKAGES_COMMENT, self.tikz()?)),
            FigureFormat::Dot => Ok(dot::write(&self.scenes, self.style)),
        }
    }

    pub fn svg(&self) -> Result<String, Diagnostic> {
        Ok(svg::write(&self.arrange()?, &self.summary(), self.style))
    }

    /// Whether a saved SVG is up to date. This takes no layout, and so next to no time.
    pub fn is_shown_by(&self, saved: &str) -> bool {
        svg::has_summary(saved, &self.summary())
    }

    /// An `svg` element for each scene.
    pub fn inline(&self) -> Result<Vec<String>, Diagnostic> {
        Ok(self.arrange()?.iter().map(svg::inline).collect())
    }

    pub fn tikz(&self) -> Result<String, Diagnostic> {
        Ok(tikz::write(&self.arrange()?, self.style))
    }

    fn arrange(&self) -> Result<Vec<PlacedScene<'_>>, Diagnostic> {
        arrange::arrange(&self.scenes, self.positions.as_deref(), self.style.method)
    }

    fn summary(&self) -> SvgSummary {
        let mut lines = Vec::new();
        for scene in &self.scenes {
            for frame in &scene.frames {
                lines.push(format!("{}. {}", frame.caption, scene.description()));
            }
        }
        SvgSummary { title: self.title(), description: lines.join("\n"), metadata: self.metadata() }
    }

    /// What the picture shows and its description does not tell: all the states, and the author's positions.
    fn metadata(&self) -> String {
        let states: Vec<_> = self.scenes.iter().map(|scene| &scene.texts).collect();
        let positions: Vec<_> = self.positions.iter().flatten().map(|place| [place.x, place.y]).collect();
        serde_json::json!([states, positions]).to_string()
    }
}
