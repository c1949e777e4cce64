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

export const EXAMPLES: (Draft & { title: string })[] = [
  { title: "A DFA in Mermaid", name: "", text: mermaid },
  { title: "A DFA in Graphviz DOT", name: "eight-states.dot", text: dot },
  { title: "A DFA in TikZ", name: "contains-a.tex", text: tikz },
  { title: "A transition table", name: "at-least-two.csv", text: table },
  { title: "A regular expression", name: "ends-in-abb.regex", text: expression },
  { title: "An NFA", name: "third-from-last.mmd", text: nfa },
  { title: "A Mealy machine", name: "detects-101.mmd", text: mealy },
  { title: "A JFLAP file", name: "even-length.jff", text: jflap },
  { title: "Lecture notes in Markdown", name: "notes.md", text: markdown },
];
