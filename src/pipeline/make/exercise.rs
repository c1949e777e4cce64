//! An exercise from its sizes and a seed, or the reason why there is none.

use super::named::{NamedNfa, StateName};
use crate::automaton::{self, ExerciseSizes};
use crate::diagnostic::{Code, Diagnostic, count, quote};
use crate::drawn::DrawnAutomaton;
use crate::limits;
use crate::options::Options;
use crate::reading::{self, Alphabet};
use crate::symbols::LabelItem;

const USUAL_ALPHABET: &str = "a,b";

#[derive(Clone, Copy, Debug)]
pub struct ExerciseRequest {
    pub states: usize,
    pub minimal: usize,
    pub unreachable: usize,
    pub rounds: Option<usize>,
    pub seed: u64,
}

/// Of the options, this takes the alphabet and those that say how to print.
pub fn exercise(request: ExerciseRequest, options: &Options) -> Result<DrawnAutomaton, Diagnostic> {
    let ExerciseRequest { states, minimal, unreachable, rounds, seed } = request;
    let alphabet = alphabet(&options.reading.alphabet)?;
    let sizes = ExerciseSizes { states, minimal, unreachable, symbols: alphabet.len(), rounds };
    check_states(sizes)?;
    check_rounds(sizes)?;
    let Some(dfa) = automaton::exercise(sizes, seed) else {
        let message = "few DFAs of this size take so few rounds, and the search found none";
        return Err(Diagnostic::error(Code::Limit, message, "allow one more round, or try another `--seed`"));
    };
    let mut drawn = NamedNfa::new(alphabet, dfa.into(), StateName::numbered(states)).draw(options, None)?;
    // The hook must not turn a question into its answer.
    drawn.options.as_drawn = true;
    if let Some(warning) = list_without_commas(&options.reading.alphabet) {
        drawn.warnings.push(warning);
    }
    Ok(drawn)
}

/// The warning for an alphabet such as `01`, which is one symbol. Quotes show that this is meant.
fn list_without_commas(lists: &[String]) -> Option<Diagnostic> {
    let [LabelItem::Word(word)] = &reading::listed_symbols(lists).ok()?[..] else { return None };
    if word.chars().count() < 2 || !lists.iter().any(|list| list.trim() == &**word) {
        return None;
    }
    let message = format!("the alphabet has only the one symbol {}", quote(word));
    let help = "a list needs commas, as in `--alphabet 0,1`; if one symbol is meant, put it in single quotes";
    Some(Diagnostic::warning(Code::Label, message, help))
}

fn impossible(reason: String, help: impl Into<String>) -> Diagnostic {
    Diagnostic::error(Code::Option, format!("there is no such exercise: {reason}"), help)
}

/// Each character of a range is a symbol of its own.
fn alphabet(lists: &[String]) -> Result<Alphabet, Diagnostic> {
    let items = if lists.is_empty() {
        reading::listed_symbols(&[USUAL_ALPHABET.into()])
    } else {
        reading::listed_symbols(lists)
    };
    let help = "list its symbols, as in `--alphabet 0,1`";
    let mut symbols = Vec::new();
    for item in items? {
        match item {
            LabelItem::Range(low, high) => {
                limits::EXERCISE_SYMBOLS.check((low..=high).count())?;
                symbols.extend((low..=high).map(LabelItem::character));
            }
            LabelItem::Word(_) => symbols.push(item),
            _ => return Err(impossible(format!("{} is not one symbol", quote(&item.to_string())), help)),
        }
    }
    let alphabet = Alphabet::new(&symbols);
    if alphabet.len() == 0 {
        return Err(impossible("the alphabet is empty".into(), help));
    }
    limits::EXERCISE_SYMBOLS.check(alphabet.len())?;
    Ok(alphabet)
}

fn check_states(sizes: ExerciseSizes) -> Result<(), Diagnostic> {
    let ExerciseSizes { states, minimal, unreachable, .. } = sizes;
    limits::EXERCISE_STATES.check(states)?;
    if states == 0 || minimal == 0 {
        return Err(impossible("a DFA has at least its start state".into(), "ask for 1 state or more"));
    }
    if unreachable >= states {
        let reason = format!("the start is reachable, so at most {} of {} are not", states - 1, count(states, "state"));
        return Err(impossible(reason, "raise `--states`, which counts the unreachable ones too"));
    }
    let reachable = states - unreachable;
    if minimal > reachable {
        let have = count(reachable, if unreachable == 0 { "state" } else { "reachable state" });
        let reason = format!("minimising adds no state, so {have} cannot become {minimal}");
        let help = format!("lower `--minimal` to {reachable} or less, or raise `--states`");
        return Err(impossible(reason, help));
    }
    Ok(())
}

fn check_rounds(sizes: ExerciseSizes) -> Result<(), Diagnostic> {
    let possible = automaton::possible_rounds(sizes.minimal, sizes.symbols);
    let Some(rounds) = sizes.rounds.filter(|rounds| !possible.contains(rounds)) else { return Ok(()) };
    let least = *possible.start();
    let most = *possible.end();
    let groups = count(sizes.minimal, "group");
    let reason = if rounds > most {
        format!("each round but the last adds a block, so finding {groups} takes at most {}", count(most, "round"))
    } else {
        format!("over {}, finding {groups} takes at least {}", count(sizes.symbols, "symbol"), count(least, "round"))
    };
    let allowed = if least == most { least.to_string() } else { format!("a number from {least} to {most}") };
    Err(impossible(reason, format!("set `--rounds` to {allowed}, or change `--minimal`")))
}
