//! The library dfamin as the page's worker calls it. This only converts between JavaScript's values and the library's
//! public interface. `web/src/protocol.ts` has the same types.

mod problem;

use dfamin::{
    Automaton, Diagnostic, Exercise, FigureFormat, FigureOptions, File, Format, Options, Section, Select,
    SolutionFormat,
};
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;
use wasm_bindgen::prelude::*;

use self::problem::{Problem, Severity, byte_offset, placed};

/// What is in the editor, and how it is to be read.
#[derive(Deserialize)]
struct Input {
    name: String,
    text: String,
    /// The file as it was opened, whose encoding and line ends are kept.
    original: Option<ByteBuf>,
    flags: String,
    /// In a document, a place in the diagram that is meant.
    place: Option<usize>,
}

#[derive(Deserialize)]
#[serde(tag = "task", rename_all = "lowercase")]
enum Request {
    Decode { name: String, bytes: ByteBuf },
    Minimise { input: Input, to: Option<Dialect>, all: bool },
    Figure { input: Input, tikz: bool, stack: bool, monochrome: bool },
    Explain { input: Input, format: SolutionKind, elimination: bool },
    Run { input: Input, word: String },
    Compare { input: Input, other: Input },
    Directive { input: Input, flags: String },
    Exercise { states: usize, minimal: usize, unreachable: usize, seed: u32 },
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Dialect {
    Dot,
    Mermaid,
    Flowchart,
    Tikz,
    Table,
    Jflap,
    Regex,
    Json,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
enum SolutionKind {
    Html,
    Latex,
    Markdown,
}

#[derive(Serialize)]
#[serde(untagged, rename_all_fields = "camelCase")]
enum Answer {
    Text(String),
    Minimised(Minimised),
    Figure { text: Option<String>, problems: Vec<Problem> },
    Run { is_accepted: bool, has_outputs: bool, outputs: Vec<String>, symbols: Vec<String>, path: Vec<String> },
    Comparison { word: Option<String>, verdicts: Option<[bool; 2]>, problems: Vec<Problem> },
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Minimised {
    text: Option<String>,
    bytes: Option<ByteBuf>,
    extension: Option<&'static str>,
    diff: Option<String>,
    /// Taking every diagram of the document would change it further.
    has_more: bool,
    problems: Vec<Problem>,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Reply {
    Answer(Answer),
    Refusal(Problem),
}

/// Answers one request. It throws only if the request has the wrong shape.
#[wasm_bindgen]
pub fn reply(request: JsValue) -> Result<JsValue, JsValue> {
    let request: Request = serde_wasm_bindgen::from_value(request)?;
    let reply = match answer(&request) {
        Ok(answer) => Reply::Answer(answer),
        Err(error) => Reply::Refusal(Problem::unplaced(&error, Severity::Error)),
    };
    Ok(serde_wasm_bindgen::to_value(&reply)?)
}

fn answer(request: &Request) -> Result<Answer, Diagnostic> {
    let text = match request {
        Request::Minimise { input, to, all } => return minimise(input, *to, *all),
        Request::Run { input, word } => return Ok(run(&input.automaton()?, word)),
        Request::Compare { input, other } => return compare(&input.automaton()?, &other.automaton()?),
        Request::Decode { name, bytes } => File::new(name, bytes.to_vec())?.text().into(),
        Request::Figure { input, tikz, stack, monochrome } => {
            let format = if *tikz { FigureFormat::Tikz } else { FigureFormat::Svg };
            return figure(input, format, &FigureOptions::new().stack(*stack).monochrome(*monochrome));
        }
        Request::Explain { input, format, elimination } => {
            let sections: &[Section] = if *elimination { &[Section::Elimination] } else { &[] };
            input.automaton()?.explain((*format).into(), sections)?.text().into()
        }
        Request::Directive { input, flags } => input.file()?.add_directive(input.offset().unwrap_or(0), flags)?,
        Request::Exercise { states, minimal, unreachable, seed } => {
            let exercise = Exercise::new(*states, *minimal).unreachable(*unreachable).seed((*seed).into());
            Automaton::exercise(&exercise, &Options::new())?.print(Format::Mermaid)?
        }
    };
    Ok(Answer::Text(text))
}

fn minimise(input: &Input, to: Option<Dialect>, all: bool) -> Result<Answer, Diagnostic> {
    let file = input.file()?;
    let mut options = input.options()?;
    // The diagrams of a document keep their dialects.
    if let Some(dialect) = to
        && !file.is_document()
    {
        options = options.to(dialect.into());
    }
    let printed = file.minimise(if all { Select::All } else { Select::Plain }, &options);
    let diff = |new: &str| similar::TextDiff::from_lines(file.text(), new).unified_diff().to_string();
    let bytes = printed.bytes();
    let result = bytes.clone().and_then(|bytes| File::new("", bytes).ok());
    Ok(Answer::Minimised(Minimised {
        text: printed.text().map(String::from),
        bytes: bytes.map(ByteBuf::from),
        extension: result.and_then(|result| result.usual_extension()),
        diff: if file.is_document() { printed.text().map(diff) } else { None },
        has_more: file.is_document() && !all && file.minimise(Select::All, &options).text() != printed.text(),
        problems: [
            placed(printed.errors(), Severity::Error, &input.text),
            placed(printed.warnings(), Severity::Warning, &input.text),
            placed(printed.notes(), Severity::Info, &input.text),
        ]
        .concat(),
    }))
}

/// A rewrite may pass over a diagram of a document, so its problems come with its figure too.
fn figure(input: &Input, format: FigureFormat, options: &FigureOptions) -> Result<Answer, Diagnostic> {
    let automaton = match input.automaton() {
        Ok(automaton) => automaton,
        Err(error) if error.span().is_none() => return Err(error),
        Err(error) => {
            return Ok(Answer::Figure { text: None, problems: placed(&[error], Severity::Error, &input.text) });
        }
    };
    let mut problems = placed(automaton.warnings(), Severity::Warning, &input.text);
    let drawn = automaton.figure(format, options);
    if let Err(error) = &drawn {
        problems.push(Problem::unplaced(error, Severity::Info));
    }
    Ok(Answer::Figure { text: drawn.ok(), problems })
}

fn run(automaton: &Automaton, word: &str) -> Answer {
    let dfamin::Run { is_accepted, outputs, .. } = automaton.run(word);
    let dfamin::Walk { symbols, states: path, .. } = automaton.walk(word);
    Answer::Run { is_accepted, has_outputs: has_outputs(automaton), outputs, symbols, path }
}

fn compare(first: &Automaton, second: &Automaton) -> Result<Answer, Diagnostic> {
    let word = first.difference(second)?;
    let mut verdicts = None;
    if let Some(word) = &word
        && !has_outputs(first)
    {
        verdicts = Some([first, second].map(|automaton| automaton.run(word).is_accepted));
    }
    let problems = second.warnings().iter().map(|warning| Problem::unplaced(warning, Severity::Warning)).collect();
    Ok(Answer::Comparison { word, verdicts, problems })
}

/// Whether it gives outputs in place of accepting words.
fn has_outputs(automaton: &Automaton) -> bool {
    matches!(automaton.machine(), dfamin::Machine::Mealy | dfamin::Machine::Moore)
}

impl Input {
    fn file(&self) -> Result<File, Diagnostic> {
        match &self.original {
            Some(original) => File::new(&self.name, original.to_vec())?.with_text(&self.text),
            None => File::new(&self.name, self.text.clone().into()),
        }
    }

    fn options(&self) -> Result<Options, Diagnostic> {
        Options::new().with_flags(&self.flags)
    }

    fn offset(&self) -> Option<usize> {
        self.place.map(|place| byte_offset(&self.text, place))
    }

    fn automaton(&self) -> Result<Automaton, Diagnostic> {
        self.file()?.automaton(self.offset(), &self.options()?)
    }
}

impl From<Dialect> for Format {
    fn from(dialect: Dialect) -> Self {
        match dialect {
            Dialect::Dot => Self::Dot,
            Dialect::Mermaid => Self::Mermaid,
            Dialect::Flowchart => Self::Flowchart,
            Dialect::Tikz => Self::Tikz,
            Dialect::Table => Self::Table,
            Dialect::Jflap => Self::Jflap,
            Dialect::Regex => Self::Regex,
            Dialect::Json => Self::Json,
        }
    }
}

impl From<SolutionKind> for SolutionFormat {
    fn from(kind: SolutionKind) -> Self {
        match kind {
            SolutionKind::Html => Self::Html,
            SolutionKind::Latex => Self::Latex,
            SolutionKind::Markdown => Self::Markdown,
        }
    }
}
