const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const nodesOf = (id) => byId(id).querySelectorAll(".node");

// A name is set apart from its line. Names that run from right to left would otherwise swap places around an arrow.
const isolated = (text) => Object.assign(document.createElement("bdi"), { textContent: text });
const joined = (items, separator) => items.flatMap((item, index) => (index ? [separator, item] : [item])).flat();

// A symbol of the alphabet is a list of words and ranges of code points. `null` stands for all unnamed ones.
function symbolOf(text) {
  const code = [...text].length === 1 ? text.codePointAt(0) : NaN;
  const takes = (piece) => piece === text || (Array.isArray(piece) && piece[0] <= code && code <= piece[1]);
  const named = data.symbols.findIndex((pieces) => pieces.some(takes));
  return named >= 0 ? named : data.symbols.findIndex((pieces) => pieces.includes(null));
}

// As `dfamin run` cuts a word.
function split(word) {
  if (word === "ε") return [];
  if (!data.hasWords) return [...word];
  const parts = word.split(",").map((part) => part.trim());
  return parts.flatMap((part) => (data.symbols.flat().includes(part) ? [part] : part.split(/\s+/).filter(Boolean)));
}

// The states that are occupied before the word and after each symbol.
function run({ starts, states }, symbols) {
  const closure = (first) => {
    const reached = new Set(first);
    for (const state of reached) {
      for (const next of states[state].emptyMoves) reached.add(next);
    }
    return [...reached].sort((a, b) => a - b);
  };
  const path = [closure(starts)];
  for (const symbol of symbols) {
    const moves = path.at(-1).flatMap((state) => states[state].moves.filter(([on]) => on === symbol));
    path.push(closure(moves.map(([, target]) => target)));
  }
  return path;
}

// What a machine makes of a word that takes it along a path, as the parts of a line.
function verdictOn(states, path, symbols) {
  const last = path.at(-1).map((state) => states[state]).filter((state) => state.accepts);
  if (data.machine === "acceptor") return [last.length ? "accepted" : "rejected"];
  if (data.machine === "lexer") return last.length ? ["accepted as ", isolated(last[0].output)] : ["rejected"];
  const visited = path.flat().map((state) => states[state]);
  const onMove = (state, step) => state.moves.find(([on]) => on === symbols[step])?.[2];
  const outputs = visited.map((state, step) => state.output ?? onMove(state, step)).filter((output) => output !== undefined);
  return ["answered with ", ...(outputs.join(" ") ? joined(outputs.map(isolated), " ") : ["nothing"])];
}

function showWord() {
  const texts = split(byId("word").value.normalize("NFC"));
  const lines = [["before", "Before"], ["after", "After"]].map(([id, title]) => {
    const { states } = data[id];
    const path = run(data[id], texts.map(symbolOf));
    for (const node of nodesOf(id)) node.classList.toggle("current", path.at(-1).includes(Number(node.dataset.state)));
    const names = (set) => joined(set.map((state) => isolated(states[state].name)), ", ");
    const shown = path.map((set) => (set.length === 1 ? names(set) : set.length ? ["{", ...names(set), "}"] : "∅"));
    const verdict = verdictOn(states, path, texts.map(symbolOf));
    return [`${title}: ${texts.length ? "" : "the empty word is "}`, ...verdict, ", by way of ", ...joined(shown, " → ")];
  });
  const unknown = texts.find((text) => symbolOf(text) < 0);
  if (unknown !== undefined) lines.push(["“", isolated(unknown), "” is not in the alphabet."]);
  byId("verdicts").replaceChildren(...lines.map(paragraph));
}

function paragraph(parts) {
  const element = document.createElement("p");
  for (const part of parts) element.append(part);
  return element;
}

byId("word").addEventListener("input", showWord);
byId("word").addEventListener("focus", showWord);
byId("word").placeholder = data.hasWords ? "symbols with blanks between" : "";
byId("word").closest(".controls").hidden = false;
stepThroughRounds(byId("rounds").closest("section"), data.rounds, document.documentElement);
