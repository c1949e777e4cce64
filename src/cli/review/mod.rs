//! The command `review`: each unmarked diagram that could change, and the author's decision on it.

mod keys;
mod passed_over;

use std::path::{Path, PathBuf};

use rayon::prelude::*;

use self::keys::{Answer, ask, say};
use self::passed_over::PassedOver;
use super::args::{Args, misuse};
use super::diff::{self, BOLD, YELLOW};
use super::input::{Input, expression, is_standard_stream};
use super::kind::is_taken_from_folders;
use super::project_files::{FilesOnDisk, Project};
use super::report::{Outcome, Reporter, Status, Subject, harmless};
use super::save::save;
use super::settings::{ConfiguredFile, Exclusion, SettingsFinder};
use super::walk;
use crate::diagnostic::{Code, Diagnostic, count};
use crate::document::{self, Decision, Job, Proposal};
use crate::options::{Options, Selection};

struct Review<'a> {
    args: &'a Args,
    reporter: &'a Reporter,
    project: &'a Project,
    takes_all: bool,
    /// For each file, how many of its diagrams have not been answered yet.
    unanswered: Vec<usize>,
    answers: Vec<Answer>,
    passed_over: PassedOver,
    status: Status,
}

/// How many of the unmarked diagrams in a file are asked about, and how many are [passed over](PassedOver).
struct DiagramCounts {
    proposed: usize,
    not_plain: usize,
    unreviewable: usize,
}

/// A file as it is now. It is read again for each question, since the author may be editing it too.
struct ReviewedFile<'a> {
    path: &'a Path,
    input: Input,
    files: FilesOnDisk<'a>,
    options: Options,
    selection: Selection,
    strict: bool,
}

pub fn run(args: &Args, reporter: &Reporter, paths: &[PathBuf], takes_all: bool) -> Status {
    let is_no_file = |path: &PathBuf| is_standard_stream(path) || expression(path).is_some();
    if paths.iter().any(is_no_file) || !args.reading.line.is_empty() {
        let error = misuse("`review` takes whole files and folders", "name some, and answer on standard input");
        return reporter.outcome_of(error).emit();
    }
    let listing = walk::files(paths, None, is_taken_from_folders);
    let mut finder = SettingsFinder::new(args, reporter);
    let (files, excluded_files) = finder.configure(listing.files, Exclusion::AllFiles);
    let passed_over = PassedOver { excluded_files, ..PassedOver::default() };
    let project = &Project::new(paths);
    let mut review = Review {
        args,
        reporter,
        project,
        takes_all,
        unanswered: Vec::new(),
        answers: Vec::new(),
        passed_over,
        status: Status::Done,
    };
    review.report(Subject::default(), listing.reports);
    review.status = review.status.max(finder.outcome.emit());

    review.count_proposals(&files);
    let mut ending_answer = None;
    for (index, file) in files.iter().enumerate() {
        ending_answer = review.review_file(index, file);
        if ending_answer.is_some() {
            break;
        }
    }
    say(&review.summary());
    review.report(Subject::default(), review.passed_over.report());
    if ending_answer == Some(Answer::Interrupt) { Status::Interrupted } else { review.status }
}

impl ReviewedFile<'_> {
    fn text(&self) -> &str {
        &self.input.file.source.text
    }

    fn job(&self) -> Job<'_> {
        let in_place = Job::in_place(&self.options, self.selection, self.input.file.source.encoding, &self.files);
        Job { strict: self.strict, is_review: true, ..in_place }
    }

    fn proposals(&self) -> Vec<Proposal> {
        document::proposals(self.text(), &*self.input.host(), &self.job())
    }

    fn count(&self) -> DiagramCounts {
        let host = &*self.input.host();
        let job_for_all = Job { selection: Selection::All, ..self.job() };
        let under_all = document::proposals(self.text(), host, &job_for_all).len();
        let proposed = if self.selection == Selection::All { under_all } else { self.proposals().len() };
        let unreviewable = document::unreviewable(self.text(), host, &job_for_all);
        DiagramCounts { proposed, not_plain: under_all.saturating_sub(proposed), unreviewable }
    }

    fn save_decision(&self, proposal: &Proposal, decision: Decision, flags: &str) -> Result<(), Diagnostic> {
        let new = proposal.decide(decision, flags, self.text(), &*self.input.host(), &self.job())?;
        save(self.path, &self.input.file.source.encoding.encode(&new), Some(&self.input.bytes()))?;
        Ok(())
    }
}

impl<'a> Review<'a> {
    fn load<'f>(&self, file: &'f ConfiguredFile) -> Result<ReviewedFile<'f>, Diagnostic>
    where
        'a: 'f,
    {
        let path = &file.found.path;
        let (options, configured) = file.options(self.args);
        let input = Input::load(path, &self.args.reading, None, &options.preambles)?;
        let takes_all = self.takes_all || configured == Selection::All;
        let selection = if takes_all { Selection::All } else { Selection::MarkedOrPlain };
        let files = FilesOnDisk { document: path.clone(), project: self.project };
        Ok(ReviewedFile { path, input, files, options, selection, strict: self.reporter.strict })
    }

    /// Prints reports at once, since a review does not hold its output back.
    fn report(&mut self, subject: Subject, reports: impl IntoIterator<Item = Diagnostic>) {
        let mut outcome = Outcome::default();
        for report in reports {
            self.reporter.report(&mut outcome, subject, report);
        }
        self.status = self.status.max(outcome.emit());
    }

    fn report_unreadable(&mut self, file: &ConfiguredFile, error: Diagnostic) {
        self.report(Subject::named(&file.found.path.to_string_lossy()), [error]);
    }

    fn count_proposals(&mut self, files: &[ConfiguredFile]) {
        let counts: Vec<_> = files.par_iter().map(|file| self.load(file).map(|file| file.count())).collect();
        for (file, counted) in files.iter().zip(counts) {
            match counted {
                Ok(counts) => {
                    self.unanswered.push(counts.proposed);
                    self.passed_over.not_plain += counts.not_plain;
                    self.passed_over.unreviewable += counts.unreviewable;
                }
                Err(error) => {
                    self.unanswered.push(0);
                    // A folder may hold anything, so only a file that was named is reported.
                    if file.found.is_walked {
                        self.passed_over.unreadable_files += 1;
                    } else {
                        self.report_unreadable(file, error);
                    }
                }
            }
        }
    }

    /// Goes through the diagrams of a file. Returns the answer that ends the review, if there is one.
    fn review_file(&mut self, index: usize, file: &ConfiguredFile) -> Option<Answer> {
        let mut next_number = 0;
        while self.unanswered[index] > 0 {
            let file = match self.load(file) {
                Ok(file) => file,
                Err(error) => {
                    self.report_unreadable(file, error);
                    self.unanswered[index] = 0;
                    return None;
                }
            };
            let mut proposals = file.proposals();
            proposals.retain(|proposal| proposal.number >= next_number);
            self.unanswered[index] = proposals.len();
            let proposal = proposals.first()?;
            next_number = proposal.number + 1;

            self.show(&file, proposal);
            let answer = self.ask_and_save(&file, proposal);
            if matches!(answer, Answer::Quit | Answer::Interrupt) {
                return Some(answer);
            }
            self.unanswered[index] -= 1;
            self.answers.push(answer);
        }
        None
    }

    fn paint(&self, text: &str, style: &str) -> String {
        if self.reporter.colours_output { diff::painted(&harmless(text), style) } else { harmless(text) }
    }

    /// Prints a proposal: its summary, its diff, its reports, and what a guard has against it.
    fn show(&mut self, file: &ReviewedFile, proposal: &Proposal) {
        let preview = proposal.preview(file.text(), &*file.input.host(), &file.job());
        let title = format!("{}:{}: {}", file.input.name, proposal.line, proposal.summary);
        say(&format!("{}\n", self.paint(&title, BOLD)));

        let in_colour = self.reporter.colours_output;
        let diff = diff::unified(file.text(), preview.text.as_deref().unwrap_or(file.text()), None, in_colour);
        say(&if in_colour { diff } else { harmless(&diff.replace("\r\n", "\n")) });

        // The title says what changes, and an objection says what that would make false.
        let is_said_elsewhere = |report: &Diagnostic| {
            report.kind() == Code::Changed || (report.kind() == Code::Outdated && proposal.objection.is_some())
        };
        self.report(file.input.subject(), preview.reports.into_iter().filter(|report| !is_said_elsewhere(report)));
        if let Some(objection) = &proposal.objection {
            say(&format!("{}\n", self.paint(&format!("Take care: {objection}."), YELLOW)));
        }
    }

    /// Asks about a proposal, and saves the decision. One that cannot be saved counts as skipped.
    fn ask_and_save(&mut self, file: &ReviewedFile, proposal: &Proposal) -> Answer {
        let progress = format!("{} of {}", self.answers.len() + 1, self.total());
        let answer = ask(&progress, proposal.can_have_region, |prompt| self.paint(prompt, BOLD));
        say("\n");
        if let Answer::Decide(decision) = answer
            && let Err(error) = file.save_decision(proposal, decision, &self.args.directive_flags())
        {
            self.report(file.input.subject(), [error]);
            return Answer::Skip;
        }
        answer
    }

    /// How many diagrams the review has, answered or not.
    fn total(&self) -> usize {
        self.answers.len() + self.unanswered.iter().sum::<usize>()
    }

    fn summary(&self) -> String {
        let total = self.total();
        if total == 0 {
            let diagram = if self.passed_over.not_plain > 0 { "plain diagram" } else { "diagram" };
            return format!("Nothing to review: no unmarked {diagram} could change.\n");
        }
        let times = |wanted: Answer| self.answers.iter().filter(|&&answer| answer == wanted).count();
        let counts = [
            (times(Answer::Decide(Decision::Rewrite)), "rewritten"),
            (times(Answer::Decide(Decision::Both)), "kept with a region"),
            (times(Answer::Decide(Decision::Keep)), "kept as drawn"),
            (times(Answer::Skip), "skipped"),
            (total - self.answers.len(), "not reviewed"),
        ];
        let mut parts = Vec::new();
        for (number, label) in counts {
            if number > 0 {
                parts.push(format!("{number} {label}"));
            }
        }
        format!("{}: {}\n", count(total, "diagram"), parts.join(", "))
    }
}
