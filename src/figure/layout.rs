//! Lays one panel out.

use roxmltree::{Document, ParsingOptions};

use super::collisions;
use super::panel::{Drawn, SETTINGS};
use crate::diagnostic::Diagnostic;

pub struct LaidOut {
    /// SVG elements, with the origin at the top left.
    pub elements: String,
    pub width: f64,
    pub height: f64,
    collisions: usize,
}

/// The first of a panel's arrangements in which nothing collides, or else the best.
pub fn lay_out(panel: &Drawn, number: usize) -> Result<LaidOut, Diagnostic> {
    let mut best = Err(String::new());
    for statements in &panel.arrangements {
        best = match (best, attempt(statements, number)) {
            (_, Ok(clean)) if clean.collisions == 0 => return Ok(clean),
            (Ok(old), Ok(new)) => Ok(std::cmp::min_by_key(old, new, |layout: &LaidOut| layout.collisions)),
            (Ok(old), Err(_)) => Ok(old),
            (Err(_), new) => new,
        };
    }
    let help = "write the figure as `.dot`, and lay it out with Graphviz";
    best.map_err(|reason| Diagnostic::error("figure", format!("the layout failed: {reason}"), help))
}

fn attempt(statements: &str, number: usize) -> Result<LaidOut, String> {
    let source = format!("digraph {{\n  id=panel{number};\n  bgcolor=transparent;\n{SETTINGS}{statements}}}\n");
    let render = || graphviz_pure::render_dot(&source, "dot", "svg").map(|rendered| rendered.into_output());
    let rendered = std::panic::catch_unwind(render).map_err(|_| "the layout library panicked")?;
    take_apart(&rendered.map_err(|error| error.to_string())?).ok_or_else(|| "it gave no picture".into())
}

fn take_apart(svg: &str) -> Option<LaidOut> {
    let document = Document::parse_with_options(svg, ParsingOptions { allow_dtd: true, ..Default::default() }).ok()?;
    let root = document.root_element();
    let mut sizes = root.attribute("viewBox")?.split(' ').skip(2).map(|size| size.parse().ok());
    // Comments and titles hold only the ids made up for the layout.
    let is_drawn = |line: &&str| !line.starts_with("<!--") && !line.starts_with("<title>");
    let elements =
        svg[root.first_element_child()?.range()].lines().filter(is_drawn).flat_map(|line| [line, "\n"]).collect();
    Some(LaidOut { elements, width: sizes.next()??, height: sizes.next()??, collisions: collisions::count(&document) })
}
