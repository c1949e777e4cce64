//! The changes that an author has not yet decided on, and the marks that record a decision.

use super::add_directive::{add_comment, cannot_mark};
use super::entries::Entries;
use super::guards::{Guards, ReasonToLeave};
use super::host::Host;
use super::job::{Job, RewriteResult};
use super::line::line_start;
use super::rewrite::rewrite;
use super::select::{self, Verdict};
use super::stated::SectionDefinitions;
use crate::analysis::Analysis;
use crate::diagnostic::{Code, Diagnostic, Severity, Span};
use crate::dialect::comment_at;
use crate::options::directive::{self, Marking};
use crate::source::{Patch, lines};
use crate::view;

/// An unmarked diagram that could change.
pub struct Proposal {
    /// Its index among the author's own blocks. Unlike its line, this stays the same when decisions are saved.
    pub number: usize,
    /// The line that its block opens on.
    pub line: usize,
    pub summary: String,
    /// Why a guard would stop the change.
    pub objection: Option<String>,
    pub can_have_region: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Decision {
    /// Rewrite it, and mark it so that it stays minimal.
    Rewrite,
    /// Keep it as the "before", and add a region with the minimal DFA.
    Both,
    /// Never rewrite it.
    Keep,
}

impl Decision {
    /// The comment that records this decision in the diagram, if it needs one.
    fn directive(self, flags: &str) -> Option<String> {
        match self {
            Self::Keep => Some("dfamin: --as-drawn".into()),
            Self::Rewrite | Self::Both if !flags.is_empty() => Some(format!("dfamin: {flags}")),
            Self::Rewrite => Some("dfamin".into()),
            Self::Both => None,
        }
    }
}

pub fn proposals(text: &str, host: &dyn Host, job: &Job) -> Vec<Proposal> {
    if host.scan_limit(text).is_none() {
        return Vec::new();
    }
    let document = &*host.scan(text);
    let entries = Entries::new(text, document.outline());
    let definitions = SectionDefinitions::new(text, document, &entries.generated);
    let mut numbers = Vec::new();
    let mut blocks = Vec::new();
    for (number, entry) in entries.authored().enumerate() {
        if entry.is_candidate() {
            numbers.push(number);
            blocks.push(select::read_block(document, entry, &definitions, job));
        }
    }
    let reasons = Guards::new(text, document, job, &blocks, &entries.generated).reasons_to_leave();

    let mut proposals = Vec::new();
    for ((number, block), reason_to_leave) in numbers.into_iter().zip(&blocks).zip(reasons) {
        let Verdict::Take { analysis, is_marked: false } = &block.verdict else { continue };
        let objection = match reason_to_leave {
            Some(ReasonToLeave::Settled(_)) => continue,
            Some(ReasonToLeave::Guard(reason)) => Some(reason),
            None => None,
        };
        if !view::shows_result(analysis) && can_be_proposed(analysis) {
            proposals.push(Proposal {
                number,
                line: lines::number(text, block.entry.block.whole.start),
                summary: analysis.summary(),
                objection,
                can_have_region: document.regions().is_some(),
            });
        }
    }
    proposals
}

/// How many unmarked diagrams a job cannot propose, since they are no acceptors that can be read and edited.
pub fn unreviewable(text: &str, host: &dyn Host, job: &Job) -> usize {
    if host.scan_limit(text).is_none() {
        return 0;
    }
    let document = &*host.scan(text);
    let entries = Entries::new(text, document.outline());
    let definitions = SectionDefinitions::new(text, document, &entries.generated);
    let mut found = 0;
    for entry in entries.authored().filter(|entry| entry.is_candidate()) {
        let block = select::read_block(document, entry, &definitions, job);
        let is_decided = entry.region.is_some()
            || entry.protected_by.is_some()
            || directive::marking_in_text(&block.excerpt.text, comment_at) != Marking::Unmarked;
        let needs_no_edit_or_has_one = |analysis| view::shows_result(analysis) || can_be_proposed(analysis);
        if !is_decided && !block.verdict.acceptor().is_some_and(needs_no_edit_or_has_one) {
            found += 1;
        }
    }
    found
}

/// Whether a diagram can be edited, and can hold the mark that records a decision.
fn can_be_proposed(analysis: &Analysis) -> bool {
    analysis.diagram.unedited.is_none() && analysis.dialect.profile().can_be_marked()
}

impl Proposal {
    /// The document with just this diagram rewritten.
    pub fn preview(&self, text: &str, host: &dyn Host, job: &Job) -> RewriteResult {
        rewrite(text, host, &Job { line: Some(self.line), ..*job })
    }

    /// The document once a decision is recorded and carried out. `flags` go into the directive, so that later runs
    /// give the same result.
    pub fn decide(
        &self,
        decision: Decision,
        flags: &str,
        text: &str,
        host: &dyn Host,
        job: &Job,
    ) -> Result<String, Diagnostic> {
        let marked = self.mark(decision, flags, text, host)?;
        let result = self.preview(&marked, host, job);
        if let Some(error) = result.reports.into_iter().find(|report| report.severity() == Severity::Error) {
            // Its place is in the marked text, which is not saved.
            let start = line_start(text, self.line).unwrap_or(0);
            // The mark of a diagram on one line lands above it.
            let error = if error.kind() == Code::Line { cannot_mark().at(Span::default()) } else { error };
            return Err(error.relocate(|_| start));
        }
        let decided = result.text.unwrap_or(marked);
        let is_still_proposed = proposals(&decided, host, job).iter().any(|proposal| proposal.number == self.number);
        if is_still_proposed || result.tally.failed > 0 { Err(cannot_mark()) } else { Ok(decided) }
    }

    /// The document with the directive and the empty region that record a decision.
    fn mark(&self, decision: Decision, flags: &str, text: &str, host: &dyn Host) -> Result<String, Diagnostic> {
        let document = &*host.scan(text);
        let entries = Entries::new(text, document.outline());
        let entry = entries.authored().nth(self.number).ok_or_else(cannot_mark)?;
        let mut patch = match decision.directive(flags) {
            Some(directive) => add_comment(document, entry.index, entry.block.syntax, &directive)?,
            None => Patch::default(),
        };
        if decision == Decision::Both
            && let Some(regions) = document.regions()
        {
            patch.append(regions.open(entry.index, "minimal"));
        }
        patch.apply(text)
    }
}
