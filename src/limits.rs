//! Every limit on input, set well above real use. `docs/limits.md` lists them.

use crate::diagnostic::{Code, Diagnostic, thousands};

/// A limit, and how to say that it was passed.
#[derive(Clone, Copy)]
pub struct Limit {
    pub most: usize,
    pub counted: &'static str,
    pub help: &'static str,
}

const SPLIT: &str = "split the automaton into smaller ones";

/// Also keeps every offset within 32 bits.
pub const INPUT_BYTES: Limit = Limit { most: 256 << 20, counted: "bytes of input", help: SPLIT };
pub const NESTING: Limit = Limit { most: 100, counted: "levels of nesting", help: "flatten the groups" };
pub const NODES: Limit = Limit { most: 5_000_000, counted: "nodes", help: SPLIT };
pub const EDGES: Limit = Limit { most: 10_000_000, counted: "edges", help: SPLIT };
pub const ATTRIBUTES: Limit =
    Limit { most: 200, counted: "attributes on one node or edge", help: "remove those that are not used" };
pub const LABEL_BYTES: Limit =
    Limit { most: 4 << 20, counted: "bytes in one label", help: "write runs of characters as ranges, such as `a-z`" };
/// These are read whole, where DOT and Mermaid are read a few statements at a time.
pub const PICTURE_BYTES: Limit =
    Limit { most: 4 << 20, counted: "bytes in a TikZ picture or a JFLAP file", help: SPLIT };
pub const STYLE_BYTES: Limit =
    Limit { most: 64 << 10, counted: "bytes in one TikZ style", help: "look for a style that uses itself" };
pub const STYLE_SETTINGS: Limit = Limit { most: 2_000_000, counted: "options from TikZ styles", ..STYLE_BYTES };
pub const EXPANSIONS: Limit = Limit {
    most: 20_000,
    counted: "turns of `\\foreach` and calls of macros in one picture",
    help: "look for a macro that calls itself, or a range that is far too long",
};
pub const SLIDES: Limit =
    Limit { most: 100, counted: "slides of one picture", help: "read a copy of the picture that has no overlays" };
/// Past one of these no more definitions are read, and the pictures that follow get a warning.
pub const DEFINITIONS: Limit =
    Limit { most: 500_000, counted: "definitions in a LaTeX document", help: "split the document" };
pub const DEFINITIONS_USED: Limit = Limit { most: 2_000, counted: "definitions for one picture", ..DEFINITIONS };
pub const TEX_FILES: Limit =
    Limit { most: 2_000, counted: "files and packages that a document asks for", ..DEFINITIONS };
/// TeX Live has the same limit.
pub const TEX_FILE_DEPTH: Limit = Limit { most: 15, counted: "files inside each other", ..DEFINITIONS };
pub const TEX_GROUPS: Limit = Limit { most: 1_000, counted: "open groups or conditions", ..DEFINITIONS };
pub const FOLLOWED_BYTES: Limit =
    Limit { most: 32 << 20, counted: "bytes of files and macros that a document calls", ..DEFINITIONS };
pub const PLACED_STATES: Limit = Limit {
    most: 1_000,
    counted: "states in a format with coordinates",
    help: "print it with `--to dot`, and lay that out with Graphviz",
};
pub const PLACED_EDGES: Limit = Limit { most: 10_000, counted: "edges in a format with coordinates", ..PLACED_STATES };
pub const EXPRESSION_BYTES: Limit =
    Limit { most: 1 << 20, counted: "bytes in a regular expression", help: "split it into smaller ones" };
pub const EXPRESSION_SYMBOLS: Limit = Limit {
    most: 50_000,
    counted: "symbols and repeats in a regular expression, with its counts written out",
    help: "make the counts smaller, or write `*` or `+` in their place",
};
pub const ELIMINATED_STATES: Limit = Limit {
    most: 1_000,
    counted: "states to make a regular expression from",
    help: "print it as a diagram or a table",
};
pub const PRINTED_EXPRESSION: Limit =
    Limit { most: 20_000, counted: "symbols and signs in a printed expression", ..ELIMINATED_STATES };
pub const TRANSITIONS: Limit =
    Limit { most: 20_000_000, counted: "transitions", help: "use fewer distinct symbols, or split the automaton" };
pub const COMPLETED: Limit = Limit {
    most: TRANSITIONS.most,
    counted: "transitions in the total DFA",
    help: "pass `--dead drop` to leave out the dead state and the transitions to it",
};
pub const TABLE_CELLS: Limit =
    Limit { most: TRANSITIONS.most, counted: "cells in a table", help: "print a diagram instead, with `--to dot`" };
pub const EXPLAINED_STATES: Limit = Limit {
    most: 100,
    counted: "states in the sections rounds, pairs, words and links",
    help: "pick other sections, as in `--show table,minimal`",
};
pub const EXPLAINED_SUBSETS: Limit =
    Limit { most: 1_000, counted: "states in the section subsets", ..EXPLAINED_STATES };
pub const EXPLAINED_SYMBOLS: Limit =
    Limit { most: 1_000, counted: "symbols in the sections rounds, pairs, words and links", ..EXPLAINED_STATES };
pub const EXPLAINED_REMOVALS: Limit = Limit {
    most: 50,
    counted: "states to remove in the section elimination",
    help: "`--to regex` prints the expression without its steps",
};
/// A row of a table does not break between pages, and a longer label would fill more than one.
pub const EXPLAINED_LABEL: Limit =
    Limit { most: 1_500, counted: "characters in a label of the section elimination", ..EXPLAINED_REMOVALS };
pub const EXERCISE_STATES: Limit =
    Limit { most: EXPLAINED_STATES.most, counted: "states in an exercise", help: "ask for fewer with `--states`" };
pub const EXERCISE_SYMBOLS: Limit =
    Limit { most: 64, counted: "symbols in an exercise", help: "list fewer in `--alphabet`" };
#[cfg(feature = "figure")]
pub const FIGURE_STATES: Limit = Limit {
    most: 100,
    counted: "states in a panel of a figure",
    help: "draw only the result with `--panels after`, or lay out the output of `--to dot` with Graphviz",
};
#[cfg(feature = "figure")]
pub const FIGURE_EDGES: Limit = Limit { most: 300, counted: "edges in a panel of a figure", ..FIGURE_STATES };

/// The default of `--max-states`, which also bounds a product.
pub const DETERMINISED_STATES: usize = 1_000_000;
/// The same for an expression, where a few characters can ask for any number.
pub const EXPRESSION_STATES: usize = 100_000;
/// A section that passes one of these defines no start and no accepting states.
pub const DEFINING_SECTION_BYTES: usize = 1 << 20;
pub const STATED_MARKS: usize = 200;
/// Past these, another file is not asked whether a diagram file should stay as it is.
#[cfg(feature = "cli")]
pub const SHOWING_DOCUMENT_BYTES: u64 = 8 << 20;
#[cfg(feature = "cli")]
pub const NEIGHBOUR_BYTES: u64 = 256 << 10;
#[cfg(feature = "cli")]
pub const NEIGHBOUR_STATES: usize = 10_000;
/// How many documents that show one diagram file are read, and how many links to it in each.
#[cfg(feature = "cli")]
pub const SHOWINGS: usize = 100;
/// Mermaid's own default limits, past which it draws an error in place of the diagram.
pub const MERMAID_CHARACTERS: usize = 50_000;
pub const FLOWCHART_EDGES: usize = 500;

impl Limit {
    pub fn check(self, count: usize) -> Result<(), Diagnostic> {
        if count <= self.most { Ok(()) } else { Err(self.passed(count)) }
    }

    #[cold]
    pub fn passed(self, count: usize) -> Diagnostic {
        let message = format!(
            "too large: the limit is {} {}, and this needs at least {}",
            thousands(self.most),
            self.counted,
            thousands(count)
        );
        Diagnostic::error(Code::Limit, message, self.help)
    }
}
