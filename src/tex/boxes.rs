//! Setting pictures and tables on a page.

/// The first line of a file that is meant for `\input`.
pub const PACKAGES_COMMENT: &str = "% Needs \\usepackage{amssymb, tikz} and \\usetikzlibrary{automata}.\n";

/// Starts to set something in a scratch box. Unlike an argument, this lets TikZ and babel change the category codes.
/// Babel's shorthands are switched off in it, since Spanish has one for the `>` of an arrow.
const BOX_OPENING: &str = r"\begin{lrbox}{2}\ifdefined\languageshorthands \languageshorthands{none}\fi";
const BOX_CLOSING: &str = r"\end{lrbox}%";
/// This needs graphicx, which TikZ loads, only if the box is too wide.
const USE_BOX: &str = r"\ifdim\wd2>\linewidth \resizebox{\linewidth}{!}{\usebox2}\else \usebox2\fi";
/// Puts all of the box above the baseline, so that its height is its whole size.
const RAISE_BOX: &str = r"\sbox2{\raisebox{\depth}{\usebox2}}%";
const PARAGRAPH_END: &str = r"\endgraf";
const ROW_GAP: &str = r"\qquad";
/// How earlier releases shrank a picture or a table. Its argument ends with a brace after the environment.
const OLD_BOX_OPENING: &str = r"\resizebox{\ifdim\width>\linewidth \linewidth \else \width \fi}{!}{%";

/// What stands above the panels of a figure, and between those that may share a line.
pub const PANEL_LINE_SKIP: &str = r"\lineskip=\bigskipamount";
pub const PANEL_GAP: &str = r"\hspace{2em plus 1fil}";

/// The line that marks a good place for a new page or a new slide.
pub const GOOD_BREAK: &str = "\\medbreak\n";

pub fn indented(lines: &str) -> String {
    lines.split_inclusive('\n').flat_map(|line| [if line == "\n" { "" } else { "  " }, line]).collect()
}

pub fn centred(lines: &str) -> String {
    format!("\\begin{{center}}\n{}\\end{{center}}\n", indented(lines))
}

/// Shrinks what is wider than the line.
pub fn fitted(lines: &str) -> String {
    format!("{BOX_OPENING}\n{}\n{BOX_CLOSING}\n{USE_BOX}\n", lines.trim_end())
}

/// Shrinks some paragraphs to the line and to a share of the page's height, such as `0.4`.
/// If they are only pictures and tables, those are set side by side. So are the steps of a long text.
pub fn fitted_to_height(paragraphs: &str, share: &str) -> String {
    let content = if paragraphs.contains(GOOD_BREAK) {
        in_columns(paragraphs)
    } else {
        in_one_row(paragraphs).unwrap_or_else(|| in_column(paragraphs, ""))
    };
    let shrink = shrink_to_height(share);
    centred(&format!("{BOX_OPENING}\n{}{BOX_CLOSING}\n{RAISE_BOX}\n{shrink}\n{USE_BOX}\n", indented(&content)))
}

fn shrink_to_height(share: &str) -> String {
    format!(r"\ifdim\ht2>{share}\textheight \sbox2{{\resizebox{{!}}{{{share}\textheight}}{{\usebox2}}}}\fi")
}

/// Sets paragraphs in a box as wide as a share of the line. An empty share is the whole line.
fn in_column(paragraphs: &str, share: &str) -> String {
    format!("\\begin{{minipage}}{{{share}\\linewidth}}\n{}\\end{{minipage}}\n", indented(paragraphs))
}

/// Cuts paragraphs at some of their good breaks, and sets the parts side by side.
fn in_columns(paragraphs: &str) -> String {
    const MOST_COLUMNS: usize = 3;
    let pieces: Vec<_> = paragraphs.split(GOOD_BREAK).collect();
    let mut columns = Vec::new();
    for column in pieces.chunks(pieces.len().div_ceil(MOST_COLUMNS)) {
        columns.push(in_column(&column.join(GOOD_BREAK), ""));
    }
    columns.join(&format!("{ROW_GAP}\n"))
}

/// Sets paragraphs in a box, with no blank line, which maths and the arguments of some commands do not allow.
pub fn in_box(paragraphs: &str, share: &str) -> String {
    in_column(&paragraphs.replace("\n\n", &format!("\n{PARAGRAPH_END}\n")), share)
}

/// The pictures and tables of some paragraphs without their boxes. `None` if there is any other text.
fn in_one_row(paragraphs: &str) -> Option<String> {
    let mut items = Vec::new();
    let mut lines = paragraphs.lines();
    while let Some(line) = lines.next() {
        if line.trim() == BOX_OPENING {
            let indent = &line[..line.len() - line.trim_start().len()];
            let inside = lines.by_ref().take_while(|line| line.trim() != BOX_CLOSING);
            items.push(inside.flat_map(|line| [line.strip_prefix(indent).unwrap_or(line), "\n"]).collect::<String>());
        } else if !without_boxes(line).is_empty() {
            return None;
        }
    }
    // A table is centred on the baseline, where a picture stands on it.
    let on_baseline = |item: &String| item.replacen("\\begin{tabular}{", "\\begin{tabular}[b]{", 1);
    Some(items.iter().map(on_baseline).collect::<Vec<_>>().join(&format!("{ROW_GAP}\n")))
}

/// Whether some source has a picture that an earlier release put in an argument.
pub fn has_picture_in_old_box(source: &str) -> bool {
    without_white_space(source).contains(&(without_white_space(OLD_BOX_OPENING) + "\\begin{tikzpicture}"))
}

/// Some source without its white space, and without all that this file or an earlier release puts around pictures
/// and tables. The shares of the line and of the page are dropped too, so an author may adjust them.
pub fn without_boxes(source: &str) -> String {
    let mut bare = without_white_space(source);
    bare = without_shares(&bare, "\\textheight");
    bare = without_shares(&bare, "\\linewidth");
    let pieces = [
        OLD_BOX_OPENING,
        BOX_OPENING,
        BOX_CLOSING,
        USE_BOX,
        RAISE_BOX,
        &shrink_to_height(""),
        PANEL_LINE_SKIP,
        PANEL_GAP,
        ROW_GAP,
        PARAGRAPH_END,
        r"\begin{center}",
        r"\end{center}",
        r"\begin{minipage}{\linewidth}",
        r"\end{minipage}",
    ];
    for piece in pieces {
        bare = bare.replace(&without_white_space(piece), "");
    }
    bare.replace("\\end{tabular}}", "\\end{tabular}").replace("{tabular}[b]", "{tabular}")
}

/// Some source without the number before each use of a length.
fn without_shares(source: &str, length: &str) -> String {
    let mut parts: Vec<_> = source.split(length).collect();
    if let Some((_, before_lengths)) = parts.split_last_mut() {
        for part in before_lengths {
            *part = part.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
        }
    }
    parts.join(length)
}

fn without_white_space(text: &str) -> String {
    text.split_whitespace().collect()
}
