//! Outputs as text: after the inputs on an edge, and after the name of a state.

use indexmap::IndexMap;
use unicode_normalization::char::is_combining_mark;

use crate::automaton::{StateId, SymbolId};
use crate::diagram::{Label, NameAndOutput};
use crate::dialect::Dialect;
use crate::drawn::DrawnAutomaton;
use crate::machine::Machine;
use crate::reading::{OutputPlace, Speller, SymbolPiece, quoted};

/// Groups some symbols of a drawn state by their outputs. The groups are in the order of their first symbols.
pub fn by_output<'a>(
    automaton: &'a DrawnAutomaton,
    drawn: StateId,
    symbols: &[SymbolId],
) -> IndexMap<&'a str, Vec<SymbolId>> {
    let mut groups = IndexMap::<_, Vec<_>>::new();
    for &symbol in symbols {
        let output = automaton.output_on(drawn, symbol).unwrap_or_default();
        groups.entry(output).or_default().push(symbol);
    }
    groups
}

/// Whether an output reads back as it is, in a place where the `reserved` characters have a meaning.
fn needs_no_quotes(output: &str, reserved: &str) -> bool {
    !output.contains(|c: char| reserved.contains(c) || c.is_control() || is_combining_mark(c))
        && output.trim() == output
        && output.rfind('(').is_none_or(|last| last == 0 || output[last..].contains(')'))
        && !output.starts_with(['\'', '"', '‘', '“'])
        && !output.ends_with([',', ';', '\''])
}

fn quoted_if_needed(output: &str, reserved: &str) -> String {
    if needs_no_quotes(output, reserved) { output.into() } else { quoted(SymbolPiece::Word(output)) }
}

/// One `input/output` in the label of a Mealy machine's edge.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct PrintedPair<'a> {
    first_symbol: SymbolId,
    input: String,
    output: &'a str,
}

/// The label of a Mealy machine's edge, in the author's style. `has_rest` is as for [`Speller::label`].
pub fn mealy_label(
    automaton: &DrawnAutomaton,
    speller: &mut Speller,
    drawn: StateId,
    symbols: &[SymbolId],
    has_rest: bool,
) -> String {
    let style = &automaton.reading.outputs.pair_style;
    let alphabet = &automaton.reading.alphabet;
    let mut pairs = Vec::new();
    for (output, symbols) in by_output(automaton, drawn, symbols) {
        let has_range = alphabet.pieces(&symbols).len() < symbols.len();
        let has_other = alphabet.other().is_some_and(|other| symbols.contains(&other));
        let symbols_per_pair = if has_range || has_other || style.has_lists { symbols.len() } else { 1 };
        for inputs in symbols.chunks(symbols_per_pair) {
            pairs.push(PrintedPair { first_symbol: inputs[0], input: speller.input(inputs, has_rest), output });
        }
    }
    pairs.sort_unstable();

    let mut reserved = format!("/{}", style.slash.trim());
    let mut separator = style.separator.as_str();
    if pairs.len() > 1 {
        reserved.push_str(",;|\n");
        if separator.trim().is_empty() {
            reserved.push(' ');
        }
        // A list of inputs with the separator in it would hide where the next pair starts.
        if pairs.iter().any(|pair| pair.input.contains(separator)) {
            separator = "; ";
        }
    }
    let spell =
        |pair: &PrintedPair| format!("{}{}{}", pair.input, style.slash, quoted_if_needed(pair.output, &reserved));
    pairs.iter().map(spell).collect::<Vec<_>>().join(separator)
}

/// The label in `dialect` of a state that is called `name` and stands for some drawn states. `None` if the label need
/// not show an output.
pub fn state_label(automaton: &DrawnAutomaton, name: &str, drawn: &[StateId], dialect: Dialect) -> Option<Label> {
    let split = drawn.iter().find_map(|&drawn| automaton.reading.outputs.split_label(drawn))?;
    let output = automaton.output_of(drawn)?;
    let machine = automaton.reading.machine;
    let is_same_dialect = dialect == automaton.dialect;

    let name_is_token = machine == Machine::Lexer && name == output && !name.contains(['/', '|', '\n', '(', '[']);
    let stays_beside = is_same_dialect && split.is_written_beside() && !automaton.is_nfa();
    if name_is_token || stays_beside {
        return None;
    }
    let text = if name.contains(['/', '|', '\n']) {
        // Only quotes tell the output from a name with such characters in it.
        format!("{name} / {}", quoted(SymbolPiece::Word(output)))
    } else if let OutputPlace::After { before, between, after } = &split.place
        && is_same_dialect
        && needs_no_quotes(&output.replace('\n', " "), "/|")
    {
        format!("{before}{name}{between}{output}{after}")
    } else {
        format!("{name} / {}", quoted_if_needed(output, "/|\n()[]"))
    };
    let is_apart = split.place == OutputPlace::Apart || (!is_same_dialect && machine == Machine::Moore);
    let has_compartment = is_apart && needs_no_quotes(output, "");
    let parts = NameAndOutput { name: name.into(), output: output.into(), has_compartment };
    Some(Label { text: text.into(), parts: Some(Box::new(parts)), ..Label::default() })
}
