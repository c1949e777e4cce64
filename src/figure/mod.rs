//! Before/after figures, laid out in this process by graphviz-pure.
//!
//! A figure is drawn from the automaton alone. None of the input's attributes reach it, so no input
//! can make it read a file or carry a link or a script.

mod collisions;
#[cfg(feature = "export")]
mod export;
mod layout;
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
        let mut clusters = Vec::new();
        for (number, panel) in self.panels.iter().enumerate() {
            let body: String = panel.arrangements[0].lines().map(|line| format!("  {line}\n")).collect();
            let caption = crate::dialect::quote_dot_label(&panel.caption);
            let settings = format!("    label={caption};\n    labelloc=b;\n    peripheries=0;\n");
            clusters.push(format!("  subgraph cluster_panel{number} {{\n{settings}{body}  }}\n"));
        }
        // Unconnected clusters are stacked from the bottom up; invisible edges set them in a row.
        let join = |pair: &[Drawn]| {
            format!(
                "  {{{}}} -> {} [style=invis, weight=0, minlen=2];\n",
                pair[0].nodes[1..].join(" "),
                pair[1].nodes[0]
            )
        };
        if self.stacked {
            clusters.reverse();
        } else {
            clusters.extend(self.panels.windows(2).map(join));
        }
        format!("digraph figure {{\n{}{}}}\n", panel::SETTINGS, clusters.concat())
    }
}
