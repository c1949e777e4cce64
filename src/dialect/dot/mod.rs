//! Graphviz DOT.

mod attributes;
mod charset;
mod colour;
mod edit;
mod fault;
mod misdrawn;
mod read;
mod resolve;
mod tag;
mod text;
mod write;

pub use self::charset::declared_encoding;
#[cfg(feature = "figure")]
pub use self::tag::with_tag;
#[cfg(any(feature = "figure", fuzzing))]
pub use self::text::quote_label;
use super::profile::{DEFAULTS, Profile};
use crate::diagram::Frame;
use crate::options::{Format, Syntax};
use crate::parse::{self, StepParser, Token};

pub const PROFILE: Profile = Profile {
    syntax: Syntax::Dot,
    format: Format::Dot,
    title: "DOT",
    extensions: &["dot", "gv"],
    fences: &["dot", "graphviz", "gv"],
    opens,
    read: |text, _| read::read(text),
    write: Some(write::write),
    edit: Some(edit::edit),
    draws_parallel: |frame, _| !is_strict(frame),
    comment: "//",
    how_to_accept: "give each accepting state `[shape=doublecircle]`",
    how_to_start: "draw an arrow to the start from a node with `[shape=point]`",
    paint: attributes::paint,
    structural_attributes: &["shape", "peripheries"],
    side_texts: &["xlabel", "headlabel", "taillabel"],
    is_muted: |look| attributes::has_style(look, &["dashed"]),
    ..DEFAULTS
};

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/dot.pest"]
struct DotGrammar;

fn parse(rule: Rule, text: &str, offset: usize) -> Option<Vec<Token<Rule>>> {
    parse::tokens::<DotGrammar, _>(rule, text, offset)
}

fn steps() -> StepParser<DotGrammar, Rule> {
    StepParser::new(Rule::steps, Rule::step, |_| true)
}

fn opens(text: &str) -> bool {
    parse(Rule::opening, text, 0).is_some()
}

/// Where the text goes on after any white space and comments at `offset`.
fn skip_gap(text: &str, offset: usize) -> usize {
    let trivia = parse(Rule::gap, text, offset).unwrap_or_default();
    let after = trivia.last().map_or(offset, |token| token.span.end());
    text.len() - text[after..].trim_start().len()
}

/// A header starts with `strict`, `graph` or `digraph`, in any case.
fn is_strict(frame: &Frame) -> bool {
    frame.header.as_ref().is_some_and(|header| header.starts_with(['s', 'S']))
}

/// Whether a token is one of those that may stand between any two others.
fn is_trivia(token: &Token<Rule>) -> bool {
    matches!(token.rule, Rule::comment | Rule::no_break_space)
}

#[test]
fn lines_that_differ_in_their_digits_parse_alike() {
    steps().assert_patterns_hold(&[
        "q# -> q# [label=\"#\"];",
        "# -> # [label=a#]",
        "q# ",
        "q# ->",
        "q# =",
        "#.# -> -# ;",
        "[label=#]",
        "-> q#",
        "subgraph s# {",
        "subgraph",
        "{ q# }",
        "}",
        "node [shape=box]",
        "q# // #",
        "q# /* #",
        "q# */ q#",
        "q# [label=\"#",
        "q# \"]",
        "q# : #",
        ": n",
        ", q#",
        "#a -> b",
    ]);
}
