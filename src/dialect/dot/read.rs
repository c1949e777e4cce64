//! Reads DOT statements as Graphviz does: which nodes and edges exist, and with which attributes.
//!
//! Defaults apply when a node or edge is created, and are scoped by subgraph. What the attributes
//! then draw is settled afterwards, in `resolve`.

use std::ops::Range;

use hashbrown::HashMap;

use super::resolve::{Statements, Written};
use super::{Grammar, Rule, Token, attributes, fault, parse, text};
use crate::diagnostic::{Diagnostic, Span, quote};
use crate::diagram::{Anchor, Group, Look, LookId, Looks, NodeIndex, Text};
use crate::dialect::builder::{Builder, syntax_error};
use crate::dialect::driver::Steps;
use crate::dialect::{Dialect, Drawing};
use crate::limits;

pub fn read(text: &str) -> Result<Drawing, Diagnostic> {
    let opening = parse(Rule::opening, text, 0).ok_or_else(|| fault::no_header(text))?;
    let mut reader = Reader::new(text);
    let body = reader.opening(&opening);
    let steps = Steps::<Grammar, _>::new(Rule::steps, Rule::step);
    if let Some(stuck) = steps.drive(text, body, |span, tokens| reader.step(span, tokens))? {
        return Err(fault::at(text, stuck));
    }
    if !reader.closed {
        return Err(syntax_error("this `{` is never closed", "add the closing `}`", reader.scope.brace));
    }
    reader.found.resolve(&mut reader.out)?;
    Ok(reader.out.finish(Dialect::Dot))
}

/// The graph or a subgraph, while its braces are open.
#[derive(Default)]
struct Scope {
    subgraph: usize,
    node_defaults: LookId,
    edge_defaults: LookId,
    group: Option<u32>,
    brace: Span,
    first_mention: usize,
    /// The ends of the edge statement being read, in order.
    ends: Vec<End>,
}

/// What a subgraph keeps when its braces close, since a named one can be opened again.
#[derive(Default)]
struct Subgraph {
    node_defaults: Look,
    edge_defaults: Look,
    group: Option<u32>,
    mentions: Vec<Range<usize>>,
}

enum End {
    Nodes(Range<usize>, Span),
    Subgraph(usize, Span),
}

struct Reader<'a> {
    out: Builder<'a>,
    found: Statements,
    scope: Scope,
    outer: Vec<Scope>,
    subgraphs: Vec<Subgraph>,
    /// By parent and name.
    named: HashMap<(usize, Text), usize>,
    /// The nodes named since the last statement at the top level ended.
    mentions: Vec<NodeIndex>,
    /// How many of `mentions` a named subgraph may still need.
    kept_mentions: usize,
    /// What laying a list of attributes over a look gave.
    laid: HashMap<(LookId, &'a str), LookId>,
    /// Edges that a later statement may name again: by `key`, or any in a strict graph.
    keyed: HashMap<(NodeIndex, NodeIndex, Text), usize>,
    strict: bool,
    closed: bool,
}

impl<'a> Reader<'a> {
    fn new(text: &'a str) -> Self {
        Self {
            out: Builder::new(text),
            found: Statements::default(),
            scope: Scope::default(),
            outer: Vec::new(),
            subgraphs: vec![Subgraph::default()],
            named: HashMap::new(),
            mentions: Vec::new(),
            kept_mentions: 0,
            laid: HashMap::new(),
            keyed: HashMap::new(),
            strict: false,
            closed: false,
        }
    }

    fn source(&self, token: &Token) -> &'a str {
        token.span.of(self.out.text)
    }

    /// Returns where the first statement starts.
    fn opening(&mut self, tokens: &[Token]) -> usize {
        let (mut words, mut end) = (Vec::new(), 0);
        for token in tokens {
            match token.rule {
                Rule::header => {
                    self.out.diagram.span = token.span;
                    self.scope.brace = Span::new(token.span.end() - 1, token.span.end());
                    self.out.statement(Anchor::BeforeHeader, token.span);
                }
                Rule::strict | Rule::digraph | Rule::graph | Rule::id => words.push(self.source(token)),
                _ => self.aside(token),
            }
            self.strict |= token.rule == Rule::strict;
            self.out.diagram.undirected |= token.rule == Rule::graph;
            end = end.max(token.span.end());
        }
        self.out.diagram.frame.header = Some(words.join(" "));
        self.out.text.len() - self.out.text[end..].trim_start_matches([' ', '\t', '\r', '\n']).len()
    }

    /// Takes note of what may stand between any two tokens.
    fn aside(&mut self, token: &Token) {
        if token.rule == Rule::comment {
            let source = self.source(token);
            let block = source.strip_prefix("/*").and_then(|rest| rest.strip_suffix("*/"));
            self.out.comment(block.unwrap_or_else(|| source.trim_start_matches(['/', '#'])), token.span);
        } else if token.rule == Rule::no_break_space {
            let message = "a non-breaking space was read as a space, but Graphviz takes it for part of a name";
            self.out
                .warnings
                .push(Diagnostic::warning("encoding", message, "replace it with a plain space").at(token.span));
        }
    }

    fn step(&mut self, span: Span, tokens: &[Token]) -> Result<(), Diagnostic> {
        let is_aside = |token: &&Token| matches!(token.rule, Rule::comment | Rule::no_break_space);
        let mut parts = tokens.iter().filter(|token| !is_aside(token));
        let (Some(first), second) = (parts.next(), parts.next()) else { return Ok(()) };
        match (first.rule, second.map(|token| token.rule)) {
            (Rule::header, _) if self.closed => {
                let help = "give each automaton a file or a block of its own";
                return Err(Diagnostic::error("unsupported", "there is more than one graph here", help).at(first.span));
            }
            (Rule::header, _) => {
                return Err(syntax_error("a graph cannot stand inside another", "write `subgraph`", first.span));
            }
            _ if self.closed => {
                return Err(syntax_error(
                    "there is text after the graph's closing `}`",
                    "remove it, or the `}`",
                    first.span,
                ));
            }
            (Rule::open, _) => self.open(first.span, second)?,
            (Rule::defaults, _) => {
                self.out.statement(Anchor::Top, span);
                second.into_iter().try_for_each(|list| self.defaults(first, list))?;
            }
            (Rule::id, Some(Rule::equals)) => {
                self.out.statement(Anchor::Top, span);
                let value = parts.next().map_or("", |value| self.source(value));
                self.graph_attribute(&text::id(self.source(first)), &text::value(value), first.span)?;
            }
            _ => self.nodes_and_edges(span, tokens)?,
        }
        tokens.iter().filter(is_aside).for_each(|token| self.aside(token));
        Ok(())
    }

    fn open(&mut self, span: Span, name: Option<&Token>) -> Result<(), Diagnostic> {
        limits::NESTING.check(self.outer.len() + 1).map_err(|error| error.at(span))?;
        let name = name.map(|name| Text::from(text::id(self.source(name))));
        let new = self.subgraphs.len();
        let number = name.clone().map_or(new, |name| *self.named.entry((self.scope.subgraph, name)).or_insert(new));
        if number == new {
            let cluster = name.filter(|name| name.get(..7).is_some_and(|start| start.eq_ignore_ascii_case("cluster")));
            let group = cluster.map(|id| self.out.group(Group { id, parent: self.scope.group, ..Group::default() }));
            self.subgraphs.push(Subgraph { group, ..Subgraph::default() });
        }
        let (subgraph, looks) = (&self.subgraphs[number], &mut self.found.looks);
        let inner = Scope {
            subgraph: number,
            node_defaults: looks.intern(looks[self.scope.node_defaults].under(&subgraph.node_defaults)),
            edge_defaults: looks.intern(looks[self.scope.edge_defaults].under(&subgraph.edge_defaults)),
            group: subgraph.group.or(self.scope.group),
            brace: Span::new(span.end() - 1, span.end()),
            first_mention: self.mentions.len(),
            ends: Vec::new(),
        };
        self.outer.push(std::mem::replace(&mut self.scope, inner));
        Ok(())
    }

    fn close(&mut self, span: Span) {
        let Some(outer) = self.outer.pop() else {
            self.closed = true;
            (self.found.node_defaults, self.found.edge_defaults) = (self.scope.node_defaults, self.scope.edge_defaults);
            return;
        };
        let inner = std::mem::replace(&mut self.scope, outer);
        if inner.first_mention < self.mentions.len() {
            self.subgraphs[inner.subgraph].mentions.push(inner.first_mention..self.mentions.len());
        }
        self.kept_mentions = self.mentions.len();
        self.scope.ends.push(End::Subgraph(inner.subgraph, inner.brace.to(span)));
    }

    /// The attributes of a list, and whether it holds nothing else.
    fn pairs(&mut self, list: &Token) -> Result<(Look, bool), Diagnostic> {
        let tokens = parse(Rule::pairs, &self.out.text[..list.span.end()], list.span.start()).unwrap_or_default();
        let ids: Vec<_> = tokens.iter().filter(|token| token.rule == Rule::id).collect();
        let mut look = Look::default();
        for pair in ids.chunks_exact(2) {
            look.set(&text::id(self.source(pair[0])), &text::value(self.source(pair[1])));
            limits::ATTRIBUTES.check(look.attributes.len()).map_err(|error| error.at(list.span))?;
        }
        tokens.iter().for_each(|token| self.aside(token));
        Ok((look, ids.len() == tokens.len()))
    }

    fn lay(&mut self, base: LookId, list: &Token) -> Result<LookId, Diagnostic> {
        let key = (base, self.source(list));
        if let Some(&look) = self.laid.get(&key) {
            return Ok(look);
        }
        let (mut top, plain) = self.pairs(list)?;
        if top.get("pos").is_some() && attributes::shape(&top, false).is_outlined() && !top.has("label", "") {
            // The layout that placed the node also sized it.
            top.remove(&["width", "height"]);
        }
        top.remove(attributes::STALE);
        let look = lay_over(&mut self.found.looks, base, &top).map_err(|error| error.at(list.span))?;
        // A laid-out file repeats no list, and would only fill the memory.
        if plain && self.laid.len() < 1 << 16 {
            self.laid.insert(key, look);
        }
        Ok(look)
    }

    fn defaults(&mut self, kind: &Token, list: &Token) -> Result<(), Diagnostic> {
        let (mut look, _) = self.pairs(list)?;
        look.remove(attributes::STALE);
        let kind = self.source(kind).to_ascii_lowercase();
        let subgraph = &mut self.subgraphs[self.scope.subgraph];
        let (own, in_force) = match kind.as_str() {
            "node" => (&mut subgraph.node_defaults, &mut self.scope.node_defaults),
            "edge" => (&mut subgraph.edge_defaults, &mut self.scope.edge_defaults),
            _ => {
                return attributes::all(&look).try_for_each(|(key, value)| self.graph_attribute(key, value, list.span));
            }
        };
        *own = own.under(&look);
        *in_force = lay_over(&mut self.found.looks, *in_force, &look).map_err(|error| error.at(list.span))?;
        Ok(())
    }

    fn graph_attribute(&mut self, key: &str, value: &str, span: Span) -> Result<(), Diagnostic> {
        if attributes::STALE.contains(&key) {
            return Ok(());
        }
        let diagram = &mut self.out.diagram;
        let mut count = 0;
        if self.outer.is_empty() {
            self.found.graph.set(key, value);
            count = self.found.graph.attributes.len();
        } else if let Some(group) = self.subgraphs[self.scope.subgraph].group {
            let group = &mut diagram.groups[group as usize];
            group.look = diagram.looks.edit(group.look, |look| look.set(key, value));
            count = diagram.looks[group.look].attributes.len();
            if key == "label" {
                group.title = text::label(value, "").into();
            }
        }
        limits::ATTRIBUTES.check(count).map_err(|error| error.at(span))
    }

    fn nodes_and_edges(&mut self, span: Span, tokens: &[Token]) -> Result<(), Diagnostic> {
        let (mut list, mut after_comma, mut unfinished) = (None, false, false);
        for token in tokens {
            match token.rule {
                Rule::id => self.mention(token, std::mem::take(&mut after_comma))?,
                Rule::comma => after_comma = true,
                Rule::close => self.close(token.span),
                Rule::attributes => list = Some(token),
                Rule::into_subgraph => unfinished = true,
                Rule::line if !self.out.diagram.undirected => {
                    return Err(syntax_error(
                        "`--` cannot stand in a digraph",
                        "write an edge as `p -> q`",
                        token.span,
                    ));
                }
                _ => {}
            }
        }
        if unfinished {
            return Ok(());
        }
        let mut ends = std::mem::take(&mut self.scope.ends);
        match &ends[..] {
            [] => self.out.statement(Anchor::End, span),
            [End::Subgraph(..)] => {}
            [End::Nodes(nodes, _)] => {
                self.out.statement(Anchor::Node(self.mentions[nodes.start]), span);
                for (mention, list) in nodes.clone().zip(list.into_iter().cycle()) {
                    let node = self.mentions[mention];
                    self.out.diagram.graph[node].look = self.lay(self.out.diagram.graph[node].look, list)?;
                }
            }
            _ => self.edges(&ends, list, span)?,
        }
        ends.clear();
        self.scope.ends = ends;
        if self.outer.is_empty() {
            self.mentions.truncate(self.kept_mentions);
        }
        Ok(())
    }

    fn mention(&mut self, token: &Token, after_comma: bool) -> Result<(), Diagnostic> {
        let source = self.source(token);
        let (node, is_new) = self.out.node(&text::id(source), token.span)?;
        if is_new {
            self.out.diagram.graph[node].look = self.scope.node_defaults;
        }
        if let Some(group) = self.scope.group {
            // A node stays in its first cluster, but may move deeper into it.
            let groups = &self.out.diagram.groups;
            let mut around = std::iter::successors(Some(group), |&group| groups[group as usize].parent);
            if self.out.diagram.graph[node].group.is_none_or(|old| around.any(|group| group == old)) {
                self.out.diagram.graph[node].group = Some(group);
            }
        }
        if !source.starts_with(['"', '<']) && self.out.text[token.span.end()..].starts_with(char::is_alphabetic) {
            let message =
                format!("Graphviz ends this name after {}, and takes the rest for another node", quote(source));
            let help = "put a name that starts with a digit in double quotes";
            self.out.warnings.push(Diagnostic::warning("misdrawn", message, help).at(token.span));
        }
        self.mentions.push(node);
        match self.scope.ends.last_mut() {
            Some(End::Nodes(nodes, span)) if after_comma => {
                (nodes.end, *span) = (self.mentions.len(), span.to(token.span))
            }
            _ => self.scope.ends.push(End::Nodes(self.mentions.len() - 1..self.mentions.len(), token.span)),
        }
        Ok(())
    }

    /// The nodes at one end of an edge, as a range of `mentions`.
    fn members(&mut self, end: &End) -> (Range<usize>, Span) {
        match end {
            End::Nodes(nodes, span) => (nodes.clone(), *span),
            End::Subgraph(number, span) => {
                let ranges = self.subgraphs[*number].mentions.iter();
                let mut nodes: Vec<_> = ranges.flat_map(|range| &self.mentions[range.clone()]).copied().collect();
                nodes.sort_unstable();
                nodes.dedup();
                let first = self.mentions.len();
                self.mentions.append(&mut nodes);
                (first..self.mentions.len(), *span)
            }
        }
    }

    fn edges(&mut self, ends: &[End], list: Option<&Token>, statement: Span) -> Result<(), Diagnostic> {
        let look = list.map_or(Ok(self.scope.edge_defaults), |list| self.lay(self.scope.edge_defaults, list))?;
        let key = if self.strict { Some("") } else { self.found.looks[look].get("key") }.map(Text::from);
        let mentioned = self.mentions.len();
        for pair in ends.windows(2) {
            let ((sources, first), (targets, last)) = (self.members(&pair[0]), self.members(&pair[1]));
            let span = first.to(list.filter(|_| ends.len() == 2).map_or(last, |list| list.span));
            self.found.attempted += sources.len() * targets.len();
            limits::EDGES.check(self.found.attempted).map_err(|error| error.at(span))?;
            for (source, target) in sources.flat_map(|source| targets.clone().map(move |target| (source, target))) {
                let (from, to) = (self.mentions[source], self.mentions[target]);
                self.out.statement(Anchor::Edge(from, to), statement);
                let new = self.found.edges.len();
                let number = key.clone().map_or(new, |key| *self.keyed.entry((from, to, key)).or_insert(new));
                if number == new {
                    self.found.edges.push(Written { from, to, look, span });
                } else if let Some(list) = list {
                    self.found.edges[number].look = self.lay(self.found.edges[number].look, list)?;
                    self.found.edges[number].span = span;
                }
            }
            self.mentions.truncate(mentioned);
        }
        Ok(())
    }
}

fn lay_over(looks: &mut Looks, base: LookId, top: &Look) -> Result<LookId, Diagnostic> {
    let look = looks[base].under(top);
    limits::ATTRIBUTES.check(look.attributes.len())?;
    Ok(looks.intern(look))
}
