// The ways to put another text in the editor: the examples, the file dialog, and dropping a file.

import { byId, field, toast } from "./dom.ts";
import type { Draft } from "./draft.ts";
import type { Engine } from "./engine.ts";
import { EXAMPLES } from "./examples.ts";
import type { ProblemList } from "./problems.ts";
import type { Screen } from "./screen.ts";

export function connectExamples(open: (example: Draft) => void): void {
  for (const [number, { title }] of EXAMPLES.entries()) byId("examples").append(new Option(title, String(number)));
  byId("examples").addEventListener("input", () => {
    const chosen = field("examples").value;
    if (chosen) open(EXAMPLES[Number(chosen)].draft);
  });
  // Until then it shows the choice, so that the arrow keys go on from there.
  byId("examples").addEventListener("blur", () => {
    field("examples").value = "";
  });
}

export function connectFiles(engine: Engine, screen: Screen, problems: ProblemList, open: (file: Draft) => void): void {
  async function openFile(file: File): Promise<void> {
    const { name } = file;
    try {
      const original = new Uint8Array(await file.arrayBuffer());
      screen.abandonSlowWork();
      const { answer, refusal } = await engine.ask("decode", { name, bytes: original });
      if (refusal) return problems.showAlso({ ...refusal, message: `${name} was not opened: ${refusal.message}` });
      open({ text: answer, name, original });
    } catch {
      toast(`${name} could not be read.`);
    }
  }

  byId("open").addEventListener("click", () => byId("file").click());
  byId("file").addEventListener("change", () => {
    const file = field("file").files?.[0];
    if (file) void openFile(file);
    // The same file may be chosen again.
    field("file").value = "";
  });
  window.addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.add("is-dropping");
  });
  window.addEventListener("dragleave", () => document.body.classList.remove("is-dropping"));
  window.addEventListener("drop", (event) => {
    document.body.classList.remove("is-dropping");
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    void openFile(file);
  });
}
