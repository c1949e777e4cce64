//! The worked solution, as text.

use super::Automaton;
use crate::diagnostic::{Diagnostic, Warnings};
use crate::explain::{self, Section, SolutionFormat};

/// The result of [`Automaton::explain`].
#[derive(Clone, Debug)]
pub struct Solution {
    text: String,
    warnings: Vec<Diagnostic>,
}

impl Solution {
    /// The whole file.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// What a diagram in it lacks, or why its tool will not draw it. Those of reading are the
    /// [automaton's](Automaton::warnings).
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }
}

impl Automaton {
    /// Works out its minimal DFA step by step, with the bytes that `dfamin explain` writes. With no `sections`, it has
    /// all that apply, except [`Section::Elimination`].
    ///
    /// The solution always starts from what was read or built, also when this automaton is the result of
    /// [`minimise`](Self::minimise).
    ///
    /// ```
    /// use dfamin::{Automaton, Options, Section, SolutionFormat};
    ///
    /// let options = Options::new().start("p").accept("q,r");
    /// let automaton = Automaton::read("digraph { p -> q -> r -> q [label=a] }", &options)?;
    /// let solution = automaton.explain(SolutionFormat::Markdown, &[Section::Rounds])?;
    ///
    /// assert!(solution.text().starts_with("## Rounds of k-equivalence") && solution.warnings().is_empty());
    /// # Ok::<(), dfamin::Diagnostic>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a section passes its limit, or [`SolutionFormat::Html`] is asked for without the feature `figure`.
    /// [`Section::Elimination`] also fails where no regular expression can be printed, as for a Mealy machine.
    pub fn explain(&self, format: SolutionFormat, sections: &[Section]) -> Result<Solution, Diagnostic> {
        let mut warnings = Warnings::default();
        let text = explain::solution(self.analysis(), sections, format, &mut warnings).map_err(Diagnostic::unplaced)?;
        Ok(Solution { text, warnings: warnings.without_notes().cloned().map(Diagnostic::unplaced).collect() })
    }
}
