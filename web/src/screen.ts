// Keeps the figure, the result and the open folds up to date with the text.

import { byId, element, field, fill, markCurrent } from "./dom.ts";
import type { Editor } from "./editor.ts";
import { type Engine, Interruption } from "./engine.ts";
import { updateFolds } from "./folds.ts";
import { figureRequest, inputOf } from "./input.ts";
import type { ProblemList } from "./problems.ts";
import type { Figure, Input, Minimised, Problem } from "./protocol.ts";

/** Work that has taken this long is announced, can be stopped, and gives way to the next keystroke. */
const PATIENCE_MILLISECONDS = 400;
/** The codes of the report that sums up a diagram. */
const SUMMARIES = ["dfamin::changed", "dfamin::unchanged"];
/** The code of the error that no one diagram of a document is meant. */
const NO_DIAGRAM = "dfamin::line";
const INTERRUPTIONS: Record<Interruption["reason"], string> = {
  stopped: "Stopped. Change the text to try again.",
  crashed: "dfamin ran out of memory, or has a bug. Your text is safe; change it to try again.",
};

/** What has been worked out from the text as it now stands. */
export interface Current {
  result?: Minimised;
  /** What the figure and the folds are made from. */
  input?: Input;
}

export class Screen {
  isDocument = false;
  private current: Current = {};
  private figure = "";
  private isWorking = false;
  private isSlow = false;
  /** Something has changed since the work began. */
  private isBehind = false;
  private waiters: ((current: Current) => void)[] = [];

  constructor(
    private readonly engine: Engine,
    private readonly editor: Editor,
    private readonly problems: ProblemList,
  ) {}

  update(): void {
    this.isBehind = true;
    this.abandonSlowWork();
    if (!this.isWorking) void this.catchUp();
  }

  /** Quick work is left to finish, since a new worker takes longer to start. */
  abandonSlowWork(): void {
    if (this.isSlow) this.engine.stop();
  }

  /** Waits for quick work. Of slow work, it gives what is done so far. */
  settled(): Promise<Current> {
    if (!this.isWorking || this.isSlow) return Promise.resolve(this.current);
    return new Promise((resolve) => this.waiters.push(resolve));
  }

  private async catchUp(): Promise<void> {
    this.isWorking = true;
    document.body.dataset.state = "working";
    while (this.isBehind) {
      this.isBehind = false;
      this.current = {};
      for (const place of document.querySelectorAll(".derived")) place.classList.add("is-pending");
      const timer = setTimeout(() => this.onSlow(), PATIENCE_MILLISECONDS);
      let status: string;
      try {
        status = await this.work();
      } catch (error) {
        if (!(error instanceof Interruption)) reportError(error);
        status = INTERRUPTIONS[error instanceof Interruption ? error.reason : "crashed"];
      }
      clearTimeout(timer);
      this.isSlow = false;
      if (!this.isBehind) this.report(status);
    }
    this.isWorking = false;
    // A button that is hidden drops the keyboard's focus.
    if (document.activeElement === byId("stop")) this.editor.goTo(this.editor.cursor);
    byId("stop").hidden = true;
    document.body.dataset.state = "ready";
  }

  private onSlow(): void {
    this.isSlow = true;
    byId("stop").hidden = false;
    if (this.isBehind) {
      this.current = {};
      this.engine.stop();
    }
    this.report("Working…");
  }

  /** Says how things stand, and dims all that the work has not brought up to date. */
  private report(status: string): void {
    for (const place of document.querySelectorAll(".is-pending")) place.classList.add("is-stale");
    // A screen reader would read it out again.
    if (byId("status").textContent !== status) byId("status").textContent = status;
    for (const waiter of this.waiters.splice(0)) waiter(this.current);
  }

  /** Returns the status. */
  private async work(): Promise<string> {
    const input = inputOf(this.editor.draft);
    if (!input.text.trim()) {
      this.problems.show([]);
      return "Type or paste an automaton, or pick an example.";
    }
    const to = field("dialect").value || undefined;
    const reply = await this.engine.ask("minimise", { input, to, all: field("all").checked });
    // The places of its problems are in a text that is gone.
    if (this.isBehind) return "";
    const result = reply.refusal ? { hasMore: false, problems: [reply.refusal] } : reply.answer;
    this.showResult(result);
    const summary = this.isDocument ? undefined : result.problems.find(({ code }) => SUMMARIES.includes(code));
    const problems = result.problems.filter((problem) => problem !== summary);
    // In a document, the figure brings more of them.
    if (!this.isDocument) this.problems.show(problems);
    // The fault may lie only with the dialect that was chosen.
    if (result.text === undefined && !to) return "There is an error, so this is not up to date.";

    const figure = await this.drawFigure(input, problems);
    if (this.isBehind) return "";
    if (this.isDocument) this.problems.show([...problems, ...figure.problems.filter(({ range }) => range)]);
    if (figure.text !== undefined) this.showFigure(figure.text);
    if (this.current.input) await updateFolds(this.engine, this.current.input, figure.text ?? "");
    const aboutResult = summary ? `${summary.message}.` : this.aboutResult(result);
    return `${aboutResult} ${aboutFigure(figure)}`.trim();
  }

  /** In a document, this is the diagram at the cursor, or else the first with a report, or else the only one. */
  private async drawFigure(input: Input, problems: Problem[]): Promise<Figure> {
    const reported = problems.flatMap(({ range }) => (range ? [range[0]] : [])).sort((a, b) => a - b);
    // A cursor at the very start was put there by opening the file.
    const cursor = this.editor.cursor > 0 ? [this.editor.cursor] : [];
    const places = this.isDocument ? [...cursor, ...reported.slice(0, 1), undefined] : [undefined];
    let figure: Figure = { problems: [] };
    for (const place of places) {
      const reply = await this.engine.ask("figure", figureRequest({ ...input, place }, false));
      figure = reply.refusal ? { problems: [reply.refusal] } : reply.answer;
      if (!figure.problems.some(({ severity }) => severity === "error")) this.current.input = { ...input, place };
      if (figure.problems[0]?.code !== NO_DIAGRAM) break;
    }
    return figure;
  }

  private aboutResult({ text, diff, hasMore }: Minimised): string {
    if (text === undefined) return "There is an error, so the result is not up to date.";
    if (!this.isDocument) return "";
    const more = hasMore ? " “Rewrite every diagram” also takes those that were left alone." : "";
    return (diff ? "The document is rewritten." : "The document stays as it is.") + more;
  }

  private showResult(result: Minimised): void {
    this.isDocument = result.diff !== undefined;
    byId("dialect").hidden = this.isDocument;
    byId("all-field").hidden = !this.isDocument;
    if (result.text === undefined) return;
    this.current.result = result;
    fill("result", [result.text]);
    fill("diff", (result.diff ?? "").split(/^/m).map(diffLine));
    byId("diff").hidden = !result.diff;
  }

  private showFigure(svg: string): void {
    if (svg !== this.figure) fill("figure", [new DOMParser().parseFromString(svg, "image/svg+xml").documentElement]);
    markCurrent("figure");
    this.figure = svg;
  }
}

function aboutFigure({ text, problems }: Figure): string {
  const reason = problems.at(-1);
  if (text !== undefined || !reason) return "";
  if (reason.range) return "This diagram has an error, so the figure is not up to date.";
  const advice = reason.code === NO_DIAGRAM ? " A document's figure is of the diagram at the cursor." : "";
  return `The figure is not up to date: ${reason.message}.${advice}`;
}

function diffLine(line: string): Node | string {
  if (line.startsWith("+")) return element("ins", [line]);
  return line.startsWith("-") ? element("del", [line]) : line;
}
