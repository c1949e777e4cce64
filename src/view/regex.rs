//! The language as a regular expression, in syntax that Rust's `regex` and Python's `re` share.

use crate::analysis::Analysis;
use crate::automaton::{self, Derivation, Dfa, SymbolId, Term, TermKind, TooLong};
use crate::diagnostic::{Code, Diagnostic, quote};
use crate::dialect::regex::{is_plus_in_doubt, plain_character};
use crate::limits;
use crate::reading::{Alphabet, SymbolPiece, escaped};
use crate::symbols::next_character;

const NOTHING: &str = r"[^\s\S]";
/// Signs that dfamin itself would read as something else.
const OWN_SIGNS: &str = "ελΛϵɛΣØøφϕΦє";
/// The search in the DFA stops at terms this many times as large as the NFA's, but not below [`HOPELESS_SIZE`].
const HOPELESS_FACTOR: usize = 8;
const HOPELESS_SIZE: usize = 1_000;

/// When the expression from an NFA's own states is given in place of the minimal DFA's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum NfaRole {
    /// Only if the DFA's passes a limit.
    Fallback,
    /// Also if it is shorter.
    Rival,
}

/// An expression, and how it was found.
pub struct DerivedRegex {
    pub text: String,
    /// The empty language has none.
    pub derivation: Option<Derivation>,
}

impl DerivedRegex {
    fn new(alphabet: &Alphabet, derivation: Derivation) -> Self {
        Self { text: write_term(alphabet, &derivation.term), derivation: Some(derivation) }
    }

    /// The expression as `--to regex` prints it.
    pub fn line(&self) -> String {
        format!("{}\n", self.text)
    }
}

pub fn regex(analysis: &Analysis, nfa_role: NfaRole) -> Result<DerivedRegex, Diagnostic> {
    let alphabet = &analysis.reading.alphabet;
    let dfa = &analysis.minimal.dfa;
    if let Some(word) = word_in_use(alphabet, dfa) {
        let message = format!("a regular expression reads one character at a time, and {} is one symbol", quote(word));
        let help = "give each symbol one character, or print another format";
        return Err(Diagnostic::error(Code::Unsupported, message, help));
    }
    let of_nfa = derivation_of_nfa(analysis);
    // A search that has no hope of beating the NFA's expression is cut short, since it may take seconds.
    let hopeless = match &of_nfa {
        Some(of_nfa) if nfa_role == NfaRole::Rival => (of_nfa.term.size() * HOPELESS_FACTOR).max(HOPELESS_SIZE),
        _ => usize::MAX,
    };
    let of_dfa = expression_of_dfa(analysis, hopeless.min(limits::PRINTED_EXPRESSION.most));
    let Some(of_nfa) = of_nfa else { return of_dfa };
    let of_nfa = DerivedRegex::new(alphabet, of_nfa);
    let Ok(of_dfa) = of_dfa else { return Ok(of_nfa) };

    let is_shorter = of_nfa.text.chars().count() < of_dfa.text.chars().count();
    // Of two ways to one expression, that from the states which the author drew is the easier to follow.
    let is_as_good = of_nfa.text == of_dfa.text && !analysis.is_expression();
    Ok(if is_as_good || (is_shorter && nfa_role == NfaRole::Rival) { of_nfa } else { of_dfa })
}

/// The derivation from the states as they were drawn, if they are an NFA that is small enough.
fn derivation_of_nfa(analysis: &Analysis) -> Option<Derivation> {
    let nfa = &analysis.reading.nfa;
    if !analysis.determinised.from_nfa || nfa.len() > limits::ELIMINATED_STATES.most {
        return None;
    }
    automaton::expression_of_nfa(nfa, limits::PRINTED_EXPRESSION.most)
}

fn expression_of_dfa(analysis: &Analysis, most_symbols: usize) -> Result<DerivedRegex, Diagnostic> {
    let dfa = &analysis.minimal.dfa;
    limits::ELIMINATED_STATES.check(dfa.len())?;
    match automaton::expression(dfa, most_symbols) {
        Ok(Some(derivation)) => Ok(DerivedRegex::new(&analysis.reading.alphabet, derivation)),
        Ok(None) => Ok(DerivedRegex { text: NOTHING.into(), derivation: None }),
        Err(TooLong) => Err(limits::PRINTED_EXPRESSION.passed(limits::PRINTED_EXPRESSION.most + 1)),
    }
}

pub fn write_term(alphabet: &Alphabet, term: &Term) -> String {
    let expression = ExpressionWriter { alphabet, uses_plus: true }.term(term);
    // In `a+b` with no other sign, `+` would be read back as a union.
    if is_plus_in_doubt(&expression) {
        return ExpressionWriter { alphabet, uses_plus: false }.term(term);
    }
    expression
}

/// A symbol of several characters that the expression would have to name, or to leave out of `other`.
fn word_in_use<'a>(alphabet: &'a Alphabet, dfa: &Dfa) -> Option<&'a str> {
    let moves = dfa.moves.items();
    if alphabet.other().is_some_and(|other| moves.iter().any(|step| step.symbol == other)) {
        return alphabet.words().next();
    }
    moves.iter().flat_map(|step| alphabet.pieces(&[step.symbol])).find_map(|piece| match piece {
        SymbolPiece::Word(word) => Some(word),
        _ => None,
    })
}

/// A character, with a backslash if it is one of some `special` ones, or by its number if it could be misread.
fn character(c: char, special: &str) -> String {
    match c {
        '\n' => r"\n".into(),
        '\t' => r"\t".into(),
        _ if special.contains(c) => format!("\\{c}"),
        '!'..='~' => c.into(),
        _ if is_plain_letter(c) => c.into(),
        '\0'..='\u{ff}' => format!("\\x{:02x}", u32::from(c)),
        '\0'..='\u{ffff}' => format!("\\u{:04x}", u32::from(c)),
        _ => format!("\\U{:08x}", u32::from(c)),
    }
}

fn is_plain_letter(c: char) -> bool {
    c.is_alphabetic()
        && !OWN_SIGNS.contains(c)
        && plain_character(c) == c
        && c <= '\u{ffff}'
        && escaped(c).starts_with(c)
}

/// A range as it stands in square brackets. Up to three characters are listed.
fn range_in_set(&(low, high): &(char, char)) -> String {
    let member = |c| character(c, r"\[]^-&~|");
    if (low..=high).nth(3).is_some() {
        format!("{}-{}", member(low), member(high))
    } else {
        (low..=high).map(member).collect()
    }
}

#[derive(Clone, Copy)]
struct ExpressionWriter<'a> {
    alphabet: &'a Alphabet,
    uses_plus: bool,
}

impl ExpressionWriter<'_> {
    /// The depth of a term is limited, so this may recurse.
    fn term(self, term: &Term) -> String {
        match term.kind() {
            TermKind::Set(symbols) => self.set(symbols),
            TermKind::Union(parts) => parts.iter().map(|part| self.term(part)).collect::<Vec<_>>().join("|"),
            TermKind::Sequence(parts) if parts.is_empty() => "()".into(),
            TermKind::Sequence(parts) => {
                parts.chunk_by(PartialEq::eq).map(|same| self.repeat(&same[0], same.len(), Some(same.len()))).collect()
            }
            TermKind::Repeat(inner, least, most) => self.repeat(inner, *least, *most),
        }
    }

    /// Written out or with a count, whichever is shorter.
    fn repeat(self, inner: &Term, least: usize, most: Option<usize>) -> String {
        let bare = self.term(inner);
        // The term as it stands before a sign such as `*`, and as it stands in a sequence.
        let atom = if matches!(inner.kind(), TermKind::Set(_)) { bare.clone() } else { format!("({bare})") };
        let factor = if matches!(inner.kind(), TermKind::Union(_)) { &atom } else { &bare };
        let counted = match most {
            Some(most) if most == least => format!("{atom}{{{least}}}"),
            Some(most) => format!("{atom}{{{least},{most}}}"),
            None => format!("{atom}{{{least},}}"),
        };
        // Written out, it is some copies and then a tail.
        let (copies, tail) = match most {
            Some(most) => (least, format!("{atom}?").repeat(most - least)),
            None if least > 0 && self.uses_plus => (least - 1, format!("{atom}+")),
            None => (least, format!("{atom}*")),
        };
        // One copy reads better than a count, even where it is longer.
        let length = if copies <= 1 { tail.len() } else { factor.len() * copies + tail.len() };
        if length <= counted.len() { factor.repeat(copies) + &tail } else { counted }
    }

    fn set(self, symbols: &[SymbolId]) -> String {
        let takes_other = self.alphabet.other().is_some_and(|other| symbols.last() == Some(&other));
        if !takes_other {
            return match &self.ranges(symbols)[..] {
                [(low, high)] if low == high => character(*low, r"\.+*?()|[]{}^$"),
                ranges => format!("[{}]", ranges.iter().map(range_in_set).collect::<String>()),
            };
        }
        match &self.ranges(&self.alphabet.complement(symbols))[..] {
            // To Rust and Python a dot is no line end, which matters only if that is a symbol.
            [] if self.alphabet.find("\n") == self.alphabet.other() => ".".into(),
            [] => r"[\s\S]".into(),
            ranges => format!("[^{}]", ranges.iter().map(range_in_set).collect::<String>()),
        }
    }

    /// The characters among some symbols, with neighbouring letters and digits joined into ranges.
    fn ranges(self, symbols: &[SymbolId]) -> Vec<(char, char)> {
        let mut ranges = Vec::<(char, char)>::new();
        for piece in self.alphabet.pieces(symbols) {
            let (low, high) = match piece {
                SymbolPiece::Character(c) => (c, c),
                SymbolPiece::Range(low, high) => (low, high),
                SymbolPiece::Word(_) | SymbolPiece::Other => continue,
            };
            match ranges.last_mut() {
                Some((_, end))
                    if next_character(*end) == Some(low) && end.is_alphanumeric() && low.is_alphanumeric() =>
                {
                    *end = high
                }
                _ => ranges.push((low, high)),
            }
        }
        ranges
    }
}
