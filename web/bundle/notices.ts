// The licence texts and notices of all that the page contains.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";

const TARGET = "wasm32-unknown-unknown";
const LICENCE_FILE = /^(licen[cs]e|notice|copying|copyright|unlicense)/i;
const INTRODUCTION = `This page contains Rust's standard library (MIT OR Apache-2.0) and the packages below, unchanged.
The source code of each is in its repository. For a Rust crate, \`cargo info NAME@VERSION\` fetches that very version.
The licence texts and notices that the packages ship follow the list.`;

interface Package {
  name: string;
  version: string;
  licence: string;
  repository: string | undefined;
  folder: string;
}

interface CrateMetadata {
  name: string;
  version: string;
  license: string;
  repository: string | null;
  manifest_path: string;
}

function cargo(...words: string[]): string {
  const all = [...words, "--locked", "--manifest-path", "engine/Cargo.toml", "--color", "never"];
  return execFileSync("cargo", all, { encoding: "utf8", maxBuffer: Number.POSITIVE_INFINITY });
}

/** The crates that are linked into the WebAssembly. The metadata has more, such as those that only macros need. */
function crates(): Package[] {
  const tree = cargo("tree", "--target", TARGET, "--edges", "normal,no-proc-macro", "--prefix", "none");
  const [, ...dependencies] = tree.trim().split("\n");
  const linked = new Set(dependencies.map((line) => line.split(" ", 2).join(" ")));
  const all: CrateMetadata[] = JSON.parse(
    cargo("metadata", "--filter-platform", TARGET, "--format-version", "1"),
  ).packages;
  const found = all.filter(({ name, version }) => linked.has(`${name} v${version}`));
  if (found.length !== linked.size) throw new Error("`cargo tree` and `cargo metadata` do not list the same crates");
  return found.map(({ name, version, license, repository, manifest_path }) => {
    return { name, version, licence: license, repository: repository ?? undefined, folder: dirname(manifest_path) };
  });
}

/** The npm packages that some source files belong to. */
function npmPackages(sources: string[]): Package[] {
  const folders = sources.flatMap((source) => source.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []);
  return [...new Set(folders)].map((folder) => {
    const { name, version, license, repository } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    return { name, version, licence: license, repository: repository?.url ?? repository, folder };
  });
}

/** The files with licences at the top of a package, and all files in a folder such as `LICENSES`. */
function licenceFiles(folder: string): string[] {
  const paths = readdirSync(folder)
    .filter((name) => LICENCE_FILE.test(name))
    .map((name) => join(folder, name));
  return paths
    .flatMap((path) => (statSync(path).isDirectory() ? readdirSync(path).map((name) => join(path, name)) : path))
    .sort();
}

export function notices(sources: string[]): string {
  const parts = [INTRODUCTION];
  // Many packages ship the same text, which is given once.
  const ownersByText = new Map<string, string[]>();
  for (const { name, version, licence, repository, folder } of [...crates(), ...npmPackages(sources)]) {
    parts.push(`${name} ${version}\n  licence: ${licence}${repository ? `\n  source: ${repository}` : ""}`);
    for (const file of licenceFiles(folder)) {
      const text = readFileSync(file, "utf8").trim().replaceAll("\r\n", "\n");
      ownersByText.set(text, [...(ownersByText.get(text) ?? []), `${name} ${version}`]);
    }
  }
  const rule = "=".repeat(60);
  for (const [text, owners] of ownersByText) parts.push(`${rule}\n${owners.join("\n")}\n${rule}\n\n${text}`);
  return parts.join("\n\n");
}
