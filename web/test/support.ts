// A test of the page, and what a user does in one.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, type TestContext, test } from "node:test";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { editorView, launch, newContext, PAGE_URL, ready } from "./browser.ts";
import type { InputFile } from "./command.ts";

/** The words with an odd number of `a`s, in three states where two would do. */
export const ODD = `stateDiagram-v2
  [*] --> p
  p --> q: a
  q --> r: a
  r --> q: a
  q --> [*]
`;

export const PHONE: BrowserContextOptions = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };

let browser: Promise<Browser> | undefined;
after(async () => (await browser)?.close());

export interface Setting extends BrowserContextOptions {
  /** Runs in the page before its own script. */
  prepare?: () => void;
}

/** Opens the page in a new profile. The test also fails on any request, error, dialog or breach of the page's policy. */
export function pageTest(
  name: string,
  body: (page: Page, t: TestContext) => Promise<void>,
  { prepare, ...options }: Setting = {},
): void {
  test(name, async (t) => {
    browser ??= launch();
    const context = await newContext(await browser, { permissions: ["clipboard-read", "clipboard-write"], ...options });
    const faults: string[] = [];
    context.on("request", (request) => {
      const isPage = request.isNavigationRequest() && request.url().split("#")[0] === PAGE_URL;
      if (!isPage && !/^(blob|data):/.test(request.url())) faults.push(`request: ${request.url()}`);
    });
    context.on("weberror", (error) => faults.push(`error: ${error.error().stack}`));
    // A request that the policy blocks shows only here.
    context.on("console", (message) => message.type() === "error" && faults.push(`console: ${message.text()}`));
    context.on("dialog", (dialog) => {
      faults.push(`dialog: ${dialog.type()} ${dialog.message()}`);
      void dialog.accept();
    });
    try {
      if (prepare) await context.addInitScript(prepare);
      const page = await context.newPage();
      // Playwright begins to catch file choosers some time after the first listener, so a key could come too soon.
      page.on("filechooser", () => {});
      await page.goto(PAGE_URL);
      await ready(page);
      await body(page, t);
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
    }
  });
}

/** Opens an address in another tab of the same profile. */
export async function newTab(page: Page, url = PAGE_URL): Promise<Page> {
  const tab = await page.context().newPage();
  await tab.goto(url);
  await ready(tab);
  return tab;
}

export async function textOf(page: Page, selector: string): Promise<string> {
  return (await page.locator(selector).textContent()) ?? "";
}

export async function editorText(page: Page): Promise<string> {
  return (await editorView(page)).evaluate((view) => view.state.doc.toString());
}

/** Waits until a place holds some text, and the page has caught up. */
export async function shows(page: Page, selector: string, hasText: string | RegExp): Promise<void> {
  await page.locator(selector).filter({ hasText }).first().waitFor();
  await ready(page);
}

/** Pastes over the whole text, and does not wait for the result. */
export async function startPaste(page: Page, text: string): Promise<void> {
  await page.locator(".cm-content").press("ControlOrMeta+a");
  await page.locator(".cm-content").evaluate((content, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    content.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, text);
}

export async function paste(page: Page, text: string): Promise<void> {
  await startPaste(page, text);
  await ready(page);
}

export async function typeAtEnd(page: Page, text: string): Promise<void> {
  await page.locator(".cm-content").press("ControlOrMeta+End");
  await page.keyboard.type(text);
  await ready(page);
}

export async function choose(page: Page, selector: string, value: string): Promise<void> {
  await page.selectOption(selector, value);
  await ready(page);
}

export async function openFold(page: Page, name: string): Promise<void> {
  const fold = page.locator("details", { has: page.locator("summary", { hasText: name }) });
  // The page hears of it only in a later task.
  const toggle = await fold.evaluateHandle((details) => ({
    heard: new Promise<void>((resolve) => details.addEventListener("toggle", () => resolve())),
  }));
  await fold.locator("summary").click();
  await toggle.evaluate(({ heard }) => heard);
  await ready(page);
}

/** Waits until a file, whose name is not that of the one before, is open or refused. */
export async function opened(page: Page, name: string): Promise<void> {
  const refusal = page.locator("#problems").getByText("was not opened");
  await page.locator("#file-name").filter({ hasText: name }).or(refusal).waitFor();
  await ready(page);
}

export async function drop(page: Page, { name, content }: InputFile, target = ".cm-content"): Promise<void> {
  const dataTransfer = await page.evaluateHandle(
    ({ name, bytes }) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    },
    { name, bytes: [...Buffer.from(content)] },
  );
  await page.dispatchEvent(target, "dragover", { dataTransfer });
  await page.dispatchEvent(target, "drop", { dataTransfer });
  await opened(page, name);
}

export async function download(page: Page, button: string): Promise<{ name: string; bytes: Buffer }> {
  const [file] = await Promise.all([page.waitForEvent("download"), page.click(button)]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

/** Clicks "Copy" or "Copy link", and returns what is then in the clipboard. */
export async function copied(page: Page, what: "result" | "link"): Promise<string> {
  await page.click(`#copy-${what}`);
  await shows(page, "#toast", `The ${what} is copied.`);
  return page.evaluate(() => navigator.clipboard.readText());
}

export async function isDimmed(page: Page, selector: string): Promise<boolean> {
  return page.locator(selector).evaluate((place) => {
    for (const fade of place.getAnimations()) fade.finish();
    const { opacity, filter } = getComputedStyle(place);
    return Number(opacity) < 1 || filter !== "none";
  });
}

export async function assertFigure(page: Page, svg: string): Promise<void> {
  const [shown, expected] = await page.locator("#figure").evaluate((figure, svg) => {
    const parsed = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
    return [figure.firstElementChild, parsed].map((each) => each && new XMLSerializer().serializeToString(each));
  }, svg);
  assert.equal(shown, expected);
  assert.equal(await isDimmed(page, "#figure"), false);
}
