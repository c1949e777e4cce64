//! The TeX for the cells of a new table. Where the author's table has some for a text, that is used again.

use hashbrown::{HashMap, HashSet};
use unicode_normalization::UnicodeNormalization;

use super::cells::Emphasis;
use crate::tex::{self, Macros, Tabular, TexWriter};

/// The commands for each mark. The first is written unless the author uses another.
const START_MARKS: [&str; 4] = ["\\to", "\\rightarrow", "\\Rightarrow", "\\longrightarrow"];
const ACCEPTING_MARKS: [&str; 4] = ["*", "\\ast", "\\star", "\\leftarrow"];

pub struct TexSpelling<'a> {
    writer: TexWriter<'a>,
    /// Whether the cells are set as maths, as in an `array`.
    is_maths: bool,
    /// Whether the author sets the names of states as maths.
    has_names_in_maths: bool,
    /// The author's source for each text.
    sources: HashMap<String, String>,
    start_mark: &'static str,
    accepting_mark: &'static str,
}

impl<'a> TexSpelling<'a> {
    /// `source` is that of the author's table, or empty if there is none.
    pub fn new(source: &'a str) -> Self {
        let uses = |mark: &&str| {
            let mut after_marks = source.split(*mark).skip(1);
            after_marks.any(|after| !after.starts_with(|c: char| c.is_ascii_alphabetic()))
        };
        let mut spelling = Self {
            writer: TexWriter { known: source },
            is_maths: false,
            has_names_in_maths: true,
            sources: HashMap::new(),
            start_mark: START_MARKS.into_iter().find(uses).unwrap_or(START_MARKS[0]),
            accepting_mark: ACCEPTING_MARKS.into_iter().skip(1).find(uses).unwrap_or(ACCEPTING_MARKS[0]),
        };
        if let Some(tabular) = authors_table(source) {
            spelling.is_maths = tabular.is_maths();
            if tabular.layout.is_plain() {
                spelling.learn(&tabular);
            }
        }
        spelling
    }

    fn learn(&mut self, tabular: &Tabular) {
        let mut names = 0;
        let mut names_in_maths = 0;
        for (number, row) in tabular.rows.iter().enumerate() {
            for source in row.cells.iter().map(|cell| cell.source.trim()) {
                // Emphasis in the header is a style, but on a state it may be a mark.
                let is_reusable = (number == 0 || Emphasis::in_source(source).is_none())
                    && !source.contains('%')
                    && !source.ends_with('\\');
                if is_reusable && let Some(text) = self.shown(source).filter(|text| !text.is_empty()) {
                    if number > 0 && text.starts_with(char::is_alphanumeric) {
                        names += 1;
                        names_in_maths += usize::from(self.is_maths || source.contains(['$', '(']));
                    }
                    self.sources.entry(text).or_insert_with(|| source.into());
                }
            }
        }
        self.has_names_in_maths = 2 * names_in_maths >= names;
    }

    /// The text of a cell, if it needs no definition. A printed table has none.
    pub fn shown(&self, source: &str) -> Option<String> {
        let dollar = if self.is_maths { "$" } else { "" };
        let flat = tex::flatten(&[dollar, source, dollar].concat(), &Macros::default());
        (flat.unknown.is_none() && !flat.has_overline).then_some(flat.text)
    }

    /// Source for running text, made fit for a cell.
    fn in_cell(&self, source: String) -> String {
        if !self.is_maths || source.chars().all(|c| c.is_ascii_digit() || c == '/') {
            return source;
        }
        match source.strip_prefix('$').and_then(|rest| rest.strip_suffix('$')) {
            Some(maths) if !maths.contains('$') => maths.into(),
            _ => format!("\\mbox{{{source}}}"),
        }
    }

    /// Shows just this text.
    pub fn literal(&self, text: &str) -> String {
        match self.sources.get(text) {
            Some(source) => source.clone(),
            None if text == "-" => self.in_cell("$-$".into()),
            None => self.in_cell(self.running_text(text)),
        }
    }

    fn running_text(&self, text: &str) -> String {
        let source = self.writer.text(&text.replace('\n', " "));
        if text.contains('$') {
            return source;
        }
        // The braces of a set need no maths of their own.
        source.replace("$\\{$", "\\{").replace("$\\}$", "\\}")
    }

    pub fn symbol(&self, symbol: &str) -> String {
        let in_maths = self.in_cell(self.writer.label(symbol));
        let reads_back = self.shown(&in_maths).is_some_and(|shown| shown == symbol);
        if reads_back && !self.sources.contains_key(symbol) { in_maths } else { self.literal(symbol) }
    }

    /// The names of the states. `q1` is set as `q_1`, unless that would make two names alike.
    pub fn names(&self, names: &[String]) -> Vec<String> {
        let keys: HashSet<_> = names.iter().map(|name| without_indices(name)).collect();
        let distinct_names: HashSet<_> = names.iter().collect();
        let may_set_indices = self.has_names_in_maths && keys.len() == distinct_names.len();
        let spell = |name: &String| {
            if may_set_indices && !name.contains('"') && !self.sources.contains_key(name) {
                let in_maths = self.in_cell(self.writer.name(name));
                if self.shown(&in_maths).is_some_and(|shown| without_indices(&shown) == without_indices(name)) {
                    return in_maths;
                }
            }
            self.literal(name)
        };
        names.iter().map(spell).collect()
    }

    /// The head of a row, from the TeX of its name.
    pub fn head(&self, name: &str, starts: bool, accepts: bool) -> String {
        // The braces keep a star from the `\\` before it, and from being spaced as a product.
        let accepting_mark = match self.accepting_mark {
            "\\leftarrow" => "\\leftarrow ".into(),
            mark => format!("{{{mark}}}"),
        };
        let marks = match (starts, accepts) {
            (false, false) => return name.into(),
            (true, false) => format!("{} ", self.start_mark),
            (false, true) => accepting_mark,
            (true, true) if self.accepting_mark == "\\leftarrow" => "\\leftrightarrow ".into(),
            (true, true) => format!("{} {accepting_mark}", self.start_mark),
        };
        if self.is_maths {
            return marks + name;
        }
        match name.strip_prefix('$') {
            Some(rest) => format!("${marks}{rest}"),
            None => format!("${}$ {name}", marks.trim_end()),
        }
    }
}

pub fn authors_table(source: &str) -> Option<Tabular<'_>> {
    let span = *tex::table_spans(source, &tex::landmarks(source)).first()?;
    Tabular::read(source, span).ok()
}

/// What is left of a name whichever way its indices are written.
fn without_indices(name: &str) -> String {
    name.nfkc().filter(|&c| c != '_').collect()
}
