import { gunzipSync } from "node:zlib";
import { InputError } from "@plsr/engine";
import { show } from "@plsr/engine/internal";
import { toText } from "./common/decode.js";
import { checkLimit, LIMITS } from "./common/limits.js";
import { INPUT_FORMATS, type InputFormat } from "./common/options.js";
import type { ReadContext, TextReader } from "./common/raw.js";

type TextFormat = Exclude<InputFormat, "xlsx">;

export type Loaded = { format: "xlsx"; bytes: Uint8Array } | { format: TextFormat; text: string };

/** Each is imported on demand, so that a file pays only for its own parser. */
export const TEXT_READERS: Record<TextFormat, () => Promise<{ read: TextReader }>> = {
  graphml: () => import("./formats/graphml.js"),
  gml: () => import("./formats/gml.js"),
  "sndlib-native": () => import("./formats/sndlib-native.js"),
  "sndlib-xml": () => import("./formats/sndlib-xml.js"),
  "node-link": () => import("./formats/node-link.js"),
  repetita: () => import("./formats/repetita.js"),
  "edge-list": () => import("./formats/edge-list.js"),
};

/** Formats that would otherwise pass for an edge list. */
const FOREIGN: [RegExp, string][] = [
  [/^(strict\s+)?(di)?graph\s*("[^"\n]*"|\w+)?\s*\{/i, "Graphviz DOT"],
  [/^\*(vertices|network)\s/i, "Pajek"],
  [/^1( \D.*)?\n2( \D.*)?\n(\d+( \D.*)?\n)*#\n\d+ \d+/, "TGF"],
  [/^%PDF/, "PDF"],
  [/^(nodes|edges|links):\s*\n\s*-/m, "YAML"],
];

function detectFormat(text: string): TextFormat {
  const head = text.slice(0, 200_000);
  const start = head
    .replace(/^[ \t]*(#|\/\/).*$/gm, "")
    .trimStart()
    .replace(/^\/\*[^]*?\*\/\s*/, "");
  if (/^<(\?xml|!|[\w:.-]+(\s+[\w:.-]+\s*=|\s*>\s*(<|$))|graphml)/.test(start)) {
    return /<(\w+:)?network[\s>]/.test(head) && !/<(\w+:)?graphml/.test(head) ? "sndlib-xml" : "graphml";
  }
  if (/^(\{\s*(["'}/]|$)|\[\s*([{[\]]|$))/.test(start)) return "node-link";
  if (/^\?SNDlib/i.test(start) || /^[ \t]*(NODES|DEMANDS)[ \t]*\(/m.test(head)) return "sndlib-native";
  if (/^NODES[ \t]+\d+[ \t]*$/im.test(start.slice(0, 40))) return "repetita";
  if (/^[ \t]*graph\s*\[/im.test(head) || /^Creator\s+"/.test(start)) return "gml";
  const foreign = FOREIGN.find(([pattern]) => pattern.test(start) || pattern.test(head))?.[1];
  if (foreign)
    throw new InputError(`line 1: this is ${foreign}, which plsr does not read; save it as GraphML or CSV`);
  return "edge-list";
}

function startsWith(bytes: Uint8Array, hex: string): boolean {
  return Buffer.from(bytes.subarray(0, hex.length / 2)).toString("hex") === hex;
}

function gunzip(bytes: Uint8Array): Uint8Array {
  try {
    return gunzipSync(bytes, { maxOutputLength: LIMITS.bytes });
  } catch (error) {
    if (error instanceof RangeError) checkLimit("bytes", Infinity);
    throw new InputError(`the gzip data is damaged or cut short (${(error as Error).message})`);
  }
}

/** Unpacks and decodes the input, and settles its format. */
export async function load(given: Uint8Array | string, { options, notices }: ReadContext): Promise<Loaded> {
  const format = options.inputFormat;
  if (format !== undefined && !INPUT_FORMATS.includes(format)) {
    throw new InputError(`the format ${show(format)} is unknown; choose from ${INPUT_FORMATS.join(", ")}`);
  }
  checkLimit("bytes", given.length);
  const input = typeof given !== "string" && startsWith(given, "1f8b") ? gunzip(given) : given;
  if (format === "xlsx") return { format, bytes: Buffer.from(input) };
  if (typeof input !== "string") {
    if (!format && startsWith(input, "504b0304")) return { format: "xlsx", bytes: input };
    if (startsWith(input, "d0cf11e0"))
      throw new InputError("this is an old or encrypted Excel file; save it as plain xlsx or CSV");
  }
  const text = await toText(input, options.encoding, notices);
  return { format: format ?? detectFormat(text), text };
}
