//! TeX source that shows some text. It needs only amssymb under pdflatex, and no text becomes a command.

use unicode_normalization::UnicodeNormalization;

use super::commands::{self, ACCENTS};
use super::{Rule, parse};
use crate::parse::Token;
use crate::vocabulary::indexed;

/// A piece of source, for one of TeX's two modes.
enum Fragment {
    Text(String),
    Maths(String),
}

#[derive(Clone, Copy, Default)]
pub struct TexWriter<'a> {
    /// Source that is known to compile. The letters in it can be written as they are.
    pub known: &'a str,
}

/// Whether some source compiles in any document, under pdflatex.
pub fn is_portable(source: &str) -> bool {
    let is_standard = |token: &Token<Rule>| match token.rule {
        Rule::command => commands::is_standard(&token.span.of(source)[1..]),
        Rule::character | Rule::open | Rule::close | Rule::blank => true,
        _ => false,
    };
    source.is_ascii() && parse(Rule::tokens, source, 0).iter().all(is_standard)
}

/// A character in maths, if it looks right there.
fn in_maths(c: char) -> Option<String> {
    match c {
        '#' | '$' | '%' | '&' | '{' | '}' => Some(format!("\\{c}")),
        'a'..='z' | 'A'..='Z' | '0'..='9' | '+' | '-' | '*' | '/' | '=' | '<' | '>' | '|' | '(' | ')' | '[' | ']' => {
            Some(c.into())
        }
        '₀'..='₉' => Some(format!("{{}}_{}", c.nfkc().collect::<String>())),
        '\'' | ':' => None,
        _ => commands::command(c).map(|command| format!("\\{command} ")),
    }
}

/// A character with an accent that TeX can build.
fn accented(c: char) -> Option<String> {
    let [base, mark] = c.nfd().collect::<Vec<_>>()[..] else { return None };
    if !base.is_ascii_alphabetic() {
        return None;
    }
    let (command, _) = ACCENTS.iter().find(|&&(_, known)| known == mark)?;
    // An accent goes on an `i` with no dot.
    let base = if base == 'i' { "\\i".into() } else { base.to_string() };
    Some(format!("\\{command}{{{base}}}"))
}

/// One letter, a number or a sign, in maths.
fn symbol(word: &str) -> Option<String> {
    let is_number = !word.is_empty() && word.bytes().all(|b| b.is_ascii_digit());
    if word.chars().count() == 1 || is_number { word.chars().map(in_maths).collect() } else { None }
}

/// A symbol, or a letter with an index or primes, in maths.
fn variable(word: &str) -> Option<String> {
    let (bare, primes) = word.split_at(word.trim_end_matches('\'').len());
    Some(symbol(bare).or_else(|| with_index(bare))? + primes)
}

/// `q1` as `q_1`. An index of several letters is a word, and so is set upright.
fn with_index(word: &str) -> Option<String> {
    let (letter, index) = indexed(word).filter(|(_, index)| index.bytes().all(|b| b.is_ascii_alphanumeric()))?;
    let index = if index.len() == 1 {
        index
    } else if index.bytes().filter(u8::is_ascii_alphabetic).count() <= 1 {
        format!("{{{index}}}")
    } else {
        format!("{{\\mathrm{{{index}}}}}")
    };
    Some(format!("{}_{index}", symbol(letter)?.trim_end()))
}

/// Maths between dollars, less some blanks that only ended a command's name.
fn between_dollars(maths: &str) -> String {
    format!("${}$", maths.replace(" ,", ",").replace(" \\}", "\\}").trim_end())
}

/// Fragments as one source. Neighbours in maths share their dollars.
fn join(fragments: Vec<Fragment>) -> String {
    let mut source = String::new();
    let mut fragments = fragments.into_iter().peekable();
    while let Some(fragment) = fragments.next() {
        match fragment {
            Fragment::Text(text) => source += &text,
            Fragment::Maths(mut maths) => {
                while let Some(Fragment::Maths(more)) = fragments.next_if(|next| matches!(next, Fragment::Maths(_))) {
                    maths += &more;
                }
                source += &between_dollars(&maths);
            }
        }
    }
    source
}

fn escape_braces(text: &str) -> String {
    text.replace('{', "\\{").replace('}', "\\}")
}

/// An item of a list without the comma after it. A comma alone is an item.
fn without_comma(part: &str) -> &str {
    let before_comma = part.strip_suffix(',').filter(|item| !item.is_empty());
    part.strip_suffix(", ").or(before_comma).unwrap_or(part)
}

impl TexWriter<'_> {
    /// As running text.
    pub fn text(self, text: &str) -> String {
        join(self.fragments(text))
    }

    /// The symbols on an edge, with each letter or sign in maths.
    pub fn label(self, text: &str) -> String {
        self.list(text, &[], symbol)
    }

    /// The name of a state or a set of them, with `q1` as `$q_1$`.
    pub fn name(self, text: &str) -> String {
        self.list(text, &['{', '}'], variable)
    }

    /// A name such as `(p, q)`, whose members may be sets or pairs in turn.
    pub fn tuple(self, text: &str) -> String {
        self.list(text, &['(', ')', '{', '}'], variable)
    }

    /// Items between commas, blanks and some brackets. The whole is one piece of maths if each item can be set so.
    fn list(self, text: &str, brackets: &[char], as_maths: fn(&str) -> Option<String>) -> String {
        // Both results are built at once: the mixed one, and the one that is all maths.
        let mut fragments = Vec::new();
        let mut all_maths = String::new();
        let mut is_all_maths = !text.is_empty();
        for part in text.split_inclusive(", ") {
            let item = without_comma(part);
            let start = item.len() - item.trim_start_matches(brackets).len();
            let end = item.trim_end_matches(brackets).len().max(start);
            let (before, word, after) = (&part[..start], &part[start..end], &part[end..]);
            fragments.extend(self.fragments(before));
            all_maths += &escape_braces(before);
            if let Some(maths) = as_maths(word) {
                all_maths += &maths;
                fragments.push(Fragment::Maths(maths));
            } else {
                let is_only_brackets = word.is_empty() && !item.is_empty();
                is_all_maths &= is_only_brackets;
                fragments.extend(self.fragments(word));
            }
            fragments.extend(self.fragments(after));
            all_maths += &escape_braces(after);
        }
        if is_all_maths { between_dollars(&all_maths) } else { join(fragments) }
    }

    fn fragments(self, text: &str) -> Vec<Fragment> {
        let previous = std::iter::once(None).chain(text.chars().map(Some));
        text.chars().zip(previous).map(|(c, previous)| self.fragment(c, previous == Some(c))).collect()
    }

    fn fragment(self, c: char, is_repeated: bool) -> Fragment {
        Fragment::Text(match c {
            '\n' => "\\\\{}".into(),
            ' ' if is_repeated => "\\ ".into(),
            // Fonts join two of these into a dash or a quotation mark.
            '-' | '\'' | ',' if is_repeated => format!("{{{c}}}"),
            '#' | '%' | '&' | '_' => format!("\\{c}"),
            '^' | '`' => format!("\\{c}{{}}"),
            '"' => "\\texttt{\\symbol{34}}".into(),
            // A bare `;` would be read back as that of a pushdown automaton's label.
            ';' => "{;}".into(),
            '–' => "\\textendash{}".into(),
            '—' => "\\textemdash{}".into(),
            'ß' => "\\ss{}".into(),
            ' '..='~' if !"$<>\\{|}~".contains(c) => c.into(),
            _ if c.is_alphabetic() && self.known.contains(c) => c.into(),
            _ => match in_maths(c) {
                Some(maths) => return Fragment::Maths(maths),
                None => accented(c).unwrap_or_else(|| format!("\\fbox{{\\tiny U+{:04X}}}", u32::from(c))),
            },
        })
    }
}
