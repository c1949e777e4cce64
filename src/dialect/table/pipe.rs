//! Markdown that shows users' text as it is, in GitHub's tables and in MDX.

use unicode_width::UnicodeWidthStr;

/// A name or a symbol: as it is if it is one plain word, else as code.
pub fn name(name: &str) -> String {
    if name.chars().all(char::is_alphanumeric) { name.into() } else { code(name) }
}

/// Text as code, or escaped where code cannot hold it.
pub fn code(name: &str) -> String {
    // Parsers disagree about `\|` in code inside a table, and code cannot keep every blank.
    if name.is_empty()
        || name.contains('|')
        || name.contains(char::is_control)
        || name.contains("  ")
        || name.trim() != name
    {
        return text(name);
    }
    code_span(name)
}

/// Text between backticks. It must not be empty, nor have a `|` if it goes into a table.
pub fn code_span(name: &str) -> String {
    let most_backticks = name.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(most_backticks + 1);
    let pad = if most_backticks > 0 { " " } else { "" };
    format!("{fence}{pad}{name}{pad}{fence}")
}

/// Text with every character escaped that Markdown or MDX would act on.
pub fn text(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        match c {
            '\\' => escaped += "&#92;",
            '`' | '*' | '_' | '{' | '}' | '[' | ']' | '<' | '>' | '|' | '&' | '~' | '$' | '#' => {
                escaped.extend(['\\', c])
            }
            c if c.is_control() => escaped += &format!("&#{};", u32::from(c)),
            c => escaped.push(c),
        }
    }
    escaped
}

/// A table with aligned columns. The first row is the header, and cells are Markdown already.
pub fn table(rows: &[Vec<String>]) -> String {
    /// One long cell should not stretch every row.
    const MOST_PADDING: usize = 40;
    /// The rule under a header needs three dashes.
    const LEAST_WIDTH: usize = 3;
    let columns = rows.first().map_or(0, Vec::len);
    let widest = |column| rows.iter().filter_map(|row| row.get(column)).map(|cell: &String| cell.width()).max();
    let widths: Vec<usize> =
        (0..columns).map(|column| widest(column).unwrap_or(0).clamp(LEAST_WIDTH, MOST_PADDING)).collect();
    let rule: Vec<String> = widths.iter().map(|&width| "-".repeat(width)).collect();
    let mut table = String::new();
    for row in rows.iter().take(1).chain([&rule]).chain(rows.iter().skip(1)) {
        for (column, width) in widths.iter().enumerate() {
            let cell = row.get(column).map_or("", String::as_str);
            table.extend(["| ", cell, &" ".repeat(width.saturating_sub(cell.width()) + 1)]);
        }
        table += "|\n";
    }
    table
}
