//! Keeps the directives of a diagram true when the diagram is rewritten.

use super::NO_ACCEPTING_STATE;
use super::parse::{DirectiveOption, NAME, arguments, is_directive, parse_options};
use super::wrapped::{is_whole, starts_with_option};
use crate::diagnostic::Span;
use crate::diagram::{Anchor, Comment};
use crate::options::known::KnownOption;

/// What a printed diagram cannot say by its own marks and labels.
#[derive(Clone, Copy)]
pub struct NeededDirectives {
    pub no_accepting_state: bool,
    pub alphabet: bool,
}

/// The directives for a rewritten diagram: the author's, without the reading options that it no longer needs.
pub fn rewrite<'a>(comments: impl Iterator<Item = &'a Comment>, needs: NeededDirectives) -> Vec<Comment> {
    let mut directives: Vec<Comment> = comments.filter(|comment| is_directive(comment)).cloned().collect();
    let mut lacks_empty_accept = needs.no_accepting_state;
    for directive in &mut directives {
        let options = parse_options(&directive.text).unwrap_or_default();
        let mut kept = Vec::new();
        for option in &options {
            if lacks_empty_accept && option.name == "--accept" && option.value.as_deref() == Some("") {
                lacks_empty_accept = false;
                kept.push(option);
            } else if is_still_needed(&option.name, needs) {
                kept.push(option);
            }
        }
        if kept.len() < options.len() {
            directive.text = format_directive(&kept);
            directive.source = None;
        }
        if !is_whole(directive) {
            directive.source = None;
        }
        directive.text = directive.text.replace(['\n', '\r'], " ");
        if directive.anchor != Anchor::BeforeHeader {
            directive.anchor = Anchor::Top;
        }
    }
    if lacks_empty_accept {
        // The new directive marks the diagram too, so a bare one would say nothing more.
        directives.retain(|directive| directive.text != NAME);
        directives.push(Comment::at_top(NO_ACCEPTING_STATE));
    }
    directives
}

fn is_still_needed(flag: &str, needs: NeededDirectives) -> bool {
    match flag {
        "--alphabet" => needs.alphabet,
        _ => KnownOption::of_flag(flag).is_some_and(|known| known.is_kept_when_printed),
    }
}

fn format_directive(options: &[&DirectiveOption]) -> String {
    let mut text = String::from(if options.is_empty() { "dfamin" } else { "dfamin:" });
    for DirectiveOption { name, value, has_equals_sign } in options {
        let value = value.as_deref().unwrap_or_default();
        // Plain single quotes keep an expression legible.
        let quoted = if name == "--language" && !value.contains('\'') {
            format!("'{value}'").into()
        } else {
            shlex::try_quote(value).unwrap_or_default()
        };
        text.extend([" ", name, if *has_equals_sign { "=" } else { " " }, &quoted]);
    }
    text
}

/// Splits a value of `--start` or `--accept` at the commas outside braces. The names keep the blanks around them.
pub fn listed_states(value: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0;
    value.split(move |c| {
        match c {
            '{' => depth += 1,
            '}' => depth -= 1,
            _ => {}
        }
        c == ',' && depth == 0
    })
}

/// The directives whose `--start` or `--accept` names a state that is renamed, each as its span and its new source.
/// `rename` gives `None` for a state that is gone.
pub fn rename_states(
    comments: &[Comment],
    is_a_name: impl Fn(&str) -> bool,
    rename: impl Fn(&str) -> Option<String>,
) -> Vec<(Span, String)> {
    let rename_value = |value: &str| {
        let items = if is_a_name(value) { vec![value] } else { listed_states(value).collect() };
        let renamed = items.iter().filter_map(|item| Some(item.replace(item.trim(), &rename(item.trim())?)));
        renamed.collect::<Vec<_>>().join(",")
    };
    let mut changed = Vec::new();
    for comment in comments {
        if let Some(old) = &comment.source
            && let Some(new) = replace_state_lists(old, &comment.text, rename_value)
            && new != *old
            && !old.contains('\n')
        {
            let start = comment.span.start();
            changed.push((Span::new(start, start + old.len()), new));
        }
    }
    changed
}

/// The `source` of a comment with a new value for each `--start` and `--accept` in its `text`.
/// `None` if the comment has no options, or they are not written there letter for letter.
fn replace_state_lists(source: &str, text: &str, new_value: impl Fn(&str) -> String) -> Option<String> {
    let options = parse_options(text).ok().filter(|options| !options.is_empty())?;
    let content = source.trim_start_matches(|c: char| c.is_whitespace() || "%/#*".contains(c));
    let is_value_first = arguments(content).is_none() && !starts_with_option(content);
    let mut source = source.to_owned();
    let mut position = 0;
    for (number, DirectiveOption { name, value, .. }) in options.into_iter().enumerate() {
        // In a wrapped directive, the name of a line's first option may end the line above.
        let is_named_above = number == 0 && is_value_first;
        if !is_named_above {
            position += source[position..].find(&name)? + name.len();
        }
        let ("--start" | "--accept", Some(old)) = (name.as_str(), value) else { continue };
        let new = new_value(&old);
        let start = position + source[position..].find(&old)?;
        let is_quoted = source[..start].ends_with(['\'', '"']);
        let needs_quotes = new.is_empty() && !old.is_empty() && !is_quoted;
        let new = if needs_quotes { "''" } else { new.trim() };
        source.replace_range(start..start + old.len(), new);
        position = start + new.len();
    }
    Some(source)
}
