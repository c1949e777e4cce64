// The buttons that save and copy what the screen shows.

import { byId, field, toast } from "./dom.ts";
import type { Engine } from "./engine.ts";
import { copy, download, toPng } from "./files.ts";
import { figureRequest, isElimination, splitName } from "./input.ts";
import type { Input, Reply, SolutionFormat } from "./protocol.ts";
import type { Screen } from "./screen.ts";

const NOTHING = "There is no result for this text.";
const DIALECT_EXTENSIONS: Record<string, string> = {
  mermaid: "mmd",
  flowchart: "mmd",
  tikz: "tex",
  table: "md",
  jflap: "jff",
};
const SOLUTION_EXTENSIONS: [SolutionFormat, string][] = [
  ["html", "html"],
  ["latex", "tex"],
  ["markdown", "md"],
];

export function connectSaving(engine: Engine, screen: Screen): void {
  /** Lets a button save what the worker makes of the automaton, under a name that has this ending. */
  function connect(id: string, ending: string, make: (input: Input) => Promise<Reply<string>>): void {
    byId(id).addEventListener("click", async () => {
      const { input } = screen;
      if (!input) return toast(NOTHING);
      const reply = await make(input).catch(() => undefined);
      if (reply?.answer === undefined) return toast(`Not saved: ${reply?.refusal.message ?? "the work was stopped"}.`);
      const content = ending.endsWith(".png") ? await toPng(reply.answer) : reply.answer;
      if (content === null) return toast("The figure is too large for a PNG. Save it as SVG.");
      download(splitName(input.name).stem + ending, content);
    });
  }

  connect("save-svg", ".svg", (input) => engine.ask("figure", figureRequest(input, false)));
  connect("save-png", ".png", (input) => engine.ask("figure", figureRequest(input, false)));
  connect("save-tikz", "-figure.tex", (input) => engine.ask("figure", figureRequest(input, true)));
  for (const [format, extension] of SOLUTION_EXTENSIONS) {
    connect(`save-${format}`, `-solution.${extension}`, (input) => {
      return engine.ask("explain", { input, format, elimination: isElimination() });
    });
  }

  byId("copy-result").addEventListener("click", () => {
    const text = screen.result?.text;
    return text === undefined ? toast(NOTHING) : copy(text, "result");
  });
  byId("save-result").addEventListener("click", () => {
    const { input, result } = screen;
    if (!input || !result?.bytes) return toast(NOTHING);
    download(resultName(input.name, screen.isDocument), result.bytes);
  });
}

/** A document keeps its name, since it is meant to take the old one's place. */
function resultName(name: string, isDocument: boolean): string {
  if (isDocument) return name || "notes.txt";
  const { stem, extension } = splitName(name);
  const dialect = field("dialect").value;
  if (dialect) return `${stem}-minimal.${DIALECT_EXTENSIONS[dialect] ?? dialect}`;
  // An expression is printed as Mermaid.
  return `${stem}-minimal.${extension === "regex" ? "mmd" : extension || "txt"}`;
}
