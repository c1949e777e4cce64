// Puts the scripts, the styles, the WebAssembly and the notices into one file. `web/build` runs this.

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { type BuildOptions, buildSync } from "esbuild";
import { notices } from "./notices.ts";

const OUTPUT = "dist/dfamin.html";
const EXAMPLE_EXTENSIONS = [".mmd", ".dot", ".tex", ".md", ".csv", ".jff", ".regex"];

interface Bundle {
  text: string;
  /** The files that went into it. */
  sources: string[];
}

function bundle(entry: string, define: BuildOptions["define"] = {}): Bundle {
  const { outputFiles, metafile } = buildSync({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    target: "es2022",
    loader: Object.fromEntries(EXAMPLE_EXTENSIONS.map((extension) => [extension, "text"])),
    define,
    // The licences are given in full among the notices.
    legalComments: "none",
    metafile: true,
    write: false,
  });
  return { text: outputFiles[0].text, sources: Object.keys(metafile.inputs) };
}

function escapeHtml(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
}

const worker = bundle("src/worker.ts");
const page = bundle("src/main.ts", { WORKER_SCRIPT: JSON.stringify(worker.text) });
// esbuild escapes `</script`. After `<!--`, which an example holds, a browser could still miss the script's end.
const script = page.text.replaceAll("<!--", "\\x3C!--");
const parts: Record<string, string> = {
  style: bundle("src/style.css").text,
  script,
  scriptHash: createHash("sha256").update(script).digest("base64"),
  engine: gzipSync(readFileSync("generated/engine_bg.wasm"), { level: 9 }).toString("base64"),
  notices: escapeHtml(notices([...worker.sources, ...page.sources])),
};
const html = readFileSync("src/index.html", "utf8").replace(/@(\w+)@/g, (_, name: string) => parts[name]);
mkdirSync("dist", { recursive: true });
writeFileSync(OUTPUT, html);
console.log(`web/${OUTPUT}: ${(Buffer.byteLength(html) / 1e6).toFixed(1)} MB`);
