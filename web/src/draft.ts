// What the user is working on, as it is kept over a reload and as it stands in a link.

import { field } from "./dom.ts";
import { fromBase64, toBase64 } from "./files.ts";

/** Where a text came from. */
export interface Origin {
  /** Empty for a text that was typed. */
  name: string;
  /** The bytes of the file that was opened. */
  original?: Uint8Array;
}

export interface Draft extends Origin {
  text: string;
}

const KEY = "dfamin.draft";
/** The fields that bear on the result. A link holds them too. */
const OPTION_FIELDS = ["dead", "names", "view", "flags", "dialect"];
const KEPT_FIELDS = [...OPTION_FIELDS, "word", "other"];

/** The last bytes that were encoded, since they are saved again with each keystroke. */
let encoded: { bytes: Uint8Array; base64: string } | undefined;

/** Returns whether the browser kept it. */
export function save({ text, name, original }: Draft): boolean {
  if (original && encoded?.bytes !== original) encoded = { bytes: original, base64: toBase64(original) };
  const fields = Object.fromEntries(KEPT_FIELDS.map((id) => [id, field(id).value]));
  const json = JSON.stringify({ text, name, original: original && encoded?.base64, fields });
  try {
    // Each tab reloads its own text, and a new tab gets the latest.
    sessionStorage.setItem(KEY, json);
    localStorage.setItem(KEY, json);
    return true;
  } catch {
    return false;
  }
}

/** The draft that was saved, if there is one. This also fills the fields. */
export function restore(): Draft | undefined {
  try {
    const { text, name, original, fields } = JSON.parse(sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY) ?? "");
    if (typeof text !== "string" || typeof name !== "string") return undefined;
    for (const id of KEPT_FIELDS) field(id).value = fields?.[id] ?? "";
    return { text, name, original: original ? fromBase64(original) : undefined };
  } catch {
    // Nothing is saved, or the browser allows no storage.
    return undefined;
  }
}

/** Many programs end a link at a bracket or a quote, which `encodeURIComponent` leaves as they are. */
function percentEncoded(text: string): string {
  const wellFormed = new TextDecoder().decode(new TextEncoder().encode(text));
  return encodeURIComponent(wellFormed).replace(
    /[!'()*]/g,
    (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

/** A stray `%` stays as it is, as in a link that was typed by hand. */
function percentDecoded(text: string): string {
  return text.replace(/(?:%[0-9a-f]{2})+/gi, (run) => {
    const bytes = Uint8Array.from(run.slice(1).split("%"), (digits) => Number.parseInt(digits, 16));
    return new TextDecoder().decode(bytes);
  });
}

export function toLink({ text, name }: Draft): string {
  const settings = [["name", name], ...OPTION_FIELDS.map((id) => [id, field(id).value])];
  const given = settings.filter(([, value]) => value).map(([key, value]) => `&${key}=${percentEncoded(value)}`);
  return `${location.href.split("#")[0]}#text=${percentEncoded(text)}${given.join("")}`;
}

/** The draft in the page's address, if it has one. This also fills the fields. */
export function fromLink(): Draft | undefined {
  if (!location.hash.startsWith("#text=")) return undefined;
  // Only a known key ends the text, so that a bare `&` stays in it.
  const [text, ...rest] = location.hash.slice("#text=".length).split(new RegExp(`&(name|${OPTION_FIELDS.join("|")})=`));
  const settings = new Map<string, string>();
  for (let index = 0; index < rest.length; index += 2) settings.set(rest[index], percentDecoded(rest[index + 1]));
  for (const id of OPTION_FIELDS) {
    field(id).value = settings.get(id) ?? "";
  }
  return { text: percentDecoded(text).replaceAll("\r\n", "\n"), name: settings.get("name") ?? "" };
}
