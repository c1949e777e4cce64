//! The hooks, run by pre-commit in a scratch repository with the settings that the manual shows.

use std::path::PathBuf;

use crate::docs::examples;
use crate::support::{Folder, LIFECYCLE, MINIMAL, PLAIN, fence, fixture, marked, read_fixture, root};

const NOTES: &str = "week 1/my notes.md";
const RUN: &str = "PRE_COMMIT_HOME=\"$PWD/.git/hooks-cache\" pre-commit run --all-files";

fn repository(config: &str) -> Folder {
    let folder = Folder::new().with(".pre-commit-config.yaml", config).with(NOTES, fence(PLAIN) + &fence(LIFECYCLE));
    let folder = folder.with("a.MMD", PLAIN).with("deps.gv", "digraph { a -> b }");
    folder.shell("git init -q . && git add -A").exits(0);
    folder
}

/// The hook for a `dfamin` on the `PATH`, made as the manual says.
fn installed() -> String {
    let lines = examples("hook.md", "yaml")[1].replace("language: python", "language: system");
    lines.split_inclusive('\n').filter(|line| !line.contains("additional_dependencies")).collect()
}

fn rewrites_once(folder: &Folder, run: &str) {
    assert!(folder.shell(run).exits(1).out.contains("files were modified by this hook"));
    assert_eq!([folder.read(NOTES), folder.read("a.MMD")], [fence(MINIMAL) + &fence(LIFECYCLE), MINIMAL.into()]);
    folder.shell(run).exits(0);
}

#[test]
#[ignore = "needs pre-commit, and builds the last commit"]
fn the_hooks_of_this_repository_check_rewrite_and_then_pass() {
    let commit = Folder::new().shell(&format!("git -C '{}' rev-parse HEAD", root().display())).exits(0).out;
    let config = examples("hook.md", "yaml")[0]
        .replace("PATH-OR-URL", root().to_str().unwrap())
        .replace("COMMIT", &format!("'{}'", commit.trim()));
    let folder = repository(&(config + "      - id: dfamin-check\n      - id: dfamin\n"));
    let run = |hook: &str| format!("PRE_COMMIT_HOME=\"$PWD/.git/hooks-cache\" pre-commit run {hook} --all-files");

    assert!(folder.shell(&run("dfamin-check")).exits(1).out.contains("2 diagrams to rewrite"));
    folder.shell(&run("dfamin-marked")).exits(0);
    assert_eq!(folder.read("a.MMD"), PLAIN);
    rewrites_once(&folder, &run("dfamin"));

    folder.write("a.MMD", marked(PLAIN, "dfamin"));
    folder.shell(&run("dfamin-marked")).exits(1);
    assert_eq!(folder.read("a.MMD"), marked(MINIMAL, "dfamin"));
}

#[test]
#[ignore = "needs pre-commit"]
fn the_hook_for_an_installed_binary_rewrites_and_then_passes() {
    let folder = repository(&installed());
    folder.shell(RUN).exits(0);
    rewrites_once(&repository(&installed().replace(" --marked", "")), RUN);
}

#[test]
#[ignore = "needs pre-commit"]
fn the_hook_honours_excludes_and_copes_with_odd_files() {
    let asked = fence(&marked(PLAIN, "dfamin"));
    let folder = repository(&installed()).with("dfamin.toml", "exclude = ['exercises/**']");
    let folder = folder.with("exercises/a.md", &asked).with("-notes.md", &asked).with("binary.md", b"a\0\xff");
    folder.shell("git add -A").exits(0);
    assert!(folder.shell(RUN).exits(1).out.contains("1 file excluded"));
    assert_eq!([folder.read("exercises/a.md"), folder.read("-notes.md")], [asked, fence(&marked(MINIMAL, "dfamin"))]);
    folder.shell(RUN).exits(0);
}

/// The folders of the `PATH`, with no Rust and no dfamin in them. Debian's Rust lies beside the shell, so a folder that
/// has one of them gives way to a folder of links to its other programs.
fn path_without_rust(scratch: &Folder) -> Vec<PathBuf> {
    const HIDDEN: [&str; 3] = ["cargo", "rustc", "dfamin"];
    let mut folders = Vec::new();
    for folder in std::env::split_paths(&std::env::var_os("PATH").unwrap()) {
        if !HIDDEN.iter().any(|name| folder.join(name).exists()) {
            folders.push(folder);
            continue;
        }
        let links = format!("path{}", folders.len());
        scratch
            .shell(&format!(
                "mkdir {links}; ln -s '{}'/* {links}; cd {links}; rm -f {}",
                folder.display(),
                HIDDEN.join(" ")
            ))
            .exits(0);
        folders.push(scratch.path(&links));
    }
    folders
}

#[test]
#[ignore = "needs maturin, uv and pre-commit, and builds a wheel"]
fn the_wheel_installs_with_no_rust_and_runs_as_a_command_and_as_a_hook() {
    let (folder, commands) = (Folder::new(), examples("install.md", "sh"));
    let build = commands[0].replace("wheels", &format!("'{}'", folder.path("wheels").display()));
    folder.shell(&format!("cd '{}' && {build}", root().display())).exits(0);
    let wheel = std::fs::read_dir(folder.path("wheels")).unwrap().next().unwrap().unwrap().path();

    let notices = format!("python3 -m zipfile -e '{}' inside && cat inside/*.licenses/*", wheel.display());
    let notices = folder.shell(&notices).exits(0).out;
    let source = "graphviz-pure 1.0.0\n  licence: EPL-2.0\n  source: https://";
    for text in [source, "graphviz-pure 1.0.0: NOTICE", "Eclipse Public License - v 2.0", "\nresvg "] {
        assert!(notices.contains(text), "{text}");
    }
    assert!(!notices.contains("\ndot-parser "));

    let bare = std::env::join_paths(path_without_rust(&folder)).unwrap();
    let bare = format!("set -e; export PATH='{}'\n", bare.display());
    let main_job = format!("dfamin '{0}'; dfamin figure '{0}' -o a.png", fixture("ends-in-11.mmd"));
    let by_pip = format!("python3 -m venv fresh; . fresh/bin/activate; {{ {} }} >&2", commands[1]);
    let by_uv = "UV_TOOL_DIR=tools UV_TOOL_BIN_DIR=bin uv tool install --offline wheels/*.whl; PATH=$PWD/bin:$PATH";
    for install in [&by_pip, by_uv] {
        let printed = folder.shell(&format!("{bare}{install}\n{main_job}")).exits(0).out;
        assert_eq!(printed, read_fixture("snapshots/merged/ends-in-11.mmd"));
    }

    let config = examples("hook.md", "yaml")[1].replace("WHEEL", wheel.to_str().unwrap());
    rewrites_once(&repository(&config.replace(" --marked", "")), &(bare + RUN));
}
