//! Reads a node: what it draws, and where.

use super::fault::overlay_error;
use super::path_reader::PathPoint;
use super::reader::{NamedObject, TikzReader};
use crate::diagnostic::{Code, Diagnostic, Span, quote};
use crate::diagram::{Anchor, Formatted, Label, Look, NodeIndex, Shape, Text};
use crate::dialect::tikz::appearance::NodeAppearance;
use crate::dialect::tikz::colours::is_colour;
use crate::dialect::tikz::keys::{self, KeyBearing, is_accepting, is_accepting_style, is_initial};
use crate::dialect::tikz::options::{PaintedPart, TikzOptions};
use crate::dialect::tikz::outline::TikzNode;
use crate::dialect::tikz::places::{self, RelativePlacement};
use crate::dialect::tikz::syntax::{Rule, TikzSetting, TikzTree};
use crate::dialect::tikz::tag::without_tag;
use crate::layout::Point;
use crate::tex;

/// A node as it is written, before it is added to the diagram.
struct WrittenNode<'a> {
    tree: &'a TikzTree,
    names: &'a [Text],
    /// The source between its braces.
    text: Span,
    /// Its own options.
    options: &'a TikzOptions,
    /// Those of its path and its scopes. They give it colours, but neither an outline nor a mark.
    inherited: &'a TikzOptions,
    place: Option<Point>,
}

impl TikzReader<'_> {
    /// The options of a node or a label, without those that it inherits from its path and its scopes.
    pub fn node_options(&mut self, tree: &TikzTree) -> Result<TikzOptions, Diagnostic> {
        let text = self.source.text();
        let mut settings = tree.settings(&text);
        if let Some(slides) = tree.part(Rule::slides) {
            return Err(overlay_error(slides.span.of(&text), slides.span));
        }
        if let Some(keyword) = tree.part(Rule::node_word).filter(|keyword| keyword.span.of(&text) == "\\state") {
            settings.splice(0..0, TikzSetting::list("state", keyword.span));
        }
        let options = self.options_of("every node", tree.span)?.followed_by(&self.expand_options(settings)?);
        let shape = keys::shape_in(&options.settings).or(keys::shape_in(&self.options.settings)).unwrap_or("rectangle");
        let for_shape = format!("every {shape} node");
        Ok(options.followed_by(&self.options_of(&for_shape, tree.span)?))
    }

    /// All names that a node, a label or a coordinate is given.
    pub fn names_of(&mut self, tree: &TikzTree, options: &TikzOptions) -> Vec<Text> {
        let text = self.source.text();
        let in_brackets = tree.part(Rule::name).map(|name| self.expand_name(name.inside(&text), name.span));
        let name = in_brackets.as_deref().or(options.get("name"));
        let aliases = options.settings.iter().filter(|setting| setting.key == "alias").map(TikzSetting::value);
        name.into_iter().chain(aliases).filter(|name| !name.is_empty()).map(Text::from).collect()
    }

    /// Whether a part that is painted under some options can be seen.
    pub fn shows(&self, options: &TikzOptions, part: PaintedPart) -> bool {
        !(options.is_transparent(part) || (self.is_on_white && options.is_white(part, &self.macros)))
    }

    /// Reads a node or a coordinate, which stands at the `current` point unless it says otherwise.
    /// Returns the node that it adds to the diagram, if any.
    pub fn node(
        &mut self,
        tree: &TikzTree,
        path_options: &TikzOptions,
        current: PathPoint,
    ) -> Result<Option<NodeIndex>, Diagnostic> {
        let source = self.source.text();
        let options = self.node_options(tree)?;
        let names = self.names_of(tree, &options);
        let at = tree.part(Rule::at).and_then(|at| at.parts.first());
        let stands_at = match at {
            Some(at) => Some(self.expand_name(at.inside(&source), at.span)),
            None => options.get("at").map(|at| without_round_brackets(at).into()),
        };
        let shift = places::shift(&at.map(|at| at.settings(&source)).unwrap_or_default());
        let place = self.place_of_node(&options, stands_at.as_deref(), current.place).map(|place| place + shift);

        let mut node = None;
        if let Some(text) = tree.part(Rule::text).map(|text| text.span) {
            let object_there = stands_at.as_deref().and_then(|at| self.look_up(at));
            // Text with no name that stands at a box is the title of that box.
            if let ([], Some(NamedObject::Group(group))) = (&names[..], object_there) {
                let title = self.flatten(text.of(&source), text, false).text;
                self.builder.diagram.groups[group as usize].title = title.into();
            } else if keys::shape_in(&options.settings) != Some("coordinate") {
                let inherited = &self.options.clone().followed_by(path_options);
                let written = WrittenNode { tree, names: &names, text, options: &options, inherited, place };
                node = Some(self.add_node(&written)?);
            }
        }

        let earlier_references = self.outline.references.len();
        self.record_node_references(at.map(|at| at.span), &options, node);
        // A state that is drawn again keeps its first node, which has been noted already.
        if let Some(node) = node.filter(|node| self.outline.nodes[node].span == tree.span) {
            let is_shifted = at.is_some_and(|at| at.part(Rule::options).is_some());
            if !is_shifted && let Some(centre) = stands_at.or_else(|| self.written_place(current)) {
                self.note_if_centred(node, &centre, &options);
            }
            self.note_if_ring_by_fit(node, &options);
            let is_placed_by_node = self.outline.references.len() > earlier_references;
            if !is_placed_by_node {
                self.note_if_free_text(node);
            }
        }
        let object = node.map_or(NamedObject::Point(place), NamedObject::Node);
        for name in names {
            self.names.insert(name, object);
        }
        Ok(node)
    }

    /// The text between the round brackets of a point on a path.
    fn written_place(&mut self, point: PathPoint) -> Option<String> {
        let span = point.written?;
        Some(self.expand_name(without_round_brackets(span.of(&self.source.text())), span))
    }

    fn place_of_node(&self, options: &TikzOptions, at: Option<&str>, current: Option<Point>) -> Option<Point> {
        let place = if let Some(beside) = options.settings.iter().rev().find_map(RelativePlacement::of) {
            self.place_of(beside.name)? + beside.offset(&self.options.clone().followed_by(options))
        } else if let Some(at) = at {
            self.locate(at)?
        } else if options.get("on chain").is_some() {
            return None;
        } else {
            current?
        };
        Some(place + places::shift(&options.settings))
    }

    fn add_node(&mut self, written: &WrittenNode) -> Result<NodeIndex, Diagnostic> {
        let WrittenNode { tree, names, text, options, inherited, place } = *written;
        let appearance = NodeAppearance::new(inherited, options);
        let mut source = appearance.standalone(without_tag(text.of(&self.source.text())));
        // The variables of a loop and the like mean nothing outside it.
        if self.source.is_generated(text.start()) {
            source = self.macros.expand_all(&source);
        }
        let mut shown = self.flatten(&source, text, false).text;
        // A set may be broken into lines only to fit its circle.
        if shown.starts_with('{') {
            shown = shown.replace(",\n", ", ");
        }
        self.warn_of_dots(&shown, text);
        let undefined_styles: Vec<_> =
            options.settings.iter().filter(|setting| self.is_undefined_style(setting)).cloned().collect();
        let shape = self.shape(written, shown.is_empty(), !undefined_styles.is_empty());
        let has_no_outline = options.mode("draw") == Some(false) || !self.shows(options, PaintedPart::Line);
        if shape == Shape::Double && has_no_outline && options.mode("fill") != Some(true) {
            let message = "this state has no outline, so no ring shows; it was read as accepting all the same";
            self.warn(Code::Accept, message, "give it an outline, or remove its mark", tree.span);
        }
        let name = names.first().map(Text::as_str);
        if let Some(earlier) = name.and_then(|name| self.same_state(name, &shown, place)) {
            self.draw_again(earlier, shape, options, tree.span)?;
            return Ok(earlier);
        }
        if let Some(name) = name {
            self.warn_of_reused_name(name, tree.span);
        }
        let index = self.builder.new_node(name.unwrap_or("node"), tree.span)?;
        self.anchor_comments(Anchor::Node(index), tree.span);
        let look = self.look(options, &undefined_styles);
        let label = self.node_label(&source, shown);

        let group = self.innermost_group();
        self.builder.diagram.membership.set(index, group);
        let node = &mut self.builder.diagram.graph[index];
        node.shape = shape;
        if label.text != node.id || label.markup.as_ref() != Some(&node.id) {
            node.label = Some(Box::new(label));
        }
        self.builder.add_look(index, &look)?;
        if let Some(place) = place {
            self.builder.diagram.positions.push((index, [place.x, place.y]));
        }
        let mut outlined = outline_node(written, appearance, &self.source.text());
        if let Some(initial) = options.last(is_initial)
            && shape.is_outlined()
        {
            outlined.initial = Some((initial.span, self.builder.mark_start(index, initial.span)?));
        }
        self.outline.nodes.insert(index, outlined);
        Ok(index)
    }

    fn shape(&self, written: &WrittenNode, has_no_text: bool, has_undefined_style: bool) -> Shape {
        let options = written.options;
        let all = written.inherited.clone().followed_by(options);
        // A style from another file is taken to draw an outline.
        let has_outline = options.mode("draw").unwrap_or(has_undefined_style);
        let is_drawn = has_outline && self.shows(&all, PaintedPart::Line);
        let is_filled = options.mode("fill") == Some(true) && self.shows(&all, PaintedPart::Area);
        let is_blank = has_no_text
            || all.is_transparent(PaintedPart::Text)
            || (!is_filled && !self.shows(&all, PaintedPart::Text));
        let is_double = has_second_ring(options);
        let is_marked = is_double || options.last(is_initial).is_some();
        // A dot is filled and empty, and a state may be too, but then it says that it is one.
        let is_dot =
            is_blank && !is_marked && !options.has("state") && matches!(options.get("fill"), Some("" | "black"));
        let is_invisible = is_blank && !is_filled && !is_drawn && (options.mode("draw").is_some() || !has_no_text);
        if options.has("fit") {
            Shape::Group
        } else if is_dot || is_invisible {
            Shape::Point
        } else if is_double {
            Shape::Double
        } else if is_drawn || is_filled || is_marked {
            Shape::Single
        } else if is_blank {
            Shape::Point
        } else {
            Shape::Bare
        }
    }

    fn warn_of_reused_name(&mut self, name: &str, span: Span) {
        if let Some(NamedObject::Node(_)) = self.names.get(name) {
            let message = format!("an earlier node is called {} too, and the two were read as different", quote(name));
            self.warn(Code::Misdrawn, message, "give each node a name of its own", span);
        }
    }

    fn is_undefined_style(&self, setting: &TikzSetting) -> bool {
        let is_unknown =
            keys::bearing(setting, &self.macros) == KeyBearing::Unknown || is_accepting_style(&setting.key);
        setting.value.is_none() && is_unknown && !self.styles.is_defined(&setting.key)
    }

    /// The label of a node whose `source` shows the text `shown`. A `\nodepart` holds the output of a state.
    fn node_label(&self, source: &str, shown: String) -> Label {
        let markup = Some(source.trim().into());
        if let Some(second_part) = source.find("\\nodepart") {
            let name = tex::flatten(&source[..second_part], &self.macros).text;
            let output = tex::flatten(&source[second_part..], &self.macros).text;
            if let Some(label) = Label::with_output(&name.replace(",\n", ", "), &output) {
                return Label { markup, ..*label };
            }
        }
        let formatted = as_maths(source, &shown).map(|maths| Box::new(Formatted::Tex(maths.into())));
        Label { text: shown.into(), markup, formatted, parts: None }
    }

    /// The classes of the look are the author's styles, apart from those that only make or mark a state.
    fn look(&self, options: &TikzOptions, undefined_styles: &[TikzSetting]) -> Look {
        let mut look = Look::default();
        for TikzSetting { key, value, .. } in &options.settings {
            match (key.as_str(), value.as_deref()) {
                ("label", Some(label)) => {
                    let text = label.split_once(':').map_or(label, |(_angle, text)| text);
                    look.set("label", &tex::flatten(text, &self.macros).text);
                }
                ("fill" | "draw", Some(colour)) => look.set(key, colour),
                ("dashed", _) => look.set(key, ""),
                ("circle", _) if !options.has("state") => look.set(key, ""),
                _ if is_colour(key) => look.set("colour", key),
                _ => {}
            }
        }
        let defined_styles = options.settings.iter().filter(|setting| self.styles.is_defined(&setting.key));
        for style in defined_styles.chain(undefined_styles) {
            let name = style.key.as_str();
            let is_mark = is_initial(name) || is_accepting(name) || is_accepting_style(name);
            if !is_mark && name != "state" && !name.starts_with("every ") {
                look.classes.push(name.into());
            }
        }
        look
    }
}

/// The last option about it decides.
fn has_second_ring(options: &TikzOptions) -> bool {
    let Some(last) = options.last(|key| is_accepting(key) || is_accepting_style(key) || key.starts_with("double"))
    else {
        return false;
    };
    match last.key.as_str() {
        "double" => options.has("double"),
        "double distance" => places::length(last.value(), places::POINT) != Some(0.0),
        "double copy shadow" => false,
        _ => true,
    }
}

fn without_round_brackets(place: &str) -> &str {
    place.trim().strip_prefix('(').and_then(|inside| inside.strip_suffix(')')).unwrap_or(place).trim()
}

fn outline_node(written: &WrittenNode, appearance: NodeAppearance, text: &str) -> TikzNode {
    let tree = written.tree;
    TikzNode {
        span: tree.span,
        keyword: tree.parts[0].span,
        text: written.text,
        first_options: tree.parts.iter().find(|part| part.rule == Rule::options).map(|list| list.span),
        settings: tree.settings(text),
        at: tree.part(Rule::at).map(|at| at.span),
        place: written.place,
        initial: None,
        names: written.names.to_vec(),
        appearance,
    }
}

/// The source of a name as one line of maths that can stand in a set, if it says more than the text `shown`.
fn as_maths(source: &str, shown: &str) -> Option<String> {
    let source = source.trim();
    if source.contains(['%', '\n']) || source.contains("\\\\") || shown.contains('\n') || shown.is_empty() {
        return None;
    }
    let between = |opening: &str, closing: &str| source.strip_prefix(opening)?.strip_suffix(closing);
    match between("$", "$").or_else(|| between("\\(", "\\)")) {
        Some(maths) if !maths.contains('$') && !maths.contains("\\(") => Some(maths.trim().into()),
        _ if source.contains(['\\', '$']) => Some(format!("\\mbox{{{source}}}")),
        _ => None,
    }
}
