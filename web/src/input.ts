// The text and the options, as the worker takes them.

import { byId, element, field } from "./dom.ts";
import type { Draft } from "./draft.ts";
import type { Input, Suggestion, Tasks } from "./protocol.ts";

/** The extensions that say nothing of what a file holds. */
const VAGUE_EXTENSIONS = ["", "txt"];

/** Whether a text is one line that opens no diagram or table. */
function isOneLine(text: string): boolean {
  return !/\n|->|--|^[<{|%]|^\\(begin|tikz|node)|^(strict|digraph|graph)\b/.test(text.trim());
}

/** A file's name as its stem and its extension, with no dot. */
export function splitName(name: string): { stem: string; extension: string } {
  const [, stem, extension] = name.match(/^(.*?)(?:\.([^.]*))?$/s) ?? [];
  return { stem: stem || "automaton", extension: extension ?? "" };
}

/** The options for printing, as flags. */
function printingFlags(): string {
  const chosen = ["dead", "names", "view"].filter((id) => field(id).value);
  return chosen.map((id) => `--${id} ${field(id).value}`).join(" ");
}

export function inputOf({ text, name, original }: Draft): Input {
  const { stem, extension } = splitName(name);
  // The library takes a text for an expression only by its file's name, and a typed text has none.
  const isExpression = VAGUE_EXTENSIONS.includes(extension) && isOneLine(text) && /[*|+?∪]/.test(text);
  const kind = field("kind").value || (isExpression ? "regex" : "");
  return { text, original, flags: `${printingFlags()} ${field("flags").value}`, name: kind ? `${stem}.${kind}` : name };
}

/** What the automaton is compared with. Here one line is an expression even if it is a single word. */
export function secondInput(): Input {
  const text = field("other").value;
  return { text, flags: field("other-flags").value, name: isOneLine(text) ? "second.regex" : "" };
}

export function figureRequest(input: Input, tikz: boolean): Tasks["figure"]["request"] {
  return { input, tikz, stack: field("stack").checked, monochrome: field("monochrome").checked };
}

export function isElimination(): boolean {
  return field("solution-kind").value === "elimination";
}

/** Types a suggestion into a field of options. */
export function addFlags(id: string, { flags, needsValue }: Suggestion): void {
  field(id).value = `${field(id).value} ${flags}${needsValue ? " " : ""}`.trimStart();
  field(id).focus();
  field(id).dispatchEvent(new Event("input"));
}

/** Options outlast a text and may come with a link. So they are shown even while their fields are folded away. */
export function showReading({ name }: Draft): void {
  const kind = byId<HTMLSelectElement>("kind");
  const flags = field("flags").value.trim();
  const parts: (Node | string)[] = ["Read"];
  if (kind.value) parts.push(` as “${kind.selectedOptions[0].text}”`);
  if (flags) parts.push(" with ", element("code", [flags]));
  byId("reading-text").replaceChildren(...parts);
  byId("reading").hidden = !kind.value && !flags;
  byId("file-name").textContent = name;
  byId("chosen-options").textContent = printingFlags();
}
