//! What one label says: a list of symbols, ranges and special words.

use std::cell::OnceCell;

use pest::Parser;
use pest::iterators::Pair;

use crate::diagnostic::{Diagnostic, quote};
use crate::diagram::{Diagram, LabelId, Text, composed};
use crate::limits;
use crate::options::ReadingOptions;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/label.pest"]
struct Grammar;

const EPSILON_SIGNS: [&str; 11] = ["ε", "ϵ", "ɛ", "𝜀", "𝜖", "𝛆", "𝜺", "λ", "Λ", "𝜆", "\\Lambda"];
const EPSILON_WORDS: [&str; 11] = [
    "eps",
    "epsilon",
    "lambda",
    "<eps>",
    "<epsilon>",
    "\\epsilon",
    "\\varepsilon",
    "\\lambda",
    "\\eps",
    "@epsilon",
    "varepsilon",
];
const OTHER_WORDS: [&str; 3] = ["other", "else", "otherwise"];
const ANY_SIGNS: [&str; 3] = ["Σ", "∑", "\\Sigma"];
/// Characters that authors pick when they cannot type ε.
const LIKE_EPSILON: &str = "∈∊єЄƐℇ℮Ɛ∅Ø";

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Item {
    /// The characters from one to the other; often the same one.
    Range(char, char),
    /// A symbol of several characters.
    Word(Text),
    Empty,
    Other,
    Any,
    /// Every symbol, named or not, but these ranges and words.
    AllBut(Vec<Item>),
}

#[derive(Clone, Debug, Default)]
pub struct Meaning {
    pub items: Vec<Item>,
    /// Why the label could mean something else: what was assumed, and how to settle it.
    pub doubt: Option<(&'static str, &'static str)>,
    /// The first word that has no quotes around it.
    pub bare_word: Option<Text>,
    /// Every line looks like a Turing machine's `read, write, move`.
    pub is_triple: bool,
}

/// The options that bear on labels.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Rules {
    separator: Option<String>,
    epsilon: Vec<String>,
}

/// The labels of a diagram, each read when it is first needed.
pub struct Labels<'a> {
    diagram: &'a Diagram,
    pub rules: Rules,
    meanings: Vec<OnceCell<Result<Meaning, Diagnostic>>>,
}

impl<'a> Labels<'a> {
    pub fn new(diagram: &'a Diagram, rules: Rules) -> Self {
        Self { diagram, rules, meanings: vec![OnceCell::new(); diagram.labels.iter().len()] }
    }

    pub fn meaning(&self, label: LabelId) -> Result<&Meaning, Diagnostic> {
        self.meanings[label.index()]
            .get_or_init(|| self.rules.read(self.diagram.labels.get(label)))
            .as_ref()
            .map_err(Clone::clone)
    }
}

const AS_ONE: &str = "if it is one symbol, put it in quotes or pass `--separator none`";
const AS_LIST: &str = "write the list with commas and no brackets; if it is one symbol, put it in quotes";
const AS_RANGE: &str =
    "write a range as `a-z` or `'+'..'/'` and a list with commas; if it is one symbol, put it in quotes";

impl Rules {
    pub fn new(options: &ReadingOptions) -> Result<Self, Diagnostic> {
        if options.separator.as_ref().is_some_and(|separator| separator.is_empty() || separator.contains('\0')) {
            return Err(Diagnostic::error(
                "option",
                "`--separator` needs some text",
                "pass `--separator none` for no separator",
            ));
        }
        Ok(Self {
            separator: options.separator.clone(),
            epsilon: options.epsilon.iter().map(|text| composed(text).into()).collect(),
        })
    }

    pub fn is_unseparated(&self) -> bool {
        self.separator.as_deref() == Some("none")
    }

    /// `--alphabet a,b` is a list whatever parts the labels.
    pub fn for_alphabet(&self) -> Self {
        Self { separator: None, ..self.clone() }
    }

    pub fn read(&self, label: &str) -> Result<Meaning, Diagnostic> {
        limits::LABEL_BYTES.check(label.len())?;
        let (label, mut meaning) = (label.trim(), Meaning::default());
        if label.is_empty() || self.is_epsilon(label) {
            meaning.items.push(Item::Empty);
        } else if self.is_unseparated() {
            if !self.list(Rule::quoted_list, label, &mut meaning)? {
                meaning.items.push(symbol(label));
            }
        } else {
            self.read_list(label, &mut meaning)?;
            meaning.is_triple = label.lines().all(is_triple);
            if meaning.items.len() < 100
                && (1..meaning.items.len()).any(|last| meaning.items[..last].contains(&meaning.items[last]))
            {
                meaning.doubt.get_or_insert(("as a list, though it names a symbol twice", AS_ONE));
            }
        }
        Ok(meaning)
    }

    fn is_epsilon(&self, text: &str) -> bool {
        EPSILON_SIGNS.contains(&text) || is_one_of(text, &EPSILON_WORDS) || self.epsilon.iter().any(|own| own == text)
    }

    fn read_list(&self, text: &str, meaning: &mut Meaning) -> Result<(), Diagnostic> {
        match self.list(Rule::label, text.trim(), meaning)? {
            true => Ok(()),
            false => Err(Diagnostic::error("label", format!("{} is no list of symbols", quote(text)), AS_ONE)),
        }
    }

    /// Adds the items of a list, if `text` is one.
    fn list(&self, rule: Rule, text: &str, meaning: &mut Meaning) -> Result<bool, Diagnostic> {
        let separator = self.separator.as_deref().filter(|_| !self.is_unseparated()).unwrap_or(",");
        let input = format!("{separator}\0{text}");
        let Ok(mut parts) = Grammar::parse(rule, &input) else { return Ok(false) };
        let (first, mut negated) = (meaning.items.len(), false);
        while let Some(part) = parts.next() {
            match part.as_rule() {
                Rule::except => negated = true,
                Rule::ellipsis => {
                    let last = parts.next().filter(|last| matches!(last.as_rule(), Rule::character | Rule::quoted));
                    fill(meaning, last.and_then(|last| only_character(&literal(last)))).ok_or_else(|| {
                        let help = "write the symbols out, or as a range of characters such as `0-9`";
                        Diagnostic::error(
                            "label",
                            format!("the dots in {} stand for symbols that are not named", quote(text)),
                            help,
                        )
                    })?;
                }
                _ => self.item(part, meaning)?,
            }
        }
        if negated {
            let excepted = meaning.items.split_off(first);
            meaning.items.push(Item::AllBut(excepted));
        }
        Ok(true)
    }

    fn item(&self, part: Pair<Rule>, meaning: &mut Meaning) -> Result<(), Diagnostic> {
        let source = part.as_str().trim();
        match part.as_rule() {
            Rule::character | Rule::word if self.is_epsilon(source) => meaning.items.push(Item::Empty),
            Rule::character | Rule::word if ANY_SIGNS.contains(&source) || is_one_of(source, &["any"]) => {
                meaning.items.push(Item::Any)
            }
            Rule::word if is_one_of(source, &OTHER_WORDS) => meaning.items.push(Item::Other),
            Rule::word => word(source, meaning)?,
            Rule::character | Rule::quoted => {
                let text = literal(part);
                if text.is_empty() || source.chars().all(|c| LIKE_EPSILON.contains(c)) {
                    let how = if text.is_empty() {
                        "as the empty word"
                    } else {
                        "as a symbol, though it looks like ε or the empty set"
                    };
                    meaning.doubt =
                        Some((how, "write `ε` or pass `--epsilon` for the empty word; put a symbol in quotes"));
                }
                meaning.items.push(if text.is_empty() { Item::Empty } else { symbol(&text) });
            }
            Rule::range => range(part, meaning)?,
            Rule::set => set(part, meaning)?,
            Rule::joined => {
                part.into_inner().try_for_each(|operand| self.item(operand, meaning))?;
                meaning.doubt = Some(("as a list", AS_LIST));
            }
            // What is inside holds no bracket of its kind, so this goes only a few levels deep.
            Rule::bracketed | Rule::wrapped => {
                if part.as_rule() == Rule::bracketed {
                    meaning.doubt = Some(("as a list", AS_LIST));
                }
                part.into_inner().try_for_each(|inside| self.read_list(inside.as_str(), meaning))?;
            }
            Rule::missing => {
                meaning.doubt =
                    Some(("without its empty item", "put a separator that is a symbol in quotes, as in `','`"))
            }
            _ => {}
        }
        Ok(())
    }
}

fn is_one_of(text: &str, words: &[&str]) -> bool {
    words.iter().any(|word| word.eq_ignore_ascii_case(text))
}

pub fn only_character(text: &str) -> Option<char> {
    let mut characters = text.chars();
    characters.next().filter(|_| characters.next().is_none())
}

fn symbol(text: &str) -> Item {
    only_character(text).map_or_else(|| Item::Word(text.into()), |c| Item::Range(c, c))
}

fn is_triple(line: &str) -> bool {
    let parts: Vec<_> =
        line.trim().trim_start_matches('(').trim_end_matches(')').splitn(4, [',', '|']).map(str::trim).collect();
    matches!(parts[..], [_, _, "L" | "R" | "S" | "N" | "←" | "→"])
}

/// The text of a character or a quoted item, with its escapes resolved.
fn literal(part: Pair<Rule>) -> String {
    if part.as_rule() == Rule::quoted {
        return part.into_inner().map(literal).collect();
    }
    let source = part.as_str();
    let code = |digits: &str| u32::from_str_radix(digits.trim_matches(['{', '}']), 16).ok();
    // Java's ranges may end in the middle of the surrogates, which are no characters.
    let nearest = |code: u32| {
        char::from_u32(code)
            .or(((0xd800..0xdc00).contains(&code)).then_some('\u{d7ff}'))
            .or((code < 0xe000).then_some('\u{e000}'))
    };
    match source.strip_prefix('\\').filter(|rest| !rest.is_empty()) {
        None => source.into(),
        Some("n") => "\n".into(),
        Some("t") => "\t".into(),
        Some("r") => "\r".into(),
        Some(rest) => {
            rest.strip_prefix(['u', 'x']).and_then(code).and_then(nearest).map_or_else(|| rest.into(), String::from)
        }
    }
}

fn word(text: &str, meaning: &mut Meaning) -> Result<(), Diagnostic> {
    let is_plain = text.bytes().all(|b| b.is_ascii_alphanumeric()) && text.ends_with(|c: char| c.is_ascii_digit());
    let kind =
        if is_plain { None } else { Grammar::parse(Rule::word_kind, text).ok().and_then(|mut kinds| kinds.next()) };
    let refuse = |what: &str| {
        let help = "if `/` parts symbols, pass `--separator /`; if each label is one symbol, pass `--separator none`";
        Err(Diagnostic::error("label", format!("{} looks like {what}, not like a symbol", quote(text)), help))
    };
    meaning.doubt = match kind.map(|kind| kind.as_rule()) {
        Some(Rule::machine) => return refuse("the label of a Mealy machine, a pushdown automaton or a Turing machine"),
        Some(Rule::regex) => return refuse("a regular expression"),
        Some(Rule::transducer) => Some(("as one symbol, though it looks like a transducer's input and output", AS_ONE)),
        Some(Rule::negation) => Some((
            "as one symbol, though it seems to stand for many",
            "write `other`, `any` or `[^ab]` for many symbols; if it is one, put it in quotes",
        )),
        Some(Rule::run) => Some(("as one symbol, though it looks like a range", AS_RANGE)),
        Some(_) => Some(("as one symbol, though it may be several", AS_LIST)),
        None => meaning.doubt,
    };
    meaning.bare_word.get_or_insert_with(|| text.into());
    meaning.items.push(symbol(text));
    Ok(())
}

fn is_one_kind(low: char, high: char) -> bool {
    [char::is_numeric, char::is_lowercase, char::is_uppercase].iter().any(|kind| kind(low) && kind(high))
}

fn range(part: Pair<Rule>, meaning: &mut Meaning) -> Result<(), Diagnostic> {
    let (source, in_set) = (part.as_str(), part.as_rule() == Rule::set_range);
    let is_explicit = in_set || part.clone().into_inner().any(|bound| only_character(bound.as_str()).is_none());
    let bounds: Vec<_> = part.into_inner().map(|bound| only_character(&literal(bound))).collect();
    match bounds[..] {
        [Some(low), Some(high)] if low <= high => {
            if !is_explicit && (!is_one_kind(low, high) || low == high) {
                meaning.doubt = Some(("as a range of characters, in the order of Unicode", AS_RANGE));
            }
            meaning.items.push(Item::Range(low, high));
            Ok(())
        }
        _ => Err(Diagnostic::error(
            "label",
            format!("{} is no range from one character up to another", quote(source)),
            AS_RANGE,
        )),
    }
}

fn set(part: Pair<Rule>, meaning: &mut Meaning) -> Result<(), Diagnostic> {
    let (source, first, mut negated) = (part.as_str(), meaning.items.len(), false);
    let members: Vec<_> = part.into_inner().collect();
    let is_listed = |number: usize, member: &str| {
        let is_alphanumeric =
            |at: Option<usize>| members.get(at?).map(|m| m.as_str().starts_with(char::is_alphanumeric));
        matches!(member, "," | " " | "|")
            && (is_alphanumeric(number.checked_sub(1)) == Some(true)
                || members[number.saturating_sub(1)].as_str() == ",")
            && (is_alphanumeric(Some(number + 1)) == Some(true)
                || members.get(number + 1).is_some_and(|m| m.as_str() == " "))
    };
    for (number, member) in members.iter().enumerate() {
        match (member.as_rule(), member.as_str()) {
            (Rule::negated, _) => negated = true,
            (Rule::set_range, _) => range(member.clone(), meaning)?,
            (Rule::shorthand, "\\d") => meaning.items.push(Item::Range('0', '9')),
            (Rule::shorthand, "\\s") => meaning.items.extend([Item::Range('\t', '\r'), symbol(" ")]),
            (Rule::shorthand, _) => {
                meaning.items.extend([('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')].map(|(l, h)| Item::Range(l, h)))
            }
            (_, text) if is_listed(number, text) => {
                meaning.doubt = Some(("as a set, without its commas and blanks", "write the set as `[ab]`"))
            }
            _ => meaning.items.push(symbol(&literal(member.clone()))),
        }
    }
    let inside = source.trim_start_matches(['[', '^']).trim_end_matches(']');
    let is_letters = inside.len() > 2 && inside.chars().all(|c| c.is_alphabetic() || c == ':');
    if is_letters && !inside.to_lowercase().chars().is_sorted() {
        meaning.doubt = Some((
            "as a set of characters, though it looks like a word",
            "list the characters with commas; if it is one symbol, put it in quotes",
        ));
    }
    if negated {
        let excepted = meaning.items.split_off(first);
        meaning.items.push(Item::AllBut(excepted));
    }
    Ok(())
}

/// Adds what `a, ..., z` or `0, 2, ..., 8` leaves out, and its `last` character.
fn fill(meaning: &mut Meaning, last: Option<char>) -> Option<()> {
    let single = |back: usize| match meaning.items.get(meaning.items.len().checked_sub(back)?) {
        Some(&Item::Range(low, high)) if low == high => Some(low),
        _ => None,
    };
    let (from, last) = (single(1)?, last?);
    if from >= last || !is_one_kind(from, last) {
        return None;
    }
    let before = single(2).filter(|&before| before < from && is_one_kind(before, from));
    let step = before.map_or(1, |before| from as usize - before as usize);
    if step > 1 && (last as usize - from as usize) % step == 0 {
        meaning.items.extend((from..=last).step_by(step).skip(1).map(|c| Item::Range(c, c)));
        meaning.doubt = Some(("as going on in equal steps", "write the symbols out"));
    } else {
        meaning.items.pop();
        meaning.items.push(Item::Range(from, last));
        if step > 1 {
            meaning.doubt = Some(("as going on in steps of one", "write the symbols out"));
        }
    }
    Some(())
}
