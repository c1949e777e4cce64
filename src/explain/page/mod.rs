//! A worked solution as one web page, with its figures, that steps through the rounds and runs words.

mod data;
mod html;

use super::section::Section;
use super::solution::{Line, SolutionBlock};
use super::working::Working;
use super::{rounds, table};
use crate::analysis::Analysis;
use crate::diagnostic::Diagnostic;
use crate::figure::{Figure, FigureStyle, Panel, escape};

/// The panels of the page's main figure, and the index of each.
const PANELS: [Panel; 3] = [Panel::Before, Panel::Rounds, Panel::After];
const BEFORE: usize = 0;
const ROUNDS: usize = 1;
const AFTER: usize = 2;

pub fn page(analysis: &Analysis, sections: &[Section]) -> Result<String, Diagnostic> {
    let figure = Figure::new(analysis, &PANELS, FigureStyle::default())?;
    let pictures = captioned_pictures(&figure)?;
    let solution = solution(analysis, sections, &pictures[AFTER])?;
    let changes = changes_by_round(analysis)?;
    let scenes = &figure.scenes;
    let data = data::json(analysis, &scenes[BEFORE], &scenes[ROUNDS], &scenes[AFTER]);
    let title = analysis.diagram.frame.title.as_deref().filter(|title| !title.trim().is_empty());
    let title = escape(title.unwrap_or("Minimising an automaton"));
    // The page has one plain script, in which nothing is exported.
    let script =
        [include_str!("page.js"), &include_str!("rounds.js").replace("export function", "function")].join("\n");
    let parts = [
        ("title", title.as_str()),
        ("style", concat!(include_str!("solution.css"), include_str!("page.css"))),
        ("before", &pictures[BEFORE]),
        ("after", &pictures[AFTER]),
        ("rounds", &pictures[ROUNDS]),
        ("changes", &changes),
        ("solution", &solution),
        ("data", &data),
        ("script", &script),
    ];
    Ok(fill_template(include_str!("page.html"), &parts))
}

/// The last picture of each scene, with its caption.
fn captioned_pictures(figure: &Figure) -> Result<Vec<String>, Diagnostic> {
    let captions = figure.scenes.iter().map(|scene| scene.frames.last().map_or("", |frame| &frame.caption));
    Ok(figure.inline()?.iter().zip(captions).map(|(svg, caption)| html::captioned(svg, caption)).collect())
}

/// The sections of the worked solution, each under its heading.
fn solution(analysis: &Analysis, sections: &[Section], minimal_picture: &str) -> Result<String, Diagnostic> {
    // Keeping each group together tangles the arrows, so this picture has a layout of its own.
    let groups_picture = if sections.contains(&Section::Groups) {
        captioned_pictures(&Figure::new(analysis, &[Panel::Groups], FigureStyle::default())?)?.concat()
    } else {
        String::new()
    };
    let mut solution = String::new();
    // The lines of `links` say what `pairs` and `groups` say, in a diagram that only Mermaid or Graphviz draws.
    for section in sections.iter().filter(|&&section| section != Section::Links) {
        solution += &format!("<section>\n<h2>{}</h2>\n", section.heading(analysis));
        for block in &section.blocks(analysis)? {
            solution += &match block {
                SolutionBlock::Paragraph(line) | SolutionBlock::Introduction(line) => {
                    format!("<p>{}</p>\n", html::line(line))
                }
                SolutionBlock::Table(rows) => html::table(rows),
                SolutionBlock::Step { title, rows } => format!("<p>{}</p>\n{}", html::line(title), html::table(rows)),
                SolutionBlock::List(items) => html::list(items),
                SolutionBlock::Transitions(sketch) => html::table(&table::rows(analysis, sketch)),
                SolutionBlock::Expression(text) => format!("<p>{}</p>\n", html::line(&Line::expression(text))),
                SolutionBlock::Links(_) | SolutionBlock::Break => String::new(),
                SolutionBlock::Groups(_) => format!("<figure>\n{groups_picture}</figure>\n"),
                SolutionBlock::Minimal(_) => format!("<figure>\n{minimal_picture}</figure>\n"),
            };
        }
        solution += "</section>\n";
    }
    Ok(solution)
}

/// A hidden paragraph for each round. The script shows one at a time.
fn changes_by_round(analysis: &Analysis) -> Result<String, Diagnostic> {
    let working = Working::small(analysis).map_err(|error| error.or_at(analysis.diagram.span))?;
    let mut changes = String::new();
    for (number, round) in working.total.rounds().iter().enumerate() {
        let line = Line::format("What changed: {}.", [rounds::what_changed(&working, number, round)]);
        changes += &format!("<p class=\"change\" hidden>{}</p>\n", html::line(&line));
    }
    Ok(changes)
}

/// Replaces each `@name@` in a template by the part of that name. The parts themselves are never searched.
fn fill_template(template: &str, parts: &[(&str, &str)]) -> String {
    let mut filled = String::new();
    for (index, piece) in template.split('@').enumerate() {
        let is_name = index % 2 == 1;
        match parts.iter().find(|(name, _)| *name == piece) {
            Some((_, part)) if is_name => filled += part,
            _ => filled += piece,
        }
    }
    filled
}
