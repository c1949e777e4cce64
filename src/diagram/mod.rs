//! What is drawn: nodes, edges and boxes, with their places in the source and their look.
//!
//! A [`Diagram`] knows neither syntax nor automata. Text in it is what a person sees in the
//! picture, with escapes and markup resolved. What only one dialect understands (looks, markup,
//! the frame) is carried as that dialect's source text, for its writer to put back.

mod changes;
mod expression;
mod labels;
mod look;
mod membership;
mod stated;
mod text;

use petgraph::graph::DiGraph;
pub use petgraph::graph::{EdgeIndex, NodeIndex};

pub use self::changes::{Changes, EdgeChange, EdgeLine, NewEdge, NewName, NodeChange};
pub use self::expression::{Expression, ExpressionKind};
pub use self::labels::{EdgeInput, LabelId, Labels, TypedLabel};
pub use self::look::{Look, LookId, Looks, Paint};
pub use self::membership::Membership;
pub use self::stated::{StatedMark, StatedRole};
pub use self::text::{Text, composed};
use crate::diagnostic::Span;
use crate::machine::Machine;

#[derive(Clone, Debug, Default)]
pub struct Diagram {
    pub graph: DiGraph<Node, Edge>,
    pub labels: Labels,
    pub looks: Looks,
    /// A group's parent comes before it.
    pub groups: Vec<Group>,
    pub membership: Membership,
    /// The ids that no new node may get in an edit, though no node has them: those of a flowchart's links and boxes.
    pub reserved_ids: Vec<Text>,
    /// The header of a table: these labels are named even where no edge carries them.
    pub columns: Vec<LabelId>,
    pub notes: Vec<Note>,
    /// Where the author put nodes, in any unit, with y downwards. The last place of a node counts.
    pub positions: Vec<(NodeIndex, [f64; 2])>,
    pub comments: Vec<Comment>,
    pub frame: Frame,
    /// What is drawn, but no other field holds, so that printing can report its loss.
    pub omitted: Vec<(Omitted, Span)>,
    /// The commands in labels whose meaning is not known. They stand in the text as they were written.
    pub macros: Vec<(Text, Span)>,
    /// The graph is declared as one without arrows.
    pub undirected: bool,
    /// The first edge that has no arrowhead.
    pub headless: Option<Span>,
    /// No line has an arrowhead and nothing marks a start, so this may be any graph.
    pub seems_undirected: bool,
    /// Why an edit of its statements cannot be trusted, and where that shows first.
    pub unedited: Option<(&'static str, Span)>,
    /// The kind of machine, if the file names it in so many words, as JSON and JFLAP do.
    pub machine: Option<Machine>,
    /// Where the layout of a table has a place for outputs, be it filled or not.
    pub output_slots: Option<OutputSlots>,
    /// For a writer whose edges each have one symbol: the output of each that has one.
    pub outputs: hashbrown::HashMap<EdgeIndex, Text>,
    /// The definitions in the text around it.
    pub stated: Vec<StatedMark>,
    /// The diagram's own source, if the text that was read has more than that.
    pub extent: Option<Span>,
    /// The line that opens the diagram: the place of a problem with the whole of it.
    pub span: Span,
}

/// What a table gives outputs for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OutputSlots {
    OnEdges,
    OnNodes,
}

impl Diagram {
    /// Brings some nodes into the processor's cache. The nodes that one statement names lie far apart in a large
    /// diagram, and one tight loop of reads lets the processor wait for many at once.
    pub fn prefetch(&self, nodes: impl Iterator<Item = NodeIndex>) {
        let all = self.graph.raw_nodes();
        let Some(last) = all.len().checked_sub(1) else { return };
        let mut checksum = 0;
        for node in nodes {
            // A node lies across two lines of the cache, so a field at each of its ends is read.
            let node = &all[node.index().min(last)];
            checksum ^= node.weight.id.len() ^ node.next_edge(petgraph::Incoming).index();
        }
        // Without a use, the compiler would drop the reads.
        std::hint::black_box(checksum);
    }

    /// The nodes that have an outline. In a result, these are the states.
    pub fn outlined(&self) -> impl Iterator<Item = NodeIndex> {
        self.graph.node_indices().filter(|&node| self.graph[node].shape.is_outlined())
    }

    /// The nodes that are in no group.
    pub fn loose(&self) -> impl Iterator<Item = NodeIndex> {
        self.graph.node_indices().filter(|&node| self.membership.of(node).is_none())
    }

    /// Whether a marker points at a node. In a result, only the start has one.
    pub fn is_pointed_at(&self, node: NodeIndex) -> bool {
        self.graph.neighbors_directed(node, petgraph::Incoming).any(|from| !self.graph[from].shape.is_outlined())
    }

    /// Whether no edge touches a node.
    pub fn is_lone(&self, node: NodeIndex) -> bool {
        self.graph.neighbors_undirected(node).next().is_none()
    }

    /// A group and those around it, from the inside out.
    pub fn groups_from(&self, innermost: Option<u32>) -> impl Iterator<Item = u32> {
        std::iter::successors(innermost, |&group| self.groups[group as usize].parent)
    }

    /// The node that is greyed out, as an added dead state is.
    pub fn muted(&self) -> Option<NodeIndex> {
        self.graph.node_indices().rfind(|&node| self.graph[node].muted)
    }

    /// Whether any node has a firm mark of acceptance: a double circle, an exit or a class.
    pub fn has_accepting_mark(&self) -> bool {
        self.graph.node_indices().any(|index| {
            let node = &self.graph[index];
            let is_exit = node.shape == Shape::Terminal && self.graph.neighbors(index).next().is_none();
            node.shape == Shape::Double || is_exit || self.looks[node.look].has_accepting_class()
        })
    }
}

#[derive(Clone, Debug, Default)]
pub struct Node {
    pub id: Text,
    /// What the node shows, if not simply its id.
    pub label: Option<Box<Label>>,
    pub shape: Shape,
    pub look: LookId,
    pub bold: bool,
    /// The node is greyed out, and so are the edges into it. At most one node is.
    pub muted: bool,
    /// The label is new, so a size that the author fixed may not hold it.
    pub relabelled: bool,
    pub span: Span,
}

#[derive(Clone, Debug, Default)]
pub struct Label {
    pub text: Text,
    /// The author's source for the label, where it says more than the text does.
    pub markup: Option<Text>,
    pub formatted: Option<Box<Formatted>>,
    pub parts: Option<Box<NameAndOutput>>,
}

/// The text of a state with an output, in its two parts.
#[derive(Clone, Debug)]
pub struct NameAndOutput {
    pub name: Text,
    pub output: Text,
    /// The output has a compartment of its own, where the dialect has such.
    pub has_compartment: bool,
}

/// A name as one line of TeX or HTML, with no dialect's brackets around it.
#[derive(Clone, Debug)]
pub enum Formatted {
    Tex(Text),
    Html(Text),
}

impl Label {
    /// A name with an output in a compartment, a column or a field of its own.
    pub fn with_output(name: &str, output: &str) -> Option<Box<Self>> {
        let output = if output.is_empty() { "ε" } else { output };
        let parts = NameAndOutput { name: name.into(), output: output.into(), has_compartment: true };
        let text = format!("{name} / {output}").into();
        Some(Box::new(Self { text, parts: Some(Box::new(parts)), ..Self::default() }))
    }

    pub fn plain(text: impl Into<Text>) -> Option<Box<Self>> {
        Some(Box::new(Self { text: text.into(), ..Self::default() }))
    }
}

impl Node {
    /// The text in the picture.
    pub fn shown(&self) -> &str {
        self.label.as_ref().map_or(&self.id, |label| &label.text)
    }

    pub fn is_blank(&self) -> bool {
        trimmed(self.shown()).is_empty()
    }

    pub fn parts(&self) -> Option<&NameAndOutput> {
        self.label.as_ref()?.parts.as_deref()
    }

    /// Whether a flag such as `--start` may call the node by this name.
    pub fn answers_to(&self, name: &str) -> bool {
        self.id == name || self.name() == name
    }

    /// What to call the node: its text, or its id if it shows none.
    pub fn name(&self) -> &str {
        let shown = trimmed(self.shown());
        if shown.is_empty() { &self.id } else { shown }
    }
}

/// `str::trim`, but quick where there is nothing to do.
fn trimmed(text: &str) -> &str {
    match text.as_bytes() {
        [b'!'..=b'~', .., b'!'..=b'~'] => text,
        _ => text.trim(),
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Shape {
    /// Any figure with one outline.
    #[default]
    Single,
    Double,
    /// A dot, or nothing visible.
    Point,
    /// Text with no outline.
    Bare,
    /// Mermaid's `[*]`.
    Terminal,
    /// A stand-in for a group, which edges and notes can name.
    Group,
    /// A fork, join, choice or divider: something that no automaton has.
    Control(Control),
}

impl Shape {
    pub fn is_outlined(self) -> bool {
        matches!(self, Self::Single | Self::Double)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Control {
    Fork,
    Join,
    Choice,
    Divider,
}

/// A visible line. One with two arrowheads is two edges; an invisible one is none.
#[derive(Clone, Copy, Debug, Default)]
pub struct Edge {
    pub label: LabelId,
    pub look: LookId,
    pub span: Span,
}

/// A box around nodes: a cluster, subgraph or composite state.
#[derive(Clone, Debug, Default)]
pub struct Group {
    pub id: Text,
    pub title: Text,
    /// The author's source for the title, where it says more than the text does.
    pub markup: Option<Text>,
    pub parent: Option<u32>,
    pub look: LookId,
    pub span: Span,
}

impl Group {
    /// A new box, by its number from 0.
    pub fn numbered(number: usize, title: Text) -> Self {
        Self { id: format!("group{}", number + 1).into(), title, ..Self::default() }
    }
}

/// Something drawn that a writer cannot put back.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Omitted {
    /// A kind of layout or style, such as "positions".
    Look(&'static str),
    /// A label at one end of an edge that runs backwards or both ways.
    Text(Text),
    /// A table's column of remarks, by its header.
    Column(Text),
}

/// A Mermaid note beside a node.
#[derive(Clone, Debug)]
pub struct Note {
    pub node: NodeIndex,
    pub side: Text,
    pub text: String,
    /// All that follows the node's id, as written.
    pub source: String,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Comment {
    /// Without the characters that open and close it.
    pub text: String,
    /// As written, with them.
    pub source: Option<String>,
    pub anchor: Anchor,
    pub span: Span,
}

impl Comment {
    /// A comment about the whole diagram, which stands in no source.
    pub fn at_top(text: impl Into<String>) -> Self {
        Self { text: text.into(), source: None, anchor: Anchor::Top, span: Span::default() }
    }
}

/// What a comment is about, which decides where it is printed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Anchor {
    #[default]
    BeforeHeader,
    Top,
    Node(NodeIndex),
    Edge(NodeIndex, NodeIndex),
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Right,
    Left,
    Down,
    Up,
}

/// What a diagram is drawn on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Backdrop {
    /// White, or near enough for grey to be legible.
    #[default]
    Pale,
    Coloured,
    Dark,
}

/// What belongs to the diagram as a whole.
#[derive(Clone, Debug, Default)]
pub struct Frame {
    pub title: Option<String>,
    pub direction: Option<Direction>,
    pub backdrop: Backdrop,
    pub indent: Option<String>,
    /// Mermaid's front matter and `%%{init}%%` lines.
    pub prologue: Vec<String>,
    /// The opening line, such as `digraph G`. A writer that finds none writes the title itself.
    pub header: Option<String>,
    /// Statements such as `rankdir=LR` and `classDef`.
    pub settings: Vec<String>,
    /// Some of the settings give more than the title and the direction.
    pub has_own_settings: bool,
    /// The settings that describe the diagram in words.
    pub descriptions: Vec<String>,
    pub node_defaults: Look,
    pub edge_defaults: Look,
    /// What stands before an edge's label, or between the cells of a table.
    pub separator: Option<&'static str>,
    /// What stands between a state and an output in the cells of a table.
    pub before_output: Option<&'static str>,
    /// The source of a LaTeX table, whose habits a new one follows.
    pub latex_table: Option<String>,
}
