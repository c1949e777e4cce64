//! Finding lines by byte offset.

/// Where the line that holds `offset` starts.
pub fn start(text: &str, offset: usize) -> usize {
    memchr::memrchr(b'\n', &text.as_bytes()[..offset.min(text.len())]).map_or(0, |end| end + 1)
}

/// Where the line after the one that holds `offset` starts, or the end of the text.
pub fn next(text: &str, offset: usize) -> usize {
    let offset = offset.min(text.len());
    memchr::memchr(b'\n', &text.as_bytes()[offset..]).map_or(text.len(), |end| offset + end + 1)
}

/// The number, from 1, of the line that holds `offset`.
pub fn number(text: &str, offset: usize) -> usize {
    1 + memchr::memchr_iter(b'\n', &text.as_bytes()[..offset.min(text.len())]).count()
}

/// The lines from `offset` on, each with its offset and its line end.
pub fn from(text: &str, offset: usize) -> impl Iterator<Item = (usize, &str)> {
    text.get(offset..)
        .unwrap_or_default()
        .split_inclusive('\n')
        .scan(offset, |next, line| Some((std::mem::replace(next, *next + line.len()), line)))
}

/// The blanks that a line starts with.
pub fn indentation(line: &str) -> &str {
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}

/// The blanks before an offset, if nothing else stands before it on its line.
pub fn indent_before(text: &str, offset: usize) -> Option<&str> {
    let before = text.get(..offset)?;
    let line = before.trim_end_matches([' ', '\t']);
    (line.is_empty() || line.ends_with('\n')).then(|| &before[line.len()..])
}

/// Text from a file of mixed line ends, with `\n` for each.
pub fn unified(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// The lines of a range, with the blank ones above and below.
pub fn clearing(text: &str, range: std::ops::Range<usize>, is_blank: impl Fn(&str) -> bool) -> std::ops::Range<usize> {
    let is_blank = |start: usize| is_blank(&text[start..next(text, start)]);
    let (mut above, mut below) = (start(text, range.start), next(text, range.end));
    while above > 0 && is_blank(start(text, above - 1)) {
        above = start(text, above - 1);
    }
    while below < text.len() && is_blank(below) {
        below = next(text, below);
    }
    above..below
}
