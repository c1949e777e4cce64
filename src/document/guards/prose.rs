//! What the text around a diagram says of states.

use hashbrown::HashMap;

use super::counts::counts;
use super::maths::is_quantity_or_symbol;
use super::words::{Word, words};
use crate::diagram::{Diagram, Node, NodeIndex, Shape, Text};
use crate::document::host::Passage;
use crate::options::directive;
use crate::source::lines;
use crate::vocabulary::STATE;

#[derive(Default)]
pub struct Prose {
    /// Each with whether it is set off as code, maths, emphasis or a table's cell, or follows the word for states.
    words: Vec<(Word, bool)>,
    /// The indexes of the words, by their text in lower case.
    places: HashMap<Text, Vec<usize>>,
    /// Each number of states that it gives, with its offset.
    counts: Vec<(usize, usize)>,
}

fn lower(word: &Text) -> Text {
    if word.is_ascii() { word.to_ascii_lowercase() } else { word.to_lowercase() }
}

/// Whether a word is like `q2`, and so can be nothing but a name.
fn is_numbered(word: &str) -> bool {
    word.contains(char::is_alphabetic) && word.contains(char::is_numeric)
}

/// `A` starts sentences and `1` counts things, so such a word is a name only where it is set off.
fn is_slight(word: &str) -> bool {
    word.chars().nth(1).is_none() || word.chars().all(char::is_numeric)
}

/// The ways in which prose may call a state, each as its words.
fn names(node: &Node) -> Vec<Vec<Text>> {
    let split = |name: &str| words(name, 0).into_iter().map(|word| word.text).collect::<Vec<_>>();
    let mut names = vec![split(node.shown())];
    names.extend(node.shown().trim().split_once('\n').map(|(first_line, _)| split(first_line)));
    // `q2 (even)` is called `q2`, but `{q2, q3}` is not.
    let first = names[0].first().filter(|first| is_numbered(first) && node.shown().starts_with(char::is_alphabetic));
    names.extend(first.map(|first| vec![first.clone()]));
    // A reader sees no id that has a label, so only one that can be nothing else counts.
    let id = node.label.is_some().then(|| split(&node.id));
    names.extend(id.filter(|id| matches!(&id[..], [only] if is_numbered(only))));
    names.sort_unstable();
    names.dedup();
    names
}

impl Prose {
    /// `passages` are in order, and `is_own` tells the offsets that are the author's own text.
    pub fn new(text: &str, passages: &[Passage], is_own: impl Fn(usize) -> bool) -> Self {
        let mut prose = Self::default();
        // Markup inside a name may set off just a part of it, so neighbours are read as one.
        for run in passages.chunk_by(|one, next| one.range.end == next.range.start) {
            let range = run[0].range.start..run[run.len() - 1].range.end;
            let mut found = words(&text[range.clone()], range.start);
            found.retain(|word| is_own(word.start));
            prose.counts.extend(counts(text, &found));
            // In `state A` and `states B, C and D` the names are plain to see.
            let mut listed_until = None;
            for word in found {
                let lower = lower(&word.text);
                let gap = listed_until.map(|end| &text[end..word.start]);
                let is_listed = gap.is_some_and(|gap| gap.trim_matches([' ', '\n', ',']).is_empty());
                let goes_on = is_listed && (is_slight(&word.text) || matches!(&*word.text, "and" | "or"));
                listed_until = (goes_on || lower.len() > 3 && STATE.has(&lower)).then_some(word.end);
                let passage = &run[run.partition_point(|passage| passage.range.end <= word.start)];
                let is_set_off =
                    is_listed || passage.is_set_off && !(is_slight(&word.text) && is_quantity_or_symbol(text, &word));
                prose.places.entry(lower).or_default().push(prose.words.len());
                prose.words.push((word, is_set_off));
            }
        }
        prose
    }

    /// The title, description, notes, captions and titles of boxes in a diagram.
    pub fn within(diagram: &Diagram, captions: &[NodeIndex]) -> Self {
        let captions = captions.iter().map(|&node| &diagram.graph[node]).filter(|node| node.shape == Shape::Bare);
        let notes = diagram.notes.iter().map(|note| note.text.as_str());
        let boxes = diagram.groups.iter().map(|group| group.title.as_str());
        let description = diagram.frame.descriptions.iter().map(String::as_str);
        let texts: Vec<_> = diagram
            .frame
            .title
            .as_deref()
            .into_iter()
            .chain(notes)
            .chain(boxes)
            .chain(description)
            .chain(captions.map(Node::shown))
            .collect();
        let text = texts.join(".\n");
        Self::new(&text, &[Passage { range: 0..text.len(), is_set_off: false }], |_| true)
    }

    /// The notes of a diagram and the comments that have lines of their own, at their places in its `text`.
    pub fn remarks(diagram: &Diagram, text: &str) -> Self {
        let is_alone = |start: usize| lines::indent_before(text, start).is_some();
        let comments = diagram
            .comments
            .iter()
            .filter(|comment| is_alone(comment.span.start()) && !directive::is_directive(comment));
        let notes = diagram.notes.iter().map(|note| note.span.end()..note.span.end() + note.source.len());
        let ranges =
            comments.map(|comment| comment.span.range()).chain(notes.filter(|note| text.get(note.clone()).is_some()));
        let mut passages: Vec<_> = ranges.map(|range| Passage { range, is_set_off: false }).collect();
        passages.sort_unstable_by_key(|passage| passage.range.start);
        Self::new(text, &passages, |_| true)
    }

    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    /// The offsets at which it names a state.
    pub fn naming(&self, node: &Node) -> impl Iterator<Item = usize> {
        names(node).into_iter().flat_map(move |name| {
            let starts = name.first().and_then(|first| self.places.get(&lower(first)));
            starts
                .into_iter()
                .flatten()
                .filter(move |&&index| self.says(index, &name))
                .map(|&index| self.words[index].0.start)
        })
    }

    fn says(&self, index: usize, name: &[Text]) -> bool {
        let is_same = |((word, _), wanted): (&(Word, bool), &Text)| {
            word.text == *wanted || is_numbered(wanted) && word.text.eq_ignore_ascii_case(wanted)
        };
        let is_slight = matches!(name, [only] if is_slight(only));
        let said = self.words.get(index..index + name.len());
        said.is_some_and(|said| said.iter().zip(name).all(is_same) && (!is_slight || said[0].1))
    }

    /// The offsets at which it gives this number of states.
    pub fn counting(&self, states: usize) -> impl Iterator<Item = usize> {
        self.counts.iter().filter(move |&&(count, _)| count == states).map(|&(_, offset)| offset)
    }
}
