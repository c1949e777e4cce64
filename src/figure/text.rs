//! Fitting text into a figure.
//!
//! Whoever views an SVG picks its font, so widths are estimated here, generously, and not measured.

use unicode_width::UnicodeWidthChar;

pub const FONT_POINTS: f64 = 14.0;
pub const LINE_POINTS: f64 = 16.0;
pub const POINTS_PER_INCH: f64 = 72.0;
/// The room between a name and its circle.
pub const CIRCLE_PADDING: f64 = 2.0;
/// Longer names and labels are cut short.
const MOST_NAME_CHARACTERS: usize = 300;
const MOST_NAME_LINES: usize = 6;
const MOST_LABEL_CHARACTERS: usize = 2000;
const MOST_LABEL_LINES: usize = 24;
/// The inches of diameter that one more line must save to be worth it.
const LINE_COST: f64 = 0.25;
/// The widest line of a name or a label, in ems. A longer word is broken.
const WIDEST_LINE: f64 = 11.0;
/// The narrowest width to which a name is wrapped, in ems.
const NARROWEST_LINE: f64 = 3.0;

/// Text that is broken into lines, and the circle that it needs.
pub struct CircledText {
    pub text: String,
    pub diameter_inches: f64,
}

/// Replaces the characters that XML cannot hold, even as entities.
pub fn printable(text: &str) -> String {
    let is_forbidden = |c: char| (c.is_control() && c != '\n') || matches!(c, '\u{fffe}' | '\u{ffff}');
    text.chars().map(|c| if is_forbidden(c) { char::REPLACEMENT_CHARACTER } else { c }).collect()
}

/// Escapes text as the content of an XML or HTML element.
pub fn escape(text: &str) -> String {
    html_escape::encode_text(&printable(text)).into()
}

/// The width of a character in a wide sans-serif font such as DejaVu Sans, in ems.
fn ems(c: char) -> f64 {
    match c {
        'i' | 'j' | 'l' | 'I' | ' ' | ',' | '.' | '\'' | ':' | ';' | '|' => 0.32,
        'f' | 'r' | 't' | '(' | ')' | '[' | ']' | '-' | '₀'..='₉' => 0.42,
        'm' | 'w' | 'M' | 'W' | '@' | '%' => 1.0,
        'a'..='z' | '0'..='9' | '{' | '}' | '_' => 0.64,
        _ => match c.width() {
            Some(0) => 0.0,
            Some(1) | None => 0.8,
            Some(_) => 1.05,
        },
    }
}

/// The width of a line, in ems.
pub fn width(text: &str) -> f64 {
    text.chars().map(ems).sum()
}

/// Lines of at most `most` ems, broken at spaces if possible.
pub fn wrap(text: &str, most: f64) -> Vec<String> {
    let mut lines = Vec::new();
    for paragraph in printable(text).lines() {
        let mut line = String::new();
        for word in paragraph.split_inclusive(' ') {
            if !line.is_empty() && width(&line) + width(word.trim_end()) > most {
                lines.push(std::mem::take(&mut line));
            }
            for c in word.chars() {
                if c != ' ' && width(&line) + ems(c) > most.max(WIDEST_LINE) {
                    lines.push(std::mem::take(&mut line));
                }
                line.push(c);
            }
        }
        lines.push(line);
    }
    lines.iter().map(|line| line.trim_end().into()).collect()
}

/// How far the middle of line `number` lies below the middle of all `count` lines, in points.
pub fn line_offset(number: usize, count: usize) -> f64 {
    (number as f64 + 0.5 - count as f64 / 2.0) * LINE_POINTS
}

/// Breaks a name so that it fits a small circle. `line_width` gives the width of a line in ems.
pub fn in_circle(name: &str, line_width: fn(&str) -> f64) -> CircledText {
    let name: String = name.chars().take(MOST_NAME_CHARACTERS).collect();
    // The widths to try fall in steps of half an em. The widest wins a tie.
    let half_ems = (2 * NARROWEST_LINE as u8..=2 * WIDEST_LINE as u8).rev();
    let best = half_ems
        .map(|half_ems| wrap(&name, f64::from(half_ems) / 2.0))
        .filter(|lines| lines.len() <= MOST_NAME_LINES)
        .map(|lines| CircledText::new(lines, line_width))
        .min_by(|a, b| a.cost().total_cmp(&b.cost()));
    best.unwrap_or_else(|| CircledText::new(wrap(&name, WIDEST_LINE), line_width))
}

impl CircledText {
    fn new(mut lines: Vec<String>, line_width: fn(&str) -> f64) -> Self {
        if lines.len() > MOST_NAME_LINES {
            lines.truncate(MOST_NAME_LINES - 1);
            lines.push("…".into());
        }
        let mut furthest_corner: f64 = 0.0;
        for (number, line) in lines.iter().enumerate() {
            let x = line_width(line) * FONT_POINTS / 2.0;
            let y = line_offset(number, lines.len()).abs() + FONT_POINTS / 2.0;
            furthest_corner = furthest_corner.max((y * y + x.powi(2)).sqrt());
        }
        let radius = furthest_corner + CIRCLE_PADDING;
        Self { text: lines.join("\n"), diameter_inches: 2.0 * radius / POINTS_PER_INCH }
    }

    fn cost(&self) -> f64 {
        self.diameter_inches + LINE_COST * self.text.lines().count() as f64
    }
}

/// Breaks the label of an arrow into lines of moderate length.
pub fn wrap_label(label: &str) -> Vec<String> {
    let label: String = label.chars().take(MOST_LABEL_CHARACTERS).collect();
    let mut lines = wrap(&label, WIDEST_LINE);
    if lines.len() > MOST_LABEL_LINES {
        lines.truncate(MOST_LABEL_LINES);
        lines.push("…".into());
    }
    lines
}
