// Connects the editor, the fields and the buttons with the screen.

import { byId, element, field, fill, toast } from "./dom.ts";
import * as drafts from "./draft.ts";
import { Editor } from "./editor.ts";
import { Engine, loadModule } from "./engine.ts";
import { EXAMPLES } from "./examples.ts";
import { copy } from "./files.ts";
import { FOLD_IDS } from "./folds.ts";
import { chosenFlags, inputOf, splitName } from "./input.ts";
import { card, ProblemList } from "./problems.ts";
import type { Problem, Suggestion } from "./protocol.ts";
import { connectSaving } from "./saving.ts";
import { Screen } from "./screen.ts";

/** The fields that change what is shown. */
const FIELDS = [
  "dialect",
  "all",
  "dead",
  "names",
  "view",
  "flags",
  "stack",
  "monochrome",
  "word",
  "other",
  "solution-kind",
];
/** A seed that the page picks is below this, so that it is easy to note down. */
const SEEDS = 100_000;

class Page {
  private readonly editor: Editor;
  private readonly problems: ProblemList;
  private readonly screen: Screen;
  /** A link's text takes the place of the saved one only once it is edited. */
  private isOpeningLink = false;
  private isSaved = true;

  constructor(private readonly engine: Engine) {
    const [{ text, name }] = EXAMPLES;
    this.editor = new Editor(byId("editor"), drafts.restore() ?? { text, name }, {
      onEdit: () => this.onChange(),
      onMove: () => this.screen.isDocument && this.screen.update(),
    });
    this.problems = new ProblemList(this.editor, (problem, suggestion) => void this.follow(problem, suggestion));
    this.screen = new Screen(engine, this.editor, this.problems);
  }

  start(): void {
    field("stack").checked = matchMedia("(max-width: 30rem)").matches;
    this.connectFields();
    this.connectOpening();
    connectSaving(this.engine, this.screen);
    if (!this.openLink()) this.refresh();
  }

  private connectFields(): void {
    for (const id of FIELDS) byId(id).addEventListener("input", () => this.onChange());
    for (const id of FOLD_IDS) byId(id).addEventListener("toggle", () => this.screen.update());
    byId("kind").addEventListener("input", () => {
      const extension = field("kind").value;
      this.editor.rename(extension && `${splitName(this.editor.draft.name).stem}.${extension}`);
    });
    byId("stop").addEventListener("click", () => this.engine.stop());
    byId("copy-link").addEventListener("click", () => copy(drafts.toLink(this.editor.draft), "link"));
    byId("exercise").addEventListener("submit", (event) => {
      event.preventDefault();
      void this.makeExercise();
    });
    window.addEventListener("beforeunload", (event) => {
      if (!this.isSaved) event.preventDefault();
    });
  }

  private connectOpening(): void {
    for (const [number, { title }] of EXAMPLES.entries()) byId("examples").append(new Option(title, String(number)));
    byId("examples").addEventListener("input", () => {
      const chosen = field("examples").value;
      if (!chosen) return;
      const { text, name } = EXAMPLES[Number(chosen)];
      this.editor.open({ text, name });
    });
    // Until then it shows the choice, so that the arrow keys go on from there.
    byId("examples").addEventListener("blur", () => {
      field("examples").value = "";
    });
    byId("open").addEventListener("click", () => byId("file").click());
    byId("file").addEventListener("change", () => {
      void this.openFile(field("file").files?.[0]);
      // The same file may be chosen again.
      field("file").value = "";
    });
    window.addEventListener("hashchange", () => this.openLink());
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
      void this.openFile(file);
    });
  }

  private onChange(): void {
    if (!this.isOpeningLink) {
      this.isSaved = drafts.save(this.editor.draft);
      // A reload would otherwise bring back the text of the link.
      if (location.hash) history.replaceState(null, "", location.href.split("#")[0]);
    }
    this.refresh();
  }

  private refresh(): void {
    const { name } = this.editor.draft;
    byId("file-name").textContent = name;
    field("kind").value = splitName(name).extension.toLowerCase();
    // An extension that the list lacks has left it with no choice.
    if (!field("kind").value) field("kind").value = "";
    // Options outlast a text and may come with a link, so they are shown even when they are folded away.
    byId("chosen-options").textContent = chosenFlags();
    this.screen.update();
  }

  /** Returns whether the address holds a text. */
  private openLink(): boolean {
    const linked = drafts.fromLink();
    if (!linked) return false;
    this.isOpeningLink = true;
    this.editor.open(linked);
    this.isOpeningLink = false;
    return true;
  }

  private async openFile(file: File | undefined): Promise<void> {
    if (!file) return;
    const { name } = file;
    try {
      const original = new Uint8Array(await file.arrayBuffer());
      this.screen.abandonSlowWork();
      const reply = await this.engine.ask("decode", { name, bytes: original });
      if (reply.refusal)
        return this.problems.showAlso({
          ...reply.refusal,
          message: `${name} was not opened: ${reply.refusal.message}`,
        });
      this.editor.open({ text: reply.answer, name, original });
    } catch {
      toast(`${name} could not be read.`);
    }
  }

  /** Writes an option as a directive. Where the text has no place for one, it goes among the page's options. */
  private async follow(problem: Problem, { flags, needsValue }: Suggestion): Promise<void> {
    const input = { ...inputOf(this.editor.draft), place: problem.range?.[0] };
    const reply = await this.engine.ask("directive", { input, flags }).catch(() => undefined);
    if (!reply || input.text !== this.editor.draft.text) return;
    if (!reply.refusal) return this.editor.revise(reply.answer, `dfamin: ${flags}`, needsValue);
    // An option would hold for all the diagrams of a document.
    if (this.screen.isDocument) return this.problems.showAlso(reply.refusal);
    field("flags").value = `${field("flags").value} ${flags}${needsValue ? " " : ""}`.trimStart();
    byId<HTMLDetailsElement>("options-fold").open = true;
    field("flags").focus();
    toast("This text has no place for a directive, so it is among the options.");
    this.onChange();
  }

  private async makeExercise(): Promise<void> {
    const [states, minimal, unreachable] = ["states", "minimal", "unreachable"].map((id) => field(id).valueAsNumber);
    const seed = field("seed").value ? field("seed").valueAsNumber : Math.floor(Math.random() * SEEDS);
    this.screen.abandonSlowWork();
    const reply = await this.engine.ask("exercise", { states, minimal, unreachable, seed }).catch(() => undefined);
    if (!reply) return fill("exercise-report", [element("p", ["The work was stopped."])]);
    if (reply.refusal) return fill("exercise-report", [card(reply.refusal)]);
    this.editor.open({ text: reply.answer, name: `exercise-${seed}.mmd` });
    fill("exercise-report", [element("p", [`The exercise with seed ${seed} is in the editor.`])]);
  }
}

async function main(): Promise<void> {
  try {
    new Page(new Engine(await loadModule())).start();
  } catch (error) {
    byId("status").textContent = "This browser cannot run the page. It needs one from 2023 or later.";
    throw error;
  }
}

void main();
