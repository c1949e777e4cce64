//! TeX source that shows a regular expression character for character, in typewriter type.

use super::write::TexWriter;

/// An expression up to this long stays on one line.
const LONGEST_UNBROKEN: usize = 20;
/// A longer one may break after a bar, and else after this many characters.
const LONGEST_RUN: usize = 6;

pub fn expression(text: &str) -> String {
    let may_break = text.chars().count() > LONGEST_UNBROKEN;
    let mut source = String::new();
    let mut run = 0;
    let mut previous = ' ';
    for c in text.chars() {
        // A sign that ends a term stays with it, unless the run would then grow without end.
        let longest_run = if "*+?)]}".contains(c) || previous == '\\' { 2 * LONGEST_RUN } else { LONGEST_RUN };
        if may_break && (previous == '|' || run >= longest_run) {
            source += "\\allowbreak ";
            run = 0;
        }
        source += &character(c, previous);
        run += 1;
        previous = c;
    }
    format!("\\texttt{{{source}}}")
}

/// Most signs are given by their number, since TeX or babel acts on them. Their braces prevent ligatures.
fn character(c: char, previous: char) -> String {
    if !c.is_ascii() {
        TexWriter::default().text(&c.to_string())
    } else if c.is_ascii_alphanumeric() || "()[]*+|./=".contains(c) || (c == '-' && previous != '-') {
        c.into()
    } else {
        format!("{{\\symbol{{{}}}}}", u32::from(c))
    }
}
