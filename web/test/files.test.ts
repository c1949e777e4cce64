// Files that are opened, dropped and saved.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { ready } from "./browser.ts";
import { dfamin, fixture, printed } from "./command.ts";
import {
  choose,
  copied,
  download,
  drop,
  editorText,
  ODD,
  opened,
  openFold,
  pageTest,
  paste,
  shows,
  textOf,
  typeAtEnd,
} from "./support.ts";

const DFA = fixture("ends-in-11.mmd");
const NOTES = `# Café\n\n\`\`\`mermaid\n${ODD}\`\`\`\n`;

for (const [what, button, name, args] of [
  ["the figure as SVG", "#save-svg", "ends-in-11.svg", ["figure", "-o", "-"]],
  ["the figure as TikZ", "#save-tikz", "ends-in-11-figure.tex", ["figure", "-o", "out.tex"]],
  ["the result", "#save-result", "ends-in-11-minimal.mmd", []],
  ["the solution as a web page", "#save-html", "ends-in-11-solution.html", ["explain", "-o", "out.html"]],
  ["the solution as LaTeX", "#save-latex", "ends-in-11-solution.tex", ["explain", "-o", "out.tex"]],
  ["the solution as Markdown", "#save-markdown", "ends-in-11-solution.md", ["explain"]],
] as const) {
  pageTest(`saving ${what} gives the command's bytes`, async (page) => {
    await drop(page, DFA);
    if (args[0] === "explain") await openFold(page, "Worked solution");
    const saved = await download(page, button);
    assert.equal(saved.name, name);
    assert.equal(saved.bytes.toString(), await printed([...args], DFA));
  });
}

pageTest("the PNG shows the figure, at twice its size", async (page) => {
  const { name, bytes } = await download(page, "#save-png");
  assert.equal(name, "automaton.png");
  assert.equal(bytes.toString("latin1", 1, 4), "PNG");
  const points = Number.parseFloat((await page.getAttribute("#figure > svg", "width")) ?? "");
  assert.ok(Math.abs(bytes.readUInt32BE(16) - (2 * points * 96) / 72) <= 2);
  const ink = await page.evaluate(
    async (bytes) => {
      const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
      const canvas = new OffscreenCanvas(image.width, image.height).getContext("2d");
      canvas?.drawImage(image, 0, 0);
      const pixels = new Uint32Array(
        canvas?.getImageData(0, 0, image.width, image.height).data.buffer ?? new ArrayBuffer(0),
      );
      return pixels.filter((pixel) => pixel === 0xff000000).length / pixels.length;
    },
    [...bytes],
  );
  assert.ok(ink > 0.001 && ink < 0.2, `${ink} of the pixels are black`);
});

pageTest("a result in another dialect is saved with that dialect's extension", async (page) => {
  await choose(page, "#dialect", "jflap");
  const { name, bytes } = await download(page, "#save-result");
  assert.equal(name, "automaton-minimal.jff");
  assert.equal(bytes.toString(), await printed(["--to", "jflap"], DFA));
});

pageTest("Copy puts the result in the clipboard", async (page) => {
  assert.equal(await copied(page, "result"), await printed([], DFA));
});

pageTest("a result that is out of date is not copied", async (page) => {
  await page.evaluate(() => navigator.clipboard.writeText("as before"));
  await paste(page, "digraph { p -> ] }");
  await page.click("#copy-result");
  await shows(page, "#toast", "There is no result");
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), "as before");
});

pageTest("Open… opens a file, and Undo brings back the text that was there", async (page) => {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.click("#open")]);
  await chooser.setFiles({ name: "odd.mmd", mimeType: "text/plain", buffer: Buffer.from(ODD) });
  await opened(page, "odd.mmd");
  assert.equal(await editorText(page), ODD);
  await page.locator(".cm-content").press("ControlOrMeta+z");
  assert.equal(await editorText(page), DFA.content);
  assert.equal(await textOf(page, "#file-name"), "");
});

pageTest("a dropped Markdown file comes back rewritten, with its diff", async (page) => {
  const file = { name: "notes.md", content: NOTES };
  await drop(page, file);
  assert.equal(await editorText(page), NOTES);
  assert.equal(await textOf(page, "#result"), await printed([], file));
  const diff = (await dfamin(["--diff"], file)).output.toString();
  const removed = await page.locator("#diff del").allTextContents();
  assert.deepEqual(removed, diff.match(/^-(?!--).*\n/gm));
  assert.deepEqual(await page.locator("#diff ins").allTextContents(), diff.match(/^\+(?!\+\+).*\n/gm));
  assert.ok(await page.isVisible("#diff"));
});

pageTest("a dropped file keeps CRLF and Latin-1, also after an edit and a reload", async (page) => {
  const encoded = (text: string) => ({
    name: "notes.md",
    content: Buffer.from(text.replaceAll("\n", "\r\n"), "latin1"),
  });
  await drop(page, encoded(NOTES));
  assert.equal(await editorText(page), NOTES);
  await typeAtEnd(page, "Voilà\n");
  await page.reload();
  await ready(page);
  const { name, bytes } = await download(page, "#save-result");
  assert.equal(name, "notes.md");
  assert.match(bytes.toString("latin1"), /^# Café\r\n.*Voilà\r\n$/s);
  assert.deepEqual(bytes, (await dfamin([], encoded(`${NOTES}Voilà\n`))).output);
});

pageTest("“Rewrite every diagram” gives what `--all` prints", async (page) => {
  const file = { name: "notes.md", content: `\`\`\`mermaid\n${ODD}  p --> r: a\n\`\`\`\n` };
  await drop(page, file);
  assert.equal(await textOf(page, "#result"), file.content);
  await page.getByLabel("Rewrite every diagram").check();
  await ready(page);
  assert.notEqual(await textOf(page, "#result"), file.content);
  assert.equal(await textOf(page, "#result"), await printed(["--all"], file));
});

pageTest("a JFLAP file that is dropped outside the editor comes back as JFLAP", async (page) => {
  const file = { name: "even.jff", content: readFileSync(new URL("../examples/even-length.jff", import.meta.url)) };
  await drop(page, file, "#figure");
  assert.match(await textOf(page, "#status"), /^4 states → 2/);
  const { name, bytes } = await download(page, "#save-result");
  assert.equal(name, "even-minimal.jff");
  assert.equal(bytes.toString(), await printed([], file));
});

pageTest("a binary file is refused, and no text is lost", async (page) => {
  await paste(page, ODD);
  await drop(page, { name: "photo.png", content: Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\xff", "latin1") });
  assert.match(await textOf(page, "#problems"), /photo\.png was not opened: this is binary data/);
  assert.equal(await editorText(page), ODD);
});
