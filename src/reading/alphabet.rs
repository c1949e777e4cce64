//! The symbols of an automaton, numbered.
//!
//! Ranges that overlap are cut at each other's ends into classes, which no label tells apart, so a
//! range over all of Unicode costs no more than `a-c`. Classes come first, in order, then words,
//! then one symbol that stands for all the unnamed ones. Any range is thus a run of ids.

use std::ops::Range;

use hashbrown::HashSet;

use crate::automaton::SymbolId;
use crate::diagram::Text;
use crate::symbols::{LabelItem, next_character};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Alphabet {
    /// The first and the last character of each class.
    classes: Vec<(char, char)>,
    words: Vec<Text>,
    /// Some label also takes symbols that are named nowhere.
    is_open: bool,
    /// The author wrote ranges, so runs of characters are printed as ranges too.
    has_ranges: bool,
    /// The author put every word in quotes, as is needed beside single characters.
    pub(super) quotes_words: bool,
    /// The symbols are bits, so a bare `x` or `-` would stand for both.
    pub(super) quotes_open_bits: bool,
}

/// A part of a set of symbols, as it is printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SymbolPiece<'a> {
    Character(char),
    Range(char, char),
    Word(&'a str),
    Other,
}

impl SymbolPiece<'_> {
    pub(super) fn to_item(self) -> LabelItem {
        match self {
            Self::Character(c) => LabelItem::character(c),
            Self::Range(low, high) => LabelItem::Range(low, high),
            Self::Word(word) => LabelItem::Word(word.into()),
            Self::Other => LabelItem::Other,
        }
    }
}

impl Alphabet {
    pub fn new<'a>(items: impl IntoIterator<Item = &'a LabelItem>) -> Self {
        let mut alphabet = Self::default();
        let mut ranges = Vec::new();
        let mut stack: Vec<&LabelItem> = items.into_iter().collect();
        while let Some(item) = stack.pop() {
            match item {
                LabelItem::Range(low, high) => ranges.push((*low, *high)),
                LabelItem::Word(word) => alphabet.words.push(word.clone()),
                LabelItem::Other => alphabet.is_open = true,
                LabelItem::AllBut(excepted) => {
                    alphabet.is_open = true;
                    stack.extend(excepted);
                }
                LabelItem::AnyBut(excepted) => stack.extend(excepted),
                LabelItem::Empty | LabelItem::Any => {}
            }
        }
        alphabet.words.sort_unstable_by(|a, b| word_order(a).cmp(&word_order(b)));
        alphabet.words.dedup();
        alphabet.has_ranges = ranges.iter().any(|(low, high)| low < high);
        alphabet.classes = cut_into_classes(&ranges);
        alphabet
    }

    /// The alphabet that tells apart all that either of two does.
    pub fn joint(&self, other: &Self) -> Self {
        let mut items = Vec::new();
        for alphabet in [self, other] {
            items.extend(alphabet.classes.iter().map(|&(low, high)| LabelItem::Range(low, high)));
            items.extend(alphabet.words.iter().cloned().map(LabelItem::Word));
            if alphabet.is_open {
                items.push(LabelItem::Other);
            }
        }
        Self::new(&items)
    }

    /// Only the symbols that are named.
    pub fn without_other(self) -> Self {
        Self { is_open: false, ..self }
    }

    /// What a label holds to take just one symbol, whatever the other labels of its state are.
    pub fn item(&self, symbol: SymbolId) -> LabelItem {
        if let Some(&(low, high)) = self.classes.get(symbol.index()) {
            return LabelItem::Range(low, high);
        }
        match self.words.get(symbol.index() - self.classes.len()) {
            Some(word) => LabelItem::Word(word.clone()),
            None => LabelItem::AllBut(SymbolId::all(symbol.index()).map(|named| self.item(named)).collect()),
        }
    }

    pub fn len(&self) -> usize {
        self.classes.len() + self.words.len() + usize::from(self.is_open)
    }

    /// The symbol that stands for all the unnamed ones, if a label takes those.
    pub fn other(&self) -> Option<SymbolId> {
        self.is_open.then(|| SymbolId::new(self.len() - 1))
    }

    /// The symbols that are not among some sorted ones.
    pub fn complement(&self, symbols: &[SymbolId]) -> Vec<SymbolId> {
        SymbolId::all(self.len()).filter(|symbol| symbols.binary_search(symbol).is_err()).collect()
    }

    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.words.iter().map(Text::as_str)
    }

    pub fn has_words(&self) -> bool {
        !self.words.is_empty()
    }

    pub(super) fn has_word(&self, word: &str) -> bool {
        self.word_index(word).is_some()
    }

    pub(super) fn has_characters(&self) -> bool {
        !self.classes.is_empty()
    }

    /// Whether some label names a character other than these.
    pub(super) fn has_characters_besides(&self, characters: &HashSet<char>) -> bool {
        self.classes.iter().any(|(low, high)| low < high || !characters.contains(low))
    }

    /// Whether some label names this symbol, alone or in a range.
    pub fn names(&self, symbol: &str) -> bool {
        !self.named(&LabelItem::symbol(symbol)).is_empty()
    }

    /// Whether every symbol is a single character that some label names by itself.
    pub fn is_named_characters(&self) -> bool {
        !self.has_words() && !self.is_open && !self.has_ranges
    }

    fn word_index(&self, word: &str) -> Option<usize> {
        self.words.binary_search_by(|known| word_order(known).cmp(&word_order(word))).ok()
    }

    /// The ids of the named symbols that a range or a word covers.
    pub(super) fn named(&self, item: &LabelItem) -> Range<usize> {
        match item {
            LabelItem::Range(low, high) => {
                let first = self.classes.partition_point(|(_, class_high)| class_high < low);
                let end = self.classes.partition_point(|(class_low, _)| class_low <= high);
                first..end
            }
            LabelItem::Word(word) => match self.word_index(word) {
                Some(index) => self.classes.len() + index..self.classes.len() + index + 1,
                None => 0..0,
            },
            _ => 0..0,
        }
    }

    /// The id of a symbol, if the alphabet names it or is open.
    pub fn find(&self, symbol: &str) -> Option<SymbolId> {
        self.named(&LabelItem::symbol(symbol)).next().map(SymbolId::new).or(self.other())
    }

    /// One of the symbols that an id stands for. It is one that can be seen and typed, if there is such.
    pub fn sample(&self, symbol: SymbolId) -> String {
        let mut easy_characters = ('a'..='z').chain('0'..='9').chain('A'..='Z').chain('!'..='~');
        if let Some(&(low, high)) = self.classes.get(symbol.index()) {
            let easy = if low < high { easy_characters.find(|c| (low..=high).contains(c)) } else { None };
            return easy.unwrap_or(low).into();
        }
        if let Some(word) = self.words.get(symbol.index() - self.classes.len()) {
            return word.to_string();
        }
        let characters = easy_characters.chain('¡'..='\u{2fff}').map(String::from);
        let mut candidates = characters.chain((1..).map(|number| format!("other{number}")));
        candidates.find(|text| self.find(text) == Some(symbol)).unwrap_or_default()
    }

    /// A sorted set of symbols, in as few pieces as the author's style allows.
    pub fn pieces(&self, symbols: &[SymbolId]) -> Vec<SymbolPiece<'_>> {
        let class_count = symbols.partition_point(|symbol| symbol.index() < self.classes.len());
        let (classes, words) = symbols.split_at(class_count);
        let mut pieces = Vec::with_capacity(symbols.len());
        for run in classes.chunk_by(|&one, &next| self.are_one_range(one, next)) {
            let (low, _) = self.classes[run[0]];
            let (_, high) = self.classes[run[run.len() - 1]];
            let has_three_or_more = (low..=high).nth(2).is_some();
            if has_three_or_more {
                pieces.push(SymbolPiece::Range(low, high));
            } else {
                pieces.extend((low..=high).map(SymbolPiece::Character));
            }
        }
        for symbol in words {
            let word = self.words.get(symbol.index() - self.classes.len());
            pieces.push(word.map_or(SymbolPiece::Other, |word| SymbolPiece::Word(word)));
        }
        pieces
    }

    /// Whether a class and the next are printed as one range. `0-9, :` reads better than `'0'..':'`.
    fn are_one_range(&self, class: SymbolId, next: SymbolId) -> bool {
        let (_, last) = self.classes[class];
        let (first, _) = self.classes[next];
        self.has_ranges
            && next_character(last) == Some(first)
            && last.is_ascii_alphanumeric() == first.is_ascii_alphanumeric()
    }
}

/// Numbers come first, the shorter before the longer, and then the other words.
fn word_order(word: &str) -> (usize, &str) {
    let is_number = word.bytes().all(|byte| byte.is_ascii_digit());
    (if is_number { word.len() } else { usize::MAX }, word)
}

/// Cuts ranges at each other's ends, in one sweep.
fn cut_into_classes(ranges: &[(char, char)]) -> Vec<(char, char)> {
    // Where the number of ranges that cover a character changes, and by how much.
    let mut changes: Vec<(u32, i32)> = Vec::new();
    for &(low, high) in ranges {
        changes.push((low.into(), 1));
        changes.push((next_character(high).map_or(u32::MAX, u32::from), -1));
    }
    changes.sort_unstable();
    let mut classes = Vec::new();
    let mut covering = 0;
    for (&(start, change), &(end, _)) in changes.iter().zip(changes.iter().skip(1)) {
        covering += change;
        if covering > 0
            && start < end
            && let Some(low) = char::from_u32(start)
        {
            let high = char::from_u32(end).and_then(|beyond| (low..beyond).next_back());
            classes.push((low, high.unwrap_or(char::MAX)));
        }
    }
    classes
}
