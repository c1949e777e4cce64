// The text and the options, as the worker takes them.

import { field } from "./dom.ts";
import type { Draft } from "./draft.ts";
import type { Input, Tasks } from "./protocol.ts";

const EXPRESSION_FILE = "expression.regex";

/** The library takes a text for an expression only by its file's name, and a typed text has none. */
function looksLikeExpression(text: string): boolean {
  const line = text.trim();
  const mayBeDiagram = /\n|->|--|^[<{|\\%]|^(strict|digraph|graph)\b/.test(line);
  return !mayBeDiagram && /[*|+?∪]/.test(line);
}

/** The options of the page, as flags. */
export function chosenFlags(): string {
  const chosen = ["dead", "names", "view"].filter((id) => field(id).value).map((id) => `--${id} ${field(id).value}`);
  return [...chosen, field("flags").value].join(" ").trim();
}

export function inputOf({ text, name, original }: Draft): Input {
  return { text, original, flags: chosenFlags(), name: name || (looksLikeExpression(text) ? EXPRESSION_FILE : "") };
}

/** What an automaton is compared with. One line that is no diagram is an expression, even if it is a single word. */
export function secondInput(text: string): Input {
  return { text, flags: "", name: looksLikeExpression(`${text.trim()}*`) ? EXPRESSION_FILE : "" };
}

export function figureRequest(input: Input, tikz: boolean): Tasks["figure"]["request"] {
  return { input, tikz, stack: field("stack").checked, monochrome: field("monochrome").checked };
}

export function isElimination(): boolean {
  return field("solution-kind").value === "elimination";
}

/** A file's name as its stem and its extension, with no dot. */
export function splitName(name: string): { stem: string; extension: string } {
  const [, stem, extension] = name.match(/^(.*?)(?:\.([^.]*))?$/s) ?? [];
  return { stem: stem || "automaton", extension: extension ?? "" };
}
