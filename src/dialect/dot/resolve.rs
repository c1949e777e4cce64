//! Turns the attributes that DOT statements set into what the picture shows.

use super::attributes::{self, EdgeTips};
use super::{colour, misdrawn, text};
use crate::diagnostic::{Diagnostic, Span};
use crate::diagram::{Direction, Edge, Frame, Label, LabelId, Labels, Look, LookId, Looks, Omitted, Shape};
use crate::dialect::builder::{Builder, FORMATTING};
use crate::dialect::edit::LinkDirection;
use crate::dialect::markup::{in_symbol_font, inline_html};

/// Attributes that say what an edge means. They are resolved here and written anew.
const EDGE_MEANING: &[&str] = &["label", "xlabel", "dir", "key", "arrowtail", "lhead", "ltail"];
/// The label that shows the id of its node.
const DEFAULT_LABEL: &str = r#""\N""#;

/// The attributes that the statements of a graph set. Until they are resolved, the `LookId` of each
/// node and edge refers to `looks` here, not to the diagram's.
#[derive(Default)]
pub struct WrittenAttributes {
    pub looks: Looks,
    pub graph: Look,
    /// The defaults that are in force at the end of the graph.
    pub node_defaults: LookId,
    pub edge_defaults: LookId,
}

/// What a written look means for a node.
#[derive(Clone, Copy)]
struct ResolvedNode {
    shape: Shape,
    bold: bool,
    look: LookId,
}

/// What a written look means for an edge.
#[derive(Clone, Copy)]
struct ResolvedEdge {
    label: LabelId,
    look: LookId,
    direction: LinkDirection,
}

impl WrittenAttributes {
    pub fn resolve(self, builder: &mut Builder) -> Result<(), Diagnostic> {
        builder.diagram.frame.backdrop = colour::backdrop(&self.graph, &self.looks[self.edge_defaults]);
        self.resolve_nodes(builder);
        self.resolve_edges(builder)?;
        self.resolve_frame(&mut builder.diagram.frame);
        Ok(())
    }

    fn resolve_frame(&self, frame: &mut Frame) {
        frame.title = self.graph.source("label").map(|label| text::label(label, "").trim().into());
        frame.direction = self.graph.get("rankdir").map(|direction| match direction {
            "LR" => Direction::Right,
            "RL" => Direction::Left,
            "BT" => Direction::Up,
            _ => Direction::Down,
        });
        frame.has_own_settings = attributes::all(&self.graph).any(|(key, _)| !matches!(key, "label" | "rankdir"));
        frame.settings =
            attributes::all(&self.graph).map(|(key, value)| format!("{}={value}", text::write_id(key))).collect();
    }

    fn resolve_nodes(&self, builder: &mut Builder) {
        let backdrop = builder.diagram.frame.backdrop;
        let mut defaults = self.looks[self.node_defaults].clone();
        let label_sources: Vec<_> =
            self.looks.iter().map(|look| look.source("label").filter(|&label| label != DEFAULT_LABEL)).collect();
        // Each look is resolved once for nodes with text, and once for those without.
        let mut cache_with_text = vec![None; self.looks.len()];
        let mut cache_blank = vec![None; self.looks.len()];
        for node in builder.diagram.graph.node_weights_mut() {
            let label_source = label_sources[node.look.index()];
            if label_source.is_some() || !node.id.bytes().all(|b| b.is_ascii_alphanumeric()) {
                node.label = node_label(&node.id, label_source);
            }
            let is_blank = node.is_blank();
            let cache = if is_blank { &mut cache_blank } else { &mut cache_with_text };
            let resolved = *cache[node.look.index()].get_or_insert_with(|| {
                let mut look = self.looks[node.look].clone();
                look.remove(&["label"]);
                let shape = attributes::shape(&look, is_blank, backdrop);
                if shape.is_outlined() {
                    keep_common(&mut defaults, &look);
                }
                if let Some(warning) = misdrawn::node(&look) {
                    builder.warnings.push(warning.at(node.span));
                }
                ResolvedNode { shape, bold: attributes::is_bold(&look), look: builder.diagram.looks.intern(look) }
            });
            node.shape = resolved.shape;
            node.bold = resolved.bold;
            node.look = resolved.look;
        }
        // A new node must be able to take the defaults and look like an ordinary state.
        defaults.remove(&["label", "peripheries"]);
        if attributes::shape_with_text(&defaults, backdrop) != Shape::Single {
            defaults.remove(&["shape"]);
        }
        if attributes::shape_with_text(&defaults, backdrop) == Shape::Single {
            builder.diagram.frame.node_defaults = defaults;
        }
    }

    fn resolve_edges(&self, builder: &mut Builder) -> Result<(), Diagnostic> {
        let mut defaults = self.looks[self.edge_defaults].clone();
        let mut cache = vec![None; self.looks.len()];
        let mut directions = Vec::with_capacity(builder.diagram.graph.edge_count());
        for index in builder.diagram.graph.edge_indices() {
            let Edge { look, span, .. } = builder.diagram.graph[index];
            let resolved = *cache[look.index()]
                .get_or_insert_with(|| resolve_edge(builder, &self.looks[look], span, &mut defaults));
            builder.diagram.graph[index] = Edge { label: resolved.label, look: resolved.look, span };
            directions.push(resolved.direction);
        }
        orient_edges(builder, &directions)?;
        // A new edge must be able to take the defaults and be seen.
        if attributes::is_invisible(&defaults) {
            defaults.remove(&["style"]);
        }
        if attributes::is_invisible_edge(&defaults) {
            defaults.remove(&["color", "penwidth"]);
        }
        builder.diagram.frame.edge_defaults = presentation(&defaults);
        Ok(())
    }
}

/// Resolves a look, and reports any problem with it at `span`, the first edge that has it.
fn resolve_edge(builder: &mut Builder, written: &Look, span: Span, defaults: &mut Look) -> ResolvedEdge {
    let label = intern_edge_label(&mut builder.diagram.labels, written);
    let mut look = presentation(written);
    note_omissions(builder, written, &look, span);
    if let Some(warning) = misdrawn::edge(written, label.is_blank()) {
        builder.warnings.push(warning.at(span));
    }
    // An `xlabel` beside a `label` does not stand in for it, and is kept as a remark.
    let shown = |key| written.source(key).filter(|source| !text::is_blank_label(source));
    if let (Some(_), Some(remark)) = (shown("label"), shown("xlabel")) {
        look.set("xlabel", remark);
    }
    if !label.is_blank() {
        keep_common(defaults, &look);
    }
    let direction = attributes::direction(written);
    if direction != LinkDirection::Invisible && EdgeTips::of(written).direction().is_none() {
        builder.diagram.headless.get_or_insert(span);
    }
    ResolvedEdge { label, look: builder.diagram.looks.intern(look), direction }
}

/// The `label` of an edge or, if that is blank, its `xlabel`.
fn intern_edge_label(labels: &mut Labels, written: &Look) -> LabelId {
    for key in ["label", "xlabel"] {
        let Some(source) = written.source(key) else { continue };
        let mut shown = text::label(source, "");
        // A font inside an HTML label overrides that of the edge.
        if attributes::has_symbol_font(written) && !source.to_ascii_lowercase().contains("face=") {
            shown = in_symbol_font(&shown).into();
        }
        let label = labels.intern(&shown);
        if !label.is_blank() {
            return label;
        }
    }
    LabelId::default()
}

/// Keeps, reverses, doubles or drops each edge, as its direction says.
fn orient_edges(builder: &mut Builder, directions: &[LinkDirection]) -> Result<(), Diagnostic> {
    if directions.iter().all(|&direction| direction == LinkDirection::Forward) {
        return Ok(());
    }
    let written = builder.diagram.graph.raw_edges().to_vec();
    builder.diagram.graph.clear_edges();
    for (edge, direction) in written.iter().zip(directions) {
        if matches!(direction, LinkDirection::Forward | LinkDirection::Both) {
            builder.edge(edge.source(), edge.target(), edge.weight)?;
        }
        if matches!(direction, LinkDirection::Backward | LinkDirection::Both) {
            builder.edge(edge.target(), edge.source(), edge.weight)?;
        }
    }
    Ok(())
}

/// What a node shows, unless that is just its id. `source` is the value of its `label`.
fn node_label(id: &str, source: Option<&str>) -> Option<Box<Label>> {
    let untagged = source.and_then(super::tag::without_tag);
    let source = untagged.as_deref().or(source);
    let shown = match source {
        Some(source) => text::label(source, id),
        None => text::shown(id, ""),
    };
    let is_html = source.is_some_and(|source| source.starts_with('<'));
    if shown == id && !is_html {
        return None;
    }
    let markup = source.filter(|source| source.contains(['<', '\\', '&', '|']) && !source.contains("\\N"));
    let formatted = markup.and_then(|markup| inline_html(markup.strip_prefix('<')?.strip_suffix('>')?));
    Some(Box::new(Label { text: shown.as_ref().into(), markup: markup.map(Into::into), formatted, parts: None }))
}

/// An edge's look, less all that could change its meaning when it is written as `from -> to`.
fn presentation(written: &Look) -> Look {
    let mut look = written.clone();
    if EdgeTips::of(written).direction() != Some(LinkDirection::Forward) {
        look.remove(&["arrowhead", "headport", "tailport", "headlabel", "taillabel"]);
    }
    look.remove(EDGE_MEANING);
    look
}

/// Notes what an edge was written with that its `kept` look lacks.
fn note_omissions(builder: &mut Builder, written: &Look, kept: &Look, span: Span) {
    if attributes::is_invisible_edge(written) {
        builder.note_omitted("invisible edges", span);
        return;
    }
    let is_dropped = |key: &str| kept.get(key).is_none() && written.get(key).is_some_and(|value| !value.is_empty());
    for key in ["headlabel", "taillabel"] {
        if is_dropped(key)
            && let Some(source) = written.source(key)
        {
            builder.diagram.omitted.push((Omitted::Text(text::label(source, "").into()), span));
        }
    }
    if ["arrowhead", "arrowtail", "headport", "tailport", "lhead", "ltail"].into_iter().any(is_dropped) {
        builder.note_omitted("the ends of edges", span);
    }
    if written.source("label").is_some_and(|label| label.starts_with('<') && label.contains("</")) {
        builder.note_omitted(FORMATTING, span);
    }
}

/// Drops the defaults that a look lacks. They were set after its node or edge was created, so they
/// cannot be written above all statements.
fn keep_common(defaults: &mut Look, look: &Look) {
    defaults.attributes.retain(|(key, _)| look.get(key).is_some());
}
