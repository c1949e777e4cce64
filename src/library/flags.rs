//! Options as the text that a user types, and the options that a diagnostic suggests.

use crate::diagnostic::Diagnostic;
use crate::options::Options;
use crate::options::directive::{self, Suggestion};

impl Options {
    /// These options with some more, which are written as in a directive.
    ///
    /// ```
    /// let options = dfamin::Options::new().with_flags("--start p --accept q --dead drop --names letters")?;
    /// assert!(dfamin::minimise("digraph { p -> q [label=a] }", &options)?.text().contains("A -> B"));
    /// # Ok::<(), dfamin::Diagnostic>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a directive cannot hold one of them, or one lacks its value.
    pub fn with_flags(&self, flags: &str) -> Result<Self, Diagnostic> {
        directive::apply_flags(flags, self)
    }
}

impl Diagnostic {
    /// The options that its help names as ways out, as far as a directive can hold them.
    pub fn suggestions(&self) -> Vec<Suggestion> {
        directive::suggestions(self.help())
    }
}
