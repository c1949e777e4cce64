// What is folded away until it is wanted.

import assert from "node:assert/strict";
import { ready } from "./browser.ts";
import { fixture, printed } from "./command.ts";
import {
  assertFigure,
  choose,
  download,
  editorText,
  ODD,
  openFold,
  pageTest,
  paste,
  shows,
  textOf,
} from "./support.ts";

const DFA = fixture("ends-in-11.mmd");

pageTest("the worked solution steps through its rounds, each with more colours", async (page) => {
  const colours = () =>
    page.locator("#rounds .node > ellipse:first-of-type").evaluateAll((states) => {
      return new Set(states.map((state) => state.getAttribute("fill"))).size;
    });
  await openFold(page, "Worked solution");
  assert.deepEqual([await textOf(page, "#place"), await colours()], ["Round 0 of 2", 2]);
  await page.click("#next");
  assert.deepEqual([await textOf(page, "#place"), await colours()], ["Round 1 of 2", 3]);
  await choose(page, "#dialect", "dot");
  assert.equal(await textOf(page, "#place"), "Round 1 of 2");
  await page.click("#back");
  assert.deepEqual([await textOf(page, "#place"), await colours()], ["Round 0 of 2", 2]);
});

pageTest("the worked solution follows the text", async (page) => {
  await openFold(page, "Worked solution");
  await paste(page, ODD);
  assert.match(await textOf(page, "#solution"), /\{p, r\}/);
  assert.doesNotMatch(await textOf(page, "#solution"), /q11/);
});

pageTest("elimination shows and saves the steps to an expression", async (page) => {
  await openFold(page, "Worked solution");
  await choose(page, "#solution-kind", "elimination");
  const steps = await printed(["explain", "--show", "elimination"], DFA);
  const headings = [...steps.matchAll(/^## (.*)/gm)].map(([, heading]) => heading);
  assert.deepEqual(await page.locator("#solution h3").allTextContents(), headings);
  assert.ok((await textOf(page, "#solution")).includes((await printed(["--to", "regex"], DFA)).trim()));
  assert.equal((await download(page, "#save-markdown")).bytes.toString(), steps);
});

pageTest("a word is accepted or rejected, with the states that it visits", async (page) => {
  await paste(page, ODD);
  await openFold(page, "Run a word");
  for (const [word, run] of [
    ["a", "Accepted: p –a→ q"],
    ["aa", "Rejected: p –a→ q –a→ r"],
    ["ab", "Rejected: p –a→ q, which has no transition on b"],
    ["", "Rejected: p"],
  ]) {
    await page.fill("#word", word);
    await ready(page);
    assert.equal(await textOf(page, "#run"), run);
  }
});

pageTest("a comparison gives a shortest word that tells two automata apart", async (page) => {
  await paste(page, ODD);
  await openFold(page, "Compare with another");
  for (const [other, verdict] of [
    ["a(aa)*", /^The same\./],
    [ODD, /^The same\./],
    ["a", /^Different\. Only the first accepts aaa\./],
    ["a*", /^Different\. Only the second accepts the empty word\./],
    ["(a", /^Error: /],
  ] as const) {
    await page.fill("#other", other);
    await ready(page);
    assert.match(await textOf(page, "#comparison"), verdict);
  }
});

pageTest("each option gives what its flag prints", async (page) => {
  const file = { name: "partial.mmd", content: `${ODD}  q --> q: b\n` };
  await paste(page, file.content);
  await openFold(page, "Options");
  const plain = await textOf(page, "#result");
  for (const [flag, value] of [
    ["dead", "keep"],
    ["dead", "drop"],
    ["names", "letters"],
    ["names", "first"],
    ["view", "groups"],
  ]) {
    await choose(page, `#${flag}`, value);
    assert.notEqual(await textOf(page, "#result"), plain);
    assert.equal(await textOf(page, "#result"), await printed([`--${flag}`, value], file));
    await choose(page, `#${flag}`, "");
  }
  await page.fill("#flags", "--alphabet a,b,c");
  await page.check("#stack");
  await page.check("#monochrome");
  await ready(page);
  await assertFigure(page, await printed(["figure", "-o", "-", "--alphabet=a,b,c", "--stack", "--monochrome"], file));
});

pageTest("an unknown option is an error", async (page) => {
  await openFold(page, "Options");
  await page.fill("#flags", "--nonsense");
  await ready(page);
  assert.match(await textOf(page, "#problems"), /^Error.*--nonsense/);
});

pageTest("“Read the text as” makes a plain word an expression", async (page) => {
  await paste(page, "abb");
  await openFold(page, "Options");
  await choose(page, "#kind", "regex");
  assert.equal(await textOf(page, "#result"), await printed(["--regex", "abb"]));
});

pageTest("an exercise is the one that the command makes from its seed", async (page) => {
  await openFold(page, "New exercise");
  await page.fill("#states", "7");
  await page.fill("#minimal", "4");
  await page.fill("#unreachable", "1");
  await page.fill("#seed", "42");
  await page.getByRole("button", { name: "Make it" }).click();
  await shows(page, "#exercise-report", "seed 42");
  const flags = ["--states=7", "--minimal=4", "--unreachable=1", "--seed=42", "--to=mermaid"];
  assert.equal(await editorText(page), await printed(["make", "exercise", ...flags]));
  assert.match(await textOf(page, "#status"), /^7 states → 4/);
});

pageTest("an impossible exercise is refused, and the text stays", async (page) => {
  await openFold(page, "New exercise");
  await page.fill("#states", "2");
  await page.getByRole("button", { name: "Make it" }).click();
  await shows(page, "#exercise-report", "Error");
  assert.equal(await editorText(page), DFA.content);
});

pageTest("the licences hold graphviz-pure with the Eclipse Public License, and CodeMirror", async (page) => {
  await openFold(page, "Licences");
  const notices = await page.innerText("#notices");
  for (const words of [
    /graphviz-pure/,
    /Eclipse Public License - v 2\.0/,
    /DISCLAIMER OF LIABILITY/,
    /@codemirror\/view/,
  ]) {
    assert.ok(words.test(notices), `the licences lack ${words}`);
  }
});
