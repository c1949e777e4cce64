// Connects the editor, the fields and the buttons with the screen.

import { byId, field, toast } from "./dom.ts";
import { type Draft, OPTION_FIELDS, READING_FIELDS, setField } from "./draft.ts";
import { Editor } from "./editor.ts";
import { Engine, loadModule } from "./engine.ts";
import { EXAMPLES } from "./examples.ts";
import { connectExercise } from "./exercise.ts";
import { copy } from "./files.ts";
import { FOLD_IDS } from "./folds.ts";
import { addFlags, inputOf, showReading } from "./input.ts";
import { bareAddress, fromLink, toLink } from "./link.ts";
import { connectExamples, connectFiles } from "./opening.ts";
import { ProblemList } from "./problems.ts";
import type { Problem, Suggestion } from "./protocol.ts";
import { connectSaving } from "./saving.ts";
import { Screen } from "./screen.ts";
import { DraftStorage } from "./storage.ts";

/** The fields that change what is shown. */
const FIELDS = [...OPTION_FIELDS, "stack", "monochrome", "word", "other", "other-flags", "solution-kind"];

class Page {
  private readonly storage = new DraftStorage();
  private readonly editor: Editor;
  private readonly problems: ProblemList;
  private readonly screen: Screen;
  private isOpeningLink = false;
  private isSaved = true;

  constructor(private readonly engine: Engine) {
    const [first = EXAMPLES[0].draft, opened] = this.storage.restore();
    this.editor = new Editor(byId("editor"), first, {
      onEdit: () => this.onChange(),
      onMove: () => this.screen.isDocument && this.screen.update(),
    });
    this.problems = new ProblemList(this.editor, (problem, suggestion) => void this.follow(problem, suggestion));
    this.screen = new Screen(engine, this.editor, this.problems);
    field("stack").checked = matchMedia("(max-width: 30rem)").matches;
    this.connect();
    // Undo then brings back the user's own text.
    if (!this.openLink() && opened) this.editor.open(opened);
    this.refresh();
  }

  private connect(): void {
    const open = (draft: Draft): void => {
      for (const id of READING_FIELDS) setField(id, "");
      this.editor.open(draft);
    };
    connectExamples(open);
    connectFiles(this.engine, this.screen, this.problems, open);
    connectExercise(this.engine, this.screen, open);
    connectSaving(this.engine, this.screen, this.editor);

    for (const id of FIELDS) byId(id).addEventListener("input", () => this.onChange());
    for (const id of FOLD_IDS) byId(id).addEventListener("toggle", () => this.screen.update());
    byId("clear-reading").addEventListener("click", () => {
      for (const id of READING_FIELDS) setField(id, "");
      this.editor.goTo(this.editor.cursor);
      this.onChange();
    });
    byId("stop").addEventListener("click", () => this.engine.stop());
    byId("copy-link").addEventListener("click", () => copy(toLink(this.editor.draft), "link"));
    window.addEventListener("hashchange", () => this.openLink());
    window.addEventListener("beforeunload", (event) => {
      if (!this.isSaved) event.preventDefault();
    });
  }

  private onChange(): void {
    if (!this.isOpeningLink) {
      this.isSaved = this.storage.save(this.editor.draft);
      // A reload would otherwise bring back the link as it was.
      if (location.hash) history.replaceState(null, "", bareAddress());
    }
    this.refresh();
  }

  private refresh(): void {
    showReading(this.editor.draft);
    this.screen.update();
  }

  /** Returns whether the address holds a text. */
  private openLink(): boolean {
    const linked = fromLink();
    if (!linked) return false;
    this.isOpeningLink = true;
    this.editor.open(linked);
    this.isOpeningLink = false;
    return true;
  }

  /** Writes an option as a directive. Where the text has no place for one, it goes among the page's options. */
  private async follow(problem: Problem, suggestion: Suggestion): Promise<void> {
    const { flags, needsValue } = suggestion;
    const input = { ...inputOf(this.editor.draft), place: problem.range?.[0] };
    const reply = await this.engine.ask("directive", { input, flags }).catch(() => undefined);
    if (!reply || input.text !== this.editor.draft.text) return;
    if (!reply.refusal) return this.editor.revise(reply.answer, `dfamin: ${flags}`, needsValue);
    // An option would hold for all the diagrams of a document.
    if (this.screen.isDocument) return this.problems.showAlso(reply.refusal);
    byId<HTMLDetailsElement>("options-fold").open = true;
    addFlags("flags", suggestion);
    toast("This text has no place for a directive, so it is among the options.");
  }
}

async function main(): Promise<void> {
  try {
    new Page(new Engine(await loadModule()));
  } catch (error) {
    byId("status").textContent = "This browser cannot run the page. It needs one from 2023 or later.";
    throw error;
  }
}

void main();
