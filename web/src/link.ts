// A text and its options as a link.

import { type Draft, fieldValue, OPTION_FIELDS, setField } from "./draft.ts";

const OPENING = "#text=";

function percentEncoded(text: string): string {
  const wellFormed = new TextDecoder().decode(new TextEncoder().encode(text));
  // Many programs end a link at a bracket or a quote, which `encodeURIComponent` leaves as they are.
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

export function bareAddress(): string {
  return location.href.split("#")[0];
}

export function toLink({ text, name }: Draft): string {
  const settings = [["name", name], ...OPTION_FIELDS.map((id) => [id, fieldValue(id)])];
  const given = settings.filter(([, value]) => value).map(([key, value]) => `&${key}=${percentEncoded(value)}`);
  return bareAddress() + OPENING + percentEncoded(text) + given.join("");
}

/** The draft in the page's address, if it has one. This also fills the fields. */
export function fromLink(): Draft | undefined {
  if (!location.hash.startsWith(OPENING)) return undefined;
  // Only a known key ends the text, so that a bare `&` stays in it.
  const [text, ...rest] = location.hash.slice(OPENING.length).split(new RegExp(`&(name|${OPTION_FIELDS.join("|")})=`));
  const settings = new Map<string, string>();
  for (let index = 0; index < rest.length; index += 2) settings.set(rest[index], percentDecoded(rest[index + 1]));
  for (const id of OPTION_FIELDS) setField(id, settings.get(id) ?? "");
  return { text: percentDecoded(text).replaceAll("\r\n", "\n"), name: settings.get("name") ?? "", isBorrowed: true };
}
