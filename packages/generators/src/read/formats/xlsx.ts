import { InputError, show, withPlace } from "@plsr/engine";
import { unzipSync, zipSync } from "fflate";
import readWorkbook from "read-excel-file/node";
import { checkLimit } from "../limits.js";
import type { RawNetwork, ReadContext } from "../raw.js";
import { readEdgeTable } from "../table/edges.js";
import { findLayout } from "../table/layout.js";
import { type Table, tidyRows } from "../table/table.js";

/** The library fills the whole rectangle up to the last cell, however empty, so its size is checked first. */
function checkExtent(xml: string): void {
  let [columns, rows] = [1, 1];
  for (const [, letters = "", digits] of xml.matchAll(/\b(?:r="|ref="\w{1,12}:)([A-Z]{1,9})?(\d+)"/g)) {
    columns = Math.max(
      columns,
      [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0),
    );
    rows = Math.max(rows, Number(digits));
  }
  checkLimit("values", columns * rows);
}

/** Unpacks within the limits and packs again, so that no size in the archive can be a lie. */
function repack(bytes: Uint8Array): Buffer {
  let total = 0;
  const files = unzipSync(bytes, {
    filter: ({ name, originalSize }) => {
      if (!/\.(xml|rels)$/.test(name)) return false;
      checkLimit("bytes", (total += originalSize));
      return true;
    },
  });
  if (!Object.keys(files).some((name) => name.startsWith("xl/"))) {
    throw new InputError("this is a zip archive but no xlsx workbook; unpack it, or save it as xlsx or CSV");
  }
  for (const [name, content] of Object.entries(files)) {
    if (/worksheets\/[^/]+\.xml$/.test(name)) checkExtent(Buffer.from(content).toString());
  }
  return Buffer.from(zipSync(files, { level: 0 }));
}

async function readSheets(bytes: Uint8Array): Promise<{ name: string; table: Table }[]> {
  try {
    return (await readWorkbook(repack(bytes))).map(({ sheet, data }) => {
      const rows = data.map((cells, index) => ({
        // A stored number is exact. The exponent keeps 1.125 from being taken for a grouped 1125.
        cells: cells.map((cell) => {
          const text = cell instanceof Date ? cell.toJSON() : String(cell ?? "");
          return typeof cell === "number" && /\.\d{3}$/.test(text) ? `${text}e0` : text;
        }),
        place: `row ${index + 1}`,
      }));
      return { name: sheet, table: { rows: tidyRows(rows), comments: [], decimalHint: "either" } };
    });
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`the workbook is damaged or cut short (${(error as Error).message}); save it again`);
  }
}

/** Reads the named sheet, or else the first whose header names the two ends, or else the first with rows. */
export async function readSheet<Result>(
  bytes: Uint8Array,
  { options, notices }: ReadContext,
  readTable: (table: Table) => Result,
): Promise<Result> {
  const sheets = (await readSheets(bytes)).filter(({ table }) => table.rows.length > 0);
  if (sheets.length === 0) throw new InputError("row 1: the workbook is empty");
  const chosen =
    options.sheet === undefined
      ? (sheets.find(({ table }) => findLayout(table, options)?.named) ??
        sheets.find(({ table }) => findLayout(table, options)) ??
        sheets[0])
      : sheets.find(({ name }) => name.toLowerCase() === options.sheet?.toLowerCase());
  if (!chosen)
    throw new InputError(
      `no sheet ${show(options.sheet)} has rows; choose from ${sheets.map(({ name }) => show(name)).join(", ")}`,
    );
  const others = options.sheet === undefined ? sheets.length - 1 : 0;
  notices.add("sheets-ignored", others, `Read the sheet ${show(chosen.name)}, and ignored ${others} more.`);
  try {
    return readTable(chosen.table);
  } catch (error) {
    throw withPlace(`sheet ${show(chosen.name)}`, error);
  }
}

export function read(bytes: Uint8Array, context: ReadContext): Promise<RawNetwork> {
  return readSheet(bytes, context, (table) => readEdgeTable(table, context));
}
