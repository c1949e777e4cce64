//! The labels that transitions use, the alphabet that they make, and the doubts about both.

use hashbrown::HashMap;

use super::label::{LabelDoubt, LabelReader, LabelRules, Meaning, is_numbered_input};
use super::{Alphabet, States};
use crate::automaton::StateId;
use crate::diagnostic::{Code, Diagnostic, Span, Warnings, quote};
use crate::diagram::{Diagram, LabelId, Shape, composed};
use crate::options::ReadingOptions;
use crate::symbols::{LabelItem, only_character, plain_sign};
use crate::tex;

/// How many edges with no label are warned of.
const MOST_UNLABELLED: usize = 3;

/// A label on a transition or on the column of a table.
pub struct UsedLabel<'a> {
    pub id: LabelId,
    pub meaning: &'a Meaning,
    /// Its first place.
    span: Span,
}

#[derive(Clone, Copy, Default)]
struct Seen {
    anywhere: bool,
    on_loop: bool,
}

/// Reads each label that is used, in the order of first use.
pub fn read<'a>(
    diagram: &Diagram,
    states: &States,
    labels: &'a LabelReader,
    warnings: &mut Warnings,
) -> Result<Vec<UsedLabel<'a>>, Diagnostic> {
    let on_columns = diagram.columns.iter().map(|&id| (id, false, diagram.span));
    let on_edges = states.edges(diagram).map(|(from, to, edge)| (edge.label, from == to, edge.span));
    let mut seen = vec![Seen::default(); diagram.labels.iter().len()];
    let mut used = Vec::new();
    for (id, is_loop, span) in on_columns.chain(on_edges) {
        let seen = &mut seen[id.index()];
        if is_loop && !seen.on_loop {
            seen.on_loop = true;
            warnings.extend(doubtful_wildcard(diagram, labels, id).map(|warning| warning.at(span)));
        }
        if seen.anywhere {
            continue;
        }
        seen.anywhere = true;
        let meaning = labels.meaning(id).map_err(|error| error.at(span))?;
        if let Some(LabelDoubt { how, help, item, .. }) = &meaning.doubt {
            let subject = subject(diagram.labels.get(id), item.as_deref());
            warnings.push(doubt(format!("{subject} was read {how}"), help).at(span));
        }
        used.push(UsedLabel { id, meaning, span });
    }
    if used.iter().any(|label| label.id.is_blank()) && !labels.machine.is_transducer() {
        warn_of_unlabelled_edges(diagram, states, warnings);
    }
    check_not_all_triples(diagram, &used)?;
    Ok(used)
}

fn doubt(message: impl Into<String>, help: &str) -> Diagnostic {
    Diagnostic::warning(Code::Label, message, help)
}

/// What a warning is about: a label, or one item of it.
fn subject(label: &str, item: Option<&str>) -> String {
    match item {
        _ if label.is_empty() => "an edge with no label".into(),
        Some(item) if item != label => format!("{} in {}", quote(item), quote(label)),
        _ => quote(label),
    }
}

/// On a loop, `*`, `.` and `∀` are often meant as any symbol.
fn doubtful_wildcard(diagram: &Diagram, labels: &LabelReader, id: LabelId) -> Option<Diagnostic> {
    let text = diagram.labels.get(id);
    let is_surely_a_symbol =
        diagram.labels.typed(id).is_some() || !diagram.columns.is_empty() || labels.rules.is_unseparated();
    if is_surely_a_symbol || !matches!(only_character(text).map(plain_sign), Some('*' | '.' | '∀')) {
        return None;
    }
    let help = "write `any` for every symbol; put the character in quotes";
    Some(doubt(format!("`{text}` on a loop was read as that character"), help))
}

fn warn_of_unlabelled_edges(diagram: &Diagram, states: &States, warnings: &mut Warnings) {
    // The arrows at a `[*]` that is a state have had their own warning.
    let is_drawn = |state: StateId| diagram.graph[states.nodes[state]].shape != Shape::Terminal;
    let unlabelled =
        states.edges(diagram).filter(|&(from, to, edge)| edge.label.is_blank() && is_drawn(from) && is_drawn(to));
    for (.., edge) in unlabelled.take(MOST_UNLABELLED) {
        let help = "label it with its symbols, or with `ε`; a space is written `' '`";
        warnings.push(doubt("this edge shows no label, so it was read as an ε move", help).at(edge.span));
    }
}

fn check_not_all_triples(diagram: &Diagram, used: &[UsedLabel]) -> Result<(), Diagnostic> {
    let mut not_blank = used.iter().filter(|label| !label.id.is_blank());
    let Some(first) = not_blank.clone().next() else { return Ok(()) };
    if !not_blank.all(|label| label.meaning.is_triple) {
        return Ok(());
    }
    let message =
        format!("every label is a triple like {}, as on a Turing machine", quote(diagram.labels.get(first.id)));
    let help = "if they are lists, put their items in quotes; if each label is one symbol, pass `--separator none`";
    Err(Diagnostic::error(Code::Label, message, help).at(first.span))
}

/// The alphabet of the labels that are used, and of `--alphabet`.
pub fn alphabet(
    diagram: &Diagram,
    used: &[UsedLabel],
    labels: &LabelReader,
    options: &ReadingOptions,
    warnings: &mut Warnings,
) -> Result<Alphabet, Diagnostic> {
    let given = given_symbols(diagram, labels, options).map_err(|error| error.at(diagram.span))?;
    let items = || used.iter().flat_map(|label| &label.meaning.items).chain(&given);
    let mut alphabet = Alphabet::new(items());
    if let Some(warning) = wildcard_that_takes_nothing(&alphabet, used) {
        warnings.push(warning);
        alphabet = Alphabet::new(items().chain(&[LabelItem::Other]));
    }
    warnings.extend(doubtful_negation(diagram, used));
    warnings.extend(doubtful_lookalike(diagram, used));
    if labels.machine.is_transducer() {
        warnings.extend(doubtful_open_input(diagram, used));
    }
    // `\alpha` is typed as a word, so it casts no doubt on a word such as `\alpha_1` beside it.
    let in_maths = diagram.labels.iter().filter(|label| has_command_in_maths(label));
    let from_commands = in_maths.flat_map(tex::maths_commands).map(|(_, c)| c).collect();
    let has_characters = alphabet.has_characters_besides(&from_commands);
    warnings.extend(used.iter().find_map(|label| doubtful_word(&alphabet, has_characters, label)));

    let has_bare_word = used.iter().any(|label| label.meaning.bare_word.is_some());
    let words_need_quotes = alphabet.has_characters() || phrase_with_a_symbol(&alphabet, items()).is_some();
    alphabet.quotes_words = words_need_quotes && !has_bare_word;
    let is_numbered = |item: &LabelItem| matches!(item, LabelItem::Word(word) if is_numbered_input(word));
    alphabet.quotes_open_bits = labels.machine.is_transducer() && items().any(has_bit) && !items().all(is_numbered);
    Ok(alphabet)
}

/// The symbols of `--alphabet`. It is a list with commas, whatever separates the items of labels.
fn given_symbols(
    diagram: &Diagram,
    labels: &LabelReader,
    options: &ReadingOptions,
) -> Result<Vec<LabelItem>, Diagnostic> {
    let mut rules = labels.rules.with_separator(None);
    // `--alphabet '\alpha'` must name the same symbol as the labels `α` and `$\alpha$`.
    let mut commands = options.alphabet.iter().flat_map(|list| tex::maths_commands(list));
    let names_a_drawn_character =
        commands.any(|(_, c)| !c.is_ascii() && diagram.labels.iter().any(|label| label.contains(c)));
    if names_a_drawn_character || diagram.labels.iter().any(has_command_in_maths) {
        rules = rules.in_maths();
    }
    read_lists(&rules, &options.alphabet)
}

/// The symbols of `--alphabet`, where there is no diagram.
pub fn listed_symbols(lists: &[String]) -> Result<Vec<LabelItem>, Diagnostic> {
    read_lists(&LabelRules::default(), lists)
}

fn read_lists(rules: &LabelRules, lists: &[String]) -> Result<Vec<LabelItem>, Diagnostic> {
    let mut symbols = Vec::new();
    for list in lists.iter().filter(|list| !list.trim().is_empty()) {
        symbols.extend(rules.read(&composed(list))?.items);
    }
    Ok(symbols)
}

fn has_command_in_maths(label: &str) -> bool {
    label.contains('\\') && (label.contains('$') || label.contains("\\("))
}

/// The warning for `any` or `Σ − a` where the alphabet leaves it no symbol, so that it must mean unnamed ones.
fn wildcard_that_takes_nothing(alphabet: &Alphabet, used: &[UsedLabel]) -> Option<Diagnostic> {
    let first_with = |test: &dyn Fn(&LabelItem) -> bool| used.iter().find(|label| label.meaning.items.iter().any(test));
    let help = "pass `--alphabet` with the symbols";
    if alphabet.len() == 0
        && let Some(label) = first_with(&|item| *item == LabelItem::Any)
    {
        return Some(doubt("the diagram names no symbol, so this was read as any symbol at all", help).at(label.span));
    }
    let label =
        first_with(&|item| matches!(item, LabelItem::AnyBut(excepted) if alphabet.all_but(excepted).is_empty()))?;
    let message = "the diagram names no symbol but those left out here, so this was read as any other symbol at all";
    Some(doubt(message, help).at(label.span))
}

/// `!a` may be a symbol of its own, as in a protocol, unless `a` is one too.
fn doubtful_negation(diagram: &Diagram, used: &[UsedLabel]) -> Option<Diagnostic> {
    if !used.iter().any(|label| label.meaning.is_negated) {
        return None;
    }
    let plain = used.iter().filter(|label| !label.meaning.is_negated);
    let named = Alphabet::new(plain.flat_map(|label| &label.meaning.items));
    let negates_unnamed = |item: &LabelItem| match item {
        LabelItem::AllBut(excepted) => excepted.iter().any(|item| named.named(item).is_empty()),
        _ => false,
    };
    let mut negated = used.iter().filter(|label| label.meaning.is_negated && label.meaning.doubt.is_none());
    let label = negated.find(|label| label.meaning.items.iter().any(negates_unnamed))?;
    let text = quote(diagram.labels.get(label.id));
    let help = "write `[^a]` or `any except a`; if it is one symbol, put it in quotes";
    Some(doubt(format!("{text} was read as all but what it names, though no edge takes that"), help).at(label.span))
}

/// In a machine with outputs, an input `*` or `-` often means any input, unless other inputs are signs too.
fn doubtful_open_input(diagram: &Diagram, used: &[UsedLabel]) -> Option<Diagnostic> {
    let is_sign = |c: &char| !c.is_alphanumeric();
    let mut signs = used.iter().flat_map(|label| {
        label.meaning.items.iter().filter_map(LabelItem::as_character).filter(is_sign).map(move |sign| (sign, label))
    });
    let (sign, label) = signs.next()?;
    let is_bare = diagram.labels.typed(label.id).is_none() && !diagram.labels.get(label.id).contains(['\'', '"']);
    if !is_bare || !matches!(plain_sign(sign), '*' | '-') || signs.any(|(other, _)| other != sign) {
        return None;
    }
    let help = "write `any` for every input and `other` for the rest; put the character in quotes";
    Some(doubt(format!("the input `{sign}` was read as that character"), help).at(label.span))
}

/// The warning for two symbols that a person cannot tell apart, such as `-` and `−`.
fn doubtful_lookalike(diagram: &Diagram, used: &[UsedLabel]) -> Option<Diagnostic> {
    let mut first_typed = HashMap::new();
    for label in used.iter().filter(|label| diagram.labels.typed(label.id).is_none()) {
        let signs = label.meaning.items.iter().filter_map(LabelItem::as_character).filter(|c| !c.is_alphanumeric());
        for sign in signs {
            let first = *first_typed.entry(plain_sign(sign)).or_insert(sign);
            if first != sign && label.meaning.doubt.is_none() && !diagram.labels.get(label.id).contains(['\'', '"']) {
                let message = format!("`{first}` and `{sign}` look alike, and were read as two symbols");
                let help = "if they are one, type it the same way everywhere; if they are two, put them in quotes";
                return Some(doubt(message, help).at(label.span));
            }
        }
    }
    None
}

/// A word that seems to describe other symbols: `digit` beside `0`, or `nonzero digit` beside `digit`.
fn doubtful_word(alphabet: &Alphabet, has_characters: bool, label: &UsedLabel) -> Option<Diagnostic> {
    if label.meaning.doubt.is_some() {
        return None;
    }
    let bare_word = label.meaning.bare_word.as_deref()?;
    let (word, reason) = if has_characters {
        (bare_word, "other symbols are single characters")
    } else {
        (phrase_with_a_symbol(alphabet, label.meaning.items.iter())?, "a word of it is a symbol too")
    };
    let help = "if it stands for several symbols, list them or give their range; if it is one, put it in quotes";
    Some(doubt(format!("{} was read as one symbol, though {reason}", quote(word)), help).at(label.span))
}

/// The first symbol of several words of which one is a symbol by itself.
fn phrase_with_a_symbol<'a>(alphabet: &Alphabet, mut items: impl Iterator<Item = &'a LabelItem>) -> Option<&'a str> {
    items.find_map(|item| {
        let LabelItem::Word(phrase) = item else { return None };
        (phrase.contains(' ') && phrase.split(' ').any(|word| alphabet.has_word(word))).then_some(phrase.as_str())
    })
}

fn has_bit(item: &LabelItem) -> bool {
    match item {
        LabelItem::Range(low, _) => matches!(low, '0' | '1'),
        LabelItem::Word(word) => word.contains(['0', '1']),
        _ => false,
    }
}
