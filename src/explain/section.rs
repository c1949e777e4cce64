//! The sections of a worked solution.

use std::borrow::Cow;

use super::solution::SolutionBlock;
use super::working::Working;
use super::{diagrams, elimination, pairs, rounds, subsets, table, words};
use crate::analysis::Analysis;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::options::Keyword;

/// A part of a worked solution. `dfamin explain --show` takes the same names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Section {
    /// The transition table, before merging.
    Table,
    /// The subset construction of an NFA.
    Subsets,
    /// The rounds of k-equivalence.
    Rounds,
    /// The table of pair marking.
    Pairs,
    /// The words that tell the states of the result apart.
    Words,
    /// A diagram that joins the unmarked pairs.
    Links,
    /// A diagram with each group of equivalent states in a box.
    Groups,
    /// The diagram of the minimal DFA.
    Minimal,
    /// The transition table of the minimal DFA.
    MinimalTable,
    /// The steps of state elimination that lead to a regular expression. It is shown only when asked for.
    Elimination,
}

impl Keyword for Section {
    const WORDS: &'static [(&'static str, Self)] = &[
        ("table", Self::Table),
        ("subsets", Self::Subsets),
        ("rounds", Self::Rounds),
        ("pairs", Self::Pairs),
        ("words", Self::Words),
        ("links", Self::Links),
        ("groups", Self::Groups),
        ("minimal", Self::Minimal),
        ("minimal-table", Self::MinimalTable),
        ("elimination", Self::Elimination),
    ];
}

impl Section {
    /// The analysis that some sections share. If one of them gives letters to the subsets, all use those letters.
    pub(crate) fn shared<'a>(sections: &[Self], analysis: &'a Analysis) -> Cow<'a, Analysis> {
        if sections.contains(&Self::Subsets) && analysis.determinised.from_nfa {
            Cow::Owned(Analysis { is_lettered: true, ..analysis.clone() })
        } else {
            Cow::Borrowed(analysis)
        }
    }

    /// Whether a solution has this section when none is asked for.
    pub(crate) fn is_default(self, analysis: &Analysis) -> bool {
        match self {
            Self::Subsets => analysis.determinised.from_nfa,
            Self::Elimination => false,
            _ => true,
        }
    }

    pub(crate) fn heading(self, analysis: &Analysis) -> &'static str {
        match self {
            Self::Words if analysis.is_transducer() => "Why no smaller machine exists",
            Self::Minimal if analysis.is_transducer() => "Minimal machine",
            Self::MinimalTable if analysis.is_transducer() => "Transition table of the minimal machine",
            Self::Table => "Transition table",
            Self::Subsets => "Subset construction",
            Self::Rounds => "Rounds of k-equivalence",
            Self::Pairs => "Pair marking",
            Self::Words => "Why no smaller DFA exists",
            Self::Links => "Unmarked pairs",
            Self::Groups => "Groups of equivalent states",
            Self::Minimal => "Minimal DFA",
            Self::MinimalTable => "Transition table of the minimal DFA",
            Self::Elimination => "State elimination",
        }
    }

    pub(crate) fn blocks(self, analysis: &Analysis) -> Result<Vec<SolutionBlock>, Diagnostic> {
        self.build(analysis).map_err(|error| error.or_at(analysis.diagram.span))
    }

    /// The blocks for a region, where the author introduces the diagrams.
    pub(crate) fn blocks_in_region(self, analysis: &Analysis) -> Result<Vec<SolutionBlock>, Diagnostic> {
        let mut blocks = self.blocks(analysis)?;
        blocks.retain(|block| !matches!(block, SolutionBlock::Introduction(_)));
        Ok(blocks)
    }

    fn build(self, analysis: &Analysis) -> Result<Vec<SolutionBlock>, Diagnostic> {
        Ok(match self {
            Self::Table => table::section(&Working::new(analysis)?),
            Self::Subsets => {
                limits::EXPLAINED_SUBSETS.check(analysis.reading.nfa.len().max(analysis.determinised.dfa.len()))?;
                subsets::section(&Working::new(analysis)?)
            }
            Self::Rounds => rounds::section(&Working::small(analysis)?),
            Self::Pairs => pairs::section(&Working::small(analysis)?),
            Self::Words => words::section(&Working::small(analysis)?),
            Self::Links => diagrams::links(&Working::small(analysis)?),
            Self::Groups => diagrams::groups(analysis)?,
            Self::Minimal => diagrams::minimal(analysis)?,
            Self::MinimalTable => table::minimal(analysis)?,
            Self::Elimination => elimination::section(analysis)?,
        })
    }
}
