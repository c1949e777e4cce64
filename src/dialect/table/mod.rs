//! Transition tables: Markdown pipe tables, TSV, CSV and LaTeX's.
//!
//! `split` or `latex` turns the text into a grid of cells, and `outputs` takes any outputs out of it. A table with one row a
//! transition is then read by `list`. One with one row a state is read by `read`, once `columns` and `roles` have
//! found what each column is for.

mod builder;
mod columns;
mod doubts;
mod grid;
mod head;
mod header;
mod latex;
mod list;
mod names;
mod outputs;
pub mod pipe;
mod read;
mod roles;
mod sets;
mod split;
mod tex;
mod write;

pub use self::grid::AMPERSAND;
pub use self::latex::is_bare_array;
use super::profile::{DEFAULTS, Profile};
use crate::options::{Format, Syntax};
use crate::parse;

pub const PROFILE: Profile = Profile {
    syntax: Syntax::Table,
    format: Format::Table,
    title: "table",
    noun: "table",
    extensions: &["csv", "tsv"],
    opens: |text| if latex::is_latex(text) { latex::is_lone_table(text) } else { split::looks_like_table(text) },
    read: |text, _| read::read(text),
    write: Some(write::write),
    add_comment: write::add_title,
    // Few spreadsheets are transition tables.
    is_walked: false,
    fallback_sign: Some((write::START, "-> ")),
    how_to_accept: "put `*` before each accepting state, as `→` stands before the start",
    how_to_start: "put `→` or `->` before the start",
    is_grid: true,
    has_boxes: false,
    structural_attributes: &["remark", latex::EMPHASIS],
    paint: latex::paint,
    ..DEFAULTS
};

/// The extension that goes with what separates the cells of a table.
pub fn usual_extension(text: &str) -> Option<&'static str> {
    Some(match read::read(text).ok()?.diagram.frame.separator? {
        grid::PIPE => "md",
        AMPERSAND => "tex",
        "\t" => "tsv",
        _ => "csv",
    })
}

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/table.pest"]
struct TableGrammar;

fn parse(rule: Rule, text: &str) -> Option<Vec<parse::Token<Rule>>> {
    parse::tokens::<TableGrammar, _>(rule, text, 0)
}

/// Whether the head of a row is a name and nothing else.
fn is_unmarked(head: &str) -> bool {
    parse(Rule::row_head, head).is_some_and(|tokens| matches!(&tokens[..], [name, _] if name.rule == Rule::name))
}

/// Whether a line under a CSV table is a remark, or the fence that it was copied with.
fn is_prose(line: &str) -> bool {
    (line.contains(' ') || line.starts_with("```")) && is_unmarked(line)
}

/// Whether this is the line under the header of a Markdown table.
fn is_rule(line: &str) -> bool {
    line.contains('|') && parse(Rule::rule_line, line).is_some()
}
