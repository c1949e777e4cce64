// Names that look like markup stay text.

import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { PAGE_URL, ready } from "./browser.ts";
import { choose, download, drop, newTab, openFold, pageTest, paste, textOf } from "./support.ts";

const SCRIPT = "</script>";
const IMAGE = "<img src=x onerror=alert(1)>";
const DOT = `digraph {
  s [shape=point]; s -> "${SCRIPT}";
  "${IMAGE}" [shape=doublecircle]; q [shape=doublecircle];
  "${SCRIPT}" -> "${IMAGE}" [label=a]; "${IMAGE}" -> q [label=a]; q -> q [label=a];
}
`;

async function assertStaysText(page: Page, places: string[], names = [SCRIPT, IMAGE]): Promise<void> {
  await ready(page);
  for (const place of places) {
    const text = await textOf(page, place);
    for (const name of names) assert.ok(text.includes(name), `${place} lacks ${name}: ${text}`);
  }
  assert.equal(await page.locator("main script, img[src], image, [onerror]").count(), 0);
}

pageTest("typed names stay text in the figure, the result and the folds", async (page) => {
  await paste(page, DOT);
  for (const fold of ["Worked solution", "Run a word", "Compare with another"]) await openFold(page, fold);
  await page.fill("#word", "a");
  await page.click("#next");
  await assertStaysText(page, [".cm-content", "#figure", "#result", "#solution", "#run"]);
  await choose(page, "#solution-kind", "elimination");
  await assertStaysText(page, ["#solution"], [IMAGE]);
  await page.fill("#other", DOT.replace("s [shape=point];", "").replace("s ->", "q ->"));
  await assertStaysText(page, ["#comparison"], [SCRIPT]);
});

pageTest("names stay text in a warning, in its tooltip and in a diff", async (page) => {
  await paste(page, DOT.replace("}", `"${SCRIPT}" -> q [label=a] }`));
  await page.locator(".cm-lintRange-warning").first().hover();
  await assertStaysText(page, ["#problems", ".cm-tooltip-lint"]);
  await paste(page, `# Notes\n\n\`\`\`dot\n// dfamin\n${DOT}\`\`\`\n`);
  await assertStaysText(page, ["#diff", "#result", "#figure"]);
});

pageTest("a file's name stays text, whether the file is opened or refused", async (page) => {
  await drop(page, { name: `${SCRIPT}${IMAGE}.dot`, content: DOT });
  await assertStaysText(page, ["#file-name", "#figure"]);
  await drop(page, { name: `${IMAGE}${SCRIPT}.png`, content: "\0\0\0\0\0" });
  await assertStaysText(page, ["#problems"]);
});

pageTest("the text, the name and the options of a link stay text", async (page) => {
  const both = encodeURIComponent(SCRIPT + IMAGE);
  const link = `${PAGE_URL}#text=${encodeURIComponent(DOT)}&name=${both}.dot`;
  await assertStaysText(await newTab(page, link), [".cm-content", "#file-name", "#figure", "#result"]);
  const tab = await newTab(page, `${link}&flags=${both}&dead=${both}&dialect=${both}`);
  await assertStaysText(tab, ["#reading"]);
  await assertStaysText(tab, ["#problems"], [`${SCRIPT}<img`]);
});

pageTest("names stay text in a solution that is saved as a web page", async (page) => {
  await paste(page, DOT);
  await openFold(page, "Worked solution");
  const { bytes } = await download(page, "#save-html");
  const tab = await page.context().newPage();
  await tab.setContent(bytes.toString());
  const text = await textOf(tab, "main");
  assert.ok(text.includes(SCRIPT) && text.includes(IMAGE));
  assert.equal(await tab.locator("img").count(), 0);
  assert.match(await textOf(tab, "#place"), /^Round 0/);
});
