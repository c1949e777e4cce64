// Links, reloads, and work that is stopped or crashes: none of them loses text.

import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { PAGE_URL, ready } from "./browser.ts";
import {
  choose,
  copied,
  drop,
  editorText,
  isDimmed,
  newTab,
  ODD,
  openFold,
  pageTest,
  paste,
  shows,
  startPaste,
  textOf,
  typeAtEnd,
} from "./support.ts";

/** The 40th symbol from the end is `a`, which takes 2^40 subsets. */
const EXPLODING = [
  "stateDiagram-v2",
  "  %% dfamin: --determinise --max-states 2000000000",
  "  [*] --> q0",
  "  q0 --> q0: a, b",
  ...Array.from({ length: 39 }, (_, index) => `  q${index + 1} --> q${index + 2}: a, b`),
  "  q40 --> [*]",
  "  q0 --> q1: a",
].join("\n");

async function explode(page: Page): Promise<void> {
  await startPaste(page, EXPLODING);
  await page.locator("#stop").waitFor();
}

/** One more letter makes the last label a symbol of its own, so the NFA is a DFA. */
async function assertNextKeystrokeWorks(page: Page): Promise<void> {
  await typeAtEnd(page, "x");
  assert.equal(await editorText(page), `${EXPLODING}x`);
  assert.match(await textOf(page, "#status"), /^41 states →/);
  assert.equal(await isDimmed(page, "#result"), false);
  assert.equal(await page.isVisible("#stop"), false);
}

pageTest("a copied link opens the same text, name and options", async (page) => {
  const content = `${ODD}  %% 100% (é😀) &name=x #1 + 'y'\n`;
  await drop(page, { name: "a&b.mmd", content });
  await openFold(page, "Options");
  await choose(page, "#names", "letters");
  await choose(page, "#dialect", "dot");
  const result = await textOf(page, "#result");
  const link = await copied(page, "link");
  assert.match(link.slice(PAGE_URL.length), /^#text=[\w%.~&=-]+$/);
  await page.evaluate(() => localStorage.clear());
  const tab = await newTab(page, link);
  assert.equal(await editorText(tab), content);
  assert.equal(await textOf(tab, "#file-name"), "a&b.mmd");
  assert.equal(await textOf(tab, "#chosen-options"), "--names letters");
  assert.equal(await textOf(tab, "#result"), result);
});

pageTest("a link that was written by hand keeps a stray `%` and a bare `&`", async (page) => {
  const tab = await newTab(page, `${PAGE_URL}#text=${encodeURIComponent(ODD)}%% 5% of R&D %C3%A9 %`);
  assert.equal(await editorText(tab), `${ODD}%% 5% of R&D é %`);
  assert.match(await textOf(tab, "#status"), /^3 states → 2/);
});

pageTest("a link also opens in a tab that has the page already", async (page) => {
  await page.goto(`${PAGE_URL}#text=(a|b)*a`);
  await shows(page, "#status", "an expression → 2 states");
  assert.equal(await editorText(page), "(a|b)*a");
});

pageTest("a link's text takes the place of the stored one only once it is edited", async (page) => {
  await paste(page, ODD);
  const linked = await newTab(page, `${PAGE_URL}#text=a*`);
  assert.equal(await editorText(await newTab(page)), ODD);
  await linked.bringToFront();
  await typeAtEnd(linked, "b");
  await linked.reload();
  await ready(linked);
  assert.equal(await editorText(linked), "a*b");
  assert.equal(await editorText(await newTab(page)), "a*b");
});

pageTest("running a word on a link's automaton leaves the stored text", async (page) => {
  await paste(page, ODD);
  const linked = await newTab(page, `${PAGE_URL}#text=a*`);
  await openFold(linked, "Run a word");
  await linked.fill("#word", "aa");
  await ready(linked);
  assert.equal(await editorText(await newTab(page)), ODD);
});

pageTest("the text and the options survive a reload", async (page) => {
  await paste(page, ODD);
  await openFold(page, "Options");
  await choose(page, "#names", "letters");
  await choose(page, "#dialect", "table");
  const result = await textOf(page, "#result");
  await page.reload();
  await ready(page);
  assert.equal(await editorText(page), ODD);
  assert.equal(await textOf(page, "#result"), result);
});

pageTest("Stop ends an NFA with 2^40 subsets, and the next keystroke works", async (page) => {
  await explode(page);
  await page.click("#stop");
  await ready(page);
  assert.match(await textOf(page, "#status"), /^Stopped/);
  assert.equal(await isDimmed(page, "#figure"), true);
  await assertNextKeystrokeWorks(page);
});

pageTest("a keystroke ends an NFA with 2^40 subsets without Stop", async (page) => {
  await explode(page);
  await assertNextKeystrokeWorks(page);
});

pageTest("during long work, the result of the text before is dimmed, and is not copied", async (page) => {
  await explode(page);
  await page.click("#copy-result");
  await page.locator("#toast:not(:empty)").waitFor();
  assert.doesNotMatch(await textOf(page, "#toast"), /is copied/);
  assert.equal(await isDimmed(page, "#result"), true);
});

/** The worker throws on a request that it cannot read, as it does on a panic. */
function crashOnRequest(): void {
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (this: Worker, message) {
    post.call(this, message.input?.text.endsWith("crash") ? { task: "none" } : message);
  };
}

pageTest(
  "a crash of the worker loses no text, and the next keystroke works",
  async (page) => {
    await paste(page, `${ODD}%% crash`);
    assert.match(await textOf(page, "#status"), /Your text is safe/);
    assert.equal(await isDimmed(page, "#figure"), true);
    await page.reload();
    await ready(page);
    assert.equal(await editorText(page), `${ODD}%% crash`);
    await typeAtEnd(page, "!");
    assert.match(await textOf(page, "#status"), /^3 states → 2/);
  },
  { prepare: crashOnRequest },
);

pageTest("an example does not push out what was typed, and Undo brings that back after a reload", async (page) => {
  await paste(page, ODD);
  await choose(page, "#examples", "A regular expression");
  assert.equal(await editorText(await newTab(page)), ODD);
  await page.reload();
  await shows(page, "#status", "an expression →");
  await page.locator(".cm-content").press("ControlOrMeta+z");
  assert.equal(await editorText(page), ODD);
});
