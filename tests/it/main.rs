//! dfamin as its users meet it. Tests marked `ignore` need other programs; `.ci/run` runs them.

mod architecture;
mod bounds;
mod cases;
mod claims;
mod command_line;
mod conformance;
#[cfg(feature = "figure")]
mod definitions;
mod docs;
mod edits;
mod elimination;
mod elimination_steps;
mod encodings;
mod equiv_and_run;
mod excludes;
mod explain;
#[cfg(feature = "figure")]
mod figure;
mod files;
mod fuzz_finds;
mod guards;
#[cfg(feature = "figure")]
mod hook;
mod hosts;
mod jflap;
mod label_signs;
mod labels;
mod latex;
mod latex_regions;
mod latex_tables;
mod library;
mod link_ids;
mod looks;
mod losses;
mod machines;
mod make;
mod markdown;
mod markers;
mod marks;
mod mealy_labels;
mod misread;
#[cfg(feature = "figure")]
mod monochrome;
mod notes;
mod oracle;
#[cfg(feature = "figure")]
mod page;
#[cfg(feature = "figure")]
mod pdflatex;
mod properties;
mod random;
mod random_constructions;
mod random_edits;
mod random_machines;
mod random_pictures;
mod regex;
mod regex_signs;
mod regions;
mod released;
mod review;
mod settings;
mod shown;
mod stated;
mod support;
mod syntax;
mod tables;
mod tex;
mod textbook;
mod tikz;
mod tikz_drawn;
mod tikz_edits;
mod tikz_edits_build;
mod tikz_edits_looks;
mod typist;
mod walk;
mod wrapped;
mod writes;
