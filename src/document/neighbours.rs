//! The automata near a diagram file: those in its folder, or those in a document that shows it.

use std::borrow::Borrow;
use std::sync::Arc;

use hashbrown::HashMap;

use super::language_index::LanguageIndex;
use super::links;
use crate::analysis::Analysis;
use crate::options::directive::{self, Marking};
use crate::options::{Options, Syntax};
use crate::{limits, view};

/// An acceptor near a diagram file.
#[derive(Clone)]
pub struct Neighbour {
    /// What a report calls it.
    pub name: String,
    pub analysis: Arc<Analysis>,
}

impl Borrow<Analysis> for Neighbour {
    fn borrow(&self) -> &Analysis {
        &self.analysis
    }
}

impl Neighbour {
    /// `None` unless the text reads as an acceptor with no flags.
    pub fn read(name: String, text: &str, syntax: Option<Syntax>) -> Option<Self> {
        let options = Options { from: syntax, ..Options::new().max_states(limits::NEIGHBOUR_STATES) };
        let analysis = Analysis::of_text(text, &options).ok().filter(|analysis| analysis.is_acceptor())?;
        Some(Self { name, analysis: Arc::new(analysis) })
    }

    /// Whether any run makes it minimal. It then counts as minimal already, so that the order of the files does not
    /// matter.
    pub fn is_kept_minimal(&self) -> bool {
        directive::marking(&self.analysis.diagram.comments) == Marking::Marked && !self.analysis.options.as_drawn
    }

    pub fn is_nfa(&self) -> bool {
        self.analysis.determinised.from_nfa && !self.is_kept_minimal()
    }

    pub fn omits_dead_state(&self) -> bool {
        view::omits_dead_state(&self.analysis, self.is_kept_minimal())
    }
}

pub struct Neighbours {
    by_stem: HashMap<String, Neighbour>,
    reduced: LanguageIndex<Neighbour>,
    kept_minimal: LanguageIndex<Neighbour>,
}

impl Neighbours {
    pub fn new(neighbours: &[Neighbour]) -> Self {
        let mut by_stem = HashMap::new();
        let mut reduced = LanguageIndex::new();
        let mut kept_minimal = LanguageIndex::new();
        for neighbour in neighbours {
            by_stem.insert(links::stem(&neighbour.name), neighbour.clone());
            if neighbour.is_kept_minimal() {
                kept_minimal.insert(None, neighbour.clone());
            } else if neighbour.analysis.is_reduced() {
                reduced.insert(None, neighbour.clone());
            }
        }
        Self { by_stem, reduced, kept_minimal }
    }

    pub fn with_stem(&self, stem: &str) -> Option<&Neighbour> {
        self.by_stem.get(stem)
    }

    /// The one that shows what `analysis` would become.
    pub fn result_of(&self, analysis: &Analysis) -> Option<&Neighbour> {
        self.reduced.result_of(analysis).or_else(|| self.kept_minimal.equivalent_to(None, analysis))
    }
}
