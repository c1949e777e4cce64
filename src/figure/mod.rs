//! Before/after figures, laid out in this process by graphviz-pure.
//!
//! A figure is drawn from the automaton alone. None of the input's attributes reach it, so no input
//! can make it read a file or carry a link or a script.

#[cfg(feature = "export")]
mod export;
mod panel;
mod svg;
mod text;

#[cfg(feature = "export")]
pub use self::export::{pdf, png};
use self::panel::Drawn;
pub use self::svg::is_generated;
use crate::analysis::Analysis;
use crate::diagnostic::Diagnostic;
use crate::options::Choice;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Panel {
    Before,
    Groups,
    After,
}

impl Choice for Panel {
    const WORDS: &'static [(&'static str, Self)] =
        &[("before", Self::Before), ("groups", Self::Groups), ("after", Self::After)];
}

pub const USUAL_PANELS: [Panel; 2] = [Panel::Before, Panel::After];

pub struct Figure {
    panels: Vec<Drawn>,
    stacked: bool,
}

impl Figure {
    pub fn new(analysis: &Analysis, panels: &[Panel], stacked: bool) -> Result<Self, Diagnostic> {
        let draw =
            |(number, &panel)| panel::draw(analysis, panel, number).map_err(|error| error.or_at(analysis.diagram.span));
        Ok(Self { panels: panels.iter().enumerate().map(draw).collect::<Result<_, _>>()?, stacked })
    }

    /// One line for those who cannot see the picture.
    pub fn title(&self) -> String {
        self.panels.iter().map(|panel| panel.caption.as_str()).collect::<Vec<_>>().join(". ") + "."
    }

    pub fn svg(&self) -> Result<String, Diagnostic> {
        svg::compose(self)
    }

    /// The whole figure as one graph, for `dot` to lay out.
    pub fn dot(&self) -> String {
        let columns = if self.stacked { 1 } else { self.panels.len() };
        let mut source =
            format!("digraph figure {{\n{}  pack=24;\n  packmode=\"array_i{columns}\";\n", panel::SETTINGS);
        for (number, panel) in self.panels.iter().enumerate() {
            let body: String = panel.statements.lines().map(|line| format!("  {line}\n")).collect();
            let caption = crate::dialect::quote_dot_label(&panel.caption);
            source += &format!(
                "  subgraph cluster_panel{number} {{\n    label={caption};\n    labelloc=b;\n    peripheries=0;\n{body}  }}\n"
            );
        }
        source + "}\n"
    }
}
