import { InputError } from "@plsr/engine";
import { show, withPlace } from "@plsr/engine/internal";
import { unzipSync, zipSync } from "fflate";
import readWorkbook from "read-excel-file/node";
import { checkLimit } from "../common/limits.js";
import { asCapacityName } from "../common/names.js";
import { counted, type Notices } from "../common/notices.js";
import type { ReadOptions } from "../common/options.js";
import type { RawNetwork, ReadContext } from "../common/raw.js";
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

/** What a reader of the sheet sees, and the library passes over. */
function reportUnseen(sheets: readonly string[], styles: readonly string[], notices: Notices): void {
  const count = (texts: readonly string[], pattern: RegExp): number =>
    texts.reduce((sum, xml) => sum + (xml.match(pattern)?.length ?? 0), 0);
  const formulas = count(sheets, / t="e"|<\/f>(<v ?\/>|<v><\/v>)?<\/c>/g);
  notices.add(
    "formulas-without-value",
    formulas,
    `Took ${counted(formulas, "cell")} with an error, or with a formula that was never computed, as empty.`,
  );
  const formats = count(styles, /formatCode="[^"]{0,60}[kMGT](bps|b\/s|bit)/gi);
  notices.add(
    "unit-formats-ignored",
    formats,
    `Ignored the unit in ${counted(formats, "number format")}. Write units in the cells, the header or a column "unit".`,
  );
}

/** Unpacks within the limits and packs again, so that no size in the archive can be a lie. */
function repack(bytes: Uint8Array, notices: Notices): Buffer {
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
  const textOf = (pattern: RegExp): string[] =>
    Object.entries(files).flatMap(([name, content]) =>
      pattern.test(name) ? Buffer.from(content).toString() : [],
    );
  const sheets = textOf(/worksheets\/[^/]+\.xml$/);
  sheets.forEach(checkExtent);
  reportUnseen(sheets, textOf(/styles\.xml$/), notices);
  return Buffer.from(zipSync(files, { level: 0 }));
}

async function readSheets(bytes: Uint8Array, notices: Notices): Promise<{ name: string; table: Table }[]> {
  try {
    return (await readWorkbook(repack(bytes, notices))).map(({ sheet, data }) => {
      const rows = data.map((cells, index) => ({
        cells: cells.map((cell) => (cell instanceof Date ? String(cell.toJSON()) : String(cell ?? ""))),
        numbers: cells.map((cell) => (typeof cell === "number" ? cell : undefined)),
        place: `row ${index + 1}`,
      }));
      return {
        name: sheet,
        table: { rows: tidyRows(rows), comments: [], decimalHint: "either", gridded: true },
      };
    });
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`the workbook is damaged or cut short (${(error as Error).message}); save it again`);
  }
}

function likeness(table: Table, options: ReadOptions): number {
  const layout = findLayout(table, options);
  return layout ? 1 + Number(layout.named) + Number(layout.header?.some(asCapacityName) ?? false) / 2 : 0;
}

/** Reads the named sheet, or else the first of those that look most like a list of edges with capacities. */
export async function readSheet<Result>(
  bytes: Uint8Array,
  { options, notices }: ReadContext,
  readTable: (table: Table) => Result,
): Promise<Result> {
  const sheets = (await readSheets(bytes, notices)).filter(({ table }) => table.rows.length > 0);
  if (sheets.length === 0) throw new InputError("row 1: the workbook is empty");
  const chosen =
    options.sheet === undefined
      ? sheets.reduce((best, sheet) =>
          likeness(sheet.table, options) > likeness(best.table, options) ? sheet : best,
        )
      : sheets.find(({ name }) => name.toLowerCase() === options.sheet?.toLowerCase());
  if (!chosen)
    throw new InputError(
      `no sheet ${show(options.sheet)} has rows; choose from ${sheets.map(({ name }) => show(name)).join(", ")}`,
    );
  const others = options.sheet === undefined ? sheets.length - 1 : 0;
  notices.add(
    "sheets-ignored",
    others,
    `Read the sheet ${show(chosen.name)}, and not ${sheets
      .filter((sheet) => sheet !== chosen)
      .slice(0, 10)
      .map(({ name }) => show(name))
      .join(", ")}.`,
  );
  try {
    return readTable(chosen.table);
  } catch (error) {
    throw withPlace(`sheet ${show(chosen.name)}`, error);
  }
}

export function read(bytes: Uint8Array, context: ReadContext): Promise<RawNetwork> {
  return readSheet(bytes, context, (table) => readEdgeTable(table, context));
}
