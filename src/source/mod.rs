//! Bytes to text and back: encoding, byte-order mark and line ends.
//!
//! Encoding the text of a [`Source`] gives the very bytes it was decoded from, so a rewrite changes
//! only what it means to.

mod decode;
pub mod lines;
mod patch;

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

pub use self::patch::{Patch, Replacement};

/// A file's text, with `\n` for line ends unless the file mixes several kinds.
#[derive(Debug, Default)]
pub struct Source {
    pub text: String,
    pub encoding: TextEncoding,
}

/// How a text was saved.
#[derive(Clone, Copy, Debug)]
pub struct TextEncoding {
    charset: &'static Encoding,
    byte_order_mark: bool,
    /// The text declares Latin-1. It is decoded as Windows-1252, but must not be given that encoding's
    /// extra characters, which the tool that draws it would not know.
    is_latin1: bool,
    line_end: &'static str,
    /// The bytes were not Unicode and named no encoding, so Windows-1252 was assumed.
    pub guessed: bool,
}

impl Default for TextEncoding {
    fn default() -> Self {
        Self { charset: UTF_8, byte_order_mark: false, is_latin1: false, line_end: "\n", guessed: false }
    }
}

impl Source {
    /// A text that a program has decoded already.
    pub fn of_text(text: &str) -> Self {
        let unmarked = text.strip_prefix(BYTE_ORDER_MARK);
        let encoding = TextEncoding { byte_order_mark: unmarked.is_some(), ..TextEncoding::default() };
        Self::with_unified_line_ends(unmarked.unwrap_or(text).into(), encoding)
    }

    fn with_unified_line_ends(text: String, encoding: TextEncoding) -> Self {
        let line_end = line_end(text.as_bytes());
        let text = if line_end == "\n" { text } else { text.replace(line_end, "\n") };
        Self { text, encoding: TextEncoding { line_end, ..encoding } }
    }

    /// Where an offset lies once the text is [as it was saved](TextEncoding::as_saved).
    pub fn offset_as_saved(&self, offset: usize) -> usize {
        let mark = if self.encoding.byte_order_mark { BYTE_ORDER_MARK.len() } else { 0 };
        let line_ends_before = lines::number(&self.text, offset) - 1;
        let extra_bytes_per_line = self.encoding.line_end.len() - 1;
        mark + offset + line_ends_before * extra_bytes_per_line
    }
}

const BYTE_ORDER_MARK: &str = "\u{feff}";

pub const SAVE_AS_UTF8: &str = "save the file as UTF-8 text";

impl TextEncoding {
    /// Whether a character can be saved in this encoding.
    pub fn can_encode(self, c: char) -> bool {
        if c.is_ascii() || self.is_unicode() {
            return true;
        }
        if self.is_latin1 && c > '\u{ff}' {
            return false;
        }
        let (_, _, is_unmappable) = self.charset.encode(c.encode_utf8(&mut [0; 4]));
        !is_unmappable
    }

    fn is_unicode(self) -> bool {
        self.charset.output_encoding() == UTF_8
    }

    /// Writes each character that this encoding cannot hold as `opening`, its number and `;`.
    pub fn with_entities(self, text: String, opening: &str) -> String {
        if self.is_unicode() {
            return text;
        }
        text.chars()
            .map(|c| if self.can_encode(c) { c.to_string() } else { format!("{opening}{};", u32::from(c)) })
            .collect()
    }

    pub fn with_line_ends(self, text: &str) -> Cow<'_, str> {
        if self.line_end == "\n" { text.into() } else { text.replace('\n', self.line_end).into() }
    }

    /// A text with the line ends and the byte-order mark of this encoding.
    pub fn as_saved(self, text: &str) -> Cow<'_, str> {
        let text = self.with_line_ends(text);
        if self.byte_order_mark { [BYTE_ORDER_MARK, &text].concat().into() } else { text }
    }

    pub fn encode(self, text: &str) -> Cow<'_, [u8]> {
        match self.as_saved(text) {
            Cow::Borrowed(text) => self.encode_characters(text),
            Cow::Owned(text) => self.encode_characters(&text).into_owned().into(),
        }
    }

    fn encode_characters(self, text: &str) -> Cow<'_, [u8]> {
        if self.charset == UTF_16LE {
            text.encode_utf16().flat_map(u16::to_le_bytes).collect()
        } else if self.charset == UTF_16BE {
            text.encode_utf16().flat_map(u16::to_be_bytes).collect()
        } else {
            let (bytes, _, _) = self.charset.encode(text);
            bytes
        }
    }
}

/// The line end that every line has; `\n` if they differ, which leaves them as they are.
fn line_end(bytes: &[u8]) -> &'static str {
    if memchr::memchr(b'\r', bytes).is_none() {
        return "\n";
    }
    let count = |needle: &str| memchr::memmem::find_iter(bytes, needle).count();
    let returns = count("\r");
    let feeds = count("\n");
    let pairs = count("\r\n");
    if feeds == 0 {
        "\r"
    } else if returns == pairs && feeds == pairs {
        "\r\n"
    } else {
        "\n"
    }
}
