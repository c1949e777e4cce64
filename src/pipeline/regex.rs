//! The expression that `--to regex` prints and the section `elimination` works out.

use super::verify::verify;
use crate::analysis::Analysis;
use crate::diagnostic::{Code, Diagnostic};
use crate::dialect::Dialect;
use crate::view::{self, DerivedRegex, NfaRole};

/// `work` is what the user asked for, for the error about a machine with outputs.
pub fn derive_regex(analysis: &Analysis, work: &str) -> Result<DerivedRegex, Diagnostic> {
    analysis.check_has_language(work).map_err(|error| error.or_at(analysis.diagram.span))?;
    let has_warning = analysis.warnings.without_notes().next().is_some();
    if has_warning {
        return verified_regex(analysis, NfaRole::Rival);
    }
    // What is read with no warning keeps the bytes that were released for it, unless those cannot be read back.
    match verified_regex(analysis, NfaRole::Fallback) {
        Err(error) if error.kind() == Code::Limit && analysis.determinised.from_nfa => {
            verified_regex(analysis, NfaRole::Rival)
        }
        result => result,
    }
}

/// An expression cannot be checked by eye, so it is always read back.
fn verified_regex(analysis: &Analysis, nfa_role: NfaRole) -> Result<DerivedRegex, Diagnostic> {
    let regex = view::regex(analysis, nfa_role).map_err(|error| error.or_at(analysis.diagram.span))?;
    verify(analysis, &regex.line(), Dialect::Regex)?;
    Ok(regex)
}
