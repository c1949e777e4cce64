// The size of the page, and its time from text to figure beside Mermaid's. Prints rows for docs/performance.md.

import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import type { Browser, Page } from "playwright-core";
import { editorView, launch, newContext, PAGE_FILE, PAGE_URL, ROOT, ready } from "../test/browser.ts";

const MOST_BYTES = 3_000_000;
const DIAGRAMS = ["ends-in-11.mmd", "contains-0.mmd", "ends-in-011.mmd"];
const MERMAID_VERSIONS = [11, 12];
const WARM_UP_TURNS = 10;
const TIMED_TURNS = 21;
const COLD_TURNS = 3;

/** What the page for Mermaid defines. */
declare function draw(text: string): Promise<void>;
/** When the first figure was in the document, in milliseconds since the page was asked for. */
declare const firstFigure: Promise<number>;

/** A page that draws the text after `#text=` as it opens, in the element `#figure`. */
interface Drawer {
  url: string;
  /** The milliseconds from a new text to its figure. */
  redraw(page: Page, text: string): Promise<number>;
}

const DFAMIN: Drawer = {
  url: PAGE_URL,
  async redraw(page: Page, text: string): Promise<number> {
    await ready(page);
    return (await editorView(page)).evaluate((view, text): Promise<number> => {
      return new Promise((resolve, reject) => {
        setTimeout(() => reject(new Error("the page drew no figure")), 60_000);
        const start = performance.now();
        const observer = new MutationObserver(() => {
          resolve(performance.now() - start);
          observer.disconnect();
        });
        observer.observe(document.getElementById("figure") as Node, { childList: true });
        view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text } });
      });
    }, text);
  },
};

function mermaidDrawer(version: number, folder: string): Drawer {
  const script = join(ROOT, `tests/tools/node_modules/mermaid-${version}/dist/mermaid.min.js`);
  if (!existsSync(script)) throw new Error(`${script} is missing: run \`npm install\` in tests/tools`);
  const file = join(folder, `mermaid-${version}.html`);
  writeFileSync(
    file,
    `<!doctype html>
    <meta charset="utf-8">
    <div id="figure"></div>
    <script src="${pathToFileURL(script)}"></script>
    <script>
      mermaid.initialize({ startOnLoad: false });
      let count = 0;
      async function draw(text) {
        document.getElementById("figure").innerHTML = (await mermaid.render("diagram" + count++, text)).svg;
      }
      draw(decodeURIComponent(location.hash.slice("#text=".length)));
    </script>`,
  );
  return {
    url: pathToFileURL(file).href,
    redraw: (page: Page, text: string): Promise<number> =>
      page.evaluate(async (text): Promise<number> => {
        const start = performance.now();
        await draw(text);
        return performance.now() - start;
      }, text),
  };
}

function watchForFirstFigure(): void {
  const firstFigure = new Promise<number>((resolve, reject) => {
    setTimeout(() => reject(new Error("no figure was drawn")), 60_000);
    const observer = new MutationObserver(() => {
      if (!document.querySelector("#figure > svg")) return;
      resolve(performance.now());
      observer.disconnect();
    });
    observer.observe(document, { childList: true, subtree: true });
  });
  Object.assign(window, { firstFigure });
}

/** Opens a page in a new profile, and times its first figure. */
async function open(browser: Browser, { url }: Drawer, text: string): Promise<{ page: Page; time: number }> {
  const page = await (await newContext(browser)).newPage();
  await page.addInitScript(watchForFirstFigure);
  await page.goto(`${url}#text=${encodeURIComponent(text)}`);
  return { page, time: await page.evaluate(() => firstFigure) };
}

/** The median time to the first figure, for each drawer. */
async function coldTimes(browser: Browser, drawers: Drawer[], text: string): Promise<number[]> {
  const times: number[][] = drawers.map(() => []);
  for (let turn = 0; turn < COLD_TURNS; turn++) {
    for (const [index, drawer] of drawers.entries()) {
      const { page, time } = await open(browser, drawer, text);
      times[index].push(time);
      await page.context().close();
    }
  }
  return times.map(median);
}

/** The median time to a later figure, for each drawer. The start state has a new name in each turn. */
async function warmTimes(browser: Browser, drawers: Drawer[], text: string): Promise<number[]> {
  const start = text.match(/\[\*\] --> (\w+)/)?.[1];
  const pages: Page[] = [];
  for (const drawer of drawers) pages.push((await open(browser, drawer, text)).page);
  const times: number[][] = drawers.map(() => []);
  for (let turn = 0; turn < WARM_UP_TURNS + TIMED_TURNS; turn++) {
    const name = `s${10 + turn}`;
    for (const [index, page] of pages.entries()) {
      const time = await drawers[index].redraw(page, text.replace(new RegExp(`\\b${start}\\b`, "g"), name));
      if (!(await page.textContent("#figure"))?.includes(name)) throw new Error(`the figure lacks the state ${name}`);
      if (turn >= WARM_UP_TURNS) times[index].push(time);
      // Painting it must not fall into the next one's time.
      await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
    }
  }
  for (const page of pages) await page.context().close();
  return times.map(median);
}

function median(times: number[]): number {
  return [...times].sort((a, b) => a - b)[times.length >> 1];
}

function row(work: string, ours: number, theirs: number, unit: string, target?: number): void {
  const ratio = ours / theirs;
  const verdict = target === undefined ? "" : `${target}, ${ratio <= target ? "met" : "MISSED"}`;
  console.log(
    `| ${work} | ${ours.toFixed(2)} ${unit} | ${theirs.toFixed(2)} ${unit} | ${ratio.toFixed(2)} | ${verdict} |`,
  );
}

function rowsAgainstMermaid(work: string, [ours, ...theirs]: number[], target?: number): void {
  for (const [index, version] of MERMAID_VERSIONS.entries()) {
    row(`${work}, against Mermaid ${version}`, ours, theirs[index], "ms", target);
  }
}

function diagram(name: string): string {
  return readFileSync(join(ROOT, "fixtures", name), "utf8");
}

const browser: Browser = await launch();
const folder: string = mkdtempSync(join(tmpdir(), "dfamin-bench-"));
try {
  const drawers: Drawer[] = [DFAMIN, ...MERMAID_VERSIONS.map((version) => mermaidDrawer(version, folder))];
  console.log(`Chromium ${browser.version()}\n`);
  console.log("| work | dfamin | against | ratio | target: at most |\n| --- | --- | --- | --- | --- |");
  row("the page, gzipped, against 3 MB", gzipSync(readFileSync(PAGE_FILE)).length / 1e6, MOST_BYTES / 1e6, "MB", 1);
  for (const name of DIAGRAMS) {
    rowsAgainstMermaid(`\`${name}\` from text to figure`, await warmTimes(browser, drawers, diagram(name)), 1);
  }
  for (const name of DIAGRAMS) {
    rowsAgainstMermaid(
      `\`${name}\` from opening to the first figure`,
      await coldTimes(browser, drawers, diagram(name)),
    );
  }
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
