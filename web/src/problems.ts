// Errors, warnings and notes: as underlines, and as a list with buttons for their ways out.

import type { Diagnostic } from "@codemirror/lint";
import { button, byId, element, withCode } from "./dom.ts";
import type { Editor } from "./editor.ts";
import type { Problem, Suggestion } from "./protocol.ts";

const TITLES: Record<Problem["severity"], string> = { error: "Error", warning: "Warning", info: "Note" };

export type Follow = (problem: Problem, suggestion: Suggestion) => void;

/** A problem with its help. `place` follows its title. */
export function card(problem: Problem, place: (Node | string)[] = []): HTMLElement {
  const title = element("b", [TITLES[problem.severity]]);
  const lines = [element("p", [title, ...place, ": ", ...withCode(problem.message)])];
  if (problem.help) lines.push(element("p", withCode(problem.help), "quiet"));
  return element("div", lines, `problem ${problem.severity}`);
}

export class ProblemList {
  private shown = "";

  constructor(
    private readonly editor: Editor,
    private readonly follow: Follow,
  ) {}

  show(problems: Problem[]): void {
    const underlines: Diagnostic[] = [];
    for (const problem of problems) {
      const { severity, message, range } = problem;
      if (range && severity !== "info") {
        underlines.push({
          from: range[0],
          to: range[1],
          severity,
          message,
          renderMessage: () => this.placedCard(problem),
        });
      }
    }
    this.editor.underline(underlines);
    // A screen reader would read the list out again, and the keyboard would lose its place in it.
    const description = JSON.stringify([problems, underlines.map(({ from }) => this.editor.lineAt(from))]);
    if (description !== this.shown) byId("problems").replaceChildren(...problems.map((each) => this.placedCard(each)));
    this.shown = description;
  }

  /** Adds a problem that is not about the text. It stays until the list is shown again. */
  showAlso(problem: Problem): void {
    byId("problems").prepend(card(problem));
    this.shown = "";
  }

  private placedCard(problem: Problem): HTMLElement {
    const start = problem.range?.[0];
    const place =
      start === undefined
        ? []
        : [" at ", button([`line ${this.editor.lineAt(start)}`], () => this.editor.goTo(start), "place")];
    const made = card(problem, place);
    for (const suggestion of problem.suggestions) {
      const flags = element("code", [suggestion.needsValue ? `${suggestion.flags} …` : suggestion.flags]);
      made.append(button(["Add ", flags], () => this.follow(problem, suggestion)));
    }
    return made;
  }
}
