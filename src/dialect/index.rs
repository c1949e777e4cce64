//! Finding a node by its id.
//!
//! Programs number their states (`q0`, `q1`, ..), and only programs write large files. An array by
//! number is a tenth the size of a hash table, so looking up a million states stays in the cache.

use hashbrown::HashMap;

use crate::diagram::{NodeIndex, Text};

pub struct Index {
    /// What stands before the number in the first id that has one.
    prefix: Option<Text>,
    /// By number. `NodeIndex::end()` is a gap.
    numbered: Vec<NodeIndex>,
    /// Higher numbers count as names, so that one large number costs no large array.
    highest: usize,
    named: HashMap<Text, NodeIndex>,
}

impl Index {
    pub fn new(text_bytes: usize) -> Self {
        Self { prefix: None, numbered: Vec::new(), highest: text_bytes / 8, named: HashMap::new() }
    }

    fn number(&self, id: &str) -> Option<usize> {
        let digits = id.strip_prefix(self.prefix.as_deref()?)?;
        // `q07` and `q+7` are other states than `q7`.
        let is_usual = digits == "0" || digits.starts_with(|c| matches!(c, '1'..='9'));
        digits.parse().ok().filter(|&number| is_usual && number <= self.highest)
    }

    pub fn get(&self, id: &str) -> Option<NodeIndex> {
        match self.number(id) {
            Some(number) => self.numbered.get(number).copied().filter(|&node| node != NodeIndex::end()),
            None => self.named.get(id).copied(),
        }
    }

    pub fn insert(&mut self, id: &str, node: NodeIndex) {
        let prefix = id.trim_end_matches(|c: char| c.is_ascii_digit());
        if self.prefix.is_none() && prefix.len() < id.len() {
            self.prefix = Some(prefix.into());
        }
        match self.number(id) {
            Some(number) => {
                self.numbered.resize(self.numbered.len().max(number + 1), NodeIndex::end());
                self.numbered[number] = node;
            }
            None => _ = self.named.insert(id.into(), node),
        }
    }
}
