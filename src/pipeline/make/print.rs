//! An automaton as text, with the states that it has and the directives that it needs to read back the same.

use crate::analysis::Analysis;
use crate::diagnostic::{Code, Diagnostic, Warnings, quote};
use crate::diagram::{Comment, Diagram};
use crate::dialect::{Dialect, RewriteRule};
use crate::drawn::DrawnAutomaton;
use crate::options::directive::{self, Marking};
use crate::options::{Format, Options, ReadingOptions};
use crate::pipeline::print::{PrintTarget, write_diagram};
use crate::pipeline::regex::derive_regex;
use crate::pipeline::verify::verify;
use crate::reading::Speller;
use crate::tex::TexWriter;
use crate::view::{self, Destination, Sketch};

/// Prints the result of a construction, or a copy of what was read. If it `is_checked`, it is read back and compared.
pub fn print_made(
    automaton: &DrawnAutomaton,
    target: PrintTarget,
    is_checked: bool,
    warnings: &mut Warnings,
) -> Result<String, Diagnostic> {
    if target.format == Some(Format::Regex) {
        return Ok(derive_regex(&Analysis::of_drawn(automaton.clone())?, "`--to regex`")?.line());
    }
    let sketch = Sketch::ungrouped(automaton);
    let dialect = target.dialect(automaton.dialect);
    let text = match dialect {
        Some(dialect) => {
            let mut diagram = view::draw(automaton, &sketch, Destination { dialect, replaces: true }, warnings)?;
            add_directive(automaton, dialect, &mut diagram.comments);
            if dialect.profile().is_tex {
                set_pairs_in_maths(&mut diagram);
            }
            write_diagram(automaton, diagram, dialect, target, warnings)
        }
        None => print_json(automaton, &sketch, warnings)?,
    };
    if is_checked {
        check(automaton, &text, dialect.unwrap_or(Dialect::Json))?;
    }
    Ok(text)
}

/// The writer knows sets, but would set the members of a pair as words.
fn set_pairs_in_maths(diagram: &mut Diagram) {
    for label in diagram.graph.node_weights_mut().filter_map(|node| node.label.as_mut()) {
        let is_pair = label.text.starts_with('(') && label.text.contains(", ");
        if is_pair && label.markup.is_none() && label.formatted.is_none() && label.parts.is_none() {
            label.markup = Some(TexWriter::default().tuple(&label.text).into());
        }
    }
}

fn print_json(automaton: &DrawnAutomaton, sketch: &Sketch, warnings: &mut Warnings) -> Result<String, Diagnostic> {
    let nfa = &sketch.nfa;
    if nfa.starts.len() > 1 || !nfa.empty_moves.items().is_empty() {
        let what = if nfa.starts.len() > 1 { "several start states" } else { "an ε move" };
        let help = "print another format with `--to`, and pipe that into `dfamin make dfa - --to json`";
        return Err(Diagnostic::error(Code::Unsupported, format!("JSON cannot hold {what}"), help));
    }
    if automaton.reading.alphabet.other().is_none()
        && let [unused] = &unused_symbols(automaton)[..]
    {
        let message = format!("no transition reads {}, so it is not in the alphabet of the JSON", quote(unused));
        let help = "pass `--alphabet` where the JSON is read, or print another format";
        warnings.push(Diagnostic::warning(Code::Lost, message, help));
    }
    Ok(view::json_as_drawn(automaton, sketch))
}

/// The symbols that no transition reads, as values of `--alphabet`: a list of the named ones, and then `other`.
fn unused_symbols(automaton: &DrawnAutomaton) -> Vec<String> {
    let alphabet = &automaton.reading.alphabet;
    let unused = automaton.reading.nfa.unused_symbols();
    let mut speller = Speller::new(alphabet, &ReadingOptions::default());
    let lists = unused.chunk_by(|_, &next| Some(next) != alphabet.other());
    lists.map(|symbols| speller.label(symbols, true)).collect()
}

/// Adds what the picture cannot show: that an NFA or the lack of an accepting state is meant, and the symbols that
/// no transition reads.
fn add_directive(automaton: &DrawnAutomaton, dialect: Dialect, comments: &mut Vec<Comment>) {
    let mut flags = String::new();
    if automaton.is_nfa() && automaton.options.reading.determinise {
        flags += " --determinise";
    }
    let accepts_nothing = automaton.is_acceptor() && !automaton.reading.nfa.accepting.contains(&true);
    if accepts_nothing && dialect.profile().expects_accepting_state {
        flags += " --accept ''";
    }
    // A table has a column for each symbol.
    let has_alphabet = dialect.profile().is_grid
        || directive::apply(comments, &Options::default()).is_ok_and(|kept| !kept.reading.alphabet.is_empty());
    if !has_alphabet {
        for list in unused_symbols(automaton) {
            flags += &format!(" --alphabet {}", shlex::try_quote(&list).unwrap_or_default());
        }
    }
    let has_directive = !flags.is_empty() || comments.iter().any(directive::is_directive);
    if needs_as_drawn(automaton, dialect, has_directive) {
        flags.insert_str(0, " --as-drawn");
    }
    if !flags.is_empty() {
        comments.retain(|comment| !directive::is_bare(comment));
        comments.push(Comment::at_top(format!("dfamin:{flags}")));
    }
}

/// Whether `--write` would otherwise minimise the result in place, though nobody asked for that.
fn needs_as_drawn(automaton: &DrawnAutomaton, dialect: Dialect, has_directive: bool) -> bool {
    if has_directive {
        // Any directive marks its diagram, which is right only if the author had marked it too.
        let was_marked = directive::marking(&automaton.diagram.comments) != Marking::Unmarked;
        return automaton.options.as_drawn || !was_marked;
    }
    let profile = dialect.profile();
    let is_rewritten_unmarked = profile.rewrite_rule == RewriteRule::IfPlainOrMarked && !profile.is_grid;
    automaton.options.as_drawn && is_rewritten_unmarked
}

/// Languages are compared as DFAs, so an NFA whose DFA passes a limit stays unchecked.
fn check(automaton: &DrawnAutomaton, text: &str, dialect: Dialect) -> Result<(), Diagnostic> {
    match Analysis::of_drawn(automaton.clone()).and_then(|analysis| verify(&analysis, text, dialect)) {
        Err(error) if error.kind() == Code::Limit && automaton.is_nfa() => Ok(()),
        checked => checked,
    }
}
