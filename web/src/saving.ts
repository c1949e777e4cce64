// The buttons that save and copy what the screen shows.

import { byId, field, toast } from "./dom.ts";
import type { Editor } from "./editor.ts";
import type { Engine } from "./engine.ts";
import { copy, download, toPng } from "./files.ts";
import { figureRequest, isElimination, splitName } from "./input.ts";
import type { Input, Minimised, Reply, SolutionFormat } from "./protocol.ts";
import type { Screen } from "./screen.ts";

const NOTHING = "There is no result for this text yet.";
const SOLUTION_EXTENSIONS: [SolutionFormat, string][] = [
  ["html", "html"],
  ["latex", "tex"],
  ["markdown", "md"],
];

export function connectSaving(engine: Engine, screen: Screen, editor: Editor): void {
  /** Lets a button save what is made of the automaton, under a name with this ending. */
  function connect(id: string, ending: string, make: (input: Input) => Promise<BlobPart>): void {
    byId(id).addEventListener("click", async () => {
      const { input } = await screen.settled();
      if (!input) return toast(NOTHING);
      try {
        download(splitName(input.name).stem + ending, await make(input));
      } catch (error) {
        toast(`Not saved: ${error instanceof Error ? error.message : error}.`);
      }
    });
  }

  async function figure(input: Input, tikz: boolean): Promise<string> {
    const { text, problems } = answerOf(await engine.ask("figure", figureRequest(input, tikz)));
    if (text === undefined) throw new Error(problems.at(-1)?.message);
    return text;
  }

  connect("save-svg", ".svg", (input) => figure(input, false));
  connect("save-png", ".png", async (input) => toPng(await figure(input, false)));
  connect("save-tikz", "-figure.tex", (input) => figure(input, true));
  for (const [format, extension] of SOLUTION_EXTENSIONS) {
    connect(`save-${format}`, `-solution.${extension}`, async (input) => {
      return answerOf(await engine.ask("explain", { input, format, elimination: isElimination() }));
    });
  }

  byId("copy-result").addEventListener("click", async () => {
    const { result } = await screen.settled();
    return result?.text === undefined ? toast(NOTHING) : copy(result.text, "result");
  });
  byId("save-result").addEventListener("click", async () => {
    const { result } = await screen.settled();
    return result?.bytes ? download(resultName(editor.draft.name, result), result.bytes) : toast(NOTHING);
  });
}

function answerOf<Answer>(reply: Reply<Answer>): Answer {
  if (reply.refusal) throw new Error(reply.refusal.message);
  return reply.answer;
}

function resultName(name: string, { extension, diff }: Minimised): string {
  // A document keeps its name, since it is meant to take the old one's place.
  if (diff !== undefined) return name || `notes.${extension ?? "md"}`;
  return `${splitName(name).stem}-minimal.${field("dialect").value === "regex" ? "regex" : (extension ?? "txt")}`;
}
