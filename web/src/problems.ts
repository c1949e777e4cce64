// Errors, warnings and notes: as underlines, and as a list with buttons for their ways out.

import type { Diagnostic } from "@codemirror/lint";
import { button, byId, element, withCode } from "./dom.ts";
import type { Editor } from "./editor.ts";
import type { Problem, Suggestion } from "./protocol.ts";

const TITLES: Record<Problem["severity"], string> = { error: "Error", warning: "Warning", info: "Note" };

/** What the page has in place of the flags and commands that a help text names. */
const CONTROLS = new Map([
  ["--from", "“Read the text as”, under Options,"],
  ["--all", "“Rewrite every diagram”"],
  ["--states", "“States”"],
  ["--minimal", "“Once minimal”"],
  ["--seed", "“Seed”"],
  ["--to dot", "“Graphviz DOT” as the result's dialect"],
  ["--to mermaid", "“Mermaid” as the result's dialect"],
  ["dfamin run", "“Run a word”"],
  ["dfamin equiv", "“Compare with another”"],
]);

type Follow = (problem: Problem, suggestion: Suggestion) => void;

/** A problem with its help, and a button for each suggestion that can be followed. `place` follows its title. */
export function card(problem: Problem, follow?: Follow, place: (Node | string)[] = []): HTMLElement {
  const title = element("b", [TITLES[problem.severity]]);
  const made = element(
    "div",
    [element("p", [title, ...place, ": ", ...withCode(problem.message)])],
    `problem ${problem.severity}`,
  );
  if (problem.help)
    made.append(
      element(
        "p",
        withCode(problem.help, (code) => CONTROLS.get(code)),
        "quiet",
      ),
    );
  if (!follow) return made;
  for (const suggestion of problem.suggestions) {
    const flags = element("code", [suggestion.needsValue ? `${suggestion.flags} …` : suggestion.flags]);
    made.append(button(["Add ", flags], () => follow(problem, suggestion)));
  }
  return made;
}

export class ProblemList {
  private shown = "";

  constructor(
    private readonly editor: Editor,
    private readonly follow: Follow,
  ) {}

  /** A problem that is given twice is shown once. */
  show(given: Problem[]): void {
    const isSame = (one: Problem, other: Problem): boolean =>
      one.message === other.message && one.range?.[0] === other.range?.[0];
    const problems = given.filter((problem) => given.find((first) => isSame(first, problem)) === problem);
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
    if (!problem.range) return card(problem, this.follow);
    const [start] = problem.range;
    const place = button([`line ${this.editor.lineAt(start)}`], () => this.editor.goTo(start), "place");
    return card(problem, this.follow, [" at ", place]);
  }
}
