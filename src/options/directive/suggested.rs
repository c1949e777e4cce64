//! The options that a help text names, and that a directive can hold.

use crate::options::known::KnownOption;

/// A clause that opens so names an option only to advise against it.
const AGAINST: [&str; 2] = ["leave out", "remove"];

/// An option that the [help](crate::Diagnostic::help) of a diagnostic names as a way out.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Suggestion {
    /// As a directive or the command line takes it, such as `--start q0` or `--determinise`.
    pub flags: String,
    /// Only the option is named, as in `--accept`, and the author must add its value.
    pub needs_value: bool,
}

pub fn suggestions(help: &str) -> Vec<Suggestion> {
    let mut found = Vec::new();
    let mut is_against = false;
    // Code and prose take turns between the backticks.
    let mut pieces = help.split('`');
    let mut is_first = true;
    while let Some(prose) = pieces.next() {
        let last_break = ["; ", ", or "].iter().filter_map(|sign| Some(prose.rfind(sign)? + sign.len())).max();
        if is_first || last_break.is_some() {
            let clause = &prose[last_break.unwrap_or(0)..];
            is_against = AGAINST.iter().any(|opening| clause.starts_with(opening));
        }
        is_first = false;
        if let Some(suggestion) = pieces.next().and_then(suggestion)
            && !is_against
            && !found.contains(&suggestion)
        {
            found.push(suggestion);
        }
    }
    found
}

fn suggestion(code: &str) -> Option<Suggestion> {
    let (name, value) = code.split_once(' ').unwrap_or((code, ""));
    let known = KnownOption::of_flag(name)?;
    // A long value is cut short in a message.
    let is_whole = !value.is_empty() && !value.contains('…') && shlex::split(value).is_some();
    let needs_value = known.takes_value && !is_whole;
    Some(Suggestion { flags: if needs_value { name.into() } else { code.into() }, needs_value })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn flags(help: &str) -> Vec<String> {
        let shown = |found: Suggestion| if found.needs_value { found.flags + " ?" } else { found.flags };
        suggestions(help).into_iter().map(shown).collect()
    }

    #[test]
    fn options_are_taken_with_their_values_unless_the_help_advises_against_them() {
        assert_eq!(
            flags("draw `[*]`, or pass `--accept p,q`, or `--accept ''` for none"),
            ["--accept p,q", "--accept ''"]
        );
        assert_eq!(flags("if that is meant, pass `--determinise`"), ["--determinise"]);
        assert_eq!(flags("pass `--start` with one of `p`, or `--accept a,b,…`"), ["--start ?", "--accept ?"]);
        assert_eq!(flags("remove the marks, or pass `--machine acceptor`"), ["--machine acceptor"]);
        assert_eq!(flags("remove `--accept ''`, or the mark; print it with `--to dot`"), [""; 0]);
        assert_eq!(flags("leave out one of `--accept` and `--machine`"), [""; 0]);
    }
}
