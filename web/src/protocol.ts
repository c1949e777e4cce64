// What the page asks of the worker, and what it gets back. `web/engine` has the same types.

/** What is in the editor, and how it is to be read. */
export interface Input {
  /** Its extension says what the text is. */
  name: string;
  text: string;
  /** The file as it was opened, whose encoding and line ends are kept. */
  original?: Uint8Array;
  flags: string;
  /** In a document, a place in the diagram that is meant. */
  place?: number;
}

export interface Suggestion {
  flags: string;
  needsValue: boolean;
}

export interface Problem {
  severity: "error" | "warning" | "info";
  code: string;
  message: string;
  help: string;
  range?: [number, number];
  suggestions: Suggestion[];
}

export interface Minimised {
  /** Missing if the automaton has an error. */
  text?: string;
  bytes?: Uint8Array<ArrayBuffer>;
  /** The usual one for what the result holds. */
  extension?: string;
  /** Only a document has one. It is empty if nothing changes. */
  diff?: string;
  /** Taking every diagram of the document would change it further. */
  hasMore: boolean;
  problems: Problem[];
}

export interface Figure {
  /** If it is missing, the last problem says why. */
  text?: string;
  problems: Problem[];
}

export interface Run {
  isAccepted: boolean;
  /** The machine gives outputs in place of accepting words. */
  hasOutputs: boolean;
  outputs: string[];
  symbols: string[];
  path: string[];
}

export interface Comparison {
  /** A shortest word on which the two differ. */
  word?: string;
  /** Whether each accepts that word, unless they give outputs. */
  verdicts?: [boolean, boolean];
  /** Those of the second automaton. */
  problems: Problem[];
}

export type SolutionFormat = "html" | "latex" | "markdown";

export interface Tasks {
  decode: { request: { name: string; bytes: Uint8Array }; answer: string };
  minimise: { request: { input: Input; to?: string; all: boolean }; answer: Minimised };
  figure: { request: { input: Input; tikz: boolean; stack: boolean; monochrome: boolean }; answer: Figure };
  explain: { request: { input: Input; format: SolutionFormat; elimination: boolean }; answer: string };
  run: { request: { input: Input; word: string }; answer: Run };
  compare: { request: { input: Input; other: Input }; answer: Comparison };
  directive: { request: { input: Input; flags: string }; answer: string };
  exercise: { request: { states: number; minimal: number; unreachable: number; seed: number }; answer: string };
}

export type Reply<Answer> = { answer: Answer; refusal?: undefined } | { answer?: undefined; refusal: Problem };
