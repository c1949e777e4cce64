// Every fixture gives in the page what it gives with the command.

import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import type { Page } from "playwright-core";
import { editorView, ROOT, ready } from "./browser.ts";
import { dfamin, type InputFile, type Outcome } from "./command.ts";
import { assertFigure, opened, pageTest, textOf } from "./support.ts";

const FOLDER = join(ROOT, "fixtures");
const INPUTS = readdirSync(FOLDER, { recursive: true, encoding: "utf8" })
  .filter((path) => statSync(join(FOLDER, path)).isFile() && !/^snapshots|\.(jsonl|toml|svg)$/.test(path))
  .sort();

/** Chromium drops downloads that come in a burst, so their content is handed to the test in their place. */
function catchDownloads(): void {
  const createObjectURL = URL.createObjectURL;
  URL.createObjectURL = (blob) => {
    window.dispatchEvent(new CustomEvent("saved", { detail: blob }));
    return createObjectURL(blob);
  };
  HTMLAnchorElement.prototype.click = () => {};
}

/** The bytes that a button saves, or else what the page says. */
async function saved(page: Page, id: string): Promise<Buffer | string> {
  const outcome = await page.evaluate(async (id) => {
    const toast = document.getElementById("toast") as HTMLElement;
    const content = await new Promise<Blob | string>((resolve) => {
      window.addEventListener("saved", (event) => resolve((event as CustomEvent<Blob>).detail), { once: true });
      const observer = new MutationObserver(() => {
        if (!toast.textContent) return;
        observer.disconnect();
        resolve(toast.textContent);
      });
      observer.observe(toast, { childList: true });
      document.getElementById(id)?.click();
    });
    if (typeof content === "string") return { said: content };
    return { bytes: Array.from(new Uint8Array(await content.arrayBuffer()), (b) => String.fromCharCode(b)).join("") };
  }, id);
  return outcome.said ?? Buffer.from(outcome.bytes, "latin1");
}

function assertBytes(actual: Buffer | string, expected: Buffer): void {
  assert.ok(typeof actual !== "string", `nothing was saved: ${actual}`);
  // Latin-1 has a character for each byte, and a difference in text can be read.
  assert.equal(actual.toString("latin1"), expected.toString("latin1"));
}

/** The command's figure, or for a document with several automata one for each line that it offers. */
async function figuresOf(file: InputFile): Promise<{ line?: number; figure: Outcome }[]> {
  const figure = await dfamin(["figure", "-o", "-"], file);
  const help = figure.reports.find(({ code }) => code === "dfamin::line")?.help ?? "";
  const lines = [...help.matchAll(/--line (\d+)/g)].map(([, line]) => Number(line));
  if (!lines.length) return [{ figure }];
  const figures = [];
  for (const line of lines) figures.push({ line, figure: await dfamin(["figure", "-o", "-", `--line=${line}`], file) });
  return figures;
}

async function open(page: Page, name: string, buffer: Buffer): Promise<void> {
  // Emptying the editor clears the last file's name and problems.
  await (await editorView(page)).evaluate((view) => {
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: " " } });
  });
  await ready(page);
  await page.setInputFiles("#file", { name, mimeType: "application/octet-stream", buffer });
  await opened(page, name);
}

async function compare(page: Page, path: string): Promise<void> {
  const file = { name: basename(path), content: readFileSync(join(FOLDER, path)) };
  const [result, figures] = await Promise.all([dfamin([], file), figuresOf(file), open(page, file.name, file.content)]);
  const errors = await page.locator("#problems .error").count();
  const shown = `${await textOf(page, "#problems")} ${JSON.stringify(result.reports)}`;
  // The page also shows the error of a diagram that it cannot draw, which a rewrite may pass over.
  if (result.status !== 0) assert.ok(errors > 0, shown);
  else if (figures.every(({ figure }) => figure.status === 0)) assert.equal(errors, 0, shown);
  if (result.status !== 0 && !result.output.length) {
    assert.equal(await saved(page, "save-result"), "There is no result for this text yet.");
    return;
  }
  assertBytes(await saved(page, "save-result"), result.output);

  for (const { line, figure } of figures) {
    if (line) {
      const view = await editorView(page);
      await view.evaluate((view, line) => view.dispatch({ selection: { anchor: view.state.doc.line(line).to } }), line);
      await ready(page);
    }
    // After a failed claim, the command still draws.
    if (figure.output.length) {
      assertBytes(await saved(page, "save-svg"), figure.output);
      await assertFigure(page, figure.output.toString());
    } else {
      assert.match(await textOf(page, "#status"), /figure is not up to date/, JSON.stringify(figure.reports));
      assert.equal(typeof (await saved(page, "save-svg")), "string");
    }
  }
}

pageTest(
  "every fixture has the command's result and figure",
  async (page, t) => {
    assert.ok(INPUTS.includes("ends-in-11.mmd"));
    for (const path of INPUTS) await t.test(path, () => compare(page, path));
  },
  { prepare: catchDownloads },
);
