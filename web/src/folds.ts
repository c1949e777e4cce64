// The worked solution, the run of a word and the comparison. Each is worked out only while its fold is open.

import { stepThroughRounds } from "../../src/explain/page/rounds.js";
import { byId, element, field, fill, markCurrent } from "./dom.ts";
import type { Engine } from "./engine.ts";
import { addFlags, isElimination, secondInput } from "./input.ts";
import { card } from "./problems.ts";
import type { Comparison, Input, Problem, Reply, Run } from "./protocol.ts";

type Content = (Node | string)[];

interface Fold {
  /** The ids of the fold, and of the place for its content. */
  fold: string;
  place: string;
  work(engine: Engine, input: Input): Promise<Content>;
}

const FOLDS: Fold[] = [
  {
    fold: "word-fold",
    place: "run",
    work: async (engine, input) => shown(await engine.ask("run", { input, word: field("word").value }), runContent),
  },
  {
    fold: "compare-fold",
    place: "comparison",
    async work(engine, input) {
      const other = secondInput();
      if (!other.text.trim()) return [];
      const reply = await engine.ask("compare", { input, other });
      return reply.refusal ? [secondCard(reply.refusal)] : comparisonContent(reply.answer);
    },
  },
  {
    fold: "solution-fold",
    place: "solution",
    async work(engine, input) {
      const elimination = isElimination();
      const reply = await engine.ask("explain", { input, format: "html", elimination });
      return shown(reply, (page) => solutionContent(page, elimination));
    },
  },
];

export const FOLD_IDS = FOLDS.map(({ fold }) => fold);

/** The request that each place shows the answer to. Filling it again would lose the round that is being looked at. */
const lastShown = new Map<string, string>();

export async function updateFolds(engine: Engine, input: Input, figure: string): Promise<void> {
  for (const { fold, place, work } of FOLDS) {
    if (!byId<HTMLDetailsElement>(fold).open) continue;
    const values = [...byId(fold).querySelectorAll<HTMLInputElement>("input, select, textarea")].map(
      ({ value }) => value,
    );
    // In a document, the figure tells which diagram is meant.
    const request = JSON.stringify([input.text, input.name, input.flags, figure || input.place, values]);
    if (lastShown.get(place) !== request) fill(place, await work(engine, input));
    markCurrent(place);
    lastShown.set(place, request);
  }
}

function shown<Answer>(reply: Reply<Answer>, content: (answer: Answer) => Content): Content {
  return reply.refusal ? [card(reply.refusal)] : content(reply.answer);
}

/** A problem of the second automaton. */
function secondCard(problem: Problem): HTMLElement {
  return card(problem, (_, suggestion) => addFlags("other-flags", suggestion));
}

function code(text: string): HTMLElement {
  return element("code", [text.trim() ? text : `'${text}'`]);
}

function runContent({ isAccepted, hasOutputs, outputs, symbols, path }: Run): Content {
  let verdict: Content = [element("b", [isAccepted ? "Accepted" : "Rejected"])];
  if (hasOutputs) verdict = [element("b", ["Gives"]), " ", outputs.length ? code(outputs.join(" ")) : "nothing"];
  else if (isAccepted && outputs.length) verdict.push(" as ", code(outputs.join(" ")));

  // Names that run from right to left would otherwise swap places around an arrow.
  const steps = path.flatMap((state, step) => {
    const arrow = step === 0 ? [] : [" –", code(symbols[step - 1]), "→ "];
    return [...arrow, element("bdi", [state])];
  });
  const unread = symbols[path.length - 1];
  const end = unread === undefined ? [] : [", which has no transition on ", code(unread)];
  return [element("p", [...verdict, ": ", ...steps, ...end])];
}

function comparisonContent({ word, verdicts, problems }: Comparison): Content {
  let sentence: Content = [element("b", ["The same."]), " No word tells them apart."];
  if (word !== undefined) {
    const named = word === "" || word === "ε" ? "the empty word" : code(word);
    const which = verdicts?.[0] ? "Only the first accepts " : "Only the second accepts ";
    sentence = [element("b", ["Different."]), " ", verdicts ? which : "Their outputs differ on ", named, "."];
  }
  return [element("p", sentence), ...problems.map(secondCard)];
}

/** The sections of the page that `dfamin explain -o steps.html` writes, in which all of the author's text is escaped. */
function solutionContent(html: string, isElimination: boolean): Content {
  const page = new DOMParser().parseFromString(html, "text/html");
  // The first section has the figure, which is shown already.
  const [, rounds, ...steps] = page.querySelectorAll<HTMLElement>("main > section");
  stepThroughRounds(rounds, JSON.parse(page.getElementById("data")?.textContent ?? "").rounds, rounds);
  for (const heading of page.querySelectorAll("h2")) heading.replaceWith(element("h3", [heading.textContent ?? ""]));
  return isElimination ? steps : [rounds, ...steps];
}
