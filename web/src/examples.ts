// One example of each kind of input. The page opens on the first.

import mealy from "../../fixtures/detects-101.mmd";
import dot from "../../fixtures/eight-states.dot";
import mermaid from "../../fixtures/ends-in-11.mmd";
import nfa from "../../fixtures/third-from-last.mmd";
import table from "../examples/at-least-two.csv";
import tikz from "../examples/contains-a.tex";
import expression from "../examples/ends-in-abb.regex";
import jflap from "../examples/even-length.jff";
import markdown from "../examples/notes.md";
import type { Draft } from "./draft.ts";

interface Example {
  title: string;
  draft: Draft;
}

function example(title: string, name: string, text: string): Example {
  return { title, draft: { name, text, isBorrowed: true } };
}

export const EXAMPLES = [
  example("A DFA in Mermaid", "", mermaid),
  example("A DFA in Graphviz DOT", "eight-states.dot", dot),
  example("A DFA in TikZ", "contains-a.tex", tikz),
  example("A transition table", "at-least-two.csv", table),
  example("A regular expression", "ends-in-abb.regex", expression),
  example("An NFA", "third-from-last.mmd", nfa),
  example("A Mealy machine", "detects-101.mmd", mealy),
  example("A JFLAP file", "even-length.jff", jflap),
  example("Lecture notes in Markdown", "notes.md", markdown),
];
