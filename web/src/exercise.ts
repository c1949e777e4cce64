// The form that makes a new exercise.

import { byId, element, field, fill } from "./dom.ts";
import type { Draft } from "./draft.ts";
import type { Engine } from "./engine.ts";
import { card } from "./problems.ts";
import type { Screen } from "./screen.ts";

/** A seed that the page picks is below this, so that it is easy to note down. */
const SEEDS = 100_000;

export function connectExercise(engine: Engine, screen: Screen, open: (exercise: Draft) => void): void {
  byId("exercise").addEventListener("submit", async (event) => {
    event.preventDefault();
    const [states, minimal, unreachable] = ["states", "minimal", "unreachable"].map((id) => field(id).valueAsNumber);
    const seed = field("seed").value ? field("seed").valueAsNumber : Math.floor(Math.random() * SEEDS);
    screen.abandonSlowWork();
    const reply = await engine.ask("exercise", { states, minimal, unreachable, seed }).catch(() => undefined);
    if (!reply) return fill("exercise-report", [element("p", ["The work was stopped."])]);
    if (reply.refusal) return fill("exercise-report", [card(reply.refusal)]);
    open({ text: reply.answer, name: `exercise-${seed}.mmd`, isBorrowed: true });
    fill("exercise-report", [element("p", [`The last exercise had the seed ${seed}.`])]);
  });
}
