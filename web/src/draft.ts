// What the user is working on: a text, and the fields that go with it.

import { field } from "./dom.ts";

/** Where a text came from. */
export interface Origin {
  /** Empty for a text that was typed. */
  name: string;
  /** The bytes of the file that was opened. */
  original?: Uint8Array;
  /** It is an example, an exercise or the text of a link, and has not been edited. So it must not push out the user's. */
  isBorrowed?: boolean;
}

export interface Draft extends Origin {
  text: string;
}

/** The fields that say how to read one text, and so are cleared when another is opened. */
export const READING_FIELDS = ["kind", "flags"];
/** The fields that bear on the result. */
export const OPTION_FIELDS = [...READING_FIELDS, "dead", "names", "view", "dialect", "all"];

/** A checkbox has the value `on` or none. */
export function fieldValue(id: string): string {
  const { type, checked, value } = field(id);
  return type === "checkbox" && !checked ? "" : value;
}

export function setField(id: string, value: string): void {
  if (field(id).type === "checkbox") {
    field(id).checked = value === "on";
    return;
  }
  field(id).value = value;
  // A value that a list lacks has left it with no choice at all.
  if (!field(id).value) field(id).value = "";
}
