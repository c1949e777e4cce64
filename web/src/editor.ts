// The editor: its text, the file that the text came from, and the underlines.

import { defaultKeymap, history, historyKeymap, invertedEffects, isolateHistory } from "@codemirror/commands";
import { type Diagnostic, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension, StateEffect, StateField, type Transaction } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder } from "@codemirror/view";
import type { Draft, Origin } from "./draft.ts";

const setOrigin = StateEffect.define<Origin>();

/** Whether a change leaves nothing of the old text. The new one is then no longer the file that was opened. */
function replacesAll(change: Transaction): boolean {
  let keepsText = false;
  change.changes.iterGaps((_, __, length) => {
    keepsText ||= length > 0;
  });
  return change.docChanged && change.startState.doc.length > 0 && !keepsText;
}

const origin = StateField.define<Origin>({
  create: () => ({ name: "" }),
  update(old, change) {
    const set = change.effects.filter((effect) => effect.is(setOrigin)).at(-1);
    if (set) return set.value;
    if (replacesAll(change)) return { name: "" };
    return change.docChanged && old.isBorrowed ? { ...old, isBorrowed: false } : old;
  },
});

/** Undoing brings back the file together with its text. */
const originHistory = invertedEffects.of((change) => {
  const before = change.startState.field(origin);
  return before === change.state.field(origin) ? [] : [setOrigin.of(before)];
});

const theme = EditorView.theme({
  "&": { height: "100%", borderRadius: "inherit", fontSize: "0.9rem" },
  ".cm-scroller": { borderRadius: "inherit", fontFamily: "var(--code)", lineHeight: "1.5" },
  ".cm-content": { padding: "0.6rem 0", caretColor: "var(--text)" },
  ".cm-gutters": { border: "0", background: "var(--card)", color: "var(--quiet)" },
  ".cm-lineNumbers .cm-gutterElement": { minWidth: "2.4rem", paddingRight: "0.5rem" },
  ".cm-placeholder": { color: "var(--quiet)" },
  ".cm-tooltip, .cm-panels": { background: "var(--card)", color: "var(--text)" },
  ".cm-tooltip": { maxWidth: "min(32rem, 90vw)", border: "1px solid var(--rule)", borderRadius: "0.4rem" },
  ".cm-lintRange": { textDecoration: "underline wavy 1.5px", textUnderlineOffset: "0.2em" },
  ".cm-lintRange.cm-lintRange-error": { backgroundImage: "none", textDecorationColor: "var(--error)" },
  ".cm-lintRange.cm-lintRange-warning": { backgroundImage: "none", textDecorationColor: "var(--warning)" },
  ".cm-diagnostic": { padding: "0", border: "0", margin: "0" },
  ".cm-diagnostic .problem": { margin: "0" },
  "@media (pointer: coarse)": { "&": { fontSize: "1rem" } },
});

export interface EditorListeners {
  onEdit(): void;
  onMove(): void;
}

export class Editor {
  private readonly view: EditorView;

  constructor(parent: HTMLElement, { text, ...from }: Draft, listeners: EditorListeners) {
    const extensions: Extension[] = [
      origin.init(() => from),
      originHistory,
      history(),
      lineNumbers(),
      highlightSpecialChars(),
      placeholder("Type or paste a diagram, or drop a file here"),
      // Tab is not bound, so that it leaves the editor.
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      theme,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Text of the automaton", tabindex: "0" }),
      // A file that mixes line ends keeps its carriage returns, but pasted text gets none.
      EditorState.lineSeparator.of("\n"),
      EditorView.clipboardInputFilter.of((pasted) => pasted.replace(/\r\n?/g, "\n")),
      // The page opens a dropped file, where the editor would insert it.
      EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
      EditorView.updateListener.of((update) => {
        if (update.docChanged || update.startState.field(origin) !== update.state.field(origin)) listeners.onEdit();
        else if (update.selectionSet) listeners.onMove();
      }),
    ];
    this.view = new EditorView({ parent, state: EditorState.create({ doc: text, extensions }) });
  }

  get draft(): Draft {
    return { text: this.view.state.doc.toString(), ...this.view.state.field(origin) };
  }

  get cursor(): number {
    return this.view.state.selection.main.head;
  }

  lineAt(place: number): number {
    return this.view.state.doc.lineAt(this.within(place)).number;
  }

  /** Puts another text in the editor. Undo brings the old one back. */
  open({ text, ...from }: Draft): void {
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: text },
      selection: { anchor: 0 },
      effects: setOrigin.of(from),
      annotations: isolateHistory.of("full"),
      scrollIntoView: true,
    });
  }

  /** Changes only the part in which a new text differs, and puts the cursor after the `words` that this adds. */
  revise(text: string, words: string, addsBlank: boolean): void {
    const old = this.draft.text;
    const shorter = Math.min(old.length, text.length);
    let same = 0;
    while (same < shorter && old[same] === text[same]) same++;
    let sameAtEnd = 0;
    while (same + sameAtEnd < shorter && old.at(-1 - sameAtEnd) === text.at(-1 - sameAtEnd)) sameAtEnd++;
    // The new line may begin as the line after it does, so the words can start before the first difference.
    const found = text.indexOf(words, Math.max(0, same - words.length + 1));
    const end = found < 0 ? same : found + words.length;
    const changes = { from: same, to: old.length - sameAtEnd, insert: text.slice(same, text.length - sameAtEnd) };
    const blank = addsBlank ? " " : "";
    this.view.dispatch(
      { changes, annotations: isolateHistory.of("full") },
      {
        changes: { from: end, insert: blank },
        selection: { anchor: end + blank.length },
        scrollIntoView: true,
        sequential: true,
      },
    );
    this.view.focus();
  }

  goTo(place: number): void {
    this.view.dispatch({ selection: { anchor: this.within(place) }, scrollIntoView: true });
    this.view.focus();
  }

  underline(diagnostics: Diagnostic[]): void {
    const placed = diagnostics.map((each) => ({ ...each, from: this.within(each.from), to: this.within(each.to) }));
    this.view.dispatch(setDiagnostics(this.view.state, placed));
  }

  private within(place: number): number {
    return Math.min(place, this.view.state.doc.length);
  }
}
