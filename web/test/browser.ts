// Starting Chromium and reaching the page's editor. The benchmark uses this too.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { EditorView } from "@codemirror/view";
import type { JSHandle, Page } from "playwright-core";
import { type Browser, type BrowserContext, type BrowserContextOptions, chromium } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const PAGE_FILE = join(ROOT, "web/dist/dfamin.html");
export const PAGE_URL = pathToFileURL(PAGE_FILE).href;

const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

export function launch(): Promise<Browser> {
  if (!existsSync(PAGE_FILE)) throw new Error(`${PAGE_FILE} is missing: run web/build`);
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = folders.flatMap((folder) => [join(folder, "chromium"), join(folder, "chromium-browser")]);
  const executablePath = process.env.CHROMIUM || candidates.find(existsSync);
  if (!executablePath) throw new Error("chromium is not on PATH: install it, or name it in the variable CHROMIUM");
  return chromium.launch({ executablePath, args: FLAGS });
}

/** A profile with nothing stored, and a window the size of a laptop's. */
export async function newContext(browser: Browser, options: BrowserContextOptions = {}): Promise<BrowserContext> {
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, ...options });
  // This only ends a wait that has failed, so it leaves room for a loaded machine.
  context.setDefaultTimeout(30_000);
  // tsx wraps named functions in a call of this, also those that are sent to the page.
  await context.addInitScript("globalThis.__name = (named) => named");
  return context;
}

/** Waits until the page has caught up with its text. */
export function ready(page: Page): Promise<void> {
  return page.locator("body[data-state=ready]").waitFor();
}

/** The document holds only the lines in view, so this finds the editor itself, as `EditorView.findFromDOM` does. */
export function editorView(page: Page): Promise<JSHandle<EditorView>> {
  return page.evaluateHandle<EditorView>("document.querySelector('.cm-content').cmTile.root.view");
}
