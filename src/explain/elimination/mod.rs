//! The section `elimination`: the steps from an automaton to the expression that `--to regex` prints.
//!
//! Nothing is worked out here. The steps are those of the derivation that gave the expression.

mod names;
mod opening;

use self::names::NodeNames;
use super::solution::{Line, SolutionBlock, header, paragraph};
use crate::analysis::Analysis;
use crate::automaton::{Derivation, EliminationStep, GraphNode, Term, TermArrows, TermKind};
use crate::diagnostic::{Code, Diagnostic};
use crate::{limits, pipeline, view};

/// The parts that a label is made of are shown only up to this many characters, since nobody follows more.
const LONGEST_WORKING: usize = 100;

pub fn section(analysis: &Analysis) -> Result<Vec<SolutionBlock>, Diagnostic> {
    let regex = pipeline::derive_regex(analysis, "the section `elimination`").map_err(with_own_help)?;
    let mut blocks = match &regex.derivation {
        Some(derivation) => steps(analysis, derivation)?,
        None => vec![paragraph(
            "No path leads from the start to an accepting state, so removing the states would leave no arrow. The \
             language is empty, ∅, and this expression matches no word:",
        )],
    };
    blocks.push(SolutionBlock::Expression(regex.text));
    Ok(blocks)
}

/// The help for a symbol that is a word speaks of other formats, which `explain` does not have.
fn with_own_help(error: Diagnostic) -> Diagnostic {
    if error.kind() != Code::Unsupported {
        return error;
    }
    let help = "give each symbol one character, or leave out the section `elimination`";
    Diagnostic::error(Code::Unsupported, error.message(), help)
}

fn steps(analysis: &Analysis, derivation: &Derivation) -> Result<Vec<SolutionBlock>, Diagnostic> {
    limits::EXPLAINED_REMOVALS.check(derivation.order().len())?;
    let first_arrows = derivation.first_arrows();
    let steps = derivation.steps().ok_or_else(|| Diagnostic::bug("the states cannot be eliminated a second time"))?;
    let writer = StepWriter { analysis, names: NodeNames::new(analysis, derivation) };

    let mut labels = String::new();
    for term in first_arrows.values().chain(steps.iter().flat_map(|step| step.arrows_left.values())) {
        let label = writer.label(term);
        limits::EXPLAINED_LABEL.check(label.chars().count())?;
        labels += &label;
    }

    let mut blocks = vec![
        paragraph(opening::automaton(analysis, derivation, &writer.names)),
        SolutionBlock::Table(writer.first_table(&first_arrows)),
        SolutionBlock::Break,
        paragraph(opening::method(derivation, &writer.names, &labels)),
    ];
    let mut before = &first_arrows;
    for (index, step) in steps.iter().enumerate() {
        let state = writer.names.in_sentence(GraphNode::State(step.state));
        let title = Line::format("Step {}: remove {}.", [(index + 1).to_string().into(), state]);
        blocks.push(SolutionBlock::Break);
        blocks.push(SolutionBlock::Step { title, rows: writer.step_table(before, step) });
        before = &step.arrows_left;
    }
    blocks.push(paragraph(writer.conclusion(derivation)));
    Ok(blocks)
}

struct StepWriter<'a> {
    analysis: &'a Analysis,
    names: NodeNames,
}

impl StepWriter<'_> {
    fn first_table(&self, arrows: &TermArrows) -> Vec<Vec<Line>> {
        let mut rows = vec![header(&["from", "to", "label"])];
        rows.extend(self.sorted(arrows).into_iter().map(|(&(from, to), term)| self.row(from, to, term)));
        rows
    }

    fn step_table(&self, before: &TermArrows, step: &EliminationStep) -> Vec<Vec<Line>> {
        let mut rows = vec![header(&["from", "to", "label", "made of"])];
        for (&(from, to), term) in self.sorted(&step.arrows_left) {
            let mut row = self.row(from, to, term);
            row.push(self.working(before, from, GraphNode::State(step.state), to).unwrap_or_default());
            rows.push(row);
        }
        rows
    }

    fn sorted<'t>(&self, arrows: &'t TermArrows) -> Vec<(&'t (GraphNode, GraphNode), &'t Term)> {
        let mut sorted: Vec<_> = arrows.iter().collect();
        sorted.sort_by_cached_key(|&(&(from, to), _)| (self.names.rank(from), self.names.rank(to)));
        sorted
    }

    fn row(&self, from: GraphNode, to: GraphNode, term: &Term) -> Vec<Line> {
        vec![self.names.cell(from), self.names.cell(to), Line::expression(&self.label(term))]
    }

    /// The earlier labels that make up a new one. `None` if the arrow replaces no path through the removed state.
    fn working(&self, before: &TermArrows, from: GraphNode, removed: GraphNode, to: GraphNode) -> Option<Line> {
        let mut path = vec![self.factor(before.get(&(from, removed))?)];
        if let Some(looping) = before.get(&(removed, removed)) {
            path.push(self.starred(looping));
        }
        path.push(self.factor(before.get(&(removed, to))?));

        let mut working = Line::join(path.iter().map(|part| Line::expression(part)), " · ");
        let mut summary = "the path through {}";
        if let Some(old) = before.get(&(from, to)) {
            working = Line::format("{} or {}", [Line::expression(&self.label(old)), working]);
            summary = "the old label or the path through {}";
        }
        if working.width() > LONGEST_WORKING {
            return Some(Line::format(summary, [self.names.in_sentence(removed)]));
        }
        Some(working)
    }

    fn conclusion(&self, derivation: &Derivation) -> Line {
        let template = if derivation.padding.is_some() {
            "Only {} and {} are left. The arrow between them, with a starred loop on each side, simplifies to the \
             expression:"
        } else if derivation.term == Term::empty() {
            "Only the arrow from {} to {} is left. Its label ε is the expression, which a program writes as:"
        } else {
            "Only the arrow from {} to {} is left, and its label is the expression:"
        };
        Line::format(template, [self.names.in_sentence(GraphNode::Entry), self.names.in_sentence(GraphNode::Exit)])
    }

    /// An ε that is a symbol is written by its number, so it cannot be taken for the empty word.
    fn label(&self, term: &Term) -> String {
        if *term == Term::empty() { "ε".into() } else { view::write_term(&self.analysis.reading.alphabet, term) }
    }

    /// A label as it stands in a sequence.
    fn factor(&self, term: &Term) -> String {
        let label = self.label(term);
        if matches!(term.kind(), TermKind::Union(_)) { format!("({label})") } else { label }
    }

    /// A label under a star, with nothing simplified.
    fn starred(&self, term: &Term) -> String {
        let label = self.label(term);
        let is_one_sign = matches!(term.kind(), TermKind::Set(_)) || *term == Term::empty();
        if is_one_sign { format!("{label}*") } else { format!("({label})*") }
    }
}
