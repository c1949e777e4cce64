// Keeps the figure, the result and the open folds up to date with the text.

import { byId, element, field, fill, withCode } from "./dom.ts";
import type { Editor } from "./editor.ts";
import { type Engine, Interruption } from "./engine.ts";
import { updateFolds } from "./folds.ts";
import { figureRequest, inputOf } from "./input.ts";
import type { ProblemList } from "./problems.ts";
import type { Input, Minimised, Problem, Reply } from "./protocol.ts";

/** Work that has taken this long is announced, can be stopped, and gives way to the next keystroke. */
const PATIENCE_MILLISECONDS = 400;
/** The codes of the report that sums up a diagram. */
const SUMMARIES = ["dfamin::changed", "dfamin::unchanged"];
const INTERRUPTIONS: Record<Interruption["reason"], string> = {
  stopped: "Stopped. Change the text to try again.",
  crashed: "dfamin ran out of memory, or has a bug. Your text is safe; change it to try again.",
};

export class Screen {
  /** The result that is shown, unless it is out of date. */
  result: Minimised | undefined;
  /** What the figure is drawn from, unless the text has an error. */
  input: Input | undefined;
  private figure = "";
  private isWorking = false;
  private isSlow = false;
  /** Something has changed since the work began. */
  private isBehind = false;

  constructor(
    private readonly engine: Engine,
    private readonly editor: Editor,
    private readonly problems: ProblemList,
  ) {}

  get isDocument(): boolean {
    return this.result?.diff !== undefined;
  }

  update(): void {
    this.isBehind = true;
    this.abandonSlowWork();
    if (!this.isWorking) void this.catchUp();
  }

  /** Quick work is left to finish, since a new worker takes longer to start. */
  abandonSlowWork(): void {
    if (this.isSlow) this.engine.stop();
  }

  private async catchUp(): Promise<void> {
    this.isWorking = true;
    document.body.dataset.state = "working";
    while (this.isBehind) {
      this.isBehind = false;
      const timer = setTimeout(() => this.onSlow(), PATIENCE_MILLISECONDS);
      try {
        await this.work();
      } catch (error) {
        if (!(error instanceof Interruption)) reportError(error);
        if (!this.isBehind)
          this.showNothingNew(INTERRUPTIONS[error instanceof Interruption ? error.reason : "crashed"]);
      }
      clearTimeout(timer);
      this.isSlow = false;
    }
    this.isWorking = false;
    // A button that is hidden drops the keyboard's focus.
    if (document.activeElement === byId("stop")) this.editor.goTo(this.editor.cursor);
    byId("stop").hidden = true;
    document.body.dataset.state = "ready";
  }

  private onSlow(): void {
    this.isSlow = true;
    setStatus("Working…");
    byId("stop").hidden = false;
    if (this.isBehind) this.engine.stop();
  }

  private async work(): Promise<void> {
    const input = inputOf(this.editor.draft);
    if (!input.text.trim()) {
      this.problems.show([]);
      return this.showNothingNew("Type or paste an automaton, or pick an example.");
    }
    const to = field("dialect").value || undefined;
    const reply = await this.engine.ask("minimise", { input, to, all: field("all").checked });
    // The places of its problems are in a text that is gone.
    if (this.isBehind) return;
    const result = reply.refusal ? { problems: [reply.refusal] } : reply.answer;
    const isSummary = (problem: Problem): boolean => result.diff === undefined && SUMMARIES.includes(problem.code);
    this.problems.show(result.problems.filter((problem) => !isSummary(problem)));
    if (result.text === undefined) return this.showNothingNew("There is an error, so this is not up to date.");
    this.showResult(result, result.text);

    const figure = await this.drawFigure(input, result);
    if (figure.refusal) {
      byId("figure").classList.add("is-stale");
    } else {
      this.showFigure(figure.answer);
    }
    const summary = result.problems.find(isSummary)?.message ?? this.aboutDocument(result);
    const status = figure.refusal ? `${summary} No figure: ${whyNoFigure(figure.refusal)}.` : summary;
    setStatus(status);
    if (this.input && !this.isBehind) await updateFolds(this.engine, this.input, figure.answer ?? "");
    // The folds may have been slow.
    setStatus(status);
  }

  /** In a document, this is the diagram at the cursor, or else the only one, or else the first with a report. */
  private async drawFigure(input: Input, result: Minimised): Promise<Reply<string>> {
    const reported = result.problems.flatMap(({ range }) => (range ? [range[0]] : []));
    const later = reported.length ? [undefined, Math.min(...reported)] : [undefined];
    let place = this.isDocument ? this.editor.cursor : undefined;
    for (;;) {
      this.input = { ...input, place };
      const reply = await this.engine.ask("figure", figureRequest(this.input, false));
      if (reply.refusal?.code !== "dfamin::line" || !later.length) return reply;
      place = later.shift();
    }
  }

  private aboutDocument({ diff }: Minimised): string {
    if (diff === undefined) return "";
    const place = this.input?.place;
    const drawn = place === undefined ? "" : ` The figure is of the diagram at line ${this.editor.lineAt(place)}.`;
    return (diff ? "The document is rewritten." : "The document stays as it is.") + drawn;
  }

  private showResult(result: Minimised, text: string): void {
    this.result = result;
    fill("result", [text]);
    fill("diff", (result.diff ?? "").split(/^/m).map(diffLine));
    byId("diff").hidden = !result.diff;
    byId("dialect").hidden = this.isDocument;
    byId("all-field").hidden = !this.isDocument;
  }

  private showFigure(svg: string): void {
    if (svg !== this.figure) {
      fill("figure", [new DOMParser().parseFromString(svg, "image/svg+xml").documentElement]);
    }
    byId("figure").classList.remove("is-stale");
    this.figure = svg;
  }

  /** Leaves all that is shown, and dims it. */
  private showNothingNew(why: string): void {
    this.result = undefined;
    this.input = undefined;
    for (const place of document.querySelectorAll(".derived")) place.classList.add("is-stale");
    setStatus(why);
  }
}

function setStatus(message: string): void {
  // A screen reader would read it out again.
  if (byId("status").textContent !== message.replaceAll("`", "")) fill("status", withCode(message));
}

function whyNoFigure({ code, message }: Problem): string {
  return code === "dfamin::line" ? "put the cursor in a diagram to see it" : message;
}

function diffLine(line: string): Node | string {
  if (line.startsWith("+")) return element("ins", [line]);
  return line.startsWith("-") ? element("del", [line]) : line;
}
