// Keeps the text and the fields over a reload.

import { type Draft, fieldValue, OPTION_FIELDS, setField } from "./draft.ts";
import { fromBase64, toBase64 } from "./files.ts";

const KEY = "dfamin.draft";
const KEPT_FIELDS = [...OPTION_FIELDS, "word", "other", "other-flags"];

interface StoredDraft {
  text: string;
  name: string;
  /** In base 64. */
  original?: string;
}

/** What the browser holds. Later versions of the page must go on reading this. */
interface Stored {
  own?: StoredDraft;
  borrowed?: StoredDraft;
  fields: Record<string, string>;
}

export class DraftStorage {
  /** The last text that the user wrote or opened. */
  private own: StoredDraft | undefined;
  /** The last bytes that were encoded, since they are saved again with each keystroke. */
  private encoded: { bytes: Uint8Array; base64: string } | undefined;

  /** Returns whether the browser kept it. */
  save({ text, name, original, isBorrowed }: Draft): boolean {
    if (original && this.encoded?.bytes !== original) this.encoded = { bytes: original, base64: toBase64(original) };
    const shown = { text, name, original: original && this.encoded?.base64 };
    if (!isBorrowed) this.own = shown;
    const fields = Object.fromEntries(KEPT_FIELDS.map((id) => [id, fieldValue(id)]));
    const json = JSON.stringify({ own: this.own, borrowed: isBorrowed ? shown : undefined, fields } satisfies Stored);
    try {
      // Each tab reloads what it showed, and a new tab gets the latest of the user's own.
      sessionStorage.setItem(KEY, json);
      if (!isBorrowed) localStorage.setItem(KEY, json);
      return true;
    } catch {
      return false;
    }
  }

  /** The user's own text, and then one that was opened over it. Either may be missing. This also fills the fields. */
  restore(): Draft[] {
    try {
      const stored: Stored = JSON.parse(sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY) ?? "");
      for (const id of KEPT_FIELDS) setField(id, stored.fields[id] ?? "");
      this.own = stored.own;
      return [stored.own, stored.borrowed].flatMap((draft) => {
        if (!draft) return [];
        const original = draft.original ? fromBase64(draft.original) : undefined;
        return { text: draft.text, name: draft.name, original, isBorrowed: draft === stored.borrowed };
      });
    } catch {
      // Nothing is saved, or the browser allows no storage.
      return [];
    }
  }
}
