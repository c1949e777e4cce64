//! Sets the options that the directives of a diagram give.

use super::parse::{DirectiveOption, error, parse_options};
use crate::diagnostic::{Diagnostic, quote};
use crate::diagram::Comment;
use crate::options::{Claim, KNOWN_OPTIONS, Keyword, Options, Statement};

/// `options` with the directives of a diagram laid over them.
pub fn apply(comments: &[Comment], options: &Options) -> Result<Options, Diagnostic> {
    // The reading options start empty, so that a list in a directive replaces the given list and does not extend it.
    let mut combined = Options { reading: Default::default(), ..options.clone() };
    for comment in comments {
        apply_comment(&mut combined, comment).map_err(|error| error.at(comment.span))?;
    }
    combined.reading = combined.reading.over(&options.reading);
    Ok(combined)
}

/// `options` with some flags laid over them, which are written as in a directive.
pub fn apply_flags(flags: &str, options: &Options) -> Result<Options, Diagnostic> {
    let text = format!("dfamin: {flags}");
    let comment = Comment::at_top(text);
    let mut combined = apply(&[comment], options).map_err(Diagnostic::unplaced)?;
    // The comment stands in no text, so its claims have no place.
    for claim in &mut combined.claims {
        claim.span = None;
    }
    Ok(combined)
}

fn apply_comment(options: &mut Options, comment: &Comment) -> Result<(), Diagnostic> {
    for option in parse_options(&comment.text)? {
        apply_option(options, option, comment)?;
    }
    Ok(())
}

fn apply_option(options: &mut Options, option: DirectiveOption, comment: &Comment) -> Result<(), Diagnostic> {
    let DirectiveOption { name, value, .. } = option;
    let is_flag = value.is_none();
    let value = || value.ok_or_else(|| missing_value(&name));
    let claim = |statement| Claim { statement, span: Some(comment.span) };
    let reading = &mut options.reading;
    match name.as_str() {
        "--start" => reading.start.push(value()?),
        "--accept" => reading.accept.push(value()?),
        "--alphabet" => reading.alphabet.push(value()?),
        "--epsilon" => reading.epsilon.push(value()?),
        "--separator" => reading.separator = Some(value()?),
        "--determinise" | "--determinize" if is_flag => reading.determinise = true,
        "--as-drawn" if is_flag => options.as_drawn = true,
        "--max-states" => {
            let not_a_number = |_| error("`--max-states` needs a number", "write it as `--max-states 5000`");
            reading.max_states = Some(value()?.parse().map_err(not_a_number)?);
        }
        "--machine" => reading.machine = Some(parse_keyword(&name, &value()?)?),
        "--plus" => reading.plus = Some(parse_keyword(&name, &value()?)?),
        "--view" => options.view = parse_keyword(&name, &value()?)?,
        "--names" => {
            options.names = parse_keyword(&name, &value()?)?;
            options.names_are_from_settings = false;
        }
        "--dead" => options.dead = parse_keyword(&name, &value()?)?,
        "--accepts" => options.claims.push(claim(Statement::Word { word: value()?, is_accepted: true })),
        "--rejects" => options.claims.push(claim(Statement::Word { word: value()?, is_accepted: false })),
        "--language" => options.claims.push(claim(language_statement(value()?, comment)?)),
        "--is" => {
            for word in value()?.split(',') {
                options.claims.push(claim(Statement::Is(parse_keyword(&name, word.trim())?)));
            }
        }
        "--from" | "--to" | "--line" => {
            let help = "a diagram rewritten in place keeps its dialect; pass the option on the command line";
            return Err(error(format!("`{name}` cannot stand in a directive"), help));
        }
        _ => return Err(unknown_option(&name)),
    }
    Ok(())
}

fn missing_value(name: &str) -> Diagnostic {
    error(format!("{} needs a value", quote(name)), "write one after it; `''` is the empty one")
}

fn unknown_option(name: &str) -> Diagnostic {
    let flags: Vec<_> = KNOWN_OPTIONS.iter().map(|option| format!("--{}", option.name)).collect();
    let help = format!("a directive is `dfamin`, `dfamin: off`, or `dfamin:` with any of {}", flags.join(", "));
    error(format!("{} cannot stand in a directive", quote(name)), help)
}

fn parse_keyword<T: Keyword>(name: &str, word: &str) -> Result<T, Diagnostic> {
    T::from_word(word).ok_or_else(|| {
        let help = format!("write one of {}", T::words().collect::<Vec<_>>().join(", "));
        error(format!("{} is no value of `{name}`", quote(word)), help)
    })
}

/// What `--language` claims, with the place of its expression in the diagram if that can be found.
fn language_statement(expression: String, comment: &Comment) -> Result<Statement, Diagnostic> {
    const FLAG: &str = "--language";
    let source = comment.source.as_deref().unwrap_or(&comment.text);
    // In a wrapped directive, the flag may end the line above.
    let flag_end = source.find(FLAG).map_or(0, |start| start + FLAG.len());
    let mut occurrences = source.match_indices(&expression).map(|(start, _)| start);
    let start = occurrences.find(|&start| start >= flag_end && source[..start].ends_with([' ', '=', '\'', '"']));
    // Outside quotes a backslash is dropped, as by a shell, so `\d` would become `d`.
    if start.is_none() && source.contains('\\') && !expression.contains(['\'', '"']) {
        return Err(error("a backslash in this expression would be lost", "put the expression in single quotes"));
    }
    let offset = match start {
        Some(start) if comment.source.is_some() => Some(comment.span.start() + start),
        _ => None,
    };
    Ok(Statement::Language(expression, offset))
}
