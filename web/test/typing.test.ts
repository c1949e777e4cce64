// Typing, errors and their ways out, the examples and the dialects.

import assert from "node:assert/strict";
import { ready } from "./browser.ts";
import { fixture, printed } from "./command.ts";
import {
  assertFigure,
  choose,
  editorText,
  isDimmed,
  ODD,
  openFold,
  pageTest,
  paste,
  shows,
  textOf,
  typeAtEnd,
} from "./support.ts";

const NFA = "stateDiagram-v2\n  [*] --> p\n  p --> p: a\n  p --> q: a\n  q --> [*]\n";

pageTest("the page opens on an example, with its result and figure, and every fold shut", async (page) => {
  const file = fixture("ends-in-11.mmd");
  assert.equal(await editorText(page), file.content);
  assert.equal(await textOf(page, "#result"), await printed([], file));
  await assertFigure(page, await printed(["figure", "-o", "-"], file));
  assert.equal(await page.locator("details[open]").count(), 0);
});

pageTest("the result and the figure follow what is typed", async (page) => {
  await paste(page, ODD);
  assert.match(await textOf(page, "#status"), /^3 states → 2/);
  await typeAtEnd(page, "r --> [*]");
  const file = { name: "typed.mmd", content: `${ODD}r --> [*]` };
  assert.equal(await editorText(page), file.content);
  assert.equal(await textOf(page, "#result"), await printed([], file));
  await assertFigure(page, await printed(["figure", "-o", "-"], file));
});

pageTest("one line with a star is read as an expression", async (page) => {
  await paste(page, "(a|b)*a");
  assert.equal(await textOf(page, "#result"), await printed(["--regex", "(a|b)*a"]));
});

for (const [before, name] of [
  ["ASCII", "p"],
  ["non-ASCII", "é状😀😀"],
]) {
  pageTest(`an error after ${before} text is underlined at its place, with its help`, async (page) => {
    await paste(page, `digraph {\n  "${name}" -> q [label=a]; q -> ] ;\n}\n`);
    const underline = page.locator(".cm-line:nth-child(2) .cm-lintRange-error");
    assert.deepEqual(await underline.allTextContents(), ["]"]);
    assert.match(await underline.evaluate((mark) => mark.previousSibling?.textContent ?? ""), /q -> $/);
    assert.match(await textOf(page, "#problems"), /^Error at line 2: expected a node.*write an edge as/);
    await underline.hover();
    assert.match(await textOf(page, ".cm-tooltip-lint"), /expected a node.*write an edge as/);
  });
}

pageTest("the last good figure and result stay, dimmed, until the error is mended", async (page) => {
  const shown = () => Promise.all([page.innerHTML("#figure"), textOf(page, "#result")]);
  const dimmed = () => Promise.all([isDimmed(page, "#figure"), isDimmed(page, "#result")]);
  await paste(page, ODD);
  const good = await shown();
  await paste(page, "digraph { p -> ] }");
  assert.deepEqual(await shown(), good);
  assert.deepEqual(await dimmed(), [true, true]);
  await paste(page, ODD);
  assert.deepEqual(await dimmed(), [false, false]);
  assert.equal(await page.locator(".problem, .cm-lintRange").count(), 0);
});

pageTest("an empty editor asks for an automaton, and is no error", async (page) => {
  await page.locator(".cm-content").press("ControlOrMeta+a");
  await page.keyboard.press("Delete");
  await ready(page);
  assert.match(await textOf(page, "#status"), /^Type or paste an automaton/);
  assert.equal(await textOf(page, "#problems"), "");
});

pageTest("one click writes a flag as a directive, and Undo takes it back", async (page) => {
  await paste(page, NFA);
  await page.getByRole("button", { name: "Add --determinise" }).click();
  await shows(page, ".cm-content", "dfamin:");
  assert.equal(await editorText(page), NFA.replace("\n", "\n  %% dfamin: --determinise\n"));
  assert.equal(await textOf(page, "#problems"), "");
  await page.keyboard.press("ControlOrMeta+z");
  assert.equal(await editorText(page), NFA);
});

pageTest("a directive that needs a value leaves the cursor where the value goes", async (page) => {
  await paste(page, ODD.replace("[*] --> p", "r --> p: b"));
  await page.getByRole("button", { name: "Add --start …" }).click();
  await shows(page, ".cm-content", "dfamin:");
  await page.keyboard.type("p");
  await ready(page);
  assert.match(await editorText(page), /^ *%% dfamin: --start p$/m);
  assert.equal(await textOf(page, "#problems"), "");
  assert.match(await textOf(page, "#status"), /^3 states →/);
});

pageTest("in a document, a directive goes into the diagram that the warning is about", async (page) => {
  const marked = NFA.replace("\n", "\n  %% dfamin: --accepts a\n");
  const start = `# Notes é😀\n\n\`\`\`mermaid\n${ODD}\`\`\`\n\n\`\`\`mermaid\n`;
  await paste(page, `${start}${marked}\`\`\`\n`);
  await page.getByRole("button", { name: "Add --determinise" }).click();
  await shows(page, ".cm-content", "--determinise");
  const text = await editorText(page);
  assert.equal(text.slice(0, start.length), start);
  assert.match(text.slice(start.length), /%% dfamin:.* --determinise/);
  assert.equal(await page.locator("#problems .warning").count(), 0);
});

pageTest("for an expression, a flag with its value goes among the options", async (page) => {
  await paste(page, "a+b");
  await page.getByRole("button", { name: "Add --plus repeat" }).click();
  await shows(page, "#reading", "--plus repeat");
  assert.equal(await editorText(page), "a+b");
  assert.equal(await page.locator("#flags:focus").inputValue(), "--plus repeat");
  assert.equal(await textOf(page, "#result"), await printed(["--regex", "a+b", "--plus", "repeat"]));
  assert.equal(await textOf(page, "#problems"), "");
});

pageTest("every example opens with a figure and no warning", async (page) => {
  const titles = (await page.locator("#examples option").allTextContents()).slice(1);
  const results = new Set<string>();
  const warned: string[] = [];
  for (const title of titles) {
    await choose(page, "#examples", title);
    if (await page.locator(".problem.warning, .problem.error").count()) warned.push(title);
    assert.equal(await isDimmed(page, "#figure"), false, title);
    results.add(await textOf(page, "#result"));
  }
  assert.deepEqual(warned, []);
  assert.ok(titles.length > 1);
  assert.equal(results.size, titles.length);
});

pageTest("each dialect gives what `--to` prints", async (page) => {
  for (const dialect of ["mermaid", "flowchart", "dot", "tikz", "table", "regex", "jflap", "json"]) {
    await choose(page, "#dialect", dialect);
    assert.equal(await textOf(page, "#result"), await printed(["--to", dialect], fixture("ends-in-11.mmd")));
  }
});

pageTest("options for reading are shown by the editor, and end when another text is opened", async (page) => {
  await paste(page, "abb");
  assert.match(await textOf(page, "#problems"), /“Read the text as”/);
  await openFold(page, "Options");
  await choose(page, "#kind", "regex");
  await page.fill("#flags", "--alphabet c");
  await paste(page, "ab");
  assert.equal(await textOf(page, "#reading-text"), "Read as “A regular expression” with --alphabet c");
  assert.equal(await textOf(page, "#result"), await printed(["--regex", "ab", "--alphabet", "c"]));
  await choose(page, "#examples", "0");
  assert.equal(await page.isVisible("#reading"), false);
  assert.equal(await textOf(page, "#result"), await printed([], fixture("ends-in-11.mmd")));
});

pageTest("a diagram that a rewrite passes over has its warning, and its error, beside its figure", async (page) => {
  await paste(page, `# Notes\n\n\`\`\`mermaid\n${NFA}\`\`\`\n`);
  assert.match(await textOf(page, "#problems .warning"), /read as an NFA/);
  assert.match(await textOf(page, "#status"), /stays as it is. “Rewrite every diagram”/);
  await paste(page, `# Notes\n\n\`\`\`mermaid\n${ODD.replace("  q --> [*]\n", "")}\`\`\`\n`);
  assert.match(await textOf(page, "#problems .error"), /line 4.*nothing marks an accepting state/);
  assert.equal(await isDimmed(page, "#figure"), true);
});

pageTest("a dialect that cannot hold the result leaves the figure as it should be", async (page) => {
  await choose(page, "#dialect", "regex");
  await choose(page, "#examples", "A Mealy machine");
  assert.deepEqual([await isDimmed(page, "#result"), await isDimmed(page, "#figure")], [true, false]);
  assert.match(await textOf(page, "#problems"), /“Run a word” prints its outputs/);
});
