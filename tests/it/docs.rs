//! The examples in the manual and in `--help` are run as they stand.

use std::path::PathBuf;

use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag, TagEnd};
use snapbox::Data;

use crate::support::{Folder, PLAIN, dfamin, fence, read_fixture, root};

fn pages() -> Vec<PathBuf> {
    let docs = std::fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    docs.filter(|path| path.extension().is_some_and(|extension| extension == "md"))
        .chain([root().join("README.md"), root().join("CONTRIBUTING.md")])
        .collect()
}

/// Where the bodies of a page's code blocks in some language are.
fn blocks(page: &str, language: &str) -> Vec<std::ops::Range<usize>> {
    let (mut blocks, mut is_inside) = (Vec::new(), false);
    for (event, range) in Parser::new(page).into_offset_iter() {
        match event {
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) => is_inside = &*info == language,
            Event::End(TagEnd::CodeBlock) => is_inside = false,
            Event::Text(_) if is_inside => blocks.push(range),
            _ => {}
        }
    }
    blocks
}

pub fn examples(page: &str, language: &str) -> Vec<String> {
    let page = std::fs::read_to_string(root().join("docs").join(page)).unwrap();
    blocks(&page, language).into_iter().map(|range| page[range].into()).collect()
}

/// A `console` block with what its commands print now. A command starts with `$` and goes on with `>`.
fn replay(block: &str) -> String {
    let folder = Folder::new();
    for entry in
        std::fs::read_dir(root().join("fixtures")).unwrap().map(Result::unwrap).filter(|entry| entry.path().is_file())
    {
        folder.write(&format!("fixtures/{}", entry.file_name().display()), std::fs::read(entry.path()).unwrap());
    }
    let (mut lines, mut replayed) = (block.lines().peekable(), String::new());
    while let Some(first) = lines.find(|line| line.starts_with("$ ")) {
        let typed: Vec<_> =
            std::iter::once(first).chain(std::iter::from_fn(|| lines.next_if(|line| line.starts_with('>')))).collect();
        let script: String = typed.iter().flat_map(|line| [line.get(2..).unwrap_or_default(), "\n"]).collect();
        let printed = folder.shell(&format!("exec 2>&1\n{script}")).out;
        replayed.extend(typed.into_iter().chain(printed.trim_end().lines()).flat_map(|line| [line.trim_end(), "\n"]));
    }
    replayed
}

#[test]
fn every_console_example_prints_what_the_page_shows() {
    let mut count = 0;
    for path in pages() {
        let mut page = std::fs::read_to_string(&path).unwrap();
        for range in blocks(&page, "console").into_iter().rev() {
            page.replace_range(range.clone(), &replay(&page[range]));
            count += 1;
        }
        snapbox::assert_data_eq!(page, Data::read_from(&path, None).raw());
    }
    assert!(count > 10);
}

#[test]
fn each_step_that_a_contributor_is_told_to_run_is_one() {
    let run = |words: &str| Folder::new().shell(&format!("bash '{}/.ci/run' {words}", root().display()));
    let help = run("--help").exits(0).out;
    for line in examples("../CONTRIBUTING.md", "sh")[0].lines() {
        let words = line.split('#').next().unwrap().strip_prefix(".ci/run").unwrap();
        // Steps are checked from left to right before any runs, and `--help` ends that.
        assert_eq!(run(&format!("{words} --help")).exits(0).out, help);
    }
    run("lnit --help").exits(2).says("there is no step `lnit`");
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    for path in pages() {
        for event in Parser::new(&std::fs::read_to_string(&path).unwrap()) {
            let Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) = event else { continue };
            let (file, anchor) = dest_url.split_once('#').unwrap_or((&dest_url, ""));
            let target = std::fs::read(if file.is_empty() { path.clone() } else { path.with_file_name(file) });
            let target = target.unwrap_or_else(|_| panic!("{dest_url}"));
            let headings = String::from_utf8_lossy(&target).to_lowercase().replace(' ', "-").replace('`', "");
            assert!(anchor.is_empty() || headings.contains(&format!("#-{anchor}\n")), "{dest_url}");
        }
    }
}

#[test]
fn every_example_in_the_help_runs() {
    let help = dfamin(&["--help"]).exits(0).out;
    let dot = dfamin(&[&crate::support::fixture("ends-in-11.mmd"), "--to", "dot"]).out;
    let folder = Folder::new()
        .with("dfa.mmd", read_fixture("ends-in-11.mmd"))
        .with("dfa.dot", dot)
        .with("notes/a.md", fence(PLAIN));
    let examples: Vec<_> =
        help.split_once("Examples:").unwrap().1.lines().filter_map(|line| line.strip_prefix("  dfamin ")).collect();
    assert_eq!(examples.len(), 9);
    for example in examples {
        let args: Vec<_> = example.split("  ").next().unwrap().split(' ').collect();
        folder.run(&args).exits(i32::from(args.contains(&"--diff")));
    }
}

#[test]
#[ignore = "needs Pandoc"]
fn the_pandoc_filter_minimises_the_blocks_that_ask_for_it() {
    let notes = fence(PLAIN).replace("mermaid", "{.mermaid .minimal}") + &fence(PLAIN);
    let folder = Folder::new().with("minimal.lua", &examples("markdown.md", "lua")[0]).with("notes.md", notes);
    let html = folder.shell("pandoc --lua-filter minimal.lua notes.md").exits(0).out;
    assert_eq!((html.matches("{p, q}").count(), html.matches("p --&gt; q").count()), (1, 1), "{html}");
}
