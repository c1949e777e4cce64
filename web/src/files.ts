// What leaves the page at the user's wish: files and the clipboard.

import { element, toast } from "./dom.ts";

/** As `dfamin figure` has it: twice 96 pixels to the inch. */
const PNG_SCALE = 2;

export function download(name: string, content: BlobPart): void {
  const url = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href: url, download: name }).click();
  // The browser reads it only after this returns.
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

export async function toPng(svg: string): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = document.createElement("canvas");
  canvas.width = image.naturalWidth * PNG_SCALE;
  canvas.height = image.naturalHeight * PNG_SCALE;
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!png) throw new Error("the figure is too large for a PNG, but not for SVG");
  return png;
}

export async function copy(text: string, what: string): Promise<void> {
  let isCopied = true;
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    isCopied = copyBySelecting(text);
  }
  toast(isCopied ? `The ${what} is copied.` : `The browser did not let the page copy the ${what}.`);
}

/** A page that is served over plain HTTP has no `navigator.clipboard`. */
function copyBySelecting(text: string): boolean {
  const focused = document.activeElement;
  const area = element("textarea", [text]) as HTMLTextAreaElement;
  area.style.cssText = "position: fixed; opacity: 0";
  document.body.append(area);
  area.select();
  const isCopied = document.execCommand("copy");
  area.remove();
  if (focused instanceof HTMLElement) focused.focus();
  return isCopied;
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

export function toBase64(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}
