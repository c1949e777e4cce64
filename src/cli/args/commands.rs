//! The commands, and their own arguments.

use std::path::PathBuf;

use clap::Subcommand;

use super::keyword_parser;
use super::make::{MAKE_HELP, MakeArgs};
use crate::explain::Section;

#[derive(Subcommand)]
pub enum Command {
    /// Go through the unmarked diagrams that could change, and decide on each with one key
    Review {
        /// Documents, diagrams or folders
        #[arg(value_name = "PATH", default_value = ".")]
        paths: Vec<PathBuf>,
        /// Show every drawn DFA and NFA, not only plain textbook DFAs
        #[arg(long)]
        all: bool,
    },
    /// Print the worked solution, as Markdown, LaTeX or a web page
    Explain {
        /// A diagram, a table or a document
        path: PathBuf,
        /// The sections to print [default: each that applies, except `elimination`, the steps to a regular expression]
        #[arg(long, value_name = "SECTION,..", value_delimiter = ',', value_parser = keyword_parser::<Section>())]
        show: Vec<Section>,
        /// Write it to this file: .tex gives LaTeX, .html a page that steps through the rounds, and any other Markdown
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
    },
    /// Draw the automaton beside its minimal DFA
    Figure(FigureArgs),
    /// Build an automaton without minimising it: a product, a complement, an NFA, a copy or an exercise
    #[command(after_help = MAKE_HELP)]
    Make(MakeArgs),
    /// Compare automata with a model, and print a shortest word on which each differs from it
    Equiv {
        /// The automaton to compare with, such as the model answer
        a: PathBuf,
        /// The other automata, or folders of them
        #[arg(required = true)]
        b: Vec<PathBuf>,
        /// Also write the verdicts to this sheet
        #[arg(long, value_name = "FILE.csv")]
        report: Option<PathBuf>,
    },
    /// Accept or reject words, or print a machine's outputs, with the states visited
    Run {
        /// A diagram, a table or a document
        path: PathBuf,
        /// Characters, or longer symbols separated by spaces or commas; '' is the empty word
        #[arg(value_name = "WORD", required = true, allow_negative_numbers = true)]
        words: Vec<String>,
    },
    /// Print a completion script for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the manual page
    Man,
}

#[derive(clap::Args)]
pub struct FigureArgs {
    /// A diagram, a table or a document
    pub path: PathBuf,
    /// The picture: .svg, .tex for TikZ, .dot for Graphviz, or in the export build .png or .pdf; - prints SVG
    #[arg(short, long, value_name = "FILE")]
    pub output: PathBuf,
    /// The panels to draw, in order
    #[arg(long, value_name = "PANEL,..", value_delimiter = ',', default_value = "before,after", value_parser = ["before", "groups", "rounds", "after"])]
    pub panels: Vec<String>,
    /// Put the panels one above the other
    #[arg(long)]
    pub stack: bool,
    /// Put the states on a grid, or in layers as Graphviz does; auto goes by their number, and keeps the author's positions
    #[arg(long, value_name = "HOW", default_value = "auto", value_parser = ["auto", "grid", "layered"])]
    pub layout: String,
    /// Draw in black and white, for print
    #[arg(long)]
    pub monochrome: bool,
    /// The size of a PNG; at 1 it has 96 pixels to the inch
    #[arg(long, value_name = "FACTOR", default_value = "2", value_parser = parse_scale)]
    pub scale: f32,
}

fn parse_scale(text: &str) -> Result<f32, &'static str> {
    text.parse().ok().filter(|scale| (0.05..=100.0).contains(scale)).ok_or("expected a number from 0.05 to 100")
}
