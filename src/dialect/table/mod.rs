//! Transition tables: Markdown pipe tables, TSV and CSV.

mod grid;
pub mod pipe;
mod read;
mod write;

pub use self::grid::looks_like_table;
pub use self::read::read;
pub use self::write::write;
use super::driver;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/table.pest"]
struct Grammar;

fn parse(rule: Rule, text: &str) -> Option<Vec<driver::Token<Rule>>> {
    driver::tokens::<Grammar, _>(rule, text, 0)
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
