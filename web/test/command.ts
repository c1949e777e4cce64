// The command, whose output the page is compared with.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { buffer } from "node:stream/consumers";
import { ROOT } from "./browser.ts";

const COMMAND = resolve(process.env.DFAMIN || join(ROOT, "target/debug/dfamin"));

export interface InputFile {
  name: string;
  content: string | Buffer;
}

export interface Outcome {
  /** What it printed, or else what it wrote to the file after `-o`. */
  output: Buffer;
  status: number;
  reports: { severity: string; code: string; message: string; help: string | null }[];
}

/** Runs the command in a folder that holds only this file, since the page reads no other. */
export async function dfamin(args: string[], file?: InputFile): Promise<Outcome> {
  const folder = mkdtempSync(join(tmpdir(), "dfamin-page-"));
  try {
    if (file) writeFileSync(join(folder, file.name), file.content);
    const all = [...args, ...(file ? [file.name] : []), "--no-config", "--message-format=json"];
    const child = spawn(COMMAND, all, { cwd: folder, stdio: ["ignore", "pipe", "pipe"] });
    const [[status], stdout, stderr] = await Promise.all([
      once(child, "close"),
      buffer(child.stdout),
      buffer(child.stderr),
    ]);
    const written = args.includes("-o") ? args[args.indexOf("-o") + 1] : "-";
    const output = written === "-" || status !== 0 ? stdout : readFileSync(join(folder, written));
    const lines = stderr.toString().split("\n").filter(Boolean);
    return { output, status, reports: lines.map((line) => JSON.parse(line)) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The output of a run that has to succeed. */
export async function printed(args: string[], file?: InputFile): Promise<string> {
  const { output, status, reports } = await dfamin(args, file);
  assert.equal(status, 0, JSON.stringify(reports));
  return output.toString();
}

export function fixture(name: string): InputFile & { content: string } {
  return { name, content: readFileSync(join(ROOT, "fixtures", name), "utf8") };
}
