// The keyboard alone, screen readers, themes and phones.

import assert from "node:assert/strict";
import axe from "axe-core";
import type { Page } from "playwright-core";
import { ready } from "./browser.ts";
import { choose, editorText, ODD, opened, openFold, PHONE, pageTest, paste, shows, textOf } from "./support.ts";

const FOLDS = ["Worked solution", "Run a word", "Compare with another", "Options", "New exercise", "Licences"];
const NO_START = ODD.replace("[*] --> p", "r --> p: b");
const CONTROLS = "button, select, input, textarea, summary, [tabindex='0']";
/** More than the page has controls. */
const MOST_TABS = 80;

async function openEveryFold(page: Page): Promise<void> {
  for (const fold of FOLDS) await openFold(page, fold);
  await page.fill("#other", "1*");
  await ready(page);
}

async function press(page: Page, ...keys: string[]): Promise<void> {
  for (const key of keys) await page.keyboard.press(key);
  await ready(page);
}

async function tabTo(page: Page, selector: string, key = "Tab"): Promise<void> {
  for (let presses = 0; presses < MOST_TABS; presses++) {
    if (await page.evaluate((selector) => document.activeElement?.matches(selector), selector)) return;
    await page.keyboard.press(key);
  }
  assert.fail(`${key} does not reach ${selector}`);
}

async function saveByKey(page: Page, button: string): Promise<string> {
  await tabTo(page, button);
  const [file] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("Enter")]);
  return file.suggestedFilename();
}

pageTest("Tab reaches every control in the order of the page, and each shows that it has the focus", async (page) => {
  await openEveryFold(page);
  await tabTo(page, "#examples", "Shift+Tab");
  for (const control of await page.locator(CONTROLS).filter({ visible: true }).elementHandles()) {
    const { name, hasFocus, isMarked } = await control.evaluate((control: Element) => ({
      name: control.outerHTML.slice(0, 80),
      hasFocus: control === document.activeElement,
      // The editor has its caret.
      isMarked: control.matches(".cm-content") || getComputedStyle(control).outlineStyle !== "none",
    }));
    assert.ok(hasFocus, `Tab skips ${name}`);
    assert.ok(isMarked, `nothing marks ${name}`);
    await page.keyboard.press("Tab");
  }
});

pageTest("Tab leaves the editor in both directions, and types nothing", async (page) => {
  const text = await editorText(page);
  await tabTo(page, ".cm-content");
  await press(page, "Tab");
  assert.equal(await page.locator("#save-svg:focus").count(), 1);
  await press(page, "Shift+Tab", "Shift+Tab");
  assert.equal(await page.locator("#copy-link:focus").count(), 1);
  assert.equal(await editorText(page), text);
});

pageTest("the keyboard alone opens, copies and saves", async (page) => {
  await tabTo(page, "#examples");
  await press(page, "ArrowDown", "ArrowDown");
  assert.equal(await textOf(page, "#file-name"), "eight-states.dot");
  await tabTo(page, "#open");
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.keyboard.press("Enter")]);
  await chooser.setFiles({ name: "odd.mmd", mimeType: "text/plain", buffer: Buffer.from(ODD) });
  await opened(page, "odd.mmd");
  await press(page, "Tab", "Enter");
  await shows(page, "#toast", "The link is copied");
  assert.equal(await saveByKey(page, "#save-svg"), "odd.svg");
  assert.equal(await saveByKey(page, "#save-png"), "odd.png");
  assert.equal(await saveByKey(page, "#save-tikz"), "odd-figure.tex");
  await press(page, "Tab", "ArrowDown", "ArrowDown", "ArrowDown", "Tab", "Enter");
  await shows(page, "#toast", "The result is copied");
  assert.equal(await saveByKey(page, "#save-result"), "odd-minimal.dot");
});

pageTest("the keyboard alone finds an error and follows its help", async (page) => {
  await tabTo(page, ".cm-content");
  await press(page, "ControlOrMeta+a", "Delete");
  await page.keyboard.type("digraph { p -> p [label=a]; p [shape=doublecircle]; q -> ] }");
  await ready(page);
  await press(page, "ControlOrMeta+Home", "F8");
  await page.keyboard.type("q [label=a]");
  await shows(page, "#problems", "--start");
  await tabTo(page, "#problems .problem > button");
  await press(page, "Enter");
  await shows(page, ".cm-content", "dfamin: --start");
  await press(page, "p");
  assert.equal(await page.locator("#problems .error").count(), 0);
  assert.match(await textOf(page, "#status"), /^2 states → 1/);
});

pageTest("the keyboard alone uses every fold", async (page) => {
  const unfold = async (id: string, first: string) => {
    await tabTo(page, `#${id}-fold > summary`);
    await press(page, "Enter");
    await tabTo(page, first);
  };
  await unfold("solution", "#solution-kind");
  await shows(page, "#place", "Round 0");
  await tabTo(page, "#next");
  await press(page, "Enter", "ArrowRight", "ArrowLeft");
  assert.equal(await textOf(page, "#place"), "Round 1 of 2");
  await unfold("word", "#word");
  await press(page, "1", "1");
  assert.match(await textOf(page, "#run"), /^Accepted/);
  await unfold("compare", "#other");
  await press(page, "1");
  assert.match(await textOf(page, "#comparison"), /^Different/);
  await unfold("options", "#names");
  await press(page, "ArrowDown");
  assert.match(await textOf(page, "#result"), /\[\*\] --> A/);
  await tabTo(page, "#monochrome");
  const coloured = await page.innerHTML("#figure");
  await press(page, "Space");
  assert.notEqual(await page.innerHTML("#figure"), coloured);
  await unfold("exercise", "#seed");
  await press(page, "7", "Enter");
  await shows(page, "#exercise-report", "seed 7");
  assert.match(await textOf(page, "#status"), /^8 states → 5/);
});

async function seriousFaults(page: Page): Promise<string[]> {
  await page.evaluate(axe.source);
  // Colours are judged once they have stopped fading.
  await page.evaluate(() => Promise.allSettled(document.getAnimations().map((fade) => fade.finished)));
  const { violations } = await page.evaluate<axe.AxeResults>("axe.run({ resultTypes: ['violations'] })");
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .map(({ id, nodes }) => `${id} at ${nodes.length} places, such as ${nodes[0].target}: ${nodes[0].failureSummary}`);
}

for (const colorScheme of ["light", "dark"] as const) {
  for (const [device, setting] of Object.entries({ desktop: {}, phone: PHONE })) {
    pageTest(
      `axe-core finds no serious fault on a ${device} in the ${colorScheme} theme`,
      async (page) => {
        await choose(page, "#examples", "Lecture notes in Markdown");
        await openEveryFold(page);
        const withResult = await seriousFaults(page);
        await paste(page, NO_START);
        await shows(page, "#problems", "Error");
        assert.deepEqual({ withResult, withError: await seriousFaults(page) }, { withResult: [], withError: [] });
      },
      { ...setting, colorScheme },
    );
  }
}

pageTest(
  "a phone does not scroll sideways, whatever is shown",
  async (page) => {
    const assertFits = async (what: string) => {
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.viewport?.width, what);
    };
    await assertFits("the first screen");
    await openEveryFold(page);
    for (const title of (await page.locator("#examples option").allTextContents()).slice(1)) {
      await choose(page, "#examples", title);
      await assertFits(title);
    }
    await paste(page, ODD.replaceAll("q", "q".repeat(100)));
    await page.fill("#word", "aaa");
    await ready(page);
    await assertFits("a long name");
    await paste(page, NO_START.replaceAll("q", "q".repeat(100)));
    await assertFits("an error with a long name");
  },
  PHONE,
);
